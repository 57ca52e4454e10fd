"""Draw the home page's small pictures from the studies' own figures: `python tools/draw_pictures.py`.

Run it after adding a study, or after changing a drawing or an opening case.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
import shapely

from app.core.palette import ON_DARK
from app.core.registry import studies
from app.core.run import run
from app.core.study import AnyStudy
from app.resources import STATIC
from solvers.common import Array

WIDTH, HEIGHT, MARGIN = 480, 240, 16
FINEST = 0.7
"""Corners nearer than this to a straight line are left out."""

FIGURES = {
    "impact/float": "plan",
    "planing/wide": "heights",
    "passing/forces": "sway",
    "friction/lines": "total",
    "friction/boundary-layer": "wall",
    "friction/sensitivity": "line",
    "scaling/laws": "speeds",
}
"""Where a plot says more at this size than the study's drawing."""

Figure = dict[str, Any]


def picture(study: AnyStudy) -> str:
    figures = run(study.name, study.opening_preset.inputs, figures=True)["figures"]
    figure = next(each for each in figures if FIGURES.get(study.name, each["key"]) == each["key"])
    traces = [trace for trace in figure["data"] if _is_drawn(trace)]
    curves = [_points(figure, trace) for trace in traces]
    middle, scale = _framing(figure, np.concatenate(curves))
    paths = [
        _path(trace, (curve - middle) * scale * [1, -1] + [WIDTH / 2, HEIGHT / 2])
        for trace, curve in zip(traces, curves, strict=True)
    ]
    name = study.name.replace("/", "-")
    return f'<symbol id="{name}" viewBox="0 0 {WIDTH} {HEIGHT}">{"".join(paths)}</symbol>'


def _is_drawn(trace: dict[str, Any]) -> bool:
    is_arrow = trace.get("marker", {}).get("symbol") == "arrow"
    is_line = trace["type"] == "scatter" and "lines" in trace["mode"] and not is_arrow
    return is_line and "yaxis" not in trace and trace.get("visible", True) is True and len(trace["x"]) > 1


def _points(figure: Figure, trace: dict[str, Any]) -> Array:
    """As rows of x and y, with the logarithm taken where the axis does."""
    columns = []
    for axis in "xy":
        values = np.array(trace[axis], float)
        if figure["layout"][f"{axis}axis"].get("type") == "log":
            values = np.log10(np.where(values > 0, values, np.nan))
        columns.append(values)
    return np.column_stack(columns)


def _framing(figure: Figure, points: Array) -> tuple[Array, Array]:
    """The point in the picture's middle, and the scales of x and y."""
    ends = np.array(
        [
            figure["layout"][f"{axis}axis"].get("range") or [np.nanmin(values), np.nanmax(values)]
            for axis, values in zip("xy", points.T, strict=True)
        ]
    )
    scale = (np.array([WIDTH, HEIGHT]) - 2 * MARGIN) / np.diff(ends)[:, 0]
    return ends.mean(axis=1), np.sign(scale) * np.abs(scale).min() if figure["to_scale"] else scale


def _pieces(points: Array) -> Iterator[Array]:
    """The stretches between gaps, thinned to what shows."""
    for is_finite, rows in groupby(points.tolist(), lambda row: bool(np.isfinite(row).all())):
        if is_finite and len(stretch := list(rows)) > 1:
            yield shapely.get_coordinates(
                shapely.LineString(stretch).simplify(FINEST, preserve_topology=False)
            )


def _path(trace: dict[str, Any], points: Array) -> str:
    steps = "".join("M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in piece) for piece in _pieces(points))
    line, is_filled = trace.get("line", {}), trace.get("fill") == "toself"
    fill = _themed(trace["fillcolor"]) if is_filled else "none"
    stroke, width = _themed(line.get("color", "none")), 1.6 * line.get("width", 2)
    style = f"fill:{fill};stroke:{stroke};stroke-width:{width:.2g}"
    if line.get("dash", "solid") != "solid":
        style += ";stroke-dasharray:6 6"
    if "opacity" in trace:
        style += f";opacity:{trace['opacity']}"
    return f'<path d="{steps}{"Z" * is_filled}" style="{style}"/>' if steps else ""


def _themed(color: str) -> str:
    return f"light-dark({color},{ON_DARK[color]})" if color in ON_DARK else color


def main() -> None:
    symbols = "\n".join(picture(study) for study in studies().values())
    sheet = (
        f'<svg xmlns="http://www.w3.org/2000/svg">\n<!-- By tools/draw_pictures.py -->\n{symbols}\n</svg>\n'
    )
    (STATIC / "pictures.svg").write_text(sheet, encoding="utf-8")


if __name__ == "__main__":
    main()
