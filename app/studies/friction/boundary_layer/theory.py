"""The equations that `friction/boundary-layer` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "Wall and wake",
        r"u^+ = \frac{1}{\kappa}\ln y^+ + C + w(\eta), \quad u^+ = \frac{u}{u_\tau}, \quad "
        r"y^+ = \frac{y u_\tau}{\nu}, \quad \eta = \frac{y}{\delta}",
        "Wieghardt (1973), (3)",
    ),
    Equation(
        "Sublayer",
        r"y^+ = u^+ + e^{-\kappa C}\left(e^{\xi} - 1 - \xi - \frac{\xi^2}{2} - \frac{\xi^3}{6} - "
        r"\frac{\xi^4}{24}\right), \quad \xi = \kappa u^+",
        "Spalding, in Wieghardt (1973), (19)",
        "Used out to where it meets the log law.",
    ),
    Equation(
        "Winter–Gaudet wake",
        r"w = \beta\left[1 - \cos\frac{\pi(\eta - \eta_1)}{\gamma}\right], \quad \eta > \eta_1",
        "Wieghardt (1973), (38)",
        "Coles's is η₁ = 0, γ = 1, β = Π/κ.",
    ),
    Equation(
        "Hama's wake",
        r"\frac{U - u}{u_\tau} = G(1 - \eta)^m, \quad \eta > \eta_1",
        "Wieghardt (1973), (32)",
    ),
    Equation(
        "Thicknesses",
        r"\frac{\delta_1}{\delta} = \frac{C_1}{\omega}, \quad "
        r"\frac{\delta_2}{\delta} = \frac{C_1}{\omega} - \frac{C_2}{\omega^2}, \quad "
        r"C_n = \int_0^1 \left(\frac{U - u}{u_\tau}\right)^n d\eta",
        "Wieghardt (1973), (7) to (10)",
        "ω = U/u_τ. The sublayer's additions (25) carry a factor exp(κα) that the paper drops.",
    ),
    Equation(
        "Growth",
        r"\frac{U\delta}{\nu} = \omega\, e^{\kappa(\omega - \alpha - C)}, \quad "
        r"\frac{d\delta_2}{dx} = \frac{1}{\omega^2}",
        "Wieghardt (1973), (6) and (13)",
    ),
    Equation(
        "Best 1/n profile",
        r"\frac{\delta_2}{\delta} = \frac{n}{(n + 1)(n + 2)}",
        "Wieghardt (1973), (57)",
    ),
    Equation("Energy lost in the wake", r"\frac{E_N}{E} = 1 - \frac{H_{32}}{2}", "Wieghardt (1973), (58)"),
]
