"""The equations that `passing/berth` shows."""

from app.core.study import Equation

BLENDERMANN = (
    "Blendermann, W. (1994). Parameter identification of wind loads on ships. J. Wind Eng. Ind. Aerodyn. 51 "
    "(coefficients quoted second-hand)."
)
UFC = "US Department of Defense. UFC 4-159-03, Design: Moorings (current loads, quoted second-hand)."
MEG4 = "OCIMF (2018). Mooring Equipment Guidelines, 4th edition (working loads, quoted second-hand)."

EQUATIONS = [
    Equation(
        "Her motion",
        r"(M + A) \ddot q + B \dot q = F_{\mathrm{lines}} + F_{\mathrm{fenders}} + F_{\mathrm{drag}} "
        r"+ F_{\mathrm{weather}} + F(t)",
        "Newton's law, stepped by velocity Verlet",
        "q is surge, sway and yaw, and A the added mass at zero frequency, at this depth and quay.",
    ),
    Equation(
        "A line",
        r"T = \min \left( EA \max (s / l - 1, 0), T_{\mathrm{brake}} \right)",
        "A straight, weightless spring",
        "s is the span and l the unstretched length. A tail and the length on deck stretch too.",
    ),
    Equation(
        "A fender",
        r"\delta = -\left( y + (x_f - x) \psi \right), \quad |F_x| \le \mu R(\delta)",
        "The maker's curve R, and Coulomb friction",
    ),
    Equation(
        "Wind",
        r"X = -\frac{q A_F C_l \cos \gamma}{D}, \quad Y = -\frac{q A_L C_t \sin \gamma}{D}, \quad "
        r"D = 1 - \frac{\delta}{2} \left( 1 - \frac{C_l A_F}{C_t A_L} \right) \sin^2 2 \gamma",
        "Blendermann (1994)",
        "γ is where it comes from. Y acts 0.18 L (π/2 − |γ|) ahead of the side area's centre.",
    ),
    Equation(
        "Current and cross-flow drag",
        r"C = C_0 + (3.2 - C_0) (T / h)^2, \quad C_0 = 0.22 \sqrt{L^2 A_m / (B \nabla)}",
        "UFC 4-159-03",
        "On length × draught, abeam.",
    ),
]
