"""A grammar compiled for the chart: symbols are integers, and rules share their prefixes in one trie."""

from collections import defaultdict
from collections.abc import Hashable
from math import log
from typing import Any, NamedTuple

from interlingua.grammar.rules import Grammar, Rule, Symbol

# A vertex of the forest: [cost, a, b, ways]. chart.py, which makes them, describes the fields.
Vertex = list[Any]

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

    __slots__ = ("finals", "mask", "next", "stored")
    # Where a state that came from the cache can be read from.
    stored: Any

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

    def __init__(
        self,
        grammar: Grammar,
        categories: dict[str, int],
        symbols: list[Symbol],
        terminals: dict[Hashable, int],
        root: State,
        empty: dict[int, Vertex],
        corners: dict[int, set[int]],
        written: list[str],
    ) -> None:
        self.grammar = grammar
        self.categories = categories
        self.start = categories[grammar.start]
        self.symbols = symbols
        self.terminals = terminals
        self.root = root
        # The forest of each category's empty trees.
        self.empty = empty
        # The tokens of the rules, less those that only CLDR's names have.
        self.written = written
        self._corners = corners
        self._parents: dict[int, set[int]] = defaultdict(set)
        for parent, firsts in corners.items():
            for first in firsts:
                self._parents[first].add(parent)
        self.left_corners = LeftCorners(corners, len(categories))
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
