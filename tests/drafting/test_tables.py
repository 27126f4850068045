from coaxcad.drafting.marks.primitives import Text
from coaxcad.drafting.marks.tables import INDENT, Table, flow
from coaxcad.geometry.curves import Box


def test_an_indented_row_stays_with_the_one_above():
    rows = tuple(row for n in range(5) for row in ((f"size {n}",), (f"{INDENT}more {n}",)))
    table = Table("Bead", (60,), rows)
    room_for_five = Table("Bead", (60,), rows[:5]).height + 0.1
    pages = flow([table], [Box(0, 0, 60, room_for_five)])
    words = [[mark.string.strip() for mark in page if isinstance(mark, Text)] for page in pages]
    assert words[0] == ["Bead", "size 0", "more 0", "size 1", "more 1"]
    assert words[1][:2] == ["Bead, continued", "size 2"]
