"""Hidden-line removal and sectioning."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape, HLRBRep_OutLine, HLRBRep_Sharp
from OCP.TopAbs import TopAbs_REVERSED

from coaxcad.catalog.materials import Metal
from coaxcad.drafting.marks import Curve, Ring
from coaxcad.drafting.merging import merged
from coaxcad.drafting.sheet import XYZ, Camera, Face, Projection, View, dot
from coaxcad.kernel import curves
from coaxcad.kernel.solids import common, location, primitive, solid
from coaxcad.kernel.spots import spots
from coaxcad.parts.geometry import Pose, box
from coaxcad.parts.part import Part
from coaxcad.sheets.scene import Scene

# Seen exactly along an axis, coincident cylinders slow the kernel twentyfold. So it decides what is hidden
# from slightly askew, and the edges that it finds are then projected true.
TILT = 1e-4


def project(view: View) -> Projection:
    scene, camera = view.subject, view.camera
    assert isinstance(scene, Scene)
    shapes, faces, shown = [], list[Face](), []
    for index, instance in enumerate(scene.instances):
        whole = solid(instance.part, tapped=scene.tapped)
        far, near = sorted(dot(corner, camera.toward) for corner in (instance.bounds.low, instance.bounds.high))
        if view.cut is not None and near > view.cut + 1e-6:
            if ((far + near) / 2 - 1e-6 if _stays_whole(instance.part) else far + 1e-6) > view.cut:
                continue
            if not _stays_whole(instance.part):
                whole, sections = _half(instance.part, scene.tapped, *_local(instance.pose, camera, view.cut))
                metal = isinstance(instance.part.material, Metal)
                faces += [Face(_rings(face.moved(location(instance.pose)), camera), index, metal) for face in sections]
        shapes.append(whole.moved(location(instance.pose)))
        shown.append((index, instance))
    visible, hidden = _hidden_line_removal(shapes, camera, with_hidden=view.hidden_lines)
    projection = Projection(visible, hidden, tuple(faces))
    return replace(projection, spots=spots(view, projection, shown)) if view.ballooned else projection


def _stays_whole(part: Part) -> bool:
    """Screws, pins and jacks are not drawn cut."""
    return not part.made and part.role != "guide"


def _local(pose: Pose, camera: Camera, cut: float) -> tuple[XYZ, float]:
    """The cutting plane as the part sees it, so that like pieces are cut once."""
    x, y, z = (dot(axis, camera.toward) + 0.0 for axis in pose.axes)
    return (x, y, z), round(cut - dot(pose.origin, camera.toward), 7)


@lru_cache(maxsize=256)
def _half(part: Part, tapped: bool, toward: XYZ, cut: float) -> tuple[cq.Shape, list[cq.Face]]:
    limits = [
        (low - 1, high + 1) if not sign else (low - 1, cut) if sign > 0 else (-cut, high + 1)
        for low, high, sign in zip(part.bounds.low, part.bounds.high, toward, strict=True)
    ]
    kept = common(solid(part, tapped=tapped), primitive(box(*limits)))
    flat = [face for face in kept.Faces() if face.geomType() == "PLANE"]
    return kept, [
        f
        for f in flat
        if all(abs(dot(v.toTuple(), toward) - cut) < 1e-5 for v in f.Vertices())
        and dot(f.normalAt().toTuple(), toward) > 0.5
    ]


def _rings(face: cq.Face, camera: Camera) -> tuple[Ring, ...]:
    def points(wire: cq.Wire) -> Iterator[list[float]]:
        explorer = BRepTools_WireExplorer(wire.wrapped)
        while explorer.More():
            run = curves.sampled(explorer.Current(), camera)
            yield from (run[::-1] if explorer.Orientation() == TopAbs_REVERSED else run)[:-1].tolist()
            explorer.Next()

    return tuple(tuple((u, v) for u, v in points(wire)) for wire in (face.outerWire(), *face.innerWires()))


def _hidden_line_removal(
    shapes: list[cq.Shape], camera: Camera, *, with_hidden: bool
) -> tuple[tuple[Curve, ...], tuple[Curve, ...]]:
    askew = np.array(camera.toward) + TILT * (np.array(camera.right) + 1.3 * np.array(camera.up))
    algorithm = HLRBRep_Algo()
    for shape in shapes:
        algorithm.Add(shape.wrapped)
    algorithm.Projector(HLRAlgo_Projector(gp_Ax2(gp_Pnt(), gp_Dir(*askew), gp_Dir(*camera.right))))
    algorithm.Update()
    algorithm.Hide()
    result = HLRBRep_HLRToShape(algorithm)

    def edges(visible: bool) -> Iterator[Curve]:
        for kind in (HLRBRep_Sharp, HLRBRep_OutLine):
            yield from curves.seen(result.CompoundOfEdges(kind, visible, True), camera)

    in_sight = merged(edges(True))
    return in_sight, merged(edges(False), in_sight) if with_hidden else ()
