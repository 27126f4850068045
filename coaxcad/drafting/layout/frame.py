"""The sheet's frame and title block, read from a DXF template whose texts hold {fields}."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from coaxcad.drafting.annotations import symbols
from coaxcad.drafting.files.dxf_reading import read_marks
from coaxcad.drafting.marks import lettering
from coaxcad.drafting.marks.primitives import TEXT_HEIGHT, Mark, Plain, Text, extent
from coaxcad.errors import UnreadableError
from coaxcad.geometry.curves import XY, Box, Polyline

PAPER = {"A3": (420.0, 297.0), "A4": (297.0, 210.0)}
FIELDS = (
    *("project", "organisation", "title", "number", "revision", "sheet", "date", "drawn_by", "item"),
    *("material", "stock", "quantity", "mass", "fingerprint", "scale", "units", "tolerances", "projection"),
)
MAX_BYTES = 5_000_000
_FIELD = re.compile(r"\{(\w+)\}")
_SECOND_LINE = 3.7


@dataclass(frozen=True)
class Frame:
    paper: XY
    first_angle: bool
    marks: tuple[Plain, ...]
    blanks: tuple[Text, ...]
    area: Box
    title: Box

    def filled(self, values: dict[str, str]) -> list[Mark]:
        marks: list[Mark] = []
        for blank in self.blanks:
            if blank.string == "{projection}":
                marks += symbols.projection_symbol(blank.at, first_angle=self.first_angle)
            elif string := _FIELD.sub(lambda match: values.get(match[1], ""), blank.string).strip():
                marks += self._fitted(replace(blank, string=string))
        return marks

    def columns(self) -> list[Box]:
        """Where a sheet of text has room."""
        area, count = self.area.grown(-5), 2 if self.area.width > 330 else 1
        width = (area.width - 8 * (count - 1)) / count
        boxes = [area._replace(left=(left := area.left + i * (width + 8)), right=left + width) for i in range(count)]
        low = self.title.centre[1] < area.centre[1]
        beside = {"bottom": self.title.top + 4} if low else {"top": self.title.bottom - 4}
        return [box._replace(**beside) if box.meets(self.title) else box for box in boxes]

    def _fitted(self, text: Text) -> Iterator[Text]:
        """A field may run to the next line on its right. A long one is made smaller, folded, then narrowed."""
        (x, y), lines = (text.at, [pair for m in self.marks if isinstance(m, Polyline) for pair in pairwise(m.points)])
        walls = [a[0] for a, b in lines if a[0] > x and abs(a[0] - b[0]) < 0.01 and (a[1] - y) * (b[1] - y) < 0]
        room = max(5, min(walls, default=self.area.right) - x - 1.2)
        if text.width <= room:
            yield text
            return
        text, strings = replace(text, height=min(text.height, TEXT_HEIGHT)), [text.string]
        upper = Box(x, y + _SECOND_LINE - 0.5, x + room, y + _SECOND_LINE + 2.8)
        obstacles = [*map(Box.around, lines), *(extent([m]) for m in self.marks if isinstance(m, Text))]
        if text.width > room and not any(upper.meets(box) for box in obstacles):
            first = lettering.wrap(text.string, max(room, 0.55 * text.width) / text.height)[0]
            strings = [text.string[len(first) :].strip(), first]
        for index, string in enumerate(strings):
            line = replace(text, string=string, at=(x, y + index * _SECOND_LINE))
            yield replace(line, squeeze=min(1, room / max(line.width, 1)))


def read_frame(path: Path, paper: str, first_angle: bool) -> Frame:
    def refuse(fault: str) -> UnreadableError:
        return UnreadableError(f"drawing.frame = {path.name}: {fault}")

    try:
        if path.stat().st_size > MAX_BYTES or not path.is_file():
            raise refuse(f"it is not a file of at most {MAX_BYTES // 10**6} MB. Check the name.")
        marks = read_marks(path.read_bytes())
    except OSError as error:
        raise refuse(f"cannot read it: {error.strerror}. Check the name.") from error
    except ValueError as error:
        raise refuse(f"{error}. Save it again as ASCII DXF.") from error

    def outline(layer: str) -> Box:
        if not (found := [mark for mark in marks if mark.layer == layer and isinstance(mark, Polyline)]):
            raise refuse(f"no rectangle lies on the layer {layer}. Start from templates/frame-a3.dxf.")
        return extent(found)

    blanks = [mark for mark in marks if isinstance(mark, Text) and _FIELD.search(mark.string)]
    if unknown := [name for blank in blanks for name in _FIELD.findall(blank.string) if name not in FIELDS]:
        raise refuse(f"{{{unknown[0]}}} is no field. Choose from: {', '.join(FIELDS)}.")
    area, (width, height) = outline("BORDER"), PAPER[paper]
    if min(area) < 0 or not (
        0.7 * width < area.width and area.right <= width and 0.7 * height < area.height and area.top <= height
    ):
        raise refuse(f"its border does not suit {paper}, {width:g} × {height:g} mm from 0,0. Set drawing.paper.")
    fixed = tuple(mark for mark in marks if mark not in blanks)
    return Frame(PAPER[paper], first_angle, fixed, tuple(blanks), area, outline("TITLE-BLOCK"))
