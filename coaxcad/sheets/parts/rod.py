"""The drawing of the inner conductor."""

from coaxcad.geometry.views import FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.rod import RodPiece
from coaxcad.sheets.parts.draft import Content, Draft, ends_of


def draw(rod: RodPiece, instrument: Instrument) -> Content:
    d, r, length = Draft(rod), rod.diameter / 2, rod.length
    rims = [(length, 0, sign * (r + rod.socket.counterbore / 2) / 2) for sign in (1, -1)]
    section = d.view(
        FRONT,
        d.along("length", (0, r), (length, r), "below"),
        d.diameter("diameter", 0, "left", datum="A"),
        d.holes("socket", FRONT, "ONE IN EACH END", control="counterbores"),
        d.face(rims, "right", remark="BOTH ENDS"),
        cut=0,
        keep=ends_of(length, rod.socket.reach + 0.6 * rod.diameter),
    )
    notes = [
        "Use straight drawn rod, hard or half hard. Do not turn the outside; hold it in a collet or soft jaws.",
        "Face, drill, counterbore and tap each end in one setting. Leave the outer edges sharp.",
    ]
    if rod == instrument.rod[-1][0]:
        which = "one end" if len(instrument.rod) == 1 else "one end of one piece"
        notes.append(
            f"Leave {which} as sawn until the tubes are joined. Then finish it so that the whole rod, without "
            "tips, matches their measured length within 0.3. That overrides the length given."
        )
    return d.content([section], notes, isometric=False)
