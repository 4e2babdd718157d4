"""Train the weights that find slots: a semi-Markov conditional random field (Sarawagi and Cohen 2004).

The intent is given, and limits the slots. A feature has a weight for each slot that it was seen with, and one that
all slots share. One that names a slot also has a weight that applies to that slot, whichever it is, so that a rare
slot learns from the common ones what "was this slot's value before" is worth.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from induce.learning.lattices import Batch, expectations
from induce.shared.progress import Progress, silent
from interlingua.parsing.guided import features
from interlingua.parsing.guided.decoding import Array, Order
from interlingua.parsing.guided.features import SlotFeatures
from interlingua.parsing.guided.weights import SlotScorer, Weights
from interlingua.parsing.guided.wording import Sighting

_PENALTY = 0.15
_ITERATIONS = 50
_SMALLEST = 0.02
# A feature that occurs so often in an intent may also count against each of its slots.
_OFTEN = 5
_BATCH = 400
_OVERFLOW = 1e9


class Case(NamedTuple):
    intent: str
    found: SlotFeatures
    slots: Sequence[Sighting]


class _Block:
    """The examples of one intent. Each row of `matrix` counts the features of one part of a path."""

    def __init__(self, intent: str, cases: Sequence[Case], longest: int, numbers: dict[str, int]) -> None:
        self.slots = sorted({slot.kind for case in cases for slot in case.slots})
        previous = (*self.slots, features.START)
        groups: list[list[str]] = [
            *(features.order_features(intent, slot, adjacent=flag) for flag in (False, True) for slot in previous),
            [features.LAST_SLOT],
            *(features.length_features(size) for size in range(1, longest + 1)),
        ]
        self._lengths = 2 * len(previous) + 1
        self._longest = longest
        self.batches: list[Batch] = []
        gold: list[tuple[int, int]] = []
        cases = sorted(cases, key=lambda case: -len(case.found.first))
        for start in range(0, len(cases), _BATCH):
            self.batches.append(self._batch(cases[start : start + _BATCH], groups, gold))
        used = np.array([numbers.setdefault(name, len(numbers)) for name in chain.from_iterable(groups)])
        self.features, columns = np.unique(used, return_inverse=True)
        starts = list(accumulate(map(len, groups), initial=0))
        self.matrix = csr_matrix((np.ones(len(used)), columns, starts), shape=(len(groups), len(self.features)))
        self.gold = np.zeros((len(groups), len(self.slots)))
        np.add.at(self.gold, tuple(np.array(gold).T), 1)

    def _batch(self, cases: Sequence[Case], groups: list[list[str]], gold: list[tuple[int, int]]) -> Batch:
        """Add the rows of some cases, and the cells that their right paths use."""
        sizes = [len(case.found.first) for case in cases]
        start, total, kinds = len(groups), sum(sizes), len(self.slots)
        for role in range(3):
            groups += (names for case in cases for names in case.found[role])
        spans: list[tuple[int, int, int]] = []
        for number, (case, base) in enumerate(zip(cases, accumulate(sizes, initial=start), strict=False)):
            rows = {}
            for (first, last), names in case.found.spans.items():
                if last - first <= self._longest:
                    rows[first, last] = len(groups)
                    groups.append(names)
                    spans.append((first, last - first - 1, number))
            previous, reached = kinds, 0
            for first, last, slot in case.slots:
                column = self.slots.index(slot)
                own = [base + first, *range(base + total + first, base + total + last), base + 2 * total + last - 1]
                own += [previous + (kinds + 1) * (first == reached), self._lengths + last - first - 1]
                own += [rows[first, last]] if (first, last) in rows else []
                gold += [(row, column) for row in own]
                previous, reached = column, last
            if case.slots:
                gold.append((self._lengths - 1, previous))
        return Batch.of(start, sizes, spans)

    def loss(self, weights: Array) -> tuple[float, Array]:
        """The negative log likelihood and its gradient, for weights by this block's features and slots."""
        scores = self.matrix @ weights
        moves = len(self.slots) + 1
        order = Order(scores[:moves], scores[moves : 2 * moves], np.append(scores[2 * moves], 0.0))
        lengths = slice(self._lengths, self._lengths + self._longest)
        counts = np.zeros_like(scores)
        total = sum(expectations(batch, scores, order, lengths, counts) for batch in self.batches)
        return total - float(np.vdot(scores, self.gold)), self.matrix.T @ (counts - self.gold)


