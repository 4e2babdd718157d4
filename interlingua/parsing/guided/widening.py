"""Let a time take in the word that the labels leave out, where its meaning depends on it.

Labellers mark "ten minutes" in "remind me in ten minutes", and "5 pm" in "before 5 pm". The slot is reported with that
span, but its value is that of the whole phrase.
"""

from collections.abc import Iterator, Sequence

from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.guided.spotting import Spotted
from interlingua.parsing.guided.wording import Sighting

# The keys and concepts of the common library that make another time of a phrase.
_RELATIVE = frozenset(("offset", "ago", "every", "before", "after"))
_WIDER = ((1, 0), (0, 1), (2, 0), (0, 2))


def widened(slots: Sequence[Sighting], spotted: Spotted) -> list[Sighting]:
    found = list(slots)
    for at, (first, last, kind) in enumerate(slots):
        start, end = (
            found[at - 1].last if at else 0,
            slots[at + 1].first if slots[at + 1 :] else len(spotted.scan.nodes),
        )
        for left, right in _WIDER:
            wider = (first - left, last + right, kind)
            if wider in spotted.constituents and start <= wider[0] and wider[1] <= end:
                if _relations(Sighting(*wider), spotted) - _relations(slots[at], spotted):
                    found[at] = Sighting(*wider)
                break
    return found


def _relations(slot: Sighting, spotted: Spotted) -> frozenset[str]:
    vertex = spotted.constituents.get(slot)
    return _RELATIVE.intersection(_named(build_tree(vertex, spotted.wording.text)) if vertex else ())


def _named(tree: Tree) -> Iterator[object]:
    if tree.mark:
        yield from (*tree.mark.opens, tree.mark.value)
        yield from (each for path, value in tree.mark.sets for each in (*path, value))
    for child in tree.children:
        if isinstance(child, Tree):
            yield from _named(child)
