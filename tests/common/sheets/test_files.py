"""Encodings, wrong kinds of file, and the limits."""

import io
import subprocess
import sys
import zipfile

import pytest

from common import limits, translation
from common.sheets.files import read_cells
from common.translation import set_translator
from tests.participants.readers.support import INPUTS, PLAIN, ROOT, asked, brief, read, refused

FRENCH = "Laboratoire;Point;Valeur mesurée / mm;U (k=2) / µm\nMétro;1;1,01;20\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_the_usual_encodings_need_no_option(encoding, line_end):
    assert brief(FRENCH.replace("\n", line_end).encode(encoding)) == ["1 Métro 1.01 0.020 2 mm"]


def test_the_encoding_is_asked_for_only_where_it_changes_a_result():
    named = (PLAIN + "1,ВНИИМ,1,1,2,mm").encode("cp1251")
    assert asked(named) == ["encoding"]
    assert "cp1251: ВНИИМ" in [choice.label for choice in refused(named).questions[0].choices]
    assert read(named, encoding="cp1251")[0].lab == "ВНИИМ"
    assert read(("Результаты\n" + PLAIN + "1,A,1,1,2,mm").encode("cp1251"))[0].lab == "A"
    assert asked(named, encoding="no-such") == ["encoding"]


def test_cells_keep_their_addresses():
    (sheet,) = read_cells(b"Title\n\na;b\n 1 ;2\n", name="table.csv")
    assert [(cell.address, cell.text) for cell in sheet.rows[2]] == [("A4", "1"), ("B4", "2")]


def archive(members):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return output.getvalue()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table></table></html>", "HTML"),
        (b"a,b\n\x00\x01\x02\x03x,y,z", "binary"),
        (b"PK\x03\x04cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0cut short", "damaged"),
        (archive({"word/document.xml": ""}), "Word"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_of_the_wrong_kind_is_named(data, cause):
    assert cause in str(refused(data))


def test_messages_go_through_the_sites_translator():
    previous = translation._translator
    set_translator({"The file is empty.": "Le fichier est vide."}.get)
    try:
        assert refused(b"").problems[0].cause == "Le fichier est vide."
    finally:
        set_translator(previous)


def ods(rows):
    content = f"<d><table:table>{rows}</table:table></d>"
    return archive({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def xlsx(rows):
    with zipfile.ZipFile(INPUTS / "same/workbook.xlsx") as sample:
        members = {name: sample.read(name) for name in sample.namelist()}
    sheet = f'<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">{rows}</worksheet>'
    return archive(members | {"xl/worksheets/sheet1.xml": sheet})


CERTIFICATE = "<digitalCalibrationCertificate>"
OVERSIZED = {
    "10 MB": lambda: b"1" * (limits.FILE_BYTES + 1),
    "100 000 rows": lambda: b"1,2\n" * 2_000_000,
    "1 000 columns": lambda: b"1," * 2_000_000,
    "1 500 000 cells": lambda: b"1," * 999 + b"\n" + b"1,2\n" * 90_000,
    "100 000 results": lambda: b"Point,A,U,B,U,C,U\n" + b"1,1,1,1,1,1,1\n" * 34_000,
    "50 MB": lambda: archive({"xl/workbook.xml": b" " * (limits.UNPACKED_BYTES + 1)}),
    "nested deeper": lambda: (CERTIFICATE + "<a>" * 1_000_000).encode(),
    "200 000 elements": lambda: (CERTIFICATE + "<a/>" * 2_000_000).encode(),
    "DTD": lambda: f'<!DOCTYPE d [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>{CERTIFICATE}&b;'.encode(),
    "limit of 1 000 columns": lambda: xlsx(
        '<sheetData><row r="9"><c r="XFD9"><v>1</v></c></row></sheetData>'
    ),
    "limit of 1 500 000 cells": lambda: ods(
        '<table:table-row table:number-rows-repeated="90000">'
        '<table:table-cell table:number-columns-repeated="900"><text:p>1</text:p></table:table-cell>'
        "</table:table-row>"
    ),
}
CAPPED = """
import pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (500_000_000,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30,) * 2)
sys.modules["numpy"] = None  # openpyxl would import it, and its threads reserve memory by the core
from participants.readers import InputError, read_results
for name in sys.argv[1:]:
    try:
        read_results(pathlib.Path(name).read_bytes(), name=name)
    except InputError as error:
        print(ascii(str(error)))
"""


def test_files_past_the_limits_are_refused_under_a_cap_on_memory_and_time(tmp_path):
    pytest.importorskip("resource", reason="memory can be capped only on POSIX systems")
    paths = [tmp_path / str(number) for number in range(len(OVERSIZED))]
    for path, make in zip(paths, OVERSIZED.values(), strict=True):
        path.write_bytes(make())
    run = subprocess.run([sys.executable, "-c", CAPPED, *paths], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    for limit, message in zip(OVERSIZED, run.stdout.splitlines(), strict=True):
        assert limit in message
