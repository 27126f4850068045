"""Where a balloon's leader can touch each part: points that the eye sees on it, well clear of any line."""

import numpy as np
import shapely
from numpy.typing import NDArray

from coaxcad.drafting.marks import Ring
from coaxcad.drafting.sheet import Projection, View
from coaxcad.kernel.mesh import mesh
from coaxcad.parts.part import Instance

GRID = (np.arange(13) + 0.5) / 13
MOST_SPOTS = 6
MOST_TRIED = 4  # pieces of one part


def spots(view: View, projection: Projection, shown: list[tuple[int, Instance]]) -> dict[str, tuple[float, Ring]]:
    camera = np.array([view.camera.right, view.camera.up, view.camera.toward]).T
    surfaces = {index: _facing(instance, camera, view.cut) for index, instance in shown}
    areas = [(face.piece, shapely.Polygon(face.rings[0], face.rings[1:])) for face in projection.faces]
    tried: dict[str, list[int]] = {}
    for index, instance in shown:
        tried.setdefault(instance.part.id, []).append(index)
    grids = []
    for part, pieces in tried.items():
        for index in sorted(pieces, key=lambda i: -surfaces[i][:, :, 2].max(initial=-1e9))[:MOST_TRIED]:
            outlines = [np.array(area.exterior.coords) for piece, area in areas if piece == index]
            for corners in outlines[:4] or [surfaces[index][:, :, :2].reshape(-1, 2)]:
                grids += [(part, index, grid) for grid in _grids(corners, view)]
    points = np.vstack([grid for *_, grid in grids])
    owners = _nearest(points, surfaces)
    for piece, area in areas:
        owners[shapely.contains_xy(area, *points.T)] = piece
    own = owners == np.concatenate([np.full(len(grid), index) for _, index, grid in grids])
    parts = np.concatenate([np.full(len(grid), part) for part, _, grid in grids])[own]
    lines = shapely.STRtree([shapely.linestrings(curve.points) for curve in projection.visible])
    rooms = lines.query_nearest(shapely.points(points[own]), return_distance=True, all_matches=False)[1]
    return {part: _best(points[own][parts == part], rooms[parts == part]) for part in tried if part in parts}


def _facing(instance: Instance, camera: NDArray, cut: float | None) -> NDArray:
    """The triangles that face the eye, in the camera's coordinates, less those that a section takes away."""
    shape = mesh(instance.part)
    corners = ((shape.vertices @ np.array(instance.pose.axes) + instance.pose.origin) @ camera)[shape.triangles]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    facing = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0] > 1e-9
    if cut is not None and instance.part.made:
        facing &= corners[:, :, 2].mean(axis=1) < cut
    return corners[facing]


def _grids(corners: NDArray, view: View) -> list[NDArray]:
    if not len(corners):
        return []
    (left, bottom), (right, top) = corners.min(axis=0), corners.max(axis=0)
    stretches = [(max(left, a + 2), min(right, b - 2)) for a, b in view.keep or [(-np.inf, np.inf)]]
    rows = bottom + GRID[::2] * (top - bottom)
    return [np.stack(np.meshgrid(a + GRID * (b - a), rows), -1).reshape(-1, 2) for a, b in stretches if b > a]


def _nearest(points: NDArray, surfaces: dict[int, NDArray]) -> NDArray:
    """Which piece each ray meets first."""
    corners = np.vstack(list(surfaces.values()))
    pieces = np.concatenate([np.full(len(triangles), index) for index, triangles in surfaces.items()])
    low, high = corners.min(axis=1), corners.max(axis=1)
    rays, hits = shapely.STRtree(shapely.box(*low[:, :2].T, *high[:, :2].T)).query(shapely.points(points))
    x, y = (corners[hits, :, axis] - points[rays, axis, None] for axis in (0, 1))
    weights = np.roll(x, -1, 1) * np.roll(y, -2, 1) - np.roll(y, -1, 1) * np.roll(x, -2, 1)
    inside = (weights >= 0).all(axis=1)
    depths = (weights * corners[hits, :, 2]).sum(axis=1)[inside] / weights.sum(axis=1)[inside]
    owners, order = np.full(len(points), -1), np.argsort(depths, kind="stable")
    owners[rays[inside][order]] = pieces[hits[inside][order]]  # the nearest is written last
    return owners


def _best(points: NDArray, rooms: NDArray) -> tuple[float, Ring]:
    good = points[rooms >= min(2.5, 0.75 * rooms.max())]
    chosen = good[np.linspace(0, len(good) - 1, min(MOST_SPOTS, len(good))).astype(int)]
    return round(float(rooms.max()), 3), tuple((u, v) for u, v in chosen.tolist())
