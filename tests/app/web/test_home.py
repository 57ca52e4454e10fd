"""The home page's pictures."""

import re

from app.core.registry import studies
from app.resources import STATIC


def test_every_study_has_a_picture_and_they_stay_light():
    sheet = (STATIC / "pictures.svg").read_text(encoding="utf-8")
    drawn = re.findall(r'<symbol id="([\w-]+)"[^>]*><path', sheet)
    assert set(drawn) == {name.replace("/", "-") for name in studies()}, "run tools/draw_pictures.py"
    assert len(sheet) < 60_000
