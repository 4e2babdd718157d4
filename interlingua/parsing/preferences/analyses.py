"""The parses of a forest that differ in meaning.

Most parses of a sentence differ only in unmarked structure, so the N best trees hold few distinct frames. This
search keeps one derivation for each pattern of marks, and builds no tree.
"""

from collections.abc import Hashable, Iterator
from operator import itemgetter
from typing import Any

from interlingua.parsing.chart.forest import Derivation, Forest
from interlingua.parsing.chart.tables import Vertex

# Its cost, the marks under it, an unpacked vertex, and its span.
_Way = tuple[float, tuple[int, ...], Vertex, int, int]
# Lets the best derivation through, whatever the order in which its costs are added.
_ROUNDING = 1e-6
_cost = itemgetter(0)


def distinct(forest: Forest, beam: float, limit: int, without: frozenset[str] = frozenset()) -> Iterator[Derivation]:
    """Up to `limit` derivations with different marks, best first, that cost at most `beam` more than the best.

    None but the best opens a key of `without`.
    """
    if not forest:
        return
    best = next(forest.derivations())
    if not forest.roots[1:] and _has_no_rival(best.vertex, beam + _ROUNDING):
        yield best
        return
    search = _Search(limit, without)
    ceiling = best.cost + beam + _ROUNDING
    found: list[_Way] = []
    try:
        for vertex, extra in forest.roots:
            if vertex[0] + extra <= ceiling:
                found += [(way[0] + extra, *way[1:]) for way in search.ways(vertex, ceiling - extra)]
    except RecursionError:
        found = []
    found = search.best(found)
    # Cutting a cycle of unary rules may have cut the best derivation too.
    if not found or found[0][0] > best.cost + _ROUNDING:
        yield best
    for cost, _, vertex, _, _ in found:
        yield Derivation(cost, vertex, forest.text)


def _has_no_rival(root: Vertex, beam: float) -> bool:
    """Whether each part of the best derivation is far cheaper than any other way to make it."""
    vertices = [root]
    for cost, a, b, packed in vertices:
        if a is None or b is None:
            continue
        for left, right in packed or ():
            if (left is not a or right is not b) and right[0] + left[0 if type(left) is list else 2] <= cost + beam:
                return False
        vertices += (a, b) if type(a) is list else (b,)
    return True


class _Search:
    def __init__(self, limit: int, without: frozenset[str]) -> None:
        self._limit = limit
        self._without = without
        self._known: dict[int, tuple[float, list[_Way]]] = {}
        self._numbers: dict[Hashable, int] = {}

    def ways(self, vertex: Vertex, ceiling: float) -> list[_Way]:
        """The vertex's derivations up to that cost, and perhaps some dearer ones that were found before."""
        cost, a, b, packed = vertex
        if a is None:
            return [(cost, () if b.value is None else (self._number((b.value, b.start)),), vertex, b.start, b.end)]
        known = self._known.get(id(vertex))
        if known is not None and known[0] >= ceiling:
            return known[1]
        # A cycle of unary rules finds this, and so ends.
        self._known[id(vertex)] = (float("inf"), [])
        found: list[_Way] = []
        for a, b in packed or (vertex[1:3],):
            if type(a) is list:
                if a[0] + b[0] <= ceiling:
                    self._join(a, b, ceiling, found)
            elif not a.arity:
                found.append((a.cost, (), [a.cost, a, b, None], 0, 0))
            elif a.cost + b[0] <= ceiling:
                self._complete(a, b, ceiling, found)
        if len(found) > 1:
            found = self.best(found)
        self._known[id(vertex)] = (ceiling, found)
        return found

    def best(self, ways: list[_Way]) -> list[_Way]:
        cheapest: dict[tuple[int, ...], _Way] = {}
        for way in sorted(ways, key=_cost):
            cheapest.setdefault(way[1], way)
            if len(cheapest) == self._limit:
                break
        return list(cheapest.values())

    def _join(self, first: Vertex, last: Vertex, ceiling: float, found: list[_Way]) -> None:
        lasts = self.ways(last, ceiling - first[0])
        for cost, marks, left, start, _ in self.ways(first, ceiling - last[0]):
            for more, others, right, _, end in lasts:
                if (total := cost + more) > ceiling:
                    break
                found.append((total, marks + others, [total, left, right, None], start, end))

    def _complete(self, production: Any, children: Vertex, ceiling: float, found: list[_Way]) -> None:
        own, mark = production.cost, production.rule.mark
        if self._without and mark is not None and not self._without.isdisjoint(mark.opens):
            return
        for cost, marks, body, start, end in self.ways(children, ceiling - own):
            if (total := cost + own) > ceiling:
                break
            if production.unusual:
                # Traces and empty parts may change the meaning in ways that the children's marks do not show.
                marks = (self._number((id(production), marks, start)),)
            elif mark is not None:
                names_words = mark.value is not None or mark.carries
                marks = (self._number((mark, marks, start, end) if names_words else (mark, marks)),)
            found.append((total, marks, [total, production, body, None], start, end))

    def _number(self, key: Hashable) -> int:
        return self._numbers.setdefault(key, len(self._numbers))
