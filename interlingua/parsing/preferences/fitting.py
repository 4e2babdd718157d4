"""Fit preferences to approved analyses: by the least squares of Rayner et al., or by how they rank."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences.metrics import KINDS, Evidence, Metrics, Triple
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.training.supervised import TOLERANCE, Approval, candidates

Vector = NDArray[np.float64]

# Training sees more rivals than parsing does, since the rule weights have already learned these very sentences.
_WIDER_BEAM, _MORE_ANALYSES = 3.0, 2
_FOLDS = 5
# A triple's average starts from this many neutral observations, so that rare triples count for little.
_SMOOTHING = 2.0
# The precision of the Gaussian priors, which pull towards the untrained preferences.
_METRIC_PRIOR, _TRIPLE_PRIOR = 1.0, 0.3
_STEPS, _RATE = 400, 0.5
_NEGLIGIBLE = 0.05


class Judged(NamedTuple):
    """An analysis, and how near it is to the approved one."""

    evidence: Evidence
    goodness: int
    mistakes: int


Contest = Sequence[Judged]


def contests(parser: Parser, approvals: Iterable[Approval], preferences: Preferences) -> list[Contest]:
    """The analyses of each sentence where there is something to learn: one is right, or nearly, and one is worse."""
    found: list[Contest] = []
    beam, limit = preferences.beam + _WIDER_BEAM, preferences.analyses * _MORE_ANALYSES
    for approval in approvals:
        contest = [
            Judged(
                preferences.examine(parse.text, frame, parse.cost), approval.goodness(parse), approval.mistakes(parse)
            )
            for (_, _, frame, _), parse in candidates(parser, approval.text, beam, limit)
            if frame is not None
        ]
        mistakes = {judged.mistakes for judged in contest}
        if len(mistakes) > 1 and min(mistakes) <= TOLERANCE:
            found.append(contest)
    return found


def correct(contests: Iterable[Contest], preferences: Preferences) -> int:
    """In how many contests the preferred analysis is one of the best."""
    return sum(
        max(contest, key=lambda judged: preferences.weigh(judged.evidence)).mistakes
        == min(judged.mistakes for judged in contest)
        for contest in contests
    )


def least_squares(contests: Sequence[Contest], untrained: Preferences) -> Preferences:
    """Scale the metrics so that their sum is nearest to goodness, both taken relative to each sentence's best."""
    rows, targets = [], []
    for fold in range(_FOLDS):
        # A triple that was scored on the same sentences would seem far more reliable than it is.
        strengths = average_goodness([each for at, each in enumerate(contests) if at % _FOLDS != fold])
        for contest in contests[fold::_FOLDS]:
            scores = np.array([_scores(judged.evidence, strengths) for judged in contest])
            goodness = np.array([judged.goodness for judged in contest], dtype=float)
            rows.append(scores - scores[goodness == goodness.max()].mean(axis=0))
            targets.append(goodness - goodness.max())
    factors = np.linalg.lstsq(np.concatenate(rows), np.concatenate(targets), rcond=None)[0]
    return _fitted(untrained, factors, average_goodness(contests))


def average_goodness(contests: Iterable[Contest]) -> dict[Triple, float]:
    """For each triple, how much better than their rivals the analyses that have it are on average."""
    seen: dict[Triple, list[float]] = defaultdict(list)
    for contest in contests:
        mean = sum(judged.goodness for judged in contest) / len(contest)
        for judged, triples in zip(contest, _telling(contest), strict=True):
            for triple in triples:
                seen[triple].append(judged.goodness - mean)
    return {triple: sum(values) / (len(values) + _SMOOTHING) for triple, values in seen.items()}


def ranking(contests: Sequence[Contest], untrained: Preferences) -> Preferences:
    """Climb the likelihood that a best analysis comes first, over the metrics' weights and the triples' strengths."""
    analyses = [judged for contest in contests for judged in contest]
    sentence = np.repeat(np.arange(len(contests)), [len(contest) for contest in contests])
    fewest = np.array([min(judged.mistakes for judged in contest) for contest in contests])
    is_best = np.array([judged.mistakes for judged in analyses]) == fewest[sentence]
    metrics = np.array([judged.evidence.metrics for judged in analyses])
    numbers: dict[Triple, int] = {}
    uses = [
        (row, numbers.setdefault(triple, len(numbers)))
        for row, triples in enumerate(triples for contest in contests for triples in _telling(contest))
        for triple in triples.elements()
    ]
    rows, columns = np.array(uses, dtype=int).reshape(-1, 2).T
    size = len(Metrics._fields)
    origin = np.concatenate([Metrics(probability=1.0), np.zeros(len(numbers))])
    prior = np.concatenate([np.full(size, _METRIC_PRIOR), np.full(len(numbers), _TRIPLE_PRIOR)])
    weights, squares = origin.copy(), np.full(len(origin), 1e-8)
    for _ in range(_STEPS):
        scores = metrics @ weights[:size] + np.bincount(rows, weights[size:][columns], len(analyses))
        pull = _shares(np.where(is_best, scores, -np.inf), sentence) - _shares(scores, sentence)
        gradient = np.concatenate([pull @ metrics, np.bincount(columns, pull[rows], len(numbers))])
        gradient -= prior * (weights - origin)
        # AdaGrad, since a rare triple needs far longer steps than a metric that every analysis has.
        squares += gradient**2
        weights += _RATE * gradient / np.sqrt(squares)
    factors = np.concatenate([weights[:size], np.ones(len(KINDS))])
    return _fitted(untrained, factors, dict(zip(numbers, weights[size:].tolist(), strict=True)))


OBJECTIVES = {"ranking": ranking, "least-squares": least_squares}


def _shares(scores: Vector, sentence: NDArray[np.int_]) -> Vector:
    """The softmax within each sentence."""
    highest = np.full(sentence[-1] + 1, -np.inf)
    np.maximum.at(highest, sentence, scores)
    odds = np.exp(scores - highest[sentence])
    shares: Vector = odds / np.bincount(sentence, odds)[sentence]
    return shares


def _telling(contest: Contest) -> list[Counter[Triple]]:
    """Each analysis's triples, without those that all its rivals have too."""
    counted = [Counter(judged.evidence.triples) for judged in contest]
    shared = counted[0].copy()
    for triples in counted[1:]:
        shared &= triples
    return [triples - shared for triples in counted]


def _scores(evidence: Evidence, strengths: dict[Triple, float]) -> list[float]:
    collocations = dict.fromkeys(KINDS, 0.0)
    for triple in evidence.triples:
        collocations[triple.kind] += strengths.get(triple, 0.0)
    return [*evidence.metrics, *collocations.values()]


def _fitted(untrained: Preferences, factors: Vector, strengths: dict[Triple, float]) -> Preferences:
    """Rounded as they are stored, and in units of log probability, so that an acoustic weight outlives training."""
    unit = factors[0] if factors[0] > _NEGLIGIBLE else 1.0
    weights = {name: round(float(f / unit), 4) for name, f in zip((*Metrics._fields, *KINDS), factors, strict=True)}
    kept = {triple: round(strength, 2) for triple, strength in strengths.items() if abs(strength) >= _NEGLIGIBLE}
    return replace(untrained, weights=weights, strengths=kept)
