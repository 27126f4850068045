"""Triangles, for STL, GLB and the page."""

from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from coaxcad.export.meshes import Mesh, viewer_buffers
from coaxcad.kernel import shelf
from coaxcad.kernel.solids import solid
from coaxcad.parts.part import Part

FOR_LOOKING, FOR_MAKING = 0.03, 0.007  # how far a mesh may lie from its solid, mm


def meshed(part: Part, deflection: float) -> cq.Shape:
    """A mesh for making is not kept, since its STL is."""
    whole = solid(part)
    if deflection == FOR_MAKING:
        return shelf.triangulated(whole, deflection)
    return shelf.shape(shelf.Meshed(part.carving, deflection))


@lru_cache(maxsize=512)
def mesh(part: Part, deflection: float = FOR_LOOKING) -> Mesh:
    vertices, triangles, faces = list[tuple[float, ...]](), [], []
    for index, face in enumerate(meshed(part, deflection).Faces()):
        place = TopLoc_Location()
        found = BRep_Tool.Triangulation_s(face.wrapped, place)
        corners = np.array([found.Triangle(i + 1).Get() for i in range(found.NbTriangles())]) + len(vertices) - 1
        triangles.append(corners[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else corners)
        faces.append(np.full(len(corners), index))
        nodes, moving = map(found.Node, range(1, found.NbNodes() + 1)), place.Transformation()
        vertices += map(gp_Pnt.Coord, nodes if place.IsIdentity() else (node.Transformed(moving) for node in nodes))
    points, indices = np.round(vertices, 7) + 0.0, np.vstack(triangles)
    a, b, c = points[indices.T]
    whole = (a != b).any(axis=1) & (b != c).any(axis=1) & (c != a).any(axis=1)  # a cone's point leaves slivers
    return Mesh(points, indices[whole], np.concatenate(faces)[whole])


@lru_cache(maxsize=512)
def buffers(part: Part) -> dict[str, str]:
    return viewer_buffers(mesh(part))
