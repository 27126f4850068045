"""Where each part goes. X runs along the line from the start of the first tube; the slot faces +Z."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from coaxcad.parts.bench import END_CLEARANCE, RAIL_SCREW, RUNNING_WIDTH
from coaxcad.parts.geometry import Pose
from coaxcad.parts.hardware import DOWEL_LENGTH
from coaxcad.parts.kit import Carriage, Kit, Supports
from coaxcad.parts.part import Instance, Part
from coaxcad.parts.rod import rod_joints
from coaxcad.parts.shoe import HOLDER_DIAMETER

Placed = Iterator[tuple[Part, Pose]]

ROLES = ("outer", "coupler", "inner", "bead", "adapter", "connector", "stand", "guide", "carriage", "fastener")


@dataclass(frozen=True)
class Item:
    """A row of the parts list."""

    number: int
    part: Part
    quantity: int


def place(kit: Kit) -> tuple[Instance, ...]:
    placed = [*_tubes(kit), *_conductor(kit), *_end(kit, Pose(direction="-x")), *_end(kit, Pose(kit.line.length))]
    placed.append((kit.anchor_pin, Pose(-kit.tip.anchor_position, 0, kit.anchor_foot, "+z")))
    if kit.supports:
        placed += _supports(kit, kit.supports)
        if kit.carriage:
            placed += [*_guide(kit, kit.supports, kit.carriage), *_carriage(kit, kit.supports, kit.carriage)]
    return numbered(placed)


def numbered(placed: Iterable[tuple[Part, Pose]]) -> tuple[Instance, ...]:
    counts: Counter[str] = Counter()
    instances = []
    for part, pose in placed:
        counts[part.id] += 1
        instances.append(Instance(part, pose, counts[part.id]))
    return tuple(instances)


def count_items(instances: tuple[Instance, ...]) -> tuple[Item, ...]:
    """Made parts first, then bought ones."""
    parts = {instance.part.id: instance.part for instance in instances}
    counts = Counter(instance.part.id for instance in instances)
    ordered = sorted(parts.values(), key=lambda part: (not part.made, ROLES.index(part.role)))
    return tuple(Item(number, part, counts[part.id]) for number, part in enumerate(ordered, 1))


def parking_place(kit: Kit) -> float:
    """Where the model shows the probe: near the start, with the first flange in view behind it."""
    return min(kit.probe_range[0] + 72, kit.line.section_length / 2 + 24, kit.probe_range[1])


def _section_starts(kit: Kit) -> list[float]:
    return [index * kit.line.section_length for index in range(kit.line.sections)]


def _tubes(kit: Kit) -> Placed:
    flange = kit.flange
    for start in _section_starts(kit):
        yield kit.tube, Pose(start)
        yield flange, Pose(start)
        yield flange, Pose(start + kit.tube.length, direction="-x")
    for joint in _section_starts(kit)[1:]:
        for hole in flange.drillings()["screw_hole"]:
            yield kit.joint_screw, Pose(joint - flange.thickness, hole.y, hole.z)
            yield kit.joint_nut, Pose(joint + flange.thickness, hole.y, hole.z)
        for hole in flange.drillings()["dowel_hole"]:
            yield kit.dowel, Pose(joint - DOWEL_LENGTH / 2, hole.y, hole.z)


def _conductor(kit: Kit) -> Placed:
    for piece, start in kit.rod:
        yield piece, Pose(start)
    for joint in rod_joints(kit.line):
        yield kit.stud, Pose(joint)
    for centre in kit.line.bead_positions:
        yield kit.bead, Pose(centre - kit.bead.thickness / 2)


def _end(kit: Kit, face: Pose) -> Placed:
    """`face` lies on the end of the tube and points out of the line."""
    adapter, holes = kit.adapter, kit.adapter.drillings()
    yield adapter, face
    yield kit.tip, face
    yield kit.jack, Pose(*face.along(adapter.length), face.direction)
    for hole in holes["screw_hole"]:
        yield kit.adapter_screw, Pose(*face.apply((-kit.flange.thickness, hole.y, hole.z)), face.direction)
    for hole in holes["dowel_hole"]:
        yield kit.dowel, Pose(*face.apply((-DOWEL_LENGTH / 2, hole.y, hole.z)), face.direction)
    for hole in holes["jack_hole"]:
        head = face.apply((adapter.length + kit.line.jack.flange_thickness, hole.y, hole.z))
        yield kit.jack_screw, Pose(*head, "-x" if face.direction == "+x" else "+x")


def _supports(kit: Kit, supports: Supports) -> Placed:
    base = supports.base
    for start in _section_starts(kit):
        corner = Pose(start + END_CLEARANCE, -base.flange_row, -kit.flange.axis_height - base.thickness)
        yield base, corner
        for position in supports.bench.stand_positions:
            yield supports.stand, Pose(start + position - supports.stand.thickness / 2)
        for hole, pose in base.holes():
            yield supports.screw, Pose(*corner.apply(pose.along(hole.counterbore_depth)), "+z")


def _guide(kit: Kit, supports: Supports, carriage: Carriage) -> Placed:
    edge, top = supports.bench.rail_edge, supports.bench.rail_top
    for start in _section_starts(kit):
        yield carriage.rail, Pose(start + END_CLEARANCE, edge, top - carriage.rail.thickness)
        for position in supports.bench.stand_positions:
            yield supports.screw, Pose(start + position, edge + RAIL_SCREW, top, "-z")
    yield carriage.scale, Pose(0, edge + RUNNING_WIDTH + 1, top)


def _carriage(kit: Kit, supports: Supports, carriage: Carriage) -> Placed:
    x, top, shoe = parking_place(kit), supports.bench.rail_top, carriage.shoe
    head = top + carriage.holder.head_length
    yield shoe, Pose(x, 0, top)
    yield carriage.pointer, Pose(x, shoe.reach, top)
    yield carriage.holder, Pose(x, 0, head, "-z")
    yield carriage.probe, Pose(x, 0, kit.line.bore / 2 - kit.line.probe_depth, "+z")
    yield carriage.jack, Pose(x, 0, head, "+z")
    for hole in shoe.drillings()["screw_hole"]:
        yield carriage.pointer_screw, Pose(x + hole.x, hole.y, top + carriage.pointer.thickness, "-z")
    lock = carriage.lock_screw
    yield lock, Pose(x, -HOLDER_DIAMETER / 2 - lock.bounds.high[0], top - shoe.lock_drop, "+y")
