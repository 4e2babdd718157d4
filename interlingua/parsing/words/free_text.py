"""Runs of tokens as free text, which is given back exactly as it was typed."""

import re
from collections.abc import Iterator

from interlingua.frames.frame import Text
from interlingua.grammar.rules import Costs
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Arc
from interlingua.text.tokens import QUESTION_MARK, is_unspaced

# Free text seldom begins or ends inside what was typed as one word, as in "don't" or "10th". This is in words of text.
_CUT = 0.8
_IN_A_NUMBER = (":", ".", ",", "/", "-")
_PAUSES = " \t\r\n\u00a0\u3000.,;:!?…。，、；：！？؟،¿¡"
_NO_WORD = re.compile(r"[\W_]*").match
_OPENING = "([{“‘«「『（《"


def find_texts(scan: Scan, symbol: int, costs: Costs) -> Iterator[Edge]:
    """An edge from each node to each later one. Every word has its price, so the grammar's own readings win."""
    text, arcs, _ = scan.lattice
    backwards, nodes = text[::-1], scan.nodes
    steps = [
        [
            (arc, arc.cost + costs.text_word / (2 if is_unspaced(arc.token) else 1), *_ending(text, arc))
            for arc in leaving
            if arc.token != QUESTION_MARK
        ]
        for leaving in arcs
    ]
    for source, leaving in enumerate(steps):
        # The cheapest way to each node: its cost, its words, where they begin, and its last step.
        reached = {}
        for step in sorted(leaving, key=lambda step: -step[1]):
            if (beginning := _beginning(text, backwards, step[0])) is not None:
                start, cut = beginning
                reached[step[0].target] = (
                    costs.text + cut * costs.text_word + step[1],
                    text[start : step[0].end],
                    start,
                    step,
                )
        for node in range(source + 1, len(arcs)):
            if node not in reached:
                continue
            cost, words, start, (last, _, end, cut) = reached[node]
            if end >= 0:
                yield Edge(
                    symbol,
                    nodes[source],
                    nodes[node],
                    cost + cut * costs.text_word,
                    start,
                    end,
                    Text(words + text[last.end : end]),
                )
            for step in steps[node]:
                arc = step[0]
                if arc.target not in reached or cost + step[1] < reached[arc.target][0]:
                    gap = text[last.end : arc.start]
                    # Arcs of different hypotheses are not neighbours in the text.
                    gap = gap if last.end <= arc.start and not any(map(str.isalnum, gap)) else " "
                    reached[arc.target] = cost + step[1], words + gap + text[arc.start : arc.end], start, step


def _beginning(text: str, backwards: str, arc: Arc) -> tuple[int, float] | None:
    """Where text that begins with this token begins, with the signs that cling to it, and the cost of the cut."""
    gap = _gap(backwards, len(text) - arc.start)[::-1]
    at = arc.start - len(gap)
    if not at or any(map(str.isspace, gap)):
        own = gap if not at else re.split(r"\s", gap, maxsplit=1)[1]
        return arc.start - len(own.lstrip(_PAUSES + "-–—$€£¥%°&+")), 0.0
    if _is_inside_a_number(text[at - 1], gap, text[arc.start]) or arc.token in _IN_A_NUMBER:
        return None
    start = arc.start - (len(gap) - len(gap.rstrip(_OPENING)))
    return start, 0.0 if _is_free_cut(text[at - 1], gap, text[arc.start]) else _CUT


def _ending(text: str, arc: Arc) -> tuple[int, float]:
    """The same for the end, which is -1 where text cannot end."""
    gap = _gap(text, arc.end)
    at = arc.end + len(gap)
    if at == len(text) or any(map(str.isspace, gap)):
        own = gap if at == len(text) else re.split(r"\s(?=\S*$)", gap)[0]
        return arc.end + len(own.rstrip(_PAUSES + "-–—")), 0.0
    if _is_inside_a_number(text[arc.end - 1], gap, text[at]) or arc.token in _IN_A_NUMBER:
        return -1, 0.0
    if _is_free_cut(text[arc.end - 1], gap, text[at]):
        return arc.end + len(gap.rstrip(_PAUSES + _OPENING)), 0.0
    return arc.end, _CUT


def _gap(text: str, at: int) -> str:
    match = _NO_WORD(text, at)
    return match[0] if match else ""


def _is_inside_a_number(before: str, gap: str, after: str) -> bool:
    return before.isdigit() and after.isdigit() and gap in ("", *_IN_A_NUMBER)


def _is_free_cut(before: str, gap: str, after: str) -> bool:
    return is_unspaced(before) or is_unspaced(after) or any(sign in ",;:" for sign in gap)
