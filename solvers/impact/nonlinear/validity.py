"""The messages for a run's ending, and the warnings on its result."""

import numpy as np

from solvers.common import Notice
from solvers.impact.nonlinear.case import Options
from solvers.impact.nonlinear.march import MAX_ENERGY_DRIFT, MAX_VOLUME_DRIFT, NonlinearRun
from solvers.impact.nonlinear.result import Ending, ErrorEstimate, NonlinearHistory, Reason

_VOLUME_DRIFT, _ENERGY_DRIFT = 0.01, 0.03
_FORCE_ERROR, _PRESSURE_ERROR = 0.05, 0.1

_WHY: dict[Reason, str] = {
    "duration": "the requested duration is reached",
    "wetted": "the section is wetted to its top",
    "at_rest": "the body is at its greatest depth, and water exit is not computed",
    "jet_strikes": "water that had left the hull strikes it again and traps air",
    "air_trapped": "the surface meets the hull ahead of the spray root, and traps air under it",
    "cavity_closes": "the surface runs into itself and traps air",
    "keel_dry": "the water leaves the hull at the keel",
    "drift": (
        f"the water's volume has drifted by {100 * MAX_VOLUME_DRIFT:g} % "
        f"or its energy by {100 * MAX_ENERGY_DRIFT:g} %"
    ),
    "too_long": "the limit on the number of time steps is reached",
    "breakdown": "the free surface can no longer be resolved",
}


def ending_of(run: NonlinearRun, time: float) -> Ending:
    where = ""
    if run.place is not None:
        x, y = run.place.real, run.place.imag
        where = (
            f", {abs(x):.3g} m to the {'right' if x >= 0 else 'left'} of the keel and {abs(y):.3g} m "
            f"{'above' if y >= 0 else 'below'} the still level"
        )
    when = f"at {time:.4g} s" if run.rows else "as it starts"
    return Ending(run.reason, time, f"The run ends {when}: {_WHY[run.reason]}{where}.")


def notices(
    run: NonlinearRun,
    history: NonlinearHistory,
    ending: Ending,
    error: ErrorEstimate | None,
    options: Options,
) -> tuple[Notice, ...]:
    """`history` holds the computed rows only."""
    found = []
    if not ending.complete:
        found.append(Notice(ending.reason, f"{ending.message} Later loads are unknown, and may be greater."))
    elif ending.reason == "at_rest":
        found.append(Notice("at_rest", ending.message))
    found += _late_start(run, history) + _strikes(run) + _drifting(history)
    if options.estimate_error:
        found += _unchecked(error, ending) + _unconverged(error)
    return tuple(found)


def _late_start(run: NonlinearRun, history: NonlinearHistory) -> list[Notice]:
    if run.straight:
        return []
    keel = (
        "The deadrise changes close to the keel, so the pressure at first contact may be higher"
        if run.sharp
        else "The keel is round or flat, so in theory the pressure has no bound at first contact"
    )
    breadth = history.right_root[0] - history.left_root[0]
    message = (
        f"{keel}. Loads are computed from {history.time[0]:.3g} s, when {breadth:.3g} m of the breadth is "
        "wet, and the peaks are those from then on. For earlier loads use an analytical model."
    )
    return [Notice("blunt_keel", message)]


def _strikes(run: NonlinearRun) -> list[Notice]:
    found = []
    if run.spray_time:
        message = (
            f"From {run.spray_time:.3g} s thin spray that had left the hull strikes it again. Its force is "
            "under 5 % of the whole and is left out, so the pressure where it strikes is not known."
        )
        found.append(Notice("spray_strikes", message))
    if run.pocket_time:
        message = (
            f"At {run.pocket_time:.3g} s the water closes on the hull over a thin pocket of air. The run "
            "continues as if the air had escaped; the brief pressure of the closing is not known."
        )
        found.append(Notice("air_pocket", message))
    return found


def _drifting(history: NonlinearHistory) -> list[Notice]:
    volume, energy = np.abs(history.volume_drift).max(), np.abs(history.energy_drift).max()
    if volume <= _VOLUME_DRIFT and energy <= _ENERGY_DRIFT:
        return []
    message = (
        f"The water's volume drifts by up to {100 * volume:.1f} % and its energy by {100 * energy:.1f} %, "
        f"against limits of {100 * _VOLUME_DRIFT:g} % and {100 * _ENERGY_DRIFT:g} %. The loads have an "
        "uncertainty of that size. Increase the mesh refinement to reduce it."
    )
    return [Notice("drifting", message)]


def _unchecked(error: ErrorEstimate | None, ending: Ending) -> list[Notice]:
    until = error.until if error else 0.0
    if until >= 0.9 * ending.time:
        return []
    message = f"The coarser run ended at {until:.3g} s, so later loads have no estimate of their error."
    return [Notice("unchecked", message)]


def _unconverged(error: ErrorEstimate | None) -> list[Notice]:
    if error is None or (error.force <= _FORCE_ERROR and error.peak_pressure <= _PRESSURE_ERROR):
        return []
    message = (
        f"A coarser run differs by {100 * error.force:.0f} % in force and {100 * error.peak_pressure:.0f} % "
        f"in peak pressure, against limits of {100 * _FORCE_ERROR:g} % and {100 * _PRESSURE_ERROR:g} %. The "
        "loads have an uncertainty of that size. Increase the mesh refinement to reduce it."
    )
    return [Notice("unconverged", message)]
