"""The margins of the stands and the base."""

import math
from collections.abc import Iterator

from coaxcad.instrument.instrument import Instrument, Supports
from coaxcad.instrument.stack_up import StackUp, limit, off_middle, oversize, undersize
from coaxcad.parts.common.supports import END_CLEARANCE


def support_stack_ups(instrument: Instrument, supports: Supports) -> Iterator[StackUp]:
    yield from _seats(instrument, supports)
    yield from _holes(instrument, supports)


def _seats(instrument: Instrument, supports: Supports) -> Iterator[StackUp]:
    tube, stand = instrument.tube, supports.stand
    contact = stand.axis_height - tube.outside / 2 / math.sqrt(2)
    yield StackUp(
        "tube-seat",
        "The flank of a stand's vee, above where the tube bears",
        stand.step_height - contact,
        (
            undersize(stand, "step_height"),
            limit(stand, "foot to top of tube"),
            limit(tube, "spring when slit", 0.5 / math.sqrt(2)),
            limit(tube, "outside, as supplied", 0.5 + 0.5 / math.sqrt(2)),
        ),
        "Use a larger outer.bore, or set stands.enabled = false.",
    )
    yield StackUp(
        "foot-gap",
        "The gap for the shim under a flange, so that the stands alone carry the tube",
        stand.axis_height - instrument.flange.axis_height,
        (
            limit(stand, "foot to top of tube"),
            oversize(instrument.flange, "axis_height"),
            oversize(instrument.flange, "bore", 0.5),
            limit(tube, "outside, as supplied", 0.5),
            limit(tube, "spring when slit", 0.5 * math.sqrt(2)),
        ),
        "Skim the flanges' feet.",
    )


def _holes(instrument: Instrument, supports: Supports) -> Iterator[StackUp]:
    tube, flange, stand, base = instrument.tube, instrument.flange, supports.stand, supports.base
    assert supports.screw.shank
    screw = supports.screw.shank.diameter
    inset = flange.thickness / 2 - END_CLEARANCE  # of a flange's screw, from the end of the base
    terms = (
        off_middle(tube, "length"),
        off_middle(flange, "thickness"),
        off_middle(base, "length"),
        off_middle(base, "hole_pitch"),
    )
    yield StackUp(
        "base-holes",
        "The travel of a flange's screw in the base's slot",
        min(inset - screw / 4, base.slot_length - inset),
        (*terms, off_middle(base, "slot_length")),
        "Lengthen the base's slots.",
    )
    play = (base.screw_hole.diameter - screw) / 2
    yield StackUp(
        "base-across",
        "The play across the line, of a stand on the base and a flange's screw in its slot",
        play + (base.slot_end.diameter - screw) / 2,
        (
            off_middle(base, "row"),
            off_middle(base, "flange_row"),
            off_middle(stand, "near_hole"),
            off_middle(stand, "axis_offset"),
            off_middle(flange, "width", 0.5),
            oversize(flange, "bore", 0.5),
        ),
        "Open the base's holes with the next drill.",
    )
