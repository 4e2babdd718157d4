"""Fit the chances that a reading is on topic, has the right intent, and has the right slots."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from interlingua.parsing.guided.guide import Judge, Signs

# How firmly the weights are drawn to the general ones, which decide where there are few examples.
_PRIOR = 0.5
_STEPS = 25
# The share of right readings that may be refused as off topic, without and with examples of what is.
_LOST, _LOST_IF_TAUGHT = 0.002, 0.01
_REFUSAL = (0.005, 0.5)
# The precision that full parses are to have, and the chances from which a parse may count as full.
_PRECISION = 0.985
_DOUBTS = (0.8, 0.85, 0.9, 0.93, 0.95)


class Trial(NamedTuple):
    """How a held-out sentence was read. One that is off topic has no intent."""

    intent: str
    signs: Signs
    is_right: bool
    is_exact: bool


def fit_judge(trials: Sequence[Trial]) -> Judge:
    general = Judge()
    own = [trial for trial in trials if trial.intent]
    right = [trial for trial in own if trial.is_right]
    is_taught = len(own) < len(trials)
    topic = _logistic([(t.signs, bool(t.intent)) for t in trials], general.topic) if is_taught else general.topic
    intent = _logistic([(trial.signs, trial.is_right) for trial in own], general.intent)
    slots = _logistic([(trial.signs, trial.is_exact) for trial in right], general.slots)
    chances = sorted(topic.chance(trial.signs) for trial in right)
    lowest = chances[int(len(chances) * (_LOST_IF_TAUGHT if is_taught else _LOST))] if chances else general.off_topic
    full = [(topic.chance(t.signs) * intent.chance(t.signs), t.is_right) for t in own if t.signs.full]

    def is_precise(doubt: float) -> bool:
        kept = [is_right for chance, is_right in full if chance >= doubt]
        return sum(kept) >= _PRECISION * len(kept)

    refusal = min(max(0.8 * lowest, _REFUSAL[0]), _REFUSAL[1])
    return Judge(topic, intent, slots, round(refusal, 4), next(filter(is_precise, _DOUBTS), _DOUBTS[-1]))


def _logistic(outcomes: Sequence[tuple[Signs, bool]], prior: Signs) -> Signs:
    """Logistic regression by damped Newton steps."""
    if not outcomes:
        return prior
    signs = np.array([each for each, _ in outcomes], dtype=float)
    wanted = np.array([outcome for _, outcome in outcomes], dtype=float)
    weights = np.array(prior)
    for _ in range(_STEPS):
        chances = 1 / (1 + np.exp(-(signs @ weights).clip(-30, 30)))
        gradient = signs.T @ (chances - wanted) + _PRIOR * (weights - np.array(prior))
        curvature = (signs.T * (chances * (1 - chances))) @ signs + _PRIOR * np.eye(len(prior))
        step = np.linalg.solve(curvature, gradient)
        weights -= step / max(1.0, float(np.abs(step).max()))
    return Signs(*weights.round(2).tolist())
