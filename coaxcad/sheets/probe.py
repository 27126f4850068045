from coaxcad.drafting.sheet import FRONT
from coaxcad.parts.kit import Kit
from coaxcad.parts.probe import Holder, Probe
from coaxcad.sheets.draft import Content, Draft


def draw_probe(probe: Probe, kit: Kit) -> Content:
    d, shield, wire = Draft(probe), probe.shield / 2, probe.centre / 2
    side = d.view(
        FRONT,
        d.along("bare_length", (0, wire), (probe.bare_length, shield), "below"),
        d.along("length", (0, wire), (probe.length, shield), "below"),
        d.diameter("centre", 0, "left"),
        d.diameter("shield", probe.length, "right"),
    )
    notes = [
        "Score the shield all round, and pull it off with its dielectric. Do not nick the wire.",
        "The length given ends at the shield. Beyond it, strip the other end as the jack's maker directs.",
        "Roll it straight. The wire must not touch the shield.",
    ]
    return d.content([side], notes, isometric=False)


def draw_holder(holder: Holder, kit: Kit) -> Content:
    d, head, shank = Draft(holder), holder.head_diameter / 2, holder.shank_diameter / 2
    section = d.view(
        FRONT,
        d.along("head_length", (0, head), (holder.head_length, head), "below"),
        d.along("length", (0, head), (holder.length, shank), "below"),
        d.diameter("head_diameter", 0, "left"),
        d.diameter("shank_diameter", holder.length, "right"),
        d.holes("cable_hole", FRONT),
        cut=0,
    )
    return d.content([section], ["Drill the small hole from the shank's end, in the setting that turns the shank."])
