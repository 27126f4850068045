"""From a design with no auto key left to the sizes of its line, or to the reasons why there is none."""

from dataclasses import replace
from itertools import pairwise

from coaxcad.catalog.connectors import JACKS
from coaxcad.design.schema import Design
from coaxcad.errors import Problem, UnbuildableError
from coaxcad.numerals import number, round_down
from coaxcad.parts.bead import notch
from coaxcad.parts.line import Line
from coaxcad.parts.part import problem, refuse
from coaxcad.physics import coax, spacing
from coaxcad.physics.beams import Beam, rod_beam, tube_beam
from coaxcad.physics.groove import matched_groove

LEAST_WEB = 0.4  # of a bead, between its notch and the rod
LEAST_GAP = 1.0  # between two beads


def line_sizes(design: Design) -> Line:
    if problems := cross_section_faults(design) + _lengthwise_faults(design):
        raise UnbuildableError(*problems)
    groove = groove_diameter(design)
    jack = {name: value for name, value in design.ends if name != "connector"}
    return Line(
        length=design.line.length,
        sections=design.line.sections,
        bore=design.outer.bore,
        wall=design.outer.wall,
        rod=design.inner.diameter,
        slot=design.slot.width,
        outer_metal=design.known_metals()[design.outer.material],
        inner_metal=design.known_metals()[design.inner.material],
        dielectric=design.known_dielectrics()[design.beads.material],
        bead_thickness=design.beads.thickness,
        bead_positions=_bead_positions(design, groove),
        groove=groove,
        rod_pieces=design.inner.pieces,
        probe_depth=design.probe.depth,
        connector=design.ends.connector,
        jack=replace(JACKS[design.ends.connector], **jack),
        stands_per_section=design.stands.per_section if design.stands.enabled else 0,
        carriage=design.carriage.enabled,
    )


def rod_of(design: Design) -> Beam:
    return rod_beam(design.inner.diameter, design.known_metals()[design.inner.material])


def tube_of(design: Design) -> Beam:
    """With the rod's weight on it."""
    outer = design.outer
    tube = tube_beam(outer.bore, outer.wall, design.slot.width, design.known_metals()[outer.material])
    return tube.carrying(rod_of(design))


def hinge(design: Design, groove: float) -> float:
    """The extra length of rod that bends as much as the groove under one bead."""
    return design.beads.thickness * ((design.inner.diameter / groove) ** 4 - 1) if groove else 0


def bead_permittivity(design: Design, groove: float = 0) -> float:
    """Less what the notch takes away."""
    bore, rod = design.outer.bore, design.inner.diameter
    share = coax.notch_share(bore, groove or rod, *notch(bore, rod, design.slot.width, design.probe.depth))
    return 1 + (design.known_dielectrics()[design.beads.material].permittivity - 1) * (1 - share)


def groove_diameter(design: Design) -> float:
    if design.beads.style == "plain":
        return 0
    bore, groove = design.outer.bore, 0.0
    rise = coax.slot_rise(bore, design.slot.width)
    for _ in range(2):  # the notch's share of the field depends a little on the groove
        permittivity = bead_permittivity(design, groove)
        matched = matched_groove(bore, design.inner.diameter, design.beads.thickness, permittivity, rise)
        if matched is None:
            refuse(
                _values(design, "beads.style", "beads.material", "beads.thickness"),
                "no groove matches such a bead. Use plain beads, thicker ones, or another dielectric.",
            )
        groove = round(matched, 2)
    return groove


def cross_section_faults(design: Design) -> list[Problem]:
    bore, rod, slot, depth = design.outer.bore, design.inner.diameter, design.slot.width, design.probe.depth
    gap, problems = (bore - rod) / 2, []

    def fault(message: str, *keys: str) -> None:
        problems.append(problem(_values(design, *keys), message))

    if slot > bore / 2:
        message = f"the slot is wider than the tube allows. Use at most half the bore, {number(bore / 2)} mm."
        fault(message, "slot.width", "outer.bore")
    if gap < 0.8:
        message = "the rod does not fit in the bore with room for a probe. For 50 Ω the bore is 2.3 times the rod"
        fault(f"{message}; `coaxcad suggest` lists stock pairs.", "inner.diameter", "outer.bore")
    elif depth > gap - LEAST_WEB - 0.3:
        deepest = number(round_down(gap - LEAST_WEB - 0.3, 0.1))
        message = f"the probe would touch the rod or cut through the beads. Use a depth of {deepest} mm or less."
        fault(message, "probe.depth", "outer.bore", "inner.diameter")
    elif not problems and notch(bore, rod, slot, depth)[1] - rod / 2 < LEAST_WEB - 1e-9:
        message = "the beads' notch would reach the rod. Use a narrower slot or a shallower probe."
        fault(message, "slot.width", "probe.depth", "inner.diameter")
    if design.outer.wall < 0.02 * bore:
        message = f"so thin a tube cannot be slit. Use a wall of {number(0.02 * bore)} mm or more."
        fault(message, "outer.wall", "outer.bore")
    return problems


def _lengthwise_faults(design: Design) -> list[Problem]:
    beads, length, problems = design.beads, design.line.length, []

    def fault(message: str, *keys: str) -> None:
        problems.append(problem(_values(design, *keys), message))

    room = beads.thickness + LEAST_GAP
    if isinstance(beads.spacing, tuple):
        if len(beads.spacing) != beads.count:
            message = f'beads.spacing lists {len(beads.spacing)} positions. Set beads.count = "auto", or match them.'
            fault(message, "beads.count")
        gaps = [b - a for a, b in pairwise((-beads.spacing[0], *beads.spacing, 2 * length - beads.spacing[-1]))]
        if min(gaps) < room:
            where = number(beads.spacing[min(gaps.index(min(gaps)), len(beads.spacing) - 1)])
            message = f"the bead at {where} overlaps its neighbour or lies outside the line. Move it."
            fault(message, "beads.spacing", "beads.thickness", "line.length")
    elif length / beads.count < room:
        message = f"the beads would overlap. At most {int(length / room)} fit: use fewer or thinner ones."
        fault(message, "beads.count", "beads.thickness", "line.length")
    if design.line.f_max < design.line.f_min:
        fault("the band ends below its start. Raise f_max.", "line.f_max", "line.f_min")
    if design.carriage.enabled and not design.stands.enabled:
        message = "the stands carry the carriage's guide. Switch both off, or both on."
        fault(message, "carriage.enabled", "stands.enabled")
    return problems


def _bead_positions(design: Design, groove: float) -> tuple[float, ...]:
    beads, length = design.beads, design.line.length
    if isinstance(beads.spacing, tuple):
        return beads.spacing
    if beads.spacing == "even":
        return spacing.even(length, beads.count)
    least = beads.thickness + (48 if groove else 2 * LEAST_GAP)  # a jointed rod's pieces need room for studs
    bending = rod_of(design), hinge(design, groove), design.limits.rod_sag
    return spacing.staggered(length, beads.count, design.line.f_max, least, *bending)


def _values(design: Design, *keys: str) -> dict[str, float | str]:
    def shown(value: object) -> float | str:
        if isinstance(value, tuple):
            return "[...]"
        return value if isinstance(value, float) else str(value).lower()

    return {key: shown(design.value(key)) for key in keys}
