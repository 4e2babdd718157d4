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
_ITERATIONS, _ROUGH_ITERATIONS = 50, 25
# Spans of so many words are tried in every intent; longer ones only where the intent has such.
_SHORT = 6
_SMALLEST = 0.04
# A feature that occurs so often in an intent may also count against each of its slots.
_OFTEN = 5
# A batch is padded to its longest sentence, so once it has the least number of cells a word,
# much shorter ones start another.
_BATCH, _LEAST, _SHORTER = 400, 2500, 0.7
_OVERFLOW = 1e9


class Case(NamedTuple):
    intent: str
    found: SlotFeatures
    slots: Sequence[Sighting]


class _Block:
    """The examples of one intent. Each row of `matrix` counts the features of one part of a path."""

    def __init__(self, intent: str, cases: Sequence[Case], longest: int, numbers: dict[str, int]) -> None:
        self.slots = sorted({slot.kind for case in cases for slot in case.slots})
        longest = max(_longest(cases), min(longest, _SHORT))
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
        for batch in _batches(cases, len(self.slots) * longest):
            self.batches.append(self._batch(batch, groups, gold))
        used = np.array([numbers.setdefault(name, len(numbers)) for name in chain.from_iterable(groups)])
        self.features, columns = np.unique(used, return_inverse=True)
        starts = list(accumulate(map(len, groups), initial=0))
        self.matrix = csr_matrix((np.ones(len(used)), columns, starts), shape=(len(groups), len(self.features)))
        self.transposed = self.matrix.T
        self.gold = np.zeros((len(groups), len(self.slots)))
        np.add.at(self.gold, tuple(np.array(gold).T), 1)

    def _batch(self, cases: Sequence[Case], groups: list[list[str]], gold: list[tuple[int, int]]) -> Batch:
        """Add the rows of some cases, and the cells that their right paths use."""
        sizes = [len(case.found.first) for case in cases]
        start, total, kinds = len(groups), sum(sizes), len(self.slots)
        for role in range(3):
            groups += (names for case in cases for names in case.found[:3][role])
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
        return total - float(np.vdot(scores, self.gold)), self.transposed @ (counts - self.gold)


def _longest(cases: Iterable[Case]) -> int:
    return max((last - first for case in cases for first, last, _ in case.slots), default=0) + 2


def _batches(cases: Sequence[Case], width: int) -> Iterator[list[Case]]:
    """`width` is how many spans and slots each word begins."""
    batch: list[Case] = []
    for case in sorted(cases, key=lambda case: -len(case.found.first)):
        is_shorter = batch and len(case.found.first) < _SHORTER * len(batch[0].found.first)
        if len(batch) == _BATCH or (is_shorter and len(batch) * width >= _LEAST):
            yield batch
            batch = []
        batch.append(case)
    yield batch


def train_slots(cases: Iterable[Case], progress: Progress = silent, *, roughly: bool = False) -> SlotScorer:
    """`roughly` stops early, which is good enough to see how often such weights are right."""
    by_intent: dict[str, list[Case]] = defaultdict(list)
    for case in cases:
        by_intent[case.intent].append(case)
    slots = sorted({slot.kind for group in by_intent.values() for case in group for slot in case.slots})
    longest = _longest(chain.from_iterable(by_intent.values()))
    if not slots:
        return SlotScorer(Weights([], [], np.zeros((0, 0))), longest)
    numbers: dict[str, int] = {}
    blocks = [
        _Block(intent, group, longest, numbers)
        for intent, group in sorted(by_intent.items())
        if any(case.slots for case in group)
    ]
    by_intent.clear()
    sharing = _Sharing(list(numbers), slots, blocks)

    def objective(parameters: Array) -> tuple[float, Array]:
        total, gradient = _PENALTY * float(parameters @ parameters), 2 * _PENALTY * parameters
        for block, places in zip(blocks, sharing.places, strict=True):
            loss, slope = block.loss(places.weights(parameters))
            total += loss
            places.add(slope, gradient)
        # A wild trial step may overflow. The search then steps back.
        return (total, gradient) if np.isfinite(total + gradient.sum()) else (_OVERFLOW, parameters)

    iterations = _ROUGH_ITERATIONS if roughly else _ITERATIONS
    options: Any = {"maxiter": iterations, "maxcor": 6, "ftol": 1e-5}
    steps = iter(progress(range(iterations), "Training"))
    with np.errstate(all="ignore"):
        start = np.zeros(sharing.size)
        fitted = minimize(
            objective, start, jac=True, method="L-BFGS-B", options=options, callback=partial(_tick, steps)
        ).x
    for _ in steps:
        pass
    return SlotScorer(sharing.weights(fitted), longest)


