"""Make the fits in coaxcad/physics/fits/ again, from seeded field solutions. It takes about 20 minutes of one core.

Run it from tools/, as `python -m field_solver.fit`. A tenth of the solutions is held back, to report the error.
"""

import json
import math
import random
from dataclasses import asdict, replace

import numpy as np
from numpy.typing import NDArray

from coaxcad.physics import probe
from coaxcad.physics.fitted import FOLDER, Fit
from field_solver import samples
from field_solver.probe import beside_bead, capacitance

AIR_CASES, BEAD_CASES, NARROW_CASES = 800, 5000, 1200
LIFT = 0.05  # of the probe's reach
PENALTY = 3e-6  # on the square of each coefficient, which keeps the fit smooth between the samples


def main() -> None:
    sections = [samples.section(random.Random(f"air {seed}")) for seed in range(AIR_CASES)]
    seated = np.array([capacitance(section, fineness=1.3) for section in sections])
    lifted = np.array([capacitance(section, lift=LIFT * section.reach, fineness=1.3) for section in sections])
    inputs = np.array([probe.air_inputs(section) for section in sections])
    rough = np.array([probe.rough_capacitance(section) for section in sections])
    save("capacitance", inputs, np.log(seated / rough), np.ones(AIR_CASES), terms=12)
    save("lift", inputs, np.log(np.log(seated / lifted) / LIFT), np.ones(AIR_CASES), terms=6)

    cases = [samples.section_and_bead(random.Random(f"bead {seed}")) for seed in range(BEAD_CASES)]
    cases += [samples.section_and_bead(random.Random(f"narrow {seed}"), narrow=True) for seed in range(NARROW_CASES)]
    jumps = np.array([math.log1p(beside_bead(*case)[0]) for case in cases])
    inputs = np.array([probe.bead_inputs(*case) for case in cases])
    envelopes = np.array([probe.jump_envelope(*case) for case in cases])
    weights = 1 / np.hypot(1, jumps / 0.3)  # a very large jump need not be known so well
    save("jump", inputs, weights * jumps, weights * envelopes, terms=48)


def save(name: str, inputs: NDArray, targets: NDArray, factors: NDArray, terms: int) -> None:
    """Fit so that `factors` times the function comes near `targets`."""
    used = np.arange(len(targets)) % 10 > 0
    rng = np.random.default_rng(0)
    slopes, offsets = rng.normal(0, 0.5, (inputs.shape[1], terms)), rng.normal(0, 0.5, terms)
    start = Fit(inputs.min(axis=0), inputs.max(axis=0), slopes, offsets, np.zeros(terms))
    best = least_squares(start, inputs[used], targets[used], factors[used])
    errors = np.abs(factors * best(inputs) - targets)[~used]
    print(name, "error of the logarithm: median, 99 %, worst", np.quantile(errors, [0.5, 0.99, 1]).round(4))
    lines = [f'"{key}": {json.dumps(values.round(5).tolist())}' for key, values in asdict(best).items()]
    (FOLDER / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def least_squares(fit: Fit, inputs: NDArray, targets: NDArray, factors: NDArray, steps: int = 300) -> Fit:
    """Levenberg-Marquardt on the normal equations, which at this size is many times quicker than scipy's."""
    scaled = np.c_[fit.scaled(inputs), np.ones(len(inputs))]

    def unpacked(vector: NDArray) -> Fit:
        rows = vector.reshape(-1, len(fit.weights))
        return replace(fit, slopes=rows[:-2], offsets=rows[-2], weights=rows[-1])

    def residuals(vector: NDArray) -> NDArray:
        return factors * unpacked(vector)(inputs) - targets

    def cost(vector: NDArray) -> float:
        return np.sum(residuals(vector) ** 2) + penalty * vector @ vector

    vector = np.vstack([fit.slopes, fit.offsets, fit.weights]).ravel()
    penalty, damping = PENALTY * len(inputs) / len(fit.weights), 1.0
    for _ in range(steps):
        terms = unpacked(vector).terms(inputs)
        by_slope = scaled[:, :, None] * ((1 - terms**2) * unpacked(vector).weights)[:, None, :]
        jacobian = factors[:, None] * np.c_[by_slope.reshape(len(inputs), -1), terms]
        normal, gradient = jacobian.T @ jacobian, jacobian.T @ residuals(vector) + penalty * vector
        while damping < 1e6:
            trial = vector - np.linalg.solve(normal + (damping + penalty) * np.eye(len(vector)), gradient)
            if cost(trial) < cost(vector):
                vector, damping = trial, damping / 3
                break
            damping *= 3
    return unpacked(vector)


if __name__ == "__main__":
    main()
