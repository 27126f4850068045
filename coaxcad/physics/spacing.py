"""Where the beads go."""

import math
from functools import lru_cache

import numpy as np

from coaxcad.physics.beams import Beam
from coaxcad.physics.coax import half_wavelength


def even(length: float, count: int) -> tuple[float, ...]:
    return tuple((index + 0.5) * length / count for index in range(count))


@lru_cache(maxsize=256)
def staggered(
    length: float, count: int, f_max: float, least_gap: float, rod: Beam, hinge: float, sag_limit: float
) -> tuple[float, ...]:
    """Positions whose reflections add up least, up to f_max and past the resonance of even spacing.

    Beads move on a grid of a twelfth of the pitch, so a jointed rod needs few lengths of piece.
    The widest gap allowed is narrowed until the rod's sag is within the limit.
    """
    pitch = length / count
    step = max(0.5, round(pitch / 6) / 2)
    resonance = half_wavelength(1) / pitch
    top = min(max(f_max, 1.2 * resonance), 6 * resonance)
    frequencies = np.linspace(0.02 * top, top, min(1500, math.ceil(8 * count * top / resonance)))
    start = np.round(even(length, count), 1)
    for widest in pitch * np.array([1.7, 1.45, 1.25, 1.1]):
        positions = _descend(start, length, step, max(least_gap, pitch / 4), widest, frequencies)
        if rod.sag((0, *positions, length), hinge) <= sag_limit:
            return positions
    return even(length, count)


def _descend(
    start: np.ndarray, length: float, step: float, least: float, widest: float, frequencies: np.ndarray
) -> tuple[float, ...]:
    """Move each bead in turn to its best place between its neighbours."""
    phase = -2j * math.pi / half_wavelength(1) * frequencies
    moves = step * np.arange(-12, 13)
    shifts = np.exp(np.outer(moves, phase)) * frequencies / frequencies[-1]  # a bead reflects more as f rises
    positions = start.copy()
    total = np.exp(np.outer(positions, phase)).sum(axis=0) * shifts[12]
    for _ in range(max(1, min(8, 400 // len(positions)))):
        for index, here in enumerate(positions):
            before = here + moves - (positions[index - 1] if index else 0)
            after = (positions[index + 1] if index + 1 < len(positions) else length) - here - moves
            # An end span has no neighbour to stiffen it, so it counts for more.
            before, after = before * (1 if index else 1.3), after * (1 if index + 1 < len(positions) else 1.3)
            allowed = (np.minimum(before, after) >= least) & (np.maximum(before, after) <= widest)
            allowed[12] = True
            sums = total + np.exp(here * phase) * (shifts[allowed] - shifts[12])
            squared = np.square(sums.real**2 + sums.imag**2)
            cost = np.einsum("ij,ij->i", squared, squared)  # the eighth power, so that the peaks count most
            best = int(np.argmax(cost <= cost.min() * (1 + 1e-9)))  # ties fall the same way on every machine
            positions[index], total = here + moves[allowed][best], sums[best]
    return tuple(round(float(position), 1) for position in positions)
