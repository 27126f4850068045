"""The steps of a build, in an order that keeps both processes busy."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from coaxcad.calc.plan import Plan
from coaxcad.drafting.frame import Frame
from coaxcad.drafting.rendered import Rendered
from coaxcad.drafting.sheet import Sheet
from coaxcad.export.bom import bom_csv, bom_rows
from coaxcad.export.model import model
from coaxcad.export.touchstone import touchstone
from coaxcad.kernel import shelf
from coaxcad.kernel.mesh import FOR_LOOKING, buffers
from coaxcad.kernel.projection import project
from coaxcad.kernel.proof import prove
from coaxcad.kernel.solids import mass
from coaxcad.package.helper import Helper
from coaxcad.package.ledger import Groundwork, Output, recipe
from coaxcad.package.pages import kept_page, page_text
from coaxcad.package.solid_files import solid_files
from coaxcad.parts.geometry import Carving
from coaxcad.sheets.book import book
from coaxcad.sheets.scene import pieces


@dataclass
class Workshop:
    plan: Plan
    earlier: dict[str, Output]
    helper: Helper
    early: dict[str, int]  # jobs that the helper already has
    progress: Callable[[str], None]

    def make_all(self, known: Groundwork) -> tuple[dict[str, Output], Groundwork]:
        plan, helper, early = self.plan, self.helper, self.early
        (frame,) = helper.results([early["frame"]])
        shelf.restock(known.shapes)
        self.progress(f"Modelling {len(plan.items)} parts")
        masses = {item.part.id: mass(item.part) for item in plan.items}
        proof = self._start_proof(known)
        sheets, rows = book(plan, frame, masses), bom_rows(plan.items, masses)
        workbook = helper.submit("export.workbook:workbook_bytes", plan.design, plan.items, rows)
        recipes = {f"dxf/{sheet.id}.dxf": recipe(sheet, frame) for sheet in sheets}
        kept = {name: done for name, key in recipes.items() if (done := self._kept(name, key, known))}
        self.progress(f"Drawing {len(sheets) - len(kept)} of {len(sheets)} sheets")
        order = sorted(zip(sheets, recipes, strict=True), key=lambda pair: _turn(pair[0]))
        jobs = {name: self._draw(sheet, frame) for sheet, name in order if name not in kept}
        self.progress(f"Proving that {len(plan.instances)} pieces go together")
        proved = proof()
        self.progress("Exporting the solids")
        outputs = solid_files(plan, self.earlier)
        scene = model(plan, buffers)
        shapes = shelf.texts(_shapes_used(plan, sheets))

        self.progress("Binding the drawings and the page")
        viewer, report, xlsx, *new = helper.results([early["viewer"], early["report"], workbook, *jobs.values()])
        rendered = kept | dict(zip(jobs, new, strict=True))
        drawn = [rendered[name] for name in recipes]
        pages = [(sheet.fields["title"], done.page) for sheet, done in zip(sheets, drawn, strict=True)]
        numbers = {sheet.id: number for number, sheet in enumerate(sheets, 1)}
        findings = [finding for done in drawn for finding in done.findings]
        project_keys = plan.design.project
        pdf, html = helper.results(
            [
                helper.submit("drafting.pdf:pdf_bytes", project_keys.name, frame.paper, pages),
                helper.submit("export.page:index_html", project_keys, viewer, report, rows, numbers, scene, findings),
            ]
        )
        for (name, key), done in zip(recipes.items(), drawn, strict=True):
            outputs[name] = Output(done.dxf, key, done.findings)
        files = {
            "index.html": html,
            "drawings.pdf": pdf,
            "bom.xlsx": xlsx,
            "bom.csv": bom_csv(rows),
            "line.s2p": touchstone(plan),
        }
        texts = {key: page_text(rendered[name].page) for name, key in recipes.items()}
        return outputs | {name: Output(data) for name, data in files.items()}, Groundwork(proved, shapes, texts)

    def _start_proof(self, known: Groundwork) -> Callable[[], list[str]]:
        """Returns what finishes it. A helper that has a kernel begins now, on the solids carved here."""
        plan, helper = self.plan, self.helper
        if "kernel" not in self.early:
            return lambda: prove(plan.kit, plan.instances, set(known.proved))
        helper.submit("kernel.shelf:restock", shelf.texts(item.part.carving for item in plan.items))
        job = helper.submit("kernel.proof:prove", plan.kit, plan.instances)
        return lambda: helper.results([job])[0]

    def _kept(self, name: str, key: str, known: Groundwork) -> Rendered | None:
        old = self.earlier.get(name)
        if old and old.recipe == key and (page := kept_page(known.pages.get(key, ""))):
            return Rendered(old.data, page, old.findings)
        return None

    def _draw(self, sheet: Sheet, frame: Frame) -> int:
        return self.helper.submit("drafting.render:render", sheet, [*map(project, sheet.views)], frame)


def _shapes_used(plan: Plan, sheets: Iterable[Sheet]) -> Iterator[Carving | shelf.Meshed]:
    for item in plan.items:
        yield from (item.part.carving, shelf.Meshed(item.part.carving, FOR_LOOKING))
    yield from (piece.carving for sheet in sheets for view in sheet.views for piece in pieces(view))


def _turn(sheet: Sheet) -> tuple[bool, bool, int]:
    """The helper starts on the text, which needs no projecting. It ends on the parts, which are quick to draw.

    Small assemblies go before large ones, so that it has work while those are projected.
    """
    return bool(sheet.views), not sheet.balloons, len(sheet.balloons)
