"""A sheet's revision table, and a flag at each changed size. Both go where the finished drawing has room."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.marks import lettering
from coaxcad.drafting.marks.primitives import TEXT_HEIGHT, Annotation, Fill, Mark, Plain, Text, extent, flatten
from coaxcad.drafting.marks.tables import Row, Table
from coaxcad.geometry.curves import XY, Box, Polyline

TABLE_WIDTHS = (140, 110, 80)
TABLE_MARGIN = 2.0
TABLE_ROOM = 36.0  # the height kept for it on a sheet of text
FLAG_MARGIN = 0.6
FLAG_REACH = 30


@dataclass(frozen=True)
class Revisions:
    rows: tuple[Row, ...] = ()  # mark, date and change; the latest last
    flags: tuple[str, ...] = ()  # each is the `flag_name` of an annotation


def flag_name(annotation: Annotation) -> str:
    return ", ".join(annotation.sizes) or annotation.words


def with_room_for_table(frame: Frame) -> Frame:
    """The frame in which to flow text. It keeps clear the corner beside the title block, or else a strip."""
    area, title = frame.area, frame.title
    corner = max(title.left - area.left, area.right - title.right)
    if corner >= TABLE_WIDTHS[-1] + 2 * TABLE_MARGIN and title.height >= TABLE_ROOM:
        return replace(frame, title=title._replace(left=area.left, right=area.right))
    if title.centre[1] < area.centre[1]:
        return replace(frame, area=area._replace(top=area.top - TABLE_ROOM))
    return replace(frame, area=area._replace(bottom=area.bottom + TABLE_ROOM))


def revision_table(rows: Sequence[Row], width: float) -> Table:
    header = ("Rev.", "Date", "Change")
    mark, date = (max(lettering.width(row[i]) for row in (header, *rows)) * TEXT_HEIGHT + 2.6 for i in (0, 1))
    date = min(date, 24)
    return Table("Revisions", (mark, date, width - mark - date), tuple(rows), header, spacing=0.6)


def placed_table(rows: Sequence[Row], content: Sequence[Mark], frame: Frame) -> list[Plain] | None:
    """Against the border, so that it cannot lie inside a view; and as near the top right as there is room."""
    obstacles, area = _obstacles(content, frame), frame.area.grown(-TABLE_MARGIN)
    for width in TABLE_WIDTHS:
        table = revision_table(rows, width)
        corners = np.array(list(_along_border(area, width, table.height)))
        if corner := _first_clear(corners, Box(0, -table.height, width, 0).grown(TABLE_MARGIN - 0.5), obstacles):
            return [mark.moved(*corner) for mark in table.marks()]
    return None


def _along_border(area: Box, width: float, height: float) -> Iterator[XY]:
    """Places for a table's top left corner."""
    right, low = area.right - width, area.bottom + height
    yield from ((right, area.top), (area.left, area.top), (area.left, low))
    yield from ((x, y) for x in (right, area.left) for y in np.arange(area.top, low, -2.0))
    yield from ((x, y) for y in (area.top, low) for x in np.arange(right, area.left, -2.0))


def placed_flags(names: Collection[str], revision: str, content: Sequence[Mark], frame: Frame) -> list[Plain]:
    """Each as near its size's text as it can be, without touching anything."""
    sizes = [mark for mark in content if isinstance(mark, Annotation) and mark.anchors] if names else []
    labels, symbol = [*map(_label, sizes)], _flag(revision)
    flags: list[Plain] = []
    for size, label in zip(sizes, labels, strict=True):
        if flag_name(size) in names:
            places = _around(label, labels, extent(symbol), frame.area)
            place = _first_clear(places, extent(symbol).grown(FLAG_MARGIN), _obstacles([*content, *flags], frame))
            flags += [mark.moved(*(place or label.centre)) for mark in symbol]  # with no room, lint will say so
    return flags


def _label(size: Annotation) -> Box:
    return extent([mark for mark in size.marks if isinstance(mark, Text)] or size.marks)


def _flag(revision: str) -> list[Plain]:
    """A triangle that holds the mark, with the middle of its base at the origin."""
    text = Text(revision, (0, 1.1))
    height = 6.5 + text.width / 4
    half = max(0.55 * height, (text.width / 2 + 0.3) / (1 - 4 / height))
    return [Polyline(((-half, 0), (half, 0), (0, height), (-half, 0)), "DIMENSION"), text.moved(-text.width / 2, 0)]


def _around(label: Box, labels: Sequence[Box], flag: Box, area: Box) -> NDArray:
    """Shifts that keep a flag on the sheet, best first: near its label, in line with it, and nearer no other."""
    reach = label.grown(FLAG_REACH)
    grids = np.meshgrid(np.arange(reach.left, reach.right), np.arange(reach.bottom, reach.top))
    x, y = (grid.ravel() for grid in grids)
    left, bottom, right, top = x + flag.left, y + flag.bottom, x + flag.right, y + flag.top

    def gap(box: Box) -> NDArray:
        sideways, upward = (
            np.maximum(box.left - right, left - box.right),
            np.maximum(box.bottom - top, bottom - box.top),
        )
        return np.hypot(sideways.clip(0), upward.clip(0))

    off_line = np.minimum(abs(x - label.centre[0]), abs((bottom + top) / 2 - label.centre[1]))
    misleading = np.min([*map(gap, labels)], axis=0) < gap(label)
    order = np.argsort(np.round(gap(label) + 0.2 * off_line + FLAG_REACH * misleading, 6), kind="stable")
    inside = (left > area.left) & (right < area.right) & (bottom > area.bottom) & (top < area.top)
    return np.column_stack([x, y])[order[inside[order]]]


def _first_clear(shifts: NDArray, box: Box, obstacles: shapely.STRtree) -> XY | None:
    x, y = shifts.T
    blocked, _ = obstacles.query(shapely.box(x + box.left, y + box.bottom, x + box.right, y + box.top), "intersects")
    clear = np.setdiff1d(np.arange(len(shifts)), blocked)
    return (float(x[clear[0]]), float(y[clear[0]])) if len(clear) else None


def _obstacles(content: Sequence[Mark], frame: Frame) -> shapely.STRtree:
    shapes = [shapely.box(*frame.title)]
    for mark in flatten([*content, *frame.marks]):
        if isinstance(mark, Text):
            shapes.append(shapely.Polygon(mark.points))
        elif isinstance(mark, Fill):
            shapes += [shapely.linestrings((*ring, ring[0])) for ring in mark.rings if len(ring) > 1]
        elif len(mark.points) > 1:
            shapes.append(shapely.linestrings(mark.points))
    return shapely.STRtree(shapes)
