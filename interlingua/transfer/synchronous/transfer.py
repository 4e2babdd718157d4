"""From a source derivation to target derivations: each operation is repeated at the linked node."""

from collections.abc import Hashable, Iterator
from itertools import islice, product

from interlingua.transfer.synchronous.completion import Completion, Offer, States, attach, begin
from interlingua.transfer.synchronous.elementary import Elementary, Kind, Point
from interlingua.transfer.synchronous.features import Features, restrict
from interlingua.transfer.synchronous.forest import Budget, Packed
from interlingua.transfer.synchronous.fusion import fits
from interlingua.transfer.synchronous.language import Language
from interlingua.transfer.synchronous.lexicon import Lexicon, Match
from interlingua.transfer.synchronous.readings import Reading

# How many ways to spread a tree's children over its nodes are tried, the likeliest first.
_PLACEMENTS = 64

# One offer for each component.
_Bundle = tuple[Offer, ...]
_Placement = tuple[tuple[Point, Offer], ...]


class Transfer:
    """The translations of one sentence's readings, packed together."""

    def __init__(self, lexicon: Lexicon, source: Language, completion: Completion, budget: Budget) -> None:
        self._lexicon = lexicon
        self._source = source
        self._completion = completion
        self._budget = budget
        self._bundles: dict[Reading, list[_Bundle]] = {}
        self.stuck: Reading | None = None

    def utterances(self, reading: Reading) -> Packed:
        """The target derivations that can stand alone."""
        return Packed(
            (0.0, packed, None, None)
            for offer, *others in self._translate(reading)
            for category, wanted in self._lexicon.other(self._source).utterances
            if offer.category == category and not offer.auxiliary and not others
            for features, packed in offer.states.items()
            if fits(features, wanted)
        )

    def _translate(self, reading: Reading) -> list[_Bundle]:
        if reading in self._bundles:
            return self._bundles[reading]
        children = [(link, self._translate(child)) for link, child in reading.children]
        bundles: dict[Hashable, _Bundle] = {}
        for match in self._lexicon.matches(self._source, reading.construction):
            trees = match.construction.trees
            linked = [(match.links.get(link, link), options) for link, options in children]
            if not all(any(link in tree.schema.links for tree in trees) for link, _ in linked):
                continue
            built = [list(self._build(tree, match, reading, linked)) for tree in trees]
            if not all(built):
                continue
            fresh = tuple(map(Offer.like, trees))
            first = fresh[0]
            key = id(match) if len(trees) > 1 else (first.category, first.auxiliary, first.family, first.rank)
            for offer, tree, results in zip(bundles.setdefault(key, fresh), trees, built, strict=True):
                for states in results:
                    offer.add(tree, states, match.cost if tree is trees[0] else 0.0)
        if not bundles and self.stuck is None:
            self.stuck = reading
        self._bundles[reading] = list(bundles.values())
        return self._bundles[reading]

    def _build(
        self, tree: Elementary, match: Match, reading: Reading, linked: list[tuple[str, list[_Bundle]]]
    ) -> Iterator[States]:
        schema = tree.schema
        carried = tuple(
            (schema.variables[name], values)
            for name, values in reading.values
            if name in match.variables and name in schema.variables
        )
        if (features := restrict(tree.features, carried)) is None:
            return
        choices = [
            [each for bundle in bundles for each in _placements(tree, link, bundle) if self._fits(tree, features, each)]
            for link, bundles in linked
            if link in schema.links
        ]
        slots = sum(bool(slot.link) for slot in schema.slots)
        for chosen in islice(product(*choices), _PLACEMENTS):
            placed = [member for placement in chosen for member in placement]
            self._budget.spend(1 + len(placed))
            single = [point for point, _ in placed if point.kind is Kind.SLOT or not point.repeats]
            if len(set(single)) < len(single) or sum(point.kind is Kind.SLOT for point in single) < slots:
                continue
            if states := self._completion.complete(tree, features, placed, self._budget):
                yield states

    def _fits(self, tree: Elementary, features: Features, placement: _Placement) -> bool:
        """Whether the slots take what is put there. Pronouns offer many forms, of which few do."""
        slots = ((point, offer) for point, offer in placement if point.kind is Kind.SLOT)
        return all(attach(begin(tree, features), point, offer, self._budget) for point, offer in slots)


def _placements(tree: Elementary, link: str, bundle: _Bundle) -> Iterator[_Placement]:
    """Where the components can go. Once one fills the linked slot, the rest may adjoin at any link."""
    is_argument = not all(offer.auxiliary for offer in bundle)
    return product(
        *(
            [
                (point, offer)
                for point in tree.schema.points
                if point.category == offer.category
                and point.kind is (Kind.SITE if offer.auxiliary else Kind.SLOT)
                and (point.link == link or (point.link and offer.auxiliary and is_argument))
                and point.admits(offer.family)
            ]
            for offer in bundle
        )
    )
