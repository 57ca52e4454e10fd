"""Where an entry leaves the range of its theory, and why it ends where it does."""

import math
from dataclasses import replace

import numpy as np

from solvers.common import GRAVITY, Array, Notice, Remark
from solvers.geometry.sections.section import Circle, chine_height, flat_keel, keel_order, wedge_deadrise
from solvers.impact.motion import Drop, Motion, SpeedTable
from solvers.impact.section.bias import bias_warnings
from solvers.impact.section.entry import Entry, enter
from solvers.impact.section.noise import facets, noisy_offsets, noisy_speed, rounded_offsets
from solvers.impact.section.path import DEEPEST
from solvers.impact.section.wording import load, prefixed, seconds

AIR_CUSHION = math.radians(3)
STEEP = math.radians(40)
"""Above this deadrise the exact wedge's pressure no longer peaks at the spray root."""
ATMOSPHERE = 101_325.0
_DRAUGHTS = 0.025, 10.0
"""The range of mean draught over beam in which a dropped mass is credible."""
PAST_A_CHINE = (
    "The error of the Logvinovich model's force then ranges from +31 % at first to −57 % later, and to −65 % "
    "past a round side. The other analytical models and the pressures are less accurate: use the nonlinear "
    "model."
)
_PAST_A_RIM = "On sections its error in force is +31 to −65 %. It has not been validated for round bodies."


def entry_warnings(entry: Entry, sound_speed: float, rounding: float = 0.0) -> list[Notice]:
    """Where an entry leaves the range of its theory, with the size of the likely error.

    Parameters
    ----------
    entry : Entry
    sound_speed : float
        In the water [m/s].
    rounding : float, optional
        The step to which the heights of the offsets are rounded [m].

    Returns
    -------
    list of Notice
    """
    return [
        *entry.body.section.warnings,
        *filter(None, [ending_notice(entry)]),
        *load_warnings(entry, sound_speed, buoyancy(entry)),
        *bottom_warnings(entry, rounding),
        *bias_warnings(
            [entry], lambda: [enter(replace(entry.body, model="mlm"), entry.motion, entry.duration)]
        ),
    ]


def load_warnings(entry: Entry, sound_speed: float, lift: float) -> list[Notice]:
    """Warnings on the run as a whole. `lift` is the buoyancy at its end."""
    found = [
        _impulse(entry),
        _unbounded(entry),
        _suction(entry),
        acoustic_warning(entry.peak_pressure.max(), acoustic_pressure(entry, sound_speed)),
        _gravity(entry, lift),
        noisy_speed(entry),
    ]
    return list(filter(None, found))


def bottom_warnings(entry: Entry, rounding: float) -> list[Notice]:
    """Warnings on the shape of the bottom, of which a heeled section has two."""
    found = [
        air_cushion(entry),
        _steep(entry),
        facets(entry),
        rounded_offsets(entry, rounding),
        noisy_offsets(entry),
    ]
    return list(filter(None, found))


def acoustic_pressure(entry: Entry, sound_speed: float) -> float:
    """ρc₀V at the greatest speed: the water hammer, which no impact pressure much exceeds."""
    return water_hammer(entry.body.density, sound_speed, entry.motion, entry.history.speed)


def water_hammer(density: float, sound_speed: float, motion: Motion, speeds: Array) -> float:
    # A flat keel has slowed a falling body before the first row.
    return density * sound_speed * float(max(speeds.max(), np.ravel(motion.speed)[0]))


