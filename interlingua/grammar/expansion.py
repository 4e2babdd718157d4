"""Turn the statements of a grammar file into plain rules."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import cache
from hashlib import blake2s
from itertools import product
from typing import Any

from interlingua import limits
from interlingua.errors import LimitError, Place, suggest
from interlingua.files.excerpts import Origin
from interlingua.files.notation import Node, Word
from interlingua.frames.frame import FromContext, Value
from interlingua.frames.notation import read_value
from interlingua.frames.ontology import Ontology
from interlingua.frames.ontology_notation import cldr_source
from interlingua.grammar import rules, values
from interlingua.grammar.conditions import Condition, condition
from interlingua.grammar.features import Declared
from interlingua.grammar.optional import Copies
from interlingua.grammar.rules import GROUP, ORIGIN, SUFFIX, Mark, Rule, Symbol, category, label, literal_tokens
from interlingua.text import cldr
from interlingua.text.tokens import is_unspaced

# A rule with more variants than this is split, so that optional parts cost linear space.
_VARIANTS = 16
_REPORTED = 50
_NUMBERS = (rules.NUMBER, rules.ORDINAL, rules.DIGITS)
_NO_MARK = Mark()

# The ways to say a part of a rule, each with its probability.
Choices = dict[tuple[Symbol, ...], float]
Body = tuple[tuple[Symbol, ...], float, Mark | None]


class Expansion:
    """Groups and repetitions become hidden categories, named after their content so that weights can name them."""

    def __init__(
        self,
        features: Declared,
        language: str | None,
        ontology: Ontology | None,
        *,
        scaled: bool,
        shares: bool,
    ) -> None:
        self.places: dict[str, Place] = {}
        self._features = features
        self._copies = Copies(features.optional) if features.optional or features.chooses else None
        self._language = language
        self._ontology = ontology
        self._written: list[Rule] = []
        self._totals: dict[str, float] = defaultdict(float)
        self._hidden: dict[str, list[Rule]] = {}
        # The choices of each part that has been met, by its identity: in a long file, like parts are one node.
        self._parts: dict[int, tuple[Node, Choices]] = {}
        self._size = 0
        self._place: Place | None = None
        # Whether the weights of a category are made to sum to one, and those in brackets.
        self._scaled, self._shares = scaled, shares
        self.used: dict[str, Word] = {}
        self._traces: dict[str, Word] = {}
        self._extraposed: dict[str, Word] = {}

    def add(self, statement: Node, signature: tuple[tuple[str, str], ...] = ()) -> None:
        name, features, opens, marks, alternatives = statement.children
        if name not in self.places:
            self.places[str(name)] = name.place
        self._place = name.place
        mark = self._mark(marks, Mark(self._path(opens)))
        made, weights = self._alternatives(alternatives, mark)
        own = self._features.read(features, is_use=False)
        written = [Rule(str(name), rhs, weight, mark, own + signature) for rhs, weight, mark in made]
        self._written += written
        self._totals[name] += sum(weight for _, weight in weights)
        if self._copies:
            for rule in written:
                self._copies.share(rule.lhs, own, rule.mark and rule.mark.value).rules.append(rule)
            for value, weight in weights:
                self._copies.share(str(name), own, value).weights.append(weight)
        self._size += len(made)
        if self._size > limits.GRAMMAR_RULES:
            raise LimitError(f"the grammar expands to more than {limits.GRAMMAR_RULES} rules", name.place)

    def add_signed(self, statement: Node, origins: list[Origin]) -> None:
        """The same, but each rule gets the feature `ORIGIN`, whose value is its alternative's place in `origins`."""
        *head, alternatives = statement.children
        for number, alternative in enumerate(alternatives.children):
            signature = ((ORIGIN, str(len(origins))),)
            origins.append(Origin(head[0], number))
            self.add(Node(statement.data, [*head, Node(alternatives.data, [alternative])]), signature)

    def finish(self, entries: Sequence[Word], given: Collection[str] = ()) -> tuple[Rule, ...]:
        """The rules, once every category that is used, and each of the entries, is defined here or `given`."""
        known = dict.fromkeys((*self.places, *sorted(given)))
        if undefined := [word for word in (*entries, *self.used.values()) if word not in known][:_REPORTED]:
            first, *others = (word.error(f'no rule defines "{word}"{_remedy(word, known)}') for word in undefined)
            first.others = tuple(others)
            raise first
        for name, word in self._traces.items():
            if name not in self._extraposed:
                raise word.error(f'no rule extraposes "{name}"; write ^{name} where its words stand')
        for name, word in self._extraposed.items():
            if name not in self._traces:
                raise word.error(f'no rule has a trace of "{name}"; write <trace {name}> where it belongs')
        if self._copies:
            for rule in (rule for group in self._hidden.values() for rule in group):
                self._copies.share(rule.lhs, rule.features, None).rules.append(rule)
            return tuple(self._copies.rules(map(str, entries), self.places, scaled=self._scaled))
        written = (
            Rule(lhs, rhs, weight / self._totals[lhs] if self._scaled else weight, mark, own)
            for lhs, rhs, weight, mark, own in self._written
        )
        return (*written, *(rule for group in self._hidden.values() for rule in group))

    def _alternatives(self, node: Node, outer: Mark) -> tuple[list[Body], list[tuple[Value | None, float]]]:
        """The right sides with their weights, and each alternative's concept with its weight as written."""
        made: list[Body] = []
        weights: list[tuple[Value | None, float]] = []
        for alternative in node.children:
            *parts, marks, number = alternative.children
            weight = 1 if number is None else number.number
            if weight <= 0:
                raise number.error("a weight must be above zero")
            mark = self._mark(marks, outer)
            weights.append((mark.value, weight))
            made += [
                (rhs, weight * share, None if mark == _NO_MARK else mark)
                for rhs, share in self._sequence(parts).items()
            ]
        return made, weights

    def _sequence(self, parts: list[Node]) -> Choices:
        variants: Choices = {(): 1.0}
        for part in parts:
            if (known := self._parts.get(id(part))) is None:
                known = self._parts[id(part)] = part, self._part(part)
            choices = known[1]
            if len(parts) == 1 and len(choices) <= _VARIANTS:
                return choices
            if len(variants) * len(choices) > _VARIANTS and len(choices) > 2:
                choices = self._gather(GROUP, choices)
            if len(variants) * len(choices) > _VARIANTS and len(choices) > 1:
                variants = self._gather("part", variants)
            joined: Choices = {}
            for left, share in variants.items():
                for right, other in choices.items():
                    joined[left + right] = max(share * other, joined.get(left + right, 0))
            variants = joined
        return variants

    def _gather(self, title: str, choices: Choices) -> Choices:
        """The same choices through one hidden category. Choosing nothing stays outside it."""
        symbol = self._hide(title, [(rhs, share, None) for rhs, share in choices.items() if rhs])
        return {(symbol,): 1.0} | ({(): choices[()]} if () in choices else {})

    def _part(self, node: Node) -> Choices:
        primary, opens, repeat = node.children
        mark = Mark(self._path(opens))
        if isinstance(primary, Node) and primary.data == "alternatives":
            made, weights = self._alternatives(primary, mark)
            total = sum(weight for _, weight in weights)
            made = [(rhs, weight / total if self._shares else weight, mark) for rhs, weight, mark in made]
        elif isinstance(primary, Node) and primary.data == "permutation":
            made = [(rhs, share, mark if opens else None) for rhs, share in self._permutation(primary).items()]
        else:
            made = [((self._symbol(primary),), 1.0, mark if opens else None)]
        choices: Choices = {}
        if any(mark for _, _, mark in made):
            choices[(self._hide(mark.opens[-1] if opens else GROUP, made),)] = 1.0
        else:
            for rhs, weight, _ in made:
                choices[rhs] = choices.get(rhs, 0) + weight
        if repeat in ("*", "+") and any(choices):
            once: list[Body] = [(rhs, weight, None) for rhs, weight in choices.items() if rhs]
            choices = {(self._hide("repeat", once, repeats=True),): 1.0} | ({(): choices[()]} if () in choices else {})
        return choices | {(): 1.0} if repeat in ("*", "?") else choices

    def _permutation(self, node: Node) -> Choices:
        """The parts in any order, through one hidden category for each set of them."""
        parts = [self._gather(GROUP, self._part(Node("part", [each, None, None]))) for each in node.children]
        if len(parts) > limits.PERMUTED_PARTS:
            raise LimitError(f"more than {limits.PERMUTED_PARTS} parts are permuted", self._place)

        @cache
        def orders(left: frozenset[int]) -> Choices:
            if len(left) == 1:
                return parts[min(left)]
            made: Choices = {}
            for at in sorted(left):
                for (first, share), (rest, other) in product(parts[at].items(), orders(left - {at}).items()):
                    made[first + rest] = share * other
            return self._gather(GROUP, made)

        return orders(frozenset(range(len(parts))))

    def _hide(self, title: str, made: list[Body], *, repeats: bool = False) -> Symbol:
        """A hidden category with these rules. It passes on the variables in them, so that agreement holds."""
        digest = blake2s(_stored_form(made).encode(), digest_size=5)
        digest.update(repr([round(weight, 9) for _, weight, _ in made]).encode())
        name = f"_{title}{SUFFIX}{digest.hexdigest()}"
        used = (pair for rhs, _, _ in made for symbol in rhs for pair in symbol.features)
        variables = tuple(sorted({(value[1:], value) for _, value in used if value[0] == "?"}))
        symbol = Symbol(rules.CATEGORY, name, variables)
        if name not in self._hidden:
            if repeats:
                made = made + [((symbol, *rhs), weight / 2, None) for rhs, weight, _ in made]
            self._hidden[name] = [Rule(name, rhs, weight, mark, variables) for rhs, weight, mark in made]
            self._size += len(made)
        return symbol

    def _symbol(self, primary: Node | Word) -> Symbol:
        if isinstance(primary, Word):
            if not literal_tokens(primary.text):
                raise primary.error(f"{primary} has no word in it; punctuation is ignored, so leave it out")
            return Symbol(rules.WORD, primary.text)
        if primary.data == "class":
            return self._class(*primary.children)
        name, features = primary.children
        self.used.setdefault(name, name)
        if primary.data == "extraposed":
            self._extraposed.setdefault(label(name), name)
        return Symbol(primary.data, str(name), self._features.read(features, is_use=True))

    def _class(self, name: Word, *given: Any) -> Symbol:
        if name == rules.LIST and given and given[0].type == "NAME":
            source = self._ontology.require("list", given[0], given[0]) if self._ontology else str(given[0])
            return Symbol(rules.LIST, source, tuple(sorted(map(_condition, given[1:]))))
        if name in _NUMBERS and len(given) > 2 and given[0].type == "NUMBER":
            bounds = int(given[0].number), int(given[1].number)
            return Symbol(str(name), features=tuple(sorted(map(_option, given[2:]))), bounds=bounds)
        if any(isinstance(each, Node) for each in given):
            raise name.error("only a <list NAME> takes conditions on attributes")
        if name in _NUMBERS and len(given) != 1:
            return Symbol(str(name), bounds=(int(given[0].number), int(given[1].number)) if given else None)
        if name in (rules.NAME, rules.TEXT) and not given:
            return Symbol(str(name))
        if name == rules.TRACE and len(given) == 1:
            self._traces.setdefault(given[0], given[0])
            return Symbol(rules.TRACE, str(given[0]))
        if name == "cldr" and len(given) == 1:
            return self._cldr(given[0])
        raise name.error(
            "the classes are <name>, <text>, <list NAME>, <number>, <ordinal>, <digits>, <number 1..9>, "
            "<cldr SOURCE> and <trace CATEGORY>"
        )

    def _cldr(self, word: Word) -> Symbol:
        name = f"_{cldr_source(word)}{SUFFIX}cldr"
        if self._language is None:
            raise word.error("CLDR names need a language; add a %language line")
        if name not in self._hidden:
            entries = cldr.names(str(word), self._language)
            self._hidden[name] = [
                Rule(
                    name,
                    (Symbol(rules.WORD, form),),
                    (0.5 if rank else 1) / len(entries),
                    Mark(value=concept),
                )
                for concept, forms in entries.items()
                for rank, form in enumerate(forms)
                if literal_tokens(form) and not (rank and _is_short(form))
            ]
        return category(name)

    def _mark(self, marks: Node, mark: Mark) -> Mark:
        for node in marks.children:
            if node.data == "sets":
                given = [child for child in node.children if isinstance(child, Word)]
                needs = [_condition(child) for child in node.children if isinstance(child, Node)]
                pairs = zip(given[::2], given[1::2], strict=True)
                mark = mark._replace(
                    sets=(*mark.sets, *((self._path(key), self._value(value)) for key, value in pairs)),
                    needs=(*mark.needs, *needs),
                )
            elif node.children[0] is None:
                mark = mark._replace(carries=True)
            else:
                mark = mark._replace(value=self._value(node.children[0]), approximate=node.data == "near")
        return mark

    def _path(self, word: Word | None) -> tuple[str, ...]:
        if word is None:
            return ()
        keys = tuple(word.lstrip("@").split("."))
        return tuple(self._ontology.require("key", key, word) for key in keys) if self._ontology else keys

    def _value(self, word: Word) -> Value:
        if word.type == "CONTEXT":
            return FromContext(word[1:])
        return (
            self._ontology.require("concept", word, word)
            if self._ontology and word.type == "NAME"
            else read_value(word)
        )


