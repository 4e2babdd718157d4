"""Where the examples had each word and each value."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property

from interlingua.parsing.guided.wording import Sighting, Words

# Stands for the words outside all slots.
CARRIER = "-"
_NEW = ("new",)


class Memory:
    """Counts by slot. While training, an example's own counts are taken out, so that it looks like a new sentence."""

    def __init__(self) -> None:
        self.words: dict[str, Counter[str]] = {}
        self.values: dict[Words, Counter[str]] = {}
        self._habits: dict[str, Words] = {}

    def count(self, words: Words, slots: Iterable[Sighting], step: int = 1) -> None:
        """Add an example, or with a step of -1 take it out."""
        places = [CARRIER] * len(words)
        for first, last, slot in slots:
            self.values.setdefault(words[first:last], Counter())[slot] += step
            places[first:last] = [slot] * (last - first)
        for word, place in zip(words, places, strict=True):
            self.words.setdefault(word, Counter())[place] += step
            self._habits.pop(word, None)

    def habits(self, word: str) -> Words:
        """What is known of a word. The first item sums it up."""
        if (found := self._habits.get(word)) is None:
            if word not in self.words:
                return _NEW
            found = self._habits[word] = self._describe(word)
        return found

    def _describe(self, word: str) -> Words:
        counts = {place: count for place, count in self.words.get(word, {}).items() if count > 0}
        if not counts:
            return _NEW
        total = sum(counts.values())
        share = counts.get(CARRIER, 0) / total
        role = "carrier" if share > 0.9 else "both" if share > 0.4 else "slot" if share else "only slot"
        summary = f"{'rare' if total < 3 else 'usual' if total < 20 else 'common'} {role}"
        places = sorted(place for place, count in counts.items() if place != CARRIER and count >= total / 10)
        return (summary, *(f"{'mostly' if 2 * counts[place] > total else 'also'} in {place}" for place in places))

    def sightings(self, words: Words) -> Iterator[Sighting]:
        """The runs of words that were some slot's value."""
        beginnings = self._beginnings
        for first in range(len(words)):
            for last in range(first + 1, len(words) + 1):
                run = words[first:last]
                if run in self.values:
                    yield from (Sighting(first, last, slot) for slot, count in self.values[run].items() if count > 0)
                if run not in beginnings:
                    break

    @cached_property
    def _beginnings(self) -> set[Words]:
        return {value[:size] for value in self.values for size in range(1, len(value))}
