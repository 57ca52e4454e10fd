"""All the loads on a pair of hulls, by name."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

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

    def at(self, columns: slice | NDArray[np.intp]) -> "PairLoads":
        """At some of the staggers."""

        def ship(loads: Loads) -> Loads:
            return Loads(*loads.stacked()[:, columns].copy())

        own, other, own_steady, other_steady = map(
            ship, (self.own, self.other, self.own_steady, self.other_steady)
        )
        return PairLoads(own, other, self.heave[columns], self.pitch[columns], own_steady, other_steady)


def solve_loads(
    pair: Pair, encounter: Encounter, staggers: Array, waves: WaveField | None = None
) -> PairLoads:
    """The loads on both hulls at these staggers. The `waves` change those on own ship only."""
    return rigid_and_wave_loads(pair, encounter, staggers, waves)[1]


def rigid_and_wave_loads(
    pair: Pair, encounter: Encounter, staggers: Array, waves: WaveField | None
) -> tuple[PairLoads, PairLoads]:
    """The loads under a rigid lid, and those with the `waves` if there are any."""
    own_speed, other_speed, density = encounter.own_speed, encounter.other_speed, encounter.density
    at_own, at_other = pair.flows(own_speed, other_speed, staggers)
    own, own_steady = np.split(density * pair.own.loads(own_speed, at_own), 2)
    other, other_steady = np.split(density * pair.other.loads(other_speed, at_other), 2)
    slip = pair.own.slip(own_speed, at_own)
    pressure = pair.own.pressure(own_speed, at_own, slip)
    heave, pitch = density * pair.own.heave_and_pitch(pressure)
    rigid = PairLoads(Loads(*own), Loads(*other), heave, pitch, Loads(*own_steady), Loads(*other_steady))
    if waves is None:
        return rigid, rigid
    steady, unsteady = waves.pressures(staggers, slip)
    change = steady + unsteady
    more_heave, more_pitch = density * pair.own.heave_and_pitch(change)
    return rigid, replace(
        rigid,
        own=Loads(*own + density * pair.own.horizontal_loads(change)),
        own_steady=Loads(*own_steady + density * pair.own.horizontal_loads(steady)),
        heave=heave + more_heave,
        pitch=pitch + more_pitch,
    )
