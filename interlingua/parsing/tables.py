"""A grammar compiled for the chart: symbols are integers, and rules share their prefixes in one trie."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import product
from math import inf, log
from typing import Any, NamedTuple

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

# A vertex of the forest is [cost, a, b, ways], as a list because the chart makes a great many.
#   A constituent:  a is its Production, and b the vertex for its children.
#   A word:         a is None, and b its Edge.
#   Several children of a rule:  a is the vertex for all but the last, and b the last.
# (a, b) is the cheapest way to make the vertex. `ways` lists every (a, b), or is None if there is just one.
Vertex = list[Any]

_NULLABLE_PARTS = 4
_IMPOSSIBLE = 700.0
_REMEMBERED = 5_000


class Production(NamedTuple):
    """A rule with some of its parts taken as empty, so that the chart never sees an empty rule."""

    lhs: int
    bit: int
    cost: float
    arity: int
    rule: Rule
    # The empty parts: their positions in the rule, and the forests of their empty trees.
    gaps: tuple[tuple[int, Vertex], ...] = ()
    # The rule as the grammar has it, before features and traces were compiled away.
    source: Rule | None = None
    # The label of its nodes, or None if they are hidden.
    title: str | None = None
    # Its parts are not simply its node's children.
    unusual: bool = False


class State:
    """A prefix of right sides. `mask` has a bit for each category with a rule that starts so."""

    __slots__ = ("finals", "mask", "next")

    def __init__(self) -> None:
        self.next: dict[int, State] = {}
        self.finals: list[Production] = []
        self.mask = 0


class Lookahead(dict[State, tuple[tuple[int, State], ...]]):
    """For each state, the moves that the next words allow. Filled as states are met."""

    def __init__(self, symbols: frozenset[int]) -> None:
        self.symbols = symbols

    def __missing__(self, state: State) -> tuple[tuple[int, State], ...]:
        following = state.next
        moves = self[state] = tuple([(symbol, following[symbol]) for symbol in sorted(following.keys() & self.symbols)])
        return moves


class LeftCorners(dict[int, int]):
    """For each symbol, a mask of the categories that can start it. Filled as symbols are met."""

    def __init__(self, corners: dict[int, set[int]], categories: int) -> None:
        self._corners = corners
        self._categories = categories

    def __missing__(self, symbol: int) -> int:
        mask = self[symbol] = sum(1 << n for n in _closure(symbol, self._corners) if n < self._categories)
        return mask


class Tables:
    """Categories have the low numbers, and terminals the rest. Nothing changes after set-up but memos."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        rules: list[tuple[Rule, Rule | None]] = list(specialise(grammar))
        nullable = _nullable([rule for rule, _ in rules])
        if nullable:
            rules = [piece for number, pair in enumerate(rules) for piece in _split(*pair, nullable, number)]
            nullable = _nullable([rule for rule, _ in rules])
        names = dict.fromkeys((grammar.start, *grammar.fragments, *(rule.lhs for rule, _ in rules)))
        self.categories = {name: number for number, name in enumerate(names)}
        self.start = self.categories[grammar.start]
        self.symbols = [category(name) for name in names]
        self.terminals: dict[Hashable, int] = {}
        self.root = State()
        self.empty: dict[int, Vertex] = {self.categories[name]: [inf, None, None, []] for name in sorted(nullable)}
        self._numbers: dict[Symbol, int] = {}
        self._corners: dict[int, set[int]] = defaultdict(set)
        self._parents: dict[int, set[int]] = defaultdict(set)
        symbols = {symbol for rule, _ in rules for symbol in rule.rhs}
        self._unusual = {symbol for symbol in symbols if symbol.kind == EXTRAPOSED or symbol.is_rest}
        self._compile(rules, nullable)
        self.left_corners = LeftCorners(self._corners, len(names))
        self._starting: dict[int, frozenset[int]] = {}
        self._lookaheads: dict[tuple[int, ...], Lookahead] = {}

    def lookahead(self, terminals: tuple[int, ...]) -> Lookahead:
        """The filter for a place where these terminals come next."""
        found = self._lookaheads.get(terminals)
        if found is None:
            if len(self._lookaheads) > _REMEMBERED:
                self._lookaheads = {}
            sets = [self._started_by(terminal) for terminal in terminals]
            symbols = sets[0] if len(sets) == 1 else frozenset[int]().union(*sets)
            found = self._lookaheads[terminals] = Lookahead(symbols)
        return found

    def first_terminals(self, symbol: int) -> list[int]:
        """The terminals that a symbol can start with."""
        return sorted(number for number in _closure(symbol, self._corners) if not self.symbols[number].is_category)

    def corners(self, symbol: int) -> list[int]:
        """The first symbols of a category's rules."""
        return sorted(self._corners.get(symbol, ()))

    def _started_by(self, terminal: int) -> frozenset[int]:
        if terminal not in self._starting:
            self._starting[terminal] = frozenset(_closure(terminal, self._parents))
        return self._starting[terminal]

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
        title = None if rule.mark is None and rule.lhs[0] == "_" else rule.title(rule.mark)
        unusual = arity < len(rule.rhs) or not self._unusual.isdisjoint(rule.rhs)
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
        self._corners[production.lhs].add(parts[0])
        self._parents[parts[0]].add(production.lhs)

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


def rule_cost(rule: Rule) -> float:
    return max(-log(rule.probability), 0.0) if rule.probability > 0 else _IMPOSSIBLE


def _closure(symbol: int, links: dict[int, set[int]]) -> set[int]:
    found = {symbol}
    agenda = [symbol]
    for current in agenda:
        if current in links and (new := links[current] - found):
            found |= new
            agenda += new
    return found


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
