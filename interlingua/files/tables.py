"""Read and write tables: delimited text and .xlsx."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from interlingua.errors import FileError, Place
from interlingua.files import workbooks
from interlingua.files.reading import decode, file_name, read_bytes
from interlingua.files.workbooks import Row as Row
from interlingua.storage.writing import encoded, write_bytes

SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm")

# A spreadsheet runs a cell that starts like this. One more apostrophe in front makes it text.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@＝＋－＠])")
_QUOTED = re.compile(r' *"((?:[^"]++|"")*+)" *')
_DECLARED = re.compile(r'"?sep=([,;\t|])"?\n', re.IGNORECASE)
_SAMPLE_CHARACTERS = 1 << 16


class Table(NamedTuple):
    """The rows that hold anything, and the delimiter, which is empty for a workbook or a single column."""

    rows: list[Row]
    delimiter: str
    file: str


def read_table(
    path: str | Path,
    encoding: str | None = None,
    languages: Sequence[str] = (),
    is_wanted: Callable[[Table], bool] = bool,
) -> Table:
    """The table in a file, whatever its name says about its format. `is_wanted` chooses among a workbook's sheets."""
    data, file = read_bytes(path), file_name(path)
    if not data.startswith(workbooks.SIGNATURE):
        return parse_table(decode(data, file, encoding, languages), file)
    sheets = {title: Table(rows, "", file) for title, rows in workbooks.read_sheets(data, file).items()}
    for fits in (is_wanted, _has_columns, lambda table: len(table.rows) > 3):
        sheets = {title: table for title, table in sheets.items() if fits(table)} or sheets
    if len(sheets) > 1:
        raise FileError(f"several sheets hold data ({', '.join(sheets)}); keep or show only one", Place(file))
    return next(iter(sheets.values()), Table([], "", file))


def _has_columns(table: Table) -> bool:
    return any(sum(map(bool, row.cells)) > 1 for row in table.rows)


def parse_table(text: str, file: str) -> Table:
    """The table in delimited text."""
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text, file)
    return Table(_rows(text, delimiter, file), delimiter, file)


def _delimiter(text: str, file: str) -> str:
    sample = text if len(text) <= _SAMPLE_CHARACTERS else text[:_SAMPLE_CHARACTERS].rpartition("\n")[0]
    scores = {}
    for delimiter in "\t;,":
        if delimiter not in sample:
            continue
        rows = _rows(sample, delimiter, None)
        split = [row.cells for row in rows if len(row.cells) > 1 and not row.cells[0].startswith("#")]
        body = [row for row in rows if not row.cells[0].startswith("#")]
        if not split:
            continue
        # Up to two lines above the table may be its title.
        titles = min(2, next(index for index, row in enumerate(body) if len(row.cells) > 1))
        if delimiter == "\t" and len(split) * 2 >= len(body) - titles:
            return delimiter
        share = Counter(map(len, split)).most_common(1)[0][1] / (len(body) - titles)
        # A comma in a sentence has a space after it, and one between cells seldom does.
        tight = sum(any(cell[:1] != " " for cell in cells[1:]) for cells in split) * 2 > len(split)
        headed = titles == 0 and all(len(cell.split()) <= 1 for cell in split[0])
        if share > 0.5 and (tight or (share > 0.9 and (headed or (titles == 0 and len(split) > 3)))):
            stray = sum('"' in (cell.strip()[:1], cell.strip()[-1:]) for cells in split for cell in cells)
            scores[delimiter] = (tight, share, len(split), -stray)
    if len(scores) > 1 and len(set(scores.values())) == 1:
        raise FileError(
            'both commas and semicolons could separate the columns; add a first line "sep=;" or "sep=,"',
            Place(file),
        )
    return max(scores, key=lambda delimiter: scores[delimiter], default="")


def _rows(text: str, delimiter: str, file: str | None) -> list[Row]:
    """Split the text. The csv module would let one stray quote swallow the rows after it."""
    plain = re.compile(f"[^\n{re.escape(delimiter)}]*")
    rows: list[Row] = []
    cells: list[str] = []
    at, line, first_line = 0, 1, 1
    while at <= len(text):
        quoted = _QUOTED.match(text, at)
        if quoted and _is_cell(quoted, delimiter, bool(cells)):
            cell, at = quoted[1].replace('""', '"'), quoted.end()
            line += cell.count("\n")
        else:
            match = plain.match(text, at)
            assert match is not None
            cell, at = match[0], match.end()
            if file and delimiter in (",", ";") and cell.startswith('"') and cell.count('"') == 1:
                raise FileError("a quoted cell does not end properly", Place(file, line, 0, cell))
        cells.append(cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell)
        if text[at : at + 1] in ("\n", ""):
            if any(map(str.strip, cells)):
                rows.append(Row(tuple(cells), first_line))
            cells, line = [], line + 1
            first_line = line
        at += 1
    return rows


def _is_cell(quoted: re.Match[str], delimiter: str, has_neighbour: bool) -> bool:
    """Whether two quotes enclose a cell, rather than belong to the sentences of an unquoted table."""
    text, end = quoted.string, quoted.end()
    after = text[end : end + 1]
    if after not in ("", "\n", delimiter):
        return False
    if delimiter != "\t" or "\t" not in quoted[1]:
        return True
    if "\n" not in quoted[1]:
        return has_neighbour or after == "\t"
    return text.startswith('\t"', end) or text.endswith('"\t', 0, quoted.start())


def write_table(path: str | Path, rows: Iterable[Sequence[object]]) -> None:
    """Write .xlsx, .csv or else tab-separated text, whole or not at all. No cell becomes a formula."""
    write_bytes(path, table_bytes(path, rows))


def table_bytes(path: str | Path, rows: Iterable[Sequence[object]]) -> bytes:
    """The table in the format that the ending of `path` names."""
    table = [["" if cell is None else str(cell) for cell in row] for row in rows]
    suffix = Path(path).suffix.lower()
    if suffix in (".xls", ".xlsm", ".ods", ".numbers"):
        raise FileError(f"cannot write {suffix} files; use .xlsx, .csv or .tsv", Place(str(path)))
    return workbooks.to_bytes(table, str(path)) if suffix == ".xlsx" else encoded(table_text(table, suffix), path)


def table_text(table: Sequence[Sequence[str]], suffix: str = ".tsv") -> str:
    """The table as the text of a .csv file, or else separated by tabs."""
    # Spreadsheets in many countries split at semicolons, which could start a formula in mid-cell.
    risky = re.compile(r";\s*[=+\-@]|\t" if suffix != ".csv" else r"[;\t]")
    quote_all = any(risky.search(cell) for row in table for cell in row)
    text = io.StringIO()
    csv.writer(
        text,
        delimiter="," if suffix == ".csv" else "\t",
        lineterminator="\r\n" if suffix == ".csv" else "\n",
        quoting=csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL,
    ).writerows([_as_text(cell) for cell in row] for row in table)
    # Without the byte-order mark, Excel reads a .csv file in a legacy code page.
    return ("\ufeff" if suffix == ".csv" else "") + text.getvalue()


def _as_text(cell: str) -> str:
    cell = cell.replace("\r\n", "\n").replace("\r", "\n")
    return "'" + cell if _FORMULA.match(cell) else cell
