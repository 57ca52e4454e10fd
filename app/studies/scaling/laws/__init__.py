"""`scaling/laws`: the scales of every quantity between a model and its original."""

from app.core.study import Study
from app.studies.scaling.laws.next_steps import onward
from app.studies.scaling.laws.presets import PRESETS
from app.studies.scaling.laws.request import LawsRequest
from app.studies.scaling.laws.result import LawsSummary, LawsTables
from app.studies.scaling.laws.solve import solve
from app.studies.scaling.laws.theory import EQUATIONS
from app.studies.scaling.laws.view import view_laws
from app.studies.sources import WEBER

STUDY = Study(
    name="scaling/laws",
    title="Model laws",
    blurb="How fast to run a model, what its readings mean at full size, and which forces it gets wrong.",
    method=(
        "Every quantity's scale is built from those of length, time and force as its unit is from metre, "
        "second and newton. The density and the constant behind the governing force must obey that rule too, "
        "which fixes time and force. A second force leaves no freedom but the scale or the material. Where "
        "the model is only partly similar, lengths across it get a scale of their own."
    ),
    order=2,
    request=LawsRequest,
    summary=LawsSummary,
    tables=LawsTables,
    solve=solve,
    view=lambda request, detail: view_laws(request, *detail),
    presets=PRESETS,
    onward=onward,
    equations=EQUATIONS,
    sources=[
        WEBER,
    ],
)
