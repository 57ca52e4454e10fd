"""The figures of `planing/slender`, and the points at which they and its tables are taken."""

import math
from dataclasses import dataclass

import numpy as np

from app.core.figures import Axis, Figure, Timeline, View, figure
from app.core.palette import BLUE, INK, MUTED, RED, WATER
from app.core.traces import line, moving, polygon
from app.studies.planing.shared.drawing import (
    HEIGHT,
    OFFSET,
    PRESSURE,
    force_arrow,
    pressure_map,
    speed_arrow,
)
from solvers.common import Array
from solvers.planing.slender import SlenderFlow
from solvers.planing.slender_surface import (
    SlenderSurface,
    bottom_pressure,
    lift_per_length,
    surface_height,
)

STATION = Axis("Forward of the transom, x", "m")


@dataclass(frozen=True)
class SlenderCase:
    surface: SlenderSurface
    flow: SlenderFlow


def stations(surface: SlenderSurface, entry: int, behind: int) -> Array:
    """From the transom forward, with one on each side of the jump in load where the chines wet."""
    length = surface.wetted_length
    if surface.flat:
        return np.linspace(0, length, entry + behind)
    chine = length - surface.entry_length
    aft = np.linspace(0, chine * (1 - 1e-9), behind if chine > 0 else 0)
    return np.concatenate((aft, np.linspace(chine, length, entry + 1)))


def across(surface: SlenderSurface, station: Array) -> Array:
    """Offsets from the keel into the spray for a column of stations, crowded toward the peak."""
    finest = min(max(surface.speed_ratio**2 / 8, 1e-7), 0.02)
    c = surface.half_width(station)
    spray = c * np.pi / 8 * surface.speed_ratio**2 * np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 5])
    inside = c * (1 - np.r_[1, 0.8, np.geomspace(0.6, finest, 17), 0])
    return np.hstack((inside, np.minimum(c + spray, surface.beam / 2)))


def beside(surface: SlenderSurface, station: Array) -> Array:
    """Offsets on the free surface for a column of stations, clear of the sheet that leaves a wetted chine."""
    c = surface.half_width(station)
    first = c * (1.1 - 0.1 * surface.in_entry(station))
    last = max(2 * float(surface.half_width(np.array(0.0))), 0.6 * surface.beam)
    return np.asarray(first + (last - first) * np.linspace(0, 1, 14) ** 2.5)


def slender_view(case: SlenderCase) -> View:
    surface, flow = case.surface, case.flow
    cuts = stations(surface, 16, 6)[-2::-1, None]
    aft_of_bow = surface.wetted_length - cuts[:, 0]
    station, offset = stations(surface, 24, 8), across(surface, cuts)
    load = [line(station, lift_per_length(surface, station), "Lift per length")]
    pressure = moving(line([], [], "Pressure"), x=offset, y=bottom_pressure(surface, cuts, offset))
    figures = [
        _side(surface, flow, cuts),
        _map(surface),
        _section(surface, cuts),
        figure("across", "Pressure across the section", [pressure], OFFSET, PRESSURE),
        figure(
            "load",
            "Lift along the keel",
            load,
            STATION,
            Axis("Lift per length", "N/m"),
            cursor=cuts[:, 0],
            wide=True,
        ),
    ]
    return View(figures, Timeline("From bow", "m", aft_of_bow, start=11))


def _side(surface: SlenderSurface, flow: SlenderFlow, cuts: Array) -> Figure:
    length, x = surface.wetted_length, np.linspace(0, surface.wetted_length, 21)
    keel = -surface.depth(x)
    chine = keel + surface.beam / 2 * math.tan(surface.deadrise)
    deck, floor = max(chine[-1], 0) + 0.05 * length, keel[0] - 0.05 * length
    entry = np.linspace(length - flow.entry_length, length, 12)
    root = surface.half_width(entry) * math.tan(surface.deadrise) - surface.depth(entry)
    traces = [
        polygon(np.array([-0.15, 1.2, 1.2, -0.15]) * length, [0, 0, floor, floor], fill=WATER, edge=None),
        polygon(np.r_[x, length, 0, 0], np.r_[keel, deck, deck, keel[0]]),
        line(x, chine, "Chine", INK, width=1),
        line([-0.15 * length, 1.2 * length], [0, 0], "Still water", MUTED, dash="dot", width=1),
        line(entry, root, "Spray root", BLUE),
        moving(line([], [floor, deck], "Section", MUTED, width=1), x=np.repeat(cuts, 2, axis=1)),
        *speed_arrow(1.03 * length, deck, 0.12 * length),
    ]
    if 0 <= (centre := flow.centre_of_pressure) <= 1.2 * length:
        at = centre, -float(surface.depth(np.array(centre)))
        traces += force_arrow(*at, flow.loads.lift, flow.loads.drag, deck - at[1] + 0.06 * length)
    return figure("drawing", "The hull from the side", traces, STATION, HEIGHT, to_scale=True, wide=True)


def _edges(centres: Array) -> Array:
    """Borders of the cells about these points, which end where the points do."""
    return np.concatenate((centres[:1], (centres[1:] + centres[:-1]) / 2, centres[-1:]))


def _map(surface: SlenderSurface) -> Figure:
    x, length, half_beam = stations(surface, 28, 10), surface.wetted_length, surface.beam / 2
    c = surface.half_width(x)
    # A row for each station's own half-width puts the thin peak on the grid at every station of the entry.
    half = np.linspace(0, half_beam, 15) if surface.flat else np.unique(c)
    pressure = np.where(half[:, None] <= c, bottom_pressure(surface, x, half[:, None]), np.nan)
    traces = [
        pressure_map(_edges(x), _edges(np.r_[-half[:0:-1], half]), np.vstack((pressure[:0:-1], pressure))),
        line([0, length, length, 0, 0], half_beam * np.array([-1, -1, 1, 1, -1]), "", INK, width=1.5),
    ]
    if not surface.flat:
        traces.append(line(np.r_[x, x[::-1]], np.r_[c, -c[::-1]], "", RED, width=1))
    caption = "The peak runs along the spray root. Where the chines are wet, only a curved keel carries load."
    return figure(
        "map",
        "Pressure map",
        traces,
        STATION,
        OFFSET,
        color=PRESSURE,
        caption=caption,
        to_scale=True,
        wide=True,
    )


def _section(surface: SlenderSurface, cuts: Array) -> Figure:
    rise, half_beam, keel = math.tan(surface.deadrise), surface.beam / 2, -surface.depth(cuts)
    outside, c = beside(surface, cuts), surface.half_width(cuts)
    floor = np.full_like(c, keel.min() - 0.3 * c.max())
    y = np.hstack((0 * c, c, outside, outside[:, -1:]))
    z = np.hstack((keel, keel + c * rise, surface_height(surface, cuts, outside), floor))
    water = moving(
        polygon([], [], fill=WATER, edge=BLUE), x=np.hstack((y, -y[:, :0:-1])), y=np.hstack((z, z[:, :0:-1]))
    )
    chine, deck = half_beam * rise, half_beam * (rise + 0.5)
    outline = polygon(half_beam * np.array([0, 1, 1, -1, -1, 0]), [])
    hull = moving(outline, y=keel + np.array([0, chine, deck, deck, chine, 0]))
    still = line([-y.max(), y.max()], [0, 0], "Still water", MUTED, dash="dot", width=1)
    caption = "Move the slider from bow to transom. The spray sheet itself is not drawn."
    return figure(
        "section", "The section", [water, still, hull], OFFSET, HEIGHT, caption=caption, to_scale=True
    )
