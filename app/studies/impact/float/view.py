"""The figures of `impact/float`."""

from functools import lru_cache
from typing import Any

import numpy as np

from app.core.figures import Axis, Figure, Timeline, View, figure
from app.core.palette import BLUE, HULL, INK, MUTED, PAPER, RED, SEQUENTIAL, SKY, WATER
from app.core.traces import Trace, arrow, label, line, moving, points, polygon
from app.studies.impact.float.figures import diagrams
from solvers.common import Array
from solvers.impact.floats.entry import FloatEntry, States
from solvers.impact.floats.pattern import Edge, surface_height, wetted_edge
from solvers.impact.floats.wetting import FloatWetting

QUARTER = np.linspace(0, np.pi / 2, 11)
INSIDE = np.sin(np.linspace(0, 1.4, 15))
"""Fractions of a wetted half-axis, up to just short of the edge, where the pressure has no bound."""

_RINGS = np.array([1, 1.02, 1.08, 1.2, 1.4, 1.7, 2.1])
"""Where the surface is drawn, in multiples of the distance to the wetted edge."""
_FRAMES = 21
_SLENDER = 0.15
"""A plan of smaller aspect is drawn broadened."""
_ALONG, _ACROSS, _HEIGHT = Axis("Along, x", "m"), Axis("Across, y", "m"), Axis("Height, z", "m")
_TIME, _PRESSURE = Axis("Time", "s"), Axis("Pressure", "Pa")


@lru_cache(maxsize=32)
def quarter_edge(wetting: FloatWetting) -> Edge:
    return wetted_edge(wetting, QUARTER)


@lru_cache(maxsize=32)
def _quarter_surface(wetting: FloatWetting) -> Array:
    """The surface's height [ring, angle] above the still level, over the keel's depth."""
    edge, rings = quarter_edge(wetting), _RINGS[1:, None]
    return np.vstack([edge.height - 1, surface_height(wetting, rings * edge.x, rings * edge.y) - 1])


def _all_round(quarter: Array, over_y: float = 1, over_x: float = 1) -> Array:
    """A quarter's values mirrored over the y axis and then over the x axis, with these changes of sign."""
    half = np.concatenate([quarter, over_y * quarter[..., -2::-1]], axis=-1)
    return np.concatenate([half, over_x * half[..., -2::-1]], axis=-1)


def _ring(x: Array, y: Array) -> tuple[Array, Array]:
    return _all_round(x, over_y=-1), _all_round(y, over_x=-1)


def _mirrored(half: Array, sign: float = 1) -> Array:
    return np.concatenate([sign * half[..., :0:-1], half], axis=-1)


def float_view(entry: FloatEntry) -> View:
    history, peak = entry.history, entry.peak_row
    rows = np.union1d(np.linspace(0, history.time.size - 1, _FRAMES).astype(int), [peak]).tolist()
    figures = [
        _section(history, rows),
        _force(history, peak),
        _scene(history, peak),
        _plan(history, rows),
        _pressure_map(history, peak),
        _pressure_across(history, rows, peak),
        _speed(history),
        *diagrams(history.body.wetting),
    ]
    timeline = Timeline("Time", "s", history.time[rows], start=rows.index(peak))
    return View(figures, timeline, leading=["force", "plan", "pressure_map"])


