"""The words for a run's ending, and the warnings on its result."""

import numpy as np

from solvers.common import Notice
from solvers.impact.nonlinear.case import Options
from solvers.impact.nonlinear.march import MOST_ENERGY_DRIFT, MOST_VOLUME_DRIFT, Run
from solvers.impact.nonlinear.result import Ending, ErrorEstimate, History, Reason

_VOLUME_DRIFT, _ENERGY_DRIFT = 0.01, 0.03
_FORCE_ERROR, _PRESSURE_ERROR = 0.05, 0.1

_WHY: dict[Reason, str] = {
    "duration": "the time asked for is over",
    "wetted": "the section is wetted to its top",
    "at_rest": "the body is at its deepest, and its way back out is not computed",
    "jet_strikes": "water that had left the hull strikes it again, closing in air",
    "air_trapped": "the surface meets the hull ahead of the spray root, and traps air under it",
    "cavity_closes": "the surface runs into itself, closing in air",
    "keel_dry": "the water leaves the hull at the keel",
    "drift": (
        f"the water's volume has drifted by {100 * MOST_VOLUME_DRIFT:g} % "
        f"or its energy by {100 * MOST_ENERGY_DRIFT:g} %"
    ),
    "too_long": "it has taken the most steps that a run may",
    "breakdown": "the surface has grown too fine in its detail to follow",
}


def ending_of(run: Run, time: float) -> Ending:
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
    run: Run, history: History, ending: Ending, error: ErrorEstimate | None, options: Options
) -> tuple[Notice, ...]:
    """`history` holds the computed rows only."""
    found = []
    if not ending.complete:
        found.append(
            Notice(ending.reason, f"{ending.message} Later loads are not known, and may be greater.")
        )
    elif ending.reason == "at_rest":
        found.append(Notice("at_rest", ending.message))
    if not run.sharp:
        found.append(
            Notice(
                "blunt_keel",
                f"The keel is round or flat, so in theory the pressure has no bound at first contact. Loads are "
                f"computed from {history.time[0]:.3g} s, when {history.right_root[0] - history.left_root[0]:.3g} m "
                "of the breadth is wet, and the peaks are those from then on. For earlier loads use Wagner's model.",
            )
        )
    if run.spray_time:
        found.append(
            Notice(
                "spray_strikes",
                f"From {run.spray_time:.3g} s thin spray that had left the hull strikes it again. Its force is under "
                "5 % of the whole and is left out, so the pressure where it strikes is not known.",
            )
        )
    if run.pocket_time:
        found.append(
            Notice(
                "air_pocket",
                f"At {run.pocket_time:.3g} s water that had left the hull closes on it again over a sliver of air. "
                "The run goes on as if the air had escaped; the brief pressure of the closing is not known.",
            )
        )
    volume, energy = np.abs(history.volume_drift).max(), np.abs(history.energy_drift).max()
    if volume > _VOLUME_DRIFT or energy > _ENERGY_DRIFT:
        found.append(
            Notice(
                "drifting",
                f"The water's volume drifts by up to {100 * volume:.1f} % and its energy by {100 * energy:.1f} %; "
                f"a good run keeps within {100 * _VOLUME_DRIFT:g} % and {100 * _ENERGY_DRIFT:g} %. "
                "Allow for an error of that size in the loads.",
            )
        )
    if options.estimate_error:
        found += _unconverged(error, ending)
    return tuple(found)


def _unconverged(error: ErrorEstimate | None, ending: Ending) -> list[Notice]:
    found = []
    until = error.until if error else 0.0
    if until < 0.9 * ending.time:
        found.append(
            Notice(
                "unchecked",
                f"The coarser run ended at {until:.3g} s, so the loads after that have no estimate of their error.",
            )
        )
    if error and (error.force > _FORCE_ERROR or error.peak_pressure > _PRESSURE_ERROR):
        found.append(
            Notice(
                "unconverged",
                f"A coarser run differs by {100 * error.force:.0f} % in force and {100 * error.peak_pressure:.0f} % "
                f"in peak pressure; a good one keeps within {100 * _FORCE_ERROR:g} % and "
                f"{100 * _PRESSURE_ERROR:g} %. Allow for an error of that size.",
            )
        )
    return found
