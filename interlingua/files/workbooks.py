"""The cells of an .xlsx workbook, as text."""

import datetime
import io
import warnings
from collections.abc import Sequence
from typing import Any

from interlingua import limits
from interlingua.errors import FileError, InterlinguaError, LimitError, Place

SIGNATURE = b"PK\x03\x04"
# Parsed XML takes several times its size in memory.
UNPACKED_BYTES = limits.FILE_BYTES // 4
MAX_COLUMNS = 256
MAX_ROWS = 1_048_576
MAX_CELLS = 20_000_000
CELL_CHARACTERS = 32_767


def read_rows(data: bytes, file: str) -> list[tuple[tuple[str, ...], int]]:
    """The filled rows of the one visible sheet that holds a table, each with its number."""
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > UNPACKED_BYTES:
                raise LimitError(f"the workbook unpacks to more than {UNPACKED_BYTES:,} bytes", Place(file))
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            sheets = {sheet.title: rows for sheet in visible if (rows := _sheet_rows(sheet, file))}
    except InterlinguaError:
        raise
    # A damaged workbook raises errors of many kinds from the zip, XML and openpyxl layers.
    except Exception:
        raise FileError("this is not a readable .xlsx workbook; save it as .xlsx or .csv", Place(file)) from None
    tables = {title: rows for title, rows in sheets.items() if any(sum(map(bool, c)) > 1 for c, _ in rows)}
    tables = tables or {title: rows for title, rows in sheets.items() if len(rows) > 3} or sheets
    if len(tables) > 1:
        raise FileError(f"several sheets hold data ({', '.join(tables)}); keep or show only one", Place(file))
    return next(iter(tables.values()), [])


def _sheet_rows(sheet: Any, file: str) -> list[tuple[tuple[str, ...], int]]:
    # The size that a sheet declares is often wrong.
    sheet.reset_dimensions()
    rows, count, characters = [], 0, 0
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        cells = tuple(map(_text, values[:MAX_COLUMNS]))
        count += len(values)
        # Many cells can share one long string, so the archive's size does not bound the text.
        characters += sum(map(len, cells))
        if line > MAX_ROWS or count > MAX_CELLS or characters > UNPACKED_BYTES or any(values[MAX_COLUMNS:]):
            raise LimitError(
                f"the sheet is past a limit: {MAX_ROWS:,} rows, {MAX_COLUMNS} columns, "
                f"{MAX_CELLS:,} cells or {UNPACKED_BYTES:,} characters",
                Place(file, line),
            )
        if any(map(str.strip, cells)):
            rows.append((cells, line))
    return rows


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    elif isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    elif isinstance(value, datetime.time) and not value.second:
        value = value.isoformat("minutes")
    return "" if value is None else str(value).replace("_x000D_", "").replace("\r\n", "\n")


def to_bytes(rows: Sequence[Sequence[str]], file: str) -> bytes:
    """A workbook of one sheet, in which every cell is text."""
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for line, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if len(text) > CELL_CHARACTERS or ILLEGAL_CHARACTERS_RE.search(text):
                raise FileError(
                    "a workbook cannot hold this cell, which is too long or has a control character",
                    Place(file, line, column),
                )
            cell = sheet.cell(line, column, text or None)
            # The text format also keeps what a translator types from turning into a date or a formula.
            cell.number_format = "@"
            if text:
                cell.data_type = "s"
            size = sheet.column_dimensions[get_column_letter(column)]
            size.width = max(size.width, min(len(text) + 2, 70), 30)
    data = io.BytesIO()
    try:
        book.save(data)
    except OSError as error:
        raise FileError(f"cannot write the file: {error.strerror}", Place(file)) from None
    return data.getvalue()
