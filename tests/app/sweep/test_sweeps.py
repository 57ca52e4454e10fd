import csv
import io

import openpyxl
import pytest

from app.core.case import preset_case
from app.core.form import leaves
from app.core.registry import studies
from app.core.run import run
from app.core.spreadsheet import XLSX_TYPE

DEADRISE = {"name": "section.deadrise_deg", "start": 10, "stop": 30, "count": 3}
LABELS = ["=1+1", "<script>alert(1)</script>", "{=A1}", "@x", "a;=2"]


def rows_of(client, **asked):
    response = client.post("/api/v1/sweep", json=asked)
    assert response.status_code == 200, response.text
    table = response.json()["tables"]["rows"]
    return [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]


def test_rows_of_a_grid_equal_the_single_runs_exactly(client):
    rows = rows_of(client, vary=[DEADRISE, {"name": "motion.speed", "values": [3, 6]}])
    assert [(row["section.deadrise_deg"], row["motion.speed"]) for row in rows] == [
        (angle, speed) for angle in (10, 20, 30) for speed in (3, 6)
    ]
    for row in rows:
        inputs = {
            "section": {"deadrise_deg": row["section.deadrise_deg"]},
            "motion": {"speed": row["motion.speed"]},
        }
        summary = run("impact/section", inputs)["summary"]
        assert {name: row[name] for name in summary} == summary


@pytest.mark.parametrize("study", studies().values(), ids=list(studies()))
def test_every_study_can_be_swept(client, study):
    inputs = preset_case(study, study.presets[0]).inputs
    path, value = next(
        (path, value)
        for path, node, value in leaves(study.form, inputs)
        if node["type"] == "number" and value
    )
    (row,) = rows_of(client, study=study.name, vary=[{"name": path, "values": [value]}])
    summary = run(study.name)["summary"]
    assert {name: row[name] for name in summary} == summary


def test_a_failed_case_is_a_row_with_its_reason_and_a_warning_is_kept(client):
    flat, impossible, usual = rows_of(client, vary=[{"name": "deadrise_deg", "values": [1, 95, 20]}])
    assert "air" in flat["warnings"].lower()
    assert (impossible["peak_force"], "95°" in impossible["error"]) == (None, True)
    assert (usual["peak_force"] > 0, usual["error"], usual["warnings"]) == (True, "", "")


def test_a_read_table_sets_inputs_by_path_ending_or_label_in_its_own_units(client):
    text = "Label;Shape;beam (mm);radius;temperature\nV;wedge;500;;20\nround;Circle;;0,5;5\n"
    table = client.post("/api/v1/files/table", content=text).json()
    wedge, circle = rows_of(client, cases={"columns": table["columns"], "units": table["units"]})
    for row, section, warmth in ((wedge, {"beam": 0.5}, 20), (circle, {"shape": "circle", "radius": 0.5}, 5)):
        single = run("impact/section", {"section": section, "water": {"temperature": warmth}})
        assert row["peak_force"] == single["summary"]["peak_force"]
    assert wedge["label"] == "V"


def test_a_table_with_several_sheets_is_passed_on_as_it_was_read(client):
    text = 'VARIABLES = "beam"\nZONE T="narrow"\n1\n2\nZONE T="wide"\n3\n4\n'
    table = client.post("/api/v1/files/table", content=text).json()
    assert table["sheets"] == ["narrow", "wide"]
    assert len(rows_of(client, cases=table)) == 2


def test_a_range_over_a_whole_number_is_rounded(client):
    rows = rows_of(
        client, study="passing/ellipse", vary=[{"name": "points", "start": 32, "stop": 100, "count": 4}]
    )
    assert [(row["points"], row["error"]) for row in rows] == [(count, "") for count in (32, 55, 77, 100)]


def test_choices_act_as_on_the_page_and_a_gap_shows_the_value_used(client):
    inputs = {"motion": {"kind": "constant", "speed": 9}, "water": {"kind": "sea", "salinity": 30}}
    columns = {
        "No.": [7],
        "motion.kind": ["Free drop"],
        "gravity": [0],
        "model": ["Von Kármán"],
        "water.kind": ["fresh"],
        "beam": [None],
        "Comment": ["spare"],
    }
    (row,) = rows_of(client, inputs=inputs, cases={"columns": columns})
    meant = {"motion": {"speed": 9, "gravity": False}, "model": "von_karman", "water": {"kind": "fresh"}}
    single = run("impact/section", meant)
    assert (row["label"], row["peak_force"]) == ("7, spare", single["summary"]["peak_force"])
    assert row["section.beam"] == single["inputs"]["section"]["beam"]


def test_an_input_that_a_row_sets_is_never_dropped(client):
    columns = {"water.kind": ["fresh"], "salinity": [30]}
    (row,) = rows_of(client, inputs={"water": {"kind": "sea"}}, cases={"columns": columns})
    assert "salinity" in row["error"]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"vary": [DEADRISE | {"count": 1000}, DEADRISE | {"name": "beam", "count": 1000}]}, "takes 20,000"),
        ({"vary": [DEADRISE | {"name": "section.deadrise"}]}, "Did you mean section.deadrise_deg?"),
        ({"vary": [DEADRISE | {"name": "model"}]}, "not a number"),
        ({"vary": [DEADRISE, DEADRISE | {"name": "deadrise_deg"}]}, "twice"),
        ({"vary": [DEADRISE | {"start": 0, "log": True}]}, "above 0"),
        ({"vary": [DEADRISE], "scheduler": "anything"}, "scheduler is not a field"),
        ({"cases": {"columns": {"beam": [1]}, "units": {"beam": "kN"}}}, "in kN, but the input is in m"),
        ({"cases": {"columns": {"beam": [1], "model": []}}}, "equally long"),
        ({"inputs": {"section": {"beam": -1}}, "vary": [DEADRISE]}, "starts from. section.beam is -1"),
        ({}, "either"),
    ],
)
def test_a_sweep_that_cannot_run_is_refused_with_the_cause(client, asked, words):
    response = client.post("/api/v1/sweep", json=asked)
    assert response.status_code == 422
    assert words in response.json()["detail"][0]["msg"]


@pytest.mark.parametrize("route", ["sweep", "export"])
def test_labels_stay_text_in_csv_and_workbooks(client, route):
    table = {"columns": {"label": LABELS, "beam": [1.0] * len(LABELS)}}
    asked = {"url": f"/api/v1/{route}", "json": {"cases": table} if route == "sweep" else table}
    text = client.post(**asked, headers={"Accept": "text/csv"}).text
    written = [row["label"] for row in csv.DictReader(io.StringIO(text))]
    assert written == ["'=1+1", LABELS[1], "{=A1}", "'@x", "a;'=2"]
    sheet = openpyxl.load_workbook(
        io.BytesIO(client.post(**asked, headers={"Accept": XLSX_TYPE}).content)
    ).active
    cells = next(column for column in sheet.iter_cols() if column[0].value == "label")[1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(label, "s") for label in LABELS]
