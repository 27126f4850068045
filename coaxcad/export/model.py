"""The 3-D model and its one-click views, as the page's script takes them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from coaxcad.cache import cached
from coaxcad.calc.plan import Plan
from coaxcad.export.meshes import viewer_buffers
from coaxcad.geometry.poses import Bounds, Point
from coaxcad.geometry.solid import Solid
from coaxcad.instrument.exploded import exploded
from coaxcad.instrument.instrument import Instrument
from coaxcad.instrument.placement import ROLES, carriage_position
from coaxcad.kernel import results
from coaxcad.parts.part import Instance


def model(plan: Plan) -> dict[str, Any]:
    apart = {name.lower(): pieces for name, pieces in exploded(plan.instrument).items() if name in ("Joint", "End")}
    scenes = {"line": plan.instances, **apart}
    parts = dict.fromkeys(piece.part for pieces in scenes.values() for piece in pieces)
    index = {part: n for n, part in enumerate(parts)}

    def scene(pieces: Sequence[Instance]) -> dict[str, Any]:
        listed = [
            {
                "name": piece.name,
                "part": piece.part.id,
                "shape": index[piece.part],
                "at": piece.pose.origin,
                "turn": piece.pose.direction,
                "moves": piece.part.role == "carriage",
            }
            for piece in sorted(pieces, key=lambda piece: ROLES.index(piece.part.role))
        ]
        return {"pieces": listed, "box": _box(pieces)}

    return {
        "shapes": [{**_buffers(part.solid), "colour": part.material.colour} for part in parts],
        "scenes": {name: scene(pieces) for name, pieces in scenes.items()},
        "turns": {piece.pose.direction: piece.pose.axes for pieces in scenes.values() for piece in pieces},
        "carriage_position": carriage_position(plan.instrument),
        "views": list(_views(plan.instrument, scenes)),
    }


@lru_cache(maxsize=512)
@cached
def _buffers(solid: Solid) -> dict[str, str]:
    return viewer_buffers(results.mesh(solid))


def _views(instrument: Instrument, shown: Mapping[str, Sequence[Instance]]) -> Iterator[dict[str, Any]]:
    def view(name: str, target: Point, radius: float, scene: str = "line", ghost: str = "") -> dict[str, Any]:
        return {"name": name, "scene": scene, "target": target, "radius": radius, "ghost": ghost}

    line, size = instrument.line, instrument.flange.width
    if instrument.carriage:
        top = max(piece.bounds.high[2] for piece in shown["line"] if piece.part.role == "carriage")
        target = (carriage_position(instrument) - 0.5 * size, 0.3 * size, 0.25 * top)
        yield view("Carriage", target, 0.6 * (size + top) + 35) | {"follows_carriage": True}
    yield view("End", (-instrument.adapter.length / 2, 0, 0), 0.6 * size + 25)
    if line.sections > 1:
        yield view("Joint", (line.section_length, 0, 0), size)
    yield view("Bead", (line.bead_positions[0], 0, 0), line.outside + line.bead_thickness, ghost=instrument.tube.id)
    for name in ("joint", "end"):
        if name in shown:
            yield view(f"Exploded {name}", _middle(shown[name]), 0.3 * math.dist(*_box(shown[name])), name)
    yield view("Whole line", (line.length / 2, 0, 0), 0.3 * line.length + size)


def _box(pieces: Sequence[Instance]) -> tuple[Point, Point]:
    whole = Bounds.around([corner for piece in pieces for corner in (piece.bounds.low, piece.bounds.high)])
    return whole.low, whole.high


def _middle(pieces: Sequence[Instance]) -> Point:
    x, y, z = ((low + high) / 2 for low, high in zip(*_box(pieces), strict=True))
    return x, y, z
