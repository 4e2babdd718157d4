"""Train the weights that choose an intent: a linear support vector machine for each."""

from collections import Counter
from collections.abc import Sequence
from math import log

import numpy as np

from interlingua.parsing.guided import features
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.weights import RARITY, SPELLING, IntentScorer, Weights, variant
from interlingua.parsing.guided.wording import Sighting, Words

_COST = 1.0
_BIAS = 0.5
_PASSES = 10
_SMALLEST = 0.02
_RAREST = 30
_FEW, _EMPTY = 3, 30


def train_intents(cases: Sequence[tuple[Words, Sequence[Sighting], str]]) -> IntentScorer:
    """A case is a sentence with its intent, which is empty if it is off topic. Variants compete only with each other.

    This is dual coordinate descent on the squared hinge loss (Hsieh et al. 2008), for all intents at once.
    """
    categories = {intent for _, _, intent in cases if intent}
    varied = {family(intent) for intent in categories if intent != family(intent)}
    intents = sorted({*map(family, categories), *(variant(each) for each in categories if family(each) in varied)})
    groups = [
        (features.phrase_features(words, seen), [name for word in words for name in features.spelling_features(word)])
        for words, seen, _ in cases
    ]
    counts = Counter(name for phrases, letters in groups for name in dict.fromkeys((*phrases, *letters)))
    rows = {name: row for row, name in enumerate((features.ANY, *counts))}
    rarity = np.array([1.0, *(round(1 + log((1 + len(cases)) / (1 + count)), 1) for count in counts.values())])
    vectors = []
    for pair in groups:
        phrases, letters = (np.array([rows[name] for name in names], dtype=np.intp) for names in pair)
        values = [rarity[part] / (np.linalg.norm(rarity[part]) or 1) for part in (phrases, letters)]
        used, places = np.unique(np.concatenate(([0], phrases, letters)), return_inverse=True)
        vectors.append((used, np.bincount(places, np.concatenate(([_BIAS], values[0], SPELLING * values[1])))))
    owners = [own for _, _, own in cases]
    if len({family(each) for each in categories}) <= _FEW:
        # With so few rivals, nothing shows that a sentence needs words of its intent. Empty ones that have none do.
        vectors += [(np.array([0]), np.array([_BIAS]))] * _EMPTY
        owners += [""] * _EMPTY
    targets = {own: [_sign(intent, own) for intent in intents] for own in (*categories, "")}
    signs = np.array([targets[own] for own in owners])
    matrix, duals = np.zeros((len(rows), len(intents))), np.zeros_like(signs)
    # An example of a rare intent counts for more where it speaks for that intent.
    sizes = (signs > 0).sum(axis=0)
    slacks = 0.5 / _COST / np.where(signs > 0, (sizes.mean() / sizes).clip(1, _RAREST), 1)
    random = np.random.RandomState(0)
    for _ in range(_PASSES):
        for at in random.permutation(len(owners)):
            (used, vector), slack = vectors[at], slacks[at]
            gradient = signs[at] * (vector @ matrix.take(used, axis=0)) - 1 + slack * duals[at]
            step = np.maximum(-gradient / (vector @ vector + slack), -duals[at]) * (signs[at] != 0)
            if len(moved := step.nonzero()[0]):
                duals[at] += step
                matrix[used[:, None], moved] += vector[:, None] * (step * signs[at])[moved]
    matrix[0] *= _BIAS
    matrix[np.abs(matrix) < _SMALLEST] = 0
    weights = Weights(list(rows), [*intents, RARITY], np.column_stack((matrix.round(2), rarity)))
    return IntentScorer(weights, round(1 + log(1 + len(cases)), 1))


def _sign(label: str, own: str) -> float:
    """Whether a sentence with this intent is for a label, against it, or has no say."""
    if label in (family(own), variant(own)):
        return 1.0
    return -1.0 if label == family(label) or family(label) == family(own) else 0.0
