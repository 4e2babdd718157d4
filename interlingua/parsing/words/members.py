"""Find the members of the caller's lists in a lattice, with the language's endings and small slips."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from interlingua.frames.frame import stand_in
from interlingua.grammar import rules
from interlingua.grammar.conditions import Condition, condition, holds
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.words.lists import Entry, Lists
from interlingua.parsing.words.spellings import follow
from interlingua.text.lattice import Lattice
from interlingua.text.tokens import is_unspaced, without_accents

_ACCENT = 1.0
_ENDING = 2.0
_KIND = 4.0
# Of two members with one name, the one that shares an attribute with the context is meant.
_NEARBY = 0.25
# Other things being equal, the longer name is meant.
_LONGER = 0.1
# Below so many letters, a changed letter makes another name: Mary is not Mark.
_ANY_SLIP = 6
_SHORTEST = 4
_LONGEST_WORD = 40
_LONGEST_ENDING = 4
_STAND_IN = re.compile(r"\{(\w+)\}")


class Members:
    """A grammar's list terminals. Nothing here depends on the number of members."""

    def __init__(self, tables: Tables) -> None:
        habits = tables.grammar.habits
        self._costs = habits.costs
        self._endings = {tokens for suffix in habits.lists["suffixes"] if (tokens := literal_tokens(suffix))}
        self._ending_sizes = sorted(set(map(len, self._endings)))
        self.terminals: dict[str, list[tuple[int, tuple[Condition, ...]]]] = {}
        for key, symbol in tables.terminals.items():
            if isinstance(key, Symbol) and key.kind == rules.LIST:
                self.terminals.setdefault(key.name, []).append((symbol, key.features))
        kinds = set(habits.lists["kinds"])
        # Each terminal that asks for nothing but one of the `%kinds`, with that kind's words.
        self.kinds = [
            (literal_tokens(kind), name, symbol, conditions)
            for name, terminals in self.terminals.items()
            for symbol, conditions in terminals
            for kind in sorted(kinds)
            if len(conditions) == 1 and conditions[0] == condition(conditions[0][0], [kind])
        ]

    def edges(self, lattice: Lattice, lists: Lists, context: Mapping[str, Any]) -> tuple[list[Edge], int]:
        """The edges of the members that the lattice holds, and the mask of their tokens."""
        edges: list[Edge] = []
        known = 0
        arcs, paths = lattice.arcs, lists.paths
        for source in range(len(arcs) - 1):
            agenda: list[tuple[str, tuple[str, ...], int, float, int, int]] = [("", (), source, 0.0, -1, 0)]
            for path, said, node, cost, first, mask in agenda:
                for token, target, step, start, end in arcs[node]:
                    longer = path + (token if token.isascii() else without_accents(token))
                    entries = paths.get(longer)
                    if entries is None:
                        continue
                    begin, tokens, total = start if first < 0 else first, (*said, token), cost + step
                    agenda.append((longer + " ", tokens, target, total, begin, mask | 1 << start))
                    for entry in entries:
                        own = total + self._cost(entry, tokens, context)
                        for symbol, conditions in self.terminals.get(entry.member.list, ()):
                            known |= mask | 1 << start
                            if not conditions or holds(conditions, {**context, **entry.attributes}):
                                edges.append(Edge(symbol, source, target, own, begin, end, entry.member))
        if self._endings:
            edges += [longer for edge in edges for longer in self._with_endings(edge, lattice)]
        return edges, known

    def stand_ins(self, lattice: Lattice) -> tuple[list[Edge], int]:
        """The same where a call has no lists, and {contacts} stands for a member that meets all conditions."""
        edges, known = [], 0
        for match in _STAND_IN.finditer(lattice.text):
            start, end = match.span()
            inside = [(node, arc) for node, arcs in enumerate(lattice.arcs) for arc in arcs if start < arc.start < end]
            for symbol, _ in self.terminals.get(match[1], ()) if inside else ():
                target = max(arc.target for _, arc in inside)
                edges.append(Edge(symbol, inside[0][0], target, 0.0, start, end, stand_in(match[1])))
                known |= (1 << end) - (1 << start)
        return edges, known

    def by_kind(self, lattice: Lattice, lists: Lists | None) -> list[Edge]:
        """ "The vacuum" is the only member of that kind. Where none is known it names no member, and fills no slot."""
        edges = []
        for tokens, name, symbol, conditions in self.kinds:
            for source, first in (
                (n, arc) for n, arcs in enumerate(lattice.arcs) for arc in arcs if arc.token == tokens[0]
            ):
                entries = lists.entries(name) if lists else ()
                members = {entry.member for entry in entries if holds(conditions, entry.attributes)}
                for last, cost in follow(lattice, first, tokens[1:]) if len(members) < 2 else ():
                    member = next(iter(members), None)
                    edges.append(Edge(symbol, source, last.target, cost + _KIND, first.start, last.end, member))
        return edges

    def _cost(self, entry: Entry, tokens: tuple[str, ...], context: Mapping[str, Any]) -> float:
        cost = self._costs.member + _ACCENT * (entry.tokens != tokens) + _LONGER / sum(map(len, tokens))
        if context and not any(context.get(name) == value for name, value in entry.attributes.items()):
            cost += _NEARBY
        return cost

    def _with_endings(self, edge: Edge, lattice: Lattice) -> Iterator[Edge]:
        """The member with each ending that is written on to it, for rules that name none."""
        agenda: list[tuple[tuple[str, ...], int, float, int]] = [((), edge.target, edge.cost + _ENDING, edge.end)]
        for said, node, cost, end in agenda:
            for arc in lattice.arcs[node] if len(said) < self._ending_sizes[-1] else ():
                if " " not in lattice.text[end : arc.start]:
                    agenda.append(((*said, arc.token), arc.target, cost + arc.cost, arc.end))
                    if agenda[-1][0] in self._endings:
                        yield edge._replace(target=arc.target, cost=cost + arc.cost, end=arc.end)

    def guesses(self, token: str, lists: Lists, neighbours: tuple[str, str]) -> list[tuple[str, float]]:
        """The word of a member that an unknown word stands for. Where there are two, neither is guessed."""
        bare = without_accents(token)
        if is_unspaced(token) or not bare.isalpha() or not _SHORTEST - 1 <= len(bare) <= _LONGEST_WORD:
            return []
        if bare in lists.tokens:
            return []
        before, after = map(without_accents, neighbours)
        found = set()
        for word, is_safe in _slips(bare, lists.letters) if self._costs.typo else ():
            if word in lists.tokens:
                is_backed = f"{before} {word}" in lists.paths or f"{word} {after}" in lists.paths
                if is_backed or len(word) >= (_SHORTEST if is_safe else _ANY_SLIP):
                    found.add(word)
        if not found and self._costs.stem:
            cuts = range(len(bare) - 1, max(len(bare) - _LONGEST_ENDING, _SHORTEST) - 1, -1)
            return [(bare[:cut], self._costs.stem + _ENDING) for cut in cuts if bare[:cut] in lists.tokens][:1]
        return [(word, self._costs.typo) for word in found] if len(found) == 1 else []


def _slips(word: str, letters: str) -> Iterator[tuple[str, bool]]:
    """Each word one slip away with the same first letter, and whether the slip is a swap or a doubling."""
    for at in range(1, len(word) + 1):
        head, tail = word[:at], word[at:]
        if tail:
            yield head + tail[1:], head[-1] == tail[0]
        if len(tail) > 1:
            yield head + tail[1] + tail[0] + tail[2:], True
        for letter in letters:
            yield head + letter + tail, letter == head[-1]
            if tail:
                yield head + letter + tail[1:], False
