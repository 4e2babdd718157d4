"""All that a grammar can read, by its bare letters: a recogniser is free with spaces, hyphens, case and accents."""

import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from interlingua.grammar import rules
from interlingua.grammar.conditions import holds
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.situation import Situation
from interlingua.speech.guide import written
from interlingua.speech.guide.prefixes import ANYWHERE, MORE_NUMBER, bit, of_kinds
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, normalise, without_accents, words

# What an entry may be written on to: anything, or another part of a number.
PART, NUMERAL = 1, 2
# These count as letters only between two digits.
NUMBER_MARKS = ":.,/-"

_OTHER_FORM, _FILLER, _PARAPHRASE = 0.1, 0.5, 1.5


class Entry(NamedTuple):
    """One way to write some terminals in a row. Each step is a mask, of which one terminal must fit."""

    steps: tuple[int, ...]
    # How the grammar writes it, or nothing if the parser reads it as it stands.
    text: str = ""
    cost: float = 0.0
    joins: int = 0
    follows_digit: bool = False


class Lexicon:
    def __init__(self, entries: Iterable[tuple[Iterable[str], Entry]]) -> None:
        self.entries: dict[str, list[Entry]] = defaultdict(list)
        for tokens, entry in entries:
            self.entries["".join(map(without_accents, tokens))].append(entry)
        self._sorted = sorted(self.entries)
        self.below = lru_cache(maxsize=1 << 14)(self._below)

    def _below(self, letters: str) -> tuple[int, int]:
        """The first terminals of the entries that begin with these letters, and of those that join other words."""
        every = joining = 0
        first, last = (bisect_left(self._sorted, each) for each in (letters, letters + "\U0010ffff"))
        for key in self._sorted[first:last]:
            for entry in self.entries[key]:
                every |= entry.steps[0]
                if entry.joins:
                    joining |= entry.steps[0]
        return every, joining


@lru_cache(maxsize=1 << 14)
def letters_of(character: str) -> str:
    """A character as entries have it, or nothing if it only separates."""
    if unicodedata.category(character)[0] == "M":
        return without_accents(normalise(character))
    return "".join(without_accents(token) for token in words(character) if token != QUESTION_MARK)


def grammar_entries(tables: Tables) -> Iterator[tuple[Iterable[str], Entry]]:
    habits, lang = tables.grammar.habits, tables.grammar.language
    affixes = {literal_tokens(each) for name in ("prefixes", "suffixes") for each in habits.lists[name]}
    parts = affixes | {literal_tokens(each) for each in habits.lists["parts"]}
    terminals = {
        key: n for key, n in tables.terminals.items() if isinstance(key, tuple) and not isinstance(key, Symbol)
    }
    for tokens, number in terminals.items():
        joins = PART * (tokens in parts or tokens[:1] in parts or tokens[-1:] in parts)
        yield from _spellings(tokens, Entry((bit(number),), tables.symbols[number].name, joins=joins), lang)
    for form, reading in habits.reads:
        said = literal_tokens(reading)
        pieces = [said] if said in terminals else [(token,) for token in said]
        if all(piece in terminals for piece in pieces):
            steps = tuple(bit(terminals[piece]) for piece in pieces) or (ANYWHERE,)
            yield literal_tokens(form), Entry(steps, cost=_PARAPHRASE if habits.costs.paraphrase else 0.0)
    for phrase in (*habits.lists["fillers"], *habits.lists["ignore"]):
        yield literal_tokens(phrase), Entry((ANYWHERE,), cost=_FILLER)
    for tokens in sorted(affixes):
        yield tokens, Entry((ANYWHERE,), cost=_PARAPHRASE, joins=PART)
    if numbers := of_kinds(tables, rules.NUMBER, rules.ORDINAL, rules.DIGITS):
        for token in (*"0123456789", *sorted(written.number_tokens(lang) if lang else ())):
            yield (token,), Entry((numbers | MORE_NUMBER,), joins=NUMERAL)
        for mark in NUMBER_MARKS:
            yield (mark,), Entry((MORE_NUMBER,), cost=_OTHER_FORM)


def member_entries(tables: Tables, situation: Situation) -> Iterator[tuple[Iterable[str], Entry]]:
    """The members of the caller's lists, each for the terminals whose conditions it meets."""
    terminals = defaultdict(list)
    for key, number in tables.terminals.items():
        if isinstance(key, Symbol) and key.kind == rules.LIST:
            terminals[key.name].append((number, key.features))
    for name, own in terminals.items():
        for member, attributes, tokens in situation.lists.entries(name) if situation.lists else ():
            known = {**situation.context, **attributes}
            if mask := sum(bit(number) for number, conditions in own if holds(conditions, known)):
                spaced = "".join(token if is_unspaced(token) else f" {token} " for token in tokens)
                text = member.text if words(member.text) == tokens else " ".join(spaced.split())
                yield from _spellings(tokens, Entry((mask,), text), tables.grammar.language)


def _spellings(tokens: tuple[str, ...], entry: Entry, lang: str | None) -> Iterator[tuple[Iterable[str], Entry]]:
    yield tokens, entry
    if lang:
        other = entry._replace(cost=_OTHER_FORM, joins=0)
        yield from ((form, other) for form in written.forms(tokens, lang))
        yield from ((form, other._replace(follows_digit=True)) for form in written.unit_forms(tokens, lang))
