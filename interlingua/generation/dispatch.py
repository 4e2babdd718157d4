"""Which statements of a rule can apply to a component, as far as its value and its keys tell."""

from collections.abc import Mapping
from typing import NamedTuple

from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.generation.templates import Statement, Test

_REMEMBERED = 100_000

# A rule, the component's concept if it has one, and its keys.
Case = tuple[str, str | None, tuple[str, ...]]


class Candidate(NamedTuple):
    statement: Statement
    # Its tests that are still open.
    tests: tuple[Test, ...]
    # It depends on the component's own value.
    tests_value: bool


class Dispatch(dict[Case, list[Candidate]]):
    """Filled as cases are met. Most statements fail on a key or a concept, so few are left to try."""

    def __init__(self, statements: Mapping[str, list[Statement]], ontology: Ontology) -> None:
        self._statements = statements
        self._ontology = ontology

    def __missing__(self, case: Case) -> list[Candidate]:
        if len(self) > _REMEMBERED:
            self.clear()
        rule, concept, keys = case
        candidates = []
        for statement in self._statements[rule]:
            outcomes = [(test, self._outcome(test, concept, keys)) for test in statement.tests]
            if all(outcome is not False for _, outcome in outcomes):
                left = tuple(test for test, outcome in outcomes if outcome is None)
                named = any(outcome and test.selector.values and not test.negated for test, outcome in outcomes)
                candidates.append(Candidate(statement, left, named or rule == concept))
        self[case] = candidates
        return candidates

    def _outcome(self, test: Test, concept: Value | None, keys: tuple[str, ...]) -> bool | None:
        (path, deep, values, kind, _), feature, negated = test
        if path:
            return None if path[0] in keys or (deep and keys) else negated
        if feature is None and concept is not None and values:
            return (concept in values) != negated
        if feature is None and concept is not None and kind:
            return None if (kind in self._ontology.types_of(concept)) != negated else False
        return None
