"""Sections through a joint, a bead, an end and the carriage."""

from dataclasses import replace

from coaxcad.calc.plan import Plan
from coaxcad.drafting.sheet import Linear, View
from coaxcad.geometry.views import END, FRONT, TOP, Camera
from coaxcad.instrument.placement import carriage_position
from coaxcad.sheets.assembly.general import end_of_jack, line_axis, within


def _section(plan: Plan, title: str, camera: Camera, span: tuple[float, float], *sizes: Linear, cut: float = 0) -> View:
    """Of the line itself, without what it stands on."""
    line = [
        i for i in plan.instances if i.part.role not in ("stand", "guide", "carriage") and i.pose.direction[1] == "x"
    ]
    line += [i for i in plan.instances if i.part == plan.instrument.anchor_pin]
    keep = () if camera == END else (span,)
    scene = within(line, [span])
    return View(scene, camera, sizes, line_axis(plan), cut=cut, title=title, keep=keep, free=True, ballooned=True)


def joint_and_bead(plan: Plan) -> list[View]:
    instrument, line = plan.instrument, plan.instrument.line
    x, half, r = line.bead_positions[0], instrument.bead.thickness / 2, line.bore / 2
    reach = half + (instrument.stud.length / 2 + 6 if line.groove else 0.5 * line.bore)
    diameters = (
        Linear((x + half, 0, -line.rod / 2), (x + half, 0, line.rod / 2), "right", pattern="Ø{}"),
        Linear((x - half, 0, -r), (x + half, 0, -r), "below"),
    )
    bore = Linear((x, -r, 0), (x, r, 0), "below", pattern="Ø{}")
    views = [
        _section(plan, "Along a bead", FRONT, (x - reach, x + reach), *diameters),
        _section(plan, "Across a bead", END, (x - half, x + half), bore, cut=x + half / 2),
    ]
    if line.sections == 1:
        return views
    joint, flange = line.section_length, instrument.flange
    span = joint - flange.thickness - 12, joint + flange.thickness + 14
    pair = Linear((joint - flange.thickness, 0, flange.top), (joint + flange.thickness, 0, flange.top), "above")
    screws = _section(plan, "Joint, through the screws", TOP, span, cut=-flange.pitch_up / 2)
    return [
        _section(plan, "Joint, through the dowels", TOP, span),
        _section(plan, "Joint, through the slot", FRONT, span, pair),
        replace(screws, axes=()),
        *views,
    ]


def end_and_carriage(plan: Plan) -> list[View]:
    instrument = plan.instrument
    back, nose = -instrument.adapter.length + instrument.adapter.recess_depth, -instrument.tip.length
    gap = Linear(
        (back, 0, -instrument.adapter.throat / 2), (nose, 0, -instrument.tip.nose / 2), "below", pattern="{} GAP"
    )
    span = end_of_jack(plan) - 5, instrument.rod[0][0].socket.reach + 8
    views = [_section(plan, "Datum end, through the anchor pin", FRONT, span, gap)]
    if instrument.carriage:
        x, r = carriage_position(instrument), instrument.line.bore / 2
        depth = Linear(
            (x, 0, r - instrument.line.probe_depth),
            (x, instrument.carriage.probe.shield / 2, r),
            "left",
            pattern="{} DEEP",
        )
        above_base = (i for i in plan.instances if i.bounds.low[2] >= -instrument.flange.axis_height)
        scene = within(above_base, [(min(x, instrument.flange.thickness + 12), x + 1)])
        title = "Carriage, through the probe"
        views.append(View(scene, END, (depth,), line_axis(plan), cut=x, title=title, free=True, ballooned=True))
    return views
