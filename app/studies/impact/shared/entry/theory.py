"""The sources and equations that the entry studies share."""

from app.core.study import Equation
from app.studies.sources import KOROBKIN, VON_KARMAN, WAGNER

SOURCES = [
    WAGNER,
    VON_KARMAN,
    KOROBKIN,
    "Tassin, A., Korobkin, A. A. and Cooker, M. J. (2014). On analytical models of vertical water entry of a "
    "symmetric body with separation and cavity initiation. Applied Ocean Research, 33–41.",
]

FREE_DROP = Equation(
    "Free drop",
    r"(m + m_a) \dot V = m g - G V^2",
    "Wagner (1932), eq. 41",
    "The model's force is G V² + mₐ dV/dt. Buoyancy is left out.",
)
PAST_THE_CHINE = Equation(
    "Past the chine",
    r"F = \int_{x < b} p \, dA \quad \to \quad \frac{1}{2} \rho V^2 C_D A",
    "Tassin, Korobkin and Cooker (2014)",
    "The spray root runs on along a fictitious bottom, here the wall of the steady cavity. Only the pressure "
    "on the real bottom counts, and the force ends at Bobyleff's cavity drag.",
)
