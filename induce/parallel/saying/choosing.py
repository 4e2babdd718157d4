"""Choose the translations that a generator's statements are made from."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from induce.parallel.saying.items import WORD, Items, Test
from induce.parallel.saying.ordering import Ordering

_CANDIDATES, _REFERENCES = 12, 80
# What a sentence counts for with each further phrase that it has, with a phrase that its rule says otherwise, and
# with each trait that no other sentence has. A word counts as two.
_FURTHER, _ODD, _RARE = 0.25, 0.6, 0.9
_GRAM = 4
# A word that translators write and the generator omits counts so many times as much as the reverse.
_RECALL = 2.5
_FLOOR = 0.01


class Sample(NamedTuple):
    """One translation. Its words say the values in `said`, and `head` is the value that its wording depends on."""

    items: Items = ()
    end: str = ""
    keys: frozenset[str] = frozenset()
    said: frozenset[Test] = frozenset()
    implied: frozenset[Test] = frozenset()
    head: Test | None = None
    is_odd: bool = False
    text: str = ""

    @property
    def traits(self) -> set[Items]:
        """Its words, and each with a phrase that it stands beside."""
        pairs = (pair for pair in pairwise(self.items) if (pair[0].kind == WORD) != (pair[1].kind == WORD))
        return {*pairs, *((item,) for item in self.items if item.kind == WORD)}


class Chooser:
    """Finds the sentence that is most like the others, were each said with their phrases."""

    def __init__(self, ordering: Ordering, keys: Sequence[str], rare: Collection[Items]) -> None:
        self._keys, self._rare = keys, rare
        self._filled = cache(ordering.filled)

    def filled(self, sample: Sample) -> Items:
        return self._filled(sample.items, frozenset(self._keys).difference(dict(sample.said | sample.implied)))

    def choose(self, pool: Sequence[Sample], least: float) -> list[tuple[frozenset[str], Sample]]:
        """The sentence for each set of phrases that does better with one of its own, the largest set first."""
        groups: dict[frozenset[str], list[Sample]] = defaultdict(list)
        for sample in pool:
            groups[sample.keys].append(sample)
        fewest = min(map(len, groups))
        short = [each for each in pool if len(each.keys) <= fewest + (len(pool) < _CANDIDATES)]
        chosen = {frozenset[str](): self._best(short, self._references(pool, frozenset(), fewest))[1]}
        for keys in sorted(groups, key=lambda keys: (len(keys), -len(groups[keys]), sorted(keys))):
            if keys and len(groups[keys]) >= least and not all(each.is_odd for each in groups[keys]):
                references = self._references(pool, keys, len(keys))
                score, best = self._best(groups[keys], references)
                usual = chosen[max((each for each in chosen if each <= keys), key=len)]
                if self.filled(best) != self.filled(usual) and score > self._score(usual, references, best):
                    chosen[keys] = best
        return sorted(chosen.items(), key=lambda each: -len(each[0]))

    def _references(self, pool: Sequence[Sample], keys: frozenset[str], size: int) -> list[tuple[Sample, float]]:
        found = [(each, _FURTHER ** (len(each.keys) - size)) for each in pool if keys <= each.keys]
        return sorted(found, key=lambda each: -each[1])[:_REFERENCES]

    def _best(self, group: Sequence[Sample], references: Sequence[tuple[Sample, float]]) -> tuple[float, Sample]:
        counts = Counter(each.items for each in group if not each.is_odd)
        words = Counter(item for each in group for item in set(each.items))
        distinct = {each.items: each for each in reversed(group)}.values()
        typical = sorted(
            distinct, key=lambda each: (-counts[each.items], -min((words[item] for item in each.items), default=0))
        )
        scored = [(self._score(each, references, each), each) for each in typical[:_CANDIDATES]]
        return max(scored, key=lambda each: (each[0], -len(each[1].items)))

    def _score(self, sample: Sample, references: Sequence[tuple[Sample, float]], left_out: Sample) -> float:
        """The mean F score of its runs of letters. A sentence does not count for itself."""
        total = weights = 0.0
        filled = self.filled(sample)
        for other, weight in references:
            if other.text is not left_out.text or len(references) == 1:
                present = {*other.keys, *(other.head or ())[:1]}
                ours = _grams(tuple(item for item in filled if item.kind == WORD or item.text in present))
                theirs = _grams(other.items)
                total += weight * (1 + _RECALL) * len(ours & theirs) / (len(ours) + _RECALL * len(theirs) or 1)
                weights += weight
        return (
            (total + _FLOOR)
            / (weights + _FLOOR)
            * (_ODD if sample.is_odd else 1)
            * _RARE ** sum(3 - len(trait) for trait in sample.traits if trait in self._rare)
        )


@lru_cache(maxsize=1 << 12)
def _grams(items: Items) -> frozenset[tuple[str, ...]]:
    letters = [part for item in items for part in (item.text if item.kind == WORD else [f"<{item.text}>"] * 2)]
    return frozenset(tuple(letters[at : at + size]) for size in (2, _GRAM) for at in range(len(letters) - size + 1))
