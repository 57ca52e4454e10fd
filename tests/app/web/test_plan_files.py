import pytest

from app.studies.passing.harbour.request import HarbourRequest
from tests.app.files.plan.maps import QUAY, ais_rows, geojson, in_degrees, polygon, table


def test_a_coast_and_a_track_in_degrees_line_up_through_the_case_s_origin(client):
    coast = client.post(
        "/api/v1/files/coast", content=geojson(polygon([in_degrees(*each) for each in QUAY]))
    ).json()
    case = HarbourRequest.model_validate(
        {name: coast[name] for name in ("land", "zones", "origin")}
    ).model_dump()
    voyage = client.post("/api/v1/files/track", params=case["origin"], content=table(ais_rows())).json()
    assert voyage["origin"] == coast["origin"]
    assert voyage["track"]["y"][10] - max(coast["land"][0]["y"]) == pytest.approx(150, abs=0.05)
    HarbourRequest.model_validate({**case, "passing": [{name: voyage[name] for name in ("name", "track")}]})


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("coast?longitude=9", "both"),
        ("coast?unit=miles", "unit"),
        ("coast?layer=a&layer=b", "“a”"),
        ("track?colour=red", "colour"),
    ],
)
def test_wrong_options_are_refused(client, address, cause):
    answer = client.post(f"/api/v1/files/{address}", content=geojson(polygon(QUAY)))
    assert answer.status_code == 422
    assert cause in answer.text