def _tick(steps: Iterator[int], _: Array) -> None:
    next(steps, None)


class _Places(NamedTuple):
    """Where a block's weights are among the parameters. Each pair has cells or rows, and their parameters."""

    shape: tuple[int, int]
    own: tuple[Any, Any]
    shared: tuple[Any, Any]
    tied: tuple[Any, Any]

    def weights(self, parameters: Array) -> Array:
        weights = np.zeros(self.shape)
        weights[self.shared[0]] = parameters[self.shared[1], None]
        for cells, places in (self.own, self.tied):
            weights.reshape(-1)[cells] += parameters[places]
        return weights

    def add(self, slope: Array, gradient: Array) -> None:
        gradient[self.own[1]] += slope.take(self.own[0])
        gradient[self.shared[1]] += (slope @ np.ones(self.shape[1]))[self.shared[0]]
        np.add.at(gradient, self.tied[1], slope.take(self.tied[0]))


class _Sharing:
    """Which parameters add up to the weight in each cell, a cell being a feature and a slot."""

    def __init__(self, names: list[str], slots: list[str], blocks: list[_Block]) -> None:
        self._names, self._slots = names, slots
        columns = {slot: column for column, slot in enumerate(slots)}

        def cells(block: _Block) -> Any:
            return block.features[:, None] * len(slots) + [columns[slot] for slot in block.slots]

        own, seen = [], np.zeros(len(names))
        for block in blocks:
            occurrences = np.asarray(block.matrix.sum(axis=0)).ravel()
            seen[block.features] += occurrences
            own.append(cells(block)[(block.transposed @ block.gold > 0) | (occurrences >= _OFTEN)[:, None]])
        tied: dict[str, list[int]] = defaultdict(list)
        for row, name in enumerate(names):
            slot = name.rpartition("=")[2].rpartition(" ")[2]
            if slot in columns and name.partition("=")[0] not in ("word", "first", "last", "before", "after"):
                tied[name.removesuffix(slot)].append(row * len(slots) + columns[slot])
        self._own, self._shared = np.unique(np.concatenate(own)), np.flatnonzero(seen > 1)
        self.size = len(self._own) + len(self._shared) + len(tied)
        pairs = sorted((cell, at) for at, group in enumerate(tied.values(), self.size - len(tied)) for cell in group)
        self._tied = np.array(pairs, dtype=np.intp).reshape(-1, 2)
        self.places = [self._places(block.features, cells(block)) for block in blocks]

    def _places(self, rows: Any, cells: Any) -> _Places:
        own, shared, tied = (
            _found(*pair) for pair in ((cells, self._own), (rows, self._shared), (cells, self._tied[:, 0]))
        )
        return _Places(cells.shape, own, (shared[0], shared[1] + len(self._own)), (tied[0], self._tied[tied[1], 1]))

    def weights(self, parameters: Array) -> Weights:
        """Without the parameters that are too small to matter."""
        parameters = np.where(np.abs(parameters) < _SMALLEST, 0, parameters.round(2))
        shared = np.zeros(len(self._names))
        shared[self._shared] = parameters[len(self._own) :][: len(self._shared)]
        matrix = np.zeros((len(self._names), len(self._slots)), np.float32)
        matrix.flat[self._own] = parameters[: len(self._own)]
        matrix.flat[self._tied[:, 0]] += parameters[self._tied[:, 1]]
        kept = np.flatnonzero(matrix.any(axis=1) | (shared != 0))
        return Weights([self._names[row] for row in kept], self._slots, matrix[kept].round(2), shared[kept])


def _found(wanted: Any, known: Any) -> tuple[Any, Any]:
    """Which of the wanted numbers are among the sorted known ones, and where."""
    flat = wanted.ravel()
    places = np.searchsorted(known, flat)
    present = np.flatnonzero(np.append(known, -1)[places] == flat)
    return present, places[present]
