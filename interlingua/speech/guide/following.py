"""Follow a transcript through the grammar as it is written, and count what it costs to leave the grammar.

Nothing is ruled out. A word that does not fit has a price, so the grammar changes only what was heard unclearly.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.situation import Situation
from interlingua.speech.guide import lexicon
from interlingua.speech.guide.lexicon import NUMBER_MARKS, NUMERAL, PART, Lexicon, letters_of
from interlingua.speech.guide.prefixes import MORE_OPEN, Expectations, Prefix, bit
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, words


class Prices(NamedTuple):
    """In the recogniser's own measure, natural logarithms. A character of an unspaced script is half a word."""

    skipped_word: float = 8.0
    name_word: float = 6.0
    text_word: float = 4.0
    new_start: float = 6.0
    unfinished: float = 6.0
    respelling: float = 0.2


_PRICES = Prices()
_MOST_WAYS = 12

# A span of the transcript, and how the grammar writes it.
Edit = tuple[int, int, str]


class _Way(NamedTuple):
    """One reading of a transcript, which is inside an entry of the lexicon, or else inside a word that has none."""

    cost: float
    prefix: Prefix
    edits: tuple[Edit, ...] = ()
    letters: str = ""
    start: int = 0
    # What the entry before this one may join, if no space stands between them.
    glued: int | None = None
    # Where each word begins that the grammar does not have there.
    loose: tuple[int, ...] = ()


class Finished(NamedTuple):
    """A whole sentence, with the grammar's spelling where only that differs."""

    text: str
    cost: float
    # The words that were skipped, or taken as a name or as free text.
    loose: tuple[str, ...] = ()


