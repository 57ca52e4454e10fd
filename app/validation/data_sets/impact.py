"""Water entry against whole records of drop tests, and against other solutions."""

import math
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from app.studies.impact.section.presets import ZHAO_DROP
from app.validation.check import summary_value
from app.validation.checks import impact_section, nonlinear_entry, plating
from app.validation.data_set import DataSet, Run, column, column_curve, grouped, point, rows_of
from solvers.common import GRAVITY

_SECTION = "impact/section"
_history = partial(column_curve, "history")


def _zhao(quantity: str, measured: str, ours: str, factor: float, path: Path) -> Iterator[Run]:
    rows, inputs = rows_of(path), {**ZHAO_DROP, "duration": 0.025}
    read = _history("time", ours, 1e3, factor)
    yield Run(inputs, quantity, "", 1e3 * column(rows, "t_s"), column(rows, measured), read)


def _tveitnes(path: Path) -> Iterator[Run]:
    for deadrise, rows in grouped(rows_of(path), lambda row: round(row["beta_deg"])).items():
        slope = math.tan(math.radians(deadrise))
        yield Run(
            impact_section.driven_wedge(deadrise),
            "F tanβ/(½ρBV²)",
            f"{deadrise}°",
            column(rows, "z_over_d"),
            column(rows, "cfb_tanb"),
            _history("depth", "force", 1 / (0.3 * slope), slope / 300),
        )


def _cones(path: Path) -> Iterator[Run]:
    for row in rows_of(path):
        deadrise, speed = round(row["deadrise_deg"]), row["V_nominal_mps"]
        inputs = impact_section.dropped_cone(deadrise, row["mass_kg"], speed)
        read = summary_value("peak_drag_coefficient")
        yield point(inputs, "Peak drag coefficient", f"{deadrise}°", speed, row["Cd_peak"], read)


def _sphere(path: Path) -> Iterator[Run]:
    rows, read = rows_of(path), _history("depth", "force", factor=1 / (500 * math.pi))
    inputs = {**impact_section.SPHERE, "duration": 1.2}
    yield Run(inputs, "Drag coefficient", "", column(rows, "x"), column(rows, "y"), read)


def _dropped_cylinder(path: Path) -> Iterator[Run]:
    rows, diameter = rows_of(path), 0.11
    inputs = {
        "section": {"shape": "circle", "radius": diameter / 2},
        "motion": {"kind": "drop", "speed": 2.955, "mass": 500 * math.pi * diameter**2 / 4, "gravity": True},
        "model": "nonlinear",
        "water_gravity": True,
        "duration": 0.136,
        "water": {"density": 1000},
    }
    read = _history("time", "depth", math.sqrt(GRAVITY / diameter), 1 / diameter)
    x, depth = column(rows, "t_sqrt_g_over_D"), column(rows, "depth_over_D")
    yield Run(inputs, "Depth over diameter", "", x, depth, read)


def _campbell(_: Path) -> Iterator[Run]:
    depth = np.linspace(0.02, 0.2, 10)
    fit = 5.15 * (1 / (1 + 19 * depth) + 0.107 * depth)
    read = _history("depth", "force", factor=1 / 500)
    yield Run(nonlinear_entry.CYLINDER, "Slamming coefficient", "", depth, fit, read)


def _similarity(path: Path) -> Iterator[Run]:
    for row in rows_of(path):
        deadrise = row["deadrise_deg"]
        inputs = {"deadrise_deg": int(deadrise) if deadrise.is_integer() else deadrise}
        for label, ours, theirs in (
            ("Force", "force_coefficient", "force"),
            ("Peak pressure", "cp_max", "cp_max"),
            ("Keel pressure", "cp_apex", "cp_apex"),
        ):
            yield point(inputs, "Coefficient", label, deadrise, row[theirs], summary_value(ours))


def _elastic_wedge(path: Path) -> Iterator[Run]:
    rows, read = rows_of(path), _history("time", "deflection", 1e3, 1e3)
    # The digitised record begins a hair before the impact.
    time, deflection = 1e3 * column(rows, "time_s").clip(0), 1e3 * column(rows, "deflection_m")
    yield Run(plating.ELASTIC_WEDGE, "Deflection at mid-span (mm)", "", time, deflection, read)


