"""What speaks against a reading, and the confidence that is left."""

from collections.abc import Iterable
from math import prod
from typing import NamedTuple

from interlingua.grammar.tree import Tree

# Even a reading that nothing speaks against may rest on a word with another sense.
_UNDOUBTED = 0.98
_APPROXIMATE = 0.85
_ABSURD = 0.5


class Doubt(NamedTuple):
    """`belief` is the share of confidence that it leaves."""

    belief: float
    reason: str


class Unlikely(Doubt):
    """A doubt that the domain's author has about the meaning itself."""

    __slots__ = ()


def confidence(doubts: Iterable[Doubt]) -> float:
    return _UNDOUBTED * prod(doubt.belief for doubt in doubts)


def is_absurd(doubts: Iterable[Doubt]) -> bool:
    """Whether the meaning alone is so unlikely that the wording needs no look."""
    return any(isinstance(doubt, Unlikely) and doubt.belief <= _ABSURD for doubt in doubts)


def approximation(words: str) -> Doubt:
    return Doubt(_APPROXIMATE, f'"{words}" is only approximated')


def approximated(tree: Tree) -> tuple[tuple[int, int], ...]:
    """The spans of the words that the grammar reads as a near concept."""
    spans = []
    for node in tree.subtrees():
        if node.mark and node.mark.approximate and (leaves := list(node.leaves())):
            spans.append((leaves[0].start, leaves[-1].end))
    return tuple(spans)
