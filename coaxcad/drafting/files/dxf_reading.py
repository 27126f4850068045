"""What a DXF shows, as marks. The PDF is drawn from these, and so shows nothing else."""

import io
import math
from collections.abc import Iterable, Iterator
from typing import Any

import ezdxf
from ezdxf import path as paths
from ezdxf import recover
from ezdxf.tools.text import plain_text

from coaxcad.drafting.marks import lettering
from coaxcad.drafting.marks.primitives import LAYERS, Fill, Plain, Text
from coaxcad.geometry.curves import Arc, Polyline, Ring

SEARCH_LAYER = "SEARCH"  # switched off: the words of text that is drawn as outlines


def read_marks(data: bytes) -> list[Plain]:
    """Raises ValueError for what is not a DXF."""
    try:
        return list(shown(recover.read(io.BytesIO(data))[0].modelspace()))
    except (ezdxf.DXFError, UnicodeError, IndexError, KeyError, StopIteration, RecursionError) as error:
        raise ValueError("it cannot be read as DXF") from error


def shown(entities: Iterable[Any]) -> Iterator[Plain]:
    for entity in entities:
        kind, dxf = entity.dxftype(), entity.dxf
        layer = dxf.layer.upper() if dxf.layer.upper() in (*LAYERS, SEARCH_LAYER) else "FRAME"
        if kind == "LINE":
            yield Polyline(_flat((dxf.start, dxf.end)), layer)
        elif kind == "LWPOLYLINE" and not entity.has_arc:
            points = _flat(entity.get_points("xy"))
            yield Polyline(points + points[: entity.closed], layer)
        elif kind in ("CIRCLE", "ARC") and dxf.extrusion.z > 0:
            start, end = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 0)
            yield Arc((dxf.center.x, dxf.center.y), dxf.radius, start, (end - start) % 360 or 360, layer)
        elif kind in ("CIRCLE", "ARC", "LWPOLYLINE", "POLYLINE", "ELLIPSE", "SPLINE"):
            yield Polyline(_flat(paths.make_path(entity).flattening(0.02)), layer)
        elif kind == "SOLID":
            yield Fill((_flat(entity.vertices()),), layer)
        elif kind == "HATCH":
            lines = [] if dxf.solid_fill or not entity.pattern else entity.pattern.lines
            spacing = round(max(0.3, lines[0].offset.magnitude), 3) if lines else 0
            yield Fill(tuple(_boundaries(entity)), layer, tuple(line.angle for line in lines), spacing)
        elif kind in ("TEXT", "ATTRIB", "ATTDEF"):
            yield _text(entity, layer)
        elif kind == "MTEXT":
            yield from _paragraph(entity, layer)
        elif kind == "DIMENSION":
            yield from shown(entity.get_geometry_block() or ())
        elif kind == "INSERT":
            yield from shown([*entity.virtual_entities(), *entity.attribs])


def _flat(points: Iterable[Any]) -> Ring:
    return tuple((float(point[0]), float(point[1])) for point in points)


def _boundaries(hatch: Any) -> Iterator[Ring]:
    for boundary in hatch.paths:
        if hasattr(boundary, "vertices") and not boundary.has_bulge():
            yield _flat(boundary.vertices)
        else:
            yield _flat(paths.from_hatch_boundary_path(boundary).flattening(0.02))


def _text(entity: Any, layer: str) -> Text:
    dxf = entity.dxf
    string = dxf.text if layer == SEARCH_LAYER else plain_text(dxf.text)
    natural, at = lettering.width(string) * dxf.height, (dxf.insert.x, dxf.insert.y)
    if dxf.halign in (3, 5):  # fitted between two points
        run = dxf.align_point - dxf.insert
        return Text(string, at, dxf.height, round(run.angle_deg, 3), run.magnitude / (natural or 1), layer)
    text = Text(string, at, dxf.height, dxf.rotation, dxf.width, layer)
    if dxf.halign or dxf.valign:
        along = {1: 0.5, 2: 1, 4: 0.5}.get(dxf.halign, 0) * text.width
        up = 0.5 if dxf.halign == 4 else {2: 0.5, 3: 1}.get(dxf.valign, 0)
        (x, y), anchor = text.place(along, up * dxf.height), dxf.get("align_point", dxf.insert)
        return text.moved(anchor.x - x, anchor.y - y)
    return text


def _paragraph(entity: Any, layer: str) -> Iterator[Text]:
    """Editors save plain text as MTEXT, whose braces, ours for fields, they may or may not escape."""
    dxf, raw = entity.dxf, entity.text
    lines = raw.split("\\P") if "\\" not in raw.replace("\\P", "") else entity.plain_text(split=True)
    row, column = divmod(dxf.attachment_point - 1, 3)
    height, turn = dxf.char_height, entity.get_rotation()
    for index, line in enumerate(lines):
        text = Text(line, (dxf.insert.x, dxf.insert.y), height, turn, layer=layer)
        up = height * ((1 + 5 / 3 * (len(lines) - 1)) * row / 2 - 1 - 5 / 3 * index)
        x, y = text.place(-text.width * column / 2, up)
        if line and math.isfinite(x):
            yield text.moved(x - dxf.insert.x, y - dxf.insert.y)
