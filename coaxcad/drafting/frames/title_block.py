"""Finding a frame's title block and the room that it leaves, and adding a strip for the fields that it lacks."""

from collections.abc import Collection, Iterator
from itertools import pairwise

import shapely

from coaxcad.drafting.frames.blanks import PADDING
from coaxcad.drafting.frames.border import rectangles
from coaxcad.drafting.frames.label import Label, Shape
from coaxcad.drafting.frames.names import FIELD
from coaxcad.drafting.frames.paper import OnPaper
from coaxcad.drafting.frames.spaces import FrameError
from coaxcad.drafting.marks.primitives import HEADING_HEIGHT, TEXT_HEIGHT, Text, extent
from coaxcad.geometry.curves import Box, Polyline

NEAR = 1.5  # marks within twice this of each other belong together
STRIP_WIDTH, STRIP_ROW = 180, 10

# Each field's caption and least width, in the strip's order.
_CELLS = {
    "title": ("Title", 58),
    "number": ("Drawing number", 52),
    "revision": ("Rev.", 12),
    "sheet": ("Sheet", 20),
    "scale": ("Scale", 14),
    "quantity": ("Quantity", 18),
    "material": ("Material", 34),
    "stock": ("Stock", 54),
    "tolerances": ("Tolerances", 25),
    "units": ("Units", 12),
    "item": ("Item", 11),
    "fingerprint": ("Fingerprint", 22),
    "projection": ("Projection", 21),
    "project": ("Project", 50),
    "drawn_by": ("Drawn by", 30),
    "date": ("Date", 22),
    "mass": ("Mass, each", 22),
    "organisation": ("Owner", 45),
}
_IF_ROOM = ("project", "drawn_by", "date", "mass", "organisation")  # a part can be made without these


def find_title_block(frame: OnPaper) -> tuple[Box | None, list[Box]]:
    """The title block, if there is one, and the other things inside the border."""
    border, groups = frame.border, _groups(frame)
    named = [shape for shape in frame.shapes if shape.layer == "TITLE-BLOCK" and isinstance(shape, Polyline)]
    if named and _area(extent(named)) < 0.5 * _area(border):
        return extent(named), groups

    def merit(box: Box) -> float:
        inside = [label for label in frame.labels if box.meets(Box.around(label.text.points))]
        fields = sum(bool(FIELD.search(label.text.string)) for label in inside)
        at_foot = box.bottom < border.bottom + 10
        return _area(box) * (1 + fields + len(inside) / 5) * (1 + 3 * at_foot)

    on_edge = [
        box for box in groups if border.grown(-10).joined(box) != border.grown(-10) and min(box.width, box.height) > 6
    ]
    return max(on_edge, key=merit, default=None), groups


def drawing_area(border: Box, title: Box, others: list[Box]) -> tuple[Box, Box]:
    """The area for the drawing, and the box in it to keep clear. Between them they leave out all of the frame."""
    area = border
    if _fills_a_side(title, border):
        area = max(_trimmed(area, title), key=_area)
        title = Box(area.right - STRIP_WIDTH, area.bottom, area.right, area.bottom)
    for box in sorted(others, key=lambda box: (-_area(box), box)):
        if box.meets(area.grown(-NEAR)) and title.grown(NEAR).joined(box) != title.grown(NEAR):
            choices = [(area, title.joined(box)), *((smaller, title) for smaller in _trimmed(area, box))]
            best = max(choices, key=lambda choice: _free(*choice))
            if _free(*best) > 0.7 * _free(area, title):  # else it is a watermark, which the drawing may cross
                area, title = best
    if _free(area, title) < 0.4 * _area(border) or min(area.width, area.height) < 100:
        raise FrameError("its tables and notes leave no room for a drawing inside the border. Use a plainer frame.")
    return area, title


