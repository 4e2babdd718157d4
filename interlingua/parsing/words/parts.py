"""Words that are written together, and words that count for nothing."""

import re
from collections.abc import Callable, Collection, Iterator
from functools import lru_cache

from interlingua.frames.frame import Text
from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.words.spellings import placed
from interlingua.text.lattice import Detour, Lattice
from interlingua.text.tokens import is_unspaced, without_accents

_JOINT = 0.01
_IGNORED = 0.2
_COMMAS = (",", "，", "、", "،")
# Free text gives up what the grammar can read of its first or last word.
_CUT_OFF = -0.1
_LONGEST_WORD = 60
_MOST_PARTS = 6
_MOST_SPLITS = 24
_SHORTEST_NUMBER = 3
_BREAK = re.compile(r"[\s\-.,:;'’]").match

Split = tuple[str, ...]


class Parts:
    """Splits a word into the grammar's `%parts`, the words of the caller's lists, and numbers."""

    def __init__(self, habits: Habits, is_number: Callable[[str], bool]) -> None:
        self._parts, self._before, self._after = (
            frozenset(token for part in habits.lists[name] for token in literal_tokens(part))
            for name in ("parts", "text_prefixes", "text_suffixes")
        )
        self._is_number = is_number
        self._own = lru_cache(maxsize=1 << 14)(lambda token: self._splits(token, ()))
        self._pieces = lru_cache(maxsize=1 << 14)(self._pieces_of)

    def detours(self, lattice: Lattice, members: Collection[str]) -> Iterator[Detour]:
        for node, arcs in enumerate(lattice.arcs):
            for arc in arcs:
                token = arc.token
                if 1 < len(token) <= _LONGEST_WORD and not is_unspaced(token):
                    has_member = members and any(piece in members for piece in self._pieces(token))
                    for split in self._splits(token, members) if has_member else self._own(token):
                        yield Detour(node, arc.target, placed(split, arc), arc.cost + _JOINT * len(split))

    def _pieces_of(self, token: str) -> frozenset[str]:
        bare = without_accents(token)
        return frozenset(bare[start:end] for end in range(len(bare) + 1) for start in range(end)) - {bare}

    def _splits(self, token: str, members: Collection[str]) -> list[Split]:
        # The shortest ways to reach each place in the word.
        reached: list[list[Split]] = [[()], *([] for _ in token)]
        for start, ways in enumerate(reached):
            ways[:] = sorted(ways, key=len)[:_MOST_SPLITS]
            for end in range(start + 1, len(token) + (start > 0)) if ways else ():
                piece = token[start:end]
                if (
                    piece in self._parts
                    or (members and without_accents(piece) in members)
                    or (len(piece) >= _SHORTEST_NUMBER and self._is_number(piece))
                ):
                    reached[end] += [(*way, piece) for way in ways if len(way) < _MOST_PARTS]
        cuts = [at for at in range(1, len(token)) if token[:at] in self._before or token[at:] in self._after]
        return list(dict.fromkeys([*reached[-1], *((token[:at], token[at:]) for at in cuts)]))

    def cut_texts(self, texts: list[Edge], lattice: Lattice) -> list[Edge]:
        """The same free texts, less a prefix or suffix that the grammar writes on to them."""
        if not (self._before or self._after):
            return []
        text, arcs = lattice.text, lattice.arcs
        found = [
            edge._replace(source=arc.target, start=arc.end, cost=edge.cost + _CUT_OFF)
            for edge in texts
            for arc in arcs[edge.source]
            if arc.token in self._before and arc.end < edge.end and not _BREAK(text[arc.end])
        ]
        endings = [(node, arc) for node, leaving in enumerate(arcs) for arc in leaving if arc.token in self._after]
        found += [
            edge._replace(target=node, end=arc.start, cost=edge.cost + _CUT_OFF)
            for edge in (*texts, *found)
            for node, arc in endings
            if arc.target == edge.target
            and edge.start < arc.start
            and edge.source < node
            and not _BREAK(text[arc.start - 1])
        ]
        return [edge._replace(value=Text(text[edge.start : edge.end])) for edge in found]


def ignoring(text: str, edges: list[Edge], ends: dict[int, float], ignored: list[tuple[int, int]]) -> None:
    """Let each edge, and the end, also come after words that count for nothing. `ignored` has their nodes."""
    for source, target in sorted(set(ignored), reverse=True):
        edges += [e._replace(source=source, cost=e.cost + _IGNORED) for e in edges if e.source == target]
        if target in ends and source and source not in ends:
            ends[source] = ends[target] + _IGNORED
    # Free text that ends the sentence is given back whole, unless a comma sets such words off.
    edges[:] = [
        edge
        for edge in edges
        if type(edge.value) is not Text
        or text.startswith(_COMMAS, edge.end)
        or not any(edge.target == source and target in ends for source, target in ignored)
    ]
