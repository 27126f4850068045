"""Each kind of joint pulled apart along the way it goes together, with the long parts cut short."""

from dataclasses import replace
from typing import Any

from coaxcad.parts import hardware
from coaxcad.parts.bench import RAIL_SCREW, RUNNING_WIDTH, SCALE_WIDTH
from coaxcad.parts.geometry import Pose
from coaxcad.parts.hardware import DOWEL_LENGTH
from coaxcad.parts.kit import Carriage, Kit, Supports
from coaxcad.parts.part import Instance, Part
from coaxcad.parts.placement import Placed, numbered

GAP = 12.0


def exploded(kit: Kit) -> dict[str, tuple[Instance, ...]]:
    groups = {"End": _end(kit), "Rod": _rod(kit)}
    if kit.line.sections > 1:
        groups["Joint"] = _joint(kit)
    if kit.supports:
        groups["Stand"] = _stand(kit, kit.supports)
    if kit.carriage:
        groups["Carriage"] = _carriage(kit.carriage)
    return {name: numbered(placed) for name, placed in groups.items()}


def _length(part: Part) -> float:
    return part.bounds.high[0]


def _flanged_stub(kit: Kit, face: Pose) -> Placed:
    length = kit.flange.thickness + 1.2 * kit.line.outside
    yield replace(kit.tube, length=length), Pose(min(face.x, face.along(length)[0]))
    yield kit.flange, face


def _joint(kit: Kit) -> Placed:
    flange, half = kit.flange, DOWEL_LENGTH / 2 + 0.6 * kit.flange.width
    yield from _flanged_stub(kit, Pose(-half, direction="-x"))
    yield from _flanged_stub(kit, Pose(half))
    for hole in flange.drillings()["dowel_hole"]:
        yield kit.dowel, Pose(-DOWEL_LENGTH / 2, hole.y, hole.z)
    for hole in flange.drillings()["screw_hole"]:
        yield kit.joint_screw, Pose(-half - flange.thickness - GAP - _length(kit.joint_screw), hole.y, hole.z)
        yield kit.joint_nut, Pose(half + flange.thickness + 2 * GAP, hole.y, hole.z)


def _end(kit: Kit) -> Placed:
    adapter, holes = kit.adapter, kit.adapter.drillings()
    face = -DOWEL_LENGTH - 0.8 * adapter.width
    jack = face - adapter.length - 0.5 * adapter.width - GAP
    yield from _flanged_stub(kit, Pose())
    yield adapter, Pose(face, direction="-x")
    yield kit.anchor_pin, Pose(face - adapter.anchor_position, 0, adapter.height / 2 + GAP / 2, "+z")
    yield kit.jack, Pose(jack, direction="-x")
    for hole in holes["screw_hole"]:
        yield (kit.adapter_screw, Pose(kit.flange.thickness + GAP + _length(kit.adapter_screw), hole.y, hole.z, "-x"))
    for hole in holes["dowel_hole"]:
        yield kit.dowel, Pose(-DOWEL_LENGTH - GAP / 2, hole.y, hole.z)
    for hole in holes["jack_hole"]:
        yield kit.jack_screw, Pose(jack - _length(kit.jack) - GAP - _length(kit.jack_screw), hole.y, hole.z)


def _rod(kit: Kit) -> Placed:
    (first, _), *others = kit.rod
    length, gap = 2 * first.socket.reach + 8, GAP / 2 + 0.3 * kit.line.bore
    yield kit.tip, Pose(-kit.tip.stud_length - gap, direction="-x")
    yield replace(first, length=length), Pose()
    yield kit.bead, Pose(length + gap)
    if others:
        stud = length + 2.5 * gap + kit.bead.thickness + kit.stud.length / 2
        yield kit.stud, Pose(stud)
        yield replace(others[0][0], length=length), Pose(stud + kit.stud.length / 2 + gap)


def _stand(kit: Kit, supports: Supports) -> Placed:
    base, bench, length = supports.base, supports.bench, 70.0
    short: dict[str, Any] = {"length": length, "first_hole": length / 2, "last_hole": length / 2}
    floor = -kit.flange.axis_height - base.thickness - GAP
    yield (
        replace(base, flange_pitch=length - 2 * base.flange_inset, **short),
        Pose(-length / 2, -base.flange_row, floor),
    )
    for y in bench.base_screws:
        yield supports.screw, Pose(0, y, floor - length / 2 - GAP, "+z")
    yield supports.stand, Pose(-supports.stand.thickness / 2)
    yield replace(kit.tube, length=length), Pose(-length / 2, 0, kit.line.outside / 2 + GAP)
    if not (carriage := kit.carriage):
        return
    rail = bench.rail_top + 2 * GAP
    yield replace(carriage.rail, **short), Pose(-length / 2, bench.rail_edge, rail)
    yield (
        hardware.scale(length, SCALE_WIDTH),
        Pose(-length / 2, bench.rail_edge + RUNNING_WIDTH + 1, rail + 1.5 * GAP),
    )
    yield supports.screw, Pose(0, bench.rail_edge + RAIL_SCREW, rail + 3 * GAP, "-z")


def _carriage(carriage: Carriage) -> Placed:
    shoe, lock, head = carriage.shoe, carriage.lock_screw, GAP + carriage.holder.length
    yield shoe, Pose()
    yield carriage.pointer, Pose(0, shoe.reach, 2 * GAP)
    for hole in shoe.drillings()["screw_hole"]:
        yield carriage.pointer_screw, Pose(hole.x, hole.y, 4 * GAP, "-z")
    yield lock, Pose(0, -shoe.keel_width / 2 - GAP - _length(lock), -shoe.lock_drop, "+y")
    yield carriage.holder, Pose(0, 0, head, "-z")
    yield carriage.probe, Pose(0, 0, head + GAP / 2, "+z")
    yield carriage.jack, Pose(0, 0, head + GAP + carriage.probe.length, "+z")
