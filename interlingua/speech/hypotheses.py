"""Read the N-best lists that recognisers write."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, dropwhile
from math import isfinite, log
from pathlib import Path
from typing import Any

from interlingua.errors import FileError, Place
from interlingua.files.reading import file_name, read_lines
from interlingua.files.records import json_records, require_version
from interlingua.speech.nbest import Hypothesis

VERSION = 1

_SCORE = r"[-+−]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
# A tab settles which end has the score, where a sentence itself starts or ends with a number.
_LAYOUTS = [
    re.compile(pattern.format(score=f"(?P<score>{_SCORE})"))
    for pattern in (r"{score} *\t(?P<text>[^\t]*)", r"(?P<text>[^\t]*)\t *{score}", r"{score}(?P<text>| [^\t]*)")
]
_DECIMAL_COMMA = re.compile(r"\s*[-+−]?[0-9]+,[0-9]+(\s|$)")
# Markers of silence and noise, and the number of a pronunciation, as in "<s> to(2) [noise] boston </s>".
_MARKUP = re.compile(r"</?\w+>|\[\w+\]|\+\+\w+\+\+|(?<=\w)\(\d\)")
_LEAST_CONFIDENCE = 1e-9


def read_nbest(path: str | Path, encoding: str | None = None) -> Iterator[list[Hypothesis]]:
    """The hypotheses of each utterance, as soon as they have arrived."""
    file = file_name(path)
    lines = dropwhile(lambda pair: not pair[1].strip() or _is_comment(pair[1]), enumerate(read_lines(path, encoding)))
    passed, first = next(lines, (0, ""))
    if not first:
        raise FileError("the file holds no hypotheses", Place(file))
    every = chain([""] * passed, [first], (line for _, line in lines))
    if first.lstrip().startswith("{"):
        return (_from_record(fields, Place(file, line)) for fields, line in json_records(every, file))
    return _from_blocks(every, file)


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


def _hypothesis(text: str, score: float, place: Place) -> Hypothesis:
    if not isfinite(score):
        raise FileError("a score must be a finite number", place)
    return Hypothesis(" ".join(_MARKUP.sub("", text).split()), score)


def _from_blocks(lines: Iterable[str], file: str) -> Iterator[list[Hypothesis]]:
    block: list[Hypothesis] = []
    for number, line in enumerate(chain(lines, [""]), 1):
        if not line.strip():
            if block:
                yield block
            block = []
        elif not _is_comment(line):
            place = Place(file, number, 1, line)
            if _DECIMAL_COMMA.match(line):
                raise FileError("write the score with a decimal point, not a comma", place)
            plain = line.replace("\u00a0", " ").strip()
            match = next(filter(None, (layout.fullmatch(plain) for layout in _LAYOUTS)), None)
            if match is None:
                raise FileError("expected a score and a sentence, as in: -12.5 flights to Boston", place)
            block.append(_hypothesis(match["text"], float(match["score"].replace("−", "-")), place))


def _from_record(fields: dict[str, Any], place: Place) -> list[Hypothesis]:
    require_version(fields, VERSION, "N-best lists", place)
    entries = fields.get("hypotheses", fields.get("alternatives"))
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise FileError('an utterance needs "hypotheses": a list of objects with a "text" and a "score"', place)
    texts = [entry.get("text", entry.get("transcript")) for entry in entries]
    if not all(isinstance(text, str) and not re.search("[\ud800-\udfff]", text) for text in texts):
        raise FileError('each hypothesis needs a "text" string', place)
    name = "score" if any("score" in entry for entry in entries) else "confidence"
    given = [str(entry.get(name)) for entry in entries]
    if not all(re.fullmatch(_SCORE, score) for score in given):
        raise FileError('each hypothesis needs a number as its "score", or each as its "confidence"', place)
    scores = [float(score.replace("−", "-")) for score in given]
    if name == "confidence" and all(0 <= score <= 1 for score in scores):
        scores = [log(max(score, _LEAST_CONFIDENCE)) for score in scores]
    return [_hypothesis(text, score, place) for text, score in zip(texts, scores, strict=True)]
