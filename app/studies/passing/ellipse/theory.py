"""The equations that `passing/ellipse` shows."""

from app.core.study import Equation
from app.studies.passing.shared.theory import FORCE_EQUATION, SOURCE_EQUATION

EQUATIONS = [
    SOURCE_EQUATION,
    Equation(
        "Sources of an ellipse",
        r"q = -\left(1 + \frac{b}{a}\right) v_x n_x - \left(1 + \frac{a}{b}\right) v_y n_y",
        "Collatz (1960), (99), (103), (106)",
    ),
    FORCE_EQUATION,
    Equation("Added masses", r"m_x = \rho \pi b^2, \quad m_y = \rho \pi a^2", "Collatz (1960), (110), (111)"),
    Equation(
        "Force of the acceleration",
        r"X = -(\rho \pi a b + m_x) \dot{U} \cos\beta, \quad Y = -(\rho \pi a b + m_y) \dot{U} \sin\beta",
        "Collatz (1960), (113), (114)",
        "Where the ellipse is accelerated through still water, ρπab is its own inertia, and is left out.",
    ),
    Equation(
        "Munk moment", r"N = -\frac{1}{2} \rho \pi (a^2 - b^2) U^2 \sin 2\beta", "Collatz (1960), (121)"
    ),
]
