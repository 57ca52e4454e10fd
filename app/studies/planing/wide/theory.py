"""The equations that `planing/wide` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "Circulation",
        r"\Gamma = 2 \pi V c (\beta - \beta_P), \quad L = \frac{\rho V}{2} \int_0^b \Gamma \, dz",
        "Wagner (1932), eq. 22",
        "The wetted length is 2c and the span b. The trim β is lessened by Prandtl's downwash angle.",
    ),
    Equation(
        "Height of the quarter-chord line",
        r"\eta_0 = \frac{\Gamma}{4 \pi V} \left[ \int_0^b \left( \frac{\Gamma_\zeta}{\Gamma} - 1 \right)"
        r"\frac{d\zeta}{|\zeta - z|} + \ln \frac{16 z (b - z)}{c^2} - 1 \right]",
        "Wagner (1932), eq. 27",
        "z runs from tip to tip. The trailing edge lies 3cβ/2 lower.",
    ),
    Equation(
        "Drag and spray",
        r"D_i = \int \beta_P \, dL, \quad D_s = \int (\beta - \beta_P) \, dL,"
        r"\quad \delta = \frac{\pi}{2} c (\beta - \beta_P)^2",
        "Wagner (1932), eqs. 28 and 21",
    ),
]
