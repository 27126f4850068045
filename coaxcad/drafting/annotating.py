"""A view with all that is said about it."""

from collections.abc import Iterator
from typing import NamedTuple

from coaxcad.drafting import dimensions, leaders
from coaxcad.drafting.figure import Figure
from coaxcad.drafting.marks import (
    HEADING_HEIGHT,
    XY,
    Arc,
    Mark,
    Path,
    Plain,
    Ring,
    arrowhead,
    bearing,
    centred_text,
    polar,
)
from coaxcad.drafting.sheet import XYZ, Angular, Callout, Side, View, dot
from coaxcad.drafting.space import Space, segments

STROKE = 5.0  # the thick end of a cutting line


class Context(NamedTuple):
    """What the rest of the sheet asks of a view."""

    children: list[View]  # the sections and details whose place it shows
    balloons: dict[int, Ring]  # item numbers, and the points of the view that they may touch
    caption: str


def annotated(figure: Figure, context: Context) -> list[Mark]:
    marks: list[Mark] = list(figure.marks)
    body, annotations = figure.box, figure.view.annotations
    space, outline, spans = Space(body), segments(figure.outline), dimensions.spans_of(figure)
    dimensions.reserve(spans, space)
    for child in context.children:
        marks += _cutting_line(figure, child, space) if not child.window else ()
    marks += [dimensions.place_angular(a, figure, space) for a in annotations if isinstance(a, Angular)]
    taken = space.extent
    edges: dict[Side, float] = {"left": taken.left, "below": taken.bottom, "right": taken.right, "above": taken.top}
    marks += dimensions.place_linear(spans, space, edges)
    dimensions.reserve([], space)
    for child in context.children:
        marks += _detail_ring(figure, child.letter, *child.window, space) if child.window else ()
    marks += [leaders.place_callout(c, figure, space, outline) for c in annotations if isinstance(c, Callout)]
    for item, spots in context.balloons.items():
        marks.append(leaders.place_balloon(item, tuple(map(figure.place, spots)), space, outline))
    if context.caption:
        marks.append(centred_text(context.caption, (body.centre[0], space.extent.top + 5), HEADING_HEIGHT))
    return marks


def _cutting_line(figure: Figure, section: View, space: Space) -> Iterator[Plain]:
    assert section.cut is not None
    toward, body = section.camera.toward, figure.box
    x, y = figure.at((toward[0] * section.cut, toward[1] * section.cut, toward[2] * section.cut))
    looking = bearing(figure.view.camera.see(toward), (0, 0))
    ends: list[tuple[XY, float]] = [((body.left, y), 180), ((body.right, y), 0)]
    if abs(dot(toward, figure.view.camera.right)) > 0.5:
        ends = [((x, body.bottom), 270), ((x, body.top), 90)]
    yield Path((ends[0][0], ends[1][0]), "CENTRE")
    for start, outward in ends:
        tip = polar(start, STROKE - 1.5, outward)
        arrow: list[Plain] = [
            Path((start, polar(start, STROKE, outward)), "CUTTING"),
            Path((tip, polar(tip, -7, looking))),
            arrowhead(tip, looking, 4),
        ]
        places = [polar(tip, distance, looking) for far in range(0, 40, 3) for distance in (-10 - far, 3.5 + far)]
        letters = [centred_text(section.letter, place, HEADING_HEIGHT) for place in places]
        arrow.append(next((letter for letter in letters if space.admits([letter])), letters[0]))
        space.add(arrow)
        yield from arrow


def _detail_ring(figure: Figure, letter: str, centre: XYZ, radius: float, space: Space) -> list[Mark]:
    ring = Arc(figure.at(centre), radius * figure.scale, layer="THIN")
    space.add([ring])
    return [ring, leaders.place_callout(Callout((centre,), (letter,), radius=radius), figure, space, segments([]))]
