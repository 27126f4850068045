"""The electrical acceptance test of the finished line."""

import math

from coaxcad.calc.plan import Plan
from coaxcad.drafting.marks.tables import BOX_HEIGHT, Table
from coaxcad.physics.coax import half_wavelength

# Allowances for reading the scale, and for jacks and cables. They are estimates, untried on a built line.
SPACING_SHARE, JACKS_VSWR, JACKS_LOSS = 0.005, 1.05, 0.15


def acceptance(plan: Plan) -> Table:
    figures, band = plan.figures, plan.design.line
    load, span = f"{band.impedance:g} ohm", f"{band.f_min:g} to {band.f_max:g} MHz"
    rows = [
        ("Ohmmeter, centre to centre and body to body, between the two jacks", "near 0", "under 0.2 ohm"),
        ("Ohmmeter, centre to body: of the line, and of the probe as it runs from end to end", "open", "over 10 Mohm"),
    ]
    # Two minima are sure to lie within the travel only from twice the lowest frequency up.
    lowest = math.ceil(max(band.f_min, 2.02 * figures.lowest_frequency_mhz))
    for frequency in sorted({lowest, max(lowest, band.f_max)}):
        spacing = half_wavelength(frequency, figures.velocity_factor)
        test = f"Short circuit on the far end, {frequency:g} MHz: distance between minima"
        rows.append((test, f"{spacing:.1f} mm", f"±{max(1, SPACING_SHARE * spacing):.1f} mm"))
    # A line off its impedance by some ratio shows that ratio to the probe, and its square to an analyser.
    off = figures.z0_effective_ohm / figures.z0_range_ohm[0]
    read = figures.false_vswr_max * off * JACKS_VSWR * (1 + figures.probe_ripple_range_percent[1] / 100)
    worst, loss = figures.vswr_max * off**2 * JACKS_VSWR, figures.at_f_max.loss_db
    rows += [
        (f"{load} load, {span}: VSWR read with the probe", f"{figures.false_vswr_max:.2f}", f"under {read:.2f}"),
        (f"Network analyser, {load}, {span}, probe out: worst VSWR", f"{figures.vswr_max:.2f}", f"under {worst:.2f}"),
        (
            f"The same: loss at {band.f_max:g} MHz, less mismatch",
            f"{loss:.3f} dB",
            f"under {2 * loss + JACKS_LOSS:.2f} dB",
        ),
    ]
    header = ("Test", "Predicted", "Suggested limit", "Measured")
    rows_with_boxes = tuple((*row, "") for row in rows)
    return Table("Electrical acceptance test", (102, 24, 30, 26), rows_with_boxes, header, spacing=BOX_HEIGHT)
