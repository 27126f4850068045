"""The one diagram of which flange is reamed with which, and how each is marked."""

from collections.abc import Iterator
from dataclasses import replace

from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.marks.primitives import HEADING_HEIGHT, TEXT_HEIGHT, Plain, arrowhead, centred_text
from coaxcad.drafting.marks.tables import notes
from coaxcad.geometry.curves import Box, Polyline, bearing
from coaxcad.instrument.instrument import Instrument

MOST_SECTIONS_DRAWN = 4
DIAGRAM_HEIGHT = 50.0
_FLANGE, _ADAPTER, _GAP = 5.0, 16.0, 7.0  # widths on the paper


def marking_page(instrument: Instrument, frame: Frame) -> tuple[Plain, ...]:
    area = frame.area.grown(-8)
    low = frame.title.centre[1] < area.centre[1]
    room = area._replace(bottom=frame.title.top + 4) if low else area._replace(top=frame.title.bottom - 4)
    height = 3.5 if room.height > 180 else TEXT_HEIGHT
    words = replace(notes(_notes(instrument), "Pairs", room.width), text_height=height)
    strip = room._replace(bottom=room.top - min(1.8 * DIAGRAM_HEIGHT, max(DIAGRAM_HEIGHT, room.height - words.height)))
    return *_diagram(instrument.line.sections, strip), *(m.moved(room.left, strip.bottom) for m in words.marks())


def _notes(instrument: Instrument) -> Iterator[str]:
    last = instrument.line.sections
    yield (
        "Two pieces that carry the same number are a pair. They are reamed together, and are never swapped or turned "
        "round. The joint face is the face that meets the partner: on a soldered section it looks outward."
    )
    if last > 1:
        joints = "Pair 1 is" if last == 2 else f"Pairs 1 {'and' if last == 3 else 'to'} {last - 1} are each"
        yield (
            f"{joints} two flanges. Clamp them with joint faces touching and feet level. In that setting bore both, "
            "drill the screw holes, and drill and ream the dowel holes."
        )
    yield (
        f"Pairs 0 and {last} are each an end adapter and a flange. Bore each by itself first. Turn a stepped plug, one "
        "end a sliding fit in the adapter's mouth and the other in the flange's bore. Screw the two together on it, "
        "joint faces touching and tops level; then drill and ream the dowel holes through the flange."
    )
    yield "Before unclamping a pair, stamp its number on top of both pieces, on the side that the diagram shows."
    yield (
        "Pair 0 is the datum end, from which all places along the line are measured. "
        + (
            "Section N takes one flange of pair N-1 and one of pair N, "
            if last > 1
            else "The tube takes both flanges, "
        )
        + "with both stamps on the same side."
    )


def _diagram(sections: int, box: Box) -> Iterator[Plain]:
    """From above, with each pair drawn a little apart."""
    shown = list(range(1, sections + 1)) if sections <= MOST_SECTIONS_DRAWN else [1, 2, 0, sections]
    pitch = (box.width - 2 * _ADAPTER - _GAP) / len(shown)
    y = box.centre[1] - 4
    yield centred_text("The line from above, not to scale", (box.centre[0], box.top - 3), HEADING_HEIGHT)
    for left, pair, label in ((box.left, 0, "Datum end"), (box.right - _ADAPTER, sections, "Far end")):
        yield from _stamped(Box(left, y - 12, left + _ADAPTER, y + 12), pair)
        yield centred_text(label, (left + _ADAPTER / 2, y - 16))
        yield centred_text("Adapter", (left + _ADAPTER / 2, y))
    for index, section in enumerate(shown):
        left = box.left + _ADAPTER + _GAP + index * pitch
        right = left + pitch - _GAP
        middle = (left + right) / 2
        if not section:
            yield centred_text("and so on", (middle, y))
            continue
        yield from _stamped(Box(left, y - 12, left + _FLANGE, y + 12), section - 1)
        yield from _stamped(Box(right - _FLANGE, y - 12, right, y + 12), section)
        yield Polyline(Box(left + _FLANGE, y - 6, right - _FLANGE, y + 6).ring, "OUTLINE")
        yield Polyline(Box(left, y - 0.7, right, y + 0.7).ring, "THIN")
        yield centred_text(f"Section {section}" if sections > 1 else "Tube", (middle, y - 10))
    joint = box.left + _ADAPTER + _GAP / 2
    for face in (joint - _GAP / 2, joint + _GAP / 2):
        yield Polyline(((joint, y + 17), (face, y + 12)))
        yield arrowhead((face, y + 12), bearing((joint, y + 17), (face, y + 12)))
    yield centred_text("Joint faces", (joint, y + 20))


def _stamped(piece: Box, pair: int) -> Iterator[Plain]:
    yield Polyline(piece.ring, "OUTLINE")
    number_at = piece.centre[0], piece.bottom + 3
    yield centred_text(str(pair), number_at, TEXT_HEIGHT if pair < 100 else 1.8)
