"""Strips along a whole hull, beside the closed forms for Meyerhoff's floats."""

import math
from dataclasses import replace

from app.validation.check import Check, table_value
from solvers.impact.floats.wetting import POWERS, Shape, Theory, from_waterline

# Meyerhoff's floats as the study has them by default: half-axes of the waterline, its depth, and the speed.
_LONG, _SHORT, _DEPTH, _SPEED, _DENSITY = 2.5, 0.5, 0.15, 5.0, 1025.0


def _force(shape: str, corrected: bool, coefficient: float, source: str) -> Check:
    """The added mass grows as the depth cubed under a cone, and to the power 1.5 under a paraboloid."""
    added_mass = coefficient * 2 / 3 * math.pi * _DENSITY * _SHORT**2 * _LONG
    return Check(
        quantity=f"Force on a {shape} of aspect 0.2 by strips{', with the end correction' * corrected}",
        study="impact/hull",
        inputs={"hull": {"shape": shape}, "model": "wagner", "end_correction": corrected},
        read=table_value("history", "force", -1),
        expected=(3 if shape == "cone" else 1.5) * added_mass * _SPEED**2 / _DEPTH,
        unit="N",
        source=source,
        tolerance=0.01,
        kind="own_solver",
    )


def _summed_strips(shape: Shape, corrected: bool) -> Check:
    theory = Theory(shape, "strip_corrected" if corrected else "strip", sum_strips=True)
    source = "Meyerhoff (1968), §4, as the elliptic float study evaluates it with the strips summed"
    return _force(shape, corrected, from_waterline(theory, _SHORT / _LONG).added_mass_coefficient, source)


CHECKS = [
    *(_summed_strips(shape, corrected) for shape in POWERS for corrected in (False, True)),
    replace(
        _force("cone", False, math.pi**2 / 4, "Meyerhoff (1968), eq. 55, with an elliptic wetted area"),
        quantity="Force on a cone of aspect 0.2 by strips, against Meyerhoff's shortcut",
        disagreement="He takes the outline of the wetted strips for an ellipse. On a cone it is leaner.",
        kind="closed_form",
    ),
]
