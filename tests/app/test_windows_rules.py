"""The rules of Windows and macOS, each imposed on the system that runs the tests."""

import asyncio
import errno
import io
import mimetypes
import os
import signal
import sys
from contextlib import aclosing
from pathlib import Path

import httpx
import openpyxl
import psutil
import pytest
from fastapi.testclient import TestClient

from app.cli import main
from app.core.case import read_case
from app.core.registry import studies
from app.resources import STATIC
from app.web.application import create_app
from app.web.assets import static_path
from app.web.server import page_address
from app.workers.pool import Pool
from tests.servers import running_server, wait_until

CASE = '{"format": 1, "study": "impact/section"}'
imposed_by_posix_means = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or a shell")


@pytest.fixture
def sweep(tmp_path):
    (tmp_path / "case").write_text(CASE, encoding="utf-8")
    arguments = ["sweep", str(tmp_path / "case"), "--vary", "beam=1,2", "--workers", "1"]
    return lambda name: main([*arguments, "-o", str(tmp_path / name)])


def test_a_sweep_deletes_and_renames_no_file_that_is_open(sweep, tmp_path, monkeypatch):
    offences = []

    def watched(call):
        def checked(*paths, **options):
            held = {file.path for file in psutil.Process().open_files()}
            offences.extend(held & {os.path.realpath(path) for path in paths})
            return call(*paths, **options)

        return checked

    for name in ("unlink", "remove", "rename", "replace"):
        monkeypatch.setattr(os, name, watched(getattr(os, name)))
    sweep("out.xlsx")
    # Shared memory is a deleted file on POSIX alone.
    assert [path for path in offences if "pym-" not in path] == []
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active.max_row == 3
    assert [path.name for path in tmp_path.glob("out*")] == ["out.xlsx"]


def test_a_workbook_that_excel_holds_open_costs_no_rows(sweep, tmp_path, monkeypatch, capfd):
    def refusing(path, *arguments, opened=Path.open, **options):
        if path.suffix == ".xlsx":
            raise PermissionError(errno.EACCES, "Permission denied")
        return opened(path, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", refusing)
        with pytest.raises(SystemExit, match="open in another program"):
            sweep("out.xlsx")
    sweep("out.xlsx")
    assert "2 kept from before" in capfd.readouterr().err
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active.max_row == 3


def test_content_types_owe_nothing_to_the_registry(monkeypatch):
    expected = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".png": "image/png"}
    mimetypes.init()
    for ending in expected:
        monkeypatch.setitem(mimetypes.types_map, ending, "text/plain")
    assert mimetypes.guess_type("a.js")[0] == "text/plain"
    own = [path.relative_to(STATIC).as_posix() for path in STATIC.rglob("[!.]*.*")]
    client = TestClient(create_app())
    for name in (*own, "swagger/swagger-ui-bundle.js", "swagger/swagger-ui.css", "swagger/favicon.png"):
        served = client.get(f"{static_path()}/{name}").headers["content-type"]
        assert served.partition(";")[0] == expected[Path(name).suffix], name


@imposed_by_posix_means
def test_a_worker_outlives_a_ctrl_c_that_no_process_group_keeps_from_it():
    async def interrupt():
        async with aclosing(Pool(1)) as pool:
            worker = await pool.run(os.getpid)
            await pool.run(os.kill, worker, signal.SIGINT)
            os.kill(worker, signal.SIGINT)
            assert await pool.run(os.getpid) == worker

    asyncio.run(interrupt())


def test_output_survives_a_pipe_in_the_locales_encoding(monkeypatch):
    monkeypatch.setattr(sys, "stdout", pipe := io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True))
    main(["studies"])
    assert pipe.buffer.getvalue().count(b"\n") == len(studies())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_case_opens_as_notepad_and_powershell_save_it(encoding):
    assert read_case(f"{CASE}\r\n".encode(encoding)).study.name == "impact/section"


@imposed_by_posix_means
def test_serve_opens_the_browser_on_a_page_that_answers_whatever_web_concurrency_says(tmp_path, monkeypatch):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\nprintf %s "$1" > "{opened}"\n', encoding="utf-8")
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", str(browser))
    monkeypatch.setenv("WEB_CONCURRENCY", "2")
    with running_server(flags=["--open"], root_path="/tank") as (address, _):
        page = wait_until(lambda: opened.exists() and opened.read_text(encoding="utf-8"))
        assert page == f"{address}/tank/"
        assert httpx.get(page, trust_env=False).is_success


def test_a_server_on_every_address_is_opened_on_loopback():
    assert page_address("0.0.0.0", 80, "/") == "http://127.0.0.1:80/"
    assert page_address("::", 80, "/") == "http://[::1]:80/"
