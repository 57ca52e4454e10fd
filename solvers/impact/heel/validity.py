"""Where a heeled entry leaves the range of its theory."""

import math
from dataclasses import replace

import numpy as np

from solvers.common import Notice
from solvers.geometry.sections.section import keel_order
from solvers.impact.heel.body import LEFT, RIGHT
from solvers.impact.heel.entry import HeeledEntry, enter_heeled
from solvers.impact.section.bias import bias_warnings
from solvers.impact.section.validity import (
    PAST_A_CHINE,
    bottom_warnings,
    buoyancy,
    ending_notice,
    load_warnings,
)
from solvers.impact.section.wording import seconds

SIDE_NAMES = ("right", "left")
_SIDE_LOADS = Notice(
    "side_loads",
    "The analytical models underestimate the side force, and may give the wrong sign: on wedges heeled 2° "
    "to 10° the nonlinear model gives about 10 % of the vertical force. Their roll moment has an error of "
    "up to 25 %, and the Logvinovich model's is low. Use the nonlinear model for both.",
)


def heeled_warnings(entry: HeeledEntry, sound_speed: float, rounding: float = 0.0) -> list[Notice]:
    """As `entry_warnings`. Those on the bottom's shape name their side."""
    right, left = entry.sides
    whole = replace(entry.leading, peak_pressure=np.maximum(right.peak_pressure, left.peak_pressure))
    judge = replace(entry.body, model="mlm")
    found = [
        *entry.body.section.warnings,
        keel_separation(entry),
        ending_notice(entry.leading),
        _other_chine(entry),
        _SIDE_LOADS,
        *load_warnings(whole, sound_speed, (buoyancy(right) + buoyancy(left)) / 2),
        *on_each_side(*(bottom_warnings(side, rounding) for side in entry.sides)),
        *bias_warnings(
            entry.sides, lambda: enter_heeled(judge, right.motion, right.duration).sides, entry.gauge_sides
        ),
    ]
    return list(filter(None, found))


def on_each_side(right: list[Notice], left: list[Notice]) -> list[Notice]:
    """The warnings of both sides, which name their side unless it has the same as the other."""
    notices = [notice for notice in right if notice in left]
    for name, own in zip(SIDE_NAMES, (right, left), strict=True):
        only = [notice for notice in own if notice not in notices]
        notices += [replace(notice, message=f"On the {name} side: {notice.message}") for notice in only]
    return notices


def keel_separation(entry: HeeledEntry) -> Notice | None:
    """Whether the water, which crosses a sharp keel toward the steeper side, would leave it there.

    Beside the plate it crosses the keel at asin μ from the vertical, with μ = (a − b)/(a + b). Once that
    passes the steeper side's own angle from the vertical, that side lies in the lee. A real flow leaves a
    sharp edge sooner, so the warning starts at half that angle.
    """
    section = entry.body.section
    if section.lands_on_chine:
        return Notice(
            "keel_separation",
            f"At {abs(math.degrees(section.heel)):g}° of heel the chine lands before the keel. The flow "
            "would separate at that chine, but is assumed to stay attached to a vertical wall above it. "
            "The side force is therefore unreliable and the other loads approximate. Keep the heel below "
            "the deadrise.",
        )
    right, left = (side.history.flow for side in entry.sides)
    attached = (right.reach <= right.half_width) & (left.reach <= left.half_width) & (right.depth > 0)
    lean = np.arcsin((right.reach - left.reach) / (right.reach + left.reach))[attached]
    for lee, crossing in ((LEFT, lean.max(initial=0)), (RIGHT, (-lean).max(initial=0))):
        bottom = entry.body.sides[lee].section
        deadrise = math.atan(float(bottom.slope(np.array(0.0))))
        if keel_order(bottom) == 1 and crossing > (math.pi / 2 - deadrise) / 2:
            sure = crossing > math.pi / 2 - deadrise
            return Notice(
                "keel_separation",
                f"The flow {'would' if sure else 'may'} leave at the keel and ventilate on the "
                f"{SIDE_NAMES[lee]} side: it crosses the keel at {math.degrees(crossing):.0f}° from the "
                f"vertical, and that side stands at {90 - math.degrees(deadrise):.0f}°. It is assumed to "
                "stay attached, which is reliable only up to half that angle. The pressure on that side, the "
                "side force and the roll moment are uncertain.",
            )
    return None


def _other_chine(entry: HeeledEntry) -> Notice | None:
    side = LEFT - entry.body.leading_side
    other, leading = entry.sides[side], entry.leading
    if other.chine_time is None:
        wet, whole = other.history.flow.half_width[-1], other.body.section.half_beam
        if entry.path.ending != "chine" or entry.body.section.lands_on_chine or wet > 0.99 * whole:
            return None
        return Notice(
            "other_chine_dry",
            f"The {SIDE_NAMES[side]} side is then wet to only {wet:.3g} m of its {whole:.3g} m, and the rest "
            "of it has not been loaded yet. Set a duration to continue.",
        )
    if other.chine_time >= 0.99 * (leading.chine_time or other.history.time[-1]):
        return None
    return Notice(
        "past_chine",
        f"The {SIDE_NAMES[side]} chine is wet first, at {seconds(other.chine_time)}. From then on the loads "
        f"are an estimate, from a fictitious continuation of that side. {PAST_A_CHINE}",
    )
