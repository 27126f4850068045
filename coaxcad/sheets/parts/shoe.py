"""The drawing of the carriage's shoe."""

from coaxcad.drafting.sheet import Angular
from coaxcad.geometry.views import END, END_FROM_TOP, FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.numerals import number
from coaxcad.parts.shoe import Shoe
from coaxcad.sheets.parts.draft import Content, Draft


def draw(shoe: Shoe, instrument: Instrument) -> Content:
    d, x, keel, reach = Draft(shoe, on_axis=False), shoe.length / 2, shoe.keel_width / 2, shoe.reach
    bottom, root, vee, screw = -shoe.height, (x, 0, -shoe.vee_drop), shoe.vee_half_width, shoe.screw_pitch / 2
    corner, step = (x, -keel, 0), (x, reach - shoe.rebate_width, 0)
    profile = d.view(
        END,
        d.size("rebate_width", step, (x, reach, -shoe.rebate_depth), "above"),
        d.size("width", corner, (x, reach, -shoe.rebate_depth), "above"),
        d.width("keel_width", x, bottom, "below"),
        d.size("vee_drop", corner, root, "left"),
        d.size("height", corner, (x, -keel, bottom), "left"),
        d.size("rebate_depth", step, (x, reach, -shoe.rebate_depth), "right"),
        d.size("arm_thickness", step, (x, reach, -shoe.arm_thickness), "right"),
        Angular(root, (x, -vee, bottom), (x, vee, bottom), "vee_angle"),
        d.face([(x, sign * vee / 2, (bottom - shoe.vee_drop) / 2) for sign in (1, -1)], "below", remark="VEE"),
        hidden_lines=True,
    )
    plan = d.view(
        END_FROM_TOP,
        d.size("screw_offset", (0, 0, 0), (screw, shoe.screw_offset, 0), "below"),
        d.size("screw_pitch", (-screw, shoe.screw_offset, 0), (screw, shoe.screw_offset, 0), "right"),
        d.size("length", (-x, reach, 0), (x, reach, 0), "right"),
        d.holes("probe_hole", END_FROM_TOP),
        d.holes("screw_hole", END_FROM_TOP),
    )
    side = d.view(
        FRONT,
        d.size("lock_drop", (-x, 0, 0), (0, 0, -shoe.lock_drop), "left"),
        d.holes("lock_hole", FRONT, "INTO THE BORE"),
    )
    over_tube = shoe.vee_drop + instrument.line.outside / 2 * (1 + 2 / 3**0.5)
    notes = [
        "The vee and the reamed hole lie on the middle of the keel. All holes lie evenly about mid-length.",
        f"To check the vee, lay a piece of the Ø{number(instrument.line.outside)} tube in it: from the top face over "
        f"the tube is {over_tube:.2f}.",
        "Apply the rebate's limits to the rail's measured thickness.",
        "Round the ends of the vee's flanks and of the ledge, so that they ride over the joints.",
    ]
    return d.content([profile, plan, side], notes)
