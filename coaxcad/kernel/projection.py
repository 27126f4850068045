"""A view's pieces as the eye sees them: their edges, and their cut faces."""

from collections.abc import Iterator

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
from coaxcad.drafting.sheet import Camera, Face, Projection, Surface, View, dot
from coaxcad.kernel import curves, shelf
from coaxcad.kernel.carving import location
from coaxcad.kernel.mesh import mesh
from coaxcad.parts.part import Instance
from coaxcad.sheets.scene import Plane, pieces

# Seen exactly along an axis, coincident cylinders slow the kernel twentyfold. So it decides what is hidden
# from slightly askew, and the edges that it finds are then projected true.
TILT = 1e-4


def project(view: View) -> Projection:
    camera, shapes, faces, surfaces = view.camera, [], list[Face](), []
    for piece in pieces(view):
        shape, is_metal = shelf.shape(piece.carving), isinstance(piece.instance.part.material, Metal)
        shapes.append(shape.wrapped.Moved(location(piece.instance.pose).wrapped))
        cuts = _faces_in(shape, piece.plane) if piece.plane else ()
        faces += [Face(_rings(face, piece.instance, camera), piece.serial, is_metal) for face in cuts]
        if view.ballooned:
            surfaces.append(_surface(piece.instance, piece.serial, camera, view.cut if piece.plane else None))
    return Projection(*_hidden_line_removal(shapes, camera, view.hidden_lines), tuple(faces), tuple(surfaces))


def _faces_in(shape: cq.Shape, plane: Plane) -> Iterator[cq.Face]:
    for face in shape.Faces():
        surface = BRepAdaptor_Surface(face.wrapped, False)
        if surface.GetType() == GeomAbs_Plane:
            axis = surface.Plane().Axis()
            parallel = abs(dot(axis.Direction().Coord(), plane.normal)) > 0.999
            if parallel and abs(dot(axis.Location().Coord(), plane.normal) - plane.offset) < 1e-6:
                yield face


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
