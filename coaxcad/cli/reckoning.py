"""calc, suggest and sweep."""

from pathlib import Path
from typing import Any

from coaxcad.calc import sweep as sweeping
from coaxcad.calc.figures import figure_rows
from coaxcad.calc.plan import plan
from coaxcad.calc.suggest import single_changes, stock_pairs
from coaxcad.catalog.stock import CATALOGUES
from coaxcad.cli.console import say, say_json, table, tell
from coaxcad.design.reading import read_design
from coaxcad.design.stocklist import design_stock
from coaxcad.design.writing import toml_value, write_new
from coaxcad.errors import UnbuildableError, UnreadableError
from coaxcad.numerals import number


def calc(source: str, overrides: dict[str, str], as_json: bool) -> None:
    try:
        planned = plan(read_design(source, overrides))
    except UnbuildableError as error:
        if as_json:
            say_json({"checks": [{"code": "unbuildable", "level": "error", "message": str(p)} for p in error.problems]})
        raise
    if as_json:
        say_json(planned.report())
        return
    line, design = planned.kit.line, planned.design
    places = [number(round(x, 1)) for x in line.bead_positions]
    sizes = [
        ("Length", f"{number(line.length)} mm, as {line.sections} × {number(line.section_length)}"),
        (
            "Tube",
            f"{design.outer.material}, bore {number(line.bore)}, wall {number(line.wall)}, slot {number(line.slot)} mm",
        ),
        ("Rod", f"{design.inner.material}, {number(line.rod)} mm"),
        (
            "Beads",
            f"{len(places)}, {design.beads.style}, {design.beads.material}, {number(line.bead_thickness)} mm thick",
        ),
        ("Bead centres", ", ".join(places if len(places) <= 12 else [*places[:6], "...", places[-1]]) + " mm"),
    ]
    say(design.project.name, *table([*sizes, *figure_rows(planned.figures)]))
    if planned.reasons:
        chosen = [(f"{key} = {toml_value(design.value(key))}", why) for key, why in planned.reasons.items()]
        say("", "Chosen for you", *table(chosen))
    checks = sorted(planned.checks, key=lambda check: check.level != "ok")
    say("", "Checks", *table((check.level, check.code, check.message) for check in checks))


def suggest(source: str, overrides: dict[str, str], stock: Path | None, as_json: bool) -> None:
    design = read_design(source, {**overrides, "stock.file": str(stock)} if stock else overrides)
    now, pairs = plan(design), stock_pairs(design, design_stock(design))
    changes, target, z0 = (list(single_changes(design, now)), design.line.impedance, now.figures.z0_effective_ohm)
    if as_json:
        found = {"pairs": [pair.report() for pair in pairs], "changes": [change.report() for change in changes]}
        say_json({"target_ohm": target, "z0_effective_ohm": z0, **found})
        return
    say(f"The line is {z0:.2f} Ω; its target is {target:g} Ω.")
    for heading, suggestions in (
        ("Stock pairs, nearest first", pairs),
        ("Single changes that reach the target", changes),
    ):
        rows = [(f"{s.plan.figures.z0_effective_ohm:.2f} Ω", s.arguments, s.note) for s in suggestions]
        say("", heading, *(table(rows) or ["  None."]))
    if not design.stock.file and set(design.stock.catalogues) != set(CATALOGUES):
        wider = f"--set stock.catalogues={','.join(CATALOGUES)}"
        say("", f"Only {', '.join(design.stock.catalogues)} stock was searched. For more pairs, add: {wider}")


def sweep(source: str, overrides: dict[str, str], vary: str, form: str, plot: Path | None) -> None:
    kind = plot.suffix.lower()[1:] if plot else ""
    if plot and kind not in ("png", "svg", "pdf"):
        raise UnreadableError(f"--plot {plot}: end the name in .png, .svg or .pdf.")
    span = sweeping.parse_range(vary)
    points = sweeping.sweep(read_design(source, overrides), span)
    if form == "json":
        say_json({"key": span.key, "points": points})
    elif form == "csv":
        from coaxcad.export.bom import csv_text

        rows = [{**point, "warnings": " ".join(point["warnings"])}.values() for point in points]
        say(*csv_text([span.key, *list(points[0])[1:]], rows).splitlines())
    else:
        say(*table([(span.key, *sweeping.COLUMNS.values(), "Warnings"), *map(_sweep_row, points)]))
    if plot:
        from coaxcad.export.charts import SIGNATURE, sweep_plot

        picture = sweep_plot(span.key, points, sweeping.COLUMNS, kind)
        if plot.is_file() and SIGNATURE.encode() in plot.read_bytes():
            plot.unlink()
        write_new(plot, picture)
        tell(f"Wrote {plot}")


def _sweep_row(point: dict[str, Any]) -> tuple[str, ...]:
    if not point["buildable"]:
        return f"{point['value']:g}", f"cannot be built: {point['error']}"
    figures = (f"{point[name]:.{places}f}" for name, places in zip(sweeping.COLUMNS, (2, 3, 2, 4), strict=True))
    return f"{point['value']:g}", *figures, ", ".join(point["warnings"])
