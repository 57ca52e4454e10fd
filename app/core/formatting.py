"""Numbers as a reader wants them in a report."""

from typing import Any

from app.units import PREFIXED, UNITS

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def significant(value: Any, digits: int = 4) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return str(value)
    if value == 0 or 1e-3 <= abs(value) < 1e6:
        text = f"{value:.0f}" if abs(value) >= 10 ** (digits - 1) else f"{value:.{digits}g}"
    else:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):.{digits}g} × 10{str(int(exponent)).translate(_RAISED)}"
    return text.replace("-", "−")


def fitting_unit(value: float, unit: str) -> str:
    """A unit of `PREFIXED` under the prefix that suits this value."""
    fitting = [name for name in PREFIXED[unit] if UNITS[name].size <= abs(value)]
    return fitting[-1] if fitting else PREFIXED[unit][0]


def quantity(value: Any, unit: str) -> str:
    """A value with its unit, under the prefix that suits its size."""
    if isinstance(value, float) and value and unit in PREFIXED:
        unit = fitting_unit(value, unit)
        value /= UNITS[unit].size
    return (
        significant(value)
        if value is None
        else f"{significant(value)}{'' if unit == '°' else ' '}{unit}".strip()
    )
