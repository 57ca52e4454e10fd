"""The equations that `impact/revolution` shows."""

from app.core.study import Equation
from app.studies.impact.shared.entry.theory import FREE_DROP, PAST_THE_CHINE

EQUATIONS = [
    Equation(
        "Wetted radius",
        r"z = \int_0^{\pi/2} f(c \, \sin\theta) \, \sin\theta \, d\theta, \qquad u = \frac{dz}{dc}",
        "Wagner's (1932) condition, for a disc",
        "f is the profile's height above its tip, c the wetted radius and z the tip's depth.",
    ),
    Equation(
        "Force, by Wagner and von Kármán",
        r"F = \frac{d}{dt} \left( \frac{4}{3} \rho c^3 V \right)",
        "The added mass of a disc on the surface",
    ),
    Equation(
        "Pressure, modified Logvinovich model",
        r"\frac{p}{\rho} = V^2 \left[ \frac{2 c}{\pi u \sqrt{c^2 - r^2}}"
        r" - \frac{2 r^2 \, \cos^2\beta}{\pi^2 (c^2 - r^2)} - \frac{1}{2} \right]"
        r" + \dot V \left( \frac{2}{\pi} \sqrt{c^2 - r^2} + f - z \right)",
        "Korobkin (2004), for a disc",
        "β is the local deadrise. The bracket counts only where it is positive, and the force is the "
        "integral.",
    ),
    Equation("Spray thickness", r"\delta = \frac{c u^2}{2 \pi}", "Wagner (1932), eq. 47, for a disc"),
    FREE_DROP,
    PAST_THE_CHINE,
]
