"""Weights by feature and label, and the scores that they give a sentence."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import accumulate, chain, repeat
from math import sqrt
from typing import Any, NamedTuple

import numpy as np

from interlingua.parsing.guided import features
from interlingua.parsing.guided.decoding import IMPOSSIBLE, Array, Moves, Order
from interlingua.parsing.guided.features import PLACES, Cause, Causes
from interlingua.parsing.guided.wording import Sighting, Words

# The column of the intent weights that holds each feature's rarity.
RARITY = "<rarity>"
# How much spelling counts beside words.
SPELLING = 1.0
# How many scores of words and pairs are kept for their next use.
_KEPT = 8_000_000
# Sentences up to this length share their tables.
_USUAL = 32
_HEAVIEST = 30.0
_OWNERS = np.eye(len(PLACES), dtype=np.float32)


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
        self._bias = weights.of([features.ANY])[0]
        weights.matrix[-1, -1] = rarest
        self._spelling = lru_cache(maxsize=1 << 14)(self._letters)

    def scores(self, words: Words, sightings: Iterable[Sighting]) -> Array:
        phrases = self._sum(features.phrase_features(words, sightings))
        letters = np.add.reduce(np.frombuffer(b"".join(map(self._spelling, words)), np.float32).reshape(len(words), -1))
        scores: Array = phrases * (1 / sqrt(phrases[-1])) + letters * (SPELLING / sqrt(letters[-1] or 1)) + self._bias
        return scores[:-1]

    def _letters(self, word: str) -> bytes:
        return self._sum(features.spelling_features(word)).tobytes()

    def _sum(self, names: Sequence[str]) -> Array:
        """The summed weights, and last the sum of the squared rarities."""
        rows = self.weights.of(names)
        total: Array = rows[:, -1] @ rows
        return total


class Sums(NamedTuple):
    """For every slot: the score of starting at each word and then of ending at each; and those of some whole spans."""

    ends: Any
    places: list[int]
    spans: Any


@lru_cache(maxsize=48)
def _spread(size: int) -> Any:
    """By a cause's place and role, how it counts for a span that starts at each word, and for one that ends there."""
    spread = np.zeros((size + 4, len(PLACES), 2, size), np.float32)
    for at in range(-2, size + 2):
        for role, (part, step) in enumerate(PLACES):
            if not 0 <= (word := at + step) < size:
                continue
            if part == 1:
                # The inner words are those up to the end, less those before the start.
                spread[at, role, 0, word + 1 :], spread[at, role, 1, word:] = -1, 1
            else:
                spread[at, role, part // 2, word] = 1
    return spread


class SlotScorer:
    """Scores each span of a sentence as each slot."""

    def __init__(self, weights: Weights, longest: int) -> None:
        self.weights = weights
        self.longest = longest
        self._lengths = weights.sums([features.length_features(size) for size in range(1, longest + 1)])
        self._moves = lru_cache(maxsize=512)(lambda intent, slots, size: Moves.of(self._order(intent, slots), size))
        self._by_length = lru_cache(maxsize=512)(self._length_scores)
        self._columns = cache(lambda slots: np.array([weights.columns[slot] for slot in slots], dtype=np.intp))
        self._by_role = lru_cache(maxsize=_KEPT // (len(PLACES) * len(weights.columns) + 50))(self._role_scores)
        self._by_span = lru_cache(maxsize=1 << 12)(lambda names: weights.of(names).sum(axis=0).tobytes())
        self._nothing = bytes(len(PLACES) * weights.matrix[0].nbytes)

    def sums(self, found: Causes) -> Sums:
        """What is the same for every intent."""
        size, width = found.size, len(self.weights.columns)
        rows = np.frombuffer(b"".join(map(self._by_role, found.causes)), np.float32).reshape(-1, width)
        ends = _spread(size).take(found.places, axis=0).reshape(-1, 2 * size).T @ rows
        spans = b"".join([self._by_span(tuple(names)) for names in found.spans.values()])
        places = [(last - 1) * size + first for first, last in found.spans]
        return Sums(ends, places, np.frombuffer(spans, np.float32).reshape(-1, width))

    def scores(self, sums: Sums, slots: Words) -> Array:
        """The scores as `best_path` takes them. A slot that has no weights scores as low as a rare one."""
        size, columns = len(sums.ends) // 2, self._columns(slots)
        ends = sums.ends.take(columns, axis=1)
        scores: Array = self._by_length(size, slots) + (ends[:size] + ends[size:, None])
        if sums.places:
            scores.reshape(size * size, -1)[sums.places] += sums.spans.take(columns, axis=1)
        return scores

    def moves(self, intent: str, slots: Words, size: int) -> Moves:
        return self._moves(intent, slots, max(size, _USUAL))

    def _role_scores(self, cause: Cause) -> bytes:
        """A row for each role. Bytes are far quicker to join than arrays."""
        rows, groups = self.weights.rows, features.roles(cause)
        known = [(role, rows[name]) for role, names in enumerate(groups) for name in names if name in rows]
        if not known:
            return self._nothing
        owners, used = zip(*known, strict=True)
        return (_OWNERS.take(owners, axis=1) @ self.weights.matrix.take(used, axis=0)).tobytes()

    def _length_scores(self, size: int, slots: Words) -> Array:
        more = np.arange(size)[:, None] - np.arange(size)
        scores: Array = self._lengths[:, self._columns(slots)][more.clip(0, self.longest - 1)].astype(np.float64)
        scores[(more < 0) | (more >= self.longest)] = IMPOSSIBLE
        return scores

    def _order(self, intent: str, slots: Words) -> Order:
        columns, previous = self._columns(slots), (*slots, features.START)
        apart, adjacent = (
            self.weights.sums([features.order_features(intent, slot, adjacent=flag) for slot in previous])[:, columns]
            for flag in (False, True)
        )
        final = np.append(self.weights.of([features.LAST_SLOT])[0, columns], 0.0)
        return Order(*(each.astype(np.float64).clip(-_HEAVIEST, _HEAVIEST) for each in (apart, adjacent, final)))
