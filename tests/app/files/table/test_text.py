"""Each way of saving a table gives the same result as the clean file."""

import codecs
import gzip
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.common import Refusal
from tests.app.files.table.reading import named, noted, read, stored, values

CLEAN = "Speed (m/s),Drag (N)\n0.5,1.25\n0.75,-2.5\n1.125,1234.5\n"
VALUES = [[0.5, 0.75, 1.125], [1.25, -2.5, 1234.5]]
BODY = CLEAN.partition("\n")[2]
SPACED = BODY.replace(",", "  ")
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def zipped(content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("day/runs.csv", content)
        archive.writestr("__MACOSX/day/._runs.csv", "litter")
    return packed.getvalue()


SAME = {
    "clean": CLEAN,
    "mark": codecs.BOM_UTF8 + CLEAN.encode(),
    **{name: CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "cp1252": ("Größe bei 15 °C\n" + GERMAN).encode("cp1252"),
    **{repr(end): CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",\n", "\n,\n")},
    **{repr(mark): CLEAN.replace(",", mark) for mark in (";", "\t", " ", ", ", ",\t", " ; ", "|", "   ")},
    "decimal commas": GERMAN,
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas and spaces": GERMAN.replace(";", " "),
    "quoted decimal commas": '"' + GERMAN.strip().replace(";", '","').replace("\n", '"\n"') + '"',
    "thousands points": GERMAN.replace("1234", "1.234"),
    "thousands spaces": GERMAN.replace("1234", "1\u00a0234"),
    "thousands commas": CLEAN.replace("1234.5", '"1,234.5"'),
    "fortran": "Speed (m/s) Drag (N)\n 5.0D-01 .125d+1\n 7.5E-01-2.5E+00\n 1.125D0 0.12345+004\n",
    "typographic minus": CLEAN.replace("-", "−"),
    "title": "Model 5415, day 2\nTank no. 1\n\n" + CLEAN,
    "title over spaces": "Model 5415 on 3 May\n" + CLEAN.replace(",", " "),
    "particulars": "Ship,KCS\nLength,7.28\nScale,31.6\nArea,9.55\nDraught,0.34\n\n" + CLEAN,
    "particulars across": "L,B,T\n7.28,1.02,0.34\n\n" + CLEAN,
    "two particulars across": "Length,Scale\n7.28,31.6\n\n" + CLEAN,
    "comments": "# a; b\n% c\n" + CLEAN.replace("0.75", '# "check, 12\n0.75'),
    "header in a comment": "# made 2020\n# Speed (m/s)  Drag (N)\n" + SPACED,
    "header and units in comments": "# Speed Drag\n# m/s N\n" + SPACED,
    "tecplot": 'TITLE = "x"\nVARIABLES = "Speed (m/s)", "Drag (N)"\nZONE T="a", I=3\n' + SPACED,
    "units row": "Speed,Drag\nm/s,N\n" + BODY,
    "units row in brackets": "Speed Drag\n[m/s] [N]\n" + SPACED,
    "units by a stroke": "Speed / m/s,Drag/N\n" + BODY,
    "units by in": "Speed in M/S,Drag in newtons\n" + BODY,
    "header over two lines": '"Speed\n(m/s)","Drag\n(N)"\n' + BODY,
    "group names": "Model,\n" + CLEAN,
    "subheading": CLEAN.replace("0.5,", "Ballast,\n0.5,"),
    "rule": "Speed (m/s)  Drag (N)\n-----------  --------\n" + SPACED,
    "markdown": "| Speed (m/s) | Drag (N) |\n|---|---:|\n|"
    + BODY.strip().replace(",", "|").replace("\n", "|\n|")
    + "|",
    "aligned by tabs": "Speed (m/s)\tDrag (N)\n0.5\t\t1.25\n0.75\t\t-2.5\n1.125\t\t1234.5\n",
    "sep line": "sep=;\n" + GERMAN,
    "repeated header": CLEAN.replace("0.75", "Speed (m/s),Drag (N)\n0.75"),
    "total": CLEAN + "Mean,411.08\n",
    "footer": CLEAN.replace(",", " ") + "End of test 12 today\n",
    "second table": CLEAN + "\nTime (s),Height (mm)\n1,2\n",
    "units in cells": "Speed,Drag\n0.5 m/s,1.25 N\n0.75 m/s,-2.5 N\n1.125 m/s,1.2345 kN\n",
    "across": "Speed (m/s),0.5,0.75,1.125\nDrag (N),1.25,-2.5,1234.5\n",
    "across with a title and units": "Day 2\nSpeed,m/s,0.5,0.75,1.125\nDrag,N,1.25,-2.5,1234.5\n",
    "units in a comment below": "Speed,Drag\n# m/s,N\n" + BODY,
    "header with commas over blanks": "Speed (m/s), Drag (N)\n" + SPACED,
    "header with blanks over tabs": "Speed (m/s) Drag (N)\n" + BODY.replace(",", "\t"),
    "first run aborted": CLEAN.replace("0.5,", "aborted,no reading\n0.5,"),
    "logger's row below the units": "Speed,Drag\nm/s,N\nAvg,Avg\n" + BODY,
    "remark after a number": CLEAN.replace("1.25", "1.25 # first"),
    "commas of both kinds": GERMAN.replace(";", ", "),
    "each row in one cell": '"' + GERMAN.strip().replace("\n", '"\n"') + '"',
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(CLEAN),
}


@pytest.mark.parametrize("content", SAME.values(), ids=list(SAME))
def test_same_as_the_clean_file(content):
    table = read(content)
    assert values(table) == VALUES
    assert table.units == {"Speed": "m/s", "Drag": "N"}


@pytest.mark.parametrize(
    "content", [BODY, SPACED, GERMAN.partition("\n")[2], "# Source: tank\n" + SPACED, "Day two\n" + BODY]
)
def test_without_a_header_no_row_is_taken_for_one(content):
    table = read(content)
    assert list(table.columns) == ["column 1", "column 2"]
    assert values(table) == VALUES


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("x\n0,5\n1,25\n", [[0.5, 1.25]]),
        ("0,05\n1\n1,5\n", [[0.05, 1, 1.5]]),
        ("0,0\n1,2\n", [[0, 1], [0, 2]]),
        ("1 2", [[1], [2]]),
        ("Section 5\n0,0\n100,50\n200,125\n", [[0, 100, 200], [0, 50, 125]]),
        ("0.5,2.2x\n1,8\n2,9\n", [[0.5, 1, 2], [None, 8, 9]]),
        ("case,x\na,1\nb,3\nMean value,2\n", [["a", "b"], [1, 3]]),
        ("0,500 100,25\n0,600 200,5\n", [[0.5, 0.6], [100.25, 200.5]]),
        ("a;b\n1,250;2,500\n", [[1.25], [2.5]]),
        ("a;b\n1.250;2.500\n", [[1.25], [2.5]]),
        ("a;b\n0,5;1.400\n0,6;950\n", [[0.5, 0.6], [1400, 950]]),
        ("a\tb\tc\n1\t\t3\n4\t5\n", [[1, 4], [None, 5], [3, None]]),
        (
            "case,model,x\nRun 100 A,mlm,1\n=1+1,wagner,2\n",
            [["Run 100 A", "=1+1"], ["mlm", "wagner"], [1, 2]],
        ),
        ("case,x\nMin,1\nMax,2\nother,3\n", [["Min", "Max", "other"], [1, 2, 3]]),
        ("case,model,x\na,mlm,\nb,,2\n", [["a", "b"], ["mlm", ""], [None, 2]]),
        ("label\tx\nRun 1\t0.5\nRun 2\t1\n", [["Run 1", "Run 2"], [0.5, 1]]),
        ("x,y,remark\n1,2,ok; fine\n3,4,so; so\n", [[1, 3], [2, 4], ["ok; fine", "so; so"]]),
        ("x y remark\n1 2 ok\n3 4 bad run\n5 6 ok\n", [[1, 3, 5], [2, 4, 6], ["ok", "bad run", "ok"]]),
        ("x,y\n1,2\n3,4,repeat\n5,6\n", [[1, 3, 5], [2, 4, 6]]),
        ("a,b\n1.0,10\n1.5\n2,40\n", [[1, 1.5, 2], [10, None, 40]]),
        (",x\n0,2.5\n1,3.5\n", [[0, 1], [2.5, 3.5]]),
        ("Model speed Total drag\n1 2\n3 4\n", [[1, 3], [2, 4]]),
        ("model\nmlm\nwagner\n", [["mlm", "wagner"]]),
        ("x,0,0.5,1\n0,1,2,3\n5,2,3,4\n", [[0, 5], [1, 2], [2, 3], [3, 4]]),
        ("Fr,CT\n-,-\n0.1,4e-3\n", [[0.1], [0.004]]),
        ("t,F\n10³,2\n1,2\n2,2\n", [[None, 1, 2], [2, 2, 2]]),
    ],
)
def test_tables_that_could_be_misread(content, expected):
    assert values(read(content)) == expected


