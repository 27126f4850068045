"""The files that are made straight from the solids: STEP, STL, GLB and flat profiles."""

from collections.abc import Sequence

from coaxcad.cache import cached
from coaxcad.export.meshes import stl_bytes
from coaxcad.geometry.holes import Hole
from coaxcad.geometry.mesh import FOR_MAKING, Mesh
from coaxcad.geometry.poses import dot
from coaxcad.geometry.solid import Solid
from coaxcad.geometry.views import END, TOP
from coaxcad.instrument.solids import ASSEMBLY_NAME, components
from coaxcad.kernel import results
from coaxcad.parts.part import Instance, Part

VOLUME_ERROR = 0.002  # the most that an STL may lose or gain


@cached
def part_files(part: Part) -> dict[str, bytes]:
    files = {
        f"step/{part.id}.step": results.part_step(part.product),
        f"stl/{part.id}.stl": stl_bytes(part.id, _fine_mesh(part.solid)),
    }
    if part.flat_axis:
        files[f"dxf/profiles/{part.id}.dxf"] = _profile(part)
    return files


def assembly_files(instances: Sequence[Instance]) -> dict[str, bytes]:
    placed = components(instances)
    return {
        "step/assembly.step": results.assembly_step(ASSEMBLY_NAME, placed),
        "assembly.glb": results.assembly_glb(ASSEMBLY_NAME, placed),
    }


def _fine_mesh(solid: Solid) -> Mesh:
    """A tolerance that suits a tube is coarse for a thin wire. The error in volume goes with the tolerance."""
    mesh = results.mesh(solid, FOR_MAKING)
    enclosed = float((mesh.areas * mesh.vertices[mesh.triangles[:, 0]]).sum()) / 6
    error = abs(enclosed / (results.volume(solid) or enclosed) - 1)
    return mesh if error <= VOLUME_ERROR else results.mesh(solid, round(FOR_MAKING * VOLUME_ERROR / error / 2, 6))


def _profile(part: Part) -> bytes:
    """With the holes that go right through, as drilled; no counterbore, and no hole from the side."""
    from coaxcad.drafting.files.profiles import profile_dxf  # ezdxf is slow to load

    camera = END if part.flat_axis == "x" else TOP
    along = [(hole, pose) for hole, pose in part.holes() if hole.through and dot(pose.axes[0], camera.toward)]
    plain = tuple((Hole(hole.diameter, hole.depth, True), pose) for hole, pose in along)
    return profile_dxf(results.profile(Solid(part.flat_body(), plain, tapped=False), camera))
