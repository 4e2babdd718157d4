"""Read NLTK's feature grammars, where each feature holds an atom or a variable.

The features are compiled away from the words upwards, as NLTK's chart unifies them: a category is copied for each
set of values that a phrase of it can have. A feature that no word settles stays open, and so repeats no tree.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, NotationError, Place
from interlingua.grammar.rules import SUFFIX, WORD, Grammar, Rule, Symbol, category

# (feature, value) pairs in order. A value is a variable such as "?n", or an atom as Python writes it.
Features = tuple[tuple[str, str], ...]
Bindings = dict[str, str]

_TOKEN = re.compile(
    r"""\s*(?:(?P<arrow>->)|(?P<name>\w(?:\w|-(?!>))*)(?P<open>\[)?|(?P<word>"[^"]*"|'[^']*')"""
    r"""|(?P<bar>\|)|(?P<comment>\#.*)|(?P<other>\S))"""
)
_FEATURE = re.compile(
    r"""\s*(?:(?P<sign>[-+])(?P<flag>\w[\w-]*)|(?P<name>\w[\w-]*)\s*=\s*(?P<value>\?\w+|-?\w+|"[^"]*"|'[^']*'))"""
    r"""\s*(?:,|(?=\]))"""
)
_UNSUPPORTED = {
    r"\w[\w-]*\s*=\s*\w*\[": "a feature that holds features",
    r"\w[\w-]*\s*=\s*<": "a logical expression",
    r"\w[\w-]*\s*->|\w[\w-]*\s*=\s*\(\d+\)": "a shared structure",
    r"\w[\w-]*\s*=\s*[({]": "a tuple or a set",
    "/": "a slash category",
    r"[?\[]": "a category without a name",
}
_STEPS = 5_000_000


class _Term(NamedTuple):
    name: str
    features: Features = ()


class _Production(NamedTuple):
    lhs: _Term
    rhs: tuple[_Term | str, ...]
    place: Place


def loads(lines: Iterable[Place], file: str) -> Grammar:
    productions: list[_Production] = []
    start = None
    for place in lines:
        if directive := re.match(r"\s*%\s*(start\s)?", place.text):
            match list(_items(place, directive.end())) if directive[1] else []:
                case [_Term() as term]:
                    start = term
                case _:
                    raise NotationError('the only directive is "%start CATEGORY"', place)
        else:
            productions += _productions(place)
    if not productions:
        raise NotationError("the grammar has no rules", Place(file, 1))
    start = start or productions[0].lhs
    places = {production.lhs.name: production.place for production in reversed(productions)}
    if start.name not in places:
        raise NotationError(f'no rule defines "{start.name}"', Place(file))
    return _Expansion(productions).grammar(start, places)


def _productions(place: Place) -> Iterator[_Production]:
    lhs, *items = [*_items(place, 0), None]
    if not isinstance(lhs, _Term) or items[0] != "->":
        raise NotationError('a rule starts with a category and "->"', place._replace(column=1))
    rhs: list[_Term | str] = []
    for item in items[1:]:
        if item is None or item == "|":
            yield _Production(lhs, tuple(rhs), place)
            rhs = []
        elif item == "->":
            raise NotationError('a rule has one "->"', place)
        else:
            rhs.append(item if isinstance(item, _Term) else item[1:-1])


def _items(place: Place, at: int) -> Iterator[_Term | str]:
    """Categories, words in their quotes, arrows and bars."""
    while (token := _TOKEN.match(place.text, at)) and not token["comment"]:
        at = token.end()
        if token["other"]:
            raise _refusal(place, at - 1)
        if not token["name"]:
            yield token[0].strip()
            continue
        features = {}
        while token["open"] and (feature := _FEATURE.match(place.text, at)):
            value = feature["value"] or str(feature["sign"] == "+")
            features[feature["name"] or feature["flag"]] = _atom(value)
            at = feature.end()
        if token["open"]:
            if not place.text[at:].lstrip().startswith("]"):
                raise _refusal(place, at)
            at = place.text.index("]", at) + 1
        yield _Term(token["name"], tuple(sorted(features.items())))


def _atom(value: str) -> str:
    """As in NLTK, sg is 'sg', 3 is not '3', and +AUX is AUX=True."""
    if value[0] == "?" or value == "None" or re.fullmatch(r"-?[0-9]+", value):
        return value
    return {"True": "1", "False": "0"}.get(value) or repr(value.strip("'\""))


def _refusal(place: Place, at: int) -> NotationError:
    rest = place.text[at:].lstrip()
    place = place._replace(column=len(place.text) - len(rest) + 1)
    for pattern, name in _UNSUPPORTED.items():
        if re.match(pattern, rest):
            return NotationError(f"{name} is not supported; a feature may hold an atom or a variable", place)
    return NotationError(f"unexpected {rest[:20]!r}" if rest else 'the features lack their "]"', place)


class _Expansion:
    def __init__(self, productions: list[_Production]) -> None:
        self._steps = 0
        # For each category, the sets of values that its phrases can have.
        self._kinds: dict[str, list[Features]] = defaultdict(list)
        self._names: dict[_Term, str] = {}
        self._agenda: list[_Term] = []
        # Keyed also by the right side as bound, since NLTK counts rules that then differ as different parses.
        self._rules: dict[tuple[str, tuple[Symbol, ...], tuple[Features, ...]], None] = {}
        users = defaultdict(list)
        for production in productions:
            terms = [item for item in production.rhs if isinstance(item, _Term)]
            for at, term in enumerate(terms):
                users[term.name].append((production, terms, at))
            if not terms:
                self._add(production, [], (), {})
        for new in self._agenda:
            self._kinds[new.name].append(new.features)
            for production, terms, at in users[new.name]:
                self._combine(production, terms, at, new.features)

    def grammar(self, start: _Term, places: dict[str, Place]) -> Grammar:
        sides = [(lhs, rhs) for lhs, rhs, _ in self._rules]
        fitting = {
            self._names[_Term(start.name, kind)]
            for kind in self._kinds[start.name]
            if _unify(start.features, kind, 0, {}) is not None
        }
        top = f"{start.name}{SUFFIX}start"
        sides += [(top, rhs) for lhs, rhs in sides if lhs in fitting] or [(top, (category(f"{top}_none"),))]
        sizes = Counter(lhs for lhs, _ in sides)
        rules = tuple(Rule(lhs, rhs, 1 / sizes[lhs]) for lhs, rhs in sides)
        return Grammar(rules, top, verbatim=True, places=places)

    def _combine(self, production: _Production, terms: list[_Term], fixed: int, new: Features) -> None:
        """Apply a production in each way that has the new kind of phrase in one place."""
        ways: list[tuple[tuple[Features, ...], Bindings]] = [((), {})]
        for at, term in enumerate(terms):
            kinds = [new] if at == fixed else self._kinds[term.name]
            self._steps += len(ways) * len(kinds)
            if self._steps > _STEPS or len(ways) * len(kinds) > limits.GRAMMAR_RULES:
                raise self._too_large(production)
            ways = [
                ((*chosen, kind), bound)
                for chosen, bindings in ways
                for kind in kinds
                if (bound := _unify(term.features, kind, at, bindings)) is not None
            ]
        for chosen, bindings in ways:
            self._add(production, terms, chosen, bindings)

    def _add(self, production: _Production, terms: list[_Term], chosen: tuple[Features, ...], bound: Bindings) -> None:
        own, *asked = _resolved([term.features for term in (production.lhs, *terms)], bound)
        lhs = _Term(production.lhs.name, own)
        if lhs not in self._names:
            self._names[lhs] = f"{lhs.name}{SUFFIX}{len(self._names)}"
            self._agenda.append(lhs)
        parts = (category(self._names[_Term(term.name, kind)]) for term, kind in zip(terms, chosen, strict=True))
        rhs = tuple(Symbol(WORD, item) if isinstance(item, str) else next(parts) for item in production.rhs)
        self._rules[self._names[lhs], rhs, tuple(asked)] = None
        if len(self._rules) > limits.GRAMMAR_RULES:
            raise self._too_large(production)

    @staticmethod
    def _too_large(production: _Production) -> LimitError:
        return LimitError(f"features expand the grammar to more than {limits.GRAMMAR_RULES} rules", production.place)


def _unify(asked: Features, given: Features, part: int, bindings: Bindings) -> Bindings | None:
    """The bindings under which a rule's part has the features of a phrase, whose variables are its own."""
    bindings, values = dict(bindings), dict(given)
    for feature, value in asked:
        if feature in values:
            other = f"{values[feature]} of {part}" if values[feature][0] == "?" else values[feature]
            one, other = _value(value, bindings), _value(other, bindings)
            if one != other:
                if "?" not in (one[0], other[0]):
                    return None
                bindings |= {other: one} if other[0] == "?" else {one: other}
    return bindings


def _value(value: str, bindings: Bindings) -> str:
    while value in bindings:
        value = bindings[value]
    return value


def _resolved(sets: list[Features], bindings: Bindings) -> list[Features]:
    """With bound variables replaced, and the others numbered in order."""
    numbers: dict[str, str] = {}

    def resolve(value: str) -> str:
        value = _value(value, bindings)
        return numbers.setdefault(value, f"?{len(numbers)}") if value[0] == "?" else value

    return [tuple((feature, resolve(value)) for feature, value in features) for features in sets]
