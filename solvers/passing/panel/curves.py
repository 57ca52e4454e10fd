"""The load curves of a passage while they fill in, mesh after mesh."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.common import Array
from solvers.passing.encounter import Encounter, Loads, Passage
from solvers.passing.panel.pair import Flow, Pair

_BATCH = 32
_MAX_COMPARED, _ENOUGH_COMPARED = 101, 51
_STEP_IN_GAPS = 0.5
"""Loads vary over no less than the gap, so staggers this far apart see all that two meshes differ by."""


class Curves:
    """The staggers asked for, then probes out to `reach` either way, and the best loads there so far.

    The probes give each curve its peak to measure errors by, whichever staggers were asked for. They are left
    out where those lie as close. `compared` numbers the staggers that every mesh solves.
    """

    def __init__(self, staggers: Array, reach: float, gap: float) -> None:
        self._asked = count = len(staggers)
        stride, probes = _stride(staggers, gap), np.linspace(-1, 1, 15) * reach
        to_nearest = np.abs(probes[:, None] - staggers[::stride]).min(axis=1, initial=np.inf)
        self.staggers = np.r_[staggers, probes[to_nearest > (probes[1] - probes[0]) / 2]]
        self.compared = np.r_[0:count:stride, count : len(self.staggers)]
        self._loads = np.full((2, 3, len(self.staggers)), np.nan)
        self._pending: list[tuple[NDArray[np.intp], Pair, Encounter, tuple[Flow, Flow]]] = []

    def fill(
        self, pair: Pair, encounter: Encounter, everywhere: bool, watched: bool = True
    ) -> Iterator[float]:
        """Solves everywhere, or only where meshes are compared. Yields the fraction done after each batch.

        Curves that are not `watched` are solved in one batch, which is quicker.
        """
        wanted = np.arange(len(self.staggers)) if everywhere else self.compared
        batches = math.ceil(len(wanted) / _BATCH) if watched else 1
        speeds = encounter.own_speed, encounter.other_speed
        done = 0
        for start in range(batches):
            # Each batch spans the whole passage, so that the curves fill in rather than grow.
            batch = wanted[start::batches]
            self._pending.append((batch, pair, encounter, pair.keep(self.staggers[batch], *speeds)))
            done += len(batch)
            yield done / len(wanted)

    def so_far(self) -> Passage | None:
        """In ideal flow under a rigid lid."""
        for batch, pair, encounter, (own_flow, other_flow) in self._pending:
            self._loads[0][:, batch] = encounter.density * pair.own.loads(encounter.own_speed, own_flow)[:3]
            self._loads[1][:, batch] = (
                encounter.density * pair.other.loads(encounter.other_speed, other_flow)[:3]
            )
        self._pending.clear()
        known = np.flatnonzero(np.isfinite(self._loads[0, 0, : self._asked]))
        own, other = self._loads[..., known]
        return Passage(self.staggers[known], Loads(*own), Loads(*other)) if len(known) else None


def _stride(staggers: Array, gap: float) -> int:
    """Meshes are compared at every so many of the staggers."""
    least, most = (math.ceil(len(staggers) / count) for count in (_MAX_COMPARED, _ENOUGH_COMPARED))
    step = float(np.abs(np.diff(staggers)).max(initial=0.0))
    return most if most * step <= _STEP_IN_GAPS * gap else least
