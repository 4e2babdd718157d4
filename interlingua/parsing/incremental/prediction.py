"""What the rules promise beyond the words read so far."""

from collections import defaultdict
from functools import cache
from heapq import heappop, heappush
from typing import NamedTuple

from interlingua.parsing.chart.tables import Production, State, Tables


class Continuation(NamedTuple):
    """A rule under way, and the symbols that it still needs."""

    production: Production
    needs: tuple[int, ...]


class Descent(NamedTuple):
    """The cheapest chain of rules from a category down to one of its left corners, innermost rule first."""

    cost: float
    rules: tuple[Continuation, ...]


class Prediction:
    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.continuations = cache(self._continuations)
        self.likeliest = cache(self._likeliest)
        self.descents = cache(self._descents)
        # For each category, its rules by their first symbol.
        self.openings: dict[int, dict[int, list[Continuation]]] = defaultdict(lambda: defaultdict(list))
        for symbol, state in tables.root.next.items():
            for rule in self._continuations(state):
                self.openings[rule.production.lhs][symbol].append(rule)

    def _continuations(self, state: State) -> list[Continuation]:
        found = []
        agenda: list[tuple[State, tuple[int, ...]]] = [(state, ())]
        for current, needs in agenda:
            found += [Continuation(production, needs) for production in current.finals]
            agenda += [(following, (*needs, symbol)) for symbol, following in current.next.items()]
        return found

    def _likeliest(self, state: State, unfinished: bool) -> list[Continuation]:
        """The cheapest rule of each category that goes through the state; if `unfinished`, beyond it."""
        best: dict[int, Continuation] = {}
        for rule in sorted(self.continuations(state), key=lambda rule: rule.production.cost):
            if rule.needs or not unfinished:
                best.setdefault(rule.production.lhs, rule)
        return list(best.values())

    def _descents(self, symbol: int) -> dict[int, Descent]:
        found: dict[int, Descent] = {}
        heap: list[tuple[float, int, int, tuple[Continuation, ...]]] = [(0.0, symbol, 0, ())]
        pushed = 0
        while heap:
            cost, current, _, rules = heappop(heap)
            if current in found:
                continue
            found[current] = Descent(cost, rules)
            for corner, options in self.openings.get(current, {}).items():
                rule = min(options, key=lambda rule: rule.production.cost)
                pushed += 1
                heappush(heap, (cost + rule.production.cost, corner, pushed, (rule, *rules)))
        return found
