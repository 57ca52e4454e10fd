"""From a file's own axes and unit to metres, with x along, y out from the centreline and z up."""

import numpy as np

from app.files.hull.options import Assumptions
from app.files.hull.source import Source
from app.units import UNITS
from solvers.common import Array, Refusal
from solvers.geometry import hull_axes

_AXES = "xyz"
_LONGEST_SHIP = 470.0


def placed(source: Source, assumptions: Assumptions) -> tuple[Array, float | None]:
    """The source's points in the hull's axes, and the height of the waterline if the file gives it."""
    sample = hull_axes.surface_points(source.points) if source.is_mesh else source.points
    if np.ptp(sample, axis=0).max() < 1e-9:
        raise Refusal("", "All the file's points coincide. Export the hull again.")
    along, up, sign = _axes(source, sample, assumptions)
    across = 3 - along - up
    centre = _centreline(source, sample, along, across, assumptions)
    sizes = np.array(
        [np.ptp(sample[:, along]), 2 * np.abs(sample[:, across] - centre).max(), np.ptp(sample[:, up])]
    )
    if sizes.min() < 1e-6 * sizes.max():
        raise Refusal("", "The file's points lie in one plane, so they enclose no hull. Check its columns.")

    spacing, rise = _spacings(source, bool(sizes[0] < 1.5 * sizes[1]), assumptions)
    scale = assumptions.settle("scale", 1.0, "The hull keeps the size it has in the file.")
    unit = _unit(source, sample[:, up] * sign * rise, sizes[0] * spacing, scale, assumptions)
    size = scale * UNITS[unit].size

    points = source.points[..., [along, across, up]]
    points[..., 1] -= centre
    points *= size * np.array([spacing, 1.0, sign * rise])
    # Rounding leaves a half hull's edge a hair off its centreplane.
    points[..., 1][np.abs(points[..., 1]) < 1e-5 * size * sizes[1]] = 0.0
    declared = source.waterline if (up, sign) == (source.up, 1) else None
    return points, None if declared is None else declared * size * rise


def _axes(source: Source, sample: Array, assumptions: Assumptions) -> tuple[int, int, int]:
    extents = np.ptp(sample, axis=0) * [1.05, 1, 1]
    if given_up := assumptions.options.up:
        extents[_AXES.index(given_up[-1])] = -1
    if source.along is not None and extents[source.along] >= 0:
        guess, reason = source.along, f"As the {source.format} has it."
    elif not source.is_mesh and assumptions.options.station_spacing:
        guess, reason = 0, "It numbers the stations."
    else:
        guess, reason = int(np.argmax(extents)), "The hull is longest that way."
    along = _AXES.index(assumptions.settle("along", _AXES[guess], reason))

    sure = True
    if source.up is not None and source.up != along:
        guess, reason = source.up, f"As the {source.format} has it."
    elif not source.is_mesh and (across := hull_axes.half_breadth_axis(sample, along)) is not None:
        guess, reason = 3 - along - across, "The other axis stays clear of zero, as half-breadths may."
    else:
        guess, sure = hull_axes.vertical_axis(sample, along)
        reason = (
            "From the hull's symmetry and its ends."
            if sure
            else "The shape is so boxy that it could float either way."
        )
    inverted = not (source.is_mesh and source.up) and hull_axes.is_upside_down(sample, along, guess)
    reason = "The hull is widest at the low end of that axis." if inverted else reason
    whole = hull_axes.is_whole(sample, along, 3 - along - guess)
    unusual = inverted or not sure or (guess != 2 and not whole)
    up = assumptions.settle("up", "-" * inverted + _AXES[guess], reason, doubtful=unusual)
    if up[-1] == _AXES[along]:
        raise Refusal("up", f"{up} is the axis along the hull. Choose another for one of them.")
    return along, _AXES.index(up[-1]), -1 if up[0] == "-" else 1


