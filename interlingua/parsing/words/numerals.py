"""Find the numbers in a lattice, in digits and in words."""

from collections.abc import Iterator
from typing import NamedTuple

from interlingua.grammar import rules
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.text.lattice import Arc, Lattice
from interlingua.text.number_phrases import MARKS, SIGNS, Number, number_phrases
from interlingua.text.numbers import number_words, spell
from interlingua.text.tokens import is_unspaced

_NUMBER_COST = 1.0
_NUMBER_TOKENS = 40
_GROUPING = " \u00a0\u2009\u202f\u3000'’"
# For "08" where the grammar has that very word, and for "22.04" before a further point.
_PADDED, _DOTTED = 5.0, 25.0


class Numeral(NamedTuple):
    """A run of tokens that is one number, from node `source` along `path`."""

    source: int
    path: list[Arc]
    cardinal: Number | None
    ordinal: int | None


def find_numerals(lattice: Lattice, language: str) -> Iterator[Numeral]:
    """Every run that reads as a number, also within a longer one."""
    phrases, whole, text = number_phrases(language), number_words(language), lattice.text
    for source, arcs in enumerate(lattice.arcs):
        for arc in arcs:
            # After a digit, a dash or a point belongs to a range, a date or the number before it.
            opens = arc.token in (*SIGNS, ".") and not text[max(arc.start - 1, 0) : arc.start].isdigit()
            paths = [[arc]] if opens or phrases.may_hold(arc.token) else []
            for path in paths:
                tokens = tuple([step.token for step in path])
                if _is_letter(tokens[-1]) and not phrases.may_begin("".join(tokens)):
                    continue
                cardinal = phrases.read(tokens, source == 0 and path[-1].target in lattice.ends)
                ordinal = whole.read(tokens)[1]
                if cardinal is not None or ordinal is not None:
                    yield Numeral(source, path, cardinal, ordinal)
                if len(path) < _NUMBER_TOKENS and len(paths) < 5 * _NUMBER_TOKENS:
                    paths += [
                        [*path, step]
                        for step in lattice.arcs[path[-1].target]
                        if (step.token in MARKS or phrases.may_hold(step.token)) and not _apart(path[-1], step, text)
                    ]


def _is_letter(token: str) -> bool:
    """In Thai and its neighbours a token is one letter, and most letters occur in some number word."""
    return "\u0e01" <= token <= "\u17d3" and is_unspaced(token)


def _apart(first: Arc, second: Arc, text: str) -> bool:
    """Only a space or an apostrophe groups digits: "5, 100" and "2^100" each have two numbers."""
    return (
        first.token.isdecimal() and second.token.isdecimal() and bool(text[first.end : second.start].strip(_GROUPING))
    )


class Numerals:
    """The number classes of one grammar."""

    def __init__(self, tables: Tables) -> None:
        self._language = language = tables.grammar.language or ""
        self._classes = [
            # A range with a step is checked afterwards.
            (symbol, key._replace(bounds=None) if key.features else key)
            for key, symbol in tables.terminals.items()
            if isinstance(key, Symbol) and key.kind in (rules.NUMBER, rules.ORDINAL, rules.DIGITS)
        ]
        self._terminals = tables.terminals
        self._numbers = number_words(language) if self._classes and language else None
        if self._classes:
            # With an empty cache this takes a second or two, which the first sentence should not have to wait for.
            number_phrases(language)

    def characters(self) -> list[str]:
        """The tokens of the language's small numbers and powers of ten."""
        numbers = (*range(11), 100, 1000, 10_000, 10**8) if self._numbers else ()
        return [token for value in numbers for token in literal_tokens(spell(value, self._language))]

    def may_hold(self, token: str) -> bool:
        return self._numbers is not None and self._numbers.may_hold(token)

    def add_to(self, edges: list[Edge], lattice: Lattice) -> tuple[list[Edge], int]:
        """The edges of the lattice's words with those of its numbers, and the mask of the numbers' tokens."""
        edges, known = list(edges), 0
        for source, path, cardinal, ordinal in find_numerals(lattice, self._language) if self._classes else ():
            start, (_, target, _, _, end) = path[0].start, path[-1]
            cost = _NUMBER_COST + sum([step.cost for step in path])
            values: dict[str, tuple[int | float | None, float]] = {rules.ORDINAL: (ordinal, cost)}
            if cardinal is not None:
                values[rules.NUMBER] = cardinal.value, cost + self._extra_cost(cardinal, path, lattice.text)
                if cardinal.in_digits:
                    values[rules.DIGITS] = values[rules.NUMBER]
            for symbol, (kind, _, _, bounds) in self._classes:
                value, price = values.get(kind, (None, 0.0))
                if value is not None and (bounds is None or (bounds[0] <= value <= bounds[1] and value == int(value))):
                    edges.append(Edge(symbol, source, target, price, start, end, value))
                    known |= sum({1 << step.start for step in path})
        return edges, known

    def _extra_cost(self, number: Number, path: list[Arc], text: str) -> float:
        token, end = path[0].token, path[-1].end
        if len(path) == 1 and token[0] == "0" and len(token) == 2 and (token,) in self._terminals:
            return _PADDED
        return _DOTTED if number.cost and number.in_digits and text[end : end + 1] == "." else number.cost
