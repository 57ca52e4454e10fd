"""The equations that `planing/slender` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "Lift",
        r"L = \frac{\pi}{2} \rho c^2 V^2 \beta",
        "Wagner (1932), eq. 29",
        "c is the wetted half-width and β the keel's slope, both at the transom.",
    ),
    Equation(
        "Drag",
        r"D_i = \frac{L \beta}{2}, \quad D_s = \frac{\pi}{4} \rho V^2 \int \beta^2 \, d(c^2)",
        "Wagner (1932), eq. 30",
        "For a straight keel the two are equal.",
    ),
    Equation(
        "Pressure",
        r"\frac{p}{\rho V^2} = \frac{\beta^2 c}{u \sqrt{c^2 - y^2}} - \frac{d\beta}{dx} \sqrt{c^2 - y^2},"
        r"\quad u = \frac{2}{\pi} \tan\gamma",
        "Wagner (1932), eq. 45",
        "γ is the deadrise. The first term acts only over the entry, and is joined to the spray root.",
    ),
    Equation("Spray thickness", r"\delta = \frac{\pi}{8} c u^2", "Wagner (1932), eq. 47"),
]
