"""All the loads on a pair of hulls, by name."""

from dataclasses import dataclass

import numpy as np

from solvers.common import Array
from solvers.passing.encounter import Encounter, Loads
from solvers.passing.panel.pair import Pair

LOADS = (
    *("own surge", "own sway", "own yaw", "other surge", "other sway", "other yaw"),
    *("own heave", "own pitch"),
)
"""The order of `PanelPassage.errors`."""


@dataclass(frozen=True, eq=False)
class PairLoads:
    """At each stagger. `heave` is upward and `pitch` bow down, on own ship, without buoyancy."""

    own: Loads
    other: Loads
    heave: Array
    pitch: Array
    own_steady: Loads
    other_steady: Loads

    def totals(self) -> Array:
        """The rows of `LOADS`."""
        return np.vstack([self.own.stacked(), self.other.stacked(), self.heave, self.pitch])

    def stacked(self) -> Array:
        """The rows of `LOADS`, then the steady parts of own and of the other ship's loads."""
        return np.vstack([self.totals(), self.own_steady.stacked(), self.other_steady.stacked()])

    @classmethod
    def unstacked(cls, rows: Array) -> "PairLoads":
        """The inverse of `stacked`."""
        remaining = iter(rows)

        def ship() -> Loads:
            return Loads(next(remaining), next(remaining), next(remaining))

        return cls(ship(), ship(), next(remaining), next(remaining), ship(), ship())


def solve_loads(pair: Pair, encounter: Encounter, staggers: Array) -> PairLoads:
    """The loads on both hulls at these staggers."""
    own_speed, other_speed = encounter.own_speed, encounter.other_speed
    at_own, at_other = pair.flows(own_speed, other_speed, staggers)
    own, own_steady = np.split(encounter.density * pair.own.loads(own_speed, at_own), 2)
    other, other_steady = np.split(encounter.density * pair.other.loads(other_speed, at_other), 2)
    heave, pitch = encounter.density * pair.own.heave_and_pitch(pair.own.pressure(own_speed, at_own))
    return PairLoads(Loads(*own), Loads(*other), heave, pitch, Loads(*own_steady), Loads(*other_steady))
