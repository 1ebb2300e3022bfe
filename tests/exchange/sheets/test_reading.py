import io
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest

from exchange.sheets.read.column_guessing import ColumnGuesser
from exchange.sheets.read.files import limits
from exchange.sheets.read.files.limits import UnreadableSheet
from exchange.sheets.read.files.tables import read_table
from exchange.sheets.write.files import csv_chunks, write_xlsx
from tests.exchange.sheets.files import as_csv, as_ods, as_xls, as_xlsx, saved
from vocab.wordings import Wordings

HEADER = ["Title", "Name", "Role"]
BODY = [
    ["L’Été, enfin", "Hélène Aubrac", "mise en scène"],
    ["Brume; pluie", "Morel, Jean", 'voix "off"'],
    ["Deux\nlignes", "Zoé Lenz", ""],
]
ROWS = [HEADER, *BODY]


def read(data, **options):
    return read_table(data, weigh=ColumnGuesser(Wordings.bundled()).weigh, **options)


def cells(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n"), ("mac-roman", "\r\n")],
)
def test_text_files_read_alike_however_saved(separator, encoding, newline):
    table = read(as_csv(ROWS, separator=separator, encoding=encoding, newline=newline))
    assert (table.headers, cells(table)) == (HEADER, BODY)


@pytest.mark.parametrize("save", [as_xlsx, as_xls, as_ods, as_csv])
def test_a_title_blank_rows_and_a_blank_column_are_passed_over(save):
    rows = [["Season of 1954"], [""], ["", *HEADER], ["", *BODY[0]], [""], ["", *BODY[1]]]
    table = read(save(rows))
    assert table.headers == ["", *HEADER]
    assert [(row.number, row.cells[1:]) for row in table.rows] == [(4, BODY[0]), (6, BODY[1])]


def test_row_numbers_count_the_blank_rows_at_the_top_of_a_workbook():
    table = read(as_xlsx([[], [], [None, None, "Title", "Name"], [None, None, "Brume", "Zoé"]]))
    assert table.rows[0][1:] == (4, ["", "", "Brume", "Zoé"])


def test_old_mac_line_endings_and_a_declared_separator():
    assert cells(read(b"sep=;\rTitle;Name\rBrume;Lenz, Anna\r")) == [["Brume", "Lenz, Anna"]]


def test_typed_cells_become_plain_text():
    row = [1789, date(1961, 5, 4), time(20, 30), timedelta(hours=2, minutes=15), 12.5]
    table = read(as_xlsx([[*"abcdef"], [*row, datetime(1961, 5, 4, 20, 30)]]), header_row=1)
    assert cells(table) == [["1789", "1961-05-04", "20:30", "02:15", "12.5", "1961-05-04 20:30"]]


MERGED = [HEADER, ["Brume", "Zoé", "actor"], ["", "Anna", ""], ["Pluie", "Jean", ""]]


@pytest.mark.parametrize(
    "data",
    [as_xlsx(MERGED, merge=["A2:A3", "C2:C3"]), as_ods(MERGED, spans={(1, 0): 2, (1, 2): 2})],
    ids=["xlsx", "ods"],
)
def test_a_merged_cell_holds_for_each_of_its_rows(data):
    assert cells(read(data))[1:] == [["Brume", "Anna", "actor"], ["Pluie", "Jean", ""]]


def test_a_sheet_without_a_header_keeps_its_first_row():
    table = read(b"04.05.1961\tAnna Lenz\tdirector\n05.05.1961\tJean Morel\tactor\n")
    assert (table.header_row, len(table.rows)) == (0, 2)


def test_a_header_repeated_lower_down_is_not_a_row():
    assert cells(read(as_csv([*ROWS, HEADER, BODY[0]]))) == [*BODY, BODY[0]]