def _section(history: States, rows: list[int]) -> Figure:
    body, depth = history.body, history.depth[rows, None]
    half_beam, half_width = body.beam / 2, history.half_width[rows, None]
    fraction = np.linspace(0, 1, 2 if body.power == 1 else 7)
    width, floor = 1.5 * half_beam, -body.chine_depth - 0.25 * half_beam
    # Beyond the last ring the surface is drawn straight to the still level.
    beside = np.hstack([half_width * _RINGS, np.maximum(4 * half_width, width)])
    raised = depth * np.append(_quarter_surface(body.wetting)[:, -1], 0)
    y = np.hstack([half_width * fraction, beside[:, 1:], beside[:, -1:]])
    z = np.hstack(
        [depth * (body.wetting.rise_short * fraction**body.power - 1), raised[:, 1:], 0 * depth + floor]
    )
    bottom = _mirrored(body.height * fraction**body.power)
    hull_y = np.r_[-half_beam, _mirrored(half_beam * fraction, -1), half_beam, -half_beam]
    deck = body.height + 0.12 * half_beam
    top = deck + 0.4 * half_beam
    traces = [
        moving(polygon([], [], fill=WATER, edge=BLUE), x=_mirrored(y, -1), y=_mirrored(z)),
        line([-width, width], [0, 0], "Still water level", MUTED, dash="dot", width=1),
        moving(polygon(hull_y, []), y=np.r_[deck, bottom, deck, deck] - depth),
        moving(points([], [], "Wetted edge", RED), x=half_width * [-1, 1], y=raised[:, [0, 0]]),
        arrow([0, 0], [top, deck + 0.05 * half_beam]),
        label(0, top - 0.1 * half_beam, "  V", INK, position="middle right"),
    ]
    across = Axis(_ACROSS.label, "m", range=(-width, width))
    caption = "To scale. Speed and depth are positive downward, and the force upward."
    return figure("drawing", "Midship section", traces, across, _HEIGHT, to_scale=True, caption=caption)


def _sheet(x: Array, y: Array, z: Array, colors: tuple[str, str], **attributes: Any) -> Trace:
    scale = [[0.0, colors[0]], [1.0, colors[1]]]
    style = {"colorscale": scale, "showscale": False, "hoverinfo": "skip"}
    return {"type": "surface", "x": x, "y": y, "z": z, **style, **attributes}


def _curve(x: Array, y: Array, z: Array, name: str, color: str) -> Trace:
    return line(x, y, name, color, width=4, z=z) | {"type": "scatter3d"}


def _scene(history: States, row: int) -> Figure:
    body, depth, edge = history.body, history.depth[row], quarter_edge(history.body.wetting)
    half_length, half_breadth = history.waterline_half_axes(row)
    x, y = _ring(half_length * edge.x, half_breadth * edge.y)
    height = _all_round(edge.height)
    top = min(1 / max(history.wetted[row], 1e-9), 1.1) ** body.power * body.wetting.rise_short
    levels = top * np.linspace(0, 1, 2 if body.power == 1 else 7)[:, None] ** body.power
    shrink = (levels / height) ** (1 / body.power)
    water = depth * _all_round(_quarter_surface(body.wetting))
    step = float(water.max()) / 8
    heights = {"z": {"show": step > 0, "start": step / 2, "end": 8 * step, "size": step, "color": PAPER}}
    traces = [
        _sheet(_RINGS[:, None] * x, _RINGS[:, None] * y, water, (SKY, BLUE), contours=heights),
        _sheet(shrink * x, shrink * y, depth * (levels - 1) + 0 * shrink, (MUTED, HULL)),
        _curve(1.01 * x, 1.01 * y, water[0], "Wetted edge", RED),
    ]
    breadth = min(max(body.wetting.wetted_aspect, 0.3), 1)
    layout = {
        "scene": {
            "aspectmode": "manual",
            "aspectratio": {"x": 1.65 / breadth**0.1, "y": 1.65 * breadth**0.9, "z": 0.55},
            "camera": {"eye": {"x": 1.2, "y": -2.6 - breadth / 2, "z": 0.9}, "center": {"z": -0.15}},
        }
    }
    caption = "At the peak force, with heights enlarged and the dry bottom cut short. Drag to turn it."
    title = "The float and the raised surface"
    return figure("scene", title, traces, _ALONG, _ACROSS, z=_HEIGHT, caption=caption, layout=layout)


def _plan(history: States, rows: list[int]) -> Figure:
    body, edge = history.body, quarter_edge(history.body.wetting)
    x, y = _ring(*edge.level(1))
    x, y = body.length / 2 * x, body.beam / 2 * y
    wet_x, wet_y = _ring(body.length / 2 * edge.x, body.beam / 2 * edge.y)
    grown = history.wetted[rows, None] / body.wetting.breadth_factor
    traces = [
        polygon(x, y, "Chine"),
        moving(polygon([], [], "Wetted area", WATER, edge=RED), x=grown * wet_x, y=grown * wet_y),
        moving(line([], [], "Still waterline", INK, dash="dot", width=1.5), x=grown * x, y=grown * y),
    ]
    to_scale = body.wetting.waterline_aspect >= _SLENDER
    caption = "The water piles up most at the sides, so the wetted area is fuller there than the waterline."
    caption += "" if to_scale else " Breadths are enlarged."
    return figure("plan", "Plan", traces, _ALONG, _ACROSS, to_scale=to_scale, caption=caption)


