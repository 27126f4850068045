"""Drawing one sheet: the kernel projects its views, and drafting lays them out."""

from coaxcad.cache import cached
from coaxcad.drafting.files.rendered import Rendered
from coaxcad.drafting.layout.frame import Frame
from coaxcad.drafting.sheet import Sheet
from coaxcad.sheets.scene import projected


@cached
def draw(sheet: Sheet, frame: Frame) -> Rendered:
    from coaxcad.drafting.render import render  # only the process that draws need load what draws

    return render(sheet, [*map(projected, sheet.views)], frame)
