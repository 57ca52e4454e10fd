"""The equations that `impact/spray-root` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "Along the bottom",
        r"x = \frac{\delta}{\pi} (5 - \ln\tau - 4\sqrt{\tau} - \tau), \quad "
        r"p = \frac{2 \rho U^2 \sqrt{\tau}}{(1 + \sqrt{\tau})^2}",
        "Wagner (1932), eqs. 8 and 10",
        "δ is the spray's thickness and U the root's speed. The peak, ½ρU², is at τ = 1.",
    ),
    Equation(
        "Free surface",
        r"\frac{\pi x}{\delta} = 5 + q - \ln q,"
        r"\quad q = \frac{\pi^2}{16} \left(\frac{y}{\delta} - 1\right)^2",
        "Wagner (1932), eq. 9",
        "y is the distance below the bottom.",
    ),
    Equation(
        "On a wedge",
        r"U = \frac{V}{u}, \quad \delta = \frac{\pi}{8} c u^2, \quad u = \frac{2}{\pi} \tan\beta",
        "Wagner (1932), eqs. 36b and 47",
    ),
    Equation(
        "Joined pressure",
        r"p_{joined} = p + \rho V U \left[\frac{c}{\sqrt{c^2 - (c + x)^2}} - \sqrt{\frac{c}{-2x}}\right]",
        "Wagner (1932), eq. 45 and §8",
        "Inboard of the peak, x < 0. The last term is what the two flows have in common.",
    ),
]
