"""The parser's input: tokens on the arcs of a graph, so that alternatives are parsed together."""

from collections.abc import Container, Iterable, Sequence
from typing import Any, NamedTuple

from interlingua.text.emoji import with_emoji
from interlingua.text.tokens import QUESTION_MARK, Token, tokenize

# High enough that a reading which uses the mark beats one that ignores it.
_IGNORED_QUESTION_MARK = 7.0
_new: Any = tuple.__new__


class Arc(NamedTuple):
    """A token on the way to node `target`, with its span in the lattice's text."""

    token: str
    target: int
    cost: float
    start: int
    end: int


class Detour(NamedTuple):
    """Another way from one node to a later one."""

    source: int
    target: int
    tokens: Sequence[Token]
    cost: float


class Lattice(NamedTuple):
    """The arcs that leave each node. Node 0 is the start, and every arc leads to a higher node.

    `ends` has the nodes where input may end, with the cost of ending there.
    """

    text: str
    arcs: list[list[Arc]]
    ends: dict[int, float]

    @classmethod
    def from_text(cls, text: str, vocabulary: Container[str] = ()) -> "Lattice":
        """An emoji is a token only if the vocabulary has it."""
        return cls.from_tokens(text, with_emoji(text, tokenize(text), vocabulary))

    @classmethod
    def from_tokens(cls, text: str, tokens: Sequence[Token]) -> "Lattice":
        arcs = [[_new(Arc, (word, node, 0.0, start, end))] for node, (word, start, end) in enumerate(tokens, 1)]
        ends = {len(tokens): 0.0}
        if len(tokens) > 1 and tokens[-1].text == QUESTION_MARK:
            ends[len(tokens) - 1] = _IGNORED_QUESTION_MARK
        return cls(text, [*arcs, []], ends)

    def with_detours(self, detours: Iterable[Detour]) -> tuple["Lattice", list[int]]:
        """The lattice with these paths added, and the new number of each old node."""
        leaving: list[list[Detour]] = [[] for _ in self.arcs]
        for detour in detours:
            leaving[detour.source].append(detour)
        numbers, size = [], 0
        for group in leaving:
            numbers.append(size)
            size += 1
            for detour in group:
                size += len(detour.tokens) - 1
        arcs: list[list[Arc]] = [[] for _ in range(size)]
        for node, old, group in zip(numbers, self.arcs, leaving, strict=True):
            arcs[node] = [
                _new(Arc, (token, numbers[target], cost, start, end)) for token, target, cost, start, end in old
            ]
            free = node
            for _, last, tokens, cost in group:
                source = node
                for word, start, end in tokens[:-1]:
                    free += 1
                    arcs[source].append(Arc(word, free, 0.0, start, end))
                    source = free
                word, start, end = tokens[-1]
                arcs[source].append(Arc(word, numbers[last], cost, start, end))
        return Lattice(self.text, arcs, {numbers[node]: cost for node, cost in self.ends.items()}), numbers
