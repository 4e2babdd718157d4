"""Find a table's header, and the columns that hold its sentences."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from interlingua.errors import FileError, Place
from interlingua.files.tables import Row, Table
from interlingua.text import cldr, tags

SOURCE, TARGET, TEXT, EXTRA = "<source>", "<target>", "<text>", "<extra>"

# The column names that the format defines. Any other is a language's name or code, or is not read.
_ROLES = {
    **dict.fromkeys(["source", "src", "original"], SOURCE),
    **dict.fromkeys(["target", "tgt", "trg", "translation", "translations", "translated"], TARGET),
    **dict.fromkeys(["text", "sentence", "sentences", "utterance", "utterances", "phrase", "query"], TEXT),
    **dict.fromkeys(["id", "key", "nr", "note", "notes", "comment", "comments", "intent", "label"], EXTRA),
    **dict.fromkeys(["lang", "language", "locale"], EXTRA),
}
_IDENTIFIER = re.compile(r"[\W\d_]*|[A-Za-z_#-]*\d[!-~]*")
_HEADER_ROWS = 8


class Layout(NamedTuple):
    """What each column holds (a role, a language or None), the header's line or 0, and the rows below."""

    labels: list[str | None]
    header: int
    rows: list[Row]


def label(name: str, languages: Sequence[str] = ()) -> str | None:
    """The language or the role that a column's name stands for."""
    name = unicodedata.normalize("NFC", name).strip().strip("#:*").strip().casefold()
    if not name or len(name) > 40:
        return None
    parts = re.findall(r"[^\W_]+", name)
    for lang in languages:
        if name.replace("_", "-") == lang.casefold().replace("_", "-"):
            return lang
    if name in _ROLES:
        return _ROLES[name]
    roles = [_ROLES[part] for part in parts if part in _ROLES]
    rest = " ".join(part for part in parts if part not in _ROLES)
    if EXTRA in roles and (not rest or "id" not in parts):
        return EXTRA
    if roles and not rest:
        return min(roles)
    return _language(name, languages) or (_language(rest, languages) if roles else None)


def header_labels(names: Sequence[str], languages: Sequence[str]) -> list[str | None]:
    """The label of each column. Of several varieties of a language, only the closest stands for it."""
    found = [label(name, languages) for name in names]
    for lang in languages:
        rivals = {column: _variety(names[column]) or lang for column, other in enumerate(found) if other == lang}
        if len(set(rivals.values())) > 1:
            ranks = {variety: tags.closeness(lang, variety) or () for variety in rivals.values()}
            best = [variety for variety, rank in ranks.items() if rank == max(ranks.values())]
            for column, variety in rivals.items():
                found[column] = lang if best == [variety] else variety
    return found


def _variety(name: str) -> str | None:
    """The tag in a column's name, which may also name a role: "pt-BR", "target (pt_BR)"."""
    parts = re.findall(r"[^\W_]+", name.casefold())
    return cldr.language_tag(name) or cldr.language_tag(" ".join(part for part in parts if part not in _ROLES))


def _language(name: str, languages: Sequence[str]) -> str | None:
    if tag := cldr.language_tag(name):
        ranked = [(rank, -at) for at, lang in enumerate(languages) if (rank := tags.closeness(lang, tag))]
        return languages[-max(ranked)[1]] if ranked else tags.parse(tag).language
    for lang in languages:
        base = tags.parse(lang).language
        if name == base or any(cldr.language_name(base, other).casefold() == name for other in languages):
            return lang
    return None


def is_headed(table: Table, wanted: int, languages: Sequence[str]) -> bool:
    """Whether a sheet's header names as many of the languages or sides as are wanted."""
    labels = layout(table, wanted, languages).labels
    return len({name for name in labels if name in (SOURCE, TARGET, TEXT, *languages)}) >= wanted


def layout(table: Table, wanted: int, languages: Sequence[str] = ()) -> Layout:
    """Split a table with `wanted` columns of sentences into its header and its body."""
    rows = table.rows
    width = max((len(row.cells) for row in rows), default=0)
    for index, row in enumerate(rows[:_HEADER_ROWS]):
        if labels := _header(row, rows[:index], rows[index + 1 :], wanted, languages):
            body = [below for below in rows[index + 1 :] if below.cells != row.cells]
            return _checked(table, Layout(labels, row.line, body), len(row.cells))
    rows = [row for row in rows if not (row.cell(0).startswith("#") and _filled(row) == 1)]
    first = next((index for index, row in enumerate(rows[:_HEADER_ROWS]) if _filled(row) > 1), 0)
    # A title stands alone in its line, or has an empty row below it.
    if first and (all(len(row.cells) == 1 for row in rows[:first]) or rows[first].line > rows[first - 1].line + 1):
        rows = rows[first:]
    usual = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    return _checked(table, Layout([None] * width, 0, rows), usual)


def _filled(row: Row) -> int:
    return sum(bool(cell.strip()) for cell in row.cells)


