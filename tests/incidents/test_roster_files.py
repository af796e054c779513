"""A roster gives the same units however it was saved, and any other file is refused by name."""

import csv
import re
from datetime import date
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.api import problem
from tests.support.rosters import CLEAN, UNITS, Roster, as_csv, as_workbook

HEADER, *ROWS = CLEAN
TEXT = as_csv(CLEAN)
BOOK = as_workbook(Units=CLEAN)
SHEET = "xl/worksheets/sheet1.xml"
SYNONYMS = ["Apparatus", "Unit Type", "NIMS type", "Stn.", "Staffing (min)", "Members", "Certs"]


@pytest.fixture
def roster(county):
    return Roster(county.chief)


def each_cell(change):
    return [[change(cell) for cell in row] for row in CLEAN]


def zipped(parts):
    saved = BytesIO()
    with ZipFile(saved, "w", ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


def with_sheet(change):
    with ZipFile(BytesIO(BOOK)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped({**parts, SHEET: change(parts[SHEET])})


def hide_first(book):
    book.worksheets[0].sheet_state, book.active = "hidden", 1


SAVED = {
    **{
        encoding: TEXT.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "two encodings": as_csv(CLEAN[:3]).encode() + as_csv(CLEAN[3:]).encode("cp1252"),
    "decomposed accents": TEXT.replace("é", "e\u0301"),
    "semicolons": as_csv(CLEAN, ";"),
    "Excel's Unicode text": as_csv(CLEAN, "\t", "\r\n").encode("utf-16"),
    "a sep line": ("sep=;\r\n" + as_csv(CLEAN, ";", "\r\n")).encode("utf-8-sig"),
    "CR": as_csv(CLEAN, ending="\r"),
    "a title": "Units\nCity Fire, stations 1, 2, 3\n\n" + as_csv(CLEAN, ";"),
    "blank rows": as_csv([[], HEADER, [""] * 7, *ROWS[:2], [" "], *ROWS[2:], [], []]),
    "blank columns": as_csv([["", *row, "", ""] for row in CLEAN]),
    "headings on each page": as_csv([*CLEAN[:3], HEADER, *CLEAN[3:]]),
    "subheadings and a total": as_csv([HEADER, ["Station 3"], *ROWS, ["Total", "", "", "", "9"]]),
    "other case": as_csv([map(str.upper, HEADER), *([a, b.lower(), *c] for a, b, *c in ROWS)]),
    "other order": as_csv([row[::-1] for row in CLEAN]),
    "synonyms": as_csv([SYNONYMS, *ROWS]),
    "stray spaces": as_csv(each_cell(lambda cell: f" {cell.replace(' ', '  ')}\u00a0\u200b")),
    "spaces round quotes": as_csv(CLEAN, quoting=csv.QUOTE_ALL).replace('","', '" , "'),
    "decimals": as_csv(each_cell(lambda cell: f"{cell}.0" if cell.isdigit() else cell)),
    "a workbook": BOOK,
    "numeric cells": as_workbook(Units=each_cell(lambda c: float(c) if c.isdigit() else c or None)),
    "a later sheet": as_workbook(Notes=[["Units"], ["See over"]], Units=[["City"], [], *CLEAN]),
    "a hidden sheet": as_workbook(hide_first, Old=[HEADER, ["E99"]], Units=CLEAN),
    "a false size": with_sheet(lambda xml: re.sub(rb'ref="A1:G5"', b'ref="A1:A1"', xml)),
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_roster_gives_the_same_units_however_it_was_saved(roster, content):
    roster.load(content)

    assert roster.described() == UNITS


@pytest.mark.parametrize(
    "content_type", ["application/x-www-form-urlencoded", "application/json", "text/csv"]
)
def test_the_content_type_is_ignored(county, content_type):
    for client in (county.chief, county.browser("chief")):
        assert Roster(client).load(BOOK, headers={"Content-Type": content_type})["sheet"] == "Units"


def test_a_guess_at_the_encoding_is_owned_up_to(roster):
    (warning,) = roster.load(TEXT.encode("cp1252"))["warnings"]

    assert "Windows-1252" in warning and "“Peña” on line 3" in warning


def test_of_several_rosters_in_a_workbook_one_is_read_and_another_may_be_chosen(roster):
    book = as_workbook(North=CLEAN, South=[HEADER, ["E99"]])

    first = roster.load(book, preview=True)

    assert (first["sheet"], first["sheets"]) == ("North", ["North", "South"])
    assert "not “South”" in first["warnings"][0]
    assert roster.load(book, sheet="South")["added"] == 1
    assert "no sheet called “West”" in roster.refused(book, sheet="West").detail


def test_a_workbook_is_read_as_it_looks(roster):
    def adjust(book):
        book["Units"].merge_cells("B2:B3")
        book["Units"]["A2"].number_format = "000"

    roster.load(as_workbook(adjust, Units=[["Unit", "Station"], [7, "North"], ["E2"], ["E3"]]))

    stations = {name: unit["station"] for name, unit in roster.units().items()}
    assert stations == {"007": "North", "E2": "North", "E3": ""}


def test_a_call_sign_that_excel_took_for_a_date_is_refused_at_its_row(roster):
    day = date(2026, 1, 12)
    book = as_workbook(Units=[["City"], [], ["Unit", "Bought"], ["E1", day], [], [day, day]])

    (fault,) = roster.refused(book).faults

    assert (fault["row"], fault["column"], fault["value"]) == (6, "Unit", "2026-01-12")


def test_a_sep_line_is_not_counted_since_excel_hides_it(roster):
    assert roster.refused("sep=;\nUnit;Kind\nE1;Engin\n").faults[0]["row"] == 2


ENTITY = b'<!DOCTYPE worksheet [<!ENTITY sign "E11">]>'
REFUSED = {
    "nothing": (b"", "empty"),
    "only headings": (as_csv([HEADER]), "no units"),
    "no headings": (as_csv(ROWS), "No column of call signs"),
    "a heading twice": ("Unit,Station,station\nE1,1,2\n", "Columns B and C"),
    "xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), ".xls"),
    "a password": (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    "ods": (zipped({"mimetype": "", "content.xml": ""}), ".ods"),
    "docx": (zipped({"word/document.xml": ""}), "Word"),
    "zip": (zipped({"roster.csv": TEXT}), "zip archive"),
    "PDF": (b"%PDF-1.7\n", "PDF"),
    "HTML": ("<html><table><tr><td>Unit", "web page"),
    "JSON": ('[{"unit": "E1"}]', "JSON"),
    "binary": (bytes(range(256)) * 8, "neither text nor a workbook"),
    "Cyrillic": ("Unit,Crew\nE1,Иванов\n".encode("cp1251"), "Line 2"),
    "Mac Roman": (TEXT.encode("mac-roman"), "Line 3"),
    "half a workbook": (BOOK[: len(BOOK) // 2], "damaged"),
    "half a sheet": (with_sheet(lambda xml: xml[:-200]), "damaged"),
    "an XML entity": (with_sheet(lambda xml: ENTITY + xml), "damaged"),
    "too much unpacked": (with_sheet(lambda xml: xml + b" " * 21_000_000), "20 MB"),
    "too many rows": ("Unit\n" + "E1\n" * 10_001, "10,000 rows"),
    "too many columns": ("Unit" + ",x" * 200 + "\nE1\n", "200 columns"),
}


@pytest.mark.parametrize(("content", "cause"), REFUSED.values(), ids=REFUSED)
def test_any_other_file_is_refused_with_its_cause(roster, content, cause):
    assert cause in roster.refused(content).detail


def test_a_form_upload_is_told_to_send_the_file_itself(county, roster):
    response = county.chief.post(f"{roster.path}import/", files={"file": TEXT.encode()})

    assert "form upload" in problem(response, 400).detail


def test_no_text_in_any_cell_is_a_500(roster):
    pieces = ["Type ", "Engine", "4", "²", "٣", "Lee", "J.", *',;/"( \n\0', " and ", "f\u0130ve"]
    cell = st.text(max_size=6) | st.lists(st.sampled_from(pieces), max_size=6).map("".join)

    @settings(deadline=None, database=None, suppress_health_check=list(HealthCheck))
    @given(st.lists(st.lists(cell, max_size=8), max_size=3), st.sets(st.integers(1, 6)))
    def send(rows, left_out):
        header = [each for at, each in enumerate(HEADER) if at not in left_out]
        assert roster.send(as_csv([header, *rows]), preview=True).status_code in (200, 400)

    send()
