"""Where a float's entry leaves the range of its theory."""

import math
from collections.abc import Iterator

from solvers.common import GRAVITY, Notice
from solvers.impact.floats.entry import FloatEntry
from solvers.impact.floats.wetting import FloatWetting, Theory, from_waterline
from solvers.impact.section.validity import AIR_CUSHION, STEEP
from solvers.impact.similarity.wedge import exact_wedge

FLAT = math.radians(10)
"""Up to this deadrise the linear force on a wedge is within 18 % of the exact one."""
CLOSE = 0.05
"""How far an approximate method's added mass may lie from the exact one without a warning."""


def method_error(wetting: FloatWetting) -> float:
    """The added mass over that of the exact solution for the same waterline axes, less 1."""
    if wetting.theory.method == "exact":
        return 0.0
    exact = from_waterline(Theory(wetting.theory.shape), min(wetting.waterline_aspect, 1.0))
    return wetting.added_mass_coefficient / exact.added_mass_coefficient - 1


def _of_the_method(wetting: FloatWetting) -> Iterator[Notice]:
    theory, error = wetting.theory, method_error(wetting)
    if abs(error) > CLOSE:
        yield Notice(
            "approximate_method",
            f"At a waterline aspect of {wetting.waterline_aspect:.3g} this method's added mass is "
            f"{100 * error:+.0f} % from the exact value, and more than {100 * CLOSE:g} % is too far for "
            "design. Choose the exact method.",
        )
    if theory.sum_strips and not theory.summed:
        yield Notice(
            "unused_input", "`sum_strips` has no effect here: only the two strip methods use strips."
        )


def _of_the_slope(entry: FloatEntry) -> Iterator[Notice]:
    history, body = entry.history, entry.history.body
    slope = body.height / (body.beam / 2) * history.wetted[entry.peak_row] ** (body.power - 1)
    deadrise = math.atan(slope)
    stated = f"At the peak force the wet bottom rises at {math.degrees(deadrise):.3g}° amidships."
    if deadrise < AIR_CUSHION * (1 - 1e-9):
        yield Notice(
            "air_cushion",
            f"{stated} Below about 3° trapped air cushions the impact, and real pressures are lower.",
        )
    if deadrise > FLAT * (1 + 1e-9):
        excess = math.pi**3 / (4 * slope**2) / exact_wedge(deadrise).force_coefficient - 1
        yield Notice(
            "linear_theory",
            f"{stated} This theory is linear, and meant for up to about 10°: on a wedge of that deadrise "
            f"its force is {100 * excess:.0f} % above the exact one."
            + (" The pressure at the keel may pass the peaks given here." if deadrise > STEEP else ""),
        )


def _of_the_pressure(entry: FloatEntry, sound_speed: float) -> Iterator[Notice]:
    history = entry.history
    highest = history.end_pressure.max()
    limit = history.body.density * sound_speed * history.speed.max()
    if math.isinf(highest):
        yield Notice(
            "unbounded",
            "A paraboloid is level where it first touches, so the pressure at that instant has no bound in "
            "this theory and is left empty (null). The force is finite throughout.",
        )
    elif highest > limit:
        yield Notice(
            "acoustic_limit",
            f"The peak of {highest / 1e6:.4g} MPa at the ends passes the acoustic limit ρc₀V = "
            f"{limit / 1e6:.4g} MPa. "
            "Water is compressible there, and the real pressure stays near that limit or below it.",
        )


def _of_the_run(entry: FloatEntry) -> Iterator[Notice]:
    history, body = entry.history, entry.history.body
    if entry.chine_time is None:
        yield Notice(
            "table_ends",
            f"The run ends with the speed table at {history.time[-1]:.4g} s, with "
            f"{100 * history.wetted[-1]:.3g} % of the beam wet. Add rows to go further.",
        )
    area = math.pi * math.prod(history.waterline_half_axes(-1))
    buoyancy = body.density * GRAVITY * area * history.depth[-1] * body.power / (body.power + 2)
    peak = history.force[entry.peak_row]
    if buoyancy > 0.1 * peak:
        yield Notice(
            "gravity",
            f"By the end the float's buoyancy is about {buoyancy / 1e3:.3g} kN, over 10 % of the peak force "
            f"of {peak / 1e3:.3g} kN. Hydrostatic pressure and waves are left out: add it to later loads.",
        )


def float_warnings(entry: FloatEntry, sound_speed: float) -> list[Notice]:
    return [
        *_of_the_method(entry.history.body.wetting),
        *_of_the_slope(entry),
        *_of_the_pressure(entry, sound_speed),
        *_of_the_run(entry),
    ]
