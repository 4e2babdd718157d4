"""The chart: bottom-up and left to right, filtered by left corner and by the next word.

A `Vertex` is the list [cost, a, b, ways], since the chart makes a great many and amends them in place:

    [0] cost  of the cheapest way to make it
    [1] a     a constituent's Production; None for a word; or the vertex for all but the last of several children
    [2] b     a constituent's children; a word's Edge; or the last of several children
    [3] ways  every (a, b) that makes it, or None if there is only the cheapest
"""

from collections.abc import Iterable
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError
from interlingua.frames.frame import Value
from interlingua.parsing.chart.tables import State, Tables, Vertex


class Edge(NamedTuple):
    """A terminal between two nodes of the lattice, with its span in the text."""

    symbol: int
    source: int
    target: int
    cost: float
    start: int
    end: int
    value: Value | None = None


# A rule under way: its state, the node where it began, and the vertex for the children so far.
Item = tuple[State, int, Vertex]
Cell = dict[int, Vertex]


class Chart:
    """Grows one node at a time: `expect` says what may leave the last node, and `advance` adds the next.

    `anywhere` lists categories that may begin at any node, as fragments do. Unless the chart is `rooted`, the start
    category is not looked for.
    """

    def __init__(self, tables: Tables, anywhere: Iterable[int] = (), *, rooted: bool = True) -> None:
        self._rooted = rooted
        self.tables = tables
        # For each node: the constituents that end there, by first node and symbol, and the rules under way.
        self.cells: list[dict[int, Cell]] = [{}]
        self.active: list[list[Item]] = [[]]
        # For each node: a mask of the categories that may begin there, and the items that wait for each symbol.
        self.predicted: list[int] = [0]
        self.waiting: list[dict[int, list[tuple[State, int, Vertex, float]]]] = [{}]
        self._anywhere = 0
        for symbol in anywhere:
            self._anywhere |= tables.left_corners[symbol]
        self._steps = 0

    def truncate(self, node: int) -> None:
        """Forget everything after this node."""
        for column in (self.cells, self.active, self.predicted, self.waiting):
            del column[node + 1 :]

    def expect(self, node: int, terminals: tuple[int, ...], skips: Iterable[tuple[int, float]] = ()) -> None:
        """Prepare for these terminals to leave the node. `skips` are earlier nodes whose rules may go on here."""
        lookahead = self.tables.lookahead(terminals)
        predicted = self.predicted
        waiting: dict[int, list[tuple[State, int, Vertex, float]]] = {}
        for source, penalty in ((node, 0.0), *skips):
            for state, first, children in self.active[source]:
                for symbol, following in lookahead[state]:
                    if following.mask & predicted[first]:
                        if symbol in waiting:
                            waiting[symbol].append((following, first, children, children[0] + penalty))
                        else:
                            waiting[symbol] = [(following, first, children, children[0] + penalty)]
        left_corners = self.tables.left_corners
        mask = self._anywhere if node or not self._rooted else self._anywhere | left_corners[self.tables.start]
        for symbol in waiting:
            mask |= left_corners[symbol]
        predicted[node] = mask
        self.waiting[node] = waiting

    def advance(self, edges: Iterable[Edge]) -> None:
        """Add a node, with the edges that end at it."""
        cells: dict[int, Cell] = {}
        for edge in edges:
            cell = cells.setdefault(edge[1], {})
            if edge[0] not in cell or edge[3] < cell[edge[0]][0]:
                cell[edge[0]] = [edge[3], None, edge, None]
        active: list[Item] = []
        if cells:
            self._fill(max(cells), cells, active)
            if self._steps > limits.CHART_STEPS:
                raise LimitError(f"the sentence is too ambiguous: parsing it takes over {limits.CHART_STEPS} steps")
        self.cells.append(cells)
        self.active.append(active)
        self.predicted.append(0)
        self.waiting.append({})

    def _fill(self, last: int, cells: dict[int, Cell], active: list[Item]) -> None:
        """Build all that ends at the new node, shortest spans first. This is the hot loop, so it is one function."""
        starts = self.tables.root.next
        all_predicted, all_waiting = self.predicted, self.waiting
        items: dict[int, dict[State, Vertex]] = {}
        steps = 0
        for first in range(last, -1, -1):
            if first in cells:
                cell = cells[first]
            elif first in items:
                cell = cells[first] = {}
            else:
                continue
            predicted = all_predicted[first]

            # Finish the rules of two or more parts that span from here.
            if first in items:
                for state, children in items[first].items():
                    if state.next:
                        active.append((state, first, children))
                    for production in state.finals:
                        if production[1] & predicted:
                            cost = children[0] + production[2]
                            known = cell.get(production[0])
                            if known is None:
                                cell[production[0]] = [cost, production, children, None]
                                continue
                            if known[3] is None:
                                known[3] = [(known[1], known[2]), (production, children)]
                            else:
                                known[3].append((production, children))
                            if cost < known[0]:
                                known[0], known[1], known[2] = cost, production, children

            # Begin rules, and apply those of one part. The agenda grows as they add constituents.
            agenda = list(cell)
            for symbol in agenda:
                begun = starts.get(symbol)
                if begun is None or not begun.mask & predicted:
                    continue
                child = cell[symbol]
                if begun.next:
                    active.append((begun, first, child))
                for production in begun.finals:
                    if production[1] & predicted:
                        cost = child[0] + production[2]
                        known = cell.get(production[0])
                        if known is None:
                            cell[production[0]] = [cost, production, child, None]
                            agenda.append(production[0])
                            continue
                        if known[3] is None:
                            known[3] = [(known[1], known[2]), (production, child)]
                        else:
                            known[3].append((production, child))
                        if cost < known[0]:
                            known[0], known[1], known[2] = cost, production, child
                            self._cheapen(production[0], cell)

            # Continue the rules that wait here.
            waiting = all_waiting[first]
            steps += len(cell)
            if not waiting:
                continue
            for symbol, child in cell.items():
                if symbol not in waiting:
                    continue
                own = child[0]
                steps += len(waiting[symbol])
                for state, earlier, children, cost in waiting[symbol]:
                    cost += own
                    if earlier not in items:
                        items[earlier] = {state: [cost, children, child, None]}
                        continue
                    known = items[earlier].get(state)
                    if known is None:
                        items[earlier][state] = [cost, children, child, None]
                        continue
                    if known[3] is None:
                        known[3] = [(known[1], known[2]), (children, child)]
                    else:
                        known[3].append((children, child))
                    if cost < known[0]:
                        known[0], known[1], known[2] = cost, children, child
        self._steps += steps

    def _cheapen(self, symbol: int, cell: Cell) -> None:
        """Pass a constituent's lower cost up to those already built on it by rules of one part."""
        starts = self.tables.root.next
        agenda = [symbol]
        for symbol in agenda:
            child = cell[symbol]
            for production in starts[symbol].finals if symbol in starts else ():
                known = cell.get(production[0])
                if known is not None and child[0] + production[2] < known[0]:
                    if known[3] is None and (known[1] is not production or known[2] is not child):
                        known[3] = [(known[1], known[2])]
                    known[0], known[1], known[2] = child[0] + production[2], production, child
                    agenda.append(production[0])
