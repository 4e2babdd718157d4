"""What a language decides for itself in a tree: its inflections and its grammatical words."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import attrgetter

from interlingua.transfer.synchronous.elementary import Elementary, Kind, Point, Side
from interlingua.transfer.synchronous.features import Features, combine, solve
from interlingua.transfer.synchronous.forest import Budget, Packed
from interlingua.transfer.synchronous.language import Language
from interlingua.transfer.synchronous.lexicon import ORDER
from interlingua.transfer.synchronous.morphology import Form, Forms

States = dict[Features, Packed]


@dataclass(eq=False, slots=True)
class Offer:
    """Finished trees that attach alike, by the features that they show."""

    category: str
    auxiliary: bool
    family: str = ""
    rank: float = 0.0
    grammatical: bool = False
    states: States = field(default_factory=dict)

    @classmethod
    def like(cls, tree: Elementary) -> "Offer":
        construction = tree.construction
        auxiliary = tree.schema.side is not Side.INITIAL
        return cls(tree.category, auxiliary, construction.family, construction.rank, construction.lexeme is None)

    def add(self, tree: Elementary, states: States, cost: float) -> None:
        for features, packed in states.items():
            shown = combine(features, (), tree.schema.export) or ()
            self.states.setdefault(shown, Packed()).append((cost, packed, None, None))


class Completion:
    """Fills a tree's points one after another, keeping every feature structure that is still possible."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._fillers: dict[str, Offer] = {}
        self._adjuncts: dict[str, list[Offer]] = {}

    def filler(self, category: str) -> Offer:
        """The grammatical trees for a slot with no link."""
        if category not in self._fillers:
            offer = Offer(category, False, grammatical=True)
            for place, tree in self._grammatical(category, auxiliary=False):
                offer.add(tree, inflect(tree, begin(tree, tree.features)), tree.construction.cost + ORDER * place)
            self._fillers[category] = offer
        return self._fillers[category]

    def adjuncts(self, category: str) -> list[Offer]:
        """The grammatical trees that may adjoin to a category, one offer for each family and rank."""
        if category not in self._adjuncts:
            offers: dict[tuple[str, float], Offer] = {}
            for place, tree in self._grammatical(category, auxiliary=True):
                offer = offers.setdefault((tree.construction.family, tree.construction.rank), Offer.like(tree))
                offer.add(tree, inflect(tree, begin(tree, tree.features)), tree.construction.cost + ORDER * place)
            self._adjuncts[category] = list(offers.values())
        return self._adjuncts[category]

    def _grammatical(self, category: str, *, auxiliary: bool) -> list[tuple[int, Elementary]]:
        trees = (construction.trees[0] for construction in self._language.grammatical)
        wanted = (t for t in trees if t.category == category and (t.schema.side is not Side.INITIAL) == auxiliary)
        return list(enumerate(wanted, 1))

    def complete(
        self, tree: Elementary, features: Features, placed: Sequence[tuple[Point, Offer]], budget: Budget
    ) -> States:
        """The ways to finish a tree, given the paired trees at its links."""
        states = begin(tree, features)
        for point, offer in placed:
            if point.kind is Kind.SLOT:
                states = attach(states, point, offer, budget)
        for site in tree.schema.points:
            if site.kind is Kind.SITE and states:
                states = self._adjoin(states, site, [offer for point, offer in placed if point is site], budget)
        # These come last: each of their many fillers would multiply the work at every site.
        free = [point for point in tree.schema.slots if not point.link]
        for point in sorted(free, key=lambda point: len(self.filler(point.category).states)):
            states = attach(states, point, self.filler(point.category), budget)
        return inflect(tree, states)

    def _adjoin(self, bare: States, site: Point, modifiers: list[Offer], budget: Budget) -> States:
        optional = [offer for offer in self.adjuncts(site.category) if site.admits(offer.family)]
        grown: States = {}
        for offer in sorted(modifiers + optional, key=attrgetter("rank")):
            added = attach(_union(bare, grown) if site.repeats else bare, site, offer, budget)
            bare, grown = (bare, _union(grown, added)) if offer.grammatical else ({}, added)
        closed: States = {}
        for features, packed in (grown if site.obligatory else _union(bare, grown)).items():
            if (result := combine(features, (), site.close)) is not None:
                closed.setdefault(result, Packed()).append((0.0, packed, None, None))
        return closed


def begin(tree: Elementary, features: Features) -> States:
    return {features: Packed([(0.0, tree, None, None)])}


def attach(states: States, point: Point, offer: Offer, budget: Budget) -> States:
    budget.spend(len(states) * (1 if offer.grammatical else 1 + len(offer.states) // 4))
    result: States = {}
    for features, packed in states.items():
        if offer.grammatical:
            fitting = fitting_trees(features, point, offer)
        else:
            fitting = [(combine(features, shown, point.fill), filler) for shown, filler in offer.states.items()]
        for combined, filler in fitting:
            if combined is not None:
                result.setdefault(combined, Packed()).append((0.0, packed, point, filler))
    return result


def inflect(tree: Elementary, states: States) -> States:
    for point, forms in tree.words.items():
        if point.word.type == "STRING":
            continue
        result: States = {}
        for features, packed in states.items():
            for place, (combined, form) in enumerate(fitting_forms(features, point, forms)):
                result.setdefault(combined, Packed()).append((ORDER * place, packed, point, form))
        states = result
    return states


@lru_cache(maxsize=1 << 13)
def fitting_trees(features: Features, point: Point, offer: Offer) -> list[tuple[Features | None, Packed]]:
    tried = ((solve(features, shown, point.fill), filler) for shown, filler in offer.states.items())
    return [(combined, filler) for combined, filler in tried if combined is not None]


@lru_cache(maxsize=1 << 13)
def fitting_forms(features: Features, point: Point, forms: Forms) -> list[tuple[Features, Form]]:
    tried = ((solve(features, form.features, point.fill), form) for form in forms.forms)
    return [(combined, form) for combined, form in tried if combined is not None]


def _union(first: States, second: States) -> States:
    if not (first and second):
        return first or second
    union = first | second
    for features in first.keys() & second.keys():
        union[features] = Packed([*first[features], *second[features]])
    return union
