"""Each chain passes as drawn, trips when a limit is loosened, and is the chain that the solids really have."""

import math
from dataclasses import replace

import cadquery as cq
import pytest
import sample
from pytest import approx
from support import change_limit, planned

from coaxcad.calc.plan import plan
from coaxcad.catalog.fits import plus_minus
from coaxcad.instrument.stack_ups import stack_ups
from coaxcad.kernel.modelling import model
from coaxcad.parts import jacks

LINE = planned().instrument
PARTS = {item.part.id: item.part for item in planned().items}
LOOSENED = {
    "bead-bore": ("bead", "outside", {"upper": -0.02}),
    "bead-grip": ("bead", "bore", {"upper": -0.01}),
    "tip-seat": None,  # its sizes have the general tolerance, so its test gives one
    "jack-pin": ("inner-conductor", "stand-out", {"upper": 1.5}),
    "flange-screws": ("coupler-flange", "screw holes", {"zone": 0.5}),
    "adapter-screws": ("coupler-flange", "thickness", {"lower": -2}),
    "tube-seat": ("stand", "foot to top of tube", {"upper": 4}),
    "foot-gap": ("coupler-flange", "axis_height", {"upper": 0.5}),
    "base-holes": ("outer-section", "length", {"upper": 3, "lower": -3}),
    "base-across": ("base", "flange_row", {"upper": 0.6, "lower": -0.6}),
    "probe-slot": ("outer-section", "slot", {"zone": 0.5}),
    "probe-notch": ("bead", "notch off the slot", {"upper": 1}),
    "probe-floor": ("bead", "under_notch", {"upper": 4}),
    "probe-adjustment": ("carriage-shoe", "holder's hole", {"zone": 0.5}),
    "carriage-guide": ("guide-rail", "step at a joint", {"upper": 0.5}),
    "carriage-ledge": ("carriage-shoe", "ledge_drop", {"lower": -1.2}),
    "carriage-flange": ("carriage-shoe", "height", {"upper": 0.4}),
    "rail-length": ("guide-rail", "length", {"upper": -0.05}),
    "rail-holes": ("guide-rail", "hole_pitch", {"upper": 0.8, "lower": -0.8}),
}


def chains(instrument=LINE):
    return {chain.code: chain for chain in stack_ups(instrument)}


def test_no_chain_lacks_a_trip():
    assert set(chains()) == set(LOOSENED)


@pytest.mark.parametrize("code", [code for code in LOOSENED if LOOSENED[code]])
def test_a_loosened_limit_trips_its_chain_and_is_named(code, monkeypatch):
    assert chains()[code].worst >= 0
    part, size, changes = LOOSENED[code]
    change_limit(monkeypatch, PARTS[part], size, **changes)
    chain = chains()[code]
    assert chain.worst < 0
    assert f"is {-chain.worst:.3f} mm short" in chain.finding
    assert f"{size}" in chain.finding
    assert part in chain.finding


def test_a_loose_stud_length_jams_the_tip(monkeypatch):
    monkeypatch.setattr(type(LINE.tip), "tolerance", lambda self, name: plus_minus(1))
    assert chains()["tip-seat"].worst == approx(-0.2)


def test_a_slot_that_is_too_narrow_and_a_rod_of_another_metal_are_short():
    assert chains(planned(slot__width=1, outer__bore=51, inner__diameter=22).instrument)["probe-slot"].worst < 0
    assert chains()["jack-pin"].terms[-1].mm == approx(3000 * 17e-6 * 2)
    mixed = chains(planned(inner__material="aluminium").instrument)["jack-pin"]
    assert mixed.terms[-1].mm == approx(3000 * (6e-6 * 16 + 23e-6 * 2))


def test_the_beads_fits_follow_the_size_and_the_temperature():
    """PTFE outgrows copper by 113 ppm/K, from 23 °C."""
    large = planned(outer__bore=51, inner__diameter=22).instrument
    assert chains(large)["bead-bore"].terms[-1].mm == approx(51 * 113e-6 * 17, abs=1e-6)
    assert (large.bead.tolerance("outside").upper, large.bead.tolerance("bore").upper) == (-0.21, -0.14)
    hot = planned(outer__bore=51, inner__diameter=22, limits__temperature_max=80).instrument
    assert -hot.bead.tolerance("outside").upper > 51 * 113e-6 * 57


@pytest.mark.parametrize("source", ["line-3m", "line-3m-50ohm", "line-uhf", "line-75ohm", *range(60)])
def test_no_template_or_sampled_design_is_short(source):
    instrument = (planned(source) if isinstance(source, str) else plan(sample.design(source))).instrument
    assert [chain.finding for chain in stack_ups(instrument) if chain.worst < 0] == []
    if instrument.carriage:
        assert instrument.carriage.loads.side_load >= 3
        assert instrument.carriage.loads.sliding_force < 8


# Below, each limit is typed as the sheets of line-3m print it, and the kernel measures the gap.


def test_the_probe_and_the_slot_at_their_worst():
    carriage = LINE.carriage
    # The slot's middle lies the whole symmetry zone away from where the probe was centred.
    tube = model(replace(LINE.tube, length=20, slot_width=2.3).solid).translate((-10, 0.1, 0))
    probe = model(carriage.probe.solid).rotate((0, 0, 0), (0, 1, 0), -90).translate((0, 0, 9.6 - LINE.line.probe_depth))
    rib_rises = 2 * 0.05 + 0.05 + 0.1 + 0.3 / 4  # posts, rail's thickness, its hump, the tube's bow
    roll = math.degrees(math.asin(rib_rises / 44.5))
    probe = probe.translate((0, -0.05 - 0.05 / 2, 0)).rotate((0, 0, 0), (1, 0, 0), roll)  # as set; the tube's spring
    assert probe.distance(tube) == approx(chains()["probe-slot"].worst, abs=0.003)


def test_the_bead_and_the_bore_at_their_worst():
    def warmed(part, expansion):
        return model(part.solid).scale(1 + expansion * (40 - 23))

    bead = warmed(replace(LINE.bead, outside=19.2 - 0.08), 130e-6).translate((5, 0, 0))
    tube = warmed(replace(LINE.tube, length=20, bore=19.2 - 0.02), 17e-6)  # smaller than it was measured to be
    assert 2 * bead.distance(tube) == approx(chains()["bead-bore"].worst, abs=0.001)


def test_the_tip_and_the_jack_at_their_worst():
    tip, adapter = (
        replace(LINE.tip, length=LINE.tip.length + 0.05),
        replace(LINE.adapter, length=LINE.adapter.length - 0.05),
    )
    pushed = 2 * 0.05 + 0.1 + 3000 * 17e-6 * 2  # the anchor pin's two holes, the rod's stand-out, a warmer rod
    jack = jacks.jack("N", replace(LINE.line.jack, boss_length=1.5 + 0.02), LINE.taper.jack_thread)
    seated = model(jack.solid).translate((model(adapter.solid).BoundingBox().xmax, 0, 0))
    # The socket grips the pin, so only what lies around the pin counts.
    boss = seated.cut(cq.Solid.makeCylinder(1.501, 200, (0, 0, 0), (1, 0, 0)))
    assert model(tip.solid).translate((pushed, 0, 0)).distance(boss) == approx(chains()["jack-pin"].worst, abs=0.001)
