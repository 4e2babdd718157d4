"""The parser's chart after the first words of a sentence, in a form that many hypotheses can share and extend."""

from collections.abc import Iterator
from copy import copy
from functools import cache

from interlingua.errors import LimitError
from interlingua.grammar import rules
from interlingua.grammar.rules import SUFFIX
from interlingua.parsing.chart.chart import Chart, Edge
from interlingua.parsing.chart.tables import Tables

# A set of terminals is a mask. Its lowest bits stand for words that leave the chart as it is: fillers, and the
# further words of a number or of a name.
ANYWHERE, MORE_NUMBER, MORE_OPEN = 1, 2, 4
_RESERVED = 3


def bit(terminal: int) -> int:
    return 1 << terminal + _RESERVED


def of_kinds(tables: Tables, *kinds: str) -> int:
    return sum(bit(number) for number, symbol in enumerate(tables.symbols) if symbol.kind in kinds)


class Expectations:
    """What the prefixes of one grammar have in common."""

    def __init__(self, tables: Tables) -> None:
        self.tables = tables
        self.numbers = of_kinds(tables, rules.NUMBER, rules.ORDINAL, rules.DIGITS)
        self.names, self.texts = of_kinds(tables, rules.NAME), of_kinds(tables, rules.TEXT)
        self.first = cache(lambda symbol: sum(map(bit, tables.first_terminals(symbol))))
        wanted = set(tables.grammar.fragments)
        self.fragments = [number for name, number in tables.categories.items() if name.partition(SUFFIX)[0] in wanted]

    def sentence(self) -> "Prefix":
        return Prefix(self, Chart(self.tables), [self.tables.start])

    def fragment(self) -> "Prefix":
        """Where a speaker starts again, with a sentence or with one of the grammar's fragments."""
        return Prefix(self, Chart(self.tables, self.fragments), [self.tables.start, *self.fragments])


class Prefix:
    """`expected` has the terminals that may come next, and `goals` are the categories that the words may add up to."""

    def __init__(self, shared: Expectations, chart: Chart, goals: list[int], last: int = 0) -> None:
        self._shared, self._chart, self._goals = shared, chart, goals
        self._after: dict[int, Prefix | None] = {}
        node = len(chart.cells) - 1
        awaited = set() if node else set(goals)
        for state, first, _ in chart.active[node]:
            predicted = chart.predicted[first]
            awaited.update([symbol for symbol, following in state.next.items() if following.mask & predicted])
        self.expected = ANYWHERE | MORE_NUMBER * bool(last & shared.numbers)
        self.expected |= MORE_OPEN * bool(last & (shared.names | shared.texts))
        for symbol in awaited:
            self.expected |= shared.first(symbol)
        self.is_complete = not chart.cells[node].get(0, {}).keys().isdisjoint(goals)

    def after(self, terminals: int) -> "list[Prefix]":
        """Where a word leads that may be any of these terminals."""
        fitting = terminals & self.expected
        found = [self] if fitting % bit(0) else []
        if fitting := fitting >> _RESERVED << _RESERVED:
            if fitting not in self._after:
                self._after[fitting] = self._extended(fitting)
            found += filter(None, [self._after[fitting]])
        return found

    def _extended(self, terminals: int) -> "Prefix | None":
        # The chart only ever changes its last node, so a copy shares all the others.
        chart = copy(self._chart)
        chart.cells, chart.active = list(chart.cells), list(chart.active)
        chart.predicted, chart.waiting = list(chart.predicted), list(chart.waiting)
        node, symbols = len(chart.cells) - 1, tuple(_terminals(terminals))
        chart.expect(node, symbols)
        try:
            chart.advance([Edge(symbol, node, node + 1, 0.0, node, node + 1) for symbol in symbols])
        except LimitError:
            return None
        return Prefix(self._shared, chart, self._goals, terminals)


def _terminals(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1 - _RESERVED
        mask ^= lowest
