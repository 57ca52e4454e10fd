"""Adapters for released names of the panel method."""

from solvers.common import Array
from solvers.geometry.hulls.hull import Hull
from solvers.geometry.meshes.from_hull import Grid
from solvers.memory import MEMORY
from solvers.passing.encounter import Encounter
from solvers.passing.panel.bodies import body_of
from solvers.passing.panel.body import PanelBody
from solvers.passing.panel.loads import solve_loads
from solvers.passing.panel.long_waves import LongWaves
from solvers.passing.panel.pair import Pair


class Bodies:
    def get(
        self, slot: tuple[str, int], hull: Hull, grid: Grid, depth: float, quay: float | None
    ) -> PanelBody:
        return body_of(hull, grid, depth, quay)


def forget_responses() -> None:
    MEMORY.clear()


def pair_loads(pair: Pair, encounter: Encounter, staggers: Array) -> Array:
    """The rows of `LOADS`, then the steady parts of the first six: [load, stagger]."""
    speeds = encounter.own_speed, encounter.other_speed
    waves = LongWaves(pair).on_both(*speeds) if encounter.free_surface else (None, None)
    return solve_loads(pair, encounter, staggers, *waves).stacked()
