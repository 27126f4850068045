"""Edges of a solid as a camera sees them: true lines, arcs and circles wherever they are such."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Line
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Shape

from coaxcad.drafting.marks import Arc, Curve, Path, bearing
from coaxcad.drafting.sheet import Camera, dot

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
