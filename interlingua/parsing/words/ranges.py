"""Number classes with a step or a factor, as in <number 0..100 step=0.5 times=-1>."""

from collections.abc import Iterator

from interlingua.grammar import rules
from interlingua.grammar.rules import Symbol
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables


class Ranges:
    def __init__(self, tables: Tables) -> None:
        self.classes = {
            symbol: (key.bounds, [float(dict(key.features).get(option, 1)) for option in rules.RANGE_OPTIONS])
            for key, symbol in tables.terminals.items()
            if isinstance(key, Symbol) and key.bounds and key.features
        }

    def fitting(self, edges: list[Edge]) -> Iterator[Edge]:
        """The edges, less the numbers that their class has no step for."""
        for edge in edges:
            if edge.symbol not in self.classes or not isinstance(edge.value, int | float):
                yield edge
                continue
            (low, high), (step, times) = self.classes[edge.symbol]
            steps = (edge.value - low) / step
            if low <= edge.value <= high and abs(steps - round(steps)) < 1e-9:
                value = round(edge.value * times, 9)
                yield edge._replace(value=int(value) if value == int(value) else value)
