from collections.abc import Iterable

import cadquery as cq

from coaxcad.kernel.carving import location
from coaxcad.kernel.solids import solid
from coaxcad.parts.part import Instance, Part

NAME = "slotted-line"


def colour(part: Part) -> tuple[float, float, float]:
    red, green, blue = (value / 255 for value in bytes.fromhex(part.material.colour[1:]))
    return red, green, blue


def cadquery_assembly(instances: Iterable[Instance]) -> cq.Assembly:
    """Its solids are copies, since viewers mesh what they are given."""
    assembly, shapes = cq.Assembly(name=NAME), {}
    for instance in instances:
        part = instance.part
        if part.id not in shapes:
            shapes[part.id] = solid(part).copy()
        assembly.add(shapes[part.id], name=instance.name, loc=location(instance.pose), color=cq.Color(*colour(part)))
    return assembly
