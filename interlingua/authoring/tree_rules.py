"""Find the written rule behind each node of a parse tree.

Trees hold no rules, since making them is the parser's hot path. So a tree is matched against its grammar again.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from math import inf
from typing import NamedTuple

from interlingua.domain.resources import Resources
from interlingua.files.excerpts import Excerpt, Origin, excerpt
from interlingua.frames.frame import write_value
from interlingua.grammar import notation, rules
from interlingua.grammar.rules import ORIGIN, Grammar, Mark, Rule, Symbol, label, literal_tokens
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.chart.tables import rule_cost

Features = tuple[tuple[str, str], ...]
Branches = tuple[Tree | Leaf, ...]

# For a word that was not written as the rule has it, such as a contraction or a slip.
_RESPELLED = 50.0


class _Match(NamedTuple):
    """Each node with its rule's number among the origins. None stands for that of the rule around it."""

    cost: float
    nodes: tuple[tuple[Tree | Leaf, int | None], ...] = ()

    def then(self, other: "_Match") -> "_Match":
        return _Match(self.cost + other.cost, self.nodes + other.nodes)

    def within(self, rule: Rule) -> "_Match":
        own = dict(rule.features).get(ORIGIN)
        nodes = tuple((node, int(own) if number is None and own else number) for node, number in self.nodes)
        return _Match(self.cost + rule_cost(rule), nodes)


_NONE = _Match(inf)


class WrittenGrammar:
    """A grammar whose rules know their statements."""

    def __init__(self, grammar: Grammar, origins: Sequence[Origin]) -> None:
        self.features = grammar.features
        self.hides_chains = not grammar.habits.costs.chains
        self.rules: dict[str, dict[Mark | None, list[Rule]]] = defaultdict(dict)
        for rule in grammar.rules:
            self.rules[rule.lhs].setdefault(rule.mark, []).append(rule)
        self._start = grammar.start
        self._origins = origins

    def definition(self, category: str) -> Excerpt | None:
        """The first statement of a category."""
        own = (rule for name, marks in self.rules.items() if label(name) == category for rule in _flat(marks))
        number = next((value for rule in own for name, value in rule.features if name == ORIGIN), None)
        return None if number is None else excerpt(Origin(self._origins[int(number)].name))

    def explain(self, tree: Tree) -> dict[int, Excerpt]:
        """The rule of each node and leaf, by its `id`. A root that no rule made, as over fragments, has none."""
        matcher = _Matcher(self)
        found: dict[int, Excerpt] = {}
        agenda = [tree]
        for top in agenda:
            match = matcher.node(top, self._start, ())
            if match.cost == inf:
                names = (name for name in list(self.rules) if label(name) == top.label)
                match = min((matcher.node(top, name, ()) for name in names), key=_cost, default=_NONE)
            if match.cost == inf:
                agenda += [child for child in top.children if isinstance(child, Tree)]
            for node, number in match.nodes:
                if number is not None:
                    found[id(node)] = self._excerpt(node, self._origins[number])
        return found

    @staticmethod
    def _excerpt(node: Tree | Leaf, origin: Origin) -> Excerpt:
        """A long alternative may hold many words in brackets, and then the node's own are meant."""
        whole = excerpt(origin)
        if isinstance(node, Leaf):
            return whole.narrowed(rf'(?i)"{re.escape(node.text)}"')
        if node.mark and node.mark.value is not None and node.label != label(origin.name):
            return whole.narrowed(rf'(?:"[^"]*"\s*)?=~?{re.escape(write_value(node.mark.value))}(?!\w)')
        return whole


def written_grammar(domain: Resources, lang: str) -> WrittenGrammar:
    def read() -> WrittenGrammar:
        origins: list[Origin] = []
        path = domain.existing("grammar", lang)
        return WrittenGrammar(
            notation.load(path, domain.language(lang), domain.ontology_of(lang), origins=origins), origins
        )

    return domain.once(("written grammar", domain.language(lang)), read)