@pytest.mark.parametrize(
    ("heading", "unit"),
    [
        ("SPEED (KN)", "kn"),
        ("force (kn)", "kN"),
        ("V [knots]", "kn"),
        ("R (kgf)", "kgf"),
        ("DRAG [LBF]", "lbf"),
        ("z (MM)", "mm"),
        ("stagger_ft", "ft"),
        ("Vm_m_s", "m/s"),
        ("Speed m/s", "m/s"),
        ("nu_m2_s", "m²/s"),
        ("yaw_ftlbf", "lbf·ft"),
        ("Moment (kNm)", "kN·m"),
        ("Acceleration (g)", "g"),
        ("Drag (g)", "gf"),
        ("Time (µs)", "µs"),
        *((name, None) for name in ("V_m", "V_s", "R_T", "F_n", "x/T", "p_min", "Mass (g)", "F (mn)", "R_m")),
    ],
)
def test_the_unit_in_a_heading(heading, unit):
    assert list(read(f"n,{heading}\n1,2\n").units.values()) == ([unit] if unit else [])


def test_a_loggers_units_are_known():
    assert list(stored("unit-V.csv").units.values()) == ["s", "V", "mbar", "psi", "mN", "daN", "µm"]
    assert list(read("x-axis,1,2\nsecond,Volt,Volt\n-1E-3,+1.5E-01,2\n").units.values()) == ["s", "V", "V"]
    assert list(read("Time,a,b,c\ns,V,V,mV/V\n1,2,3,4\n").units.values()) == ["s", "V", "V", "mV/V"]


