"""The best slots for a sentence, by a semi-Markov model."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
IMPOSSIBLE = -1e4


class Order(NamedTuple):
    """The score of each slot (a column) after each other slot or the start (the last row), and as the last one."""

    apart: Array
    adjacent: Array
    final: Array


class Path(NamedTuple):
    score: float
    # The first word, the word after the last, and the slot's column.
    slots: list[tuple[int, int, int]]


def best_path(scores: Array, order: Order) -> Path:
    """`scores[last - 1, first, slot]` is the score of a span. Words outside slots score nothing."""
    size, _, kinds = scores.shape
    moves = np.concatenate((order.apart, order.adjacent))
    # For each place, the best score by the latest slot: first with words since, then with none.
    states = np.full((size + 1, 2, kinds + 1), IMPOSSIBLE)
    states[0, 1, kinds] = 0.0
    flat = states.reshape(size + 1, -1, 1)
    opening = np.empty((size, kinds))
    highest = np.maximum.reduce
    for at in range(size):
        highest(flat[at] + moves, out=opening[at])
        highest(opening[: at + 1] + scores[at, : at + 1], out=states[at + 1, 1, :kinds])
        highest(states[at], out=states[at + 1, 0])
    ending = states[size] + order.final
    touching, slot = divmod(int(ending.argmax()), kinds + 1)
    score, slots, at = float(ending[touching, slot]), [], size
    while slot < kinds:
        if touching:
            first = int((opening[:at, slot] + scores[at - 1, :at, slot]).argmax())
            slots.append((first, at, slot))
            touching, slot = divmod(int((flat[first, :, 0] + moves[:, slot]).argmax()), kinds + 1)
            at = first
        else:
            at -= 1
            touching = int(states[at, 1, slot] > states[at, 0, slot])
    return Path(score, slots[::-1])


def log_total(scores: Array, order: Order) -> float:
    """The logarithm of the summed weights of all paths, which turns a path's score into a probability."""
    size, _, kinds = scores.shape
    moves = np.exp(np.concatenate((order.apart, order.adjacent)))
    weights = np.exp(np.minimum(scores, 100.0))
    state = np.zeros((2, kinds + 1))
    state[1, kinds] = 1.0
    flat = state.reshape(-1)
    opening = np.empty((size, kinds))
    with np.errstate(all="ignore"):
        for at in range(size):
            np.dot(flat, moves, out=opening[at])
            state[0] += state[1]
            state[1, kinds] = 0.0
            np.add.reduce(opening[: at + 1] * weights[at, : at + 1], out=state[1, :kinds])
        return float(np.log((state @ np.exp(order.final)).sum()))
