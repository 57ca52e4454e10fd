"""The equations that `impact/wedge` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "The free surface",
        r"\mathbf{v}\,t = \mathbf{r} - s\,\mathbf{e}_t",
        "Wagner (1932), eq. 64",
        "r from the keel, s the arc from the jet's tip, and v relative to the wedge.",
    ),
    Equation(
        "The map",
        r"\left|z'\right| = C \left|\zeta\right|^{g-1} \left|1+\zeta\right|^{\beta/\pi-1/2}"
        r"\exp\left(\frac{1}{\pi}\int_0^\infty \ln\left|\zeta-\tau\right|\,\theta'(\tau)\,d\tau\right)",
        "Schwarz and Christoffel",
        "The surface is ζ > 0, θ its slope, β the deadrise and πg the contact angle.",
    ),
    Equation(
        "The equation solved",
        r"\theta' = \frac{k\,C^2}{\zeta^{3/2}\,(1+\zeta)\,s\,s'},\qquad"
        r"\int_0^\infty \theta'\,d\zeta = \pi - \beta - \pi g",
        "From Wagner (1932), eq. 64 and footnote 27",
    ),
    Equation(
        "Pressure along the face",
        r"\frac{dp}{dr} = -\rho\left(w - \frac{r}{t}\right)\frac{dw}{dr}",
        "Euler's equation for a self-similar flow",
        "w is the water's speed along the face, and p = 0 at the jet's tip.",
    ),
    Equation(
        "Wagner's K, and his formula for it",
        r"F = K\,\frac{\pi^3}{4\beta^2}\,\rho V^3 t,\qquad K \approx \left(1-\frac{2\beta}{\pi}\right)^2",
        "Wagner (1932), eqs. 77 and 78",
    ),
    Equation(
        "Wagner's knife edge",
        r"F = 2\rho V^3 t\,\cot\beta\left(\frac{\pi(\pi-2\beta)}"
        r"{\sin 2\beta\,[\Gamma(1-\beta/\pi)\,\Gamma(1/2+\beta/\pi)]^2} - 1\right)",
        "Wagner (1932), eqs. 82 and 83",
        "As β → 90° the exact force is half of this, because a knife edge loses no energy to spray.",
    ),
]
