"""Read a word that the grammar lacks as another form of one that it has."""

from collections import defaultdict
from collections.abc import Iterable
from math import ceil

from interlingua.text.tokens import is_unspaced, without_accents

_SHORTEST_STEM = 3
_LONGEST_WORD = 40
_MOST_READINGS = 4
_MOST = 0.6
# The cost of each letter that the known word loses and that the unknown one adds, and of adding any in front.
_LOST, _ADDED, _IN_FRONT = 0.9, 0.4, 1.5


class Stems:
    def __init__(self, vocabulary: Iterable[str]) -> None:
        self._words: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for word in vocabulary:
            bare = without_accents(word)
            if word.isalpha() and not is_unspaced(word):
                # A word may lose a third of its letters, from its end.
                for length in range(max(len(bare) - (len(bare) + 1) // 3, _SHORTEST_STEM), len(bare) + 1):
                    self._words[bare[:length]].append((word, len(bare) - length))

    def relatives(self, token: str, *, namelike: bool = False) -> list[tuple[str, float]]:
        """The known words whose stem the token holds, the closest first, each with the cost of the difference.

        A token that looks like a name is probably a new one, unless the stem makes up most of it.
        """
        shortest = max(_SHORTEST_STEM + 1, ceil(_MOST * len(token))) if namelike else _SHORTEST_STEM
        bare = without_accents(token) if len(token) <= _LONGEST_WORD else ""
        costs: dict[str, float] = {}
        for start in range(len(bare)):
            for end in range(start + shortest, len(bare) + 1):
                added = len(bare) - (end - start)
                for word, lost in self._words.get(bare[start:end], ()):
                    # Short stems turn up by chance, so they have to make up most of both words.
                    if end - start > _SHORTEST_STEM or added + lost + bool(start) <= 2:
                        cost = _LOST * lost + _ADDED * added + _IN_FRONT * bool(start)
                        costs[word] = min(cost, costs.get(word, cost))
        return sorted(costs.items(), key=lambda reading: reading[::-1])[:_MOST_READINGS]
