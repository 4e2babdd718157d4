"""Parse the words around the chosen slots with the rules of the chosen intent."""

from collections.abc import Sequence
from functools import cached_property
from math import inf
from typing import NamedTuple

from interlingua.parsing.chart.chart import Chart, Edge
from interlingua.parsing.chart.tables import Tables, Vertex
from interlingua.parsing.guided.layout import Intent
from interlingua.parsing.words.scan import Scan

# How many words in a row a rule may jump over.
_JUMP = 2
# Makes the parser use a guard word if it possibly can.
_GUARD = 100.0


class Filled(NamedTuple):
    """A slot over the words from `first` up to `last`."""

    first: int
    last: int
    symbol: int
    vertex: Vertex


class Assembly:
    """Each slot enters the chart as one finished constituent, so that the rules see a short sentence."""

    def __init__(self, tables: Tables, intent: Intent, scan: Scan, slots: Sequence[Filled]) -> None:
        self._tables, self._intent, self._scan = tables, intent, scan
        nodes = scan.nodes
        self._slots = {nodes[slot.last]: slot for slot in slots}
        self._leaving: list[list[int]] = [[] for _ in range(nodes[-1] + 1)]
        self._arriving: list[list[Edge]] = [[] for _ in self._leaving]
        taken = sum((1 << nodes[slot.last]) - (1 << nodes[slot.first]) for slot in slots)
        edges = [Edge(slot.symbol, nodes[slot.first], nodes[slot.last], slot.vertex[0], 0, 0) for slot in slots]
        edges += [
            edge for edge in scan.edges if edge[0] in intent.terminals and not taken & (1 << edge[2]) - (1 << edge[1])
        ]
        covered = 0
        for edge in edges:
            covered |= (1 << edge[2]) - (1 << edge[1])
            self._arriving[edge[2]].append(edge)
            if edge[0] not in self._leaving[edge[1]]:
                self._leaving[edge[1]].append(edge[0])
        self._is_covered = covered + 1 == 1 << nodes[-1]
        self._taken = taken

    @cached_property
    def _skips(self) -> dict[int, tuple[int, float]]:
        """For each node after a word outside the slots: the node before it, and the cost of skipping it."""
        costs, nodes = self._tables.grammar.habits.costs, self._scan.nodes
        guard, fillers = self._scan.listed["guard"], self._scan.listed["fillers"]

        def cost(start: int) -> float:
            return _GUARD if guard >> start & 1 else costs.skip_filler if fillers >> start & 1 else costs.skip_unknown

        words = enumerate(self._scan.lattice.arcs[:-1])
        return {
            nodes[at + 1]: (nodes[at], cost(arcs[0].start)) for at, arcs in words if not self._taken >> nodes[at] & 1
        }

    def whole(self) -> Vertex | None:
        """The sentence, if the intent's rules read all of it."""
        symbol, sentence = self._intent.symbol, self._intent.sentence
        if not self._is_covered:
            return None
        chart = Chart(self._tables, rooted=False)
        for node in range(len(self._leaving) - 1):
            self._step(chart, node, ())
        vertex = chart.cells[-1].get(0, {}).get(symbol)
        return [vertex[0] + sentence.cost, sentence, vertex, None] if vertex and sentence else vertex

    def fragments(self) -> tuple[float, tuple[Vertex, ...]]:
        """The cheapest sequence of fragments, slots and skipped words, with its cost. No slot is skipped."""
        symbols = (self._intent.symbol, *self._intent.fragments)
        price = self._tables.grammar.habits.costs.fragment
        chart = Chart(self._tables, symbols, rooted=False)
        best: list[tuple[float, tuple[Vertex, ...]]] = [(0.0, ())]
        for node in range(1, len(self._leaving)):
            self._step(chart, node - 1, self._jumps(node - 1))
            cost, found = inf, best[0][1]
            if node in self._skips:
                source, skip = self._skips[node]
                cost, found = best[source][0] + skip, best[source][1]
            wanted = (*symbols, self._slots[node].symbol) if node in self._slots else symbols
            for source, cell in chart.cells[node].items():
                for symbol in wanted:
                    if symbol in cell and (total := best[source][0] + cell[symbol][0] + price) < cost:
                        cost, found = total, (*best[source][1], cell[symbol])
            best.append((cost, found))
        return best[-1]

    def _jumps(self, node: int) -> list[tuple[int, float]]:
        jumps: list[tuple[int, float]] = []
        total = 0.0
        while len(jumps) < _JUMP and node in self._skips:
            node, cost = self._skips[node]
            total += cost
            jumps.append((node, total))
        return jumps

    def _step(self, chart: Chart, node: int, jumps: Sequence[tuple[int, float]]) -> None:
        if self._leaving[node]:
            chart.expect(node, tuple(self._leaving[node]), jumps)
        if not node:
            chart.predicted[0] |= self._tables.left_corners[self._intent.symbol]
        chart.predicted[node] &= self._intent.carriers
        chart.advance(self._arriving[node + 1])
        if slot := self._slots.get(node + 1):
            chart.cells[-1][self._scan.nodes[slot.first]][slot.symbol][1:] = slot.vertex[1:]