def _pressure_map(history: States, row: int) -> Figure:
    wetting = history.body.wetting
    along, across = np.linspace(0, 1, 21), np.linspace(0, 1, 17)
    pressure = history.pressure([row], along + 0 * across[:, None], across[:, None] + 0 * along)[0]
    highest = history.pressure([row], np.zeros(1), np.array([0.95])).item()
    pressure = np.fmin(pressure, highest) if highest > 0 else pressure
    length, breadth = history.half_length[row], history.half_width[row]
    x, y = _ring(np.cos(QUARTER), np.sin(QUARTER))
    if wetting.theory.summed:
        x, y = _ring(quarter_edge(wetting).x, quarter_edge(wetting).y / wetting.breadth_factor)
    colors = {
        "type": "heatmap",
        "x": length * _mirrored(along, -1),
        "y": breadth * _mirrored(across, -1),
        "z": _mirrored(_mirrored(pressure).T).T,
        "colorscale": SEQUENTIAL,
        "zsmooth": "fast",
        "hoverinfo": "skip",
    }
    # The grid is square, so its dry corners are covered up.
    cover_x, cover_y = (
        np.r_[x, 1.05 * np.array([1, 1, -1, -1, 1, 1])],
        np.r_[y, 1.05 * np.array([0, -1, -1, 1, 1, 0])],
    )
    traces = [
        colors,
        polygon(length * cover_x, breadth * cover_y, fill=PAPER, edge=None),
        line(length * x, breadth * y, color=RED),
    ]
    caption = (
        "At the peak force. The colours stop at the value 95 % of the way out; the edge's own is higher."
    )
    to_scale = wetting.waterline_aspect >= _SLENDER
    caption += "" if to_scale else " Breadths are enlarged."
    return figure(
        "pressure_map",
        "Pressure map",
        traces,
        _ALONG,
        _ACROSS,
        color=_PRESSURE,
        to_scale=to_scale,
        caption=caption,
    )


def _pressure_across(history: States, rows: list[int], peak: int) -> Figure:
    pressure = history.pressure(rows, np.zeros_like(INSIDE), INSIDE)
    pressure[~np.isfinite(pressure)] = np.nan
    across = history.half_width[rows, None] * INSIDE
    root = np.where(np.isfinite(history.side_pressure), history.side_pressure, np.nan)[rows, None]
    # A paraboloid's first instants would dwarf all the rest.
    later = np.hstack([pressure, root])[rows.index(peak) // 2 :]
    low, high = np.nanmin(later, initial=0), np.nanmax(later, initial=0)
    axis = Axis(_PRESSURE.label, "Pa", range=(1.1 * low, 1.1 * high) if high > low else None)
    curve = moving(line([], [], "Amidships"), x=across, y=pressure)
    crest = moving(points([], [], "Spray-root peak", RED), x=history.half_width[rows, None], y=root)
    caption = (
        "The linear pressure has no bound at the wetted edge; the real one stops at the spray-root peak."
    )
    return figure("pressure", "Pressure across the bottom", [curve, crest], _ACROSS, axis, caption=caption)


def _force(history: States, peak: int) -> Figure:
    traces = [
        line(history.time, history.force, "Force"),
        points(history.time[[peak]], history.force[[peak]], "Peak", RED),
    ]
    return figure("force", "Force", traces, _TIME, Axis("Force", "N"), cursor=True)


def _speed(history: States) -> Figure:
    speed = Axis("Speed", "m/s", range=(0, 1.1 * history.speed.max()))
    return figure("speed", "Speed", [line(history.time, history.speed, "Speed")], _TIME, speed, cursor=True)
