"""All that was trained beside a learned grammar."""

import re
from dataclasses import dataclass, field
from math import exp
from operator import mul
from typing import NamedTuple

from interlingua.parsing.guided.memory import Memory
from interlingua.parsing.guided.weights import IntentScorer, SlotScorer
from interlingua.parsing.guided.wording import Wording

_SIGNS = re.compile(r"[^\w\s]*").match


class Signs(NamedTuple):
    """What speaks for or against a reading. docs/learning.md explains each."""

    base: float = 1.0
    score: float = 0.0
    lead: float = 0.0
    full: float = 0.0
    skipped: float = 0.0
    new: float = 0.0
    open: float = 0.0
    slots: float = 0.0
    anchor: float = 0.0
    known: float = 0.0
    strange: float = 0.0

    def chance(self, signs: "Signs") -> float:
        """Taken as the weights of a logistic model, the probability that they give to these signs."""
        return 1 / (1 + exp(-max(sum(map(mul, self, signs)), -50)))


class Judge(NamedTuple):
    """The weights of three questions, and the chance below which a sentence is off topic or its intent in doubt."""

    topic: Signs = Signs(2.0, 4.5, 0.0, 0.8, -2.0, -3.5, -1.2, 0.3, known=2.0, strange=-1.8)
    intent: Signs = Signs(-0.3, 1.0, 3.0, 0.7)
    slots: Signs = Signs(1.2, 0.0, 0.0, 1.0, -1.0, -1.0, -0.5, 2.0, strange=-2.0)
    off_topic: float = 0.05
    doubt: float = 0.85


@dataclass
class Guide:
    """Intents and slots are categories of the grammar, whose marks say what they mean."""

    intents: IntentScorer
    slots: SlotScorer
    memory: Memory
    # The slots that a sentence may have more than once.
    repeated: frozenset[str] = frozenset()
    # Punctuation that belongs to the slot before it: a sign alone, or a word with its sign.
    tails: frozenset[str] = frozenset()
    judge: Judge = field(default_factory=Judge)
    # The fingerprints of the rules that were learned. Any other rule is the author's.
    rules: frozenset[str] = frozenset()
    # The words that each intent's learned rules had. One that they have lost no longer speaks for the intent.
    vocabulary: dict[str, frozenset[str]] = field(default_factory=dict)

    def extent(self, wording: Wording, first: int, last: int) -> tuple[int, int]:
        """The characters of a slot, with the full stop of "p.m." or a closing bracket."""
        start, end = wording.span(first, last)
        sign = sign_after(wording, last)
        if sign and (wording.words[last - 1] + sign in self.tails or sign in self.tails):
            return start, end + 1
        return start, end + (sign == ")" and "(" in wording.text[start:end])


def sign_after(wording: Wording, last: int) -> str:
    """The punctuation mark that is written on to the word before `last`, if any."""
    limit = wording.tokens[last].start if last < len(wording.tokens) else len(wording.text)
    match = _SIGNS(wording.text, wording.tokens[last - 1].end, limit)
    return match[0][:1] if match else ""
