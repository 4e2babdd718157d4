"""A workbook is read as a spreadsheet program shows it."""

import openpyxl
import pytest

from interlingua.errors import FileError
from interlingua.files.corpora import read_pairs


@pytest.fixture
def book():
    made = openpyxl.Workbook()
    for row in (("en", "de"), ("good night", "gute Nacht"), ("thank you", "danke sehr")):
        made.active.append(row)
    return made


@pytest.fixture
def read(book, tmp_path):
    def pairs():
        book.save(tmp_path / "pairs.xlsx")
        return [pair[:2] for pair in read_pairs([tmp_path / "pairs.xlsx"], languages=("en", "de"))]

    return pairs


@pytest.mark.parametrize("error", ["#N/A", "#REF!", "#VALUE!"])
def test_an_error_value_is_no_translation(book, read, error):
    book.active["B3"] = error
    assert read()[1] == ("thank you", "")


def test_a_formula_without_a_value_is_refused_only_where_it_is_needed(book, read):
    book.active["C1"], book.active["C2"] = "notes", "=LEN(A2)"
    assert len(read()) == 2
    book.active["B3"] = "=B2"
    with pytest.raises(FileError, match=r"pairs.xlsx:3:2: this formula has no stored value"):
        read()


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (0.5, "0%", "50%"),
        (0.125, "0.0%", "12.5%"),
        (1200, "#,##0", "1,200"),
        (7, "000", "007"),
        (4.5, '0.00" €"', "4.50 €"),
        (0.1 + 0.2, "General", "0.3"),
    ],
)
def test_a_number_reads_as_it_is_shown(book, read, value, style, text):
    book.active["B3"] = value
    book.active["B3"].number_format = style
    assert read()[1] == ("thank you", text)


def test_a_merged_source_serves_each_of_its_rows(book, read):
    book.active["B4"] = "vielen Dank"
    book.active.merge_cells("A3:A4")
    assert read()[1:] == [("thank you", "danke sehr"), ("thank you", "vielen Dank")]


def test_the_sheet_with_language_headers_is_the_one_that_is_read(book, read):
    book.create_sheet("Read me", 0).append(["Please return this by Friday", "Thanks a lot"])
    assert read()[0] == ("good night", "gute Nacht")
    book.copy_worksheet(book["Sheet"])
    with pytest.raises(FileError, match="Sheet Copy"):
        read()
