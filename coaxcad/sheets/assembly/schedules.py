"""The tables of the assembly drawing."""

from coaxcad.calc.plan import Plan
from coaxcad.catalog.materials import material_label
from coaxcad.drafting.marks.tables import Row, Table, notes
from coaxcad.numerals import drawn
from coaxcad.parts.bought import Bought


def parts_list(plan: Plan) -> Table:
    rows = tuple(
        (
            str(item.number),
            item.part.name,
            str(item.quantity),
            f"Buy: {item.part.designation}" if isinstance(item.part, Bought) else material_label(item.part.material),
        )
        for item in plan.items
    )
    return Table("Parts list", (10, 34, 9, 112), rows, ("Item", "Part", "Qty", "Material, or what to buy"), spacing=0.4)


def at_a_glance(plan: Plan) -> Table:
    band, figures, beads = plan.design.line, plan.figures, plan.instrument.line.bead_positions
    pitch = f", {drawn(beads[1] - beads[0])} apart" if plan.design.beads.spacing == "even" else ""
    lines = (
        f"{figures.z0_effective_ohm:.1f} ohm, {band.f_min:g} to {band.f_max:g} MHz.",
        f"The probe travels {drawn(figures.probe_travel_mm)}.",
        f"{len(beads)} beads{pitch}. See the sheet Steps of assembly.",
    )
    return notes(lines, width=66)


def bead_table(plan: Plan) -> Table:
    line, numbers = plan.instrument.line, {item.part.id: item.number for item in plan.items}
    half = line.bead_thickness / 2
    cells: list[Row] = [
        (str(n), drawn(round(x, 1)), drawn(round(x - half, 1))) for n, x in enumerate(line.bead_positions, 1)
    ]
    header: tuple[str, ...] = ("Bead", "Centre", "Near face")
    title, groups = "Beads, from the datum end of the tube and rod", 3
    if line.groove:
        pieces = [str(numbers[piece.id]) for piece, _ in plan.instrument.rod]
        cells = [(*cell, f"{a}, {b}") for cell, a, b in zip(cells, pieces, pieces[1:], strict=False)]
        header, groups = (*header, "Between items"), 2
    else:
        title += f", {plan.instrument.bead.limits()['place']}"
    cells += [("",) * len(header)] * (-len(cells) % groups)
    rows = tuple(sum(cells[start : start + groups], ()) for start in range(0, len(cells), groups))
    return Table(title, (3, 5, 5, 7)[: len(header)] * groups, rows, header * groups)
