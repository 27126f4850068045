from coaxcad.drafting.sheet import FRONT
from coaxcad.parts.kit import Kit
from coaxcad.parts.rod import RodPiece
from coaxcad.sheets.draft import Content, Draft, ends_of


def draw(rod: RodPiece, kit: Kit) -> Content:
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
        "Do not turn the outside. Choose a straight length, and hold it in a collet or soft jaws.",
        "Face, drill, counterbore and tap each end in one setting. Leave the outer edges sharp.",
    ]
    if rod == kit.rod[-1][0]:
        notes.append(
            "Finish the last end after the tubes are joined: the whole rod, without tips, is to match their "
            "measured length within 0.3. That takes precedence over the length given."
        )
    return d.content([section], notes, isometric=False)