class _Matcher:
    """The likeliest way in which the grammar makes one tree."""

    def __init__(self, grammar: WrittenGrammar) -> None:
        self._grammar = grammar
        self._known: dict[tuple[object, ...], _Match] = {}

    def node(self, node: Tree, category: str, wanted: Features) -> _Match:
        key = id(node), category, wanted
        if key not in self._known:
            fitting = [rule for rule in self._rules(category, node.mark) if rule.title(node.mark) == node.label]
            own = _Match(0, ((node, None),))
            matches = (
                own.then(self._sequence(parts, node.children)).within(rule)
                for rule in fitting
                for parts in self._agreeing(rule, wanted)
            )
            self._known[key] = min(matches, key=_cost, default=_NONE)
        return self._known[key]

    def _hidden(self, symbol: Symbol, branches: Branches) -> _Match:
        key = symbol, *map(id, branches)
        if key not in self._known:
            # A repetition is left-recursive.
            self._known[key] = _NONE
            matches = (
                self._sequence(parts, branches).within(rule)
                for rule in self._rules(symbol.name, None)
                if symbol.name.startswith("_") or (len(rule.rhs) == 1 and rule.rhs[0].kind == rules.CATEGORY)
                for parts in self._agreeing(rule, symbol.features)
            )
            self._known[key] = min(matches, key=_cost, default=_NONE)
        return self._known[key]

    def _sequence(self, parts: Sequence[Symbol], branches: Branches) -> _Match:
        if not parts:
            return _NONE if branches else _Match(0)
        first, *rest = parts
        is_hidden = first.kind == rules.CATEGORY and first.name.startswith("_")
        best = _NONE
        for size in (range(len(branches) + 1) if rest else [len(branches)]) if is_hidden else [1]:
            head = self._part(first, branches[0]) if size == 1 and branches else _NONE
            if is_hidden or (self._grammar.hides_chains and first.kind == rules.CATEGORY and branches):
                head = min(head, self._hidden(first, branches[:size]), key=_cost)
            if head.cost < best.cost:
                best = min(best, head.then(self._sequence(rest, branches[size:])), key=_cost)
        return best

    def _part(self, symbol: Symbol, branch: Tree | Leaf) -> _Match:
        own = _Match(0, ((branch, None),))
        if isinstance(branch, Leaf):
            if (
                symbol.is_category
                or symbol.kind == rules.TRACE
                or (symbol.kind == rules.WORD) != (branch.value is None)
            ):
                return _NONE
            is_exact = symbol.kind != rules.WORD or literal_tokens(symbol.name) == literal_tokens(branch.text)
            return own if is_exact else own._replace(cost=_RESPELLED)
        if branch.is_trace:
            return own if symbol.kind == rules.TRACE else _NONE
        if branch.is_extraposed and symbol.kind == rules.EXTRAPOSED and isinstance(moved := branch.children[0], Tree):
            return own.then(self.node(moved, symbol.name, symbol.features))
        return self.node(branch, symbol.name, symbol.features) if symbol.kind == rules.CATEGORY else _NONE

    def _rules(self, category: str, mark: Mark | None) -> Sequence[Rule]:
        return self._grammar.rules.get(category, {}).get(mark, ())

    def _agreeing(self, rule: Rule, wanted: Features) -> Iterator[Sequence[Symbol]]:
        """The rule's parts, for each choice of values for its variables that gives it the wanted features."""
        uses = (pair for symbol in rule.rhs if symbol.is_category for pair in symbol.features)
        variables = {value: name for name, value in (*rule.features, *uses) if value.startswith("?")}
        choices = (self._grammar.features.get(name, ("",)) for name in variables.values())
        for values in product(*choices):
            bound = dict(zip(variables, values, strict=True))
            own = {name: bound.get(value, value) for name, value in rule.features}
            if all(set(value.split()) & set(own[name].split()) for name, value in wanted if value and own.get(name)):
                yield [_bound(symbol, bound) for symbol in rule.rhs] if bound else rule.rhs


def _bound(symbol: Symbol, values: dict[str, str]) -> Symbol:
    return symbol._replace(features=tuple((name, values.get(value, value)) for name, value in symbol.features))


def _flat(marks: dict[Mark | None, list[Rule]]) -> Iterator[Rule]:
    return (rule for group in marks.values() for rule in group)


def _cost(match: _Match) -> float:
    return match.cost