@pytest.mark.parametrize("header", ["V,R", "V,Ma", "Drag (A),Drag (B)", "h=sqrt(N),A"])
def test_letters_that_are_also_units_stay_names(header):
    table = read(f"{header}\n1.5,2\n")
    assert (list(table.columns), table.units) == (header.split(","), {})


def test_russian_is_told_from_western_text():
    table = stored("cyrillic-1251.csv")
    assert table.units == {"Скорость": "m/s", "Сопротивление": "kN"}
    assert noted(table, "Windows-1251")
    assert list(read("Größe;Höhe été\n1;2\n".encode("cp1252")).columns) == ["Größe", "Höhe été"]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [("cp1253", "Ταχύτητα;Δύναμη"), ("shift_jis", "速度;抵抗"), ("cp1250", "Prędkość;Opór")],
)
def test_any_other_code_page_is_noted_and_can_be_given(encoding, names):
    content = f"{names}\n1,5;2\n".encode(encoding)
    assert noted(read(content), "give the encoding")
    table = read(content, encoding=encoding)
    assert (list(table.columns), table.notes) == (names.split(";"), [])


@pytest.mark.parametrize(
    ("encoding", "words"), [("punycode", "no known"), ("x\0", "no known"), ("utf8", "Row 2")]
)
def test_an_encoding_that_does_not_serve_is_refused(encoding, words):
    with pytest.raises(Refusal, match=words):
        read(b"a,b\n1,\xe9\n", encoding=encoding)


def test_fortrans_exponents_with_a_blank_are_no_columns():
    assert values(stored("fortran-blank-exponent.txt")) == [[1.25, 1.5, 1.75], [21, 30.5, 42]]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("0.1D 01-0.2D-01\n0.3D 01-0.4D 02\n", [[1, 3], [-0.02, -40]]),
        ("   1.000-100.000\n   2.000-200.500\n", [[1, 2], [-100, -200.5]]),
        ("   1.000  10.000\n   2.000********\n   3.000  30.000\n", [[1, 2, 3], [10, None, 30]]),
        (" 1.5 2*0.25\n 3*2.5\n", [[1.5, 2.5], [0.25, 2.5], [0.25, 2.5]]),
        ("1.5Q+00 2.\n.5Q0 0.1+101\n", [[1.5, 0.5], [2, 1e100]]),
    ],
)
def test_fortrans_other_forms(content, expected):
    assert values(read(content)) == expected


def test_a_time_that_runs_back_is_noted_with_its_row():
    table = stored("foam-restart.dat")
    assert named(table)["total_x"] == [5.1, 5.2, 9.9, 5.25, 5.3, 5.4]
    assert noted(table, "runs back in row 6, from 0.3 to 0.2")
    assert read("T,x\n1,1\n3,1\n2,1\n4,1\n").notes == []


def test_an_unknown_unit_is_kept_in_the_name_and_noted():
    table = read("Speed,Drag\nm/s,oz\n1,2\n")
    assert list(table.columns) == ["Speed", "Drag (oz)"]
    assert table.notes == ["Column “Drag (oz)”: “oz” is not a known unit."]


