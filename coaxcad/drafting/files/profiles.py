"""A DXF that holds closed outlines at 1:1, and nothing else."""

from coaxcad.drafting.files.dxf_writing import dxf_bytes, new_document
from coaxcad.geometry.curves import Loop


def profile_dxf(loops: list[Loop]) -> bytes:
    doc = new_document()
    for loop in loops:
        points = [tuple(round(value, 9) + 0.0 for value in point) for point in loop]
        doc.modelspace().add_lwpolyline(points, "xyb", close=True)
    return dxf_bytes(doc)
