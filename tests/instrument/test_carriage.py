"""The carriage's statics, against a free-body solution on its solids; and the hardware that is bought."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from support import load, planned

import coaxcad

# ISO 4762, from a supplier's table: the lengths that are made in each thread.
LENGTHS = {
    1.6: (3, 4, 5, 6, 8, 10, 12, 16),
    2: (3, 4, 5, 6, 8, 10, 12, 16, 20),
    2.5: (4, 5, 6, 8, 10, 12, 16, 20, 25),
    3: (5, 6, 8, 10, 12, 16, 20, 25, 30),
    4: (6, 8, 10, 12, 16, 20, 25, 30, 35, 40),
    5: (8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50),
    6: (10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60),
}
BORES = [(9.5, 4.1, 1.6), (19.2, 8, 1.6), (51, 22, 4)]


def sizes(bore, rod, wall):
    return {"outer__bore": bore, "inner__diameter": rod, "outer__wall": wall}


@pytest.mark.parametrize(("bore", "rod", "wall"), BORES)
def test_the_side_load_is_the_least_pull_that_unloads_a_contact(bore, rod, wall):
    keys = {**sizes(bore, rod, wall), "line__length": 300, "line__sections": 1, "beads__count": 2}
    pieces = {child.name: child.toCompound() for child in coaxcad.assembly(load(**keys)).children}
    loads = planned(**keys).instrument.carriage.loads
    clip, rib = pieces["cable-clip-1"].BoundingBox(), pieces["carriage-pointer-1"].BoundingBox().ymax - 1.5
    cable_y, cable_z = clip.ymax - 2.5, clip.zmin + 2.9
    downward = [
        (piece.Volume() * 8.5e-6 * 9.81, piece.Center().y)
        for piece in (pieces["carriage-shoe-1"], pieces["carriage-pointer-1"])
    ]
    weakest = loads.spring_force - 0.5 - 1.51 * (0.1 + 0.05 + 0.1 + 0.2)
    downward.append((weakest, pieces["carriage-spring-1"].Center().y))
    # The tube pushes on each flank along a radius, 35° from upright, and so has no moment about its axis.
    lean = math.radians(35)
    contacts = np.array([[math.sin(lean), -math.sin(lean), 0], [math.cos(lean), math.cos(lean), 1], [0, 0, rib]])
    at_rest = np.linalg.solve(contacts, [0, sum(f for f, _ in downward), sum(f * y for f, y in downward)])
    pulls = []
    for angle in np.radians(np.arange(360)):
        across, up = math.cos(angle), math.sin(angle)
        relief = np.linalg.solve(contacts, [across, up, up * cable_y - across * cable_z])
        pulls += [rest / taken for rest, taken in zip(at_rest, relief, strict=True) if taken > 1e-9]
    assert loads.side_load == approx(min(pulls), rel=0.02)
    assert min(pulls) > 2.98


@pytest.mark.parametrize(("bore", "rod", "wall"), [*BORES, (70, 30, 4), (160, 70, 15)])
@pytest.mark.parametrize("jack", ["N", "BNC", "SMA"])
def test_every_screw_is_a_length_that_is_made_and_every_tap_has_its_lead(bore, rod, wall, jack):
    parts = [item.part for item in planned(**sizes(bore, rod, wall), ends__connector=jack).items]
    screws = [re.match(r"ISO 4762 M([\d.]+)×(\d+)", getattr(part, "designation", "")) for part in parts]
    assert sum(map(bool, screws)) >= 6
    assert all(float(screw[2]) in LENGTHS[float(screw[1])] for screw in screws if screw)
    blind = [hole for part in parts for hole, _ in part.holes() if hole.thread and not hole.through]
    assert min((hole.depth - hole.thread_depth) / hole.thread.pitch for hole in blind) >= 4
