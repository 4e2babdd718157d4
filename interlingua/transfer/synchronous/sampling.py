"""Random sentences of a grammar, built bottom-up from pools of finished trees."""

import random
from collections import defaultdict, deque
from collections.abc import Callable
from typing import NamedTuple

from interlingua.transfer.synchronous.completion import Completion, Offer, fitting_forms, fitting_trees
from interlingua.transfer.synchronous.elementary import Construction, Elementary, Kind, Point, Side
from interlingua.transfer.synchronous.features import Features, combine
from interlingua.transfer.synchronous.forest import Budget, Derivation, Packed, Ranking
from interlingua.transfer.synchronous.fusion import fits
from interlingua.transfer.synchronous.language import Language
from interlingua.transfer.synchronous.morphology import Form

_POOL = 400
_TRIES = 25
_MODIFIED = 0.25
_GRAMMATICAL = 0.3
_LARGEST = 11
_ATTEMPTS = 200


class _Phrase(NamedTuple):
    derivation: Derivation
    features: Features
    size: int


class Sampler:
    """Draws on the constructions that are `usual`, except for multi-component sets."""

    def __init__(
        self, language: Language, completion: Completion, usual: Callable[[Construction], bool], seed: int
    ) -> None:
        self._language = language
        self._usual = usual
        self._completion = completion
        self._random = random.Random(seed)
        self._pools: defaultdict[tuple[str, bool], deque[_Phrase]] = defaultdict(lambda: deque(maxlen=_POOL))
        self._ranking = Ranking(1, Budget(2**62, "sampling"))

    def sample(self, count: int) -> list[Derivation]:
        """`count` utterances, or fewer if the grammar hardly has any."""
        lexemes = [
            singles
            for number in range(len(self._language.lexemes))
            if (
                singles := [
                    one for one in self._language.constructions(number) if len(one.trees) == 1 and self._usual(one)
                ]
            )
        ]
        # Small families hold the commonest words, so they are drawn more often than their size suggests.
        families: defaultdict[str, list[list[Construction]]] = defaultdict(list)
        for constructions in lexemes:
            families[constructions[0].family].append(constructions)
        weights = [len(families[constructions[0].family]) ** -0.4 for constructions in lexemes]
        found: list[Derivation] = []
        warm_up = 3 * len(lexemes)
        for attempt in range(0, warm_up + _ATTEMPTS * count if lexemes else 0, 100):
            for constructions in self._random.choices(lexemes, weights, k=100):
                likelihoods = [2 ** -min(each.cost + 1.5 * len(each.tags), 50) for each in constructions]
                tree = self._random.choices(constructions, likelihoods)[0].trees[0]
                if phrase := self._grow(tree):
                    self._pools[tree.category, tree.schema.side is not Side.INITIAL].append(phrase)
                    if attempt >= warm_up and self._is_utterance(phrase):
                        found.append(phrase.derivation)
            if len(found) >= count:
                break
        return found[:count]

    def _is_utterance(self, phrase: _Phrase) -> bool:
        tree = phrase.derivation.tree
        if tree.schema.side is not Side.INITIAL or tree.is_empty:
            return False
        # The first kind of utterance is the usual one.
        return any(
            tree.category == category and fits(phrase.features, wanted) and self._random.random() < 0.25**place
            for place, (category, wanted) in enumerate(self._language.utterances)
        )

    def _grow(self, tree: Elementary) -> _Phrase | None:
        features: Features | None = tree.features
        fillings: list[tuple[Point, Form | Derivation]] = []
        size = 1
        for point in sorted(tree.schema.points, key=lambda point: (point.kind is Kind.WORD, not point.link)):
            for source in self._sources(point):
                if features is None:
                    return None
                phrase = self._choose(tree, features, point, source)
                if phrase is not None:
                    features, filler, added = phrase
                    fillings.append((point, filler))
                    size += added
                    if not point.repeats:
                        break
                elif point.kind is not Kind.SITE:
                    return None
            if point.kind is Kind.SITE and features is not None:
                if point.obligatory and all(filled is not point for filled, _ in fillings):
                    return None
                features = combine(features, (), point.close)
        if features is None or size > _LARGEST or self._random.random() > 0.8 ** max(size - 4, 0):
            return None
        return _Phrase(Derivation(tree, tuple(fillings)), combine(features, (), tree.schema.export) or (), size)

    def _sources(self, point: Point) -> list[Offer | None]:
        """Where to draw from at a point: an offer of grammatical trees, or None for the lexicon."""
        if point.kind is Kind.SITE:
            offers = sorted(self._completion.adjuncts(point.category), key=lambda offer: offer.rank)
            chosen = [o for o in offers if point.admits(o.family) and self._random.random() < _GRAMMATICAL]
            modified = point.link and (point.obligatory or self._random.random() < _MODIFIED)
            return [*chosen, None] if modified else list(chosen)
        if point.kind is Kind.SLOT and not point.link:
            return [self._completion.filler(point.category)]
        return [] if point.kind is Kind.FOOT else [None]

    def _choose(
        self, tree: Elementary, features: Features, point: Point, offer: Offer | None
    ) -> tuple[Features | None, Form | Derivation, int] | None:
        if point.kind is Kind.WORD:
            forms = fitting_forms(features, point, tree.words[point])
            return (*self._random.choice(forms), 0) if forms else None
        if offer is not None:
            if not (fitting := fitting_trees(features, point, offer)):
                return None
            weights = [3 ** -min(self._cheapest(packed)[0], 50) for _, packed in fitting]
            combined, packed = self._random.choices(fitting, weights)[0]
            return combined, self._cheapest(packed)[1], 0
        pool = self._pools[point.category, point.kind is Kind.SITE]
        for _ in range(_TRIES if pool else 0):
            derivation, shown, size = self._random.choice(pool)
            combined = combine(features, shown, point.fill)
            if combined is not None and point.admits(derivation.tree.construction.family):
                return combined, derivation, size
        return None

    def _cheapest(self, packed: Packed) -> tuple[float, Derivation]:
        return self._ranking.best(packed)[0]
