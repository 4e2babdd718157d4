"""The words outside a sentence's slots, as a person would count them: "what's" is one, and so is "闹钟"."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from induce.learning.cases import Case
from interlingua.grammar.rules import literal_tokens
from interlingua.parsing.guided.wording import Wording, Words
from interlingua.text.tokens import is_unspaced, script

# Two characters are in one word if the rarer stands beside the other this often.
_COHESION = 0.6
_LONGEST = 4
# A run of katakana is one word, and hiragana spell more with fewer signs.
_BY_SCRIPT = {"KATAKANA": (0.0, 20), "HIRAGANA": (0.4, 6)}


class Chunk(NamedTuple):
    text: str
    first: int
    last: int


def literal(wording: Wording, first: int, last: int) -> str:
    """Text that a grammar reads as these words, as near to what was typed as can be. Empty if there is none."""
    said = wording.words[first:last]
    candidates = (" ".join(wording.said(first, last).lower().split()), wording.said(first, last), " ".join(said))
    return next((text for text in candidates if literal_tokens(text) == said), "")


def _bounds(case: Case) -> Iterator[tuple[int, int]]:
    edges = [0, *(edge for first, last, _ in case.slots for edge in (first, last)), len(case.wording.words)]
    return zip(edges[::2], edges[1::2], strict=True)


class Chunker:
    def __init__(self, cases: Sequence[Case], guards: Collection[str]) -> None:
        self._guards = {literal_tokens(guard) for guard in guards}
        self._sizes = sorted({len(guard) for guard in self._guards}, reverse=True)
        # The chunks that are guard words. It is complete once every case has been divided into runs.
        self.guards: set[str] = set()
        self._counts: Counter[Words] = Counter()
        for case in cases:
            for run in (case.wording.words[first:last] for first, last in _bounds(case)):
                self._counts.update((word,) for word in run if is_unspaced(word))
                self._counts.update(pair for pair in pairwise(run) if all(map(is_unspaced, pair)))
        self._spellings: dict[Words, str] = {}

    def runs(self, case: Case) -> list[list[Chunk]]:
        """The chunks before each slot, and after the last."""
        return [list(self._chunks(case.wording, first, last)) for first, last in _bounds(case)]

    def _guard_at(self, said: Words, at: int, end: int) -> int:
        return next((size for size in self._sizes if at + size <= end and said[at : at + size] in self._guards), 0)

    def _chunks(self, wording: Wording, first: int, end: int) -> Iterator[Chunk]:
        while first < end:
            guard = self._guard_at(wording.words, first, end)
            last = first + (guard or 1)
            while not guard and last < end and self._continues(wording, first, last, end):
                last += 1
            if not literal(wording, first, last):
                last = first + 1
            if text := literal(wording, first, last):
                text = self._spellings.setdefault(wording.words[first:last], text)
                self.guards.update([text] if guard else [])
                yield Chunk(text, first, last)
            first = last

    def _continues(self, wording: Wording, first: int, at: int, end: int) -> bool:
        one, other = pair = wording.words[at - 1 : at + 1]
        gap = wording.text[wording.tokens[at - 1].end : wording.tokens[at].start]
        if self._guard_at(wording.words, at, end):
            return False
        if not (is_unspaced(one) or is_unspaced(other)):
            return gap in ("", "'", "’", "-")
        if gap or script(one) != script(other):
            return False
        cohesion, longest = _BY_SCRIPT.get(script(one), (_COHESION, _LONGEST))
        rarer = min(self._counts[one,], self._counts[other,])
        return at - first < longest and self._counts[pair] >= cohesion * rarer and rarer > 0
