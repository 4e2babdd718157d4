"""How the examples of one intent order and mark their slots, and so where a slot goes in a pattern that lacks it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from itertools import combinations, pairwise
from math import log
from statistics import mean
from typing import NamedTuple

from induce.learning.patterns import Part, Pattern
from interlingua.text.tokens import words

# Stands for the part that has the main word, in the order of slots.
_MAIN = ""


def _sequence(pattern: Pattern) -> list[str]:
    return [each for at, part in enumerate(pattern.parts) for each in part.slots or [_MAIN] * (at == pattern.main)]


class Language(NamedTuple):
    """What all intents show: the slots' phrases, and whether sentences end with those or with a verb."""

    phrases: Counter[Part]
    ends_with_slots: bool

    @classmethod
    def of(cls, patterns: Sequence[Pattern]) -> "Language":
        ends = [bool(each.parts[-1].slots) for each in patterns if each.slots]
        return cls(_phrases(patterns), not ends or mean(ends) >= 0.3)


class Usage:
    """`usual` gives the share of the examples that have a word."""

    def __init__(self, patterns: Sequence[Pattern], usual: Callable[[str], float], language: Language) -> None:
        self._usual, self._size = usual, len(patterns)
        elsewhere, self.ends_with_slots = language
        self._pairs = {pair for each in patterns for pair in each.pairs()}
        self._order = Counter(pair for each in patterns for pair in combinations(_sequence(each), 2))
        self._touching = Counter(pair for each in patterns for part in each.parts for pair in pairwise(part.slots))
        self._links: Counter[tuple[object, ...]] = Counter()
        places: dict[str, list[float]] = defaultdict(list)
        for each in patterns:
            for one, other, said in each.links():
                self._links.update(((one,), (one, other), (one, other, said), (None, other), (None, other, said)))
            for at, slot in enumerate(each.slots):
                places[slot].append((at + 1) / (len(each.slots) + 1))
        # In their usual order.
        self.slots = sorted(places, key=lambda slot: (mean(places[slot]), slot))
        self._counts = own = _phrases(patterns)
        self._phrases = {
            slot: sorted(
                (part for part in own if part.slots == (slot,)),
                key=lambda part: (-own[part], -elsewhere[part], part),
            )
            for slot in self.slots
        }
        self._shares = {part: count / len(places[part.slots[0]]) for part, count in own.items()}

    def is_attested(self, pattern: Pattern) -> bool:
        """Whether some example has each two of its words or slots in a row."""
        return pattern.pairs() <= self._pairs

    def regular(self, pattern: Pattern) -> Pattern:
        """The pattern with each marker on just the slots that it belongs to, and usual markers for those seen once."""
        parts: list[Part] = []
        for before, slots, after in pattern.parts:
            marked = [at for at, slot in enumerate(slots) if any(own.before == before for own in self._phrases[slot])]
            cut = marked[-1] + 1 if before and marked else len(slots)
            parts += (
                [Part(before, slots[:cut]), Part("", slots[cut:], after)]
                if slots[cut:]
                else [Part(before, slots, after)]
            )
        result = pattern.with_parts(parts)
        for at, part in enumerate(parts):
            if len(part.slots) == 1 and self._counts[part] == 1:
                usual = (own for own in self._phrases[part.slots[0]] if self._counts[own] > 2)
                others = (result.with_parts([*result.parts[:at], own, *result.parts[at + 1 :]]) for own in usual)
                result = next((each for each in others if each.pairs() - result.pairs() <= self._pairs), result)
        return result

    def oddness(self, pattern: Pattern) -> float:
        """A sentence is typical if even its rarest word is usual, so that it says nothing which the frame lacks.

        Its slots must also stand in the usual order, with the usual words between them.
        """
        links, counts = list(pattern.links()), self._links
        rarest = min(map(self._usual, pattern.words), default=0.0)
        joints = (
            (counts[one, other, said] - 0.9 + counts[None, other, said] / counts[None, other]) / counts[one, other]
            for one, other, said in links
        )
        against = sum(self._order[pair[::-1]] > 2 * self._order[pair] for pair in combinations(_sequence(pattern), 2))
        faults = against + (not pattern.division.request) + 2 * (len(set(pattern.slots)) < len(pattern.slots))
        return 1.5 * faults - log(rarest + 0.1 / self._size) - 0.5 * mean(map(log, joints))

    def is_strange(self, pattern: Pattern) -> bool:
        """Whether its request has a word that no other example has, though there are many."""
        words = filter(None, pattern.division.request)
        is_rare = self._size >= 10 and any(self._usual(word) * self._size < 1.5 for word in words)
        return is_rare or any(map(str.isdecimal, pattern.words)) or len(set(pattern.slots)) < len(pattern.slots)

    def phrases(self, slot: str) -> list[Part]:
        """The ways to add a slot to a sentence, the best first. After other slots, it is clearer with a marker."""
        found = self._phrases[slot]
        marked = [part for part in found if words(part.before + part.after) and self._shares[part] >= 0.1]
        return list(dict.fromkeys((*marked[:2], found[0])))

    def completed(self, pattern: Pattern) -> tuple[list[Part], set[Part], bool]:
        """Its parts with places for the intent's other slots; which are new; and whether some are left for the end."""
        parts, given = list(pattern.parts), pattern.slots
        main = None if pattern.main is None else parts[pattern.main]
        added: set[Part] = set()
        has_rest = False
        for slot in (slot for slot in self.slots if slot not in given):
            if host := self._host(slot, given):
                other, step = host
                at = next(at for at, part in enumerate(parts) if other in part.slots)
                place = parts[at].slots.index(other) + step
                parts[at] = parts[at]._replace(slots=(*parts[at].slots[:place], slot, *parts[at].slots[place:]))
            elif (gap := self._gap(slot, parts, given, main)) is not None:
                parts.insert(gap, own := Part("", (slot,)))
                added.add(own)
            else:
                has_rest = True
        return parts, added, has_rest

    def _host(self, slot: str, given: Sequence[str]) -> tuple[str, int] | None:
        """The slot that this one clings to, as a size does to a drink, and 0 for before it or 1 for after it."""
        found = []
        for other in given:
            for step, pair in enumerate(((slot, other), (other, slot))):
                together = self._order[pair] + self._order[pair[::-1]]
                if (count := self._touching[pair]) and 2 * count >= together:
                    found.append((count / (together + 1), count, -step, other))
        if not found:
            return None
        _, count, step, other = max(found)
        # A slot that follows another without a marker may as well come at the end.
        return (other, -step) if not step or count > 1 else None

    def _gap(self, slot: str, parts: list[Part], given: Sequence[str], main: Part | None) -> int | None:
        """The place that agrees best with the order of the examples, unless the end does as well."""
        names = [[each for each in part.slots if each in given] or [_MAIN] * (part is main) for part in parts]

        def lead(one: str, other: str) -> float:
            first, second = self._order[one, other], self._order[other, one]
            return (first - second) / (first + second + 1)

        def agreement(gap: int) -> float:
            return sum(lead(*(other, slot)[:: 1 if at < gap else -1]) for at, own in enumerate(names) for other in own)

        is_bare = not self.phrases(slot)[0].is_marked

        def is_open(gap: int) -> bool:
            """Words that lead up to an unmarked slot, as "book a" does, must stay beside it."""
            if gap == 0:
                return not self.ends_with_slots or self._order[slot, _MAIN] > self._order[_MAIN, slot]
            before, after = parts[gap - 1], parts[gap]
            return is_bare or bool(before.slots) or after.is_marked or not self.ends_with_slots

        end = self.end(parts)
        best = max(filter(is_open, range(end)), key=lambda gap: (agreement(gap), gap), default=end)
        return best if agreement(best) > agreement(end) + 0.5 else None

    def end(self, parts: Sequence[Part]) -> int:
        """Where further slots go: last, or in a language that ends with its verb, before the final words."""
        return len(parts) - (not self.ends_with_slots and not parts[-1].slots)


def _phrases(patterns: Sequence[Pattern]) -> Counter[Part]:
    """Each slot with its markers. Of slots in a row, only the outer ones have any."""
    return Counter(
        Part(part.before * (at == 0), (slot,), part.after * (at == len(part.slots) - 1))
        for each in patterns
        for part in each.parts
        for at, slot in enumerate(part.slots)
    )
