"""Say how far a sentence got, and what the grammar expected there."""

from collections.abc import Iterable
from itertools import pairwise

from interlingua.grammar.rules import WORD, label
from interlingua.grammar.writing import write_symbol
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.result import Span
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Arc
from interlingua.text.tokens import QUESTION_MARK, is_unspaced

_SHOWN = 8


def furthest(chart: Chart, scan: Scan) -> tuple[int, int]:
    """The last node up to which the input is the start of a sentence, and the character that comes next."""
    start = chart.tables.start
    reached = [node for node, at in enumerate(scan.nodes) if chart.active[at] or start in chart.cells[at].get(0, ())]
    node = max(reached, default=0)
    arcs = [arc for arc in scan.lattice.arcs[node] if arc.token != QUESTION_MARK]
    return scan.nodes[node], arcs[0].start if arcs else len(scan.lattice.text)


def unknown_spans(scan: Scan) -> tuple[Span, ...]:
    known = scan.known | scan.listed["fillers"]
    arcs = [
        arc for leaving in scan.lattice.arcs for arc in leaving if not known >> arc.start & 1 and arc.token.isalnum()
    ]
    spans: list[Span] = []
    for arc in arcs:
        if spans and spans[-1][1] == arc.start and is_unspaced(arc.token):
            spans[-1] = (spans[-1][0], arc.end)
        else:
            spans.append((arc.start, arc.end))
    return tuple(spans)


def guarded(scan: Scan, skipped: Iterable[Arc]) -> tuple[Span, ...]:
    """The skipped words that may reverse the meaning: guard words, and unknown ones at a `%guard_beside`."""
    guard, beside, arcs = scan.listed["guard"], scan.listed["guard_beside"], scan.lattice.arcs
    if beside:
        words = [leaving[0].start for leaving in arcs if leaving]
        near = {word for pair in pairwise(words) for word, other in (pair, pair[::-1]) if beside >> other & 1}
        guard |= sum(1 << word for word in near) & ~(scan.known | scan.listed["fillers"])
    return runs(arc for arc in skipped if guard >> arc.start & 1)


def runs(arcs: Iterable[Arc]) -> tuple[Span, ...]:
    """The spans of the arcs, with neighbours joined."""
    spans: list[Span] = []
    previous = -2
    for arc in arcs:
        spans.append((spans.pop()[0] if arc.target == previous + 1 else arc.start, arc.end))
        previous = arc.target
    return tuple(spans)


def explain(chart: Chart, scan: Scan) -> str:
    text = scan.lattice.text
    node, stop = furthest(chart, scan)
    where = f'after "{text[:stop].strip()}"' if node else "at the start"
    names = expected(chart, node)
    listing = ", ".join(names[:_SHOWN]) + (f" or {len(names) - _SHOWN} others" if len(names) > _SHOWN else "")
    message = f"parsing stopped {where}, where it expected {listing or 'the end'}"
    unknown = dict.fromkeys(f'"{text[start:end]}"' for start, end in unknown_spans(scan))
    return f"{message}; unknown: {', '.join(unknown)}" if unknown else message


def expected(chart: Chart, node: int) -> list[str]:
    """The words, in quotes, and the categories that could come next, likeliest first."""
    tables = chart.tables
    symbols = [
        symbol
        for state, first, _ in sorted(chart.active[node], key=lambda item: item[2][0])
        for symbol, following in state.next.items()
        if following.mask & chart.predicted[first]
    ]
    return _describe(symbols if node else tables.corners(tables.start), tables)


def _describe(symbols: list[int], tables: Tables) -> list[str]:
    """Words and categories by name. A hidden category is described by what it starts with."""
    names = []
    agenda = dict.fromkeys(symbols)
    queue = list(agenda)
    for number in queue:
        symbol = tables.symbols[number]
        if not symbol.is_category:
            names.append(f'"{symbol.name}"' if symbol.kind == WORD else write_symbol(symbol))
        elif symbol.name.startswith(("_group", "_part", "_repeat", "_prefix")):
            new = [corner for corner in tables.corners(number) if corner not in agenda]
            agenda.update(dict.fromkeys(new))
            queue += new
        else:
            names.append(label(symbol.name))
    return list(dict.fromkeys(names))
