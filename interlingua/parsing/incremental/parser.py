"""Parse one word at a time, on the same chart as whole sentences."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from math import inf

from interlingua.errors import LimitError
from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Key, Ontology
from interlingua.grammar.rules import WORD, literal_tokens
from interlingua.grammar.tree import Tree
from interlingua.grammar.writing import write_symbol
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.chart import Chart, Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.incremental.partial import Contexts, PartialTrees
from interlingua.parsing.incremental.prediction import Prediction
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.parser import Parser
from interlingua.parsing.recovery.cover import columns
from interlingua.parsing.result import Parse
from interlingua.text.tokens import is_unspaced


class IncrementalParser:
    """One sentence under way. A new word extends the chart; only a phrase that it completes is looked at again."""

    def __init__(self, parser: Parser) -> None:
        self.parser = parser
        self.words: list[str] = []
        self.chart = Chart(parser.tables)
        self.scan = parser.scanner.scan(parser.lattice(""))
        self._leaving: list[list[int]] = [[]]
        self._contexts: Contexts = {}
        self.arriving: list[list[Edge]] = [[]]

    @property
    def text(self) -> str:
        return self.scan.lattice.text

    def feed(self, word: str) -> None:
        self._read([*self.words, word])

    def take_back(self, count: int = 1) -> None:
        """Forget the last words, as when a recogniser revises them."""
        self._read(self.words[: max(len(self.words) - count, 0)])

    def finish(self) -> Parse:
        """The same result as parsing the whole sentence at once."""
        try:
            return self.parser.conclude(self.chart, self.scan)
        except LimitError as error:
            return Parse(self.text, "rejected", reason=str(error))

    def trees(self) -> Iterator[Tree]:
        """The connected partial trees. A childless node whose label starts with "?" is an undecided term."""
        return (build_tree(vertex, self.text) for vertex in self._partial().all())

    def count(self) -> int | float:
        """The number of partial trees."""
        return self._partial().count()

    def tree(self) -> Tree | None:
        """The likeliest partial tree, or None if no sentence of the grammar starts so."""
        vertex = self._partial().best()
        return None if vertex is None else build_tree(vertex, self.text)

    def frame(self) -> Frame | None:
        """The meaning of the likeliest partial tree."""
        tree = self.tree()
        if tree is None or self.parser.ontology is None:
            return None
        try:
            return self.parser.finish(
                _solid(interpret(tree, self.parser.ontology, [], self.parser.situation.context), self.parser.ontology)
            )
        except Misfit:
            return None

    def open_keys(self) -> set[str]:
        """The keys of the components that the likeliest partial tree is in the middle of."""
        marks = (rule.production.rule.mark for rule, _ in self._partial().under_way())
        return {key for mark in marks if mark for key in mark.opens}

    def next_words(self, limit: int | None = None) -> list[str]:
        """What may come next, likeliest first. An open class is shown as in the grammar, such as <name>."""
        tokens = [arcs[0].token for arcs in self.scan.lattice.arcs[:-1]]
        costs: dict[str, float] = defaultdict(lambda: inf)
        symbols = self.parser.tables.symbols
        # A terminal of several words may have begun a few tokens ago.
        for begun in range(min(len(tokens), 4) + 1):
            said = tuple(tokens[len(tokens) - begun :])
            for terminal, cost in self._expected(self.scan.nodes[len(tokens) - begun]).items():
                symbol = symbols[terminal]
                if not begun:
                    word = symbol.name if symbol.kind == WORD else write_symbol(symbol)
                elif symbol.kind == WORD and (own := literal_tokens(symbol.name))[:begun] == said and own[begun:]:
                    word = ("" if is_unspaced(own[-1]) else " ").join(own[begun:])
                else:
                    continue
                costs[word] = min(costs[word], cost)
        return sorted(costs, key=lambda word: (costs[word], word))[:limit]

    def _expected(self, node: int) -> dict[int, float]:
        """The terminals that may leave a node, each with the cost of the likeliest sentence that goes on so."""
        tables, partial = self.parser.tables, self._partial()
        awaited: dict[int, float] = {} if node else {tables.start: 0.0}
        for state, first, children in self.chart.active[node]:
            for symbol, following in state.next.items():
                if following.mask & self.chart.predicted[first]:
                    awaited[symbol] = min(awaited.get(symbol, inf), partial.around(following, first, children)[0])
        expected: dict[int, float] = {}
        for symbol, cost in awaited.items():
            for corner, descent in _prediction(tables).descents(symbol).items():
                if not tables.symbols[corner].is_category and cost + descent.cost < expected.get(corner, inf):
                    expected[corner] = cost + descent.cost
        return expected

    def _partial(self) -> PartialTrees:
        reached = [node for node in self.scan.ends if self.chart.cells[node]]
        return PartialTrees(self.chart, _prediction(self.parser.tables), max(reached or self.scan.ends), self._contexts)

    def _read(self, words: list[str]) -> None:
        scan = self.parser.scanner.scan(self.parser.lattice(" ".join(words)))
        leaving, arriving = columns(scan)
        # The chart stands up to the first node whose edges have changed.
        node, shared = 0, min(len(leaving), len(self._leaving)) - 1
        while node < shared and leaving[node] == self._leaving[node] and arriving[node + 1] == self.arriving[node + 1]:
            node += 1
        self.chart.truncate(node)
        self._contexts = {at: known for at, known in self._contexts.items() if at < node}
        self.words, self.scan, self._leaving, self.arriving = words, scan, leaving[: node + 1], arriving
        for at in range(node, len(leaving) - 1):
            self.chart.expect(at, tuple(leaving[at]))
            self.chart.advance(arriving[at + 1])
        self._leaving = leaving


def _solid(frame: Frame, ontology: Ontology, under: Key | None = None) -> Frame:
    """The frame without the components that have been opened but hold nothing yet, as "in" opens a place."""
    keys = ontology.keys(frame.value, under or ontology.root)
    kept = []
    for name, part in frame.components:
        part = _solid(part, ontology, keys[name])
        if part.components or not (ontology.sole_concept(keys[name]) and ontology.keys(part.value, keys[name])):
            kept.append((name, part))
    return Frame(frame.value, tuple(kept), frame.origin)


@lru_cache(maxsize=32)
def _prediction(tables: Tables) -> Prediction:
    return Prediction(tables)
