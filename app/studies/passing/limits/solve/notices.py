"""The warnings of every chart of speed limits."""

from solvers.common import Notice, speed_text
from solvers.passing.encounter import LEAST_DEPTH_RATIO

TOO_SHALLOW = "keel clearance"

_SPEED_ERROR_WARNED = 2.5


def chart_notices(shallow: list[float], ended: dict[float, float], error: float) -> list[Notice]:
    """Of the depths too `shallow`, those whose range `ended` at a speed, and the `error` in per cent."""
    notices = []
    if shallow:
        message = (
            f"No safe speed is given in {', '.join(f'{depth:g} m' for depth in shallow)} of water, which is "
            f"under {LEAST_DEPTH_RATIO} draughts, and so no lowest limit. What the theory would give there "
            "is drawn dashed, and listed as the unproven speed: real loads may be larger. Leave such depths "
            "out to get the others' limit."
        )
        notices.append(Notice("no_safe_speed", message))
    if ended:
        tops = ", ".join(f"{speed_text(speed)} in {depth:g} m" for depth, speed in ended.items())
        message = (
            f"Some limits lie beyond the theory's range, {tops}, and are left empty. That does not make a "
            "higher speed safe: beyond it real loads grow faster than the square of the speed."
        )
        notices.append(Notice("beyond_range", message))
    if error > _SPEED_ERROR_WARNED:
        message = (
            f"The limits may be in error by {error:.1f} %, over the {_SPEED_ERROR_WARNED:g} % that is usual. "
            "Choose a finer resolution, or allow for it."
        )
        notices.append(Notice("resolution", message))
    return notices
