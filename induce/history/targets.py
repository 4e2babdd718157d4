"""Frames made to meet the conditions of the statements that no frame has used yet."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from random import Random

from induce.history.recombination import Recombination
from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import Key
from interlingua.generation.history import Sentence, steps
from interlingua.generation.realiser import Rules
from interlingua.generation.templates import Constituent, Statement, Test

_TRIES = 12


class Targets:
    """A statement is aimed at from the places where others of its rule have applied."""

    def __init__(self, rules: Rules, seed: int) -> None:
        self._rules = rules
        self._ontology = rules.ontology
        self._random = Random(seed)
        self._used: set[Statement] = set()
        # For each rule, the first frame for each place, concept and set of fixed features.
        self._hosts: dict[str, dict[Hashable, tuple[Frame, tuple[str, ...], Value, dict[str, str]]]] = defaultdict(dict)

    def observe(self, frame: Frame, sentence: Sentence) -> None:
        for statement, _, part, features, *_ in steps(sentence.derivation):
            if not statement.is_group:
                self._used.add(statement)
                fixed = {name: value for name, (value, source) in features.items() if source is None}
                place = (frame.value, part.path, part.frame.value, *fixed.items())
                self._hosts[statement.rule].setdefault(place, (frame, part.path, part.frame.value, fixed))

    def frames(self, parts: Recombination) -> Iterator[Frame]:
        # A statement that has been reached may call rules that had no host before.
        for _ in range(2):
            for statement in (each for group in self._rules.statements.values() for each in group):
                if statement not in self._used:
                    yield from self._aim(statement, parts)

    def _aim(self, statement: Statement, parts: Recombination) -> Iterator[Frame]:
        own = [test for test in statement.tests if not test.selector.path]
        hosts = [host for host in self._hosts[statement.rule].values() if all(_allows(t, host[3]) for t in own)]
        fitting = [host for host in hosts if all(t.feature in host[3] or self._fits(t, host[2]) for t in own)]
        for attempt in range(_TRIES if hosts else 0):
            if statement in self._used:
                return
            frame, path, _, fixed = self._random.choice(fitting if fitting and attempt % 4 < 3 else hosts)
            if attempt % 2:
                said = statement.variants[0].items if attempt % 4 == 1 else ()
                named = [each.selector for each in (*statement.tests, *said) if isinstance(each, Test | Constituent)]
                frame = _trimmed(frame, path, {key for selector in named for key in selector.path[:1]})
            for test in statement.tests:
                if test.selector.path or test.feature not in fixed:
                    frame = self._meet(frame, self._ontology.root, (*path, *test.selector.path), test, parts) or frame
            yield self._ontology.arrange(frame)

    def _meet(self, frame: Frame, key: Key, path: tuple[str, ...], test: Test, parts: Recombination) -> Frame | None:
        """The frame, changed at the end of a path so that the test holds, or None if it cannot be."""
        if not path:
            if self._fits(test, frame.value):
                return frame
            values = [value for value in parts.choices(key) if self._fits(test, value)]
            return parts.renamed(frame, self._random.choice(values), key) if values else None
        inner = self._ontology.keys(frame.value, key).get(path[0])
        old = frame.get(path[0])
        if inner is None or (test.negated and old is None):
            return None
        others = tuple(pair for pair in frame.components if pair[1] is not old or pair[0] != path[0])
        new = self._meet(old or parts.example(inner), inner, path[1:], test, parts)
        if new is None:
            return Frame(frame.value, others) if test.negated and not path[1:] else None
        return Frame(frame.value, (*others, (path[0], new)))

    def _fits(self, test: Test, value: Value) -> bool:
        """Whether the test would hold of a component with this value. Comparisons are left to chance."""
        selector, feature, negated = test
        if feature is not None:
            lexeme = next(iter(self._rules.lexicon.entries.get(value, ())), None)
            found = lexeme.features.get(feature) if lexeme else None
            return (found is not None and (not selector.values or found in selector.values)) != negated
        if selector.values:
            return (value in selector.values) != negated
        return (selector.type is None or selector.type in self._ontology.types_of(value)) != negated


def _allows(test: Test, fixed: dict[str, str]) -> bool:
    if test.feature is None or test.feature not in fixed:
        return True
    return (not test.selector.values or fixed[test.feature] in test.selector.values) != test.negated


def _trimmed(frame: Frame, path: tuple[str, ...], keys: set[str]) -> Frame:
    """The frame with only these keys at the end of the path, since the statement may say no others."""
    if not path:
        return Frame(frame.value, tuple(pair for pair in frame.components if pair[0] in keys))
    parts = ((key, _trimmed(part, path[1:], keys) if key == path[0] else part) for key, part in frame.components)
    return Frame(frame.value, tuple(parts))