_GREENHOW = partial(
    DataSet,
    study=_SECTION,
    along="Time, t √(g/D)",
    runs=_dropped_cylinder,
    tolerance=0.1,
    outside=True,
    of_peak=True,
)
_ZHAO = partial(
    DataSet, study=_SECTION, kind="measurement", source=impact_section.ZHAO, along="Time (ms)", outside=True
)

DATA_SETS = [
    _ZHAO(
        "zhao-force",
        "Force on a dropped 30° wedge",
        runs=partial(_zhao, "Force on 0.2 m (N)", "F_measured_N", "force", 0.2),
        tolerance=0.1,
        file="impact/zhao1996_wedge30_force.csv",
        of_peak=True,
    ),
    _ZHAO(
        "zhao-speed",
        "Speed of a dropped 30° wedge",
        runs=partial(_zhao, "Speed (m/s)", "V_mps", "speed", 1),
        tolerance=0.05,
        file="impact/zhao1996_wedge30_velocity.csv",
        disagreement="Ours slows too much. It is a section, and flow round the ends cost the test about a "
        "fifth of its force.",
    ),
    DataSet(
        "tveitnes",
        "Wedges driven through chine wetting",
        _SECTION,
        "measurement",
        impact_section.TVEITNES,
        "Keel depth over chine height",
        _tveitnes,
        0.25,
        "impact/tveitnes2008_fig16_subset.csv",
        outside=True,
        disagreement="Before the chine the exact wedge is above these tests too. They entered at about "
        "1 m/s, where gravity matters, and the points are the authors' estimate with buoyancy taken out.",
    ),
    DataSet(
        "cones",
        "Dropped cones, every drop",
        "impact/revolution",
        "measurement",
        "Boom, Truscott, Fish and Habtour (2024), measured; peaks taken from their records",
        "Speed of entry (m/s)",
        _cones,
        0.1,
        "impact/boom_cone_peaks.csv",
        outside=True,
        disagreement="At 10° and 20° the 4 kHz record has only a few samples in the rise, and may miss "
        "the peak.",
    ),
    _GREENHOW(
        "cylinder-measured",
        "A dropped cylinder against a test, nonlinear model",
        kind="measurement",
        source="Greenhow and Lin's (1983) test, to judge by its set-up; digitised by a third party",
        file="impact/greenhow_lin_cylinder_rho500_measured.csv",
        disagreement="At the last point the tested cylinder is less deep than ours and the other code's.",
    ),
    _GREENHOW(
        "cylinder-computed",
        "A dropped cylinder against another code, nonlinear model",
        kind="computation",
        source="A boundary-element computation of Greenhow and Lin's (1983) test; digitised by a third party",
        file="impact/greenhow_lin_cylinder_rho500_bem.csv",
    ),
    DataSet(
        "campbell",
        "A cylinder at constant speed, nonlinear model",
        _SECTION,
        "measurement",
        nonlinear_entry.CAMPBELL,
        "Depth over diameter",
        _campbell,
        0.25,
    ),
    DataSet(
        "sphere",
        "A sphere at constant speed",
        "impact/revolution",
        "computation",
        impact_section.SHIFFMAN,
        "Depth over radius",
        _sphere,
        0.1,
        "impact/shiffman_spencer_sphere.csv",
        outside=True,
        of_peak=True,
        disagreement="Past the peak a flat disc no longer stands for the wetted sphere: the force falls "
        "too soon, and then levels off where theirs goes on to zero.",
    ),
    DataSet(
        "exact-wedge",
        "The exact wedge, from 2° to 60°",
        "impact/wedge",
        "computation",
        "A separate program with another discretisation; good to about 0.01 %",
        "Deadrise (°)",
        _similarity,
        0.001,
        "wedge_similarity.csv",
        logarithmic=True,
    ),
    DataSet(
        "elastic-wedge",
        "An elastic aluminium wedge of 10° at 30 m/s",
        "impact/plating",
        "computation",
        "A published semi-analytical solution, digitised by a third party; its clamped ends are inferred",
        "Time (ms)",
        _elastic_wedge,
        0.05,
        "impact/elastic_wedge_deflection.csv",
        outside=True,
        of_peak=True,
    ),
]