def ending_notice(entry: Entry) -> Notice | None:
    time, ending = entry.history.time[-1], entry.path.ending
    short = f", with {entry.history.flow.half_width[-1]:.4g} m of the half-beam's "
    short += f"{entry.body.section.half_beam:.4g} m wet"
    if ending == "table":
        stopped = isinstance(entry.motion, SpeedTable) and entry.motion.speed[-1] == 0
        return Notice(
            "table_ends",
            f"The run ends with the speed table at {seconds(time)}{short if entry.chine_time is None else ''}"
            + (", and the body at rest." if stopped else ". Add rows to continue."),
        )
    if ending == "depth":
        return Notice(
            "depth_limit",
            f"The run ends at {seconds(time)}, before the duration: the body is {DEEPEST} beams past chine "
            "wetting, and a real cavity would have closed long before. Shorten the duration.",
        )
    if entry.chine_time is None:
        return Notice(
            "chine_dry", f"The run ends at the duration of {seconds(time)}{short}. Increase the duration."
        )
    if ending == "chine":
        return Remark(
            "chine_wetted",
            f"The run ends at chine wetting, after {seconds(time)}. Set a duration to continue through "
            "flow separation.",
        )
    return Notice(
        "past_chine",
        f"After chine wetting at {seconds(entry.chine_time)} the loads are an estimate, from a fictitious "
        "continuation of the bottom. " + (_PAST_A_RIM if entry.body.revolution else PAST_A_CHINE),
    )


def _impulse(entry: Entry) -> Notice | None:
    if not entry.impulse:
        return None
    keel = flat_keel(entry.body.section)
    what = f"The flat keel, {2 * keel:.4g} m wide," if keel else "A level stretch of the bottom"
    return Notice(
        "impulse",
        f"{what} is wetted at once: an impulse of {load(entry, entry.impulse, 'N·s')} in all. "
        "Design for that impulse, or give the flat some deadrise.",
    )


def _unbounded(entry: Entry) -> Notice | None:
    later = entry.finite_peak
    then = f" After that instant, the force peaks at {load(entry, later.value)}." if later else ""
    return unbounded_warning(entry.force, entry.peak_pressure, then)


def unbounded_warning(force: Array, peak_pressure: Array, then: str = "") -> Notice | None:
    """`then` is added where the force has no bound."""
    if np.isinf(force).any():
        return Notice(
            "unbounded",
            f"Force and pressure are unbounded as a level bottom lands, so they have no peak value.{then}",
        )
    if np.isinf(peak_pressure).any():
        return Notice(
            "unbounded",
            "On a round keel the peak pressure is unbounded at first contact, so it has no value. "
            "A gauge gives the mean over a plate, which is finite.",
        )
    return None


def air_cushion(entry: Entry) -> Notice | None:
    rows, deadrise = entry.wetted_deadrise
    width = entry.history.flow.half_width[rows[deadrise < AIR_CUSHION * (1 - 1e-9)]]
    if not width.size:
        return None
    # Every round keel has a level spot, which matters only if it is wide or bears the peak force.
    spot = width[-1] < 0.1 * entry.body.section.half_beam and keel_order(entry.body.section) == 2
    if spot and entry.history.flow.half_width[entry.peak_row] > width[-1]:
        return None
    where = ""
    if wedge_deadrise(entry.body.section) is None:
        where = f" at half-breadths of {width[0]:.3g} to {width[-1]:.3g} m"
        where = where if width[-1] > width[0] else " at the keel"
    return Notice(
        "air_cushion",
        f"The deadrise is down to {round(math.degrees(deadrise.min()), 2):g}°{where}. "
        "Below about 3° trapped air cushions the impact, and real pressures are lower.",
    )


def _steep(entry: Entry) -> Notice | None:
    rows, deadrise = entry.wetted_deadrise
    time = entry.history.time
    steep, held = rows[deadrise > STEEP * (1 + 1e-9)], rows[entry.history.flow.cavity_pressure[rows] > 0]
    sentences = []
    if steep.size:
        when = f" between {seconds(time[steep[0]])} and {seconds(time[steep[-1]])}"
        sentences.append(
            f"The effective deadrise reaches {math.degrees(deadrise.max()):.0f}°"
            f"{when if steep.size < rows.size else ''}. "
            "These models assume a shallow bottom, and are approximate above 40°."
        )
    if held.size:
        sentences.append(
            f"From {seconds(time[held[0]])} the force is held at the steady cavity drag of the wetted part, "
            "because the model's own force would fall below it."
        )
    return Notice("steep", " ".join(sentences)) if sentences else None


