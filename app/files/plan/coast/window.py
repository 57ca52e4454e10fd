"""Cutting a coast to a window, beyond which all is open sea."""

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from app.files.plan.coast.areas import polygons_in
from app.files.plan.options import Findings, counted, place_text

_BANK = 50.0
"""Metres of land that are kept around the end of a dock."""
_MAX_RADIUS = 25_000.0


def region_kept(land: BaseGeometry, window: Polygon, radius: float, findings: Findings) -> BaseGeometry:
    """The window, with the ends of the docks that it would cut. Warns of the channels that it opens."""
    west, south, east, north = window.bounds
    findings.note(
        f"Kept what lies between {place_text((west, south))} and {place_text((east, north))}. "
        "Beyond that, the study sees open sea."
    )
    if land.is_empty:
        return window
    reach = window.buffer(radius, join_style="mitre")
    beyond = polygons_in(reach - window - land)
    ends = [part for part in beyond if part.dwithin(window, 1e-6) and not part.dwithin(reach.exterior, 1e-6)]
    region = shapely.union_all([window, *(end.convex_hull.buffer(_BANK, join_style="mitre") for end in ends)])
    if ends:
        largest = max(ends, key=lambda end: end.area).representative_point()
        findings.note(
            f"The window was widened to keep the ends of {counted(len(ends), 'basin')} closed, the largest "
            f"at {place_text(largest.coords[0])}."
        )
    if cuts := channels_cut(land, region, 2 * radius):
        wider = {"radius": min(2 * radius, _MAX_RADIUS)} if radius < _MAX_RADIUS else {}
        findings.warn(
            "window",
            f"The window cuts a channel or a dock {cuts}. The study takes it to open into the sea there, "
            "which can understate the drawdown. Widen the window if the cut is near the ships.",
            **wider,
        )
    return region


def channels_cut(
    land: BaseGeometry, region: BaseGeometry, widest: float, within: Polygon | None = None
) -> str:
    """Where the edge of a region crosses water from bank to bank, in words; empty if nowhere."""
    wet = shapely.get_parts(shapely.line_merge(region.boundary - land))
    wet = wet if within is None else wet[shapely.intersects(wet, within)]
    cuts = sorted(
        (line for line in wet if 1 < line.length < widest and not line.is_closed),
        key=region.centroid.distance,
    )
    named = [
        f"{line.length:,.0f} m wide at {place_text(line.interpolate(0.5, normalized=True).coords[0])}"
        for line in cuts
    ]
    return ", another ".join(named[:3]) + (f", and {len(named) - 3} more" if named[3:] else "")
