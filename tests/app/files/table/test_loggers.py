"""LabVIEW, catman, oscilloscopes and WebPlotDigitizer."""

import io

import numpy as np
import openpyxl
import pytest

from solvers.common import Refusal
from tests.app.files.table.reading import FILES, named, noted, read, stored, values

NO_X, SEGMENTS, CATMAN = (
    (FILES / name).read_text() for name in ("lvm-no-x.lvm", "lvm-segments.lvm", "catman.asc")
)
RECORD = [[0, 0.002, 0.004, 0.006], [1.5, 2.5, 3.5, 4.5], [10.5, 20.5, 30.5, 40.5]]
SPECIAL = "***Start_Special***\nPacket_Notes\n7\t8\t9\n***End_Special***\n"


@pytest.mark.parametrize(
    "content",
    [
        NO_X,
        (FILES / "lvm-units.lvm").read_text(),
        NO_X.replace(".", ","),
        NO_X.replace("\t", ",").replace("Tab", "Comma"),
        NO_X.replace("Channels", SPECIAL + "Channels").replace("\t3.5", SPECIAL + "\t3.5"),
        NO_X.replace("Date", 'Description\t6" pipe, run 2\nDate', 1),
    ],
    ids=["no x", "x", "decimal commas", "commas", "special blocks", "description"],
)
def test_labview_gives_times_channels_and_units(content):
    table = read(content)
    assert values(table) == RECORD
    assert list(table.units.values()) == ["s", "kN", "kPa"]
    assert list(table.columns)[1:] == ["Force", "Pressure"]


def test_labview_segments_are_joined_and_offered_singly():
    table = read(SEGMENTS)
    assert named(table)["Force"] == [1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5]
    assert table.sheets == ("all segments", "segment 1", "segment 2")
    assert list(read(SEGMENTS, sheet="segment 2").rows) == [38, 39, 40, 41]
    with pytest.raises(Refusal, match="Choose “all segments”"):
        read(SEGMENTS, sheet="segment 3")


def test_labview_segments_in_other_units_are_not_joined():
    table = read("Y_Unit_Label\tN".join(SEGMENTS.rsplit("Y_Unit_Label\tkN", 1)))
    assert (values(table), table.sheets) == (RECORD, ("segment 1", "segment 2"))


def test_labview_segments_that_each_start_at_zero_are_noted():
    assert noted(read(NO_X + NO_X[NO_X.index("Channels") :]), "runs back in row 37")


def test_labview_channels_at_another_rate_get_their_own_times():
    table = read(NO_X.replace("0.002000\t0.002000", "0.002000\t0.5"))
    assert named(table)["Time of Pressure"] == [0, 0.5, 1, 1.5]


def test_labview_with_an_x_for_each_channel_and_comments():
    head = "LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\tMulti\n***End_of_Header***\n\nChannels\t2\n"
    about = "Y_Unit_Label\tVolts\t\tg\t\nDelta_X\t1\t\t2\t\n***End_of_Header***\n"
    table = read(head + about + "X_Value\tU\tX_Value\taz\tComment\n0\t5\t0\t7\tgo\n1\t6\t2\t8\n")
    assert values(table) == [[0, 1], [5, 6], [0, 2], [7, 8], ["go", ""]]
    assert table.units == {"X_Value": "s", "U": "V", "X_Value of az": "s", "az": "g"}


def test_labview_times_counted_past_the_first_write_are_doubted():
    assert noted(read(NO_X + "\t5.5\t50.5\n"), "first 4 of 5 samples")


def test_a_real_labview_file_equals_numpys_reading(samples):
    path = samples / "tables/with_empty_fields.lvm"
    table = read(path.read_bytes())
    expected = np.genfromtxt(path, delimiter="\t", skip_header=23)
    np.testing.assert_array_equal(np.array(list(table.columns.values())).T, expected)
    assert noted(table, "announces 100 samples, but there are 7")


@pytest.mark.parametrize(
    "content",
    [
        CATMAN,
        CATMAN.replace("\t", ";").replace("SEPARATOR: 9", "SEPARATOR: 59"),
        CATMAN.replace("ms\n\n", "ms\n0\t2,5\t0\n\t\t\nFilter 20 Hz\t-\t-\n\n"),
    ],
    ids=["tabs", "semicolons", "numbers about the channels"],
)
def test_catman_takes_the_units_from_the_row_below_the_names(content):
    table = read(content)
    assert table.units == {"Clock": "s", "Drag": "kN", "Carriage speed": "m/s"}
    assert named(table)["Drag"] == [0.125, 0.225, 0.325, 0.425]


def test_catman_without_a_time_channel_or_with_a_rounded_one_is_timed_by_its_step():
    assert named(read(CATMAN.replace("\ns\t", "\nmm\t")))["Time"] == [0, 0.02, 0.04, 0.06]
    rounded = read(CATMAN.replace("20 ms", "5 ms").replace("0,02\t", "0,00\t"))
    assert values(rounded)[0] == [0, 0.005, 0.01, 0.015]
    assert noted(rounded, "times repeat")


def test_a_value_that_may_mark_an_overload_is_questioned():
    table = read(CATMAN.replace("0,225", "-1000000"))
    assert named(table)["Drag"] == [0.125, -1e6, 0.325, 0.425]
    assert noted(table, "row 15, which may mark an overload")


