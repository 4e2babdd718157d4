"""Word alignment by EM: a hidden Markov model of position in each direction, trained to agree.

Each pair is aligned by what the *other* pairs say. Without that, EM on a few dozen pairs lets every rare word
explain its whole sentence.
"""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Indices = NDArray[np.intp]

_ROUNDS_WITHOUT_POSITION = 4
_ROUNDS = 10
# How many observations the coarser estimate is worth: chance for stems, and stems for words.
_STEM_PRIOR = 0.5
_WORD_PRIOR = 1.0
_NULL = 0.2
_NULL_PRIOR = 20.0
_FARTHEST_JUMP = 5
_JUMP_PRIOR = 30.0
_BATCH = 128


class Word(NamedTuple):
    """A word, and what it shares with others: its stem, or the concept that it names."""

    form: Hashable
    family: Hashable


class Bitext(NamedTuple):
    """One pair. Matrices have a row for each target word and a column for each source word.

    A link is as many times likelier than chance as the pairs say, plus its clue, times its fitness.
    """

    source: Sequence[Word]
    target: Sequence[Word]
    clues: Matrix
    fitness: Matrix


class Posterior(NamedTuple):
    """The chance that a target word chose a source word, and the reverse; and the odds of each link on its own."""

    forward: Matrix
    backward: Matrix
    odds: Matrix


def align(pairs: Sequence[Bitext]) -> list[Posterior]:
    """Neither side of a pair may be empty."""
    shapes = [(len(pair.target), len(pair.source)) for pair in pairs]
    starts = np.cumsum([0, *(rows * columns for rows, columns in shapes)])
    cells = [
        np.arange(start, start + rows * columns).reshape(rows, columns)
        for start, (rows, columns) in zip(starts, shapes, strict=False)
    ]
    source = _Side([pair.source for pair in pairs], [cell.T for cell in cells])
    target = _Side([pair.target for pair in pairs], cells)
    owner = np.repeat(np.arange(len(pairs)), np.diff(starts))
    forms = _Tally(source.forms.ids[source.of_cell] * target.size + target.forms.ids[target.of_cell], owner)
    families = _Tally(source.families.ids[source.of_cell] * target.size + target.families.ids[target.of_cell], owner)
    clues = np.concatenate([pair.clues.ravel() for pair in pairs])
    fitness = np.concatenate([pair.fitness.ravel() for pair in pairs])

    forward, backward = (side.normalised((1 + clues) * fitness) for side in (target, source))
    odds = fitness
    for number in range(_ROUNDS):
        agreed = np.sqrt(forward * backward)
        counts = forms.elsewhere(agreed), families.elsewhere(agreed)
        odds = (target.odds(source, agreed, *counts) + clues) * fitness
        reverse = (source.odds(target, agreed, *counts) + clues) * fitness
        if number < _ROUNDS_WITHOUT_POSITION:
            forward, backward = target.normalised(odds), source.normalised(reverse)
        else:
            forward, backward = target.positioned(odds, agreed), source.positioned(reverse, agreed)
    return [Posterior(forward[cell], backward[cell], odds[cell]) for cell in cells]


class _Tally:
    """Sums over the items that are alike, leaving out those of an item's own pair."""

    def __init__(self, kinds: Indices, owner: Indices) -> None:
        self.ids: Indices = np.unique(kinds, return_inverse=True)[1]
        self._own: Indices = np.unique(self.ids * (owner[-1] + 1) + owner, return_inverse=True)[1]

    def elsewhere(self, weights: Matrix) -> Matrix:
        return np.maximum(_sums(self.ids, weights)[self.ids] - _sums(self._own, weights)[self._own], 0.0)


