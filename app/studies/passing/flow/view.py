"""The figures of `passing/flow`: the field in plan, played in step with the load histories."""

from dataclasses import replace

import numpy as np

from app.core.figures import Axis, Figure, Timeline, View, figure
from app.core.glance import is_wanted
from app.core.palette import BLUE, DIVERGING, GREEN, INK, MUTED
from app.core.traces import Trace, line, moving
from app.studies.passing.flow.curves import FlowScene, SolvedShips, streamlines
from app.studies.passing.shared.histories import load_figure
from app.studies.passing.shared.hull_figures import along_sides, side_pressures
from app.studies.passing.shared.plan import plan_traces, rounded
from solvers.common import Array
from solvers.passing.plane.flow import hull_flow, hull_sources

COLUMNS, ROWS = 73, 16
HULL_POINTS = 64

# Beside the x axis's title, where on a phone it takes no width from the plan.
_COLOR_BAR = {"orientation": "h", "x": 0, "xanchor": "left", "y": -0.115, "yanchor": "top", "ypad": 0}
_COLOR_BAR |= {"lenmode": "pixels", "len": 260, "thickness": 8, "nticks": 5, "tickangle": 0}


def flow_view(scene: FlowScene, *, few_frames: bool = False) -> View:
    # The loads' own harmonics give the pressure to a few thousandths, which is all that a picture shows.
    scene = replace(scene, resolution=scene.passage.resolution)
    encounter = scene.case.encounter
    x, y = np.linspace(*scene.window.x, COLUMNS), _rows(scene)
    # Frames a whole number of grid steps apart share most of their work.
    frames = x[:: 18 if few_frames else 3].copy()
    start = int(np.argmin(np.abs(frames - scene.stagger)))
    frames[start] = scene.stagger
    if encounter.relative_speed < 0:
        frames, start = frames[::-1].copy(), len(frames) - 1 - start
    ships = scene.ships(frames)
    flow = scene.field(ships, x, np.r_[y, scene.level_lines])
    pressure_map = _sketched_pressure if few_frames else _pressure
    plan = [
        pressure_map(x, y, flow.pressure[:, :ROWS]),
        _streamlines(x, y, flow.stream[:, :ROWS]),
        *plan_traces(scene.case, scene.window, frames, scene.loads(ships), (INK, INK)),
    ]
    pressure, sources = _hull_figures(scene, ships)
    totals = replace(scene.passage, own_steady=None, other_steady=None)
    figures = [
        _plan(scene, plan),
        *(load_figure(name, totals, {}) for name in ("sway", "yaw")),
        *pressure,
        _level(scene, x, -scene.drawdown(flow.pressure[:, ROWS:])),
        load_figure("surge", totals, {}),
        *sources,
    ]
    return View(figures, Timeline("Longitudinal offset", "m", frames, start))


def _hull_figures(scene: FlowScene, ships: SolvedShips) -> tuple[list[Figure], list[Figure]]:
    """The pressure and the sources along the hulls, unless neither is in sight."""
    if not (is_wanted("pressure") or is_wanted("sources")):
        return [], []
    hulls = [hull_flow(ship, scene.case.encounter, HULL_POINTS) for ship in ships]
    sources = along_sides(
        "sources",
        "Sources along the hulls",
        hulls,
        [hull_sources(ship, HULL_POINTS) for ship in ships],
        Axis("Source strength", "m/s"),
        "Sources (positive) push the water aside and sinks take it back; on each hull they add up to zero.",
    )
    return [side_pressures("pressure", "Pressure along the hulls", hulls)], [sources]


def _rows(scene: FlowScene) -> Array:
    """The grid's y, closest round the two tracks, where the flow changes fastest."""
    case, y = scene.case, np.linspace(*scene.shores, 200)
    tracks = (0.0, case.own.beam), (case.encounter.separation, case.other.beam)
    measure = np.sum([np.arcsinh((y - track) / max(beam / 2, np.ptp(y) / 30)) for track, beam in tracks], 0)
    return np.interp(np.linspace(measure[0], measure[-1], ROWS), measure, y)


def _pressure(x: Array, y: Array, pressure: Array) -> Trace:
    # The stagnation points and corners would take up the whole colour scale.
    sizes = np.sort(np.abs(pressure[:: max(len(pressure) // 6, 1)]), axis=None)
    top = float(sizes[-len(sizes) // 100])
    top = top if top > 1e-100 else 1.0
    heat = {"type": "heatmap", "name": "Pressure", "x": x, "y": y, "zsmooth": "best"}
    colors = {"zmin": -top, "zmax": top, "colorscale": DIVERGING, "colorbar": _COLOR_BAR}
    return moving(heat | colors, z=rounded(np.clip(pressure, -1e6 * top, 1e6 * top), top, 3))


def _sketched_pressure(x: Array, y: Array, pressure: Array) -> Trace:
    """On even rows, which the browser smooths by itself. Plotly smooths others pixel by pixel."""
    even = np.linspace(y[0], y[-1], 3 * ROWS)
    weights = np.column_stack([np.interp(even, y, row) for row in np.eye(ROWS)])
    trace = _pressure(x, y, pressure)
    resampled = rounded(weights @ trace["frames"]["z"], trace["zmax"], 3)
    return moving(trace | {"y": even, "zsmooth": "fast"}, z=resampled)


def _streamlines(x: Array, y: Array, stream: Array) -> Trace:
    # The lines run on through the hulls, which cover them.
    frames = streamlines(x, y, stream, np.ones(stream.shape, bool), spacing=float(np.ptp(x)) / 8)
    lines = [rounded(points, float(np.ptp(x)), 4) for points in frames]
    trace = line([], [], color=MUTED, width=0.8)
    trace["line"]["shape"] = "spline"
    return moving(trace, x=[points[0] for points in lines], y=[points[1] for points in lines])


def _plan(scene: FlowScene, traces: list[Trace]) -> Figure:
    return figure(
        "plan",
        "Pressure and streamlines",
        traces,
        *scene.window.axes,
        color=Axis("Pressure", "Pa"),
        to_scale=True,
        wide=True,
        layout={"xaxis": {"constrain": "domain"}, "yaxis": {"constrain": "domain"}},
        caption=(
            "Orange is high pressure, where the water rises; blue is suction, where it is drawn down. "
            "Arrows are forces and arcs yaw moments, each on one scale for both ships. No water passes under "
            "these hulls, so a real ship's loads are several times lower."
        ),
    )


def _level(scene: FlowScene, x: Array, levels: Array) -> Figure:
    names = ("Between the ships", BLUE), ("At the quay", GREEN)
    traces = [
        moving(line(x, [], name, color), y=rounded(levels[:, index], float(np.abs(levels).max()), 3))
        for index, (name, color) in enumerate(names[: levels.shape[1]])
    ]
    caption = "Below zero is drawdown. The line between the ships runs midway between their sides."
    return figure("level", "Water level", traces, scene.window.axes[0], Axis("Level", "m"), caption=caption)
