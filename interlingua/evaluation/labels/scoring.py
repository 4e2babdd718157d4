"""Compare one parse with its labels."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from interlingua.files.labels.examples import Example, Span
from interlingua.frames.view import Slot
from interlingua.parsing.result import Parse


class Tally(NamedTuple):
    """How many of the labelled slots were found, and how many of the parsed ones are right."""

    found: int = 0
    labelled: int = 0
    right: int = 0
    parsed: int = 0

    @classmethod
    def total(cls, tallies: Iterable["Tally"]) -> "Tally":
        return cls(*map(sum, zip(*tallies, strict=True)))

    @property
    def recall(self) -> float:
        return 100 * self.found / self.labelled if self.labelled else 0.0

    @property
    def precision(self) -> float:
        return 100 * self.right / self.parsed if self.parsed else 0.0

    @property
    def f1(self) -> float:
        both = self.precision + self.recall
        return 2 * self.precision * self.recall / both if both else 0.0

    @property
    def errors(self) -> int:
        return self.labelled - self.found + self.parsed - self.right


def has_spans(example: Example) -> bool:
    """Whether its slots are given by their places, and not by their values alone."""
    return bool(example.slots) or not example.values


def exact(example: Example, parse: Parse, slot: str | None = None) -> Tally:
    """A slot counts if its name and its span are right, or without spans, its name and its value."""
    if has_spans(example):
        theirs, ours = ({each[:3] for each in own if slot in (None, each[0])} for own in (example.slots, parse.slots))
        return Tally(len(theirs & ours), len(theirs), len(theirs & ours), len(ours))
    labelled, parsed = ([name for name in own if slot in (None, name)] for own in (example.values, parse.values))
    same = sum(name in parsed and _is_among(parse.values[name], example.values[name]) for name in labelled)
    return Tally(same, len(labelled), same, len(parsed))


def _is_among(parsed: Any, allowed: Sequence[Any]) -> bool:
    """Where the labels give several values, any of them will do."""
    wanted = [str(each).casefold() if isinstance(each, str) else each for each in allowed]
    given = parsed if isinstance(parsed, list) else [parsed]
    return all(each in wanted or str(each).casefold() in wanted for each in given)


def overlap(example: Example, parse: Parse, slot: str | None = None) -> Tally:
    """A labelled slot is found if half of its letters are, and a parsed one is right if a third of its letters are."""
    if not has_spans(example):
        return exact(example, parse, slot)
    chosen = ([each for each in own if slot in (None, each.type)] for own in (example.slots, parse.slots))
    theirs, ours = (_letters(example.text, own) for own in chosen)
    found = [2 * len(own & set().union(*ours)) >= len(own) for own in theirs]
    right = [3 * len(own & set().union(*theirs)) >= len(own) for own in ours]
    return Tally(sum(found), len(found), sum(right), len(right))


def _letters(text: str, slots: Iterable[Span | Slot]) -> list[set[tuple[str, int]]]:
    each = ({(slot.type, at) for at in range(slot.start, slot.end) if text[at].isalnum()} for slot in slots)
    return [letters for letters in each if letters]


def is_read_right(example: Example, parse: Parse) -> bool:
    return parse.intent == example.intent and not exact(example, parse).errors
