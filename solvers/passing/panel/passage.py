"""Loads on two real hulls through a passage: Collatz's (1960) theory in three dimensions."""

from dataclasses import dataclass

import numpy as np

from solvers.common import Array, Notice
from solvers.geometry.hulls.hull import Hull
from solvers.geometry.hulls.shapes import half_ellipsoid
from solvers.geometry.meshes.from_hull import Grid
from solvers.passing.encounter import Encounter, Passage, check_clearance, depth_notices
from solvers.passing.free_surface import check_free_surface, likely_gain, rigid_lid_notices, surface_notices
from solvers.passing.panel.body import AddedMasses
from solvers.passing.panel.errors import (
    error_notices,
    horizontal_error,
    load_errors,
    mass_error,
    mesh_notices,
)
from solvers.passing.panel.flow import PassageFlow, Progress, no_progress, solve_flow
from solvers.passing.panel.lift import lift_of
from solvers.passing.panel.loads import HullLoads, Lifts, rigid_and_wave_loads, solve_loads
from solvers.passing.panel.long_waves import LongWaves
from solvers.passing.panel.moored_flow import MooredFlow
from solvers.passing.panel.pair import Pair
from solvers.passing.panel.resolution import RESOLUTIONS, plan_grids
from solvers.passing.panel.wave_field import WaveField

_MIN_GAIN = 0.01
"""Where long waves are likely to add less, they are not solved only to warn of them."""


@dataclass(frozen=True, eq=False, kw_only=True)
class PanelPassage(Passage):
    """`heave` is upward and `pitch` bow down, on own ship, without buoyancy. `errors` has an estimate for
    each of `LOADS`, as a fraction of that curve's peak; `error` is the largest of the six horizontal ones.
    `mass_errors` has, for each hull, the largest estimate among its added masses in surge, sway and yaw.
    `waves` and `other_waves` are what a free surface changes on each ship, and `lifts` their lift. `hulls`
    has each ship's loads with their vertical and lifting parts.
    """

    heave: Array
    pitch: Array
    errors: Array
    added_masses: tuple[AddedMasses, AddedMasses]
    mass_errors: Array
    pair: Pair
    encounter: Encounter
    waves: WaveField | None = None
    other_waves: WaveField | None = None
    lifts: Lifts = (None, None)
    hulls: tuple[HullLoads, ...] = ()

    def loads_at(self, staggers: Array) -> Array:
        """The rows of `LOADS` at any other staggers."""
        return solve_loads(
            self.pair, self.encounter, staggers, self.waves, self.other_waves, self.lifts
        ).totals()

    def under_rigid_lid(self) -> Passage:
        """The loads at the same staggers without the waves."""
        loads = solve_loads(self.pair, self.encounter, self.staggers, lifts=self.lifts)
        return Passage(self.staggers, loads.own, loads.other, loads.own_steady, loads.other_steady)

    def pressures(self, staggers: Array) -> tuple[Array, Array]:
        """On the panels of own and the other hull, [panel, stagger], without the hydrostatic part."""
        speeds = self.encounter.own_speed, self.encounter.other_speed
        hulls, fields = (self.pair.own, self.pair.other), (self.waves, self.other_waves)
        pressures = []
        for hull, speed, flow, waves in zip(
            hulls, speeds, self.pair.flows(*speeds, staggers), fields, strict=True
        ):
            slip = hull.slip(speed, flow)
            more = sum(waves.pressures(staggers, slip)) if waves else 0.0
            pressures.append(self.encounter.density * (hull.pressure(speed, flow, slip) + more))
        return pressures[0], pressures[1]


def panel_passage(
    own: Hull,
    other: Hull,
    encounter: Encounter,
    staggers: Array,
    panels: int = RESOLUTIONS["normal"],
    progress: Progress = no_progress,
    bodies: object = None,
) -> PanelPassage:
    """Loads on two hulls through a passage, by a panel method, with an estimate of the mesh error.

    Parameters
    ----------
    own, other : Hull
        Each hull as it lies in the encounter's axes: reverse one that heads toward −x.
    encounter : Encounter
        Speeds through the water [m/s], and the centreline distance, depth and walls [m].
    staggers : ndarray
        Longitudinal offsets of the other ship's midpoint ahead of own ship's [m].
    panels : int
        Panels on each hull, 200 to 4000. A narrow gap takes more.
    progress : callable
        Called with the fraction done, a description, and the curves so far.
    bodies : optional
        Ignored: factorised hulls are kept in `solvers.memory`.

    Returns
    -------
    PanelPassage
        Forces [N] and moments [N·m] at each offset, added masses, error estimates and warnings.

    Raises
    ------
    Refusal
        For contact, grounding, a critical speed, or a gap too narrow to resolve.

    Notes
    -----
    The flow is potential. It holds from a depth of 1.2 draughts, up to a depth Froude number of 0.3 under a
    rigid lid or 0.6 with long waves, and up to a length Froude number of 0.25. The error estimate comes from
    two coarser meshes.

    References
    ----------
    Collatz, G. (1960). Schriftenreihe Schiffbau 75, equations (15) and (16), here in three dimensions.
    """
    plans = plan_passage(own, other, encounter, panels)
    flow = solve_flow(
        own, other, encounter, staggers, plans, progress, with_curves=progress is not no_progress
    )
    passage = passage_of(flow, own, other, encounter, panels)
    progress(1.0, "Solved", passage)
    return passage


