"""Plate friction against Wieghardt's measurements and his table, and water against the ITTC's table."""

from collections.abc import Iterator
from pathlib import Path

from app.studies.friction.boundary_layer.presets import WIND_TUNNEL_1944
from app.validation.check import summary_value
from app.validation.checks import friction, resistance
from app.validation.data_set import DataSet, Run, point, point_of, rows_of


def _stations(path: Path) -> Iterator[Run]:
    for row in rows_of(path):
        inputs = {**WIND_TUNNEL_1944, "length": row["x_m"], "speed": row["Ue_m_s"]}
        for quantity, ours, theirs, factor in (
            ("Local friction × 10³", "local_coefficient", "cf", 1e3),
            ("Momentum thickness (mm)", "momentum_thickness", "theta_m", 1e3),
            ("Shape factor", "shape_factor", "H", 1),
        ):
            yield point(inputs, quantity, "", row["x_m"], factor * row[theirs], summary_value(ours, factor))


def _schoenherr(_: Path) -> Iterator[Run]:
    for row, check in enumerate(friction.SCHOENHERR):
        yield point_of(check, "Friction coefficient × 10³", "", 5 + row / 2)


def _water(path: Path) -> Iterator[Run]:
    for row in rows_of(path, ("temperature", "salinity", "density", "viscosity", "vapour_pressure")):
        if row["temperature"] > 40:
            continue
        kind = "sea" if row["salinity"] else "fresh"
        for quantity, name, factor in (
            ("Viscosity (mm²/s)", "viscosity", 1e6),
            ("Density (kg/m³)", "density", 1),
        ):
            check = resistance.water_check(kind, row["temperature"], name, "", row[name])
            yield point_of(check, quantity, kind.capitalize(), row["temperature"], factor)


DATA_SETS = [
    DataSet(
        "plate",
        "The boundary layer along a plate in air",
        friction.LAYER,
        "measurement",
        friction.MEASURED,
        "Distance from the leading edge (m)",
        _stations,
        0.03,
        "friction/wieghardt1944_stations_decoded.csv",
        outside=True,
        disagreement="The first two stations lie below the theory's range, R > 6×10⁵. Further along, its "
        "shape factor is 1 to 7 % low, and its friction and thickness are within 4 %.",
    ),
    DataSet(
        "schoenherr",
        "Schoenherr's friction line",
        friction.LINES,
        "computation",
        f"{friction.PAPER}, Table II, printed to four or five digits",
        "log R",
        _schoenherr,
        5e-4,
    ),
    DataSet(
        "water",
        "Fresh and sea water",
        "scaling/resistance",
        "computation",
        f"{resistance.ITTC}; its rows up to 40 °C, where our range ends",
        "Temperature (°C)",
        _water,
        1e-3,
        "friction/ittc_water.csv",
        outside=True,
    ),
]
