"""What a grammar does find in a sentence that it rejects, and what it would have taken where it stopped."""

from typing import NamedTuple

from interlingua.frames.frame import is_unknown
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.tables import Vertex
from interlingua.parsing.parser import Parser
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.recovery.cover import fill
from interlingua.parsing.words.scan import Scan


class Autopsy(NamedTuple):
    """`stop` is the character up to which the text is the start of a sentence. None means that all of it is one."""

    pieces: list[Tree]
    stop: int | None
    expected: list[str]


def examine(parser: Parser, text: str) -> Autopsy:
    scan = parser.scanner.scan(parser.lattice(text))
    # A name or free text would cover whatever the grammar lacks.
    scan = scan._replace(edges=[edge for edge in scan.edges if not is_unknown(edge.value)], doubtful=[])
    chart = fill(Chart(parser.tables), scan)
    if any(parser.tables.start in chart.cells[node].get(0, ()) for node in scan.ends):
        return Autopsy(_pieces(parser, scan), None, [])
    node, stop = diagnosis.furthest(chart, scan)
    categories = [name for name in diagnosis.expected(chart, node) if name[0] not in '"<']
    return Autopsy(_pieces(parser, scan), stop, categories)


def _pieces(parser: Parser, scan: Scan) -> list[Tree]:
    """The fewest constituents that cover the most."""
    chart = fill(Chart(parser.tables, parser.tables.categories.values()), scan)
    # For each node: the nodes left out, the number of pieces and their cost, and the pieces.
    best: list[tuple[tuple[int, int, float], tuple[Vertex, ...]]] = [((0, 0, 0.0), ())]
    for node in range(1, len(chart.cells)):
        (gaps, count, cost), found = best[-1]
        options = [((gaps + 1, count, cost), found)]
        for source, cell in chart.cells[node].items():
            shown = (vertex for vertex in cell.values() if vertex[1] is not None and vertex[1].title is not None)
            if vertex := min(shown, key=lambda vertex: vertex[0], default=None):
                (gaps, count, cost), found = best[source]
                options.append(((gaps, count + 1, cost + vertex[0]), (*found, vertex)))
        best.append(min(options, key=lambda option: option[0]))
    return [build_tree(vertex, scan.lattice.text) for vertex in best[min(scan.ends, default=0)][1]]
