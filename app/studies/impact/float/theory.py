"""The equations that `impact/float` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "Upwash beside the elliptic plate",
        r"\frac{w}{V} = 1 + \frac{1}{E(\kappa)}\frac{c\sqrt{b^2+\lambda}}{\sqrt{\lambda(c^2+\lambda)}}"
        r" - \frac{E(\alpha,\kappa)}{E(\kappa)}",
        "Meyerhoff (1968), eq. 12",
        "Half-axes c ≥ b, κ² = 1 − b²/c², x²/(c² + λ) + y²/(b² + λ) = 1 and tan α = c/√λ.",
    ),
    Equation(
        "The water's rise, which at the wetted edge is the body",
        r"\eta = \int \frac{w}{V}\,\frac{dz}{dc}\,dc",
        "Meyerhoff (1968), eq. 13",
        "The keel's depth z grows as c for a cone, and as c² for a paraboloid.",
    ),
    Equation(
        "Schmieden's and Meyerhoff's approximations",
        r"\frac{E(\alpha,\kappa)}{E(\kappa)} \approx \sin\alpha"
        r" - \sin\alpha\cos\alpha\left(1 - \frac{1}{E(\kappa)}\right)",
        "Meyerhoff (1968), eqs. 17 and 19",
        "Schmieden keeps only the first term.",
    ),
    Equation(
        "Added mass and force",
        r"M = \frac{2\pi\rho\,b^2 c}{3E(\kappa)},\qquad F = \frac{d}{dt}(MV)",
        "Meyerhoff (1968), eqs. 11 and 55",
        "Plain strip theory has 1 in place of E.",
    ),
    Equation(
        "Pressure",
        r"p = \frac{\rho}{E(\kappa)}\left(\dot V b S + \frac{V\dot b}{S}\right),\qquad"
        r" S = \sqrt{1 - \frac{x^2}{c^2} - \frac{y^2}{b^2}}",
        "Meyerhoff (1968), eqs. 10 and 54",
        "At the edge the spray root limits it to ½ρ times the square of the edge's speed.",
    ),
]
