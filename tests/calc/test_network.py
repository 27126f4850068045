"""The S-parameters against a network built in scikit-rf from the sizes on the drawings."""

import math

import numpy as np
import pytest
import skrf
from skrf.media import Coaxial, DefinedGammaZ0
from support import figures, planned


def piece(frequency, length, bore, rod, *, sigma=58e6, permittivity=1, tangent=0, rise=0):
    """A slot raises the impedance as a slightly larger bore would, and here the loss is left as it was."""
    sizes = {"Dint": rod / 1000, "Dout": bore / 1000, "epsilon_r": permittivity, "tan_delta": tangent, "sigma": sigma}
    coax = Coaxial(frequency, **sizes)
    higher = 1 + rise / (59.9585 * math.log(bore / rod))
    return DefinedGammaZ0(frequency, z0_port=50, z0=coax.z0 * higher, gamma=coax.gamma).line(length, "mm")


def reference_network(frequency):
    """A bead's permittivity is less its notch; test_the_notch checks that figure."""
    air = piece(frequency, 123.5, 19.2, 8, rise=0.085)
    bead = piece(frequency, 3, 19.2, 8, rise=0.085, permittivity=2.079, tangent=2e-4)
    # Both cones point at one apex, 36 mm away, and so make a conical line of a single impedance.
    outer, inner = (math.tan(math.atan(radius / 36) / 2) for radius in (9.6, 4))
    conical = 59.9585 * math.log(outer / inner) - 52.4918
    cone = [(1, 19.2 - 9.6 * t, 8 - 4 * t, conical) for t in (np.arange(18) + 0.5) / 18]
    brass = [(8, 19.2, 8, 0), *cone, (9, 9.6, 4, 0), (1, 9.6, 3, 0)]
    end = skrf.network.cascade_list([piece(frequency, *sizes, sigma=15.1e6, rise=rise) for *sizes, rise in brass])
    return skrf.network.cascade_list([end.flipped(), *[air, bead, air] * 12, end])


def test_line_s2p_matches_scikit_rf(reference):
    written = skrf.Network(str(reference / "line.s2p"))
    assert (written.f[0], written.f[-1], written.z0[0, 0]) == (50e6, 150e6, 50)
    judge = reference_network(written.frequency)
    assert np.abs(written.s - judge.s).max() < 1e-3
    assert figures()["vswr_max"] == pytest.approx(judge.s_vswr[:, 0, 0].max(), abs=2e-3)


def test_the_notch():
    """The field's energy goes as 1/r², summed here over a fine grid."""
    y, z = np.meshgrid(*[np.linspace(-9.6, 9.6, 2000)] * 2)
    r = np.hypot(y, z)
    energy = ((r > 4) & (r < 9.6)) / r**2
    share = energy[(np.abs(y) < 1.65) & (z > 7.6)].sum() / energy.sum()
    assert planned().circuit.line[1].permittivity == pytest.approx(2.1 - 1.1 * share, abs=1e-3)


def test_the_false_standing_wave_is_the_mismatch_to_the_load():
    """With beads of air, the probe reads the ratio of the line's impedance to the load's."""
    found = figures(beads__material="air", dielectrics__air__permittivity=1)
    assert found["false_vswr_max"] == pytest.approx(52.577 / 50, abs=3e-3)
