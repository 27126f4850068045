"""Whether one solid lies wholly within another, found without the kernel.

Where a solid sticks out of another, the excess is bounded by their faces. So points just either side of each face
are enough to find it, however thin it is.
"""

from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from coaxcad.geometry.poses import Pose
from coaxcad.geometry.shapes import Outline, Prism, Turned
from coaxcad.geometry.solid import Solid

OFFSET = 0.00071  # from a face: less than any change of size, and no round number that another face could lie at
_SHARES = np.linspace(0.013, 0.987, 15)  # along an edge
_ANGLES = np.radians(np.arange(0.01, 360, 15))

Placed = tuple[Turned | Prism, Pose]


def contains(outer: Solid, inner: Solid) -> bool:
    shapes = dict.fromkeys(placed for solid in (outer, inner) for placed in (*_added(solid), *_removed(solid)))
    points = np.vstack([_near_faces(shape) @ np.array(pose.axes) + pose.origin for shape, pose in shapes])
    return bool(_in_solid(outer, points[_in_solid(inner, points)]).all())


def _placed(shape: Turned | Prism) -> Placed:
    return shape, shape.pose if isinstance(shape, Prism) else Pose()


def _added(solid: Solid) -> list[Placed]:
    return [*map(_placed, solid.body.solids)]


def _removed(solid: Solid) -> list[Placed]:
    holes = [(hole.cutter(tapped=solid.tapped), pose) for hole, pose in solid.holes]
    return [*map(_placed, solid.body.cuts), *holes]


def _in_solid(solid: Solid, points: NDArray) -> NDArray:
    def in_any(shapes: list[Placed]) -> NDArray:
        found = np.zeros(len(points), bool)
        for shape, pose in shapes:
            found |= _in_shape(shape, (points - pose.origin) @ np.array(pose.axes).T)
        return found

    return in_any(_added(solid)) & ~in_any(_removed(solid))


def _in_shape(shape: Turned | Prism, points: NDArray) -> NDArray:
    x, y, z = points.T
    outline = shapely.Polygon(shape.outline)
    if isinstance(shape, Turned):
        return shapely.intersects_xy(outline, x, np.hypot(y, z))
    return shapely.intersects_xy(outline, y, z) & (shape.start <= x) & (x <= shape.end)


def _near_faces(shape: Turned | Prism) -> NDArray:
    first, second = np.vstack([*_near_edges(shape.outline)]).T[:, :, None]
    if isinstance(shape, Turned):
        coordinates = first, second * np.cos(_ANGLES), second * np.sin(_ANGLES)
    else:
        ends = [end + side for end in (shape.start, shape.end) for side in (-OFFSET, OFFSET)]
        coordinates = np.append(shape.start + _SHARES * (shape.end - shape.start), ends), first, second
    return np.stack(np.broadcast_arrays(*coordinates), axis=-1).reshape(-1, 3)


def _near_edges(outline: Outline) -> Iterator[NDArray]:
    corners = np.array(outline, float)
    for start, run in zip(corners, np.roll(corners, -1, axis=0) - corners, strict=True):
        if length := np.hypot(*run):
            along, normal = start + _SHARES[:, None] * run, np.array([-run[1], run[0]]) / length
            yield from (along + OFFSET * normal, along - OFFSET * normal)