def _suction(entry: Entry) -> Notice | None:
    keel = np.where(np.isfinite(entry.peak_pressure), entry.history.crest[1][:, 0], 0.0)
    return suction_warning(entry.history.time, keel)


def suction_warning(time: Array, keel: Array) -> Notice | None:
    """`keel` is the history of the pressure there."""
    if keel.min() >= -ATMOSPHERE:
        return None
    return Notice(
        "cavitation",
        f"The body slows so fast that the pressure at the keel falls to {prefixed(keel.min(), 'Pa')}, below "
        f"a vacuum, from {seconds(time[np.argmax(keel < -ATMOSPHERE)])}. Real water would "
        "cavitate or draw in air, and the suction would be less.",
    )


def acoustic_warning(top: float, limit: float) -> Notice | None:
    if top <= limit:
        return None
    value = f" of {prefixed(top, 'Pa')}" if np.isfinite(top) else ""
    return Notice(
        "acoustic_limit",
        f"The peak pressure{value} exceeds the acoustic limit, ρc₀V = {prefixed(limit, 'Pa')}. "
        "Water is compressible, and real pressures do not much exceed that limit.",
    )


def buoyancy(entry: Entry) -> float:
    """The weight of the water that the known part of the body displaces at the end of the run."""
    return _displaced_weight(entry, float(entry.history.flow.depth[-1]), up_to_chine=True)


def _displaced_weight(entry: Entry, depth: float, up_to_chine: bool) -> float:
    """Above the chine, a circle closes and any other section is given vertical sides, or none."""
    body, section = entry.body, entry.body.section
    x = entry.history.flow.half_width[-1] * np.sin(np.linspace(0, np.pi / 2, 65))
    bottom = section.height(x)
    top = np.full_like(x, chine_height(section) if up_to_chine else np.inf)
    if isinstance(section, Circle):
        top = 2 * section.half_beam - bottom
    immersed = np.maximum(np.minimum(depth, top) - bottom, 0)
    return body.density * GRAVITY * float(np.trapezoid(immersed, body.area(x)))


def _gravity(entry: Entry, lift: float) -> Notice | None:
    body, flow = entry.body, entry.history.flow
    # Past the chine, or where there is no finite peak, the load to compare with is the last one.
    at_end = flow.reach[-1] > body.section.half_beam or np.isinf(entry.force).any()
    force = entry.force[-1] if at_end else entry.force.max()
    topsides = _displaced_weight(entry, float(flow.depth[-1]), up_to_chine=False) - buoyancy(entry)
    if lift + topsides <= 0.1 * abs(force):
        return None
    more = " up to the chine, plus that of any immersed topsides" if topsides > 0.01 * lift else ""
    falling = isinstance(entry.motion, Drop)
    return Notice(
        "gravity",
        f"Buoyancy is not modelled. It reaches {load(entry, lift)}{more}, beside a "
        f"{'final' if at_end else 'peak'} force of {load(entry, force)}. "
        + ("A real body slows more, and may not sink so deep." if falling else "Add it to the later loads."),
    )


def mass_warning(motion: Motion, beam: float, density: float, revolution: bool = False) -> Notice | None:
    """A dropped mass that no hull of this beam would have, as after a change of the beam alone."""
    if not isinstance(motion, Drop):
        return None
    draught = motion.mass / (density * (math.pi * beam**2 / 4 if revolution else beam))
    if _DRAUGHTS[0] <= draught / beam <= _DRAUGHTS[1]:
        return None
    effect = "light a body slows at once, and its loads are too low"
    if draught > beam:
        effect = "heavy a body hardly slows, and its loads are too high"
    return Notice(
        "unlikely_mass",
        f"A mass of {motion.mass:g} {'kg' if revolution else 'kg/m'} on a beam of {beam:.3g} m is a mean "
        f"draught of {prefixed(draught, 'm')}, or {100 * draught / beam:.3g} % of the beam; hulls have "
        f"about 5 to 40 %. Check the mass: too {effect}.",
    )
