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
        if any(isinstance(text, str) and re.search("[\ud800-\udfff]", text) for text in fields.values()):
            raise FileError("a \\u escape gives half of a character", Place(file, number))
        yield Record(fields, number)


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
