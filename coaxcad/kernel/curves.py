"""Edges of a solid as a camera sees them: true lines, arcs and circles wherever they are such."""

import math
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Shape

from coaxcad.drafting.marks import XY, Arc, Curve, Path, bearing, polar
from coaxcad.drafting.sheet import Camera, dot, joined

SLIVER = 0.012  # mm; shorter pieces come from the camera's slight tilt
_STEP = math.pi / 24


def seen(shape: TopoDS_Shape, camera: Camera) -> Iterator[Curve]:
    explorer = TopExp_Explorer(shape, TopAbs_EDGE)
    while explorer.More():
        yield _curve(TopoDS.Edge(explorer.Current()), camera)
        explorer.Next()


def sampled(edge: TopoDS_Edge, camera: Camera) -> NDArray:
    """Points along the edge, in the camera's coordinates."""
    curve, plane = BRepAdaptor_Curve(edge), np.array([camera.right, camera.up]).T
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_Circle:
        # Whole steps include the quarter points, which are the ends of a circle seen edge on.
        inner = np.arange(math.floor(first / _STEP + 1e-6) + 1, math.ceil(last / _STEP - 1e-6)) * _STEP
        angles, circle = np.array([first, *inner, last])[:, None], curve.Circle()
        x, y = (np.array(axis.Direction().Coord()) for axis in (circle.XAxis(), circle.YAxis()))
        return (circle.Location().Coord() + circle.Radius() * (np.cos(angles) * x + np.sin(angles) * y)) @ plane
    steps = np.linspace(first, last, 25).tolist()
    return np.array([curve.Value(t).Coord() for t in steps[:: 24 if curve.GetType() == GeomAbs_Line else 1]]) @ plane


def _curve(edge: TopoDS_Edge, camera: Camera) -> Curve:
    curve = BRepAdaptor_Curve(edge)
    first, last = curve.FirstParameter(), curve.LastParameter()
    if curve.GetType() == GeomAbs_Line:
        return Path((camera.see(curve.Value(first).Coord()), camera.see(curve.Value(last).Coord())))
    if curve.GetType() == GeomAbs_Circle:
        circle = curve.Circle()
        if abs(facing := dot(circle.Axis().Direction().Coord(), camera.toward)) > 1 - 1e-9:
            centre, start = circle.Location().Coord(), curve.Value(first if facing > 0 else last).Coord()
            centre = camera.see(centre)
            return Arc(centre, circle.Radius(), bearing(centre, camera.see(start)), math.degrees(last - first))
    return _recognised(sampled(edge, camera))


def _recognised(points: NDArray) -> Curve:
    """Where two cylinders meet, the edge is a spline, but it is seen along either one as a line or an arc."""
    middle = points.mean(axis=0)
    offsets = points - middle
    far = offsets[np.argmax((offsets**2).sum(axis=1))]
    if np.abs(offsets @ (-far[1], far[0])).max() <= 1e-4 * math.hypot(*far):
        along = offsets @ far
        return Path((tuple(points[along.argmin()].tolist()), tuple(points[along.argmax()].tolist())))
    fit = np.linalg.lstsq(np.c_[2 * offsets, np.ones(len(points))], (offsets**2).sum(axis=1))[0]
    radii = np.hypot(*(offsets - fit[:2]).T)
    if np.ptp(radii) < 1e-4 and np.ptp(offsets) > 0.1 * radii[0] and len(points) > 4:
        turn = np.degrees(np.unwrap(np.arctan2(*(offsets - fit[:2]).T[::-1])))
        x, y = np.round(middle + fit[:2], 3).tolist()
        return Arc((x, y), round(float(radii.mean()), 3), float(turn.min()), float(np.ptp(turn)))
    return Path(tuple(map(tuple, points.tolist())))


def merged(curves: Iterable[Curve], covered: Iterable[Curve] = ()) -> tuple[Curve, ...]:
    """Each stretch of a line or circle once, less what `covered` already draws."""
    tracks, others = _tracks(curves)
    taken, drawn = _tracks(covered)
    result: list[Curve] = [curve for key, curve in others.items() if key not in drawn]
    for key, (model, stretches) in tracks.items():
        pieces = _without(list(joined(*stretches, least_gap=SLIVER)), taken[key][1] if key in taken else [])
        if isinstance(model, Arc):
            if len(pieces) > 1 and pieces[0][0] < 1e-6 and pieces[-1][1] > 360 - 1e-6:
                pieces = [*pieces[1:-1], (pieces[-1][0], pieces[0][1] + 360)]
            long = [(a, b) for a, b in pieces if math.radians(b - a) * model.radius > SLIVER]
            result += [Arc(model.centre, model.radius, a, b - a) for a, b in long]
        else:
            foot, angle = model
            result += [Path((polar(foot, a, angle), polar(foot, b, angle))) for a, b in pieces if b - a > SLIVER]
    return tuple(result)


_Track = tuple[Arc | tuple[XY, float], list[XY]]  # a circle, or a line's foot and angle; and the stretches on it


def _tracks(curves: Iterable[Curve]) -> tuple[dict[tuple[float, ...], _Track], dict[XY, Curve]]:
    tracks: dict[tuple[float, ...], _Track] = {}
    others: dict[XY, Curve] = {}
    for curve in curves:
        if isinstance(curve, Arc):
            start, key = curve.start % 360, tuple(round(v + 1e-6, 3) for v in (*curve.centre, curve.radius))
            stretches = [(start, min(360, start + curve.sweep)), (0, start + curve.sweep - 360)]
            tracks.setdefault(key, (curve, []))[1].extend((a, b) for a, b in stretches if b > a)
        elif len(curve.points) > 2:
            x, y = np.mean(curve.points, axis=0).round(3).tolist()
            others.setdefault((x, y), curve)
        elif math.dist(*curve.points) > 1e-4:
            angle = round(bearing(*curve.points), 3) % 180
            cos, sin = polar((0, 0), 1, angle)
            (x, y), (low, high) = curve.points[0], sorted(x * cos + y * sin for x, y in curve.points)
            line = polar((0, 0), y * cos - x * sin, angle + 90), angle
            tracks.setdefault((angle, round(y * cos - x * sin + 1e-6, 3)), (line, []))[1].append((low, high))
    return tracks, others


def _without(stretches: list[XY], holes: list[XY]) -> list[XY]:
    for low, high in holes:
        stretches = [(a, b) for s, e in stretches for a, b in ((s, min(e, low)), (max(s, high), e)) if b > a]
    return stretches
