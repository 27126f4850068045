"""The drawing of the bead."""

from coaxcad.geometry.views import END, FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.bead import Bead
from coaxcad.sheets.parts.draft import Content, Draft


def draw(bead: Bead, instrument: Instrument) -> Content:
    d, r, t = Draft(bead), bead.outside / 2, bead.thickness
    face = d.view(
        END,
        d.width("notch_width", t, (r**2 - bead.notch_width**2 / 4) ** 0.5, "above"),
        d.width("bore", t, 0, "below", "Ø", datum="A"),
        d.width("outside", t, 0, "below", "Ø"),
    )
    section = d.section(
        FRONT,
        "B",
        d.along("thickness", (0, r), (t, r), "below"),
        d.size("under_notch", (t, 0, -r), (t, 0, bead.floor), "right"),
        d.face([(x * t, 0, -r) for x in (0.3, 0.7)], "below", "rim", contact=False),
    )
    seat = "the stud's collar" if instrument.line.groove else "the rod"
    notes = [
        f"Make the beads after the tubes are slit. Apply the limits to measured sizes: the bore to {seat}, and "
        "the rim, with the bead on its seat, to the tubes' smallest bore.",
        "Turn the rim and the bore in one setting, with a sharp tool. Measure when cool, with light pressure.",
        "The notch is on the centre line. Chamfer both edges of the rim 0.2, so that it rides over the joints.",
    ]
    return d.content([face, section], notes)
