"""Read sentences, translation pairs and labelled sentences, in whichever format they were saved."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, Literal, NamedTuple

from interlingua import limits
from interlingua.errors import FileError, LimitError, Place
from interlingua.files import columns, tables, workbooks
from interlingua.files.reading import STANDARD_INPUT, file_name, read_lines, read_text
from interlingua.files.records import Record, conll_records, is_conll, is_json, json_sentences
from interlingua.files.tables import Row, Table, write_table

__all__ = [
    "Labelled",
    "Pair",
    "Slot",
    "clean",
    "read_corpus",
    "read_labelled",
    "read_pairs",
    "read_sentences",
    "read_written_pairs",
    "write_table",
]

_LOOKAHEAD_LINES = 200
_TABLE_HEADER = re.compile(r'(?i)sep=.$|"?(id"?[,;\t]"?(text|sentence)|(text|sentence)"?[,;\t]"?(id|intent))\b')


class Pair(NamedTuple):
    """A sentence and its translation. Either is empty where its cell was."""

    source: str
    target: str
    line: int


class Slot(NamedTuple):
    """A labelled span of characters, without its end."""

    type: str
    start: int
    end: int


class Labelled(NamedTuple):
    """A sentence with its gold labels."""

    text: str
    intent: str | None
    slots: tuple[Slot, ...]
    line: int


class _Source(NamedTuple):
    format: Literal["plain", "table", "workbook", "json", "conll"]
    lines: Iterator[str]
    file: str
    languages: Sequence[str]

    def records(self) -> Iterator[Record]:
        return (json_sentences if self.format == "json" else conll_records)(self.lines, self.file)

    def table(self, wanted: int) -> Table:
        """The table, which is to have so many columns of sentences."""
        if self.format == "workbook":
            return tables.read_table(
                self.file, is_wanted=lambda sheet: columns.is_headed(sheet, wanted, self.languages)
            )
        lines, size = [], 0
        for line in self.lines:
            lines.append(line)
            if (size := size + len(line) + 1) > limits.FILE_BYTES:
                raise LimitError(f"a table may have {limits.FILE_BYTES:,} characters", Place(self.file))
        return tables.parse_table("\n".join(lines), self.file)


def read_sentences(path: str | Path | None, encoding: str | None = None, *, lang: str | None = None) -> Iterator[str]:
    """Each sentence of a batch as it was written. Plain text gives one for each line, blank or not."""
    source = _open(path, encoding, lang, stream=True)
    return (text for text, _ in _sentences(source, lang if source.format in ("table", "workbook") else None))


def read_corpus(
    path: str | Path, encoding: str | None = None, *, lang: str | None = None, limit: int = limits.FILE_BYTES
) -> list[str]:
    """The sentences of a corpus. `lang` picks the column or field where there are several languages."""
    source = _open(path, encoding, lang, limit=limit)
    if source.format == "plain":
        lines = list(source.lines)
        filled = [line.strip() for line in lines if line.strip() and not _is_comment(line)]
        is_table = sum("\t" in line for line in filled) * 2 > len(filled)
        source = source._replace(format="table" if is_table else "plain", lines=iter(lines))
    sentences = [
        sentence
        for text, _ in _sentences(source, lang)
        if (sentence := clean(text)) and not (source.format == "plain" and _is_comment(text))
    ]
    if not sentences:
        raise FileError("the file holds no sentences", Place(source.file))
    return sentences


def read_pairs(
    paths: Sequence[str | Path], encoding: str | None = None, *, languages: tuple[str, str] | None = None
) -> list[Pair]:
    """The pairs in one table or file of records, or in two parallel files, the source first."""
    written = read_written_pairs(paths, encoding, languages=languages)
    return [Pair(clean(source), clean(target), line) for source, target, line in written]


def read_written_pairs(
    paths: Sequence[str | Path], encoding: str | None = None, *, languages: tuple[str, str] | None = None
) -> list[Pair]:
    """The same pairs, with their spaces and accents as they were written."""
    if len(paths) not in (1, 2):
        raise FileError(f"pairs come in one file or in two parallel files, not in {len(paths)}")
    both = languages or (None, None)
    spoken = [both] if len(paths) == 1 else [both[:1], both[1:]]
    sources = [_open(path, encoding, *own, limit=limits.PAIR_BYTES) for path, own in zip(paths, spoken, strict=True)]
    pairs = _paired(sources[0], languages or ()) if len(paths) == 1 else _parallel(sources, languages)
    pairs = [pair for pair in pairs if pair.source.strip() or pair.target.strip()]
    if len(pairs) > limits.PAIRS:
        message = f"there are {len(pairs):,} pairs, and the limit is {limits.PAIRS:,}; keep those of the domain"
        raise LimitError(message, Place(sources[0].file))
    if not pairs:
        raise FileError("the file holds no pairs", Place(sources[0].file))
    return pairs


def read_labelled(path: str | Path, encoding: str | None = None, *, lang: str | None = None) -> list[Labelled]:
    """The sentences of JSON Lines or xSID's CoNLL, with their intents and slots."""
    source = _open(path, encoding, lang)
    if source.format not in ("json", "conll"):
        raise FileError('labels come as JSON Lines with "text" and "slots", or as CoNLL', Place(source.file))
    records = list(source.records())
    labelled = [_labelled(record, Place(source.file, record.line)) for record in records]
    if not any("slots" in record.fields or "intent" in record.fields for record in records):
        raise FileError('no sentence in the file has "slots" or an "intent"', Place(source.file))
    return labelled


