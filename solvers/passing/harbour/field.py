"""The water level and the current over the plan, at a few instants."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.common import Array, ComplexArray
from solvers.passing.harbour.mesh import Mesh


@dataclass(frozen=True, eq=False)
class Field:
    """`potentials` and `levels` are [time, node]. On land, what is read from them is NaN."""

    mesh: Mesh
    times: Array
    potentials: NDArray[np.float32]
    levels: NDArray[np.float32]

    def level(self, places: ComplexArray) -> Array:
        """Above still water: [time, place]."""
        triangles, nodes, weights = self.mesh.locate(places)
        return np.where(triangles < 0, np.nan, np.sum(self.levels[:, nodes] * weights, axis=-1))

    def current(self, places: ComplexArray) -> ComplexArray:
        """The mean velocity over the depth, u + iv: [time, place]."""
        triangles, nodes, _ = self.mesh.locate(places)
        _, gradients = self.mesh.gradients()
        return np.where(
            triangles < 0, np.nan, np.sum(self.potentials[:, nodes] * gradients[triangles], axis=-1)
        )
