"""Where each part goes. X runs along the line from the start of the first tube; the slot faces +Z."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from coaxcad.geometry.poses import Pose
from coaxcad.instrument.carriage import Carriage
from coaxcad.instrument.instrument import Instrument, Supports
from coaxcad.parts.common.supports import END_CLEARANCE, LEDGE_GAP, RAIL_EDGE
from coaxcad.parts.hardware import CLIP_TAB, DOWEL_LENGTH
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


def place(instrument: Instrument) -> tuple[Instance, ...]:
    placed = [
        *_tubes(instrument),
        *_conductor(instrument),
        *_end(instrument, Pose(direction="-x")),
        *_end(instrument, Pose(instrument.line.length)),
    ]
    placed.append((instrument.anchor_pin, Pose(-instrument.tip.anchor_position, 0, instrument.anchor_foot, "+z")))
    if instrument.supports:
        placed += _supports(instrument, instrument.supports)
        if instrument.carriage:
            placed += [
                *_guide(instrument, instrument.supports, instrument.carriage),
                *_carriage(instrument, instrument.carriage),
            ]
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


def carriage_position(instrument: Instrument) -> float:
    """Where the model shows the probe: near the start, with the first flange in view behind it."""
    low, high = instrument.probe_range
    return max(low, min(low + 72, instrument.line.section_length / 2 + 24, high))


def _section_starts(instrument: Instrument) -> list[float]:
    return [index * instrument.line.section_length for index in range(instrument.line.sections)]


def _tubes(instrument: Instrument) -> Placed:
    flange = instrument.flange
    for start in _section_starts(instrument):
        yield instrument.tube, Pose(start)
        yield flange, Pose(start)
        yield flange, Pose(start + instrument.tube.length, direction="-x")
    for joint in _section_starts(instrument)[1:]:
        for hole in flange.drillings()["screw_hole"]:
            yield instrument.joint_screw, Pose(joint - flange.thickness, hole.y, hole.z)
            yield instrument.joint_nut, Pose(joint + flange.thickness, hole.y, hole.z)
        for hole in flange.drillings()["dowel_hole"]:
            yield instrument.dowel, Pose(joint - DOWEL_LENGTH / 2, hole.y, hole.z)


def _conductor(instrument: Instrument) -> Placed:
    for piece, start in instrument.rod:
        yield piece, Pose(start)
    for joint in rod_joints(instrument.line):
        yield instrument.stud, Pose(joint)
    for centre in instrument.line.bead_positions:
        yield instrument.bead, Pose(centre - instrument.bead.thickness / 2)


def _end(instrument: Instrument, face: Pose) -> Placed:
    """`face` lies on the end of the tube and points out of the line."""
    adapter, holes = instrument.adapter, instrument.adapter.drillings()
    yield adapter, face
    yield instrument.tip, face
    yield instrument.jack, Pose(*face.along(adapter.length), face.direction)
    for hole in holes["screw_hole"]:
        yield (
            instrument.adapter_screw,
            Pose(*face.apply((-instrument.flange.thickness, hole.y, hole.z)), face.direction),
        )
    for hole in holes["dowel_hole"]:
        yield instrument.dowel, Pose(*face.apply((-DOWEL_LENGTH / 2, hole.y, hole.z)), face.direction)
    for hole in holes["jack_hole"]:
        head = face.apply((adapter.length + instrument.line.jack.flange_thickness, hole.y, hole.z))
        yield instrument.jack_screw, Pose(*head, "-x" if face.direction == "+x" else "+x")


def _supports(instrument: Instrument, supports: Supports) -> Placed:
    base, layout, inset = supports.base, supports.layout, instrument.flange.thickness / 2
    for start in _section_starts(instrument):
        corner = Pose(start + END_CLEARANCE, -base.flange_row, layout.floor - base.thickness)
        yield base, corner
        for position in layout.stand_positions:
            yield supports.stand, Pose(start + position - supports.stand.thickness / 2)
        under_head = corner.z + base.screw_hole.counterbore_depth
        for hole in base.drillings()["screw_hole"]:
            yield supports.screw, Pose(corner.x + hole.x, corner.y + hole.y, under_head, "+z")
        for foot in (start + inset, start + instrument.tube.length - inset):
            yield supports.screw, Pose(foot, 0, under_head, "+z")
            yield supports.shim, Pose(foot, 0, layout.floor)


def _guide(instrument: Instrument, supports: Supports, carriage: Carriage) -> Placed:
    layout, under_head = supports.layout, supports.layout.rail_top - carriage.rail.screw_hole.counterbore_depth
    for start in _section_starts(instrument):
        yield carriage.rail, Pose(start, RAIL_EDGE, layout.rail_bottom)
        for position in layout.stand_positions:
            yield supports.screw, Pose(start + position, layout.post, under_head, "-z")
    yield carriage.scale, Pose(0, layout.scale_edge, layout.rail_top)


def _carriage(instrument: Instrument, carriage: Carriage) -> Placed:
    x, top, shoe = carriage_position(instrument), carriage.top, carriage.shoe
    holder_x, spring_seat = x + shoe.holder_x, top - shoe.ledge_drop - shoe.spring_hole.depth
    yield shoe, Pose(x, 0, top)
    yield carriage.pointer, Pose(x, 0, top)
    yield carriage.holder, Pose(holder_x, 0, carriage.holder_top, "-z")
    yield carriage.probe, Pose(x, 0, instrument.line.bore / 2 - instrument.line.probe_depth, "+z")
    yield carriage.jack, Pose(x, 0, carriage.holder_top, "+z")
    yield carriage.spring, Pose(x, shoe.spring_offset, spring_seat, "+z")
    yield carriage.plunger, Pose(x, shoe.spring_offset, top - shoe.ledge_drop + LEDGE_GAP, "-z")
    for hole in shoe.drillings()["screw_hole"]:
        yield carriage.screw, Pose(x + hole.x, hole.y, top + carriage.pointer.thickness, "-z")
    lock_head = -HOLDER_DIAMETER / 2 - carriage.screw.bounds.high[0]
    yield carriage.screw, Pose(holder_x, lock_head, top - shoe.lock_drop, "+y")
    yield carriage.clip, Pose(holder_x, shoe.back, top - shoe.clip_drop)
    yield carriage.clip_screw, Pose(holder_x, shoe.back - CLIP_TAB, top - shoe.clip_drop, "+y")
