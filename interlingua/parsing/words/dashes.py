"""The dash of a range, for a grammar that has one. To any other, a dash between words only separates them."""

import re
from collections.abc import Iterator

from interlingua.text.lattice import Detour, Lattice
from interlingua.text.tokens import RANGE_DASH, Token

_DASH = re.compile(r"[\s.]*([-‐‑−–—－~～〜])\s*")


def range_dashes(lattice: Lattice) -> Iterator[Detour]:
    """A path through each dash or tilde that stands between two tokens."""
    ends = {arc.target: arc.end for arcs in lattice.arcs for arc in arcs}
    for node, end in ends.items():
        for arc in lattice.arcs[node]:
            if arc.token == "-":
                yield Detour(node, arc.target, [Token(RANGE_DASH, arc.start, arc.end)], arc.cost)
            elif gap := _DASH.fullmatch(lattice.text, end, max(end, arc.start)):
                tokens = [Token(RANGE_DASH, *gap.span(1)), Token(arc.token, arc.start, arc.end)]
                yield Detour(node, arc.target, tokens, arc.cost)