def _header(
    row: Row, above: list[Row], below: list[Row], wanted: int, languages: Sequence[str]
) -> list[str | None] | None:
    labels = header_labels(row.cells, languages)
    for column, name in enumerate(row.cells):
        cells = [cell for other in below[:50] if (cell := other.cell(column))]
        numbered = bool(cells) and all(map(_IDENTIFIER.fullmatch, cells))
        # The codes of Indonesian and Norwegian also head columns of row numbers.
        if name.strip().casefold() in ("id", "no"):
            if numbered:
                labels[column] = EXTRA
            elif any(" " in cell for cell in cells):
                labels[column] = _language(name.strip().casefold(), languages)
        elif numbered and labels[column] is None and not _IDENTIFIER.fullmatch(name.strip()):
            labels[column] = EXTRA
    named = {found for found in labels if found not in (None, EXTRA)}
    # Short words of a word list can look like language codes, so codes count only in the first full row.
    sure = any(found in (SOURCE, TARGET, TEXT, *languages) for found in named)
    if not sure and any(_filled(other) >= _filled(row) for other in above):
        return None
    if wanted == 1 and _filled(row) == 1:
        alone = all(_filled(other) == 1 for other in below[:50])
        titled = not above or (len(above) <= 2 and row.line > above[-1].line + 1) or len(above) == 1
        return labels if alone and titled and named and (sure or len("".join(row.cells)) > 2) else None
    return labels if len(named) >= wanted or (EXTRA in labels and not above and _is_terse(row, labels)) else None


def _is_terse(row: Row, labels: list[str | None]) -> bool:
    """Whether a row with unknown names is still a header: one word a cell, and one name that is not data."""
    words = [cell.strip().casefold() for cell in row.cells]
    return all(len(word.split()) <= 1 for word in words) and (len(labels) > 2 or "id" in words)


def _checked(table: Table, found: Layout, width: int) -> Layout:
    for row in found.rows if table.delimiter in (",", ";") else ():
        if any(map(str.strip, row.cells[width:])):
            raise FileError(
                f"this row has {len(row.cells)} cells and the table has {width} columns; "
                f'put quotes around a cell that holds "{table.delimiter}"',
                Place(table.file, row.line, 0, table.delimiter.join(row.cells)),
            )
    return found


def _text_columns(found: Layout, wanted: int) -> list[int]:
    """The columns that are left when those of numbers, sparse notes and repeated tags are set aside."""
    cells = {
        column: [cell for row in found.rows if (cell := row.cell(column))]
        for column, name in enumerate(found.labels)
        if name != EXTRA
    }
    columns = list(cells)
    for keeps in (
        bool,
        lambda texts: not all(map(_IDENTIFIER.fullmatch, texts)),
        lambda texts: len(texts) * 2 > len(found.rows),
        lambda texts: len(set(texts)) * 2 > len(texts),
    ):
        kept = [column for column in columns if keeps(cells[column])]
        if len(kept) >= wanted:
            columns = kept
    return columns


def sentence_column(found: Layout, file: str, lang: str | None) -> int:
    """The column of a corpus."""
    for name in (lang, TEXT, SOURCE):
        if name is not None and name in found.labels:
            return found.labels.index(name)
    columns = _text_columns(found, 1)
    if len(columns) != 1:
        raise FileError(
            f'{len(columns)} columns could hold the sentences; head the right one "text"',
            Place(file, found.header),
        )
    return columns[0]


def pair_columns(found: Layout, file: str, languages: Sequence[str]) -> tuple[int, int]:
    """The source and the target column of a table of translations."""
    labels = found.labels
    sides: list[int | None] = [None, None]
    for names in (languages, (SOURCE, TARGET)):
        for side, name in enumerate(names):
            matching = [column for column, other in enumerate(labels) if other == name and column not in sides]
            if sides[side] is None and matching:
                sides[side] = matching[0]
    missing = sides.count(None)
    others = [column for column, name in enumerate(labels) if name not in (None, EXTRA) and column not in sides]
    free = [column for column in others if not languages or labels[column] == TEXT]
    # A language that CLDR lacks has a code of the user's own, which no header can be checked against.
    if len(free) < missing and any(cldr.language_name(lang) == lang for lang in languages):
        free = others
    if len(free) < missing and len(others) > len(free):
        named = ", ".join(str(name).strip("<>") for name in labels if name not in (None, EXTRA))
        raise FileError(f"the columns are {named}, not {' and '.join(languages)}", Place(file, found.header))
    if len(free) < missing:
        free = [column for column in _text_columns(found, 2) if column not in sides]
    if missing and len(free) < missing:
        raise FileError(
            "pairs need two columns, separated by tabs, commas or semicolons, or else two files", Place(file)
        )
    if missing and len(free) > missing:
        raise FileError(
            f'{len(free) + 2 - missing} columns could hold the pairs; head two "source" and "target"',
            Place(file, found.header),
        )
    source, target = (free.pop(0) if column is None else column for column in sides)
    return source, target
