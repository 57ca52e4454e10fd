"""The equations that `impact/plating` shows."""

from app.core.study import Equation

_COUPLED = "The normal-mode method of Korobkin and Khabakhpasheva"

EQUATIONS = [
    Equation(
        "Wetting of the deflected bottom",
        r"z = \frac{2}{\pi} \int_0^{\pi/2} f(c \, \sin\theta) \, d\theta + \sum_n g_n a_n, \qquad "
        r"g_n = \frac{2}{\pi} \int \frac{\psi_n \, ds}{\sqrt{c^2 - x^2}}",
        "Wagner (1932), eq. 34",
        "The inward deflection is Σ aₙψₙ, in the modes of a beam, and s runs along the plate.",
    ),
    Equation(
        "Added masses",
        r"\frac{dS_{nm}}{dc} = \frac{\pi}{2} \rho c \, g_n g_m, \qquad "
        r"\frac{df_n}{dc} = \frac{\pi}{2} \rho c \, g_n",
        _COUPLED,
    ),
    Equation(
        "Hydroelastic equation of motion",
        r"\frac{d}{dt} \left[ (M + S) \, \dot a - (f + \mu) \, V \right] + K (a + \eta \dot a) + N G a"
        r" = \Delta Q",
        _COUPLED,
        "M and μ are the plate's own masses, N its membrane tension, η its damping, and ΔQ the excess of the "
        "chosen model's pressure on the rigid section over Wagner's.",
    ),
    Equation(
        "Hydrostatic pressure",
        r"p_h = \rho g \, [z + (f(c) - z) \, H(x/c) - f(x)]",
        "To first order in gravity",
        "H rises from 0.29 at the keel to 1 at the spray root, and gives the weight of the piled-up water.",
    ),
    Equation(
        "Equivalent static pressure",
        r"p = 2 \sigma \frac{t^2}{L^2} \;\; \text{(clamped)}, \qquad "
        r"p = \frac{4}{3} \sigma \frac{t^2}{L^2} \;\; \text{(pinned)}",
        "A beam under a uniform load",
        "σ is the peak stress. With membrane action the stretched strip is solved instead.",
    ),
]
