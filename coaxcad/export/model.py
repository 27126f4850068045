"""The 3-D model and its one-click views, as the page's script takes them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from coaxcad.calc.plan import Plan
from coaxcad.parts.exploded import exploded
from coaxcad.parts.geometry import Bounds, Point
from coaxcad.parts.kit import Kit
from coaxcad.parts.part import Instance, Part
from coaxcad.parts.placement import ROLES, parking_place


def scenes(plan: Plan) -> dict[str, Sequence[Instance]]:
    """The exploded joint and end lie side by side, with the rod in front."""
    groups, lane = exploded(plan.kit), 1.5 * plan.kit.flange.width
    names = [name for name in ("Rod", "Joint", "End") if name in groups]
    apart = [
        replace(
            piece,
            pose=replace(piece.pose, x=piece.pose.x - _middle(groups[name])[0], y=piece.pose.y + row * lane),
            number=100 * row + piece.number,
        )
        for row, name in enumerate(names)
        for piece in groups[name]
    ]
    return {"line": plan.instances, "exploded": apart}


def parts_of(shown: Mapping[str, Sequence[Instance]]) -> list[Part]:
    return list(dict.fromkeys(instance.part for instances in shown.values() for instance in instances))


def model(kit: Kit, shown: Mapping[str, Sequence[Instance]], buffers: Mapping[Part, dict[str, str]]) -> dict[str, Any]:
    index = {part: n for n, part in enumerate(buffers)}

    def placed(instance: Instance) -> dict[str, Any]:
        part, pose = instance.part, instance.pose
        return {"name": instance.name, "part": part.id, "shape": index[part], "at": pose.origin, "turn": pose.direction}

    return {
        "shapes": [{**shape, "colour": part.material.colour} for part, shape in buffers.items()],
        "scenes": {
            name: {
                "pieces": [placed(i) for i in sorted(pieces, key=lambda i: ROLES.index(i.part.role))],
                "box": _box(pieces),
            }
            for name, pieces in shown.items()
        },
        "views": list(_views(kit, shown)),
    }


def _views(kit: Kit, shown: Mapping[str, Sequence[Instance]]) -> Iterator[dict[str, Any]]:
    def view(name: str, target: Point, radius: float, scene: str = "line", ghost: str = "") -> dict[str, Any]:
        return {"name": name, "scene": scene, "target": target, "radius": radius, "ghost": ghost}

    line, size = kit.line, kit.flange.width
    if kit.carriage:
        yield view("Carriage", (parking_place(kit) - 0.7 * size, 0.3 * size, 0), 1.1 * size + 40)
    yield view("End", (-kit.adapter.length / 2, 0, 0), 0.6 * size + 25)
    if line.sections > 1:
        yield view("Joint", (line.section_length, 0, 0), size)
    yield view("Bead", (line.bead_positions[0], 0, 0), line.outside + line.bead_thickness, ghost=kit.tube.id)
    low, high = _box(shown["exploded"])
    yield view("Exploded", _middle(shown["exploded"]), 0.42 * (high[0] - low[0]) + 0.1 * (high[1] - low[1]), "exploded")
    yield view("Whole line", (line.length / 2, 0, 0), 0.3 * line.length + size)


def _box(pieces: Sequence[Instance]) -> tuple[Point, Point]:
    whole = Bounds.around([corner for piece in pieces for corner in (piece.bounds.low, piece.bounds.high)])
    return whole.low, whole.high


def _middle(pieces: Sequence[Instance]) -> Point:
    x, y, z = ((low + high) / 2 for low, high in zip(*_box(pieces), strict=True))
    return x, y, z
