"""Parse what the grammar does not cover, by skipping words and joining fragments at a cost."""

import re
from math import inf
from typing import NamedTuple

from interlingua.frames.frame import Name
from interlingua.grammar.rules import Costs
from interlingua.parsing.chart.chart import Chart, Edge
from interlingua.parsing.chart.tables import Tables, Vertex
from interlingua.parsing.words.scan import Scan
from interlingua.text.tokens import QUESTION_MARK, is_unspaced

_SKIPS_IN_A_RULE = 8
# Makes the parser use a guard word if it possibly can.
_GUARD = 40.0
_ASIDE = re.compile(r"[(\[（][^()\[\]（）]*[)\]）]")


class Skip(NamedTuple):
    source: int
    cost: float
    known: bool


class Cover(NamedTuple):
    """The constituents that best account for the input, in order."""

    cost: float
    fragments: tuple[Vertex, ...]


def columns(scan: Scan, *, doubtful: bool = False) -> tuple[list[list[int]], list[list[Edge]]]:
    """For each node, the terminals that leave it and the edges that arrive."""
    leaving: list[list[int]] = [[] for _ in range(scan.nodes[-1] + 1)]
    arriving: list[list[Edge]] = [[] for _ in leaving]
    for edge in scan.edges + scan.doubtful if doubtful else scan.edges:
        if edge[0] not in leaving[edge[1]]:
            leaving[edge[1]].append(edge[0])
        arriving[edge[2]].append(edge)
    return leaving, arriving


def with_asides(scan: Scan) -> Scan:
    """The scan, with each remark in brackets as one more filler. One that holds a guard word is no mere remark."""
    arcs = [(node, leaving[0]) for node, leaving in enumerate(scan.lattice.arcs) if leaving]
    for remark in _ASIDE.finditer(scan.lattice.text):
        inside = [(node, arc) for node, arc in arcs if remark.start() < arc.start < remark.end()]
        mask = sum(1 << arc.start for _, arc in inside)
        if inside and not mask & scan.listed["guard"]:
            fillers = [*scan.fillers, (scan.nodes[inside[0][0]], scan.nodes[inside[-1][1].target])]
            scan = scan._replace(fillers=fillers, listed=scan.listed | {"fillers": scan.listed["fillers"] | mask})
    return scan


def without_names_at(scan: Scan, start: int) -> Scan:
    """The scan, less the unknown names that begin at this character."""

    def kept(edges: list[Edge]) -> list[Edge]:
        return [edge for edge in edges if edge.start != start or type(edge.value) is not Name]

    return scan._replace(edges=kept(scan.edges), doubtful=kept(scan.doubtful))


def fill(chart: Chart, scan: Scan, skips: list[list[Skip]] | None = None) -> Chart:
    """Run the chart over the scan. With `skips`, rules may jump over words, and doubtful names take part."""
    leaving, arriving = columns(scan, doubtful=skips is not None)
    for node in range(len(leaving) - 1):
        if leaving[node]:
            chart.expect(node, tuple(leaving[node]), () if skips is None else _jumps(node, skips))
        chart.advance(arriving[node + 1])
    return chart


def recover(tables: Tables, scan: Scan, *, lossless: bool = False) -> Cover:
    """The cheapest sequence of fragments and skipped words. The first whole sentence in it is free.

    With `lossless`, only fillers are skipped and no fragment is tried, which is far less work.
    """
    costs = tables.grammar.habits.costs
    fragments = [tables.categories[name] for name in tables.grammar.fragments if not lossless]
    skips = _skips(scan, costs, lossless)
    chart = fill(Chart(tables, (tables.start, *fragments)), scan, skips)
    # For each node, the best cover without a whole sentence, and the best with one.
    best = [[Cover(0.0, ()), Cover(inf, ())]]
    for node in range(1, len(chart.cells)):
        here = [Cover(inf, ()), Cover(inf, ())]
        for whole in (0, 1):
            for source, cost, _ in skips[node]:
                if best[source][whole].cost + cost < here[whole].cost:
                    here[whole] = Cover(best[source][whole].cost + cost, best[source][whole].fragments)
            for source, cell in chart.cells[node].items():
                cost, before = best[source][whole]
                for symbol in fragments:
                    if symbol in cell and cost + cell[symbol][0] + costs.fragment < here[whole].cost:
                        here[whole] = Cover(cost + cell[symbol][0] + costs.fragment, (*before, cell[symbol]))
                if tables.start in cell and not (lossless and whole):
                    total = cost + cell[tables.start][0] + 2 * costs.fragment * whole
                    if total < here[1].cost:
                        here[1] = Cover(total, (*before, cell[tables.start]))
        best.append(here)
    covers = (Cover(cost + extra, found) for node, extra in scan.ends.items() for cost, found in best[node])
    return min(covers, key=lambda cover: cover.cost)


def _skips(scan: Scan, costs: Costs, lossless: bool) -> list[list[Skip]]:
    """The ways to reach each node by skipping one token, word or filler."""
    skips: list[dict[int, Skip]] = [{} for _ in range(scan.nodes[-1] + 1)]
    guard = scan.listed["guard"]

    def add(source: int, target: int, cost: float, known: bool) -> None:
        if source not in skips[target] or cost < skips[target][source].cost:
            skips[target][source] = Skip(source, cost, known)

    for node, arcs in enumerate(() if lossless else scan.lattice.arcs):
        for token, target, cost, start, _ in arcs:
            known = bool(scan.known >> start & 1)
            if token != QUESTION_MARK:
                cost += costs.skip_known if known else costs.skip_unknown / (2 if is_unspaced(token) else 1)
                add(scan.nodes[node], scan.nodes[target], cost + _GUARD * (guard >> start & 1), known)
    for edge in () if lossless else scan.edges:
        if (
            edge.value is None
            and not guard & (1 << edge.end) - (1 << edge.start)
            and is_unspaced(scan.lattice.text[edge.start])
        ):
            add(edge.source, edge.target, edge.cost + costs.skip_known, True)
    for source, target in scan.fillers:
        add(source, target, costs.skip_filler, False)
    return [list(into.values()) for into in skips]


def _jumps(node: int, skips: list[list[Skip]]) -> list[tuple[int, float]]:
    """The earlier nodes from which a rule may jump here. At most one of the words in between is known."""
    jumps: dict[int, float] = {}
    paths = [(node, 0.0, False, 0)]
    for target, total, used, length in paths:
        for source, cost, known in skips[target] if length < _SKIPS_IN_A_RULE else ():
            if not (known and used) and total + cost < jumps.get(source, inf):
                jumps[source] = total + cost
                paths.append((source, total + cost, known or used, length + 1))
    return list(jumps.items())
