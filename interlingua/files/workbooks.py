"""The cells of an .xlsx workbook, as text."""

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from interlingua import limits
from interlingua.errors import FileError, InterlinguaError, LimitError, Place
from interlingua.files.cells import shown

SIGNATURE = b"PK\x03\x04"
# Parsed XML takes several times its size in memory.
UNPACKED_BYTES = limits.FILE_BYTES // 4
MAX_COLUMNS = 256
MAX_ROWS = 1_048_576
MAX_CELLS = 20_000_000
CELL_CHARACTERS = 32_767

_ERROR = re.compile(r"#(N/A|NAME\?|(DIV/0|NULL|NUM|REF|VALUE|SPILL|CALC|ERROR)!)")


class Row(NamedTuple):
    """The cells of a row, and the line where it starts."""

    cells: tuple[str, ...]
    line: int
    # The columns whose formula has never been worked out.
    pending: tuple[int, ...] = ()

    def cell(self, column: int) -> str:
        """The trimmed text in a column, which is empty past the row's end."""
        return self.cells[column].strip() if column < len(self.cells) else ""

    def written(self, column: int, file: str) -> str:
        """The untrimmed text of a cell that is to be used. An error value, such as #N/A, is no text."""
        if column in self.pending:
            raise FileError(
                "this formula has no stored value; open the workbook in a spreadsheet program and save it",
                Place(file, self.line, column + 1),
            )
        return "" if not self.cell(column) or _ERROR.fullmatch(self.cell(column)) else self.cells[column]


def read_sheets(data: bytes, file: str) -> dict[str, list[Row]]:
    """The filled rows of each visible sheet that has any."""
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > UNPACKED_BYTES:
                raise LimitError(f"the workbook unpacks to more than {UNPACKED_BYTES:,} bytes", Place(file))
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            return {sheet.title: rows for sheet in visible if (rows := _sheet_rows(sheet, file))}
    except InterlinguaError:
        raise
    # A damaged workbook raises errors of many kinds from the zip, XML and openpyxl layers.
    except Exception:
        raise FileError("this is not a readable .xlsx workbook; save it as .xlsx or .csv", Place(file)) from None


def _sheet_rows(sheet: Any, file: str) -> list[Row]:
    # The size that a sheet declares is often wrong.
    sheet.reset_dimensions()
    pending, merges = _structure(sheet)
    rows, count, characters = [], 0, 0
    # For each column, the text of the latest merged cell, and its last line.
    merged: dict[int, tuple[str, int]] = {}
    for line, own in enumerate(sheet.iter_rows(), 1):
        cells = ["" if cell.value is None else _text(cell) for cell in own[:MAX_COLUMNS]]
        for column in pending.get(line, ()):
            cells[column : column + 1] = ["="]
        merged |= {column: (cells[column], last) for column, last in merges.get(line, ()) if column < len(cells)}
        if is_filled := any(map(str.strip, cells)):
            merged = {column: found for column, found in merged.items() if found[1] >= line}
            cells += [""] * (max(merged, default=0) + 1 - len(cells))
            for column, (text, _) in merged.items():
                cells[column] = text
        count += max(len(own), len(cells))
        # Many cells can share one long string, so the archive's size does not bound the text.
        characters += sum(map(len, cells))
        is_wide = any(cell.value for cell in own[MAX_COLUMNS:])
        if line > MAX_ROWS or count > MAX_CELLS or characters > UNPACKED_BYTES or is_wide:
            raise LimitError(
                f"the sheet is past a limit: {MAX_ROWS:,} rows, {MAX_COLUMNS} columns, "
                f"{MAX_CELLS:,} cells or {UNPACKED_BYTES:,} characters",
                Place(file, line),
            )
        if is_filled:
            rows.append(Row(tuple(cells), line, tuple(pending.get(line, ()))))
    return rows


def _text(cell: Any) -> str:
    return shown(cell.value, None if isinstance(cell.value, str) else cell.number_format)


def _structure(sheet: Any) -> tuple[dict[int, list[int]], dict[int, list[tuple[int, int]]]]:
    """By line: the columns of formulas without a value; and each cell that is merged downwards, with its last line.

    openpyxl shows neither while it streams a sheet's values.
    """
    from defusedxml.ElementTree import iterparse
    from openpyxl.utils.cell import coordinate_to_tuple

    pending: dict[int, list[int]] = defaultdict(list)
    merges: dict[int, list[tuple[int, int]]] = defaultdict(list)
    with sheet._get_source() as source:
        xml = source.read()
    for _, element in iterparse(io.BytesIO(xml)) if re.search(rb"[<:](f|mergeCell)\b", xml) else ():
        name = element.tag.rpartition("}")[2]
        if name == "c" and element.get("r") and element.find("{*}f") is not None:
            # A formula whose value is the empty text has the type "str".
            if not element.findtext("{*}v") and (element.get("t") != "str" or element.find("{*}v") is None):
                line, column = coordinate_to_tuple(element.get("r"))
                pending[line] += [column - 1] if column <= MAX_COLUMNS else []
        elif name == "mergeCell" and ":" in element.get("ref", ""):
            (line, column), (last, _) = map(coordinate_to_tuple, element.get("ref").split(":"))
            merges[line].append((column - 1, last))
        elif name == "row":
            element.clear()
    return pending, merges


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
