"""The files that are made straight from the solids."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.drafting.profiles import profile_dxf
from coaxcad.export.meshes import stl_bytes
from coaxcad.kernel.exchange import assembly_glb, assembly_step, part_step
from coaxcad.kernel.mesh import FOR_MAKING, mesh
from coaxcad.kernel.profile import profile
from coaxcad.package.ledger import Output, recipe


def solid_files(plan: Plan, earlier: Mapping[str, Output]) -> dict[str, Output]:
    files = {}
    for name, make, source in _wanted(plan):
        key, old = recipe(name, source), earlier.get(name)
        files[name] = old if old and old.recipe == key else Output(make(source), key)
    return files


def _wanted(plan: Plan) -> Iterator[tuple[str, Callable[[Any], bytes], Any]]:
    for part in (item.part for item in plan.items if item.part.made):
        yield f"step/{part.id}.step", part_step, part
        yield f"stl/{part.id}.stl", lambda part: stl_bytes(part.id, mesh(part, FOR_MAKING)), part
        if part.flat_axis:
            yield f"dxf/profiles/{part.id}.dxf", lambda part: profile_dxf(profile(part)), part
    yield "step/assembly.step", assembly_step, plan.instances
    yield "assembly.glb", assembly_glb, plan.instances
