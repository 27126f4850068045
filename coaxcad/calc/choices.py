"""Working out the keys that the user left to us, and saying why."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from coaxcad.calc.cross_section import effective_impedance, groove_diameter, hinge, rod_of, tube_of
from coaxcad.calc.faults import cross_section_faults, lengthwise_faults
from coaxcad.catalog.connectors import JACKS
from coaxcad.catalog.stock import Rod, Stock, Tube
from coaxcad.design.schema import KEYS, MAX_BEADS, Design
from coaxcad.design.stocklist import design_stock
from coaxcad.errors import UnbuildableError
from coaxcad.numerals import number, round_up
from coaxcad.parts.common.refusal import refuse
from coaxcad.parts.common.supports import STAND_INSET
from coaxcad.parts.shoe import shoe_length
from coaxcad.physics import coax, spacing

MARGIN = 1.2  # how far above f_max a resonance or a higher mode must lie
MOST_CANDIDATES = 40
HANDY_BORE = 20.0
LONGEST_RAIL_SPAN = 600.0
_STOCK_NAME = re.compile(r"(Slotted line, )([0-9]{1,3}(?:\.[0-9]+)?)( m(?:, [0-9]+ ohm)?)")


@dataclass(frozen=True)
class Choices:
    design: Design  # with a value for every key
    reasons: dict[str, str]  # for the choices that a user would ask about


class _Chooser:
    def __init__(self, design: Design) -> None:
        self.design, self.reasons = design, dict[str, str]()

    def choose(self, key: str, value: Any, reason: str = "") -> None:
        if self.design.is_auto(key):
            try:
                self.design = self.design.with_values({key: KEYS[key].rule.read(value)})
            except ValueError:
                refuse({key: "auto"}, f"it comes to {value:g}, outside {KEYS[key].rule}. Give it a value.")
            if reason:
                self.reasons[key] = reason


def candidates(design: Design) -> Iterator[Choices | UnbuildableError]:
    """Best first. Where the stock is ours to choose, each likely pair gives one; or the reason why it gives none."""
    design, reasons = with_defaults(design)
    if any(map(design.is_auto, ("outer.bore", "outer.wall", "inner.diameter"))):
        pairs = _likely_pairs(design)[:MOST_CANDIDATES]
    else:
        pairs = [(Tube(design.outer.bore, design.outer.wall, "copper", ""), Rod(design.inner.diameter, "copper", ""))]
    for tube, rod in pairs:
        try:
            with_stock = _with_pair(design, tube, rod)
            complete = _fill(with_stock.design)
        except UnbuildableError as refusal:
            yield refusal
        else:
            _mend_name(complete)
            yield Choices(complete.design, reasons | with_stock.reasons | complete.reasons)


def with_defaults(design: Design) -> tuple[Design, dict[str, str]]:
    """The auto keys that depend on neither tube nor rod."""
    chooser, jack = _Chooser(design), JACKS[design.ends.connector]
    chooser.choose("line.f_max", min(3 * design.line.f_min, 40_000), "three times f_min")
    narrowest = design.shop.narrowest_cutter
    chooser.choose("slot.width", max(2.3, narrowest), "the shop's narrowest cutter" if narrowest > 2.3 else "")
    chooser.choose("carriage.enabled", design.stands.enabled)
    if isinstance(design.beads.spacing, tuple):
        chooser.choose("beads.count", len(design.beads.spacing))
    typical = {key: getattr(jack, key[5:]) for key in KEYS if key.startswith("ends.") and design.is_auto(key)}
    return chooser.design.with_values(typical), chooser.reasons


def rank_pairs(design: Design, stock: Stock, keep: int) -> Iterator[tuple[float, Tube, Rod]]:
    """The `keep` pairs nearest the target in air, each with the impedance of the finished line."""

    def miss(pair: tuple[Tube, Rod]) -> float:
        return abs(coax.impedance(pair[0].bore, pair[1].diameter) * 0.995 - design.line.impedance)

    for tube, rod in sorted(((tube, rod) for tube in stock.tubes for rod in stock.rods), key=miss)[:keep]:
        try:
            trial = _fill(_with_pair(design, tube, rod).design, plain=True).design
            yield effective_impedance(trial), tube, rod
        except UnbuildableError:
            yield math.inf, tube, rod


def _with_pair(design: Design, tube: Tube, rod: Rod) -> _Chooser:
    chooser = _Chooser(design)
    near = f"the handiest stock pair that comes near {number(design.line.impedance)} Ω"
    chooser.choose("outer.bore", tube.bore, f"{tube.source} tube; {near}")
    chooser.choose("outer.wall", tube.wall, f"{tube.source} tube")
    chooser.choose("outer.material", tube.material)
    chooser.choose("inner.diameter", rod.diameter, f"{rod.source}; {near}")
    chooser.choose("inner.material", rod.material)
    return chooser


def _likely_pairs(design: Design) -> list[tuple[Tube, Rod]]:
    """Best first: free of higher modes; then within 1 % of the target; then stiff, and of a handy size."""
    stock, outer, inner = design_stock(design), design.outer, design.inner
    tubes = [t for t in stock.tubes if t.material == outer.material and not design.is_auto("outer.material")]
    rods = [r for r in stock.rods if r.material == inner.material and not design.is_auto("inner.material")]
    tubes, rods = tubes or list(stock.tubes), rods or list(stock.rods)
    if not design.is_auto("outer.bore"):
        nearest = min(tubes, key=lambda tube: abs(tube.bore - outer.bore), default=Tube(0, 1.6, "", ""))
        tubes = [Tube(outer.bore, nearest.wall, outer.material, f"as the nearest {nearest.source}")]
    elif not design.is_auto("outer.wall"):
        tubes = [tube for tube in tubes if abs(tube.wall - outer.wall) < 0.05]
        if not tubes:
            refuse({"outer.wall": outer.wall}, 'no stock tube has this wall. Give outer.bore too, or use "auto".')
    if not design.is_auto("inner.diameter"):
        rods = [Rod(inner.diameter, inner.material, "")]

    in_bead = 1 / math.sqrt(design.known_dielectrics()[design.beads.material].permittivity)

    def merit(entry: tuple[float, Tube, Rod]) -> tuple[bool, bool, float, float]:
        impedance, tube, rod = entry
        overmoded = coax.half_wavelength(MARGIN * design.line.f_max, in_bead) < math.pi * (tube.bore + rod.diameter) / 4
        miss = abs(impedance / design.line.impedance - 1)
        awkwardness = abs(math.log(tube.bore / HANDY_BORE)) + max(0, 1.2 - tube.wall)
        return impedance == math.inf, overmoded, max(miss, 0.009), awkwardness

    ranked = sorted(rank_pairs(design, Stock(tuple(tubes), tuple(rods)), 50), key=merit)
    return [(tube, rod) for _, tube, rod in ranked]


def _mend_name(chooser: _Chooser) -> None:
    """The default name states a length, which would otherwise be wrong in every title block of another line."""
    metres, stock = chooser.design.line.length / 1000, _STOCK_NAME.fullmatch(chooser.design.project.name)
    if stock and abs(float(stock[2]) / metres - 1) > 0.005:
        chooser.design = chooser.design.with_values({"project.name": f"{stock[1]}{number(round(metres, 3))}{stock[3]}"})
        chooser.reasons["project.name"] = "a template's name follows the line's length"


def _fill(design: Design, *, plain: bool = False) -> _Chooser:
    """The auto keys that follow from the tube and the rod. `plain` spares the search for a groove."""
    chooser, outer, f_min = _Chooser(design), design.outer, design.line.f_min
    chooser.choose("outer.material", "copper")
    chooser.choose("inner.material", "copper")
    chooser.choose("outer.bore_tolerance", round(0.2 * outer.wall, 3))

    needed = max(150, coax.half_wavelength(f_min) + shoe_length(outer.bore + 2 * outer.wall))
    longest = design.shop.longest_piece
    count = math.ceil((needed if design.is_auto("line.length") else design.line.length) / longest - 1e-9)
    chooser.choose("line.sections", count, f"the fewest that are no longer than {number(longest)} mm")
    count = chooser.design.line.sections
    section = max(110, min(round_up(needed / count, 10), max(longest, round_up(needed / count))))
    reason = f"half a wavelength at {number(f_min)} MHz and the carriage, in round sections"
    chooser.choose("line.length", section * count, reason)
    length = chooser.design.line.length
    chooser.choose("inner.pieces", math.ceil(length / (design.stock.length - 8)))

    if faults := cross_section_faults(design):
        chooser.choose("beads.count", 2)
        raise UnbuildableError(*faults, *lengthwise_faults(chooser.design))
    sag = 0.01 / coax.field_change(outer.bore, design.inner.diameter, 1)
    chooser.choose("limits.rod_sag", max(0.001, round(sag, 3)))
    if design.is_auto("beads.count"):
        chooser.choose("beads.count", *_bead_count(chooser.design, 0 if plain else groove_diameter(design)))
    span = min(LONGEST_RAIL_SPAN, tube_of(design).free_span(design.limits.tube_sag))
    stands = min(50, max(2, math.ceil((length / count - 2 * STAND_INSET) / span) + 1))
    reason = f"the tube sags less than {number(design.limits.tube_sag)} mm between them"
    chooser.choose("stands.per_section", stands, reason if design.stands.enabled else "")
    return chooser


def _bead_count(design: Design, groove: float) -> tuple[int, str]:
    length, rod, limit = design.line.length, rod_of(design), design.limits.rod_sag
    most = max(2, min(MAX_BEADS, int(length / (design.beads.thickness + 5))))
    # With its ends built in, a span sags a fifth as much as a free one; no fewer beads than that can do.
    count = min(most, max(2, int(length / rod.free_span(5 * limit))))
    while count < most and rod.sag((0, *spacing.even(length, count), length), hinge(design, groove)) > limit:
        count = min(most, count + 1 + count // 50)
    quiet = math.floor(1.02 * MARGIN * length / coax.half_wavelength(design.line.f_max)) + 1
    if design.beads.style == "plain" and count < quiet <= most:
        return quiet, "the fewest that put the first bead resonance well above f_max"
    return count, f"the fewest that keep the rod's sag within {number(limit)} mm"
