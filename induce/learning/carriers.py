"""Divide each sentence into its request, the phrases of its slots, and the polite words around them.

In "please set an alarm for 6 am", "please" is an opening, "set an alarm" the request, and "for" marks a slot.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from math import log
from typing import NamedTuple

from induce.learning.cases import Case
from induce.learning.chunks import Chunk, Chunker
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.wording import Words

# In a request, a place where slot phrases may stand.
GAP = ""
# A word is a cue for an intent that has it so many times as often as the others do.
_CUE = 2.5
_MARKER_WORDS = 3
# The share of a marker's uses that are next to its slot; the same for a word that marks any slot and is no cue.
_BOUND, _LOOSELY_BOUND = 0.55, 0.7
_POLITE_WORDS = 6

Run = list[Chunk]


class Phrase(NamedTuple):
    before: Run
    slot: int
    after: Run


class Division(NamedTuple):
    case: Case
    opening: Words
    request: Words
    phrases: list[Phrase]
    closing: Words
    # The word that says most about the intent.
    main: str


def texts(run: Sequence[Chunk]) -> Words:
    return tuple(chunk.text for chunk in run)


class Carriers:
    """Knows, from all the cases, which words go with an intent and which with a slot."""

    def __init__(self, cases: Sequence[Case], guards: Collection[str]) -> None:
        chunker = Chunker(cases, guards)
        self.guards = chunker.guards
        self._cases = [(case, chunker.runs(case)) for case in cases]
        # The key "" stands for all intents, or for any slot.
        self._sizes: Counter[str] = Counter()
        self._words: Counter[tuple[str, str]] = Counter()
        self._runs: Counter[tuple[str, Words]] = Counter()
        self._beside: Counter[tuple[str, str, int, Words]] = Counter()
        self._edges: Counter[tuple[str, int, str]] = Counter()
        for case, runs in self._cases:
            self._count(case, [texts(run) for run in runs])
        self._polite: dict[tuple[int, Words], list[str]] = {}
        for case, runs in self._cases:
            for side, own in ((1, runs[0]), (-1, runs[-1])):
                for said in self._courtesies(case, texts(own), side):
                    self._polite.setdefault((side, said), []).append(family(case.intent))

    def _count(self, case: Case, runs: list[Words]) -> None:
        own = family(case.intent)
        for scope in {"", own, case.intent}:
            self._sizes[scope] += 1
            self._words.update({(scope, word) for run in runs for word in run})
        sizes = range(1, _MARKER_WORDS + 1)
        for scope in ("", own):
            self._runs.update(
                (scope, run[at : at + n]) for run in runs for n in sizes for at in range(len(run) - n + 1)
            )
            for slot, (before, after) in zip(case.slots, pairwise(runs), strict=True):
                kind = slot.kind if scope else ""
                self._beside.update((scope, kind, -1, before[-n:]) for n in sizes if n <= len(before))
                self._beside.update((scope, kind, 1, after[:n]) for n in sizes if n <= len(after))
        self._edges.update((own, side, run[::side][0]) for side, run in ((1, runs[0]), (-1, runs[-1])) if run)

    def divisions(self) -> list[Division]:
        return [self._divide(case, runs) for case, runs in self._cases]

    def usual(self, intent: str, word: str) -> float:
        """The share of the intent's sentences that have the word."""
        return self._words[intent, word] / self._sizes[intent]

    def _lift(self, intent: str, word: str) -> float:
        elsewhere = self._words["", word] - self._words[intent, word] + 0.5
        return self.usual(intent, word) * (self._sizes[""] - self._sizes[intent] + 1) / elsewhere

    def _is_cue(self, intent: str, word: str) -> bool:
        return word in self.guards or max(self._lift(intent, word), self._lift(family(intent), word)) >= _CUE

    def _courtesies(self, case: Case, run: Words, side: int) -> Iterator[Words]:
        """The beginnings, or the ends, without which the sentence would begin or end as others of its intent do."""
        own, said = family(case.intent), run[::side]
        for size in range(1, min(len(said), _POLITE_WORDS) + 1):
            word = said[size - 1]
            if word in self.guards or (self._lift(own, word) >= _CUE and self.usual(own, word) > 0.15):
                return
            if size < len(said):
                if self._edges[own, side, said[size]] >= max(2, 0.05 * self._sizes[own]):
                    yield said[:size][::side]
            elif case.slots and self._edges[own, -side, said[size - 1]] > 1:
                yield run

    def _courtesy(self, case: Case, run: Run, side: int) -> Words:
        found = [said for said in self._courtesies(case, texts(run), side) if len(set(self._polite[side, said])) > 1]
        return found[-1] if found else ()

    def _divide(self, case: Case, whole: list[Run]) -> Division:
        runs = [list(run) for run in whole]
        opening = self._courtesy(case, runs[0], 1)
        del runs[0][: len(opening)]
        closing = self._courtesy(case, runs[-1], -1)
        del runs[-1][len(runs[-1]) - len(closing) :]
        main = self._main(case, runs)
        phrases = [Phrase([], at, []) for at in range(len(case.slots))]
        for at, run in enumerate(runs):
            after, hold = self._marker(case, at - 1, run, 1, main) if at else (0, 0.0)
            before, grip = self._marker(case, at, run, -1, main) if at < len(phrases) else (0, 0.0)
            if after + before > len(run):
                after, before = (after, len(run) - after) if hold > grip else (len(run) - before, before)
            rest = run[after : len(run) - before]
            is_idle = main not in rest and not any(self._is_cue(case.intent, chunk.text) for chunk in rest)
            if is_idle and at < len(phrases) and len(run) - after <= _MARKER_WORDS + 1:
                before, rest = len(run) - after, []
            if at:
                phrases[at - 1].after.extend(run[:after])
            if at < len(phrases):
                phrases[at].before.extend(run[len(run) - before :])
            runs[at] = rest
        request = [word for run in runs if run for word in (GAP, *texts(run))][1:]
        return Division(case, opening, tuple(request), phrases, closing, main.text if main else "")

    def _main(self, case: Case, runs: list[Run]) -> Chunk | None:
        own = family(case.intent)
        markers = {
            run[::side][0]
            for slot, pair in zip(case.slots, pairwise(runs), strict=True)
            for side, run in zip((-1, 1), pair, strict=True)
            if run and self._binding(own, slot.kind, side, texts(run[::side][:1])) >= _BOUND
        }

        def weight(chunk: Chunk) -> float:
            lift = self._lift(own, chunk.text)
            return self.usual(own, chunk.text) * log(lift) / (4 if chunk in markers else 1) if lift >= _CUE else 0.0

        return max((chunk for run in runs for chunk in run), key=weight, default=None)

    def _binding(self, scope: str, slot: str, side: int, said: Words) -> float:
        return self._beside[scope, slot, side, said] / (self._runs[scope, said] + 0.5)

    def _marker(self, case: Case, slot: int, run: Run, side: int, main: Chunk | None) -> tuple[int, float]:
        """How many words at one end of a run belong to the slot there, and how firmly the nearest does."""
        size, firmness = 0, 0.0
        for chunk in run[::side][:_MARKER_WORDS]:
            said = texts(run[::side][: size + 1][::side])
            own = self._binding(family(case.intent), case.slots[slot].kind, side, said)
            is_loose = not self._is_cue(case.intent, chunk.text) and self._binding("", "", side, said) >= _LOOSELY_BOUND
            # A cue that most sentences have is a part of the request, wherever it stands.
            is_needed = self._is_cue(case.intent, chunk.text) and self.usual(case.intent, chunk.text) > 0.8
            if chunk == main or chunk.text in self.guards or is_needed or not (own >= _BOUND or is_loose):
                break
            size, firmness = size + 1, firmness or own
        return size, firmness