def test_a_row_of_units_that_contradicts_the_heading_is_noted():
    table = read("Speed (kn),Drag\nm/s,N\n1,2\n")
    assert table.units["Speed"] == "m/s"
    assert "its name says kn" in table.notes[0]


def test_units_between_blanks_go_to_the_columns_they_stand_over():
    table = read("Run  Speed  Drag\n     kn     kgf\n1    0.5    2.25\n2    1.0    8.5\n")
    assert table.units == {"Speed": "kn", "Drag": "kgf"}


def test_a_row_of_units_needs_no_names():
    assert read("kn,kgf\n0.5,2\n").units == {"column 1": "kn", "column 2": "kgf"}


def test_a_header_that_may_be_data_is_announced():
    assert "Row 1, “O.5 2.25”, was taken as the header" in read("O.5,2.25\n1,8\n2,9\n").notes[0]


def test_lines_of_one_number_or_two_are_noted_and_can_be_read_either_way():
    assert "give the comma as the decimal mark" in read("0,5\n1,25\n").notes[0]
    assert values(read("0,5\n1,25\n", decimal=",")) == [[0.5, 1.25]]
    assert values(read("Title\n0,5\n1,25\n", decimal=".")) == [[0, 1], [5, 25]]


def test_columns_of_one_name_are_all_kept():
    assert values(read("V (kn),V (m/s),R,R\n1,2,3,4\n")) == [[1], [2], [3], [4]]


@pytest.mark.parametrize("cell", ["", "NaN", "inf", "1e999", "#DIV/0!", "about 3", "1.2.3", "1.O"])
def test_a_cell_without_a_number_is_a_gap_and_is_named(cell):
    table = read(CLEAN.replace("0.75", cell))
    assert values(table) == [[0.5, None, 1.125], VALUES[1]]
    assert "“Speed”" in table.notes[0]
    assert "row 3" in table.notes[0]


def test_a_column_with_more_words_than_numbers_is_text_and_says_why():
    table = read("depth,x\ndeep,1\ndeep,2\n12,3\n")
    assert table.columns["depth"] == ["deep", "deep", "12"]
    assert "“deep” in row 2" in table.notes[0]


