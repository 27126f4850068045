"""The drawing of the rod tip."""

import math

from coaxcad.geometry.views import FRONT, TOP
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.rod import run_out
from coaxcad.parts.tip import Tip
from coaxcad.sheets.parts.draft import Content, Draft


def draw(tip: Tip, instrument: Instrument) -> Content:
    d, r, nose, length = Draft(tip), tip.diameter / 2, tip.nose / 2, tip.length
    thread, slit, root = d.external_thread("thread"), tip.slit_width / 2, length - tip.slit_depth
    plan = d.view(
        TOP,
        d.along("seat_length", (-tip.seat_length, tip.seat_diameter / 2), (0, r), "below"),
        d.along("stud_length", (-tip.stud_length, tip.thread.diameter / 2), (0, r), "below"),
        d.along("anchor_position", (0, r), (tip.anchor_position, 0), "below"),
        d.along("cone_start", (0, r), (tip.cone_start, r), "below"),
        d.along("cone_end", (0, r), (tip.cone_end, nose), "below"),
        d.along("length", (0, r), (length, tip.socket.diameter / 2), "below"),
        d.diameter("seat_diameter", -tip.seat_length, "left"),
        d.diameter("diameter", 0, "left"),
        thread,
        d.holes("anchor_hole", TOP),
    )
    shoulder = [(0, 0, sign * (r + tip.seat_diameter / 2) / 2) for sign in (1, -1)]
    section = d.section(FRONT, "B", d.face(shoulder, "left"))
    depth = tip.socket.reach
    socket = d.section(
        FRONT,
        "C",
        d.size("slit_depth", (root, 0, -slit), (length, 0, -nose), "below"),
        d.size("slit_width", (length, 0, -slit), (length, 0, slit), "right"),
        d.diameter("nose", length, "right"),
        d.holes("socket", FRONT),
        window=((length - depth / 2, 0, 0), math.hypot(depth / 2, nose) + 0.4),
        marked_on=1,
        free=True,
        share=0.26,
    )
    slope = math.degrees(math.atan2(abs(r - nose), tip.cone_end - tip.cone_start))
    notes = [
        f"Turn the thread, the seat and the shoulder in one setting. The cone's half angle is {slope:.1f}°.",
        f"The thread may stop up to {number(run_out(tip.thread))} short of the seat.",
        "Drill the socket to the pin of the jack in hand, with a 0.2 lead-in. Saw the slit square to the cross "
        "hole, then close it a little, until it grips the pin.",
    ]
    return d.content([plan, section, socket], notes)