def _open(
    path: str | Path | None,
    encoding: str | None,
    *spoken: str | None,
    stream: bool = False,
    limit: int = limits.FILE_BYTES,
) -> _Source:
    file, languages = file_name(path), [lang for lang in spoken if lang]
    if file != STANDARD_INPUT and _is_workbook(Path(file)):
        return _Source("workbook", iter(()), file, languages)
    if stream:
        lines = read_lines(path, encoding, languages)
    else:
        text = read_text(path or "-", encoding, limit=limit, languages=languages).removesuffix("\n")
        # What is copied from a chat or a web page often comes inside a Markdown fence.
        if fenced := re.fullmatch(r"```\w*(\n.*\n)```\s*", text, re.DOTALL):
            text = fenced[1]
        lines = iter(text.split("\n"))
    head: list[str] = []
    for line in lines:
        head.append(line)
        # Someone who types at a pipe waits for an answer to each line, so only CoNLL's comments are held.
        held = file != STANDARD_INPUT or not stream or re.match(r"# ?(\S+ ?=|newdoc|newpar|text|id:)", line)
        if not held or (line.strip() and not _is_comment(line)) or len(head) > _LOOKAHEAD_LINES:
            break
    first, suffix, lines = head[-1] if head else "", Path(file).suffix.lower(), chain(head, lines)
    if is_json(first) or suffix in (".jsonl", ".ndjson", ".json"):
        return _Source("json", lines, file, languages)
    if is_conll(first) or suffix in (".conll", ".conllu"):
        return _Source("conll", lines, file, languages)
    is_table = suffix in tables.SUFFIXES or (file != STANDARD_INPUT and _TABLE_HEADER.match(first))
    return _Source("table" if is_table else "plain", lines, file, languages)


