from functools import lru_cache

import cadquery as cq

from coaxcad.errors import UnbuildableError
from coaxcad.kernel.shelf import shape
from coaxcad.parts.part import Part


@lru_cache(maxsize=512)
def solid(part: Part) -> cq.Solid:
    solids = shape(part.carving).Solids()
    if len(solids) != 1 or not solids[0].isValid():
        raise UnbuildableError(f"{part.id} does not come out as one solid. Move the design toward a template.")
    return solids[0]


@lru_cache(maxsize=512)
def mass(part: Part) -> float:
    """In grams."""
    return solid(part).Volume() * part.material.density / 1000
