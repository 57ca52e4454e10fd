"""All the loads on a pair of hulls, by name."""

from dataclasses import dataclass

import numpy as np

from solvers.common import Array
from solvers.passing.encounter import Encounter, Loads
from solvers.passing.panel.long_waves import WaveField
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


def solve_loads(
    pair: Pair, encounter: Encounter, staggers: Array, waves: WaveField | None = None
) -> PairLoads:
    """The loads on both hulls at these staggers. The `waves` change those on own ship only."""
    own_speed, other_speed, density = encounter.own_speed, encounter.other_speed, encounter.density
    at_own, at_other = pair.flows(own_speed, other_speed, staggers)
    own, own_steady = np.split(density * pair.own.loads(own_speed, at_own), 2)
    other, other_steady = np.split(density * pair.other.loads(other_speed, at_other), 2)
    pressure = pair.own.pressure(own_speed, at_own)
    if waves is not None:
        steady, unsteady = waves.pressures(staggers, pair.own.slip(own_speed, at_own))
        own = own + density * pair.own.horizontal_loads(steady + unsteady)
        own_steady = own_steady + density * pair.own.horizontal_loads(steady)
        pressure += steady + unsteady
    heave, pitch = density * pair.own.heave_and_pitch(pressure)
    return PairLoads(Loads(*own), Loads(*other), heave, pitch, Loads(*own_steady), Loads(*other_steady))