def strip(
    present: Collection[str], border: Box, title: Box | None, others: list[Box]
) -> tuple[list[Shape], list[Label]]:
    """Captioned cells for the fields that a frame lacks."""
    rows = _rows([name for name in _CELLS if name not in present])
    place = _strip_place(STRIP_ROW * len(rows), border, title, others)
    left, width, top = place.left, place.width, place.top
    shapes: list[Shape] = []
    labels = []
    for row in rows:
        x, bottom, stretch = left, top - STRIP_ROW, width / sum(_CELLS[name][1] for name in row)
        for name in row:
            caption, least = _CELLS[name]
            height = HEADING_HEIGHT if name in ("title", "number", "quantity") else TEXT_HEIGHT
            value_at = (x + 2, bottom + 1) if name == "projection" else (x + PADDING, bottom + 1.45)
            shapes.append(Polyline(Box(x, bottom, x + least * stretch, top).ring, "FRAME"))
            labels += [Label(Text(caption, (x + PADDING, top - 3.4))), Label(Text(f"{{{name}}}", value_at, height))]
            x += least * stretch
        top = bottom
    return shapes, labels


def _strip_place(height: float, border: Box, title: Box | None, others: list[Box]) -> Box:
    """On the title block, or under one at the top; or else in the lower right corner. Past any note in its way."""
    if title is None or _fills_a_side(title, border) or not title.meets(border):
        inner = max(_trimmed(border, title), key=_area) if title and title.meets(border) else border
        title = Box(inner.right - min(STRIP_WIDTH, inner.width), inner.bottom, inner.right, inner.bottom)
    width = title.width if 135 <= title.width <= 220 else min(STRIP_WIDTH, border.width)
    left = max(border.left, title.right - width) if title.centre[0] >= border.centre[0] - 1 else title.left
    upward = title.centre[1] < border.centre[1]
    place = Box(left, 0, left + width, height).moved(0, title.top if upward else title.bottom - height)
    for box in sorted(others, key=lambda box: box.bottom if upward else -box.top):
        moved = place.moved(0, box.top + 1 - place.bottom if upward else box.bottom - 1 - place.top)
        if box.meets(place.grown(-0.5)) and border.joined(moved) == border:
            place = moved
    return place


def _rows(missing: list[str]) -> list[list[str]]:
    rows: list[list[str]] = []
    for name in missing:
        with_room = (row for row in rows if sum(_CELLS[n][1] for n in (*row, name)) <= STRIP_WIDTH)
        if (row := next(with_room, None)) is not None:
            row.append(name)
        elif name not in _IF_ROOM:
            rows.append([name])
    return rows


def _groups(frame: OnPaper) -> list[Box]:
    """Each strip that a line cuts off along the border, and the extent of each cluster of marks in what is left."""
    border = frame.border
    large = (
        box for box in rectangles(frame.shapes) if border.joined(box) == border and _area(box) > 0.6 * _area(border)
    )
    rest = min(large, key=_area, default=border)
    strips = [box for box in _trimmed(border, rest) if min(box.width, box.height) > NEAR]
    inside = rest.grown(-NEAR)
    boxes = [Box.around(pair) for shape in frame.shapes for pair in pairwise(shape.points)]
    boxes += [Box.around(label.text.points) for label in frame.labels]
    boxes = [box for box in boxes if box.meets(inside)]
    # Whole millimetres make the thousands of strokes in a logo a few boxes.
    near = {tuple(map(round, box.grown(NEAR))) for box in boxes}
    clusters = shapely.get_parts(shapely.union_all([shapely.box(*box) for box in sorted(near)]))
    centres = shapely.STRtree([shapely.Point(box.centre) for box in boxes])
    groups = []
    for cluster in clusters:
        corners = [corner for index in centres.query(cluster, "intersects") for corner in boxes[index].ring]
        groups.append(_overlap(Box.around(corners), rest))
    return sorted(strips + groups)


def _fills_a_side(title: Box, border: Box) -> bool:
    return title.height > 0.6 * border.height or title.width > max(0.8 * border.width, 1.5 * STRIP_WIDTH)


def _trimmed(area: Box, box: Box) -> Iterator[Box]:
    yield area._replace(left=max(area.left, box.right))
    yield area._replace(bottom=max(area.bottom, box.top))
    yield area._replace(right=min(area.right, box.left))
    yield area._replace(top=min(area.top, box.bottom))


def _overlap(a: Box, b: Box) -> Box:
    return Box(max(a.left, b.left), max(a.bottom, b.bottom), min(a.right, b.right), min(a.top, b.top))


def _area(box: Box) -> float:
    return max(0, box.width) * max(0, box.height)


def _free(area: Box, title: Box) -> float:
    return _area(area) - _area(_overlap(area, title))
