"""The flow round a moored ship at given staggers, solved once for all passing speeds and all currents.

In the water's frame, a ship moored in a current along x is under way at the opposite velocity. The loads
here leave out what the current does to the moored ship with no ship passing.
"""

import math
from functools import cached_property

import numpy as np

from solvers.common import Array
from solvers.passing.encounter import Encounter, Loads
from solvers.passing.panel.lift import Lift
from solvers.passing.panel.long_waves import LongWaves
from solvers.passing.panel.pair import Flow, Pair, at_speeds, state_of
from solvers.passing.peaks import magnitudes


class MooredFlow:
    """Speeds are magnitudes through the water: of the `encounter`'s speed only the sign is used.

    A `current` is the water's velocity along x over the ground.
    """

    def __init__(
        self, pair: Pair, encounter: Encounter, staggers: Array, waves: LongWaves | None = None
    ) -> None:
        """`waves` are the pair's, if they are at hand."""
        self._given_waves = waves
        self.staggers, self._pair, self._density = staggers, pair, encounter.density
        self._heading = math.copysign(1.0, encounter.other_speed)
        self._units, _ = pair.unit_flows(staggers)
        self._rigid = self._under_lid(1.0, 0.0)

    def loads(self, speed: float, free_surface: bool, current: float = 0.0) -> Loads:
        rigid = self._under_lid(speed, current) if current else speed**2 * self._rigid
        return Loads(*rigid + (self._of_waves(speed, current) if free_surface else 0.0))

    def unit_loads(self, speed: float) -> Array:
        """Surge, sway and yaw with long waves, over the speed's square: at rest they are the rigid lid's."""
        return self.loads(speed, True).stacked() / speed**2 if speed**2 else self._rigid

    def lift(self, lift: Lift, speed: float, current: float) -> Array:
        """What the moored ship's lift in the current would add, from the cross flow under a rigid lid."""
        flows = self._flow(speed, current), self._pair.own.undisturbed()
        passed, alone = (lift.cross_flow.rigid(-current, flow) for flow in flows)
        return self._density * lift.loads(-current, passed - alone)

    def gains(self, speed: float) -> Array:
        """The fraction that long waves add to the peak surge, sway and yaw. The staggers must be even."""
        rigid, waves = (magnitudes(self.staggers, self.loads(speed, on).stacked()) for on in (False, True))
        # A load that is nil in theory, as the yaw of a round hull, gains nothing.
        levers = np.array([1.0, 1.0, np.ptp(self._pair.own.panels.centres[:, 0])])
        return np.asarray(
            (waves - rigid) / np.maximum(rigid, 0.01 * levers * np.max(rigid / levers) + 1e-200)
        )

    @cached_property
    def _waves(self) -> LongWaves:
        return self._given_waves or LongWaves(self._pair)

    def _flow(self, speed: float, current: float) -> Flow:
        return at_speeds(self._units, -current, self._heading * speed)

    def _under_lid(self, speed: float, current: float) -> Array:
        hull = self._pair.own
        passed, alone = (
            hull.loads(-current, flow) for flow in (self._flow(speed, current), hull.undisturbed())
        )
        return np.asarray(self._density * (passed - alone)[:3])

    def _of_waves(self, speed: float, current: float) -> Array:
        field = self._waves.at(self._heading * speed, -current)
        state = state_of(-current, self._flow(speed, current).potential)
        steady, unsteady = field.loads(*field.amplitudes(self.staggers), state)
        alone = (
            field.loads_alone(state_of(-current, self._pair.own.undisturbed().potential)) if current else 0
        )
        return np.asarray(self._density * (steady + unsteady - alone)[:3])
