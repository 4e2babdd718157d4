"""The best slots for a sentence, by a semi-Markov model."""

from math import inf, log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
IMPOSSIBLE = -1e4
_HIGHEST = 100.0


class Order(NamedTuple):
    """The score of each slot (a column) after each other slot or the start (the last row), and as the last one."""

    apart: Array
    adjacent: Array
    final: Array


class Moves(NamedTuple):
    """An order's weights, not their logarithms. `entering` has `apart` for each earlier word, and last `adjacent`."""

    entering: Array
    final: Array

    @classmethod
    def of(cls, order: Order, size: int) -> "Moves":
        """For sentences of up to so many words."""
        apart, adjacent, final = map(np.exp, order)
        return cls(np.concatenate([*[apart] * size, adjacent]), final)


class Path(NamedTuple):
    score: float
    # The first word, the word after the last, and the slot's column.
    slots: list[tuple[int, int, int]]
    # The logarithm of the summed weights of all paths, which turns a score into a probability.
    total: float = 0.0


def best_path(scores: Array, moves: Moves) -> Path:
    """`scores[last - 1, first, slot]` is the score of a span. Words outside slots score nothing.

    One forward pass sums all paths. The slots are then taken from the last to the first, each the likeliest given
    those after it, which is as good as Viterbi's search and spares a second pass.
    """
    size, _, kinds = scores.shape
    width, (entering, final) = kinds + 1, moves
    # By place and slot: the weight of the paths whose latest slot ends there, and of those that lead up to a start.
    ended, opening = np.zeros((size + 1, width)), np.empty((size, kinds))
    ended[0, kinds] = 1.0
    flat, into, dot, add = ended.reshape(-1), ended[1:, :kinds], np.dot, np.add.reduce
    with np.errstate(all="ignore"):
        weights = np.exp(scores)
        for at in range(size):
            reach = (at + 1) * width
            dot(flat[:reach], entering[-reach:], opening[at])
            add(opening[: at + 1] * weights[at, : at + 1], 0, None, into[at])
        ending = ended * final
        total = float(add(ending, None))
    if not total < inf:
        # Only a very long sentence overflows. Lower scores for its slots change little.
        return best_path(np.where(scores > 0, scores.clip(max=_HIGHEST) / 2, scores) - 1, moves)
    last, slot = divmod(int(ending.argmax()), width)
    score, slots = log(final[slot]), []
    while slot < kinds:
        first = int((opening[:last, slot] * weights[last - 1, :last, slot]).argmax())
        slots.append((first, last, slot))
        steps = entering[-(first + 1) * width :, slot]
        previous = int((flat[: len(steps)] * steps).argmax())
        score += scores.item(last - 1, first, slot) + log(steps[previous])
        last, slot = divmod(previous, width)
    return Path(score, slots[::-1], log(total))
