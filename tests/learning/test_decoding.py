"""The search for slots, against trying every path."""

from math import exp, log

import numpy as np
import pytest

from interlingua.parsing.guided.decoding import Moves, Order, best_path


def paths(scores, order, at=0, reached=0, previous=-1):
    yield order.final[previous], []
    for first in range(at, len(scores)):
        for last in range(first + 1, len(scores) + 1):
            for slot in range(scores.shape[2]):
                step = (order.adjacent if first == reached else order.apart)[previous, slot]
                for score, rest in paths(scores, order, last, last, slot):
                    yield step + scores[last - 1, first, slot] + score, [(first, last, slot), *rest]


@pytest.mark.parametrize("seed", range(5))
def test_the_total_is_that_of_all_paths_and_a_clear_winner_is_found(seed):
    random = np.random.RandomState(seed)
    scores = random.normal(size=(4, 4, 2))
    scores[1, 0, 1] = scores[3, 3, 0] = 12
    order = Order(random.normal(size=(3, 2)), random.normal(size=(3, 2)), np.append(random.normal(size=2), 0))
    every = list(paths(scores, order))
    found = best_path(scores, Moves.of(order, 8))
    assert found.total == pytest.approx(log(sum(exp(score) for score, _ in every)))
    assert {(0, 2, 1), (3, 4, 0)} <= set(found.slots)
    assert found.score == pytest.approx(next(score for score, slots in every if slots == found.slots))


def test_a_very_long_sentence_does_not_overflow():
    order = Order(np.zeros((2, 1)), np.zeros((2, 1)), np.zeros(2))
    scores = np.where(np.eye(200)[:, :, None], 50.0, -50.0)
    assert len(best_path(scores, Moves.of(order, 200)).slots) == 200
