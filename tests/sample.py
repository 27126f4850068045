"""Seeded designs across the supported range: bores of 9.5 to 51 mm, 1 to 10 sections, 2 to 200 beads."""

import math
import random

import coaxcad


def candidate(rng):
    bore = rng.choice([9.5, 51, *(round(rng.uniform(9.5, 51), rng.choice([1, 2])) for _ in range(6))])
    impedance, sections = rng.choice([50, 50, 50, 75]), rng.randint(1, 10)
    stands = rng.random() < 0.85
    return {
        "outer.bore": bore,
        "outer.wall": rng.choice([0.8, 1, 1.2446, 1.6, 2, 3]),
        "inner.diameter": round(bore / math.exp(impedance / 60), 1),
        "inner.pieces": rng.choice([1, 1, 2, 3]),
        "line.sections": sections,
        "line.length": sections * rng.choice([150, 300, 500, 750, 1000]) + rng.choice([0, 0, 10]),
        "slot.width": round(rng.uniform(1.4, min(6, bore / 3)), 1),
        "beads.count": rng.choice([2, 3, 5, 12, 15, 40, 200]),
        "beads.thickness": rng.choice([1.5, 3, 3, 6, 10]),
        "beads.style": rng.choice(["plain", "plain", "undercut"]),
        "beads.spacing": rng.choice(["even", "even", "even", "staggered"]),
        "probe.depth": rng.choice([0.5, 1, 1, 2]),
        "ends.connector": rng.choice(["N", "BNC", "SMA", "SO-239"]),
        "stands.enabled": stands,
        "carriage.enabled": stands and rng.random() < 0.85,
        "drawing.paper": rng.choice(["A3", "A3", "A4"]),
        "drawing.projection": rng.choice(["first", "third"]),
    }


def design(seed):
    """The first candidate from this seed that the calculation core accepts."""
    rng = random.Random(seed)
    while True:
        try:
            return coaxcad.load("line-3m", candidate(rng))
        except coaxcad.CoaxcadError:
            continue