class Guide:
    """One grammar, prepared for listening."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._expectations = Expectations(tables)
        self._lexicon = Lexicon(lexicon.grammar_entries(tables))

    def begin(self, situation: Situation, prices: Prices = _PRICES) -> "Transcript":
        """The empty transcript of one utterance."""
        lexicons = (self._lexicon, Lexicon(lexicon.member_entries(self._tables, situation)))
        setting = _Setting(lexicons, self._expectations, self._expectations.fragment(), prices)
        return Transcript(setting, "", 0, [_Way(0.0, self._expectations.sentence())])


class _Setting(NamedTuple):
    lexicons: tuple[Lexicon, ...]
    expectations: Expectations
    fragment: Prefix
    prices: Prices


class Transcript:
    """What has been written so far. Its `cost` never falls as it grows."""

    def __init__(self, setting: _Setting, text: str, end: int, ways: list[_Way]) -> None:
        self._setting = setting
        self.text = text
        # Where the last letter ends.
        self._end = end
        self._ways = ways
        self.cost = ways[0].cost
        self._longer: dict[str, Transcript] = {}

    def extended(self, text: str) -> "Transcript":
        transcript = self
        for character in text:
            if character not in transcript._longer:
                transcript._longer[character] = transcript._with(character)
            transcript = transcript._longer[character]
        return transcript

    def finished(self) -> Finished:
        mark = self._setting.expectations.tables.terminals.get((QUESTION_MARK,))

        def total(way: _Way) -> float:
            ends = [way.prefix, *(way.prefix.after(bit(mark)) if mark is not None else ())]
            return way.cost + self._setting.prices.unfinished * (not any(each.is_complete for each in ends))

        if not self._closed:
            return Finished(self.text.strip(), self.cost + self._setting.prices.skipped_word, words(self.text))
        best = min((way for way, _ in self._closed), key=total)
        text = self.text
        for start, end, spelling in reversed(best.edits):
            before, after = text[:start], text[end:]
            text = before + _space(before[-1:], spelling[0]) + spelling + _space(spelling[-1], after[:1]) + after
        return Finished(
            text.strip(), total(best), tuple(word for at in best.loose for word in words(self.text[at:])[:1])
        )

    def _with(self, character: str) -> "Transcript":
        letters, text = letters_of(character), self.text + character
        if not letters:
            longer = Transcript(self._setting, text, self._end, self._ways)
            longer.__dict__["_closed"] = self._closed
            return longer
        last, gap = self.text[self._end - 1 : self._end], self.text[self._end :]
        if last.isdecimal() and character.isdecimal() and len(gap) == 1 and gap in NUMBER_MARKS:
            # Only now is the mark known to be part of a number.
            before = Transcript(self._setting, self.text[:-1], self._end, self._ways)
            marked = before._step(gap, gap, is_new_word=True)
            return marked._step(character, letters, is_new_word=True)
        is_new_word = bool(gap) or not last or _are_apart(last, character)
        return self._step(character, letters, is_new_word=is_new_word)

    def _step(self, character: str, letters: str, *, is_new_word: bool) -> "Transcript":
        setting, at = self._setting, len(self.text)
        prices, shared = setting.prices, setting.expectations
        found = [
            way._replace(letters=way.letters and way.letters + letters)
            for way in self._ways
            if (self._may_begin(way, way.letters + letters) if way.letters else not is_new_word)
        ]
        share = 0.5 if is_unspaced(character) else 1.0
        for way, joins in self._closed:
            if is_new_word or way.letters:
                begun = _Way(way.cost, way.prefix, way.edits, letters, at, None if is_new_word else joins, way.loose)
                found += [begun] * self._may_begin(begun, letters)
            if is_new_word:
                loose = (*way.loose, at)
                found.append(_Way(way.cost + share * prices.skipped_word, way.prefix, way.edits, loose=loose))
                for kind, price in ((shared.names, prices.name_word), (shared.texts | MORE_OPEN, prices.text_word)):
                    found += [
                        _Way(way.cost + share * price, each, way.edits, loose=loose) for each in way.prefix.after(kind)
                    ]
        if is_new_word and self._closed:
            way = self._closed[0][0]
            again = _Way(way.cost + prices.new_start, setting.fragment, way.edits, letters, at, loose=way.loose)
            found += [again] * self._may_begin(again, letters)
        return Transcript(setting, self.text + character, at + 1, _cheapest(found))

    def _may_begin(self, way: _Way, letters: str) -> bool:
        must_join = way.glued is not None and not way.glued & PART
        return any(each.below(letters)[must_join] & way.prefix.expected for each in self._setting.lexicons)

    @cached_property
    def _closed(self) -> list[tuple[_Way, int]]:
        """The readings on which a word ends here, the cheapest first, each with what that word may join."""
        return sorted((each for way in self._ways for each in self._close(way)), key=lambda each: each[0].cost)

    def _close(self, way: _Way) -> Iterator[tuple[_Way, int]]:
        if not way.letters:
            yield way, 0
            return
        for entry in (entry for each in self._setting.lexicons for entry in each.entries.get(way.letters, ())):
            if way.glued is not None and not ((way.glued | entry.joins) & PART or way.glued & entry.joins & NUMERAL):
                continue
            if entry.follows_digit and not self.text[: way.start].rstrip(" -\xa0\u202f")[-1:].isdecimal():
                continue
            prefixes = [way.prefix]
            for step in entry.steps:
                prefixes = [following for prefix in prefixes for following in prefix.after(step)]
            cost, edits = way.cost + entry.cost, way.edits
            if prefixes and entry.text and words(self.text[way.start : self._end]) != words(entry.text):
                cost, edits = cost + self._setting.prices.respelling, (*edits, (way.start, self._end, entry.text))
            yield from ((_Way(cost, prefix, edits, way.letters, loose=way.loose), entry.joins) for prefix in prefixes)


def _cheapest(ways: list[_Way]) -> list[_Way]:
    distinct: dict[tuple[Prefix, str, int | None], _Way] = {}
    for way in sorted(ways, key=lambda way: way.cost):
        distinct.setdefault((way.prefix, way.letters, way.glued), way)
    kept = list(distinct.values())
    # One that has given up on the current word stays, since all the others may come to nothing.
    return kept[:_MOST_WAYS] + [way for way in kept[_MOST_WAYS:] if not way.letters][:1]


def _are_apart(first: str, second: str) -> bool:
    """Whether two characters in a row belong to different tokens."""
    return len(words(first + second)) > 1


def _space(first: str, second: str) -> str:
    return " " * (first.isalnum() and second.isalnum() and not (is_unspaced(first) or is_unspaced(second)))
