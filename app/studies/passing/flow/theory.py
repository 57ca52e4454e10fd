"""The equations that `passing/flow` shows."""

from app.core.study import Equation
from app.studies.passing.shared.theory import PLANE_EQUATIONS

EQUATIONS = [
    Equation(
        "Pressure and drawdown",
        r"p = -\rho \left( \frac{\partial \phi}{\partial t} + \frac{1}{2} |\nabla \phi|^2 \right), \quad"
        r" d = -\frac{p}{\rho g}",
        "Collatz (1960), (13)",
        "In axes at rest in the still water.",
    ),
    *PLANE_EQUATIONS,
]
