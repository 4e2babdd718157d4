"""Connected trees over the start of a sentence, with undecided terms for the rest."""

from collections.abc import Iterator
from itertools import count, takewhile
from math import inf

from interlingua.grammar.rules import WORD, label
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.forest import Ranking, count_trees
from interlingua.parsing.chart.tables import State, Vertex
from interlingua.parsing.incremental.prediction import Continuation, Prediction

UNDECIDED = "?"

# The rules around a constituent, innermost first, each with the children that it had before the constituent.
Spine = tuple[tuple[Continuation, Vertex | None], ...]
# For each node and symbol, the cheapest way to connect it to the start of the sentence.
Contexts = dict[int, dict[int, tuple[float, Spine]]]


class PartialTrees:
    """The analyses of a chart up to one node.

    Under left recursion there would be no end to them, so between two words a category opens at most once.
    """

    def __init__(self, chart: Chart, prediction: Prediction, node: int, contexts: Contexts) -> None:
        """`contexts` is a memo that may be kept from word to word, for the nodes that stay the same."""
        self._chart = chart
        self._prediction = prediction
        self._node = node
        self._start = chart.tables.start
        self._corners = chart.tables.left_corners
        self._contexts = contexts
        self._spine_counts: dict[tuple[int, int, frozenset[int]], int | float] = {}

    @property
    def _whole(self) -> Vertex | None:
        return self._chart.cells[self._node].get(0, {}).get(self._start)

    def best(self) -> Vertex | None:
        """The likeliest analysis, finished or not."""
        spine = self.under_way()
        return self._close(spine) if spine else self._whole

    def under_way(self) -> Spine:
        """The rules that the likeliest analysis has begun and not finished."""
        whole = self._whole
        lowest: float = inf if whole is None else whole[0]
        chosen: Spine = ()
        for state, first, children in self._chart.active[self._node]:
            if children[0] < lowest:
                cost, spine = self.around(state, first, children, unfinished=True)
                if cost < lowest:
                    lowest, chosen = cost, spine
        return chosen

    def around(self, state: State, first: int, children: Vertex, *, unfinished: bool = False) -> tuple[float, Spine]:
        """The cheapest way to connect a rule under way to the start of the sentence."""
        lowest: tuple[float, Spine] = (inf, ())
        for rule in self._prediction.likeliest(state, unfinished):
            if rule.production.bit & self._chart.predicted[first]:
                known = self._contexts.setdefault(first, {})
                if (symbol := rule.production.lhs) not in known:
                    known[symbol] = self._context(first, symbol)
                cost, spine = known[symbol]
                cost += children[0] + rule.production.cost
                if cost < lowest[0]:
                    lowest = cost, ((rule, children), *spine)
        return lowest

    def _context(self, node: int, symbol: int) -> tuple[float, Spine]:
        """The cheapest way to connect a symbol that begins at a node."""
        descents = self._prediction.descents
        if node == 0:
            descent = descents(self._start).get(symbol)
            return (inf, ()) if descent is None else (descent.cost, tuple((rule, None) for rule in descent.rules))
        lowest: tuple[float, Spine] = (inf, ())
        for awaited, items in self._chart.waiting[node].items():
            if (descent := descents(awaited).get(symbol)) is not None:
                for state, first, children, _ in items:
                    if children[0] + descent.cost >= lowest[0]:
                        continue
                    cost, spine = self.around(state, first, children)
                    if cost + descent.cost < lowest[0]:
                        lowest = cost + descent.cost, (*((rule, None) for rule in descent.rules), *spine)
        return lowest

    def all(self) -> Iterator[Vertex]:
        """Every analysis: one for each choice of rules, even where those differ only in what is undecided."""
        ranking = Ranking()

        def readings(vertex: Vertex) -> Iterator[Vertex]:
            ranked = (ranking.get(vertex, rank) for rank in count())
            return (each for each in takewhile(bool, ranked) if each)

        def spines(node: int, category: int, opened: frozenset[int]) -> Iterator[Spine]:
            if node == 0 and category == self._start:
                yield ()
            for rule, first, children in self._holders(node, category, opened):
                lhs = rule.production.lhs
                for spine in spines(first, lhs, opened | {lhs} if children is None else frozenset()):
                    for before in [None] if children is None else readings(children):
                        yield (rule, before), *spine

        if self._whole is not None:
            yield from readings(self._whole)
        for rule, first, children in self._unfinished():
            for spine in spines(first, rule.production.lhs, frozenset()):
                yield from (self._close(((rule, before), *spine)) for before in readings(children))

    def count(self) -> int | float:
        """How many analyses `all` gives, without building them."""
        ways = (
            count_trees(children) * self._spine_count(first, rule.production.lhs, frozenset())
            for rule, first, children in self._unfinished()
        )
        return sum(ways) + (0 if self._whole is None else count_trees(self._whole))

    def _spine_count(self, *place: *tuple[int, int, frozenset[int]]) -> int | float:
        if place not in self._spine_counts:
            self._spine_counts[place] = self._count_spines(*place)
        return self._spine_counts[place]

    def _count_spines(self, node: int, category: int, opened: frozenset[int]) -> int | float:
        total: int | float = int(node == 0 and category == self._start)
        for rule, first, children in self._holders(node, category, opened):
            lhs = rule.production.lhs
            if children is None:
                # Only the categories that could come round again matter, which lets the counts be shared.
                again = frozenset(other for other in (*opened, lhs) if self._corners[other] >> lhs & 1)
                total += self._spine_count(node, lhs, again)
            elif above := self._spine_count(first, lhs, frozenset()):
                total += count_trees(children) * above
        return total

    def _unfinished(self) -> Iterator[tuple[Continuation, int, Vertex]]:
        for state, first, children in self._chart.active[self._node]:
            for rule in self._prediction.continuations(state):
                if rule.needs and rule.production.bit & self._chart.predicted[first]:
                    yield rule, first, children

    def _holders(
        self, node: int, category: int, opened: frozenset[int]
    ) -> Iterator[tuple[Continuation, int, Vertex | None]]:
        """The rules that can have the category as their next part: some begun earlier, some that begin with it."""
        chart, continuations = self._chart, self._prediction.continuations
        for state, first, children, _ in chart.waiting[node].get(category, ()):
            yield from (
                (rule, first, children) for rule in continuations(state) if rule.production.bit & chart.predicted[first]
            )
        for rule in continuations(begun) if (begun := chart.tables.root.next.get(category)) else ():
            if rule.production.bit & chart.predicted[node] and rule.production.lhs not in opened:
                yield rule, node, None

    def _close(self, spine: Spine) -> Vertex:
        """A vertex for the whole tree, with undecided terms for what each rule still needs."""
        inner: list[Vertex] = []
        for (production, needs), before in spine:
            parts: list[Vertex] = [*([] if before is None else [before]), *inner, *map(self._undecided, needs)]
            body = parts[0]
            for part in parts[1:]:
                body = [0.0, body, part, None]
            inner = [[0.0, production, body, None]]
        return inner[0]

    def _undecided(self, number: int) -> Vertex:
        kind, name, _, _ = self._chart.tables.symbols[number]
        title = f'"{name}"' if kind == WORD else "" if name.startswith("_") else label(name) if name else kind
        return [0.0, None, Tree(UNDECIDED + title), None]
