from pathlib import Path

import pytest

from app.files.hull import HullOptions, read_hull
from tests.hull_files import BEAM, DRAUGHT, LENGTH, VOLUME


def read(data, **options):
    return read_hull(data.encode() if isinstance(data, str) else data, HullOptions(**options))


def example(name):
    return (Path(__file__).parent / "examples" / name).read_bytes()


def assumed(file):
    return {assumption.name: assumption.value for assumption in file.assumptions}


def warned(file):
    return {warning.code: warning.message for warning in file.warnings}


def assert_is_the_test_hull(hull, tolerance=0.004):
    assert (hull.length, hull.beam, hull.draught) == pytest.approx((LENGTH, BEAM, DRAUGHT), rel=0.004)
    assert hull.volume == pytest.approx(VOLUME, rel=tolerance)
    assert hull.centre_of_buoyancy < -0.05 * LENGTH  # The full end is aft.