def _remedy(name: str, known: Collection[str]) -> str:
    if name in values.CATEGORIES:
        return f'; it needs {values.DIRECTIVE} in the grammar, and %include "common/values.ontology" in the ontology'
    return suggest(name, known)


def _stored_form(made: list[Body]) -> str:
    """Weights files name hidden categories by this, so a mark's later fields show only where they are used."""
    shown = repr([(rhs, mark) for rhs, _, mark in made])
    for field in Mark._fields[Mark._fields.index("carries") + 1 :]:
        shown = shown.replace(f", {field}={Mark._field_defaults[field]!r}", "")
    return shown


def _condition(node: Node) -> Condition:
    negated, attribute, *wanted = node.children
    return condition(attribute.lstrip("$"), (value.text for value in wanted), wanted=negated is None)


def _option(node: Node) -> tuple[str, str]:
    name, value = node.children
    if name not in rules.RANGE_OPTIONS:
        raise name.error(f"a range takes {' and '.join(rules.RANGE_OPTIONS)}")
    if abs(value.number) < 1e-9 or (name == "step" and value.number < 0):
        raise value.error(f'"{name}" cannot be {value}')
    return str(name), str(value)


def _is_short(form: str) -> bool:
    """Abbreviations this short are more often some other word."""
    letters = "".join(literal_tokens(form))
    return len(letters) < (2 if is_unspaced(letters) else 3)
