"""The packed forest of a sentence: its best tree, its N best, and how many there are."""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import count
from math import inf
from typing import Any, NamedTuple

from interlingua.grammar.rules import Rule
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Production, Vertex, rule_cost


class Derivation(NamedTuple):
    """One parse. Its cost is the negative logarithm of its probability, plus the costs of its arcs."""

    cost: float
    vertex: Vertex
    text: str

    def tree(self) -> Tree:
        return build_tree(self.vertex, self.text)

    def rules(self) -> list[Rule]:
        """The grammar's rules that the parse uses, hidden ones too."""
        return [a.source for _, a, _, _ in self._vertices() if isinstance(a, Production) and a.source]

    def edges(self) -> list[Edge]:
        """The terminals that the parse uses, in order."""
        return sorted((b for _, a, b, _ in self._vertices() if a is None), key=lambda edge: edge.source)

    def _vertices(self) -> list[Vertex]:
        found = [self.vertex]
        for vertex in found:
            found += _tails(vertex[1], vertex[2])
        return found


class Forest:
    """`roots` are the constituents that cover the input, each with the cost of ending where it does."""

    def __init__(self, roots: Sequence[tuple[Vertex, float]], text: str) -> None:
        self.roots = sorted(roots, key=lambda root: root[0][0] + root[1])
        self.text = text

    def __bool__(self) -> bool:
        return bool(self.roots)

    def derivations(self) -> Iterator[Derivation]:
        """The parses, best first. Each is worked out only when it is asked for."""
        if not self.roots:
            return
        yield Derivation(self.roots[0][0][0] + self.roots[0][1], self.roots[0][0], self.text)
        ranking = Ranking()
        heap = [(vertex[0] + extra, index, 0, vertex) for index, (vertex, extra) in enumerate(self.roots)]
        while heap:
            cost, index, rank, vertex = heappop(heap)
            if index or rank:
                yield Derivation(cost, vertex, self.text)
            root, extra = self.roots[index]
            try:
                following = ranking.get(root, rank + 1)
            except RecursionError:
                return
            if following is not None:
                heappush(heap, (following[0] + extra, index, rank + 1, following))

    def count(self) -> int | float:
        """The exact number of parses, which a cycle of unary or empty rules makes infinite."""
        return sum(count_trees(root) for root, _ in self.roots)


def _ways(vertex: Vertex) -> Sequence[tuple[Any, Any]]:
    return vertex[3] or ((vertex[1], vertex[2]),)


def _tails(a: Any, b: Any) -> list[Vertex]:
    if a is None:
        return []
    if type(a) is list:
        return [a, b]
    return ([b] if a.arity else []) + [vertex for _, vertex in a.gaps]


def count_trees(root: Vertex) -> int | float:
    # A vertex is None while it is on the path from the root, so meeting one again means a cycle.
    counts: dict[int, int | None] = {}
    stack: list[tuple[Vertex, list[list[Vertex]] | None]] = [(root, None)]
    while stack:
        vertex, ways = stack.pop()
        if ways is not None:
            total = 0
            for tails in ways:
                product = 1
                for tail in tails:
                    product *= counts[id(tail)] or 0
                total += product
            counts[id(vertex)] = total
        elif id(vertex) not in counts:
            counts[id(vertex)] = None
            ways = [_tails(a, b) for a, b in _ways(vertex)]
            stack.append((vertex, ways))
            stack += [(tail, None) for tails in ways for tail in tails]
        elif counts[id(vertex)] is None:
            return inf
    return counts[id(root)] or 0


class _Candidates(NamedTuple):
    # Derivations found so far, as unpacked vertices, each with its way and the ranks of its tails.
    found: list[tuple[Vertex, int, tuple[int, ...]]]
    heap: list[tuple[float, int, int, tuple[int, ...]]]
    seen: set[tuple[int, tuple[int, ...]]]


class Ranking:
    """The lazy k-best algorithm of Huang and Chiang (2005)."""

    def __init__(self) -> None:
        self._candidates: dict[int, _Candidates] = {}
        self._exhausted: set[int] = set()
        self._order = count()

    def get(self, vertex: Vertex, rank: int) -> Vertex | None:
        if rank == 0:
            return vertex
        if vertex[1] is None:
            return None
        ways = _ways(vertex)
        found, heap, seen = self._candidates.get(id(vertex)) or self._begin(vertex)
        while len(found) <= rank and id(vertex) not in self._exhausted:
            _, way, ranks = found[-1]
            for at in range(len(ranks)):
                following = (*ranks[:at], ranks[at] + 1, *ranks[at + 1 :])
                if (way, following) not in seen:
                    seen.add((way, following))
                    if (made := self._make(*ways[way], following)) is not None:
                        heappush(heap, (made[0], next(self._order), way, following))
            if not heap:
                self._exhausted.add(id(vertex))
                break
            _, _, way, ranks = heappop(heap)
            found.append((self._make(*ways[way], ranks) or vertex, way, ranks))
        return found[rank][0] if rank < len(found) else None

    def _begin(self, vertex: Vertex) -> _Candidates:
        candidates = self._candidates[id(vertex)] = _Candidates([], [], set())
        for way, (a, b) in enumerate(_ways(vertex)):
            tails = _tails(a, b)
            ranks = (0,) * len(tails)
            if a is vertex[1] and b is vertex[2] and not candidates.found:
                candidates.found.append((vertex, way, ranks))
            else:
                candidates.heap.append((_own_cost(a) + sum(tail[0] for tail in tails), next(self._order), way, ranks))
        heapify(candidates.heap)
        return candidates

    def _make(self, a: Any, b: Any, ranks: tuple[int, ...]) -> Vertex | None:
        tails = []
        for tail, rank in zip(_tails(a, b), ranks, strict=True):
            if (ranked := self.get(tail, rank)) is None:
                return None
            tails.append(ranked)
        cost = _own_cost(a) + sum(tail[0] for tail in tails)
        if type(a) is list:
            return [cost, *tails, None]
        children = tails.pop(0) if a.arity else None
        if a.gaps:
            a = a._replace(gaps=tuple((at, tail) for (at, _), tail in zip(a.gaps, tails, strict=True)))
        return [cost, a, children, None]


def _own_cost(a: Any) -> float:
    return 0.0 if type(a) is list else rule_cost(a.rule)
