"""The [history] of a revised design: all that a build needs to mark its sheets and write the change notice."""

from typing import Annotated, Any

from pydantic import Field, FiniteFloat, PositiveInt, ValidationError

from coaxcad.design.keys import Table
from coaxcad.design.rules import Words
from coaxcad.errors import Problem, UnreadableError

LONGEST_NOTE = 400
# With these, no number of revisions brings a design file near its limit of size.
MOST_REVISIONS = 50
MOST_ROWS = 5  # in a sheet's revision table

Mark = Annotated[str, Words(13)]
Date = Annotated[str, Words(24)]
Line = Annotated[str, Words(4000)]


class Revision(Table):
    mark: Mark
    date: Date
    note: Annotated[str, Words(LONGEST_NOTE)] = ""
    changes: Line = ""


class SheetIssue(Table):
    """A sheet as it was last issued."""

    sheet: PositiveInt
    of: PositiveInt
    revision: Mark
    date: Date = ""
    fingerprint: Mark
    flags: tuple[Line, ...] = ()  # the sizes that this issue changed
    bars: tuple[tuple[FiniteFloat, FiniteFloat], ...] = ()  # on a sheet of text, where the lines that it changed are
    rows: tuple[tuple[Mark, Date, Line], ...] = Field(default=(), max_length=MOST_ROWS)


class NoticeSection(Table):
    title: Line
    rows: tuple[Annotated[tuple[Line, ...], Field(min_length=1, max_length=3)], ...] = Field(max_length=200)


class History(Table):
    revises: Mark = ""  # the fingerprint of the package before
    revisions: tuple[Revision, ...] = ()
    item_numbers: dict[str, PositiveInt] = Field(default_factory=dict)
    sheets: dict[str, SheetIssue] = Field(default_factory=dict)
    notice: tuple[NoticeSection, ...] = Field(default=(), max_length=20)  # of the last revision


def read_history(data: Any, origin: str) -> History:
    try:
        return History.model_validate(data)
    except ValidationError as failure:
        key = ".".join(map(str, ("history", *failure.errors()[0]["loc"])))
        remedy = "`coaxcad revise` writes the history: take it again from a copy of the package, or delete all of it"
        raise UnreadableError(Problem((key,), f"{key} is missing, unknown or damaged. {remedy}.", origin)) from None
