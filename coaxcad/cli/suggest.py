"""`coaxcad suggest`."""

from pathlib import Path
from typing import Annotated

import typer

from coaxcad.calc.plan import plan
from coaxcad.calc.suggest import single_changes, stock_pairs
from coaxcad.catalog.stock import CATALOGUES
from coaxcad.cli.console import say, say_json, table
from coaxcad.cli.options import AsJson, Sets, Source, parse_overrides
from coaxcad.design.reading import read_design
from coaxcad.design.stocklist import design_stock
from coaxcad.design.templates import DEFAULT_TEMPLATE


def suggest(
    source: Source = DEFAULT_TEMPLATE,
    stock: Annotated[Path | None, typer.Option(metavar="FILE", help="Your own stock list, as CSV.")] = None,
    sets: Sets = None,
    as_json: AsJson = False,
) -> None:
    """Rank stock pairs, and the changes that reach the target impedance."""
    overrides = parse_overrides(sets)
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