SCOPES = {
    "Rigol": (FILES / "scope-start-increment.csv").read_text(),
    "Rigol by t0": "CH1V,t0 =-2.0e-03, tInc = 5.0e-04,\n0.1,,\n0.3,,\n0.9,,\n0.4,,\n",
    "Tektronix TDS": "Record Length,4,,-0.002,0.1,\nSample Interval,5e-4,,-0.0015,0.3,\n"
    "Source,CH1,,-0.001,0.9,\nVertical Units,V,,-0.0005,0.4,\n",
    "Tektronix DPO": "Model,DPO4104\nFirmware Version,2.48\n\nHorizontal Units,s\nSample Interval,5e-4\n"
    "Record Length,4\nVertical Units,V\nLabel,\nTIME,CH1\n-0.002,0.1\n-0.0015,0.3\n-0.001,0.9\n-0.0005,0.4\n",
    "Siglent": "Record Length,Analog:4\nSample Interval,CH1:5e-4\nVertical Units,CH1:V\nSource,CH1\n"
    "Second,Value\n-0.002,0.1\n-0.0015,0.3\n-0.001,0.9\n-0.0005,0.4\n",
    "Siglent with a scale in µs": "Record Length,Analog:4\nVertical Units,CH1:V,,,\nHorizontal Units,us,,,\n"
    "Source,CH1\nSecond,Volt\n-0.002,0.1\n-0.0015,0.3\n-0.001,0.9\n-0.0005,0.4\n",
    "Keysight": "x-axis,1\nsecond,Volt\n-2.0E-03,+100E-03\n-1.5E-03,+0.3\n-1.0E-03,+0.9\n-500E-06,+0.4\n",
}


@pytest.mark.parametrize("content", SCOPES.values(), ids=list(SCOPES))
def test_an_oscilloscopes_record_has_seconds_and_volts(content):
    table = read(content)
    assert values(table) == [[-0.002, -0.0015, -0.001, -0.0005], [0.1, 0.3, 0.9, 0.4]]
    assert (list(table.units.values()), list(table.columns)[1]) == (["s", "V"], "CH1")


def test_a_sample_off_the_scale_is_a_gap():
    table = read(SCOPES["Keysight"].replace("+0.9", "+9.9E+37"))
    assert named(table)["CH1"] == [0.1, 0.3, None, 0.4]
    assert noted(table, "row 5")


def test_counted_times_pass_through_zero_exactly():
    assert values(read("X,CH1,Start,Increment\nSequence,Volt,-0.3,0.1\n3,1\n4,2\n"))[0] == [0, 0.1]


def test_lecroys_segments_are_sheets():
    head = "LECROYHDO,1,Waveform\nSegments,2,SegmentSize,2\nSegment,TrigTime,TimeSinceSegment1\n"
    content = head + "#1,28-Dec-2020 13:34:10,0\n#2,28-Dec-2020 13:34:11,1\nTime,Ampl\n0,1\n1,2\n0,3\n1,4\n"
    assert named(read(content, sheet="segment 2")) == {"Time": [0, 1], "Ampl": [3, 4]}


def test_digitized_sets_keep_their_names_and_lengths():
    table = stored("digitizer-sets.csv")
    assert named(table) == {"wedge 10 X": [0.01, 0.02, 0.03], "wedge 10 Y": [5.5, 9.5, 7.5]}
    assert table.sheets == ("wedge 10", "wedge 30")
    assert named(stored("digitizer-sets.csv", sheet="wedge 30"))["wedge 30 Y"] == [1.5, 2.5, 3.5, 3.25]


def test_a_column_of_remarks_beside_digitized_sets_is_left_out_with_a_note():
    names, axes, *rows = (FILES / "digitizer-sets.csv").read_text().splitlines()
    table = read("\n".join([f"{names},", f"{axes},extra", *(f"{row},checked" for row in rows)]))
    assert named(table) == named(stored("digitizer-sets.csv"))
    assert "checked" in " ".join(table.notes)


def test_mega_in_a_header_of_capitals_is_questioned():
    assert "may be milli" in read("TIME (S),F (MN)\n0,1\n1,2\n").notes[0]
    assert not read("Time (s),F (MN)\n0,1\n1,2\n").notes


@pytest.mark.parametrize(
    ("name", "separator", "sheet"),
    [
        ("lvm-no-x.lvm", "\t", None),
        ("scope-start-increment.csv", ",", None),
        ("digitizer-sets.csv", ",", "wedge 30"),
    ],
)
def test_a_file_that_was_saved_as_a_workbook_reads_the_same(name, separator, sheet):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for line in (FILES / name).read_text().splitlines():
        book.active.append(line.split(separator))
    book.save(saved)
    table, expected = read(saved.getvalue(), sheet=sheet), stored(name, sheet=sheet)
    assert (named(table), table.units) == (named(expected), expected.units)


def test_a_sample_without_a_value_keeps_its_place_in_counted_time():
    table = read(SCOPES["Rigol by t0"].replace("0.3,", "NaN,"))
    assert values(table) == [[-0.002, -0.0015, -0.001, -0.0005], [0.1, None, 0.9, 0.4]]


@pytest.mark.parametrize(
    ("content", "row"),
    [(SCOPES["Rigol by t0"].replace("0.1,", ","), 3), (NO_X.replace("\t2.5\t20.5", "\t\t"), 25)],
)
def test_an_empty_row_among_counted_times_is_doubted(content, row):
    assert noted(read(content), f"above row {row} was not counted")