class _Side:
    """The words of one language, and the direction in which each of them chooses a word of the other, or none."""

    def __init__(self, sentences: Sequence[Sequence[Word]], cells: Sequence[Indices]) -> None:
        words = [word for sentence in sentences for word in sentence]
        owner = np.repeat(np.arange(len(sentences)), list(map(len, sentences)))
        self.size = len(words)
        self.forms = _Tally(_numbered(word.form for word in words), owner)
        self.families = _Tally(_numbered(word.family for word in words), owner)
        self._chances = [(t.elsewhere(np.ones(self.size)) + 0.5) / self.size for t in (self.forms, self.families)]
        self.of_cell = np.empty(sum(cell.size for cell in cells), np.intp)
        self._choices = np.repeat([cell.shape[1] for cell in cells], list(map(len, sentences)))
        first = 0
        for cell in cells:
            self.of_cell[cell] = np.arange(first, first + len(cell))[:, None]
            first += len(cell)
        ordered = sorted(cells, key=lambda cell: cell.shape[::-1])
        self._batches = [_padded(ordered[at : at + _BATCH]) for at in range(0, len(ordered), _BATCH)]
        self._prior = 1 / (1 + np.abs(np.arange(-_FARTHEST_JUMP, _FARTHEST_JUMP + 1) - 0.6))
        self._jumps = self._prior

    def odds(self, other: "_Side", links: Matrix, forms: Matrix, families: Matrix) -> Matrix:
        """For each link, how much likelier this side's word is beside the other's than anywhere."""
        linked = _sums(other.of_cell, links)
        form_chance, family_chance = (chance[self.of_cell] for chance in self._chances)
        family_total = other.families.elsewhere(linked)[other.of_cell]
        form_total = other.forms.elsewhere(linked)[other.of_cell]
        coarse = (families / family_chance + _STEM_PRIOR) / (family_total + _STEM_PRIOR)
        return (forms / form_chance + _WORD_PRIOR * coarse) / (form_total + _WORD_PRIOR)

    def normalised(self, odds: Matrix) -> Matrix:
        """The posteriors when every position is as likely as any other."""
        total = _sums(self.of_cell, odds) + self._choices * _NULL / (1 - _NULL)
        return np.asarray(odds / total[self.of_cell], np.float64)

    def positioned(self, odds: Matrix, links: Matrix) -> Matrix:
        """The posteriors when each word chooses by its distance from the choice before it."""
        unlinked = np.maximum(1 - _sums(self.of_cell, links), 0.0)
        null = (self.forms.elsewhere(unlinked) / self._chances[0] + _NULL_PRIOR) / (unlinked.sum() + _NULL_PRIOR)
        posteriors = np.empty_like(odds)
        jumps = _JUMP_PRIOR * self._prior
        for cells in self._batches:
            present = cells >= 0
            stay = np.where(present[:, :, 0], _NULL * (null[self.of_cell[cells[:, :, 0]]] + 0.05), 1.0)
            found, taken = _forward_backward(np.where(present, (1 - _NULL) * odds[cells], 0.0), stay, self._jumps)
            posteriors[cells[present]] = found[present]
            jumps = jumps + taken
        self._jumps = jumps / jumps.sum()
        return posteriors


def _forward_backward(emit: Matrix, stay: Matrix, jumps: Matrix) -> tuple[Matrix, Matrix]:
    """The posteriors of a batch, and how often each jump was taken. A word that chooses none keeps the position."""
    size, length, width = emit.shape
    allowed = emit[:, 0] > 0
    distance = np.clip(np.arange(width) - np.arange(width)[:, None], -_FARTHEST_JUMP, _FARTHEST_JUMP) + _FARTHEST_JUMP
    alike = (distance[:, :, None] == distance[:, None, :]).sum(axis=2)
    move = (jumps[distance] / alike) * allowed[:, None, :]
    move /= move.sum(axis=2, keepdims=True)
    before, chosen, scale = np.empty_like(emit), np.empty_like(emit), np.empty_like(stay)
    state = allowed / allowed.sum(axis=1, keepdims=True)
    for at in range(length):
        before[:, at] = state
        chosen[:, at] = np.einsum("bk,bki->bi", state, move) * emit[:, at]
        state = chosen[:, at] + state * stay[:, at, None]
        scale[:, at] = state.sum(axis=1)
        state = state / scale[:, at, None]
    after, onward = np.ones((size, width)), np.empty_like(emit)
    for at in reversed(range(length)):
        after = after / scale[:, at, None]
        chosen[:, at] *= after
        onward[:, at] = emit[:, at] * after
        after = np.einsum("bki,bi->bk", move, onward[:, at]) + after * stay[:, at, None]
    taken = (np.einsum("bjk,bji->bki", before[:, 1:], onward[:, 1:]) * move).sum(axis=0)
    return chosen, _sums(distance.ravel(), taken.ravel(), len(jumps))


def _sums(groups: Indices, weights: Matrix, size: int = 0) -> Matrix:
    return np.asarray(np.bincount(groups, weights, size), np.float64)


def _numbered(items: Iterable[Hashable]) -> Indices:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(item, len(numbers)) for item in items], np.intp)


def _padded(cells: Sequence[Indices]) -> Indices:
    batch = np.full((len(cells), *np.max([cell.shape for cell in cells], axis=0)), -1, np.intp)
    for number, cell in enumerate(cells):
        batch[number, : cell.shape[0], : cell.shape[1]] = cell
    return batch