def passage_of(flow: PassageFlow, own: Hull, other: Hull, encounter: Encounter, panels: int) -> PanelPassage:
    """The loads at the encounter's speeds, from a flow that was solved for all else in it.

    The errors are estimated in ideal flow under a rigid lid. A flow on one mesh alone has none: they are NaN.
    """
    coarsest, finest, pair = flow.meshes[0], flow.meshes[-1], flow.meshes[-1].pair
    waves, other_waves = _waves(finest.long_waves, encounter)
    lifts = _lifts(pair, own, other, encounter)
    ideal, loads = rigid_and_wave_loads(pair, encounter, flow.staggers, waves, other_waves, lifts)
    compared = [solve_loads(mesh.pair, encounter, flow.staggers[flow.compared]) for mesh in flow.meshes[:-1]]
    errors = load_errors([*compared, ideal.at(flow.compared)], own.length, other.length)
    own_masses = [mesh.pair.own.added_masses for mesh in flow.meshes]
    other_masses = [mesh.pair.other.added_masses for mesh in flow.meshes]

    notices = range_notices(own, other, encounter) + lid_notices(
        coarsest.pair, encounter, coarsest.long_waves
    )
    notices += error_notices(errors, panels) + mesh_notices(pair, own, other)
    asked = loads.at(slice(flow.asked))
    return PanelPassage(
        flow.staggers[: flow.asked],
        own=asked.own,
        other=asked.other,
        own_steady=asked.own_steady,
        other_steady=asked.other_steady,
        error=horizontal_error(errors),
        notices=notices,
        heave=asked.heave,
        pitch=asked.pitch,
        errors=errors,
        added_masses=(own_masses[-1].of(encounter.density), other_masses[-1].of(encounter.density)),
        mass_errors=np.array([mass_error(own_masses), mass_error(other_masses)]),
        pair=pair,
        encounter=encounter,
        waves=waves,
        other_waves=other_waves,
        lifts=lifts,
        hulls=asked.hulls,
    )


def plan_passage(own: Hull, other: Hull, encounter: Encounter, panels: int) -> list[tuple[Grid, ...]]:
    """Both hulls' grids from coarse to fine. All that is refused is refused here, before any work."""
    check_clearance(own.beam, other.beam, encounter)
    check_free_surface(encounter)
    range_notices(own, other, encounter)
    gap = encounter.separation - (own.beam + other.beam) / 2
    grids = plan_grids(own, panels, gap, other.deepest), plan_grids(other, panels, gap, own.deepest)
    return list(zip(*grids, strict=True))


def range_notices(own: Hull, other: Hull, encounter: Encounter) -> tuple[Notice, ...]:
    """Warnings for where real water is known to behave otherwise."""
    notices = list(depth_notices(max(own.deepest, other.deepest), encounter))
    return *notices, *surface_notices(own, other, encounter), *wall_notices(own, encounter)


def wall_notices(own: Hull, encounter: Encounter) -> list[Notice]:
    """How the suction on a ship under way within a beam of a wall compares with model tests."""
    distance = min(encounter.quay or np.inf, encounter.bank or np.inf)
    if not encounter.own_speed or distance >= 1.5 * own.beam:
        return []
    compared = (
        "with lift is about twice what Flanders Hydraulics measured on the bare hull"
        if encounter.lift
        else "is 30 to 45 % higher than Flanders Hydraulics measured on the bare hull, and up to 20 % "
        "lower than they measured with the propeller turning"
    )
    message = (
        f"Own ship is under way {distance / own.beam - 0.5:.2f} beams from the wall. Within one beam the "
        f"computed suction on a tanker {compared}."
    )
    return [Notice("wall_suction", message)]


def lid_notices(pair: Pair, encounter: Encounter, waves: LongWaves | None = None) -> tuple[Notice, ...]:
    """How much too low a rigid lid is. On a moored ship that is solved, for which a coarse mesh will do."""
    if encounter.free_surface or likely_gain(encounter) < _MIN_GAIN:
        return ()
    if encounter.own_speed:
        return tuple(rigid_lid_notices(encounter))
    lengths = sum(float(np.ptp(hull.panels.centres[:, 0])) for hull in (pair.own, pair.other))
    staggers = np.linspace(-1, 1, 41) * (lengths / 2 + encounter.separation)
    return tuple(
        rigid_lid_notices(encounter, MooredFlow(pair, encounter, staggers, waves).gains(encounter.top_speed))
    )


def warm_up() -> None:
    """Compile the kernels, or load them from their cache on disk, by solving a small case."""
    hull = half_ellipsoid(10.0, 2.0, 1.0, stations=17, points=9)
    encounter = Encounter(0.0, 0.5, 6.0, depth=2.0, quay=2.0, bank=9.0, free_surface=True)
    panel_passage(hull, hull, encounter, np.zeros(1), panels=200)


def _waves(waves: LongWaves | None, encounter: Encounter) -> tuple[WaveField | None, WaveField | None]:
    if waves is None or not encounter.free_surface:
        return None, None
    return waves.on_both(encounter.own_speed, encounter.other_speed)


def _lifts(pair: Pair, own: Hull, other: Hull, encounter: Encounter) -> Lifts:
    if not encounter.lift:
        return None, None
    of_own, of_other = encounter.derivatives
    return lift_of(own, pair.own, of_own), lift_of(other, pair.other, of_other)
