"""The outline of a flat part, for a cutter to follow."""

import math
from collections.abc import Iterator

import cadquery as cq
from OCP.BRepTools import BRepTools_WireExplorer

from coaxcad.drafting.profiles import Loop
from coaxcad.drafting.sheet import END, TOP, Camera, dot
from coaxcad.kernel.carving import carve
from coaxcad.parts.geometry import Carving, Hole
from coaxcad.parts.part import Part


def profile(part: Part) -> list[Loop]:
    """With the holes that go right through, as drilled; no counterbore, and no hole from the side."""
    camera = END if part.flat_axis == "x" else TOP
    along = [(hole, pose) for hole, pose in part.holes() if hole.through and dot(pose.axes[0], camera.toward)]
    plain = tuple((Hole(hole.diameter, hole.depth, True), pose) for hole, pose in along)
    shape = carve(Carving(part.body(), plain, tapped=False))
    face = max(shape.Faces(), key=lambda face: dot(face.Center().toTuple(), camera.toward))
    return [list(_vertices(wire, camera)) for wire in (face.outerWire(), *face.innerWires())]


def _vertices(wire: cq.Wire, camera: Camera) -> Iterator[tuple[float, float, float]]:
    explorer = BRepTools_WireExplorer(wire.wrapped)
    while explorer.More():
        edge, start = cq.Edge(explorer.Current()), camera.see(cq.Vertex(explorer.CurrentVertex()).toTuple())
        *ends, middle = (camera.see(edge.positionAt(share).toTuple()) for share in (0, 1, 0.5))
        end = max(ends, key=lambda point: math.dist(point, start))
        if edge.IsClosed():
            yield from ((*start, 1), (*middle, 1))
        else:
            (dx, dy), (mx, my) = ((x - start[0], y - start[1]) for x, y in (end, middle))
            yield *start, 2 * (mx * dy - my * dx) / (dx**2 + dy**2)
        explorer.Next()
