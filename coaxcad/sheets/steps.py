"""The order of assembly."""

from coaxcad.calc.plan import Plan
from coaxcad.numerals import number
from coaxcad.parts.part import Part


def assembly_steps(plan: Plan) -> list[str]:
    kit, line = plan.kit, plan.kit.line
    numbers = {item.part.id: item.number for item in plan.items}

    def item(part: Part) -> str:
        return f"({numbers[part.id]})"

    steps = [
        f"Solder two flanges {item(kit.flange)} to each tube {item(kit.tube)}, face the ends, then cut the slot: "
        "see the sheet Soldered section. Call one end of the line the datum end.",
        "Check each part against the inspection sheet. Clean all that lies inside the line down to bright metal.",
    ]
    if supports := kit.supports:
        steps.append(
            f"Screw {line.stands_per_section} stands {item(supports.stand)} to each base {item(supports.base)} from "
            f"below, with screws {item(supports.screw)}. Put the flanges' screws in their holes, from behind. Lay each "
            "section in its stands and screw both flange feet to the base. Seen from the datum end, every post "
            "is on the left."
        )
    if line.sections > 1:
        steps.append(
            f"On a flat bench, join the sections, numbered ends together. Each joint takes two dowels "
            f"{item(kit.dowel)}, held in one flange with retaining compound, and four screws {item(kit.joint_screw)} "
            f"with nuts {item(kit.joint_nut)}. Tighten crosswise. Try a bead through each joint."
        )
    steps += [
        f"Measure the joined tubes ({number(line.length)} nominal), and finish the rod's last end to match.",
        f"Screw a tip {item(kit.tip)} tight into the datum end of the rod, with a pin through its cross hole as a "
        "lever. From now on, that hole marks the top.",
    ]
    joints = f"with a stud {item(kit.stud)} at each joint" if len(kit.rod) > 1 else ""
    if line.groove:
        steps.append(
            f"Build up the rod in the order of the bead table, {joints}, and a bead {item(kit.bead)} on each stud's "
            "collar. Hold each notch on top as the joint closes. Screw in the second tip."
        )
    else:
        steps.append(
            f"{f'Join the pieces of rod, {joints}. ' if joints else ''}Push the beads {item(kit.bead)} on from the "
            "far end, first bead first, to the places in the bead table, notches on top. Screw in the second tip."
        )
    steps += [
        "Slide the rod into the tube, notches under the slot, until its end faces are level with the tube's. Prop "
        "its free length meanwhile. Check each bead's place and notch through the slot.",
        f"Fit an adapter {item(kit.adapter)} to each end, small hole on top, with two dowels {item(kit.dowel)} and "
        f"four screws {item(kit.adapter_screw)}.",
        f"At the datum end only, push the anchor pin {item(kit.anchor_pin)} down through adapter and tip. The far "
        "end stays free to expand; tape over its hole.",
        f"Push each jack {item(kit.jack)} into its tip, and fix it with four screws {item(kit.jack_screw)}.",
    ]
    if (carriage := kit.carriage) and supports:
        reach = supports.bench.rail_top - line.bore / 2 + line.probe_depth
        steps += [
            f"Solder the probe {item(carriage.probe)} to its jack {item(carriage.jack)}, and both into the holder "
            f"{item(carriage.holder)}, with its tip {number(round(reach, 2))} ±0.1 below the head's underside.",
            f"Set the shoe {item(carriage.shoe)} on the tube, arm toward the posts. Lay the rails "
            f"{item(carriage.rail)} on the posts, over the arm's ledge, and fix them with screws "
            f"{item(supports.screw)}. Their tops must be level at each joint.",
            f"Fix the pointer {item(carriage.pointer)} to the shoe with two screws {item(carriage.pointer_screw)}. "
            f"Stick the scale {item(carriage.scale)} on the rails, 1 clear of the pointer, with its zero at the "
            "datum end of the tube.",
            f"Lower the holder into the shoe, and lock it with a screw {item(carriage.lock_screw)}. With its head "
            f"down, the probe reaches {number(line.probe_depth)} into the line; raise it for less coupling. Run the "
            "carriage slowly from end to end: nothing may touch the probe.",
        ]
    return [
        *steps,
        "Carry out the acceptance test. To change the beads later, lift out the probe and the anchor pin, take off "
        "the datum end's adapter, and draw the rod out.",
    ]
