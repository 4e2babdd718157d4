"""Optional features: a category is copied for each combination of their values that some rule asks for.

Unlike a plain feature, an optional one may have no value, and that is as definite as any value. Weights are scaled
within each copy, so sharing a rule between copies changes no probability.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, Place
from interlingua.frames.frame import Value, write_value
from interlingua.grammar.rules import SUFFIX, Rule, Symbol

Features = tuple[tuple[str, str], ...]
# In a set of values, having none.
NONE = "-"
# The feature by which a use keeps only the rules that name certain concepts.
CONCEPT = "="


class Copy(NamedTuple):
    category: str
    values: Features = ()
    concepts: str = ""

    @property
    def name(self) -> str:
        only = ["only_" + "_".join(self.concepts.split())] if self.concepts else []
        return SUFFIX.join((self.category, *(value for _, value in self.values), *only))


class Share(NamedTuple):
    """The rules of a category that have the same features and name the same concept, and their written weight."""

    rules: list[Rule]
    weights: list[float]


class Copies:
    def __init__(self, optional: Collection[str]) -> None:
        self._optional = optional
        self._shares: dict[str, dict[Features, dict[str, Share]]] = defaultdict(lambda: defaultdict(dict))
        self._patterns: dict[Features, tuple[dict[str, list[str]], frozenset[str], Features]] = {}

    def share(self, category: str, features: Features, value: Value | None) -> Share:
        shares, concept = self._shares[category][features], "" if value is None else write_value(value)
        return shares.get(concept) or shares.setdefault(concept, Share([], []))

    def rules(self, roots: Iterable[str], places: dict[str, Place], *, scaled: bool) -> list[Rule]:
        """The rules of all copies that the roots reach. `places` gains the copies, and loses what only has such."""
        made: list[Rule] = []
        agenda = [Copy(name) for name in dict.fromkeys(roots)]
        seen = set(agenda)
        uses: dict[tuple[Symbol, Features], Symbol] = {}

        def use(symbol: Symbol, copy: Copy) -> Symbol:
            wanted = self._wanted(symbol, dict(copy.values))
            if wanted not in seen:
                seen.add(wanted)
                agenda.append(wanted)
            uses[symbol, copy.values] = Symbol(symbol.kind, wanted.name, self._pattern(symbol.features)[2])
            return uses[symbol, copy.values]

        def copies() -> Iterator[Copy]:
            yield from agenda
            # So that `check` can tell a category that nothing reaches from one that has no rules.
            reached = {copy.category for copy in agenda}
            yield from (Copy(name) for name in list(self._shares) if name in places and name not in reached)

        for copy in copies():
            name, values, shares = copy.name, copy.values, list(self._fitting(copy))
            total = sum(weight for share in shares for weight in share.weights) if scaled else 0
            for _, rhs, weight, mark, own in (rule for share in shares for rule in share.rules):
                if rhs[1:] or (rhs and rhs[0].is_category):
                    rhs = tuple([(uses.get((s, values)) or use(s, copy)) if s.is_category else s for s in rhs])
                made.append(Rule(name, rhs, weight / (total or 1), mark, own and self._pattern(own)[2]))
            if len(made) > limits.GRAMMAR_RULES:
                message = f"features expand the grammar to more than {limits.GRAMMAR_RULES} rules"
                raise LimitError(message, places.get(copy.category))
        places |= {copy.name: places[copy.category] for copy in agenda if copy.category in places}
        for category in {copy.category for copy in agenda} - {copy.name for copy in agenda}:
            places.pop(category, None)
        return made

    def _fitting(self, copy: Copy) -> Iterator[Share]:
        values = dict(copy.values)
        for features, shares in self._shares[copy.category].items():
            allowed, named, _ = self._pattern(features)
            if named.issuperset(values) and all(values.get(name, NONE) in each for name, each in allowed.items()):
                if copy.concepts:
                    yield from (shares[concept] for concept in copy.concepts.split() if concept in shares)
                else:
                    yield from shares.values()

    def _wanted(self, symbol: Symbol, bound: dict[str, str]) -> Copy:
        values, concepts = [], ""
        for name, value in symbol.features:
            if name == CONCEPT:
                concepts = value
            elif name in self._optional and (value[0] != "?" or name in bound):
                values.append((name, bound[name] if value[0] == "?" else value))
        return Copy(symbol.name, tuple(values), concepts)

    def _pattern(self, features: Features) -> tuple[dict[str, list[str]], frozenset[str], Features]:
        """The values that each optional feature is held to, all that are named, and the plain features."""
        if features not in self._patterns:
            own = [(name, value) for name, value in features if name in self._optional]
            self._patterns[features] = (
                {name: value.split() for name, value in own if value[0] != "?"},
                frozenset(name for name, _ in own),
                tuple(pair for pair in features if pair not in own and pair[0] != CONCEPT),
            )
        return self._patterns[features]
