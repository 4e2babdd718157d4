"""Lay out a sentence over its translation, with a line between the words that say the same."""

from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

from interlingua.grammar.tree import Tree
from interlingua.tutor.phrases import Gloss

_LETTER, _PADDING, _GAP = 9, 20, 8
_COLOURS = 6


class Box(NamedTuple):
    """`x` is its middle. `colour` numbers the group of linked words that it is in, or is None."""

    text: str
    latin: str
    x: int
    width: int
    colour: int | None


class Alignment(NamedTuple):
    source: list[Box]
    target: list[Box]
    links: list[tuple[Box, Box]]
    width: int


def align(tree: Tree, glosses: Sequence[Gloss]) -> Alignment:
    leaves = sorted((leaf for leaf in tree.leaves() if leaf.text), key=lambda leaf: leaf.start)
    links = [
        (above, below)
        for above, leaf in enumerate(leaves)
        for below, gloss in enumerate(glosses)
        if any(start < leaf.end and leaf.start < end for start, end in gloss.spans)
    ]
    upper: dict[int, int] = {}
    lower: dict[int, int] = {}
    for above, below in links:
        colour = upper.get(above, lower.get(below, len(set(upper.values())) % _COLOURS))
        upper.setdefault(above, colour)
        lower.setdefault(below, colour)
    rows = [(leaf.text, "") for leaf in leaves], [(gloss.text, gloss.latin) for gloss in glosses]
    width = max(map(_width, rows))
    source, target = _boxes(rows[0], upper, width), _boxes(rows[1], lower, width)
    return Alignment(source, target, [(source[above], target[below]) for above, below in links], width)


def _box_width(text: str, latin: str) -> int:
    return max(cell_len(text) * _LETTER, len(latin) * _LETTER * 3 // 4) + _PADDING


def _width(words: Sequence[tuple[str, str]]) -> int:
    return sum(_box_width(*word) + _GAP for word in words)


def _boxes(words: Sequence[tuple[str, str]], colours: dict[int, int], width: int) -> list[Box]:
    boxes, left = [], (width - _width(words) + _GAP) // 2
    for at, (text, latin) in enumerate(words):
        own = _box_width(text, latin)
        boxes.append(Box(text, latin, left + own // 2, own, colours.get(at)))
        left += own + _GAP
    return boxes
