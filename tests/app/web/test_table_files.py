import gzip

import httpx
import pytest

from tests.servers import running_server


@pytest.fixture(scope="module")
def post():
    with (
        running_server() as (address, _),
        httpx.Client(base_url=address, timeout=90, trust_env=False) as client,
    ):
        yield lambda query="", **body: client.post(f"/api/v1/files/table{query}", **body)


@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["in a thread", "in a worker"])
def test_values_come_back_as_written_with_their_units_and_null_for_a_gap(post, pack):
    answer = post(content=pack("case;Speed;Drag\n;kn;kgf\n<b>;1,5;2\n=1+1;2,5;n/a\n".encode("utf-16")))
    assert answer.json() == {
        "columns": {"case": ["<b>", "=1+1"], "Speed": [1.5, 2.5], "Drag": [2, None]},
        "units": {"Speed": "kn", "Drag": "kgf"},
        "notes": ["Column “Drag” has no value in row 4 (“n/a”)."],
    }


def test_an_ambiguous_number_is_refused_until_the_decimal_mark_is_given(post):
    content = b"a\tb\n1\t1,250\n"
    answer = post(content=content)
    assert answer.status_code == 422
    assert "Row 2, column “b”" in answer.json()["detail"][0]["msg"]
    assert post("?decimal=point", content=content).json()["columns"]["b"] == [1250]


def test_a_form_upload_is_told_how_to_send_the_file(post):
    assert "--data-binary" in post(files={"file": b"1,2\n"}).text


def test_a_file_that_unpacks_past_the_limit_is_refused(post):
    answer = post(content=gzip.compress(b"1" * 60_000_000, 1))
    assert (answer.status_code, "50 MB" in answer.text) == (422, True)


def test_zones_are_offered_as_sheets_in_the_encoding_given(post):
    content = 'variables="x","Δp"\nzone t="αδρό"\n1 2\nzone t="λεπτό"\n3 4\n'.encode("cp1253")
    assert post("?encoding=cp1253", content=content).json()["sheets"] == ["αδρό", "λεπτό"]
    assert post("?encoding=cp1253&sheet=λεπτό", content=content).json()["columns"] == {"x": [3], "Δp": [4]}
    assert post("?encoding=greekish", content=content).status_code == 422
