"""Solving `friction/boundary-layer`."""

import numpy as np

from app.core.results import Solution
from app.studies.friction.boundary_layer.request import LayerRequest
from app.studies.friction.boundary_layer.result import LayerSummary, LayerTables, PlateTable, ProfileTable
from solvers.common import Array, Notice
from solvers.friction.boundary_layer import BoundaryLayer, Growth, boundary_layer


def _columns(request: LayerRequest, growth: Growth) -> dict[str, Array]:
    names = PlateTable.model_fields.keys() - {"wall_distance", "in_range"}
    columns = {name: getattr(growth, name) for name in names}
    return columns | {
        "wake_energy_share": 100 * growth.wake_energy_share,
        "wall_distance": request.y_plus * request.water.viscosity / growth.friction_speed,
    }


def solve(request: LayerRequest) -> Solution[BoundaryLayer]:
    law, measured = request.law, request.measured
    layer = boundary_layer(law, request.stream, request.position)
    station, profile = layer.station, layer.profile
    here = {name: float(values[0]) for name, values in _columns(request, station).items() if name != "x"}
    integrals = {f"c{n}": value for n, value in enumerate(law.integrals, 1)}
    added = {
        f"c{n}_correction": float(v[0]) for n, v in enumerate(law.sublayer_corrections(station.omega), 1)
    }
    warnings = [*layer.warnings, *request.water.viscosity_warnings()]
    if request.y_plus > (log_layer := 0.2 * profile.distance[-1]):
        message = (
            f"y⁺ = {request.y_plus:g} lies beyond the log layer, which here ends near y⁺ = {log_layer:.0f}, "
            "a fifth of the thickness. A wall function does not hold there: choose a smaller y⁺."
        )
        warnings.append(Notice("beyond_log_layer", message))
    # The wall's own point, u = 0, agrees with any theory and would flatter it.
    y, speeds = np.array(measured.y), np.array(measured.speed_ratio)
    errors = 100 * np.abs(layer.speed_ratio(y) - speeds)[y > 0]
    return Solution(
        summary=LayerSummary(
            **here,
            **integrals,
            **added,
            departure=100 * station.departure[0],
            shear=here["local_coefficient"] * request.stream.dynamic_pressure,
            wake_strength=law.wake.strength,
            thickness_factor=law.thickness_factor,
            rms_deviation=float(np.sqrt(np.mean(errors**2))) if errors.size else None,
            largest_deviation=float(errors.max()) if errors.size else None,
        ),
        tables=LayerTables(
            profile=ProfileTable(
                y=profile.distance * layer.wall_unit,
                speed=profile.speed * station.friction_speed,
                y_plus=profile.distance,
                u_plus=profile.speed,
                height_ratio=profile.height,
                speed_ratio=profile.speed / station.omega,
                defect=station.omega - profile.speed,
            ),
            plate=PlateTable(**_columns(request, layer.growth), in_range=layer.growth.in_range),
        ),
        detail=layer,
        warnings=warnings,
    )
