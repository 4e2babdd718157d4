"""Describe the induced categories in the terms of the generator and the ontology."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, combinations
from pathlib import Path

from induce.history.bracketing import Origin
from induce.history.classes import WordClass
from induce.history.patterns import Patterns
from induce.history.rendering import FRAGMENT, START
from induce.history.scope import Scope, Trait, dotted
from induce.history.wordings import QUESTION
from induce.shared.document import KIND, WORD_CLASSES, Description
from interlingua.frames.frame import Value
from interlingua.generation.realiser import Rules
from interlingua.grammar.rules import NUMBER

_SENTENCES, _PHRASES, _FRAGMENTS, _WORDS = "Sentences", "Phrases", "Phrases that may stand alone", "Words"
_WORD = "_word"
_FORM = "form"


class Describer:
    def __init__(self, patterns: Patterns, rules: Rules) -> None:
        self._patterns = patterns
        self._rules = rules
        self._kinds: dict[frozenset[Value], str] = {}
        self._has_topics = len({place.file for place in rules.places.values()}) > 1
        lexemes = (lexeme for group in rules.lexicon.entries.values() for lexeme in group)
        given = (pair for origin in patterns.bracketing.origins.values() for pair in origin.features)
        # The feature that each tag of a form is a value of.
        self._features = {value: name for name, value in chain(given, *(each.features.items() for each in lexemes))}

    def describe(self, name: str) -> Description:
        if name in self._patterns.categories:
            return self._phrase(name, self._patterns.bracketing.origins[name])
        if name in self._patterns.classes.origins:
            return self._words(*self._patterns.classes.origins[name])
        if name in (START, QUESTION):
            return Description(name, topic=_SENTENCES)
        return Description(name, topic=_FRAGMENTS, is_bracket=name != FRAGMENT)

    def _phrase(self, name: str, origin: Origin) -> Description:
        scope, rule, passed, facts, traits = origin
        statement = next(iter(self._patterns.categories[name].values())).statement
        family = _identifier(rule or scope.type)
        if family in (START, FRAGMENT) or family.endswith(_WORD):
            family += "_phrase"
        meant = [("_".join(path) or "means", str(value)) for path, value in facts]
        keys = {key for key, _ in meant} | ({key for key, _ in traits} & self._rules.ontology.key_names)
        features = _features([(KIND, self._kind(scope)), *_tested(scope), *passed, *meant, *sorted(traits)])
        if self._rules.ontology.root.name in (scope.type, *self._rules.ontology.types[scope.type].parents):
            topic = _SENTENCES
        else:
            file = Path(self._rules.places[statement.rule].file)
            topic = f"{_PHRASES} from {file.name}" if self._has_topics else _PHRASES
        return Description(family, features, topic, frozenset(keys), is_bracket=statement.is_group)

    def _words(self, word_class: WordClass, home: str) -> Description:
        scope, tags, passed, numerals = word_class
        forms = [(self._features.get(tag, _FORM), tag) for tag in sorted(tags)]
        features = [*forms, *passed, *_tested(scope), *((kind, kind) for kind in numerals if kind != NUMBER)]
        if home:
            return Description(_identifier(home) + _WORD, _features(features), _WORDS, is_lexical=True)
        kind = [(KIND, self._kind(scope))] if scope.values else []
        return Description(f"any_{_identifier(scope.type)}{_WORD}", _features([*kind, *features]), WORD_CLASSES)

    def _kind(self, scope: Scope) -> str:
        """A type, a concept, or a set of concepts by as few of them as tell it from the other sets."""
        if not scope.values:
            return scope.type
        if (key := frozenset(scope.values)) not in self._kinds:
            names = [value if isinstance(value, str) else f"{scope.type}_{value}" for value in scope.values]
            choices = ("_".join((*some, "etc")) for size in range(2, len(names)) for some in combinations(names, size))
            taken = self._kinds.values()
            self._kinds[key] = next((each for each in choices if each not in taken), "_or_".join(names))
        return self._kinds[key]


def _tested(scope: Scope) -> Iterator[Trait]:
    for feature, wanted, negated in scope.tests:
        yield feature, "not_" * negated + ("_or_".join(map(str, wanted)) or feature)


def _features(pairs: Iterable[Trait]) -> tuple[Trait, ...]:
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for name, value in pairs:
        values[_identifier(name)][_identifier(value) or name] = None
    return tuple(sorted((name, "_".join(each)) for name, each in values.items()))


def _identifier(text: str) -> str:
    return dotted(text.replace(".", "_"))