def train_slots(cases: Iterable[Case], progress: Progress = silent) -> SlotScorer:
    by_intent: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        by_intent[case.intent].append(case)
    spans = [slot for group in by_intent.values() for case in group for slot in case.slots]
    slots = sorted({slot.kind for slot in spans})
    longest = max((last - first for first, last, _ in spans), default=0) + 2
    if not slots:
        return SlotScorer(Weights([], [], np.zeros((0, 0))), longest)
    numbers: dict[str, int] = {}
    blocks = [
        _Block(intent, group, longest, numbers)
        for intent, group in sorted(by_intent.items())
        if any(case.slots for case in group)
    ]
    by_intent.clear()
    cells = [block.features[:, None] * len(slots) + [slots.index(slot) for slot in block.slots] for block in blocks]
    sharing = _Sharing(list(numbers), slots, blocks, cells)
    maps = [sharing.map(each.ravel()) for each in cells]

    def objective(parameters: Array) -> tuple[float, Array]:
        total, gradient = _PENALTY * float(parameters @ parameters), 2 * _PENALTY * parameters
        for block, spread in zip(blocks, maps, strict=True):
            loss, slope = block.loss((spread @ parameters).reshape(-1, len(block.slots)))
            total += loss
            gradient += spread.T @ slope.ravel()
        # A wild trial step may overflow. The search then steps back.
        return (total, gradient) if np.isfinite(total + gradient.sum()) else (_OVERFLOW, parameters)

    options: Any = {"maxiter": _ITERATIONS, "maxcor": 6, "ftol": 1e-5}
    steps = iter(progress(range(_ITERATIONS), "Training"))
    with np.errstate(all="ignore"):
        start = np.zeros(sharing.size)
        fitted = minimize(
            objective, start, jac=True, method="L-BFGS-B", options=options, callback=partial(_tick, steps)
        ).x
    for _ in steps:
        pass
    matrix = sharing.matrix(fitted)
    kept = np.flatnonzero(matrix.any(axis=1))
    names = list(numbers)
    return SlotScorer(Weights([names[row] for row in kept], slots, matrix[kept]), longest)


def _tick(steps: Iterator[int], _: Array) -> None:
    next(steps, None)


class _Sharing:
    """Which parameters add up to the weight in each cell, a cell being a feature and a slot."""

    def __init__(self, names: list[str], slots: list[str], blocks: list[_Block], cells: list[Any]) -> None:
        self._shape = len(names), len(slots)
        own, seen = [], np.zeros(len(names))
        for block, each in zip(blocks, cells, strict=True):
            occurrences = np.asarray(block.matrix.sum(axis=0)).ravel()
            seen[block.features] += occurrences
            own.append(each[(block.matrix.T @ block.gold > 0) | (occurrences >= _OFTEN)[:, None]])
        shared = np.flatnonzero(seen > 1)
        tied: dict[str, list[int]] = defaultdict(list)
        columns = {slot: column for column, slot in enumerate(slots)}
        for row, name in enumerate(names):
            slot = name.rpartition("=")[2].rpartition(" ")[2]
            if slot in columns and name.partition("=")[0] not in ("word", "first", "last", "before", "after"):
                tied[name.removesuffix(slot)].append(row * len(slots) + columns[slot])
        self._own = np.unique(np.concatenate(own))
        self._shared = np.full(len(names), -1)
        self._shared[shared] = len(self._own) + np.arange(len(shared))
        self.size = len(self._own) + len(shared) + len(tied)
        pairs = sorted((cell, at) for at, group in enumerate(tied.values(), self.size - len(tied)) for cell in group)
        self._tied = np.array([*pairs, (len(names) * len(slots), 0)])

    def map(self, cells: Any) -> Any:
        """A sparse matrix that turns the parameters into the weights of these cells."""
        own = np.searchsorted(self._own, cells).clip(max=len(self._own) - 1)
        tied = self._tied[np.searchsorted(self._tied[:, 0], cells)]
        shared = self._shared[cells // self._shape[1]]
        parts = ((self._own[own] == cells, own), (tied[:, 0] == cells, tied[:, 1]), (shared >= 0, shared))
        rows = np.concatenate([np.flatnonzero(has) for has, _ in parts])
        columns = np.concatenate([at[has] for has, at in parts])
        return csr_matrix((np.ones(len(rows)), (rows, columns)), shape=(len(cells), self.size))

    def matrix(self, parameters: Array) -> Array:
        """The weight of each cell, without the parameters that are too small to matter."""
        parameters = np.where(np.abs(parameters) < _SMALLEST, 0, parameters.round(2))
        matrix = np.zeros(self._shape)
        matrix.flat[self._own] = parameters[: len(self._own)]
        matrix.flat[self._tied[:-1, 0]] += parameters[self._tied[:-1, 1]]
        matrix += np.where(self._shared >= 0, parameters[self._shared], 0)[:, None]
        return matrix
