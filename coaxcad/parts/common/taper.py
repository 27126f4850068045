"""The transition from the line to the jack, which the adapter and the rod's tip share."""

import math
from dataclasses import dataclass

from coaxcad.catalog.fasteners import THREADS, Thread
from coaxcad.numerals import number, round_down, round_up
from coaxcad.parts.common.line import Line
from coaxcad.parts.common.refusal import refuse
from coaxcad.parts.hardware import screw_length

LAND = 8.0  # the line's own cross-section goes on this far, and holds the anchor pin
END_GAP = 1.0  # between the tip and the jack; it takes up errors of length and expansion
STEEPEST = math.tan(math.radians(15))


@dataclass(frozen=True)
class Taper:
    """A land, a cone and a throat. Bore and rod keep one ratio, so the impedance stays the line's."""

    cone_length: float
    throat_length: float
    tip_cone_start: float  # from the rod's face
    tip_cone_end: float
    end_gap: float
    throat: float
    nose: float
    anchor: float  # the anchor pin's diameter
    jack_thread: Thread
    jack_screw_length: float
    jack_thread_depth: float

    @property
    def length(self) -> float:
        return LAND + self.cone_length + self.throat_length


def taper(line: Line) -> Taper:
    jack = line.jack
    thread = [t for t in THREADS.values() if t.diameter <= jack.hole_diameter - 0.09][-1]
    screw = screw_length(jack.flange_thickness + 1.5 * thread.diameter)
    thread_depth = round_up(screw - jack.flange_thickness + 0.5)
    widest = round_down(min(jack.hole_pitch * math.sqrt(2) - thread.diameter - 1.6, jack.flange - 2), 0.1)

    # A cone too slight to see could be neither drawn nor turned, so each gets a least size.
    nose = round_up(jack.pin_diameter + 1, 0.1)
    if abs(nose - line.rod) < 0.2:
        nose = round_up(line.rod + 0.2, 0.1)
    throat = min(round(nose * line.bore / line.rod, 1), widest)
    if abs(throat - line.bore) < 0.1:
        throat = round_down(line.bore - 0.1, 0.1)

    boss = jack.boss_diameter if jack.boss_length else 0
    pattern: dict[str, float | str] = {"ends.hole_pitch": jack.hole_pitch}
    if not thread.head_diameter + 1 <= jack.hole_pitch <= jack.flange - jack.hole_diameter - 0.5:
        refuse(
            {**pattern, "ends.hole_diameter": jack.hole_diameter, "ends.flange": jack.flange},
            "these holes do not fit in the jack's flange, with room for their screws. Measure the jack again.",
        )
    if boss > widest or (jack.boss_length and boss < jack.pin_diameter + 1):
        refuse(
            {**pattern, "ends.boss_diameter": boss, "ends.pin_diameter": jack.pin_diameter},
            f"the boss must be wider than the pin and at most {number(widest)} mm. Measure the jack again.",
        )
    if min(throat, line.bore) < nose + 0.6:
        refuse(
            {"ends.connector": line.connector, "ends.pin_diameter": jack.pin_diameter, "outer.bore": line.bore},
            "the socket for this pin leaves no gap in the adapter. Choose another jack, or a larger tube.",
        )
    cone_length = max(8.0, round_up(abs(line.bore - throat) / 2 / STEEPEST))
    return Taper(
        cone_length=cone_length,
        tip_cone_start=LAND,
        tip_cone_end=LAND + cone_length,
        end_gap=END_GAP,
        throat_length=round_up(max(jack.pin_length + 3, thread_depth + 4 - jack.boss_length)),
        throat=throat,
        nose=nose,
        anchor=1.0 if line.rod < 4 else 1.5 if line.rod < 6 else 2.0 if line.rod < 14 else 3.0,
        jack_thread=thread,
        jack_screw_length=screw,
        jack_thread_depth=thread_depth,
    )