def _centreline(source: Source, sample: Array, along: int, across: int, assumptions: Assumptions) -> float:
    low, high = float(sample[:, across].min()), float(sample[:, across].max())
    straddles = min(-low, high) > 0.02 * (high - low)
    if not source.is_mesh and not straddles:
        least = max(low, -high)
        # A barge's side keeps its distance from the centreline; a hull that narrows should come near it.
        adrift = 0.1 * (high - low) < least < 3 * (high - low)
        reason = "The offsets are half-breadths, and are mirrored."
        reason += adrift * f" None is under {least:.4g}, so the bottom is taken flat that far out."
        return assumptions.settle("centreline", 0.0, reason, doubtful=adrift)
    if hull_axes.is_whole(sample, along, across):
        middle = 0.0 if abs(low + high) < 0.01 * (high - low) else (low + high) / 2
        reason = "The file holds both sides" + (", to judge by its symmetry." if middle else ".")
        return assumptions.settle("centreline", middle, reason, doubtful=bool(middle))
    if straddles:
        reason = "The two sides differ; the wider is taken at each height."
        return assumptions.settle("centreline", 0.0, reason, doubtful=True)
    edge = hull_axes.centreplane_of_half(sample, along, across)
    return assumptions.settle(
        "centreline", edge, "The file holds a half hull, which is mirrored.", doubtful=bool(edge)
    )


def _spacings(source: Source, stubby: bool, assumptions: Assumptions) -> tuple[float, float]:
    """The factors on x and on z, for tables that number their stations or their waterlines."""
    options, numbered = assumptions.options, source.numbered_waterlines
    if source.is_mesh and not (options.station_spacing or options.waterline_spacing):
        return 1.0, 1.0
    along = "x is taken as a distance" + (", though that makes the hull very short." if stubby else ".")
    up = "The waterlines' numbers are taken as their heights." if numbered else "z is taken as a height."
    return (
        assumptions.settle("station_spacing", 1.0, along, doubtful=stubby),
        assumptions.settle("waterline_spacing", 1.0, up, doubtful=numbered),
    )


def _unit(source: Source, heights: Array, length: float, scale: float, assumptions: Assumptions) -> str:
    if source.unit:
        return assumptions.settle("unit", source.unit, "The file says so.")
    unit, why, doubtful = _unit_by_size(source, length)
    if draught := assumptions.options.draught:
        doubtful = doubtful and length <= _LONGEST_SHIP  # A draught that fits settles feet against mm.
        unit, why, doubtful = _unit_by_draught(unit, heights * scale, length, draught) or (
            unit,
            why,
            doubtful,
        )
    return assumptions.settle("unit", unit, f"Assumed: the file names no unit. {why}", doubtful=doubtful)


def _unit_by_size(source: Source, length: float) -> tuple[str, str, bool]:
    """The likeliest unit, the reason, and whether it is doubtful."""
    foot = UNITS["ft"].size
    if length <= _LONGEST_SHIP:
        extents = np.ptp(source.points.reshape(-1, 3), axis=0)
        if np.sum(_is_round(extents * foot) & ~_is_round(extents)) >= 2:
            return "ft", f"Read as feet, its sizes are round metres: it is {length * foot:.4g} m long.", True
        why = f"It is then {length:.4g} m long; if it should be {length * foot:.4g} m, the unit is ft."
        return "m", why, False
    # Between the longest ship in metres and in feet, a round thousand is a one-metre model.
    unit = "ft" if length < _LONGEST_SHIP / foot and abs(length - 1000) > 1 else "mm"
    return unit, f"A length of {length:.0f} is too great for metres.", length < 30_000


def _is_round(sizes: Array) -> np.typing.NDArray[np.bool_]:
    """Whether each has three significant digits at most, to the precision of a file."""
    digits = sizes / 10 ** np.floor(np.log10(np.maximum(sizes, 1e-100)) - 2)
    return np.asarray(np.abs(digits - np.rint(digits)) < 2e-3)


def _unit_by_draught(
    likely: str, heights: Array, length: float, draught: float
) -> tuple[str, str, bool] | None:
    """The draught is in metres, so it shows in which units the hull floats. None if `likely` fits."""
    depth, below_zero = float(np.ptp(heights)), -float(heights.min())
    units = [u for u in (likely, "m", "ft", "mm", "cm", "in") if length * UNITS[u].size <= _LONGEST_SHIP]
    shares = {unit: draught / (depth * UNITS[unit].size) for unit in units}
    fitting = [unit for unit, share in shares.items() if 0.2 < share < 1.02]
    exact = [u for u in fitting if min(abs(shares[u] - 1), abs(shares[u] - below_zero / depth)) < 0.003]
    if likely in shares and 0.03 < shares[likely] < 1.02 and (likely in exact or not exact):
        if shares[likely] > 0.25 or not fitting or fitting[0] == likely:
            return None
        return (
            likely,
            f"The draught is only {shares[likely]:.0%} of the depth: it may be in {fitting[0]}.",
            True,
        )
    if not fitting:
        return likely, f"A draught of {draught:g} m fits the hull in none.", True
    return (exact or fitting)[0], f"A draught of {draught:g} m fits the hull in this one.", True
