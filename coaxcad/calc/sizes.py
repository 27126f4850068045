"""From a design's choices to the sizes of its line and of its parts, or to the reasons why there are none."""

from dataclasses import dataclass, replace

from coaxcad.calc.choices import candidates
from coaxcad.calc.cross_section import groove_diameter, hinge, key_values, notch, rod_of
from coaxcad.calc.faults import LEAST_GAP, cross_section_faults, lengthwise_faults
from coaxcad.catalog.connectors import CABLES, JACKS, Cable
from coaxcad.design.schema import Design
from coaxcad.errors import UnbuildableError
from coaxcad.instrument.instrument import Instrument, size_instrument
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.refusal import refuse
from coaxcad.physics import spacing


@dataclass(frozen=True)
class Sized:
    design: Design  # with a value for every key
    instrument: Instrument
    reasons: dict[str, str]  # for the choices that a user would ask about


def size_design(design: Design) -> Sized:
    """The best choices for which every part can be given a size."""
    refusals = []
    for candidate in candidates(design):
        try:
            if isinstance(candidate, UnbuildableError):
                raise candidate
            return Sized(candidate.design, size_instrument(line_sizes(candidate.design)), candidate.reasons)
        except UnbuildableError as refusal:
            refusals.append(refusal)
    raise refusals[0] if refusals else UnbuildableError("The stock holds no tube or no rod. Add to stock.catalogues.")


def line_sizes(design: Design) -> Line:
    if problems := cross_section_faults(design) + lengthwise_faults(design):
        raise UnbuildableError(*problems)
    groove = groove_diameter(design)
    jack = {name: value for name, value in design.ends if name != "connector"}
    notch_width, notch_floor = notch(design.outer.bore, design.inner.diameter, design.slot.width, design.probe.depth)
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
        notch_width=notch_width,
        notch_floor=notch_floor,
        cable=_cable(design),
        temperatures=(20, 40),
        connector=design.ends.connector,
        jack=replace(JACKS[design.ends.connector], **jack),
        stands_per_section=design.stands.per_section if design.stands.enabled else 0,
        carriage=design.carriage.enabled,
    )


def _cable(design: Design) -> Cable:
    fitting = [cable for cable in CABLES if cable.shield <= 0.6 * design.slot.width]
    if design.carriage.enabled and not fitting:
        refuse(
            key_values(design, "slot.width"),
            "the thinnest probe would touch the slot's edges. Use 1 mm or more, or set carriage.enabled = false.",
        )
    return fitting[-1] if fitting else CABLES[0]


def _bead_positions(design: Design, groove: float) -> tuple[float, ...]:
    beads, length = design.beads, design.line.length
    if isinstance(beads.spacing, tuple):
        return beads.spacing
    if beads.spacing == "even":
        return spacing.even(length, beads.count)
    least = beads.thickness + (48 if groove else 2 * LEAST_GAP)  # a jointed rod's pieces need room for studs
    bending = rod_of(design), hinge(design, groove), design.limits.rod_sag
    return spacing.staggered(length, beads.count, design.line.f_max, least, *bending)
