"""Plate friction against Wieghardt's paper of 1973 and his measurements of 1944."""

from typing import Any

from app.studies.friction.boundary_layer.presets import WIND_TUNNEL_1944, table_i_inputs
from app.validation.check import Check, summary_value, table_value

LINES, LAYER, ERRORS = "friction/lines", "friction/boundary-layer", "friction/sensitivity"
PAPER = "Wieghardt (1973)"
MEASURED = "Wieghardt (1944), measured; from P. Bradshaw's archive"


def _half_digit(printed: str) -> float:
    """Half a unit of the last printed digit, as a fraction of the value."""
    return 0.5 * 10.0 ** -len(printed.partition(".")[2]) / float(printed)


def _at(reynolds: float) -> dict[str, Any]:
    return {"length": 100.0, "speed": reynolds / 1e8, "water": {"density": 1000.0, "viscosity": 1e-6}}


TABLE_II = (
    "7.1794",
    "5.561",
    "4.4094",
    "3.5665",
    "2.9343",
    "2.450",
    "2.072",
    "1.7722",
    "1.5309",
    "1.3342",
    "1.172",
)
"""10³ C_F at log R = 5, 5.5 … 10."""

TABLE_I = {
    "a": ("1.5808", "0.1353", "3.3283", "21.800", "192.5"),
    "b": ("1.5567", "0.1190", "3.2776", "21.140", "183.8"),
    "c": ("1.6944", "0.09696", "3.319", "21.394", "184.6"),
    "coles": ("2.6829", "0.04285", "3.7805", "24.998"),
}
_ROWS = {"wake_strength": "α", "thickness_factor": "λ", "c1": "C₁", "c2": "C₂", "c3": "C₃"}
_MISPRINTS = {
    "c3": "His C₃ are 0.4 % low. Two independent quadratures give ours.",
    ("c", "c2"): "Ours is one unit higher in the last digit; his constants are printed rounded.",
}

SCHOENHERR = [
    Check(
        f"Schoenherr's 10³ C_F at log R = {5 + row / 2:g}",
        LINES,
        {"lines": ["schoenherr"], "reynolds": [10 ** (5 + row / 2)]},
        table_value("lines", "schoenherr", factor=1e3),
        float(printed),
        "",
        f"{PAPER}, Table II",
        _half_digit(printed),
        kind="computation",
    )
    for row, printed in enumerate(TABLE_II)
]

CHECKS = [
    *SCHOENHERR,
    *(
        Check(
            f"The wall-and-wake line over Schoenherr's at R = {reynolds:.0e}",
            LINES,
            {"lines": ["schoenherr", "wieghardt"], "reynolds": [reynolds]},
            lambda result: (
                result["tables"]["lines"]["wieghardt"][0] / result["tables"]["lines"]["schoenherr"][0]
            ),
            1.0,
            "",
            f"{PAPER}, §4: within 1 %",
            0.01,
            kind="own_solver",
        )
        for reynolds in (6e5, 1e7, 1e9)
    ),
    *(
        Check(
            f"{symbol} of Table I, {'Coles' if case == 'coles' else f'case {case}'}",
            LAYER,
            table_i_inputs(case),
            summary_value(name),
            float(printed),
            "",
            f"{PAPER}, Table I",
            _half_digit(printed),
            disagreement=_MISPRINTS.get(name) or _MISPRINTS.get((case, name), ""),
            kind="computation",
        )
        for case, column in TABLE_I.items()
        for (name, symbol), printed in zip(_ROWS.items(), column, strict=False)
    ),
    Check(
        "The sublayer's addition to C₂ at ω = 30",
        LAYER,
        _at(2.09e7),
        summary_value("c2_correction"),
        0.08,
        "",
        f"{PAPER}, §3",
        _half_digit("0.08"),
        disagreement="His (25) drops a factor exp(κα) = 1.81. Integrating Spalding's profile gives ours.",
        kind="computation",
    ),
    *(
        Check(
            f"Energy lost in the wake at R = {reynolds:.0e}",
            LAYER,
            _at(reynolds),
            summary_value("wake_energy_share"),
            percent,
            "%",
            f"{PAPER}, §6",
            0.01,
            kind="computation",
        )
        for reynolds, percent in ((1e7, 10.1), (1e9, 7.8))
    ),
    *(
        Check(
            f"n of the best 1/n profile at R = {reynolds:.0e}",
            LAYER,
            _at(reynolds),
            summary_value("power_exponent"),
            n,
            "",
            f"{PAPER}, §5, from power laws good to 3 %",
            0.03,
            kind="computation",
        )
        for reynolds, n in ((1e6, 6.65), (1e7, 8.0), (1e8, 9.5), (1e9, 11.2))
    ),
    *(
        Check(
            f"{title}, 4.987 m along a plate in air",
            LAYER,
            WIND_TUNNEL_1944,
            summary_value(name),
            value,
            unit,
            MEASURED,
            0.03,
            kind="measurement",
        )
        for title, name, value, unit in (
            ("Local friction", "local_coefficient", 0.00243, ""),
            ("Momentum thickness", "momentum_thickness", 0.007101, "m"),
            ("Shape factor", "shape_factor", 1.3139, ""),
        )
    ),
    Check(
        "Shape factor, 0.287 m along a plate in air",
        LAYER,
        {**WIND_TUNNEL_1944, "length": 0.287},
        summary_value("shape_factor"),
        1.5432,
        "",
        MEASURED,
        0.03,
        disagreement="The theory's shape factor is 1 to 7 % low along this plate, and most so near the "
        "leading edge, where few of the measured points lie close to the wall.",
        kind="measurement",
    ),
    *(
        Check(
            f"Shift of C_F at R = 1e+09 for {title}",
            ERRORS,
            {"reynolds": 1e9, "errors": {name: error}},
            summary_value("shift"),
            shift,
            "%",
            f"{PAPER}, §4, to first order and at no stated R",
            0.1,
            kind="computation",
        )
        for title, name, error, shift in (
            ("a friction speed 1 % low", "friction_speed", -1.0, -1.8),
            ("speeds 1 % high", "speed", 1.0, -1.7),
        )
    ),
    Check(
        "Shift of C_F at R = 1e+08 for a viscosity 1 % low",
        ERRORS,
        {"reynolds": 1e8, "errors": {"viscosity": -1.0}},
        summary_value("shift"),
        0.15,
        "%",
        f"{PAPER}, §4",
        0.1,
        kind="computation",
    ),
    Check(
        "Shift of C_F for distances 1 % high",
        ERRORS,
        {"errors": {"distance": 1.0}},
        summary_value("shift"),
        -0.05,
        "%",
        f"{PAPER}, §4",
        0.1,
        disagreement="The size agrees and the sign does not: his own formulas for C′ and α′ raise the line.",
        kind="computation",
    ),
]