def _is_workbook(path: Path) -> bool:
    try:
        # Looking into a pipe would take its first bytes away.
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(4) == workbooks.SIGNATURE
    except (OSError, ValueError):
        return False


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def clean(text: str) -> str:
    """A sentence with plain, single spaces and composed accents."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _sentences(source: _Source, lang: str | None) -> Iterator[tuple[str, int]]:
    if source.format == "plain":
        yield from ((line, number) for number, line in enumerate(source.lines, 1))
    elif source.format in ("json", "conll"):
        for record in source.records():
            yield _text(record, Place(source.file, record.line), lang), record.line
    else:
        found = columns.layout(_without_prose_commas(source.table(1)), 1, [lang] if lang else [])
        column = columns.sentence_column(found, source.file, lang) if found.rows else 0
        yield from ((row.written(column, source.file).strip().replace("\n", " "), row.line) for row in found.rows)


def _without_prose_commas(table: Table) -> Table:
    """One column of sentences may look like two, if each has a comma and a space."""
    if (
        table.delimiter != ","
        or any(cell[:1] != " " for row in table.rows for cell in row.cells[1:])
        or any(columns.label(cell) for row in table.rows[:1] for cell in row.cells if len(cell.strip()) > 2)
        or all(row.cell(0).isdecimal() for row in table.rows)
    ):
        return table
    return Table([Row((",".join(row.cells),), row.line) for row in table.rows], "", table.file)


def _text(record: Record, place: Place, lang: str | None = None) -> str:
    # "id" is also the code of Indonesian.
    for name in (f"text-{lang}", f"text_{lang}", lang if lang != "id" else None, "text"):
        if name is not None and isinstance(text := record.fields.get(name), str):
            return text
    raise FileError('this record has no "text" string', place)


def _paired(source: _Source, languages: Sequence[str]) -> list[Pair]:
    if source.format in ("json", "conll"):
        found = _as_columns(list(source.records()), languages)
    else:
        found = columns.layout(source.table(2), 2, languages)
    if not found.rows:
        return []
    left, right = columns.pair_columns(found, source.file, languages)
    return [Pair(row.written(left, source.file), row.written(right, source.file), row.line) for row in found.rows]


def _as_columns(records: list[Record], languages: Sequence[str]) -> columns.Layout:
    flat: list[dict[str, Any]] = []
    for fields, _ in records:
        nested = fields.get("translation")
        merged = nested if isinstance(nested, dict) else fields
        flat.append({name: text for name, text in merged.items() if isinstance(text, str)})
    keys = list(dict.fromkeys(chain.from_iterable(flat)))
    labels = dict(zip(keys, columns.header_labels(keys, languages), strict=True))
    if "text" in labels:
        # Beside "text", a language's field is the original, and "source" says where the record is from.
        labels["text"] = labels.pop("text")
        labels.pop("id", None)
        if columns.TARGET not in labels.values() and len(set(labels.values()) - {None, columns.EXTRA}) > 2:
            labels.pop("source", None)
    names = [name for name in labels if labels[name] not in (None, columns.EXTRA)]
    rows = [
        Row(tuple(fields.get(name, "") for name in names), record.line)
        for fields, record in zip(flat, records, strict=True)
    ]
    return columns.Layout([labels[name] for name in names], 0, rows)


def _parallel(sources: list[_Source], languages: tuple[str, str] | None) -> list[Pair]:
    left, right = (
        [(text if text.strip() else "", line) for text, line in _sentences(source, lang)]
        for source, lang in zip(sources, languages or (None, None), strict=True)
    )
    for side in (left, right):
        while side and not side[-1][0]:
            side.pop()
    filled = [[entry for entry in side if entry[0]] for side in (left, right)]
    if len(filled[0]) == len(filled[1]) and len(left) != len(right):
        left, right = filled
    if len(left) != len(right):
        unit = "lines" if sources[0].format == "plain" else "sentences"
        raise FileError(
            f"parallel files must be equally long, but {sources[0].file} has {len(left)} "
            f"and {sources[1].file} has {len(right)} {unit}"
        )
    return [
        Pair(source, target, line)
        for (source, line), (target, _) in zip(left, right, strict=True)
        if not (_is_comment(source) and _is_comment(target))
    ]


def _labelled(record: Record, place: Place) -> Labelled:
    given, intent = _text(record, place), record.fields.get("intent")
    spans = record.fields.get("slots") or []
    if not isinstance(intent, str | None):
        raise FileError('"intent" must be a string', place)
    if not isinstance(spans, list) or not all(map(_is_slot, spans)):
        raise FileError('"slots" must be a list of objects with a "type", a "start" and an "end"', place)
    slots = [Slot(span["type"], int(float(span["start"])), int(float(span["end"]))) for span in spans]
    for slot in slots:
        if not 0 <= slot.start < slot.end <= len(given):
            raise FileError(f"the slot from {slot.start} to {slot.end} does not lie in the text", place)
    text = unicodedata.normalize("NFC", given)
    # Spans count the text as given, unless they fit better before its accents were decomposed.
    if text != given and _cuts(given, slots) <= _cuts(text, slots):
        slots = [Slot(slot.type, *(len(unicodedata.normalize("NFC", given[:at])) for at in slot[1:])) for slot in slots]
    return Labelled(text, intent, tuple(slots), record.line)


def _is_slot(span: object) -> bool:
    return (
        isinstance(span, dict)
        and isinstance(span.get("type"), str)
        and all(re.fullmatch(r"-?[0-9]{1,9}(\.0)?", str(span.get(edge))) for edge in ("start", "end"))
    )


def _cuts(text: str, slots: list[Slot]) -> int:
    """How badly the spans fit a text: an edge inside a word is bad, and one inside a letter is worse."""
    cuts = 0
    for slot in slots:
        if slot.end > len(text):
            return 10 * len(slots)
        cuts += text[slot.start].isspace() + text[slot.end - 1].isspace()
        for at in slot[1:]:
            if 0 < at < len(text):
                cuts += 3 if unicodedata.combining(text[at]) else text[at - 1 : at + 1].isalnum()
    return cuts
