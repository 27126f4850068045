"""Quick figures from a design's own keys, by which its auto keys are chosen and its line is sized."""

import math

from coaxcad.design.schema import Design
from coaxcad.numerals import round_up
from coaxcad.parts.common.refusal import refuse
from coaxcad.physics import coax
from coaxcad.physics.beams import Beam, rod_beam, tube_beam
from coaxcad.physics.groove import matched_groove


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
                key_values(design, "beads.style", "beads.material", "beads.thickness"),
                "no groove matches such a bead. Use plain beads, thicker ones, or another dielectric.",
            )
        groove = round(matched, 2)
    return groove


def slotted_impedance(design: Design) -> float:
    bore = design.outer.bore
    return coax.impedance(bore, design.inner.diameter) + coax.slot_rise(bore, design.slot.width)


def effective_impedance(design: Design) -> float:
    """With slot and beads, averaged; quick, for searches. Undercut beads are matched, so they change nothing."""
    if design.beads.style == "undercut":
        return slotted_impedance(design)
    filled = design.beads.count * design.beads.thickness / design.line.length
    return slotted_impedance(design) / math.sqrt(1 + (bead_permittivity(design) - 1) * filled)


def notch(bore: float, rod: float, slot: float, probe_depth: float) -> tuple[float, float]:
    """The notch's width, and its floor's height above the axis."""
    width = slot + 1
    clearance = min(1, max(0.3, 0.3 * ((bore - rod) / 2 - probe_depth)))
    rim_drop = (bore - math.sqrt(bore**2 - width**2)) / 2
    return width, bore / 2 - round_up(max(probe_depth + clearance, rim_drop + 0.3), 0.1)


def key_values(design: Design, *keys: str) -> dict[str, float | str]:
    def shown(value: object) -> float | str:
        if isinstance(value, tuple):
            return "[...]"
        return value if isinstance(value, float) else str(value).lower()

    return {key: shown(design.value(key)) for key in keys}
