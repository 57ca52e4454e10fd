"""The equations that `scaling/laws` shows."""

from app.core.study import Equation

EQUATIONS = [
    Equation(
        "The scale rule",
        r"[Q] = \mathrm{m}^a\, \mathrm{s}^b\, \mathrm{N}^c \quad\Rightarrow\quad "
        r"\frac{Q}{q} = \lambda^a \tau^b \kappa^c",
        "Weber (1918), §13",
        "Capitals are full size and small letters the model. Below, a hat marks a property's ratio, "
        "full size over model.",
    ),
    Equation(
        "Newton",
        r"\kappa = \hat\rho\, \frac{\lambda^4}{\tau^2}",
        "Weber (1918), §15 and §32",
        "It holds under every law.",
    ),
    Equation("Froude", r"\tau = \sqrt{\lambda / \hat g}", "Weber (1918), §22"),
    Equation("Thomson", r"\tau = 1 / \sqrt{\hat\rho}", "Weber (1918), §25"),
    Equation("Reynolds", r"\tau = \lambda^2 / \hat\nu", "Weber (1918), §26"),
    Equation(
        "Cauchy",
        r"\tau = \lambda \sqrt{\hat\rho / \hat E}",
        "Weber (1918), §28",
        "In shear G takes the place of E. For compression waves E(1 − μ)/((1 + μ)(1 − 2μ)) does, with "
        "Poisson's ratio μ; in a fluid, the bulk modulus.",
    ),
    Equation("Surface tension", r"\tau = \sqrt{\lambda^3 \hat\rho / \hat\sigma}", "Weber (1918), §29"),
    Equation(
        "Coefficients of a force",
        r"K = \alpha \rho L^2 V^2, \quad K = \zeta \rho g L^3 \text{ (Froude)}, \quad "
        r"K = \zeta \rho \nu^2 \text{ (Reynolds)}",
        "Weber (1918), §24 and §27",
        "Each is the same for model and original, and depends only on the law's number.",
    ),
    Equation(
        "Two laws at once",
        r"\lambda = \hat\nu^{2/3} \text{ (Froude, Reynolds)}, \quad "
        r"\lambda = \hat E / \hat\rho \text{ (Froude, Cauchy)}",
        "Weber (1918), §31",
    ),
    Equation(
        "Two layers",
        r"\frac{V_1^2}{gL}\frac{\varepsilon}{1 - \varepsilon} \text{ and } \frac{V_2^2}{gL}\frac{1}{1 - "
        r"\varepsilon} \text{ are kept}",
        "Helmholtz, in Weber (1918), §36",
        "1 is the upper layer, and ε = ρ₁/ρ₂.",
    ),
    Equation(
        "Coating", r"\zeta_M = \zeta_S\, \lambda^{x/2 - 1}", "Pollard and Dudebout, in Weber (1918), §38"
    ),
    Equation(
        "Smooth pipes",
        r"H = f\, \frac{L}{D}\frac{V^2}{2g}, \quad f = \frac{64}{R} \text{ or } 0.3164\, R^{-1/4}",
        "Poiseuille and Blasius, in Weber (1918), §46",
    ),
    Equation("String", r"\tau = \sqrt{\lambda \hat M / \kappa}", "Weber (1918), §54"),
    Equation("Shaft", r"\tau = \sqrt{\hat J \lambda / (\hat G \beta^4)}", "Weber (1918), §55"),
    Equation(
        "Beam and bridge",
        r"\tau = \sqrt{\hat M \lambda^3 / \widehat{EI}}, \quad \widehat{EI} = \kappa \lambda^2",
        "Weber (1918), §56 and §57",
    ),
    Equation(
        "Disc",
        r"V / v = \sqrt{\hat E / \hat\rho} \text{ at any thickness}",
        "Stodola, in Weber (1918), §58",
    ),
    Equation(
        "Affine propeller",
        r"T \propto \rho D^2 H^2 N^2, \quad P \propto \rho D^2 H^3 N^3",
        "Weber (1918), §59",
    ),
]
