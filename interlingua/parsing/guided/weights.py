"""Weights by feature and label, and the scores that they give a sentence."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain, repeat
from math import sqrt
from typing import Any

import numpy as np

from interlingua.parsing.guided import features
from interlingua.parsing.guided.decoding import IMPOSSIBLE, Array, Order
from interlingua.parsing.guided.features import SlotFeatures
from interlingua.parsing.guided.wording import Sighting, Words

# The column of the intent weights that holds each feature's rarity.
RARITY = "<rarity>"
# How much spelling counts beside words.
SPELLING = 1.0


def variant(intent: str) -> str:
    """The label by which a category competes with the other variants of its intent."""
    return intent if "." in intent else intent + "."


class Weights:
    """A row for each feature, and a column for each label. The last row is that of all other features.

    `shared` has what each feature adds for every label. The matrix includes it, but a file gives it only once.
    """

    def __init__(self, names: Sequence[str], labels: Sequence[str], matrix: Any, shared: Any = None) -> None:
        self.rows = {name: row for row, name in enumerate(names)}
        self.columns = {label: column for column, label in enumerate(labels)}
        self.shared = np.zeros(len(names), np.float32) if shared is None else shared.astype(np.float32)
        self.matrix = np.zeros((len(names) + 1, len(labels)), np.float32)
        np.add(matrix, self.shared[:, None], out=self.matrix[:-1], casting="same_kind")

    def of(self, names: Iterable[str]) -> Array:
        return self.matrix.take(list(map(self.rows.get, names, repeat(-1))), axis=0)  # type: ignore[return-value]

    def sums(self, groups: Sequence[Sequence[str]]) -> Array:
        """A row for each group of features, of which none is empty."""
        starts = list(accumulate(map(len, groups[:-1]), initial=0))
        return np.add.reduceat(self.of(chain.from_iterable(groups)), starts)


class IntentScorer:
    """A linear model. A sentence's features are scaled by their rarity, to length 1, so that new words weaken it."""

    def __init__(self, weights: Weights, rarest: float) -> None:
        self.weights = weights
        self.rarest = rarest
        self.intents = list(weights.columns)[:-1]
        self.categories = list(dict.fromkeys(label.removesuffix(".") for label in self.intents))
        self._bias = weights.of([features.ANY])[0, :-1]
        self._spelling = lru_cache(maxsize=1 << 13)(lambda word: self._sum(features.spelling_features(word)))

    def scores(self, words: Words, sightings: Iterable[Sighting]) -> Array:
        phrases = self._sum(features.phrase_features(words, sightings))
        letters = np.add.reduce([self._spelling(word) for word in words])
        scores: Array = phrases[:-1] / sqrt(phrases[-1]) + letters[:-1] * (SPELLING / sqrt(letters[-1] or 1))
        return scores + self._bias

    def _sum(self, names: Sequence[str]) -> Array:
        """The summed weights, and last the sum of the squared rarities."""
        rows = self.weights.of(names)
        rarity = rows[:, -1]
        rarity[rarity == 0] = self.rarest
        total: Array = rarity @ rows
        return total


class SlotScorer:
    """Scores each span of a sentence as each slot."""

    def __init__(self, weights: Weights, longest: int) -> None:
        self.weights = weights
        self.longest = longest
        self._lengths = weights.sums([features.length_features(size) for size in range(1, longest + 1)])
        self.order = cache(self._order)
        self._by_length = lru_cache(maxsize=256)(self._length_scores)

    def scores(self, found: SlotFeatures, slots: Words) -> Array:
        """The scores as `best_path` takes them. A slot that has no weights scores as low as a rare one."""
        size = len(found.first)
        rows = self.weights.sums([*found.first, *found.inner, *found.last, *found.spans.values()])
        rows = rows.take(self._columns(slots), axis=1)
        inner = rows[size : 2 * size]
        reached = inner.cumsum(axis=0)
        scores: Array = self._by_length(size, slots) + (rows[:size] + inner - reached)
        scores += (rows[2 * size : 3 * size] + reached)[:, None]
        if found.spans:
            scores[[last - 1 for _, last in found.spans], [first for first, _ in found.spans]] += rows[3 * size :]
        return scores

    def _columns(self, slots: Words) -> list[int]:
        return [self.weights.columns[slot] for slot in slots]

    def _length_scores(self, size: int, slots: Words) -> Array:
        more = np.arange(size)[:, None] - np.arange(size)
        scores = self._lengths[:, self._columns(slots)][more.clip(0, self.longest - 1)].astype(np.float64)
        scores[(more < 0) | (more >= self.longest)] = IMPOSSIBLE
        return scores

    def _order(self, intent: str, slots: Words) -> Order:
        columns, previous = self._columns(slots), (*slots, features.START)
        apart, adjacent = (
            self.weights.sums([features.order_features(intent, slot, adjacent=flag) for slot in previous])[:, columns]
            for flag in (False, True)
        )
        final = np.append(self.weights.of([features.LAST_SLOT])[0, columns], 0.0)
        return Order(apart.astype(np.float64), adjacent.astype(np.float64), final)
