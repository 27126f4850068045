"""The drawing of the probe, and of its holder."""

from dataclasses import replace

from coaxcad.geometry.views import FRONT
from coaxcad.instrument.instrument import Instrument
from coaxcad.parts.probe import Holder, Probe
from coaxcad.sheets.parts.draft import Content, Draft


def draw_probe(probe: Probe, instrument: Instrument) -> Content:
    d, shield, wire = Draft(probe), probe.shield / 2, probe.centre / 2
    side = d.view(
        FRONT,
        d.along("bare_length", (0, wire), (probe.bare_length, shield), "below"),
        replace(d.along("length", (0, wire), (probe.length, shield), "below"), pattern="({})"),
        d.diameter("centre", 0, "left"),
        d.diameter("shield", probe.length, "right"),
    )
    notes = [
        "Keep the blank at its full length. Roll it straight, strip one end as the jack's maker directs, and solder "
        "it to the jack and into the holder. Only then trim the tip, as the steps of assembly say.",
        "To bare the wire, score the shield all round and pull it off with its dielectric. Do not nick the wire.",
    ]
    return d.content([side], notes, isometric=False)


def draw_holder(holder: Holder, instrument: Instrument) -> Content:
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
    notes = [
        "Drill the small hole from the shank's end, in the setting that turns the shank.",
        "The counterbore takes the tail of the probe's jack. Check it against the jack in hand.",
    ]
    return d.content([section], notes)
