"""Sentences with their fields and labels, from JSON Lines, CoNLL-U and xSID's CoNLL."""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from interlingua.errors import FileError, Place

_FIELD = re.compile(r"#\s*([\w.\[\]-]+)\s*[=:]\s?(.*)")
_TOKEN_NUMBER = re.compile(r"\d{1,9}(?:[-.]\d{1,9})?")
_TAG = re.compile(r"O|[BI]-.+")
_CONLLU_COLUMNS = 10


class Record(NamedTuple):
    """The fields of one sentence, and the line where it starts."""

    fields: dict[str, Any]
    line: int


def is_json(line: str) -> bool:
    """Whether a line opens a JSON object, or an array of them."""
    return re.match(r'\s*(\[\s*)?\{\s*"[^"]*"\s*:', line) is not None


def has_json(lines: list[str]) -> bool:
    """Whether a whole file is JSON Lines or a JSON array, which may be spread over its lines."""
    return any(map(is_json, lines)) or is_json("\n".join(lines))


def is_conll(line: str) -> bool:
    """Whether a line is the first token of a sentence in CoNLL-U or xSID's CoNLL."""
    cells = line.strip().split("\t")
    return cells[0].partition("-")[0] == "1" and (
        len(cells) == _CONLLU_COLUMNS or (len(cells) == 4 and _TAG.fullmatch(cells[3]) is not None)
    )


def json_records(lines: Iterable[str], file: str) -> Iterator[Record]:
    """One record for each line that is not blank or a comment."""
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            fields = json.loads(line)
        except (ValueError, RecursionError) as error:
            cause, column = getattr(error, "msg", "too deep or too long"), getattr(error, "colno", 0)
            raise FileError(
                f"not JSON Lines, which has one whole object on each line: {cause}",
                Place(file, number, column, line),
            ) from None
        if not isinstance(fields, dict):
            raise FileError("each line of JSON Lines must be one object", Place(file, number, 0, line))
        yield _record(fields, Place(file, number))


def json_sentences(lines: Iterable[str], file: str) -> Iterator[Record]:
    """The records of JSON Lines, or of one JSON array, which is read whole."""
    lines, head = iter(lines), []
    for line in lines:
        head.append(line)
        if line.strip():
            break
    if not "".join(head).lstrip().startswith("["):
        yield from json_records(chain(head, lines), file)
        return
    text = "\n".join(chain(head, lines))
    at, number, counted = text.index("[") + 1, 1, 0
    for fields in parse_json(text, file):
        if not isinstance(fields, dict):
            raise FileError("each item of the JSON array must be an object", Place(file))
        start = text.index("{", at)
        at = json.JSONDecoder().raw_decode(text, start)[1]
        number, counted = number + text.count("\n", counted, start), start
        yield _record(fields, Place(file, number))


def parse_json(text: str, file: str) -> Any:
    """The one JSON value that a file holds."""
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        line = text.split("\n")[error.lineno - 1]
        raise FileError(f"bad JSON: {error.msg}", Place(file, error.lineno, error.colno, line)) from None
    except (RecursionError, ValueError):
        raise FileError("bad JSON: it nests too deeply, or has too long a number", Place(file)) from None


def _record(fields: dict[str, Any], place: Place) -> Record:
    if any(isinstance(text, str) and re.search("[\ud800-\udfff]", text) for text in fields.values()):
        raise FileError("a \\u escape gives half of a character", place)
    return Record(fields, place.line)


def require_version(fields: dict[str, Any], known: int, title: str, place: Place) -> None:
    """Refuse a record that gives another version of its format."""
    if (version := fields.get("version", known)) not in (known, str(known)):
        raise FileError(f"this release reads version {known} of {title}, not {version}", place)


def conll_records(lines: Iterable[str], file: str) -> Iterator[Record]:
    """One record for each sentence, with its comments as fields, its text and its slots."""
    fields: dict[str, Any] = {}
    tokens: list[list[str]] = []
    first = 0
    for number, line in enumerate(chain(lines, [""]), 1):
        line = line.strip()
        if tokens and (not line or line.startswith("#")):
            yield Record(_sentence(fields, tokens), first)
            fields, tokens, first = {}, [], 0
        if not line:
            continue
        first = first or number
        cells = line.split("\t")
        if line.startswith("#"):
            if field := _FIELD.fullmatch(line):
                fields[field[1]] = field[2].strip()
        elif len(cells) not in (4, _CONLLU_COLUMNS) or not _TOKEN_NUMBER.fullmatch(cells[0]):
            raise FileError(
                "a CoNLL token has a number and 4 or 10 columns, separated by tabs",
                Place(file, number, 0, line),
            )
        elif tokens and cells[0] == "1" and not tokens[-1][0].startswith(("1-", "0.")):
            raise FileError("a blank line must come before a new sentence", Place(file, number, 0, line))
        else:
            tokens.append(cells)


def _sentence(fields: dict[str, Any], tokens: list[list[str]]) -> dict[str, Any]:
    surface: list[list[str]] = []
    covered = 0
    for cells in tokens:
        start, _, end = cells[0].partition("-")
        # A multiword token stands for the words that it covers, and an empty node for nothing.
        if "." not in cells[0] and int(start) > covered:
            surface.append(cells)
            covered = int(end or 0)
    joined = "".join(cells[1] + ("" if "SpaceAfter=No" in cells[-1] else " ") for cells in surface).strip()
    fields["text"] = fields.get("text") or joined
    if len(tokens[0]) == 4:
        fields.setdefault("intent", tokens[0][2])
        fields["text"] = unicodedata.normalize("NFC", fields["text"])
        slots = _slots(fields["text"], surface)
        if slots is None:
            fields["text"] = unicodedata.normalize("NFC", joined)
            slots = _slots(fields["text"], surface)
        fields["slots"] = slots or []
    return fields


def _slots(text: str, tokens: list[list[str]]) -> list[dict[str, Any]] | None:
    """The spans of the tagged tokens, or None if the text does not hold the tokens in order."""
    slots: list[dict[str, Any]] = []
    end, previous = 0, ""
    for cells in tokens:
        form = unicodedata.normalize("NFC", cells[1])
        if (start := text.find(form, end)) < 0:
            return None
        end, kind = start + len(form), cells[-1][2:]
        if kind and cells[-1][0] == "I" and kind == previous:
            slots[-1]["end"] = end
        elif kind:
            slots.append({"type": kind, "start": start, "end": end})
        previous = kind
    return slots
