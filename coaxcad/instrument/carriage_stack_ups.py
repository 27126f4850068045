"""The margins of the probe, the carriage and its guide."""

from collections.abc import Iterator

from coaxcad.instrument.carriage import Carriage
from coaxcad.instrument.instrument import Instrument, Supports
from coaxcad.instrument.stack_up import StackUp, Term, limit, off_middle, other, oversize, undersize, zone
from coaxcad.parts.bead import MEASURED_AT, growth

STOCK_THICKNESS = 0.25  # how far flat bar may be off; typical, unverified
ASSEMBLED_AT = sum(MEASURED_AT) / 2


def carriage_stack_ups(instrument: Instrument, supports: Supports, carriage: Carriage) -> Iterator[StackUp]:
    yield from _probe(instrument, supports, carriage)
    yield from _guide(instrument, supports, carriage)


def _wander(instrument: Instrument, supports: Supports, carriage: Carriage) -> tuple[Term, ...]:
    """How far the probe can lie from the slot's middle. It is centred at one place, so whole bands count."""
    tube, rail, pointer = instrument.tube, carriage.rail, carriage.pointer
    roll = tube.outside / 2 / (pointer.edge - pointer.rib_width / 2)  # at the slot, for each mm that the rib rises
    return (
        limit(carriage.probe, "off the slot's middle"),
        zone(tube, "slot"),
        limit(supports.stand, "post above top of tube", 2 * roll),
        limit(rail, "thickness variation", roll),
        limit(rail, "hump or dip between posts", roll),
        limit(tube, "bow", roll / 4),  # between two stands, a quarter of the whole
        limit(tube, "spring when slit", 0.5),
    )


def _probe(instrument: Instrument, supports: Supports, carriage: Carriage) -> Iterator[StackUp]:
    line, bead, probe, shoe = instrument.line, instrument.bead, carriage.probe, carriage.shoe
    wander = _wander(instrument, supports, carriage)
    yield StackUp(
        "probe-slot",
        "The gap between the probe and the slot's edge",
        (instrument.tube.slot_width - probe.shield) / 2,
        (undersize(instrument.tube, "slot_width", 0.5), *wander),
        "Use a wider slot.width.",
    )
    yield StackUp(
        "probe-notch",
        "The gap between the probe and the side of a bead's notch",
        (bead.notch_width - probe.shield) / 2,
        (undersize(bead, "notch_width", 0.5), limit(bead, "notch off the slot"), *wander),
        "Use a wider slot.width, a larger tube, or undercut beads.",
    )
    yield StackUp(
        "probe-floor",
        "The gap between the probe's tip and the floor of a bead's notch",
        line.bore / 2 - line.probe_depth - bead.floor,
        (
            other("the probe's reach", probe.limits()["reach into the bore"].tolerance.upper),
            oversize(bead, "under_notch"),
            limit(instrument.tube, "spring when slit"),
            limit(instrument.tube, "track step at a joint"),
            other(
                "the bead's expansion", growth(line.dielectric, line.outer_metal, bead.under_notch, line.temperatures)
            ),
        ),
        "Use a smaller probe.depth.",
    )
    assert shoe.probe_hole.fit
    roll = instrument.tube.outside / 2 / carriage.pointer.edge
    yield StackUp(
        "probe-adjustment",
        "The reach of the holder's eccentric, to centre the probe",
        carriage.holder.eccentricity,
        (
            undersize(carriage.holder, "eccentricity"),
            zone(shoe, "holder's hole", 0.5),
            zone(shoe, "vee", 0.5),
            zone(instrument.tube, "slot", 0.5),
            limit(probe, "off its hole's line"),
            Term(
                shoe.id, "probe_hole", (shoe.probe_hole.fit.band + carriage.holder.tolerance("shank_diameter").band) / 2
            ),
            limit(shoe, "top face to far side of tube", roll),
            limit(supports.stand, "post above top of tube", roll),
            other("the rail's stock thickness", STOCK_THICKNESS * roll),
        ),
        "Use a wider slot.width, or bend the probe to the slot's middle.",
    )


def _guide(instrument: Instrument, supports: Supports, carriage: Carriage) -> Iterator[StackUp]:
    line, rail, shoe, stand = instrument.line, carriage.rail, carriage.shoe, supports.stand
    yield StackUp(
        "carriage-guide",
        "The lead-in of pointer and plunger, over a step between two rails",
        min(carriage.pointer.chamfer, carriage.plunger.chamfer),
        (
            undersize(carriage.pointer, "chamfer"),
            limit(rail, "step at a joint"),
            limit(rail, "thickness variation"),
            limit(instrument.tube, "track step at a joint"),
        ),
        "Shim the lower rail on its post.",
    )
    yield StackUp(
        "carriage-ledge",
        "The gap between the shoe's ledge and the rail",
        shoe.ledge_drop - carriage.pointer.rib_height - rail.thickness,
        (
            undersize(shoe, "ledge_drop"),
            oversize(carriage.pointer, "rib_height"),
            limit(shoe, "top face to far side of tube"),
            limit(stand, "post above top of tube"),
            limit(rail, "hump or dip between posts"),
            other("the rail's stock thickness", STOCK_THICKNESS),
        ),
        "Skim the shoe's ledge.",
    )
    flange = instrument.flange
    yield StackUp(
        "carriage-flange",
        "The gap between the shoe and the floor of a flange's opening",
        carriage.top - shoe.height - (flange.top - flange.gap_depth),
        (
            oversize(shoe, "height"),
            limit(shoe, "top face to far side of tube"),
            Term(flange.id, "gap floor above the axis", flange.limits()["gap floor above the axis"].tolerance.upper),
            oversize(flange, "bore", 0.5),
            limit(instrument.tube, "spring when slit", 0.6),
        ),
        "Skim the shoe's underside.",
    )
    warming = max(0, line.temperatures[1] - ASSEMBLED_AT)
    yield StackUp(
        "rail-length",
        "How far a rail falls short of its section, so that only the tubes butt",
        -rail.tolerance("length").middle,
        (
            off_middle(rail, "length"),
            other(
                "expansion of the rail",
                max(0, rail.material.expansion - line.outer_metal.expansion) * warming * rail.length,
            ),
        ),
        "Use more line.sections, or shorten the rails.",
    )
    assert supports.screw.shank
    yield StackUp(
        "rail-holes",
        "The play along the line, of a stand on the base and the rail on its post",
        (supports.base.screw_hole.diameter + rail.screw_hole.diameter) / 2 - supports.screw.shank.diameter,
        (off_middle(rail, "hole_pitch"), off_middle(stand, "thickness", 2)),
        "Open the rail's holes with the next drill.",
    )
