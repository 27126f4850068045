"""The PDF's pages, kept from one build to the next, since reading a DXF again is slow."""

import json

from coaxcad.drafting.marks import Text
from coaxcad.drafting.rendered import Page
from coaxcad.sealing import sealed, unsealed


def page_text(page: Page) -> str:
    return sealed(json.dumps([page.lines, [*map(vars, page.texts)]]).encode())


def kept_page(text: str) -> Page | None:
    """None if the text is not one that `page_text` gave."""
    try:
        lines, texts = json.loads(unsealed(text))
        return Page(lines, tuple(Text(**{**fields, "at": tuple(fields["at"])}) for fields in texts))
    except (ValueError, TypeError, KeyError):
        return None
