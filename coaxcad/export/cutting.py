"""What raw stock to buy, and how to saw it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from coaxcad.catalog.materials import Material
from coaxcad.instrument.placement import Item
from coaxcad.parts.common.blanks import Blank
from coaxcad.parts.part import Part


@dataclass(frozen=True)
class Bar:
    """One length of stock, and the blanks that come out of it."""

    pieces: list[Part]
    used: float


@dataclass(frozen=True)
class RawStock:
    material: Material
    blank: Blank  # any one of those that share this section
    bars: list[Bar]

    @property
    def length(self) -> float:
        return sum(bar.used for bar in self.bars)

    @property
    def kilograms(self) -> float:
        return self.length * self.blank.area * self.material.density / 1e6


def raw_stock(items: Iterable[Item], stock_length: float, kerf: float) -> list[RawStock]:
    kinds: dict[tuple[Material, str], list[Part]] = defaultdict(list)
    for item in items:
        if item.part.made:
            kinds[item.part.material, item.part.blank().section] += [item.part] * item.quantity
    return [
        RawStock(material, pieces[0].blank(), _first_fit(pieces, stock_length, kerf))
        for (material, _), pieces in kinds.items()
    ]


def _first_fit(pieces: list[Part], stock_length: float, kerf: float) -> list[Bar]:
    """Longest first. Each piece takes a cut, except one that ends at the bar's end."""
    bars: list[Bar] = []
    for part in sorted(pieces, key=lambda part: -part.blank().length):
        blank = part.blank()
        index = next((i for i, bar in enumerate(bars) if bar.used + blank.length <= stock_length), len(bars))
        bar = bars[index] if index < len(bars) else Bar([], blank.grip)
        end = bar.used + blank.length
        bars[index : index + 1] = [Bar([*bar.pieces, part], max(end, min(end + kerf, stock_length)))]
    return bars
