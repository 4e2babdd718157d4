"""Compile a grammar's rules into tables."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import product
from math import inf
from typing import Any

from interlingua.grammar.rules import (
    CATEGORY,
    EXTRAPOSED,
    SUFFIX,
    TRACE,
    WORD,
    Grammar,
    Rule,
    Symbol,
    category,
    literal_tokens,
)
from interlingua.grammar.specialise import specialise
from interlingua.parsing.chart.tables import Production, State, Tables, Vertex, rule_cost

_NULLABLE_PARTS = 4


def compile_grammar(grammar: Grammar) -> Tables:
    made = _Compiler(grammar)
    written = {
        token
        for rule in (() if grammar.verbatim else grammar.rules)
        if not rule.lhs.endswith(SUFFIX + "cldr")
        for symbol in rule.rhs
        if symbol.kind == WORD
        for token in literal_tokens(symbol.name)
    }
    return Tables(
        grammar, made.categories, made.symbols, made.terminals, made.root, made.empty, made.corners, sorted(written)
    )


class _Compiler:
    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        rules: list[tuple[Rule, Rule | None]] = list(specialise(grammar))
        nullable = _nullable([rule for rule, _ in rules])
        if nullable:
            rules = [piece for number, pair in enumerate(rules) for piece in _split(*pair, nullable, number)]
            nullable = _nullable([rule for rule, _ in rules])
        names = dict.fromkeys((grammar.start, *grammar.fragments, *(rule.lhs for rule, _ in rules)))
        self.categories = {name: number for number, name in enumerate(names)}
        self.symbols = [category(name) for name in names]
        self.terminals: dict[Hashable, int] = {}
        self.root = State()
        self.empty: dict[int, Vertex] = {self.categories[name]: [inf, None, None, []] for name in sorted(nullable)}
        self.corners: dict[int, set[int]] = defaultdict(set)
        self._numbers: dict[Symbol, int] = {}
        symbols = {symbol for rule, _ in rules for symbol in rule.rhs}
        self._unusual = {symbol for symbol in symbols if symbol.kind == EXTRAPOSED or symbol.is_rest}
        self._linked = set() if grammar.habits.costs.chains else _one_node([rule for rule, _ in rules])
        self._compile(rules, nullable)

    def _compile(self, rules: list[tuple[Rule, Rule | None]], nullable: set[str]) -> None:
        for rule, source in rules:
            if all(_can_be_empty(symbol, nullable) for symbol in rule.rhs):
                production = self._production(rule, source, range(len(rule.rhs)), 0)
                self.empty[production.lhs][3].append((production, None))
        self._cost_empty_trees()
        numbers = self._numbers
        for rule, source in rules:
            options = [
                ((True,) if symbol.kind == TRACE else (False, True)) if _can_be_empty(symbol, nullable) else (False,)
                for symbol in rule.rhs
            ]
            for omitted in product(*options):
                parts = [
                    numbers.get(symbol) or self._number(symbol)
                    for symbol, absent in zip(rule.rhs, omitted, strict=True)
                    if not absent
                ]
                if parts:
                    gaps = [at for at, absent in enumerate(omitted) if absent] if len(parts) < len(omitted) else ()
                    self._insert(self._production(rule, source, gaps, len(parts)), parts)

    def _production(self, rule: Rule, source: Rule | None, omitted: Any, arity: int) -> Production:
        lhs = self.categories[rule.lhs]
        gaps = tuple(
            [(at, self.empty[self.categories[rule.rhs[at].name]]) for at in omitted if rule.rhs[at].is_category]
        )
        cost = rule_cost(rule) + (sum(vertex[0] for _, vertex in gaps) if arity and gaps else 0.0)
        unusual = arity < len(rule.rhs) or not self._unusual.isdisjoint(rule.rhs)
        is_link = (
            arity == 1 and not unusual and lhs > 0 and rule.rhs[0].kind == CATEGORY and rule.rhs[0].name in self._linked
        )
        title = None if rule.mark is None and (rule.lhs[0] == "_" or is_link) else rule.title(rule.mark)
        return Production(lhs, 1 << lhs, cost, arity, rule, gaps, source, title, unusual)

    def _cost_empty_trees(self) -> None:
        improved = True
        while improved:
            improved = False
            for vertex in self.empty.values():
                for production, _ in vertex[3]:
                    cost = production.cost + sum(gap[0] for _, gap in production.gaps)
                    if cost < vertex[0]:
                        vertex[0], vertex[1], improved = cost, production, True

    def _insert(self, production: Production, parts: list[int]) -> None:
        state, bit = self.root, production.bit
        for part in parts:
            following = state.next.get(part)
            if following is None:
                following = state.next[part] = State()
            state = following
            state.mask = state.mask | bit if state.mask else bit
        state.finals.append(production)
        self.corners[production.lhs].add(parts[0])

    def _number(self, symbol: Symbol) -> int:
        if symbol.is_category and symbol.name in self.categories:
            number = self.categories[symbol.name]
        else:
            key: Hashable = symbol
            if symbol.kind == WORD:
                key = (symbol.name,) if self.grammar.verbatim else literal_tokens(symbol.name)
            number = self.terminals.setdefault(key, len(self.symbols))
            if number == len(self.symbols):
                self.symbols.append(symbol)
        self._numbers[symbol] = number
        return number


def _one_node(rules: list[Rule]) -> set[str]:
    """The categories that always show as a single node of the tree."""
    single = {rule.lhs for rule in rules}
    hidden = [rule for rule in rules if rule.lhs[0] == "_" and rule.mark is None]
    single -= {rule.lhs for rule in hidden if len(rule.rhs) != 1 or not rule.rhs[0].is_category}
    while spread := {rule.lhs for rule in hidden if rule.lhs in single and rule.rhs[0].name not in single}:
        single -= spread
    return single


def _can_be_empty(symbol: Symbol, nullable: set[str]) -> bool:
    kind = symbol.kind
    return kind == TRACE or ((kind == CATEGORY or kind == EXTRAPOSED) and symbol.name in nullable)  # noqa: SIM109


def _nullable(rules: list[Rule]) -> set[str]:
    nullable = {rule.lhs for rule in rules if all(symbol.kind == TRACE for symbol in rule.rhs)}
    if nullable:
        rules = [rule for rule in rules if all(symbol.is_category or symbol.kind == TRACE for symbol in rule.rhs)]
        while new := {r.lhs for r in rules if r.lhs not in nullable and all(_can_be_empty(s, nullable) for s in r.rhs)}:
            nullable |= new
    return nullable


def _split(rule: Rule, source: Rule | None, nullable: set[str], number: int) -> Iterator[tuple[Rule, Rule | None]]:
    """Break up a rule with so many nullable parts that listing their combinations would not scale."""
    while True:
        places = [at for at, symbol in enumerate(rule.rhs) if symbol.is_category and symbol.name in nullable]
        if len(places) <= _NULLABLE_PARTS:
            yield rule, source
            return
        cut = places[_NULLABLE_PARTS]
        name = f"_prefix{SUFFIX}{number}_{len(rule.rhs)}"
        yield Rule(name, rule.rhs[:cut]), None
        if all(_can_be_empty(symbol, nullable) for symbol in rule.rhs[:cut]):
            nullable.add(name)
        rule = rule._replace(rhs=(category(name), *rule.rhs[cut:]))
