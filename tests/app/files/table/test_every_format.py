"""What holds for every format: exact numbers, the limits, and no crash on a damaged file."""

import gzip

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.files import grid
from solvers.common import Refusal
from tests.app.files.table.reading import FILES, read, values
from tests.table_files import TEXT_WRITERS, WRITERS, digitizer

ROWS = [(row / 8, row * 1.5, -row / 4) for row in range(1, 13)]
NUMBER = st.floats(-1e299, 1e299).filter(lambda value: value != -1e6)
SAMPLES = [write(ROWS[:4]) for write in WRITERS] + [path.read_bytes() for path in sorted(FILES.iterdir())]
PIECES = [
    *(bytes([each]) for each in b'019,;\t \n\n.-"#()=*\0\xff'),
    b"",
    b"1e999",
    b"nan",
    b"ZONE\n",
    b"X_Value",
]


@pytest.mark.parametrize("write", WRITERS)
@given(rows=st.lists(st.tuples(NUMBER, NUMBER, NUMBER), min_size=2, max_size=8))
def test_any_numbers_come_back_exactly(write, rows):
    expected = [list(column) for column in zip(*rows, strict=True)]
    assert values(read(write(rows))) == expected[: 2 if write is digitizer else 3]


@pytest.mark.parametrize("write", TEXT_WRITERS)
@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-8-sig"),
        lambda text: gzip.compress(f"\n\n{text}\n\n".encode()),
        lambda text: f"Tank 2, day 3\n{text}End of test\n".encode(),
    ],
    ids=["Windows", "Mac", "gzip", "title and footer"],
)
def test_each_way_of_saving_gives_the_same_table(write, save):
    table, expected = read(save(write(ROWS).decode())), read(write(ROWS))
    assert (values(table), table.units) == (values(expected), expected.units)
    assert list(table.columns) == list(expected.columns)


@pytest.mark.parametrize("write", WRITERS)
@pytest.mark.parametrize(("limit", "most"), [("MAX_ROWS", 11), ("MAX_COLUMNS", 1), ("MAX_CELLS", 23)])
def test_the_limits_hold(monkeypatch, write, limit, most):
    monkeypatch.setattr(grid, limit, most)
    with pytest.raises(Refusal, match="limit"):
        read(write(ROWS))


@settings(max_examples=1000)
@given(
    st.sampled_from(range(len(SAMPLES))),
    st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 30), st.sampled_from(PIECES)), max_size=4),
    st.booleans(),
)
def test_a_damaged_file_is_read_whole_and_finite_or_refused(sample, damages, in_place):
    data = SAMPLES[sample]
    for place, length, piece in damages:
        at = place % (len(data) + 1)
        data = data[:at] + piece + data[at + (len(piece) if in_place else length) :]
    try:
        table = read(data)
    except Refusal:
        return
    assert {len(column) for column in table.columns.values()} == {len(table.rows)}
    for column in table.columns.values():
        if not isinstance(column, list):
            assert not np.isinf(column).any()
            assert not np.isnan(column).any() or any("row" in note for note in table.notes)
