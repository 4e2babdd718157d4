"""Rank the intents that the grammar still has."""

from collections.abc import Sequence
from math import exp, log
from typing import NamedTuple

from interlingua.parsing.guided.guide import Guide
from interlingua.parsing.guided.layout import Layout, family
from interlingua.parsing.guided.weights import variant
from interlingua.parsing.guided.wording import Sighting, Words

# Stands for a word that the author took out of an intent's rules, and what each such word costs that intent.
_WITHDRAWN, _PENALTY = "?", 0.5
_STEEPNESS = 3.0


class Candidate(NamedTuple):
    score: float
    intent: str
    # The logarithm of the chance that this is the right variant of its intent.
    likelihood: float


class Ranking:
    def __init__(self, guide: Guide, layout: Layout, *, is_edited: bool) -> None:
        self._scorer = guide.intents
        columns = {label: at for at, label in enumerate(guide.intents.intents)}
        self._families: dict[str, list[tuple[int, str]]] = {}
        for name in layout.intents:
            if variant(name) in columns or not any(label.startswith(name + ".") for label in columns):
                self._families.setdefault(family(name), []).append((columns.get(variant(name), 0), name))
        self._columns = [(columns[name], name) for name in self._families if name in columns]
        left = layout.vocabulary() if is_edited else {}
        lost = {name: guide.vocabulary.get(name, words) - words for name, words in left.items()}
        self._withdrawn = [(columns[name], words) for name, words in lost.items() if words and name in columns]

    def __bool__(self) -> bool:
        return bool(self._columns)

    def best(self, words: Words, sightings: Sequence[Sighting], count: int) -> list[Candidate]:
        scores = self._scorer.scores(words, sightings).tolist()
        for column, lost in self._withdrawn:
            if not lost.isdisjoint(words):
                rest = tuple(_WITHDRAWN if word in lost else word for word in words)
                scores[column] = min(scores[column], float(self._scorer.scores(rest, sightings)[column])) - _PENALTY
        ranked = sorted([(scores[column], name) for column, name in self._columns], reverse=True)[:count]
        return [Candidate(score, *self._variant(name, scores)) for score, name in ranked]

    def _variant(self, name: str, scores: list[float]) -> tuple[str, float]:
        (best, intent), *others = sorted([(scores[column], each) for column, each in self._families[name]])[::-1]
        return intent, -log(1 + sum(exp(_STEEPNESS * (score - best)) for score, _ in others)) if others else 0.0
