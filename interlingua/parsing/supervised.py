"""Train a grammar's weights on sentences whose slots and intent are labelled."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from interlingua.errors import LimitError
from interlingua.grammar.rules import Rule
from interlingua.parsing.parser import Parser, Reading
from interlingua.parsing.result import Parse


class Labelled(NamedTuple):
    """A sentence, its slots as (type, start, end), and its intent where the corpus gives one."""

    text: str
    slots: frozenset[tuple[str, int, int]]
    intent: str | None = None

    def mistakes(self, parse: Parse) -> int:
        """How many slots the parse lacks or adds, and one more for a wrong intent."""
        found = {(slot.type, slot.start, slot.end) for slot in parse.slots}
        return len(found ^ self.slots) + (self.intent not in (None, parse.intent))


def approved_reading(parser: Parser, example: Labelled, trees: int = 50, tolerance: int = 2) -> Reading | None:
    """The most probable of the readings closest to the labels, unless it makes over `tolerance` mistakes.

    The default forgives one slot of the wrong type, since labels are noisy.
    """
    approved, fewest = None, tolerance + 1
    try:
        for reading in parser.readings(example.text, trees):
            parse = parser.result(example.text, reading.tree, reading.frame, reading.derivation.cost)
            if (mistakes := example.mistakes(parse)) < fewest:
                approved, fewest = reading, mistakes
            if not fewest:
                break
    except LimitError:
        return None
    return approved


def approved_counts(parser: Parser, examples: Iterable[Labelled], trees: int = 50) -> Counter[Rule]:
    """How often the approved readings use each rule."""
    counts: Counter[Rule] = Counter()
    for example in examples:
        if reading := approved_reading(parser, example, trees):
            counts.update(reading.derivation.rules())
    return counts
