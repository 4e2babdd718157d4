"""What the categories of the induced grammar have to tell apart."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.generation.history import Features, Part, Step
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.templates import Call, Constituent, Item, Own, Statement, Test

# A feature with its value, or a key with its concept.
Trait = tuple[str, str]


class Scope(NamedTuple):
    """The words that may stand as a component's own: those of a type, narrowed by the rules that applied."""

    type: str
    values: tuple[Value, ...] = ()
    # Tests of the word's features: (feature, the values allowed or () for any, whether it is negated).
    tests: tuple[tuple[str, tuple[Value, ...], bool], ...] = ()

    @property
    def name(self) -> str:
        values = [*map(str, self.values[:2]), *(["etc", str(len(self.values))] if self.values[2:] else [])]
        tests = ("_".join(("not",) * negated + (feature, *map(str, wanted))) for feature, wanted, negated in self.tests)
        return dotted(
            "_".join(values) if values and not values[0][0].isdigit() else "_".join((self.type, *values)),
            *tests,
        )

    def admits(self, lexeme: Lexeme) -> bool:
        return all(
            (feature in lexeme.features and (not wanted or lexeme.features[feature] in wanted)) != negated
            for feature, wanted, negated in self.tests
        )

    def narrowed(self, step: Step, ontology: Ontology, *, dispatched: bool) -> "Scope":
        """The scope inside a step. `dispatched` says that its rule was picked by the component's value."""
        kind, values, tests = self
        rule, part = step.statement.rule, step.part
        if rule == part.frame.value and not step.statement.is_group:
            values = (rule,)
        elif dispatched and rule in ontology.subtypes((kind,)):
            kind = rule
        for selector, feature, negated in step.statement.tests:
            if selector.path:
                continue
            if feature is not None:
                if feature in step.features and step.features[feature][1] is part:
                    tests = tuple(dict.fromkeys((*tests, (feature, selector.values, negated))))
            elif not negated and selector.values:
                values = values or selector.values
            elif not negated and selector.type in ontology.subtypes((kind,)):
                kind = selector.type
        return Scope(kind, values, () if len(values) == 1 else tests)

    def by_values(self, tests: tuple[Test, ...], path: tuple[str, ...]) -> "Scope":
        """The scope of the component at a path, given the concepts that the rule above tested it for."""
        for selector, feature, negated in tests:
            is_listed = selector.values and all(isinstance(value, str) for value in selector.values)
            if selector.path == path and is_listed and feature is None and not negated:
                return Scope(self.type, selector.values)
        return self

    def by_features(self, tests: tuple[Test, ...], path: tuple[str, ...]) -> "Scope":
        """The same, given the features that it tested the component's word for."""
        own = (
            (test.feature, test.selector.values, test.negated)
            for test in tests
            if test.feature and test.selector.path == path
        )
        return self._replace(tests=tuple(own))


def scope_of(part: Part, ontology: Ontology) -> Scope:
    """The type, among those that its key takes, that the part's value belongs to."""
    types = ontology.types_of(part.frame.value)
    return Scope(next((name for name in part.key.types if name in types), types[0]))


def traits_of(step: Step) -> frozenset[Trait]:
    """The features of the component's own word that made the statement apply."""
    return frozenset(
        (feature, step.features[feature][0])
        for selector, feature, negated in step.statement.tests
        if feature in step.features and not (negated or selector.path) and step.features[feature][1] is step.part
    )


def meaningful(features: Features, part: Part) -> list[tuple[str, str]]:
    """The features that may carry meaning: those fixed by a rule, or taken from a word that is not said."""
    return sorted(
        (name, value)
        for name, (value, source) in features.items()
        if source is None or not (source.voiced or source is part)
    )


def dotted(*parts: str) -> str:
    """A category's name from its parts."""
    cleaned = (re.sub(r"[\W_]+", "_", part).strip("_") for part in parts)
    return ".".join(filter(None, cleaned))


class Needs:
    """What a rule consults, through all the rules that it calls, so that categories split only where it matters."""

    def __init__(self, statements: Mapping[str, list[Statement]]) -> None:
        self._statements = statements
        self.of = cache(self._of)

    def _of(self, rule: str | Statement) -> frozenset[str] | None:
        """The features that it tests or passes on, or None if it says its component's word and so uses all."""
        agenda = list(self._statements[rule]) if isinstance(rule, str) else [rule]
        features: set[str] = set()
        for statement in agenda:
            features.update(test.feature for test in statement.tests if test.feature)
            for item in _items(statement):
                if isinstance(item, Own):
                    return None
                if isinstance(item, Call | Constituent):
                    features.update(passed.source for passed in item.features if passed.value is None)
                called = (
                    self._statements[item.rule]
                    if isinstance(item, Call)
                    else [item]
                    if isinstance(item, Statement)
                    else []
                )
                agenda += [other for other in called if other not in agenda]
        return frozenset(features)


def _items(statement: Statement) -> Iterator[Item]:
    return (item for variant in statement.variants for item in variant.items)
