"""Runs of tokens that may be a name which the grammar does not know."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from interlingua.frames.frame import Name
from interlingua.grammar.rules import Costs
from interlingua.parsing.chart import Edge
from interlingua.text.tokens import is_unspaced, script

if TYPE_CHECKING:
    from interlingua.parsing.scanner import Scan

_JOINERS = ("&",)
_KATAKANA = "KATAKANA"
_PARTICLE = 3


def splits_a_word(text: str, at: int) -> bool:
    """A run of katakana is one foreign word, whatever shorter ones happen to lie inside it."""
    return (
        0 < at < len(text) and script(text[at - 1]) == script(text[at]) == _KATAKANA and text[at - 1 : at + 1].isalpha()
    )


def find_names(scan: "Scan", symbol: int, costs: Costs, native: Collection[str]) -> Iterator[tuple[Edge, bool]]:
    """Each candidate, and whether it costs more than skipping its words. A name has one script and an unknown word."""
    text, arcs, _ = scan.lattice
    links, endings = scan.listed["name_links"], scan.listed["name_endings"]
    barred = (scan.listed["name_stops"] & ~links) | scan.listed["guard"]
    known = (scan.known & ~endings) | scan.listed["fillers"] | links
    # Where names have capitals, a short word with one is part of a name: "La Mesa", "in DE".
    for arc in (arc for leaving in arcs[1:] for arc in leaving) if costs.name_lower_case else ():
        if len(arc.token) <= _PARTICLE and text[arc.start].isupper() and not scan.listed["guard"] >> arc.start & 1:
            barred, known = barred & ~(1 << arc.start), known & ~(1 << arc.start)
    if not any(not (known | barred) >> arc.start & 1 and arc.token.isalpha() for leaving in arcs for arc in leaving):
        return
    for source, leaving in enumerate(arcs):
        for first in leaving:
            if (barred | links) >> first.start & 1 or not first.token[0].isalpha():
                continue
            writing = script(first.token)
            unspaced = is_unspaced(first.token)
            if splits_a_word(text, first.start):
                continue
            longest = costs.name_words * (2 if unspaced else 1)
            base = costs.name - costs.name_word + (costs.name_native if writing in native else 0)
            base += 0 if source else costs.name_first
            paths = [(first, base, 0.0, False, 1, "")]
            for arc, cost, skipping, has_unknown, length, before in paths:
                if known >> arc.start & 1 and writing == _KATAKANA:
                    cost += costs.name_word
                    skipping += costs.skip_unknown / 2
                elif known >> arc.start & 1:
                    cost += costs.name_known
                    skipping += costs.skip_known
                else:
                    cost += costs.name_word
                    skipping += costs.skip_unknown / 2 if unspaced else costs.skip_unknown
                    has_unknown = has_unknown or not (arc.token in _JOINERS or endings >> arc.start & 1)
                if costs.name_lower_case and text[arc.start].islower() and not links >> arc.start & 1:
                    cost += costs.name_lower_case
                cost += arc.cost
                words = before + text[arc.start : arc.end]
                if has_unknown and not (
                    links >> arc.start & 1 or arc.token in _JOINERS or splits_a_word(text, arc.end)
                ):
                    edge = Edge(
                        symbol,
                        scan.nodes[source],
                        scan.nodes[arc.target],
                        cost,
                        first.start,
                        arc.end,
                        Name(words),
                    )
                    # One character is far more often a stray syllable than a name.
                    is_stray = unspaced and length == 1
                    yield edge, cost > costs.name_trust * (skipping + costs.skip_known / 2) or is_stray
                for step in arcs[arc.target] if length < longest and len(paths) < 50 else ():
                    fits = step.token in _JOINERS or script(step.token) == writing or endings >> step.start & 1
                    if fits and not barred >> step.start & 1:
                        # Arcs of different hypotheses are not neighbours in the text.
                        gap = text[arc.end : step.start] if 0 <= step.start - arc.end <= 3 else " "
                        paths.append((step, cost, skipping, has_unknown, length + 1, words + gap))
