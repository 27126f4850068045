"""The order of assembly."""

from collections.abc import Callable, Iterator

from coaxcad.calc.plan import Plan
from coaxcad.instrument.instrument import Carriage, Instrument, Supports
from coaxcad.numerals import number
from coaxcad.parts.part import Part

# ruff: noqa: E501
Item = Callable[[Part], str]


def assembly_steps(plan: Plan) -> list[str]:
    instrument, numbers = plan.instrument, {item.part.id: item.number for item in plan.items}

    def item(part: Part) -> str:
        return f"({numbers[part.id]})"

    return [
        *_tubes(instrument, item),
        *_rod(instrument, item),
        *_ends(instrument, item),
        *(
            _carriage(instrument, instrument.supports, instrument.carriage, item)
            if instrument.supports and instrument.carriage
            else ()
        ),
        "Carry out the acceptance test. To change the beads later, lift out the probe and the anchor pin, take off "
        "the datum end's adapter, and draw the rod out.",
    ]


def _tubes(instrument: Instrument, item: Item) -> Iterator[str]:
    yield "Check each part against the inspection sheet as it is made; the flanges before they are soldered."
    yield (
        f"Solder two flanges {item(instrument.flange)} to each tube {item(instrument.tube)}, face the ends, then cut the slot: see "
        "the sheet Soldered section. Clean the bores to bright metal. Call one end of the line the datum end."
    )
    joined = instrument.line.sections > 1
    if supports := instrument.supports:
        yield (
            f"Put four screws {item(instrument.adapter_screw)} in each end flange"
            + (f", and four {item(instrument.joint_screw)} in one flange of each joint" if joined else "")
            + ", heads toward the middle of the section. The stands would be in their way later."
        )
        yield (
            f"Screw {instrument.line.stands_per_section} stands {item(supports.stand)} loosely to each base "
            f"{item(supports.base)}, with screws {item(supports.screw)}; seen from the datum end, every post is on "
            "the left. Lay the section in them, screw down both flange feet, and only then tighten the stands."
        )
    if joined:
        yield (
            f"On a flat bench, join the sections, numbered ends together. Each joint takes two dowels "
            f"{item(instrument.dowel)}, held in one flange with retaining compound, and four screws {item(instrument.joint_screw)} "
            f"with nuts {item(instrument.joint_nut)}. Tighten crosswise. Try a bead through each joint."
        )


def _rod(instrument: Instrument, item: Item) -> Iterator[str]:
    line, jointed = instrument.line, len(instrument.rod) > 1
    trial = f"Screw the pieces of rod together by hand, with studs {item(instrument.stud)}. " if jointed else ""
    yield f"{trial}Measure the joined tubes ({number(line.length)} nominal), and finish the rod's last end to match."
    if jointed and not line.groove:
        yield "Tighten the rod's joints, in soft jaws or with strap wrenches, until the faces meet."
    yield (
        f"Screw a tip {item(instrument.tip)} tight into each end of the rod, with a pin through its cross hole as a lever. "
        "From now on, the hole at the datum end marks the top."
    )
    if line.groove:
        yield (
            f"Part the rod, and build it up from the datum end in the order of the bead table, with a bead "
            f"{item(instrument.bead)} on each stud's collar. Tighten in soft jaws until both faces meet the collar; then "
            "turn each notch to the top."
        )
    else:
        way = (
            "over the nearer tip"
            if instrument.tip.nose < line.rod
            else "from the far end, with its tip off for the while"
        )
        yield f"Push the beads {item(instrument.bead)} on {way}, to the places in the bead table, notches on top."
    yield (
        "Slide the rod into the tube, notches under the slot, until its end faces are level with the tube's. Prop "
        "its free length meanwhile. Check each bead's place and notch through the slot."
    )


def _ends(instrument: Instrument, item: Item) -> Iterator[str]:
    yield (
        f"Fit each adapter {item(instrument.adapter)} to its own flange, small hole on top, with two dowels {item(instrument.dowel)} "
        f"and four screws {item(instrument.adapter_screw)}."
    )
    yield (
        f"Sand the anchor pin {item(instrument.anchor_pin)} to a sliding fit, and push it down through adapter and tip at "
        "the datum end only. The far end stays free to expand; tape over its hole."
    )
    yield f"Push each jack {item(instrument.jack)} into its tip, and fix it with four screws {item(instrument.jack_screw)}."


def _carriage(instrument: Instrument, supports: Supports, carriage: Carriage, item: Item) -> Iterator[str]:
    depth = instrument.line.probe_depth
    reach = round(supports.layout.rail_top - instrument.line.bore / 2 + depth, 2)
    yield (
        f"Solder the probe {item(carriage.probe)} to its jack {item(carriage.jack)}, and both into the holder "
        f"{item(carriage.holder)}. Trim it to {number(reach)} ±0.1 below the head's underside, and bare its tip."
    )
    yield (
        f"Set the shoe {item(carriage.shoe)} on the tube, arm toward the posts. Lay the rails {item(carriage.rail)} "
        f"on the posts, over the arm's ledge, and fix them with screws {item(supports.screw)}. Shim the posts until "
        "rails that meet are level within 0.05."
    )
    yield (
        f"Fix the pointer {item(carriage.pointer)} to the shoe with two screws {item(carriage.pointer_screw)}. Stick "
        f"the scale {item(carriage.scale)} on the rails, 1 clear of the pointer, with its zero at the tube's datum end."
    )
    yield (
        f"Lower the holder into the shoe, and lock it with a screw {item(carriage.lock_screw)}. With its head down, "
        f"the probe reaches {number(depth)} into the line; raise it for less coupling. Run the carriage slowly from "
        "end to end: nothing may touch the probe."
    )
