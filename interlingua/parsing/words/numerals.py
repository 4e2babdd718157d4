"""Find the numbers in a lattice, in digits and in words."""

from collections.abc import Iterator

from interlingua.grammar import rules
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.text.lattice import Arc, Lattice
from interlingua.text.numbers import number_words, spell

_NUMBER_COST = 1.0
_NUMBER_TOKENS = 20
_DIGITS = 15


class Numerals:
    """The number classes of one grammar."""

    def __init__(self, tables: Tables) -> None:
        self._language = language = tables.grammar.language
        self._classes = [
            # A range with a step is checked afterwards.
            (symbol, key._replace(bounds=None) if key.features else key)
            for key, symbol in tables.terminals.items()
            if isinstance(key, Symbol) and key.kind in (rules.NUMBER, rules.ORDINAL, rules.DIGITS)
        ]
        self._numbers = number_words(language) if self._classes and language else None

    def characters(self) -> list[str]:
        """The tokens of the language's small numbers and powers of ten."""
        numbers = (*range(11), 100, 1000, 10_000, 10**8) if self._numbers else ()
        return [token for value in numbers for token in literal_tokens(spell(value, self._language or ""))]

    def may_hold(self, token: str) -> bool:
        return self._numbers is not None and self._numbers.may_hold(token)

    def add_to(self, edges: list[Edge], lattice: Lattice) -> tuple[list[Edge], int]:
        """The edges of the lattice's words with those of its numbers, and the mask of the numbers' tokens."""
        edges, known = list(edges), 0
        for source, arcs in enumerate(lattice.arcs) if self._classes else ():
            for arc in arcs:
                if arc.token.isdecimal() or arc.token == "-" or self.may_hold(arc.token):
                    for edge, mask in self._number_edges(lattice, source, arc):
                        edges.append(edge)
                        known |= mask
        return edges, known

    def _number_edges(self, lattice: Lattice, source: int, arc: Arc) -> Iterator[tuple[Edge, int]]:
        paths = [[arc]]
        for path in paths:
            tokens = tuple([step.token for step in path])
            cardinal: int | float | None = _read_digits(tokens)
            if tokens[0] == "-" and lattice.text[max(arc.start - 1, 0) : arc.start].isdigit():
                return
            kinds, ordinal = (rules.NUMBER, rules.DIGITS), None
            if cardinal is None and self._numbers is not None:
                kinds = (rules.NUMBER, rules.NUMBER)
                cardinal, ordinal = self._numbers.read(tokens)
            last = path[-1]
            if cardinal is not None or ordinal is not None:
                cost = _NUMBER_COST + sum([step.cost for step in path])
                mask = sum({1 << step.start for step in path})
                for symbol, (kind, _, _, bounds) in self._classes:
                    value = cardinal if kind in kinds else ordinal if kind == rules.ORDINAL else None
                    if value is not None and (
                        bounds is None or (bounds[0] <= value <= bounds[1] and value == int(value))
                    ):
                        yield Edge(symbol, source, last.target, cost, arc.start, last.end, value), mask
            if len(path) < _NUMBER_TOKENS and len(paths) < 10 * _NUMBER_TOKENS:
                for step in lattice.arcs[last.target]:
                    if step.token in (".", ",") or step.token.isdecimal() or self.may_hold(step.token):
                        paths.append([*path, step])


def _read_digits(tokens: tuple[str, ...]) -> int | float | None:
    """A number in digits. A point or comma before exactly three digits groups thousands, unless both are used."""
    if tokens[0] == "-":
        value = _read_digits(tokens[1:]) if len(tokens) > 1 and tokens[1] != "-" else None
        return None if value is None else -value
    groups, marks = list(tokens[::2]), list(tokens[1::2])
    if len(groups) == len(marks) or not all(map(str.isdecimal, groups)) or sum(map(len, groups)) > _DIGITS:
        return None
    if not marks:
        return int(groups[0])
    if not set(marks) <= {".", ","}:
        return None
    fraction = ""
    if len(groups[-1]) != 3 or marks[-1] != marks[0] or groups[0] == "0":
        fraction = groups.pop()
        if marks.pop() in marks:
            return None
    if len(set(marks)) > 1 or any(len(group) != 3 for group in groups[1:]):
        return None
    whole = "".join(groups)
    return float(f"{whole}.{fraction}") if fraction.strip("0") else int(whole)
