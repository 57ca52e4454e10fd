"""The Dockerfile and the compose file agree with the project. No Docker engine runs here."""

import re
import tomllib

import yaml

from app.settings import Settings
from tests.servers import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
DOCKERFILE = (ROOT / "Dockerfile").read_text(encoding="utf-8")
SERVICE = yaml.safe_load((ROOT / "compose.yaml").read_text(encoding="utf-8"))["services"]["hullforce"]


def default_of(setting):
    return re.fullmatch(r"\$\{\w+:-(.*)\}", setting)[1]


def test_the_image_gets_every_folder_of_the_wheel():
    wheel = PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]
    let_in = (ROOT / ".dockerignore").read_text(encoding="utf-8").splitlines()
    for folder in (*wheel["packages"], *wheel["force-include"]):
        assert f"COPY {folder} {folder}\n" in DOCKERFILE
        assert f"!{folder}" in let_in


def test_compose_passes_every_setting_and_builds_with_what_the_scheduler_needs():
    assert set(SERVICE["environment"]) == {f"HULLFORCE_{name.upper()}" for name in Settings.model_fields}
    assert SERVICE["build"]["args"] == {"EXTRAS": "[dask]"}
    assert "ARG EXTRAS" in DOCKERFILE
    assert "dask" in PROJECT["project"]["optional-dependencies"]


def test_the_memory_limit_has_a_gigabyte_for_each_worker_and_one_for_the_server():
    workers = int(default_of(SERVICE["environment"]["HULLFORCE_WORKERS"]))
    assert default_of(SERVICE["mem_limit"]) == f"{workers + 1}g"