def test_sheets_with_one_header_are_read_together_and_the_others_named():
    data = as_xlsx(sheets={"Notes": [["Typed in May"]], "1954": ROWS[:2], "1955": ROWS[::2]})
    table = read(data)
    assert [(row.sheet, row.cells) for row in table.rows] == [("1954", BODY[0]), ("1955", BODY[1])]
    assert table.sheets_left == ["Notes"]
    assert cells(read(data, sheet="1955")) == [BODY[1]]
    with pytest.raises(UnreadableSheet, match="Choose one of: Notes, 1954, 1955"):
        read(data, sheet="1956")


def test_quotes_inside_an_unquoted_cell_are_kept():
    table = read(b'Title\tName\n"Brume" revisited\tAnna\nPluie\tJean\n')
    assert cells(table) == [['"Brume" revisited', "Anna"], ["Pluie", "Jean"]]


def test_a_quote_left_open_is_refused_with_its_line():
    with pytest.raises(UnreadableSheet, match="Line 2 opens a quotation mark"):
        read(b'Title,Name\n"Brume,Anna\nPluie,Jean\n')


@pytest.mark.parametrize(
    "data",
    [
        b"%PDF-1.4",
        b"PK\x03\x04 cut short",
        b"\xd0\xcf\x11\xe0" + bytes(600),
        b"<html><table></table></html>",
        b'{"title": "Brume", "name": "Anna"}',
        as_xlsx(ROWS)[:-200],
        as_xls(ROWS)[:1500],
    ],
    ids=["pdf", "zip", "compound", "html", "json", "cut xlsx", "cut xls"],
)
def test_what_is_no_spreadsheet_is_refused(data):
    with pytest.raises(UnreadableSheet, match="not a spreadsheet"):
        read(data)


def test_an_empty_file_is_refused():
    with pytest.raises(UnreadableSheet, match="empty"):
        read(b"\n,,\n")


def test_a_far_away_cell_is_refused_before_memory_is_set_aside_for_it():
    workbook = openpyxl.Workbook()
    workbook.active["A1"], workbook.active["XFD1048576"] = "Title", "stray"
    with pytest.raises(UnreadableSheet, match="reaches row 1048576 and column 16384"):
        read(saved(workbook))
    with pytest.raises(UnreadableSheet, match="reaches row 1000001"):
        read(as_ods(ROWS[:2], repeats={1: 1_000_000}))


def test_far_away_formatting_is_harmless():
    workbook = openpyxl.Workbook()
    for row in ROWS:
        workbook.active.append(row)
    workbook.active["XFD1048576"].number_format = "0.00"
    assert cells(read(saved(workbook))) == BODY


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    buffer = io.BytesIO(as_xlsx(ROWS))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/padding.xml", b" " * 2 * limits.MEGABYTE)
    with pytest.raises(UnreadableSheet, match="unpacks to more than 1 MB"):
        read(buffer.getvalue())


def test_too_many_rows_or_bytes_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 500)
    with pytest.raises(UnreadableSheet, match="The limits are 500 rows"):
        read(b"Brume,Anna\n" * 2000)
    monkeypatch.setattr("exchange.sheets.read.files.tables.MAX_BYTES", limits.MEGABYTE)
    with pytest.raises(UnreadableSheet, match="larger than 1 MB"):
        read(b"x" * (limits.MEGABYTE + 1))


RISKY = ["=1+1", "+33 1", "-", "@anna", "'=1", "''-x", "'tis", "_x0041_", "007"]


def test_csv_cells_are_inert_and_come_back_as_they_were():
    text = "".join(csv_chunks([[*"abcdefghi"], RISKY], mark=True))
    assert text.splitlines()[1] == "'=1+1,'+33 1,'-,'@anna,''=1,'''-x,'tis,_x0041_,007"
    assert cells(read(text.encode(), header_row=1)) == [RISKY]


def test_xlsx_cells_are_text_and_come_back_as_they_were():
    buffer = io.BytesIO()
    write_xlsx([[*"abcdefghi"], RISKY], buffer)
    assert {cell.data_type for cell in openpyxl.load_workbook(buffer).active[2]} == {"s"}
    assert cells(read(buffer.getvalue(), header_row=1)) == [RISKY]
