"""Hidden-line removal and sectioning."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_Plane
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_OutLine, HLRBRep_Sharp
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopoDS import TopoDS_Shape

from coaxcad.catalog.materials import Metal
from coaxcad.drafting.marks import XY, Curve, Ring
from coaxcad.drafting.sheet import XYZ, Camera, Face, Projection, Surface, View, dot
from coaxcad.kernel import curves
from coaxcad.kernel.mesh import mesh
from coaxcad.kernel.solids import drilled, location
from coaxcad.parts.geometry import Hole, Pose, box
from coaxcad.parts.part import Instance, Part
from coaxcad.sheets.scene import Scene

# Seen exactly along an axis, coincident cylinders slow the kernel twentyfold. So it decides what is hidden
# from slightly askew, and the edges that it finds are then projected true.
TILT = 1e-4


def project(view: View) -> Projection:
    scene, camera, toward = view.subject, view.camera, view.camera.toward
    assert isinstance(scene, Scene)
    shapes, faces, surfaces = [], list[Face](), []
    for piece, instance in enumerate(scene.instances):
        part, pose = instance.part, instance.pose
        far, near = sorted(dot(corner, toward) for corner in (instance.bounds.low, instance.bounds.high))
        cut = view.cut if view.cut is not None and near > view.cut + 1e-6 else None
        if cut is not None and ((far + near) / 2 - 1e-6 if _stays_whole(part) else far + 1e-6) > cut:
            continue
        if _stays_whole(part):
            cut = None
        # The eye and the plane as the part sees them, so that like pieces are cut once.
        x, y, z = (dot(axis, toward) + 0.0 for axis in pose.axes)
        plane = None if cut is None else round(cut - dot(pose.origin, toward), 7)
        shape, cuts = _as_seen(part, scene.tapped, (x, y, z), plane)
        faces += [Face(_rings(face, instance, camera), piece, isinstance(part.material, Metal)) for face in cuts]
        shapes.append(shape.wrapped.Moved(location(pose).wrapped))
        if view.ballooned:
            surfaces.append(_surface(instance, piece, camera, cut))
    return Projection(*_hidden_line_removal(shapes, camera, view.hidden_lines), tuple(faces), tuple(surfaces))


def _stays_whole(part: Part) -> bool:
    """Screws, pins and jacks are not drawn cut, unless another part lies inside."""
    return not part.made and part.role != "guide" and not part.body().cuts


@lru_cache(maxsize=512)
def _as_seen(part: Part, tapped: bool, toward: XYZ, cut: float | None) -> tuple[cq.Shape, list[cq.Face]]:
    """What lies behind the plane, and its faces that lie in the plane."""

    def can_be_seen(hole: Hole, pose: Pose) -> bool:
        depths = [dot(point, toward) for point in (pose.origin, pose.along(hole.reach))]
        if dot(pose.axes[0], toward):
            return cut is None or min(depths) < cut
        return cut is not None and abs(depths[0] - cut) < max(hole.diameter, hole.counterbore)

    # An assembly is projected far more quickly without the holes that it hides.
    holes = tuple(pair for pair in part.holes() if not tapped or can_be_seen(*pair))
    body, tapped = part.body(), tapped or not any(hole.thread for hole, _ in holes)
    if cut is None:
        return drilled(body, holes, tapped), []
    nearer = [
        (low - 1, high + 1) if not sign else (cut, high + 1) if sign > 0 else (low - 1, -cut)
        for low, high, sign in zip(part.bounds.low, part.bounds.high, toward, strict=True)
    ]

    def is_cut(face: cq.Face) -> bool:
        surface = BRepAdaptor_Surface(face.wrapped, False)
        if surface.GetType() != GeomAbs_Plane:
            return False
        axis = surface.Plane().Axis()
        return (
            abs(dot(axis.Direction().Coord(), toward)) > 0.999
            and abs(dot(axis.Location().Coord(), toward) - cut) < 1e-6
        )

    kept = drilled(replace(body, cuts=(*body.cuts, box(*nearer))), holes, tapped)
    return kept, list(filter(is_cut, kept.Faces()))


def _rings(face: cq.Face, instance: Instance, camera: Camera) -> tuple[Ring, ...]:
    def points(wire: cq.Wire) -> Iterator[XY]:
        explorer = BRepTools_WireExplorer(wire.moved(location(instance.pose)).wrapped)
        while explorer.More():
            run = curves.sampled(explorer.Current(), camera)
            yield from (run[::-1] if explorer.Orientation() == TopAbs_REVERSED else run)[:-1]
            explorer.Next()

    return tuple(tuple(points(wire)) for wire in (face.outerWire(), *face.innerWires()))


def _surface(instance: Instance, piece: int, camera: Camera, cut: float | None) -> Surface:
    shape, pose, eye = mesh(instance.part), instance.pose, np.array([camera.right, camera.up, camera.toward]).T
    corners = ((shape.vertices @ np.array(pose.axes) + pose.origin) @ eye)[shape.triangles]
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    facing = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0] > 1e-9
    if cut is not None:
        facing &= corners[:, :, 2].mean(axis=1) < cut
    return Surface(instance.part.id, piece, corners[facing])


def _hidden_line_removal(
    shapes: list[TopoDS_Shape], camera: Camera, with_hidden: bool
) -> tuple[tuple[Curve, ...], tuple[Curve, ...]]:
    askew = np.array(camera.toward) + TILT * (np.array(camera.right) + 1.3 * np.array(camera.up))
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        algorithm.Add(shape)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*askew), gp_Dir(*camera.right))))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)

    def edges(visible: bool) -> Iterator[Curve]:
        for kind in (HLRBRep_Sharp, HLRBRep_OutLine):
            yield from curves.seen(result.CompoundOfEdges(kind, visible, True), camera)

    return tuple(edges(True)), tuple(edges(False)) if with_hidden else ()
