"""manifest.json: the parts and figures of a package."""

from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.design.schema import FORMAT
from coaxcad.version import __version__


def manifest(plan: Plan) -> dict[str, Any]:
    """All that `diff` needs to know about a design."""
    parts = [
        {
            "id": item.part.id,
            "role": item.part.role,
            "quantity": item.quantity,
            "made": item.part.made,
            "item": item.number,
            "name": item.part.name,
            "fingerprint": item.part.fingerprint,
            "sizes": item.part.specification(),
        }
        for item in plan.items
    ]
    return {
        "format": FORMAT,
        "program": f"coaxcad {__version__}",
        "name": plan.design.project.name,
        "parts": parts,
        "figures": plan.results(),
    }
