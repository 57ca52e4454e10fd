"""The load curves of a passage while they fill in, mesh after mesh."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from solvers.common import Array
from solvers.passing.encounter import Passage
from solvers.passing.panel.loads import PairLoads

_BATCH = 32
_MOST_COMPARED = 101


class Curves:
    """The best loads so far at the staggers asked for, and at probes out to `reach` either way.

    The probes give each curve its peak to measure errors by, whichever staggers were asked for.
    """

    def __init__(self, staggers: Array, reach: float) -> None:
        self._asked = count = len(staggers)
        self._staggers = np.r_[staggers, np.linspace(-1, 1, 15) * reach]
        self._compared = np.r_[0 : count : math.ceil(count / _MOST_COMPARED), count : len(self._staggers)]
        self._columns: dict[int, Array] = {}

    def fill(self, solve: Callable[[Array], PairLoads], everywhere: bool) -> Iterator[float]:
        """Solves everywhere, or only where meshes are compared. Yields the share done after each batch."""
        wanted = np.arange(len(self._staggers)) if everywhere else self._compared
        batches, done = math.ceil(len(wanted) / _BATCH), 0
        for start in range(batches):
            # Each batch spans the whole passage, so that the curves fill in rather than grow.
            batch = wanted[start::batches]
            self._columns.update(zip(batch.tolist(), solve(self._staggers[batch]).stacked().T, strict=True))
            done += len(batch)
            yield done / len(wanted)

    def so_far(self) -> Passage | None:
        known = np.array(sorted(index for index in self._columns if index < self._asked), dtype=np.intp)
        if not len(known):
            return None
        loads = self._at(known)
        return Passage(self._staggers[known], loads.own, loads.other)

    def compared(self) -> PairLoads:
        """At the staggers that every mesh solves."""
        return self._at(self._compared)

    def asked(self) -> PairLoads:
        return self._at(np.arange(self._asked))

    def _at(self, indices: NDArray[np.intp]) -> PairLoads:
        return PairLoads.unstacked(np.column_stack([self._columns[index] for index in indices.tolist()]))
