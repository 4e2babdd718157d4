"""Which statements of a rule can apply to a component, as far as its value and its keys tell."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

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


class _Option(NamedTuple):
    """A statement that a concept may use, with the keys that it needs and the tests that a missing key settles."""

    needed: frozenset[str]
    absences: bool
    candidate: Candidate


class Dispatch(dict[Case, list[Candidate]]):
    """Filled as cases are met. Most statements fail on a key or a concept, so few are left to try."""

    def __init__(self, statements: Mapping[str, list[Statement]], ontology: Ontology) -> None:
        self._statements = statements
        self._ontology = ontology
        self._options: dict[tuple[str, str | None], list[_Option]] = {}

    def __missing__(self, case: Case) -> list[Candidate]:
        if len(self) > _REMEMBERED:
            self.clear()
        rule, concept, keys = case
        if (options := self._options.get((rule, concept))) is None:
            options = self._options[rule, concept] = list(self._for_concept(rule, concept))
        present = frozenset(keys)
        candidates = self[case] = [
            _settled(candidate, present) if absences else candidate
            for needed, absences, candidate in options
            if needed <= present
        ]
        return candidates

    def _for_concept(self, rule: str, concept: str | None) -> Iterator[_Option]:
        for statement in self._statements[rule]:
            left, named = [], rule == concept
            for test in statement.tests:
                (path, _, values, kind, _), feature, negated = test
                is_own = not path and feature is None and concept is not None
                if is_own and values:
                    if (concept in values) == negated:
                        break
                    named = named or not negated
                elif is_own and kind and (kind in self._ontology.types_of(concept or "")) == negated:
                    break
                else:
                    left.append(test)
            else:
                near = [test for test in left if test.selector.path and not test.selector.deep]
                needed = frozenset(test.selector.path[0] for test in near if not test.negated)
                yield _Option(needed, any(test.negated for test in near), Candidate(statement, tuple(left), named))


def _settled(candidate: Candidate, keys: frozenset[str]) -> Candidate:
    """Without the tests that hold because the key that they forbid is not there."""
    statement, tests, tests_value = candidate
    left = [test for test in tests if not test[0].path or test[0].deep or test[0].path[0] in keys]
    return Candidate(statement, tuple(left), tests_value)
