"""A finished sheet. It stands apart so that the process that collects sheets need not load what draws them."""

from dataclasses import dataclass

from coaxcad.drafting.marks.primitives import Text


@dataclass(frozen=True)
class Page:
    """The lines as PDF operators, which are quick to pass between processes; and the text."""

    lines: str
    texts: tuple[Text, ...]


@dataclass(frozen=True)
class Rendered:
    dxf: bytes
    page: Page
    findings: list[str]
