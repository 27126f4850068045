"""From a described sheet and its projections to its DXF, its page of the PDF and its lint findings."""

from collections.abc import Sequence

from coaxcad.drafting.files import pdf
from coaxcad.drafting.files.dxf_reading import shown
from coaxcad.drafting.files.dxf_writing import document, dxf_bytes
from coaxcad.drafting.files.rendered import Rendered
from coaxcad.drafting.layout.arrange import lay_out
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.lint import lint
from coaxcad.drafting.sheet import Sheet
from coaxcad.geometry.curves import Box
from coaxcad.geometry.views import Projection


def render(sheet: Sheet, projections: Sequence[Projection], frame: Frame) -> Rendered:
    drawing = lay_out(sheet, projections, frame)
    doc = document(drawing.marks, Box(0, 0, *frame.paper))
    return Rendered(dxf_bytes(doc), pdf.page(shown(doc.modelspace())), [*map(str, lint(sheet, drawing))])
