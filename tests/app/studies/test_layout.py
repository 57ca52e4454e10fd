"""Whoever has read one study can find their way in all."""

from pathlib import Path

import pytest

import app.studies
from app.core.registry import studies

PARTS = {
    "__init__",
    "request",
    "result",
    "solve",
    "curves",
    "view",
    "drawing",
    "figures",
    "onward",
    "presets",
    "theory",
}
STUDIES = Path(app.studies.__file__).parent


def modules_in(folder):
    return {path.stem for path in folder.glob("*.py")} | {
        path.parent.name for path in folder.glob("*/__init__.py")
    }


@pytest.mark.parametrize("name", studies())
def test_a_study_is_one_file_or_a_folder_of_the_usual_parts(name):
    place = STUDIES / name.replace("-", "_")
    assert place.with_suffix(".py").is_file() or {"__init__"} <= modules_in(place) <= PARTS


@pytest.mark.parametrize("family", sorted({study.family for study in studies().values()}))
def test_a_family_holds_only_its_studies_and_what_they_share(family):
    own = {name.split("/")[1].replace("-", "_") for name in studies() if name.startswith(f"{family}/")}
    assert modules_in(STUDIES / family) - {"__init__", "shared"} == own
