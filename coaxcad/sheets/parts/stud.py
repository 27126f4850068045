"""The drawing of the rod stud."""

from coaxcad.geometry.views import FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.rod import run_out
from coaxcad.parts.stud import Stud
from coaxcad.sheets.parts.draft import Content, Draft


def draw(stud: Stud, instrument: Instrument) -> Content:
    d, end, thread = Draft(stud), stud.length / 2, stud.thread.diameter / 2
    shoulder, seat, collar = end - stud.thread_length, stud.seat_diameter / 2, stud.collar_diameter / 2
    annotations = [
        d.along("length", (-end, thread), (end, thread), "below"),
        d.along("thread_length", (-end, thread), (-shoulder, seat), "below", before="2× "),
        d.diameter("seat_diameter", -shoulder, "left"),
    ]
    if half := stud.collar_length / 2:
        annotations += [
            d.along("collar_length", (-half, collar), (half, collar), "above"),
            d.diameter("collar_diameter", half, "right"),
        ]
    side = d.view(FRONT, *annotations, d.external_thread("thread", "BOTH ENDS"))
    notes = [
        "The stud is the same from either end. Turn all its plain diameters in one setting.",
        f"Each thread may stop up to {number(run_out(stud.thread))} short of its shoulder. Chamfer its start.",
    ]
    return d.content([side], notes)
