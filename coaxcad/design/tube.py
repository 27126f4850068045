"""A tube's bore, wall and outside diameter: any two give the third."""

from collections.abc import Collection, Mapping

BORE, WALL, OUTSIDE = TUBE_KEYS = ("outer.bore", "outer.wall", "outer.outside_diameter")
AGREEMENT = 0.05  # mm: what rounding three sizes can leave between them


def third_size(given: Mapping[str, float]) -> tuple[str, float]:
    """The key and the value of the size that these two leave."""
    if OUTSIDE not in given:
        return OUTSIDE, round(given[BORE] + 2 * given[WALL], 6)
    if BORE not in given:
        return BORE, round(given[OUTSIDE] - 2 * given[WALL], 6)
    return WALL, round((given[OUTSIDE] - given[BORE]) / 2, 6)


def agree(bore: float, wall: float, outside: float) -> bool:
    return abs(bore + 2 * wall - outside) <= AGREEMENT + 1e-9


def displaced(given: Collection[str], changed: Collection[str]) -> list[str]:
    """Of three sizes, the one that gives way to those just changed. The wall is the last to go."""
    if len(given) < 3:
        return []
    return [next((name for name in (OUTSIDE, BORE, WALL) if name not in changed), OUTSIDE)]
