"""Showing that two solids are apart without the kernel, which most screws, pins and turned parts allow.

Spin both about the axis of one of them. Each then sweeps an area of the half-plane of X and radius; if the two
areas do not overlap, neither do the solids. Two prisms are compared by their end views instead. If the areas
do overlap, nothing is shown, and the kernel must be asked.
"""

import math

import shapely

from coaxcad.geometry.poses import Bounds, Point, Pose, dot
from coaxcad.geometry.shapes import Prism, Turned
from coaxcad.geometry.solid import Solid

_FAR = 1e6
_ON_AXIS = 1e-7  # mm
_NO_AREA = 1e-6  # mm²


def surely_apart(first: Solid, first_pose: Pose, second: Solid, second_pose: Pose) -> bool:
    placed = (first, first_pose), (second, second_pose)
    axes = [pose for solid, pose in placed if any(isinstance(shape, Turned) for shape in solid.body.solids)]
    if not axes:
        return (_end_view(first, first_pose) & _end_view(second, second_pose)).area < _NO_AREA
    return any((_swept(first, first_pose, axis) & _swept(second, second_pose, axis)).area < _NO_AREA for axis in axes)


def _end_view(solid: Solid, pose: Pose) -> shapely.Geometry:
    return shapely.union_all([_shadow(shape, pose, Pose()) for shape in solid.body.solids])


def _swept(solid: Solid, pose: Pose, axis: Pose) -> shapely.Geometry:
    """Never less than the true area: only a cut on the same axis is taken away."""
    area = shapely.union_all([_around(shape, pose, axis) for shape in solid.body.solids])
    cuts = [(cut, pose.origin, pose.along(1)) for cut in solid.body.cuts if isinstance(cut, Turned)]
    cuts += [
        (hole.cutter(tapped=solid.tapped), pose.apply(at.origin), pose.apply(at.along(1))) for hole, at in solid.holes
    ]
    for cut, origin, ahead in cuts:
        if outline := _coaxial(cut, origin, ahead, axis):
            area -= outline
    return area


def _around(shape: Turned | Prism, pose: Pose, axis: Pose) -> shapely.Geometry:
    if isinstance(shape, Turned) and (outline := _coaxial(shape, pose.origin, pose.along(1), axis)):
        return outline
    low, high = _bounds_along(shape.bounds.placed(pose), axis)
    return shapely.box(low[0], _shadow(shape, pose, axis).distance(shapely.Point(0, 0)), high[0], _FAR)


def _shadow(shape: Turned | Prism, pose: Pose, axis: Pose) -> shapely.Geometry:
    """Seen along the axis: a prism's outline if it is drawn out that way, and else the bounding box."""
    if isinstance(shape, Prism):
        corners = [_seen(pose.apply(shape.pose.apply((0, y, z))), axis) for y, z in shape.outline]
        if max(x for x, _, _ in corners) - min(x for x, _, _ in corners) < _ON_AXIS:
            return shapely.Polygon([(y, z) for _, y, z in corners]).buffer(0)
    low, high = _bounds_along(shape.bounds.placed(pose), axis)
    return shapely.box(*low[1:], *high[1:])


def _coaxial(shape: Turned, origin: Point, ahead: Point, axis: Pose) -> shapely.Geometry | None:
    start, onward = _seen(origin, axis), _seen(ahead, axis)
    if math.hypot(*start[1:], *onward[1:]) > _ON_AXIS:
        return None
    return shapely.Polygon([(start[0] + x * (onward[0] - start[0]), radius) for x, radius in shape.outline]).buffer(0)


def _bounds_along(bounds: Bounds, axis: Pose) -> tuple[Point, Point]:
    seen = Bounds.around([_seen(bounds.low, axis), _seen(bounds.high, axis)])
    return seen.low, seen.high


def _seen(point: Point, axis: Pose) -> Point:
    """In the axis's own coordinates."""
    x, y, z = (dot(point, direction) - dot(axis.origin, direction) for direction in axis.axes)
    return x, y, z
