"""The places in a frame that take a sheet's values, and fitting a value into its place."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from coaxcad.drafting.frames.label import CENTRE, LEFT, Label, Shape
from coaxcad.drafting.frames.names import FIELD
from coaxcad.drafting.marks import lettering
from coaxcad.drafting.marks.primitives import TEXT_HEIGHT, Text
from coaxcad.geometry.curves import Box, Ring

PADDING = 1.2
SECOND_LINE = 3.7
SMALLEST = 1.8  # text height
ASCENT, DESCENT = 1.12, 0.32  # in text heights, with a little to spare


class Obstacles:
    """The lines and words of a frame, which a text must keep clear of."""

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self._segments = _segments(shape.points for shape in shapes)

    def with_outlines(self, outlines: Iterable[Ring]) -> "Obstacles":
        more = Obstacles(())
        more._segments = np.concatenate([self._segments, _segments(outlines)])
        return more

    def room(self, label: Label) -> Box:
        """The free rectangle around a label, measured along its baseline and up from its anchor."""
        turn = math.radians(label.text.rotation)
        axes = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
        ends = (self._segments - label.anchor) @ axes
        (lefts, bottoms), (rights, tops) = ends.min(axis=1).T, ends.max(axis=1).T
        x, y = (0.5 - label.align) * 0.2 * label.text.height, label.text.height / 2  # just inside the first letter
        level = (bottoms < 1.5 * y) & (tops > 0.5 * y)
        left, right = rights[level & (rights <= x)].max(initial=-500), lefts[level & (lefts > x)].min(initial=500)
        start, end = (0 if label.align == LEFT else left), (right if label.align <= CENTRE else 0)
        across = (lefts < end - 0.3) & (rights > start + 0.3)
        bottom, top = tops[across & (tops < y)].max(initial=-500), bottoms[across & (bottoms > y)].min(initial=500)
        return Box(*(round(float(edge), 6) for edge in (left, bottom, right, top)))


def _segments(lines: Iterable[Ring]) -> NDArray:
    return np.array([pair for line in lines for pair in pairwise(line)], dtype=float).reshape(-1, 2, 2)


def usable_width(room: Box, align: float) -> float:
    before, after = -room.left - PADDING, room.right - PADDING
    return after if align == LEFT else 2 * min(before, after) if align == CENTRE else before


@dataclass(frozen=True)
class Blank:
    """A line of text with {fields} in it."""

    label: Label
    room: Box
    default: str = ""  # the frame's own words, for when the design gives none

    @property
    def fields(self) -> list[str]:
        return FIELD.findall(self.label.text.string)

    def filled(self, values: Mapping[str, str]) -> Iterator[Text]:
        """A long value is made smaller, folded, then narrowed."""
        string = FIELD.sub(lambda match: values.get(match[1], ""), self.label.text.string).strip() or self.default
        if not string:
            return
        width = max(5, usable_width(self.room, self.label.align))
        label = self.label.with_text(string=string)
        height = min(label.text.height, max(SMALLEST, self.room.height / (ASCENT + DESCENT)))
        if label.text.width * height / label.text.height > width:
            height = min(height, TEXT_HEIGHT)
        label = label.with_text(height=height)
        strings = [string]
        if label.text.width > width and self.room.height >= SECOND_LINE + (ASCENT + DESCENT) * height:
            first = lettering.wrap(string, max(width, 0.55 * label.text.width) / height)[0]
            strings = [rest, first] if (rest := string[len(first) :].strip()) else strings
        highest = self.room.top - ASCENT * height - SECOND_LINE * (len(strings) - 1)
        rise = max(self.room.bottom + DESCENT * height, min(0, highest))
        for index, part in enumerate(strings):
            line = label.with_text(string=part)
            text = line.with_text(squeeze=line.text.squeeze * min(1, width / max(line.text.width, 1))).text
            yield replace(text, at=text.place(0, rise + index * SECOND_LINE))


def narrowed(label: Label, lines: Obstacles) -> Text:
    """Our font may be wider than the frame's own, so a caption that would just cross a line is narrowed."""
    width = usable_width(lines.room(label).grown(PADDING - 0.3), label.align)
    if 0.55 * label.text.width < width < label.text.width:
        return label.with_text(squeeze=label.text.squeeze * width / label.text.width).text
    return label.text
