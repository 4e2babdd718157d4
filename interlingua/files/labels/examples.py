"""A labelled example, and the checks that hold for every format."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, NamedTuple

from interlingua import limits
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.text.tokens import QUESTION_MARK, tokenize

Plain = str | int | float | bool
_UNWRITABLE = re.compile("[\x00-\x08\ud800-\udfff]")


class Span(NamedTuple):
    """A slot's characters, without the end. Its value is its words, unless one is given."""

    type: str
    start: int
    end: int
    value: Plain | None = None


class Example(NamedTuple):
    text: str
    intent: str
    slots: tuple[Span, ...] = ()
    # Values whose words are not marked, if they have any.
    values: Mapping[str, tuple[Plain, ...]] = {}
    # The caller's lists, as `Domain.parse` takes them.
    lists: Mapping[str, Any] | None = None
    place: Place = Place("")


@dataclass
class Labels:
    """All that some files hold."""

    examples: list[Example] = field(default_factory=list)
    # By a slot's name, or "" for any slot: the wordings of each value.
    wordings: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    # The examples that could not be taken, and what else the author should know.
    mistakes: list[InterlinguaError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """A mistake inside this block is noted with the place, and costs only its own example."""
        try:
            yield
        except InterlinguaError as error:
            self.mistakes.append(FileError(error.message, place))

    def add(self, example: Example) -> None:
        self.examples.append(checked(example))

    def add_wordings(self, slot: str, value: str, wordings: Iterable[str]) -> None:
        known = self.wordings.setdefault(slot, {}).setdefault(value, [])
        known += [each for each in dict.fromkeys((value, *wordings)) if each not in known and has_words(each)]


def has_words(text: str) -> bool:
    return not _UNWRITABLE.search(text) and any(token.text != QUESTION_MARK for token in tokenize(text))


def name_of(given: Any, title: str) -> str:
    """The name of an intent or a slot."""
    if isinstance(given, bool) or not isinstance(given, str | int) or not str(given).strip():
        raise FileError(f"this example has no {title}")
    if len(str(given).splitlines()) > 1 or _UNWRITABLE.search(str(given)):
        raise FileError(f"the {title} has a line break or a control character")
    return str(given)


def plain(given: Any, slot: str) -> Plain:
    is_number = isinstance(given, int | float) and abs(given) < 1e15 and math.isfinite(given)
    if not (is_number or (isinstance(given, str) and given.strip() and not _UNWRITABLE.search(given))):
        raise FileError(f'the value of "{slot}" must be text, a number, true or false, not {given!r:.60}')
    value: Plain = given
    return value


def checked(example: Example) -> Example:
    text = example.text
    if not isinstance(text, str) or not has_words(text):
        raise FileError("this example has no sentence, or one with control characters")
    intent = name_of(example.intent, "intent")
    for kind, start, end, _ in example.slots:
        if type(start) is not int or type(end) is not int:
            raise FileError(f'the span of "{kind}" needs whole numbers for "start" and "end"')
        if not 0 <= start < end <= len(text):
            raise FileError(
                f'the span {start}-{end} of "{kind}" is empty or outside its text of {len(text)} characters'
            )
    spans = sorted(
        (
            Span(name_of(kind, "slot name"), start, end, None if value is None else plain(value, kind))
            for kind, start, end, value in example.slots
        ),
        key=lambda span: span.start,
    )
    for one, other in pairwise(spans):
        if other.start < one.end:
            shown = (f'"{span.type}" ({span.start}-{span.end})' for span in (one, other))
            raise FileError(f"the spans of {' and '.join(shown)} overlap")
    if len(example.values) > limits.SENTENCE_TOKENS:
        raise FileError(f"an example may have {limits.SENTENCE_TOKENS} values")
    return example._replace(intent=intent, slots=tuple(spans))
