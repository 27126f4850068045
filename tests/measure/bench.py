"""Simulated readings, as the tests of `measure` take them."""

from functools import cache

import numpy as np
from simulated_readings import SimulatedLine
from support import planned

from coaxcad.measure.analysis import analyse
from coaxcad.measure.readings import Readings, Scan

EVERY_100 = tuple(range(50, 3000, 100))

plan_of = cache(planned)


@cache
def line(mhz=100, positions=EVERY_100, cable=0, template="line-3m"):
    return SimulatedLine(plan_of(template), mhz, positions, cable)


def scan(simulated, load, name="load", *, mhz=None, positions=None, levels=None, unit="dBm", law=2):
    """The options put other figures in the lab book than the true ones."""
    positions = simulated.positions if positions is None else np.array(positions, float)
    levels = simulated.levels(load) if levels is None else levels
    order = np.argsort(positions)
    return Scan(name, mhz or simulated.mhz, positions[order], levels[order], unit, law)


def measured(*scans, template="line-3m", summaries=()):
    return analyse(plan_of(template), Readings(list(scans), list(summaries), []))


def codes(measurement):
    return {(doubt.load, doubt.code) for doubt in measurement.doubts}


def load_with(vswr, degrees, reference=50):
    reflection = (vswr - 1) / (vswr + 1) * np.exp(1j * np.radians(degrees))
    return reference * (1 + reflection) / (1 - reflection)
