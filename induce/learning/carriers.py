"""Divide each sentence into its request, the phrases of its slots, and the polite words around them.

In "please set an alarm for 6 am", "please" is an opening, "set an alarm" the request, and "for" marks a slot.
"""

from collections import Counter, defaultdict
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
# The share of a marker's uses that are next to its slot; the same for a word that marks any slot and is no cue;
# for a cue that ends the sentence; and for a word that is left to the slot on its other side.
_BOUND, _LOOSELY_BOUND, _FIRM, _ALWAYS = 0.55, 0.7, 0.8, 0.9
# A word links, as prepositions and particles do, if this share of its uses are next to slots of so many kinds.
_LINKING, _KINDS = 0.45, 3
# A cue that this share of an intent's sentences have is a part of the request, wherever it stands. With a third
# of that share, it is unless it nearly always marks one slot.
_NEEDED = 0.8
_POLITE_WORDS = 6
# A slot is varied if half of its values differ, or half as many as this.
_VARIED = 20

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
    # Each negation outside the slots, with the word that it applies to.
    negations: tuple[Words, ...] = ()
    # How many of the phrases come before the request.
    fronted: int = 0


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
        self._values: dict[str, Counter[Words]] = defaultdict(Counter)
        self._kinds: dict[tuple[int, Words], set[str]] = defaultdict(set)
        for case, runs in self._cases:
            self._count(case, [texts(run) for run in runs])
        linking: Counter[int] = Counter()
        for (scope, _, side, said), count in self._beside.items():
            linking[side] += count * (not scope and len(said) == 1 and self._links(side, said))
        # Where the language has most of its markers: before their slots (-1), or after them.
        self.side = 1 if linking[1] > linking[-1] else -1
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
        for slot, (before, after) in zip(case.slots, pairwise(runs), strict=True):
            self._values[slot.kind][case.wording.words[slot.first : slot.last]] += 1
            for n in sizes:
                self._kinds[-1, before[-n:]].add(slot.kind)
                self._kinds[1, after[:n]].add(slot.kind)
        ends = ((1, runs[0]), (-1, runs[-1]))
        self._edges.update((scope, side, run[::side][0]) for scope in ("", own) for side, run in ends if run)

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

    def _links(self, side: int, said: Words) -> bool:
        """Whether these words mark several slots and seldom stand without one. So may a verb, but it is outermost."""
        if len(self._kinds.get((side, said), ())) < _KINDS or self._binding("", "", side, said) < _LINKING:
            return False
        outer = said[::side][-1]
        return self._edges["", -side, outer] < _LINKING * self._runs["", (outer,)]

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
        found = [said for said in self._courtesies(case, texts(run), side) if self._is_shared(side, said)]
        if found:
            return found[-1]
        # What opens the sentences of several intents is no less polite where it stands alone after the last slot.
        return texts(run) if side < 0 and case.slots and self._is_shared(1, texts(run)) else ()

    def _is_shared(self, side: int, said: Words) -> bool:
        return len(set(self._polite.get((side, said), ()))) > 1

    def _divide(self, case: Case, whole: list[Run]) -> Division:
        runs = [list(run) for run in whole]
        opening = self._courtesy(case, runs[0], 1)
        del runs[0][: len(opening)]
        closing = self._courtesy(case, runs[-1], -1)
        del runs[-1][len(runs[-1]) - len(closing) :]
        main = self._main(case, runs)
        phrases = [Phrase([], at, []) for at in range(len(case.slots))]
        negations = tuple(said for run in whole for said in self._negations(texts(run)))
        for at, run in enumerate(runs):
            held = self._held(case, run, at, main)
            is_inner = 0 < at < len(phrases) and not held
            after, hold = self._marker(case, at - 1, run, 1, held, is_inner) if at else (0, 0.0)
            before, grip = self._marker(case, at, run, -1, held, is_inner) if at < len(phrases) else (0, 0.0)
            if after + before > len(run):
                after, before = (after, len(run) - after) if hold > grip else (len(run) - before, before)
            if is_inner and len(run) - (before if self.side > 0 else after) <= _MARKER_WORDS + 1:
                after, before = (len(run) - before, before) if self.side > 0 else (after, len(run) - after)
            if at:
                phrases[at - 1].after.extend(run[:after])
            if at < len(phrases):
                phrases[at].before.extend(run[len(run) - before :])
            runs[at] = run[after : len(run) - before]
        request = [word for run in runs if run for word in (GAP, *texts(run))][1:]
        fronted = next((at for at, run in enumerate(runs) if run), 0)
        return Division(case, opening, tuple(request), phrases, closing, main.text if main else "", negations, fronted)

    def _negations(self, run: Words) -> Iterator[Words]:
        for at, word in enumerate(run):
            if word in self.guards:
                yield run[at : at + 2] if run[at + 1 :] else run[-2:]

    def _held(self, case: Case, run: Run, at: int, main: Chunk | None) -> set[Chunk]:
        """The words of a run that belong to the request for certain."""
        intent, last = case.intent, len(case.slots)
        held = {chunk for chunk in run if chunk == main or chunk.text in self.guards}
        for place, chunk in enumerate(run):
            if not self._is_cue(intent, chunk.text):
                continue
            sides = [(-1, at, texts(run[place:]))] * (at < last) + [(1, at - 1, texts(run[: place + 1]))] * (at > 0)
            if any(self._links(side, said) for side, _, said in sides):
                continue
            # A verb opens a sentence or closes it, however often a slot comes next.
            is_first, is_last = (at, place) == (0, 0), (at, place) == (last, len(run) - 1)
            is_bound = any(self._is_firm(case, slot, side, said) for side, slot, said in sides)
            share = self.usual(intent, chunk.text)
            # "To" and "percent" mark their number even if every sentence has them. A noun after "my" marks nothing.
            is_marker = any(
                self._is_firm(case, slot, side, said) and (side == self.side or self._is_varied(case.slots[slot].kind))
                for side, slot, said in sides
            )
            if is_first or (share > _NEEDED and not is_marker) or (not is_bound and (is_last or share > _NEEDED / 3)):
                held.add(chunk)
        return held

    def _is_varied(self, slot: str) -> bool:
        return 2 * len(self._values[slot]) > min(self._values[slot].total(), _VARIED)

    def _is_firm(self, case: Case, slot: int, side: int, said: Words) -> bool:
        return self._binding(family(case.intent), case.slots[slot].kind, side, said) > _FIRM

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
            is_marker = chunk in markers or self._links(-1, (chunk.text,)) or self._links(1, (chunk.text,))
            return self.usual(own, chunk.text) * log(lift) / (4 if is_marker else 1) if lift >= _CUE else 0.0

        chunks = [chunk for run in runs for chunk in run]
        main = max((chunk for chunk in chunks if not self._links(self.side, (chunk.text,))), key=weight, default=None)
        # A word that only marks a slot is no better than the one that the sentence opens with.
        return runs[0][0] if runs[0] and main in markers and main not in runs[0] + runs[-1] else main

    def _binding(self, scope: str, slot: str, side: int, said: Words) -> float:
        return self._beside[scope, slot, side, said] / (self._runs[scope, said] + 0.5)

    def _marker(
        self, case: Case, slot: int, run: Run, side: int, held: set[Chunk], is_inner: bool
    ) -> tuple[int, float]:
        """How many words at one end of a run belong to the slot there, and how firmly the nearest does."""
        size, firmness = 0, 0.0
        own, kind = family(case.intent), case.slots[slot].kind
        for chunk in run[::side][:_MARKER_WORDS]:
            said = texts(run[::side][: size + 1][::side])
            binding = self._binding(own, kind, side, said)
            # Beside the request, one example is no evidence; and a phrase is rarer than its words for other reasons.
            is_bound = binding >= _BOUND and (is_inner or self._beside[own, kind, side, said] > 1)
            is_free = size and not is_inner and self._beside[own, kind, side, said] <= self._words["", chunk.text] / 2
            is_loose = not self._is_cue(case.intent, chunk.text) and self._binding("", "", side, said) >= _LOOSELY_BOUND
            # The word after a negation is what is negated, as in "we don't need", whatever it marks elsewhere.
            is_loose = is_loose and not any(left.text in self.guards for left, right in pairwise(run) if right == chunk)
            links = self._links(side, (chunk.text,))
            if side != self.side and not self._is_across(case, slot, run, side, said):
                break
            if chunk in held or not (links or (is_bound and not is_free) or (is_loose and not size)):
                break
            size, firmness = size + 1, firmness or binding + links
        return size, firmness

    def _is_across(self, case: Case, slot: int, run: Run, side: int, said: Words) -> bool:
        """Whether words may mark a slot from the unusual side, as "people" does in "for four people"."""
        own, other = family(case.intent), slot + side
        count = self._beside[own, case.slots[slot].kind, side, said]
        outer = said[::side][-1:]
        if count < 3 or self._links(-side, outer) or self._binding("", "", -side, outer) > _ALWAYS:
            return False
        return not 0 <= other < len(case.slots) or count > self._beside[own, case.slots[other].kind, -side, texts(run)]
