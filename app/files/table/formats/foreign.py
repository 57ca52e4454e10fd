"""Formats that are known but not read. Each is refused by name, with what to send instead."""

import re
from typing import NoReturn

from app.files.table.upload import Upload
from solvers.common import Refusal

_BINARY = (
    (rb"TDS[mh]", "National Instruments' TDMS", "Export it as CSV or XLSX, or log to an LVM file"),
    (rb"MATLAB 7\.3", "in the HDF5 format of MATLAB 7.3", "Save it with save(…, '-v7'), or as CSV"),
    (rb"(?:.{512}|.{1024})?\x89HDF\r\n", "HDF5", "Export the data set as CSV"),
    (rb"CDF[\x01\x02\x05]", "NetCDF", "Export the variables as CSV"),
    (rb"#!(?:TDV|SZPLT)", "a binary Tecplot file", "Write it from Tecplot as an ASCII data file"),
    (rb"[\x91-\x94]\x13.{3}\x00", "a binary catman file", "Export it from catman as ASCII"),
    (rb".{0,20}WAVEDESC|..:WFM#|:WFMP", "an oscilloscope's binary waveform", "Save the record as CSV"),
    (rb"\x93NUMPY", "a NumPy array", "Save it with numpy.savetxt"),
    (rb"PAR1\x15", "Parquet", "Save it as CSV"),
)
_MARKUP = ("<?xml", "<!", "<html", "<table", '{"', "{\n", "[{", "[[", "{\\rtf")


def recognises(upload: Upload) -> bool:
    return bool(_reason(upload))


def read(upload: Upload) -> NoReturn:
    raise Refusal("", _reason(upload))


def _reason(upload: Upload) -> str:
    for signature, name, cure in _BINARY:
        if re.match(signature, upload.data, re.DOTALL):
            return f"The file is {name}, which is not read. {cure}."
    if upload.start[:100].lstrip().startswith(_MARKUP):
        return "The file is HTML, XML, JSON or rich text. Save the table as CSV or XLSX."
    return ""
