"""The flow of a passage on each mesh. It is linear in the ships' speeds, so one solution serves for all."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.common import Array
from solvers.geometry.hulls.hull import Hull
from solvers.geometry.meshes.from_hull import Grid
from solvers.passing.encounter import Encounter, Passage
from solvers.passing.panel.bodies import body_of
from solvers.passing.panel.curves import Curves
from solvers.passing.panel.long_waves import LongWaves
from solvers.passing.panel.pair import Pair

_STAGGERS_FRACTION = 0.3
"""The part of a mesh's work that goes into its staggers, after its equations are factorised."""

Progress = Callable[[float, str, Passage | None], None]
"""Takes the fraction done, what is being done, and the curves so far."""


def no_progress(_fraction: float, _text: str, _curves: Passage | None) -> None:
    """The `Progress` of a caller that shows none."""


@dataclass(frozen=True, eq=False)
class MeshFlow:
    """The `pair` has kept its staggers. With a free surface the finest mesh has `long_waves`; under a rigid
    lid the coarsest has, by which to warn of what is left out.
    """

    pair: Pair
    long_waves: LongWaves | None


@dataclass(frozen=True, eq=False)
class PassageFlow:
    """The `meshes` run from coarse to fine. The last has solved all `staggers`, of which the first `asked`
    were asked for, and the others those that `compared` numbers.
    """

    meshes: list[MeshFlow]
    staggers: Array
    asked: int
    compared: NDArray[np.intp]

    def drop_equations(self) -> None:
        """Make it small enough to keep: loads and pressures do not need the hulls' matrices."""
        for mesh in self.meshes:
            mesh.pair.drop_equations()
        for hull in self.meshes[-1].pair.own, self.meshes[-1].pair.other:
            hull.panels.prepare()
        if waves := self.meshes[-1].long_waves:
            waves.prepare()


def solve_flow(
    own: Hull,
    other: Hull,
    encounter: Encounter,
    staggers: Array,
    plans: Sequence[tuple[Grid, ...]],
    progress: Progress,
    bodies: object = None,
    *,
    long_waves: bool = True,
    with_curves: bool = True,
) -> PassageFlow:
    """The flow on each of the `plans` of both hulls' grids.

    The speeds and the density serve only the curves given to `progress`, if `with_curves`. `long_waves`
    says whether to prepare those of `MeshFlow`. `bodies` is ignored.
    """
    reach = max((own.length + other.length) / 2, encounter.separation)
    curves = Curves(staggers, reach, gap=encounter.separation - (own.beam + other.beam) / 2)
    meshes = []
    so_far = curves.so_far if with_curves else lambda: None
    for level, (grids, (start, end)) in enumerate(zip(plans, _fractions_of_work(plans), strict=True)):
        last = level == len(plans) - 1
        text = "Solving" if last else "First estimate"
        text += f" on about {grids[0].panels} + {grids[1].panels} panels"
        text += ", so far under a rigid lid" if encounter.free_surface else ""
        progress(start, text, so_far())
        pair = pair_of(own, other, grids, encounter)
        for done in curves.fill(pair, encounter, everywhere=last, watched=with_curves):
            progress(end - _STAGGERS_FRACTION * (end - start) * (1 - done), text, so_far())
        waves = last if encounter.free_surface else level == 0 and encounter.depth is not None
        meshes.append(MeshFlow(pair, LongWaves(pair) if waves and long_waves else None))
    return PassageFlow(meshes, curves.staggers, len(staggers), curves.compared)


def _fractions_of_work(plans: Sequence[tuple[Grid, ...]]) -> list[tuple[float, float]]:
    """The fraction of the whole that is done when each mesh starts, and when it ends."""
    work = np.array([own.panels**1.5 + other.panels**1.5 for own, other in plans])
    return list(pairwise(np.r_[0.0, np.cumsum(work)] / work.sum()))


def pair_of(own: Hull, other: Hull, grids: tuple[Grid, ...], encounter: Encounter) -> Pair:
    (own_grid, other_grid), depth = grids, encounter.depth or 0.0
    behind_other = None if encounter.bank is None else encounter.separation - encounter.bank
    return Pair(
        body_of(own, own_grid, depth, encounter.quay),
        body_of(other, other_grid, depth, behind_other),
        encounter.separation,
        encounter.quay,
        encounter.bank,
    )