def test_every_row_left_out_is_announced():
    table = read("Title\n" + CLEAN.replace("0.75", "# lunch\n0.75") + "Total,1233.25\n")
    assert list(table.rows) == [3, 5, 6]
    assert [note.split(",")[0] for note in table.notes] == [f"Left out row {row}" for row in (1, 4, 7)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a\tb\n1\t1,250\n2\t2,500\n", "Row 2, column “b”: “1,250” may mean 1.25 or 1250"),
        ("a;b\n1;0,5\n2;1.250\n", "Row 3, column “b”: “1.250” may mean"),
        ("a;b\n10;950\n12;1.250\n", "Row 3, column “b”: “1.250” may mean"),
        ("Speed,Drag\n0,5,1,25\n0,75,2,5\n", "Row 2 has “1” in column 3.*decimal commas"),
        ("a,b\n1,2\n3,4,5\n6,7\n", "Row 3 has “5” in column 3"),
        ("a b c\n1 2 3\n4 5\n6 7 8\n", "Row 3 ends at column 2 of 3"),
        ('a,b\n1,"x\n2,y\n3,z"\n', "Row 2 opens a quotation mark"),
        ("a,b (N)\n1,2 m\n", "Row 2, column “b”.*does not fit"),
        ("", "empty"),
        ("Speed,Drag\n", "no rows of data"),
        ("Speed,Drag\nm/s,N\n", "no rows of data"),
        ("Time;NI 9237 Force;Position\n", "no rows of data"),
        ("Dear colleague\nhere is the file\nbest wishes\n", "no rows of data"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        ('{"speed": [1, 2]}', "JSON"),
        (b"TDSm\x0e\0\0\0i\x12\0\0", "TDMS.*Export"),
        (b"\x89HDF\r\n\x1a\n\0\0", "HDF5.*Export"),
        (b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\x02IM".ljust(388, b"\0") + b"\x89HDF\r\n", "HDF5.*-v7"),
        (b"#!TDV112\x01\0\0\0", "binary Tecplot"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old XLS"),
        (gzip.compress(CLEAN.encode())[:-12], "damaged"),
        (zipped(CLEAN)[:-30], "damaged"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(content, words):
    with pytest.raises(Refusal, match=words):
        read(content)


@pytest.mark.parametrize(("decimal", "expected"), [(",", 1.25), (".", 1250)])
def test_the_user_may_say_which_the_decimal_mark_is(decimal, expected):
    assert values(read("a\tb\n1\t1,250\n", decimal=decimal))[1] == [expected]


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"1" * (50 * 2**20 + 1), "50 MB"),
        (lambda: gzip.compress(b"1" * (51 * 2**20), 1), "Unpacked.*50 MB"),
        (lambda: zipped(b"1" * (51 * 2**20)), "Unpacked.*50 MB"),
        (lambda: b"1,2\n" * 1_000_001, "1,000,000"),
        (lambda: b"1," * 3000, "2,000"),
        (lambda: b"1" * 200_000, "100,000 characters"),
    ],
)
def test_limits(make, words):
    with pytest.raises(Refusal, match=words):
        read(make())


def test_what_lies_far_below_the_head_is_read_as_carefully():
    table = read("t;F\n" + "0,5;1\n" * 5000 + "paused\n0,5;n/a\n")
    assert len(table.rows) == 5001
    assert "row 5002" in table.notes[0]
    assert "row 5003" in table.notes[1]


@pytest.mark.parametrize(
    ("name", "rows", "names"),
    [
        ("dtmb5415_olivieri_ct.csv", 59, "Fr CTM Re CF"),
        ("ittc_water.csv", 102, "temperature_C salinity_g_per_kg rho_kg_m3 nu_m2_s pv_Pa"),
        ("kcs_tokyo2015_case2-1.csv", 6, "Fr CT sinkage_cm trim_deg"),
        ("labrax_student_runs_A.csv", 12, "run Vm_m_s R_raw_N"),
        ("nasa_cf_K-S.dat", 100, "retheta cf"),
        ("wieghardt1944_profiles_decoded.csv", 288, "x_m y_m u_over_Ue"),
        ("wieghardt1944_stations_decoded.csv", 23, "x_m u_tau_m_s Ue_m_s"),
    ],
)
def test_real_files_equal_numpys_reading(samples, name, rows, names):
    path = samples / "friction" / name
    table = read(path.read_bytes())
    assert " ".join(table.columns).startswith(names)
    expected = np.loadtxt(path.read_text().splitlines()[-rows:], delimiter="," if "csv" in name else None)
    assert values(table) == expected.T.tolist()


def test_a_raw_carriage_log_gives_its_known_mean(samples):
    table = read((samples / "friction/ntnu_slepelog.csv").read_bytes())
    assert len(table.rows) == 2670
    assert table.columns["NI 9237 Slot4 CH0 Force"][1225:1450].mean() == pytest.approx(-1.506, abs=1e-3)


@settings(max_examples=100)
@given(
    rows=st.lists(st.tuples(*[st.floats(allow_nan=False, allow_infinity=False)] * 3), min_size=1, max_size=8),
    style=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,"]),
    header=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_numbers_come_back_exactly(rows, style, header, encoding):
    separator, mark = style
    lines = [separator.join(f"{x:.17e}".replace(".", mark) for x in row) for row in rows]
    text = "\r\n".join([separator.join(["é", "b", "c"])] * header + lines)
    assert values(read(text.encode(encoding))) == [list(column) for column in zip(*rows, strict=True)]


PIECES = [
    *'0123456789,,;;\t\t  \n\n\n..-+"#()|eDé\x0c\u00a0',
    "1,250",
    "1.250",
    "1e308",
    " kN",
    "m/s",
    "Total",
    "t",
    "NaN",
    "sep=",
    "--",
]


@settings(max_examples=500)
@given(
    st.one_of(st.binary(), st.text(), st.lists(st.sampled_from(PIECES), min_size=5, max_size=60).map("".join))
)
def test_anything_is_read_whole_and_finite_or_refused(content):
    try:
        table = read(content)
    except Refusal:
        return
    assert table.columns
    assert {len(column) for column in table.columns.values()} == {len(table.rows)}
    for column in table.columns.values():
        if not isinstance(column, list):
            assert not np.isinf(column).any()
            assert table.notes or not np.isnan(column).any()


def test_a_stray_byte_does_not_garble_the_rest_of_utf8():
    assert read("z (µm),T (°C),Größe\n1,2,3\n".encode() + b"# \xe9\n").units == {"z": "µm", "T": "°C"}


def test_a_header_in_a_comment_is_found_above_rows_that_end_in_a_separator():
    assert list(read("# Time\tCd\t\n0.1\t5.1\t\n0.2\t5.2\t\n").columns) == ["Time", "Cd"]
