"""`impact/float`: elliptic cones and paraboloids, in three dimensions and by strips (Meyerhoff 1968)."""

from app.core.study import Study
from app.studies.impact.float.presets import PRESETS
from app.studies.impact.float.request import FloatRequest
from app.studies.impact.float.result import (
    FloatSummary,
    FloatTables,
)
from app.studies.impact.float.solve import solve
from app.studies.impact.float.theory import EQUATIONS
from app.studies.impact.float.view import float_view
from app.studies.sources import MEYERHOFF, WAGNER

STUDY = Study(
    name="impact/float",
    title="Elliptic float",
    blurb="A seaplane's float striking the water in three dimensions, and how good strip theory is for it.",
    method=(
        "The wet bottom is taken as a growing elliptic plate, whose flow is known exactly. Integrating the "
        "water's rise beside it gives the cone or the paraboloid that is wetted in just this way. Strip "
        "theory solves each cross-section in plane flow instead. The force is the rate of change of the "
        "added mass's momentum, until the water reaches the chine at the sides. The theory is linear: "
        "it is meant for flat bottoms, and leaves out gravity in the water, air and viscosity."
    ),
    order=6,
    request=FloatRequest,
    summary=FloatSummary,
    tables=FloatTables,
    solve=solve,
    view=lambda _request, entry: float_view(entry),
    presets=PRESETS,
    equations=EQUATIONS,
    sources=[
        MEYERHOFF,
        "Schmieden, C. (1939). Über den Landestoß von Flugzeugschwimmern. Ing.-Archiv 10, 1–13; "
        "as given by Meyerhoff.",
        WAGNER,
    ],
    heat_maps=True,
)
