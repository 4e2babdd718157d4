"""CoNLL: a word a line with its BIO tag, and the intent in a comment or in a column."""

import re
from collections.abc import Iterator

from interlingua.errors import FileError, Place
from interlingua.files.labels.examples import Example, Labels, Span
from interlingua.text.tokens import is_unspaced

_TAG = re.compile(r"O|[BIESLU]-.+")
_FIELD = re.compile(r"#\s*([\w.-]+)\s*[=:]\s?(.*)")


def is_tagged(text: str) -> bool:
    rows = [line.split() for line in text.split("\n", 60)[:60] if line.strip() and not line.startswith("#")]
    return bool(rows) and 2 * sum(len(row) > 1 and bool(_TAG.fullmatch(row[-1])) for row in rows) > len(rows)


def read_tagged(text: str, file: str, labels: Labels) -> None:
    for first, lines in _sentences(text):
        fields = {match[1].lower(): match[2].strip() for line in lines if (match := _field(line))}
        rows = [_cells(line) for line in lines if not _is_comment(line)]
        if rows:
            with labels.at(place := Place(file, first)):
                labels.add(_example(fields, rows, place))


def _sentences(text: str) -> Iterator[tuple[int, list[str]]]:
    lines: list[str] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        if line.strip() and not line.startswith("-DOCSTART-"):
            lines.append(line.strip())
        elif lines:
            yield number - len(lines), lines
            lines = []


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")] if "\t" in line else line.split()


def _field(line: str) -> re.Match[str] | None:
    return _FIELD.fullmatch(line)


def _is_comment(line: str) -> bool:
    cells = line.split()
    return line.startswith("#") and (_field(line) is not None or not _TAG.fullmatch(cells[-1]))


def _example(fields: dict[str, str], rows: list[list[str]], place: Place) -> Example:
    intent = fields.get("intent", "")
    # Some corpora give the intent a line of its own, after the words or before them.
    for end in (-1, 0):
        if len(rows) > 1 and len(rows[end]) == 1:
            intent = rows.pop(end)[0]
    if bad := next((row for row in rows if len(row) < 2 or not _TAG.fullmatch(row[-1])), None):
        raise FileError(f'expected a word and then a tag such as O, B-city or I-city, not "{" ".join(bad)}"')
    if all(len(row) > 2 and row[0].isdecimal() for row in rows):
        rows = [row[1:] for row in rows]
    if all(len(row) == 3 and row[1] == rows[0][1] for row in rows):
        intent = intent or rows[0][1]
    plain = ""
    for word, *_ in rows:
        plain += word if not plain or (is_unspaced(plain[-1]) and is_unspaced(word[:1])) else " " + word
    for text in (fields.get("text", ""), plain):
        if (spans := _spans(text, rows)) is not None:
            break
    return Example(text, intent, tuple(spans or ()), place=place)


def _spans(text: str, rows: list[list[str]]) -> list[Span] | None:
    """None if the text does not hold the words in order."""
    spans: list[Span] = []
    end, previous = 0, ""
    for word, *_, tag in rows:
        if (start := text.find(word, end)) < 0:
            return None
        end, kind = start + len(word), tag[2:]
        if kind and tag[0] in "IEL" and kind == previous:
            spans[-1] = spans[-1]._replace(end=end)
        elif kind:
            spans.append(Span(kind, start, end))
        previous = kind
    return spans
