"""Decide which phrase each function word belongs to: "from" to the place after it, "-dan" to the one before."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import log
from typing import NamedTuple

from induce.paper.alignment import Attachment
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from induce.parallel.trees import WORD, component_of, is_head
from interlingua.grammar.tree import Tree

BEFORE, BETWEEN, AFTER = 1, 0, -1
_FARTHEST = 3
# The weights of the evidence that a word belongs to a neighbouring phrase, and how much of it is needed.
_SOURCE, _LOYALTY, _LIFT, _GLUED, _NEEDED = 3.0, 2.0, 0.6, 3.0, 2.2
# A lone word inside a phrase seldom takes any, so that its neighbours serve the phrase's other parts too.
_LONE = 1.0


class Host(NamedTuple):
    """A node that a word could join, and where in it the word would stand."""

    node: Tree
    side: int
    label: str
    # The component of the outermost phrase that has the same edge.
    outermost: int
    # One word inside a larger phrase.
    is_lone: bool = False


class Gap(NamedTuple):
    """A run of function words, and the nodes that they could join, from left to right."""

    words: range
    hosts: list[Host]


class Attacher:
    """Learns from all the sentences where each word tends to stand."""

    def __init__(self, sentences: Sequence[Aligned], trees: Sequence[Tree]) -> None:
        self._words: Counter[tuple[str, ...]] = Counter()
        self._edges: Counter[tuple[str, int]] = Counter()
        self._beside: Counter[tuple[tuple[str, ...], str, int]] = Counter()
        self._translated: dict[tuple[tuple[str, ...], str, int], int] = defaultdict(int)
        self._gaps = 0
        for sentence, tree in zip(sentences, trees, strict=True):
            for gap in _gaps(sentence, tree):
                self._gaps += 1
                self._words.update(sentence.pieces[at].phrase for at in gap.words)
                for host in gap.hosts:
                    self._edges[host.label, host.side] += 1
                    for at in (at for at in gap.words if _distance(at, gap, host) < _FARTHEST):
                        key = sentence.pieces[at].phrase, host.label, host.side
                        self._beside[key] += 1
                        self._translated[key] += _is_from(sentence, at, host)

    def attachments(self, sentence: Aligned, tree: Tree) -> dict[int, Attachment]:
        """Where each function word goes."""
        found = {}
        for gap in _gaps(sentence, tree):
            # For each host, the best way to place the words so far in it and in the hosts to its left.
            best: list[tuple[float, tuple[Host, ...]]] = [(0.0, ())] * len(gap.hosts)
            for at in gap.words:
                for index, host in enumerate(gap.hosts):
                    gain = self._affinity(sentence, at, gap, host)
                    here = (best[index][0] + gain, (*best[index][1], host))
                    best[index] = max(best[index - 1], here, key=lambda way: way[0]) if index else here
            for at, host in zip(gap.words, best[-1][1], strict=True):
                scope = frozenset(leaf.start for leaf in host.node.leaves())
                found[at] = Attachment(WORD, scope, host.node.mark.opens[-1] if host.node.mark else "")
        return found

    def _affinity(self, sentence: Aligned, at: int, gap: Gap, host: Host) -> float:
        if host.side == BETWEEN:
            return 0.0
        piece, distance = sentence.pieces[at], _distance(at, gap, host)
        if distance >= _FARTHEST:
            return -99.0
        key = piece.phrase, host.label, host.side
        beside, total = self._beside[key] - 0.7, self._words[piece.phrase]
        lift = beside / (self._edges[host.label, host.side] + 1) / (total / self._gaps)
        translated = (self._translated[key] / self._beside[key] + _is_from(sentence, at, host)) / 2
        glued = piece.glued == host.side and not distance
        evidence = _SOURCE * translated + _LOYALTY * beside / total + _LIFT * log(lift) + _GLUED * glued
        return evidence - _NEEDED - 0.3 * distance - _LONE * host.is_lone


def _distance(at: int, gap: Gap, host: Host) -> int:
    return at - gap.words.start if host.side == AFTER else gap.words.stop - 1 - at


def _is_from(sentence: Aligned, at: int, host: Host) -> bool:
    """Whether the word translates a function word of the host's source phrase."""
    source, components = sentence.pieces[at].source, sentence.example.meaning.components
    return source in components[host.outermost].phrase and not any(source in part.words for part in components)


def _gaps(sentence: Aligned, tree: Tree) -> Iterator[Gap]:
    def host(nodes: list[Tree], depth: int, side: int, outermost: int) -> Host:
        label = sentence.example.meaning.components[component_of(nodes[depth])].label
        is_lone = depth > 1 and all(map(_is_own, nodes[depth].children))
        return Host(nodes[depth], side, label, component_of(nodes[outermost]), is_lone)

    def edge(nodes: list[Tree], shared: int, side: int) -> list[Host]:
        return [host(nodes, depth, side, shared) for depth in range(shared, len(nodes))]

    for (start, left), (end, right) in pairwise([(-1, [tree]), *_paths(tree, []), (len(sentence.pieces), [tree])]):
        shared = sum(ours is theirs for ours, theirs in zip(left, right, strict=False))
        between = host(left, shared - 1, BETWEEN, ROOT)
        yield Gap(range(start + 1, end), [*edge(left, shared, AFTER)[::-1], between, *edge(right, shared, BEFORE)])


def _is_own(child: object) -> bool:
    return isinstance(child, Tree) and is_head(child)


def _paths(node: Tree, above: list[Tree]) -> Iterator[tuple[int, list[Tree]]]:
    """The position of each meaningful phrase, with the nodes over it."""
    for child in node.children:
        assert isinstance(child, Tree)
        if is_head(child):
            yield next(child.leaves()).start, [*above, node]
        else:
            yield from _paths(child, [*above, node])
