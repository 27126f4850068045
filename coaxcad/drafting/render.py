"""The steps from a described sheet to its files. Each takes and gives plain data, so a helper process can run it."""

from collections.abc import Sequence

from coaxcad.drafting import pdf
from coaxcad.drafting.dxf_reading import shown
from coaxcad.drafting.dxf_writing import document, dxf_bytes
from coaxcad.drafting.frame import Frame
from coaxcad.drafting.layout import lay_out
from coaxcad.drafting.lint import lint
from coaxcad.drafting.marks import Box
from coaxcad.drafting.rendered import Rendered
from coaxcad.drafting.sheet import Projection, Sheet


def render(sheet: Sheet, projections: Sequence[Projection], frame: Frame) -> Rendered:
    drawing = lay_out(sheet, projections, frame)
    doc = document(drawing.marks, Box(0, 0, *frame.paper))
    return Rendered(dxf_bytes(doc), pdf.page(shown(doc.modelspace())), [*map(str, lint(sheet, drawing))])


def warm_up() -> None:
    """Loads what the later jobs need."""
    pdf.load_font()
