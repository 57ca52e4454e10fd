"""Trimming a track to what the harbour study accepts: clear of the land, without cusps, and short enough."""

import numpy as np
import orjson
import shapely
from pydantic import TypeAdapter, ValidationError
from shapely.geometry.base import BaseGeometry

from app.files.plan.options import Findings, place_text
from app.files.plan.track.fixes import Fixes, runs_of
from app.inputs.hulls import ShipHull
from app.inputs.plan import MAX_POLYGONS, Land
from solvers.common import Array, ComplexArray, Refusal
from solvers.geometry.hulls.hull import Hull
from solvers.passing.harbour.clearance import Shapes
from solvers.passing.harbour.plan import Passing, as_pairs, as_places, outline
from solvers.passing.harbour.scene import MAX_RECORD
from solvers.passing.harbour.voyage import Voyage, plan_voyage

_BOAT = {"form": "tug", "length": 20, "beam": 5, "draught": 2}
"""Stands in for a vessel of unknown size."""
_POSES, _MAX_POSES = 8, 4000
"""The positions of the hull that are checked in each ship length, and in all."""
_MARGIN = 0.5
"""Metres that a hull keeps from the land."""
_MIN_RADIUS = 1 / 18
"""Of a turn, in ship lengths: a little more than the study asks."""


def land_in(plan: bytes) -> BaseGeometry:
    """From the JSON of a case, of its inputs, or of the coast reader's answer."""
    try:
        document = orjson.loads(plan)
        outlines = TypeAdapter(list[Land]).validate_python(
            document.get("inputs", document)["land"][:MAX_POLYGONS]
        )
    except (ValidationError, ValueError, AttributeError, KeyError, TypeError) as error:
        raise Refusal(
            "", "plan.json must be a harbour's case or inputs, with a valid list of land."
        ) from error
    polygons = [shapely.Polygon(np.column_stack([each.x, each.y])) for each in outlines]
    land = shapely.union_all(shapely.make_valid(polygons, method="structure"))
    shapely.prepare(land)
    return land


def within_record(passage: Fixes, hull: ShipHull, berths: Array, findings: Findings) -> Fixes:
    """The part around the closest approach that the study's longest record holds."""
    steps = 2 * passage.legs / np.maximum(passage.speeds[1:] + passage.speeds[:-1], 1e-9)
    times, longest = (
        np.r_[0, np.cumsum(steps)],
        0.9 * MAX_RECORD * hull.length / max(passage.speeds.max(), 1e-9),
    )
    if times[-1] <= longest:
        return passage
    closest = times[np.abs((passage.places @ [1, 1j])[:, None] - berths @ [1, 1j]).min(1).argmin()]
    start = np.clip(closest - longest / 2, 0, times[-1] - longest)
    kept = passage.between(*np.interp([start, start + longest], times, passage.distances))
    findings.warn(
        "too_long",
        f"The study follows a ship for at most {MAX_RECORD} of its lengths at its top speed, so the passage "
        f"was trimmed to the {kept.distances[-1]:,.0f} m nearest the berths. Trim it yourself to keep "
        "another part.",
    )
    return kept


def _built(hull: ShipHull | None) -> Hull:
    return (hull or ShipHull.model_validate(_BOAT)).build()


def _sailed(passage: Fixes, hull: Hull) -> tuple[Voyage, Array, ComplexArray, Shapes]:
    """The study's voyage, distances along it and their places, and what the hull sweeps between those."""
    voyage = plan_voyage(Passing("", hull, as_places(passage.places), np.ones(len(passage))), "")
    along = np.linspace(0, voyage.length, min(int(_POSES * voyage.length / hull.length) + 3, _MAX_POSES))
    places, headings = (np.asarray(voyage.path(along, order), dtype=complex) for order in (0, 1))
    corners = as_pairs(places[:, None] + np.sign(headings)[:, None] * outline(hull))
    swept = shapely.convex_hull(shapely.linestrings(np.concatenate([corners[:-1], corners[1:]], axis=1)))
    return voyage, along, places, swept


def lane_of(passage: Fixes, hull: ShipHull | None) -> BaseGeometry:
    """All that the hull sweeps, with a margin."""
    built = _built(hull)
    if passage.distances[-1] > _MAX_POSES * built.length:
        return shapely.LineString(passage.places)
    return shapely.union_all(_sailed(passage, built)[3]).buffer(_MARGIN, quad_segs=1)


def sailable(
    passage: Fixes, hull: ShipHull | None, land: BaseGeometry, berths: Array, findings: Findings
) -> Fixes:
    """The stretch nearest the berths in which the hull clears the land and can turn."""
    built = _built(hull)
    if passage.distances[-1] > _MAX_POSES * built.length:
        return passage
    kept, fault = passage, None
    # Trimming straightens the ends, which can bring the hull to the land again.
    for _ in range(8):
        voyage, along, places, swept = _sailed(kept, built)
        hits = shapely.dwithin(land, swept, _MARGIN)
        if hits.any() and not fault:
            fault = _touching(shapely.shortest_line(land, swept[hits.argmax()]).coords[0], hull)
        radius, turn = voyage.sharpest_turn()
        if radius < _MIN_RADIUS * built.length:
            hits[np.abs(places[:-1] - turn).argmin()] = True
            fault = fault or (
                "turns",
                f"The vessel turns on the spot at {place_text((turn.real, turn.imag))}.",
            )
        if not hits.any() or len(voyage.distances) != len(kept):
            break
        stretches = [(start + (start > 0), end - (end < len(hits))) for start, end in runs_of(~hits)]
        if not (
            stretches := [
                (start, end) for start, end in stretches if along[end] - along[start] > built.length
            ]
        ):
            break
        gaps = np.abs(places[:, None] - berths @ [1, 1j]).min(1)
        start, end = min(stretches, key=lambda stretch: gaps[stretch[0] : stretch[1] + 1].min())
        kept = kept.between(*np.interp(along[[start, end]], voyage.distances, kept.distances))
    if fault is None:
        return passage
    if hits.any():
        findings.warn(
            fault[0], f"{fault[1]} The study will refuse this track: trim it, or move it on the plan."
        )
        return passage
    lengths = f"{kept.distances[-1]:,.0f} m of its {passage.distances[-1]:,.0f} m"
    findings.warn(fault[0], f"{fault[1]} The passage was trimmed to the {lengths} that the study accepts.")
    return kept


def _touching(place: tuple[float, ...], hull: ShipHull | None) -> tuple[str, str]:
    causes = "The vessel may be berthing, the fixes may be too far apart, or the coast may be out of date."
    return (
        "touches_land",
        f"The {'hull' if hull else 'track'} touches the land at {place_text(place)}. {causes}",
    )
