"""The drawing of the end adapter."""

import math

from coaxcad.geometry.views import END, FRONT, START
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.adapter import Adapter
from coaxcad.sheets.parts.draft import Content, Draft


def draw(adapter: Adapter, instrument: Instrument) -> Content:
    d, length, top, side = Draft(adapter), adapter.length, adapter.height / 2, adapter.width / 2
    mouth, throat, seat = adapter.mouth / 2, adapter.throat / 2, length - adapter.recess_depth
    y, z, jack, recess = (
        adapter.pitch_across / 2,
        adapter.pitch_up / 2,
        adapter.jack_pitch / 2,
        adapter.recess_diameter / 2,
    )
    boss = (
        [
            d.diameter("recess_diameter", length, "right"),
            d.along("recess_depth", (seat, recess), (length, top), "above"),
        ]
        if recess
        else []
    )
    section = d.section(
        FRONT,
        "B",
        d.along("anchor_position", (0, top), (adapter.anchor_position, top), "above"),
        d.along("cone_start", (0, top), (adapter.cone_start, mouth), "below"),
        d.along("cone_end", (0, top), (adapter.cone_end, throat), "below"),
        d.along("length", (0, top), (length, top), "below"),
        d.diameter("mouth", 0, "left", datum="A"),
        d.diameter("throat", seat, "right"),
        *boss,
        d.holes("anchor_hole", FRONT, "ONE WALL"),
        d.face([(0, 0, sign * (mouth + top) / 2) for sign in (1, -1)], "left", "joint face"),
        marked_on=1,
    )
    jack_face = d.view(
        END,
        d.width("jack_pitch", length, -jack, "below"),
        d.size("jack_pitch", (length, -jack, -jack), (length, -jack, jack), "left"),
        d.width("width", length, -top, "below"),
        d.size("height", (length, -side, -top), (length, -side, top), "left"),
        d.holes("jack_hole", END),
    )
    joint_face = d.view(
        START,
        d.width("pitch_across", 0, -z, "below", exact=True),
        d.size("pitch_up", (0, -y, -z), (0, -y, z), "right", exact=True),
        d.holes("screw_hole", START, control="screw holes"),
        d.holes("dowel_hole", START, control="dowel holes"),
    )
    sizes = instrument.line.jack
    slope = math.degrees(math.atan2(abs(mouth - throat), adapter.cone_end - adapter.cone_start))
    notes = [
        f"Check the {instrument.line.connector} jack in hand first: holes at {number(sizes.hole_pitch)}, "
        + (f"boss Ø{number(sizes.boss_diameter)} × {number(sizes.boss_length)}" if recess else "no boss")
        + f", pin Ø{number(sizes.pin_diameter)} × {number(sizes.pin_length)}. If it differs, ask for new drawings.",
        f"Face and bore in one setting, the mouth to the tube's measured bore. The cone's half angle is {slope:.1f}°.",
        "Reverse it, true to datum A within 0.05, for the jack's face" + (" and recess." if recess else "."),
        "Inside and jack face Ra 1.6. The outside and the holes lie evenly about the bore.",
        "Before an end flange is soldered, centre it on this bore with a stepped plug, marked face inward. Ream "
        "the dowel holes through both, and number them as a pair.",
    ]
    return d.content([section, jack_face, joint_face], notes)
