"""A triangle mesh."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

FOR_LOOKING, FOR_MAKING = 0.03, 0.007  # how far a mesh may lie from its solid, mm


@dataclass(frozen=True)
class Mesh:
    """No two faces share a vertex, so that edges stay sharp when shaded."""

    vertices: NDArray
    triangles: NDArray
    faces: NDArray  # which face each triangle belongs to

    @property
    def areas(self) -> NDArray:
        """Twice each triangle's area, along its normal."""
        a, b, c = self.vertices[self.triangles.T]
        return np.cross(b - a, c - a)
