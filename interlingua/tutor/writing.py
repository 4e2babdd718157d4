"""Compare what a learner wrote with a generated sentence, overlooking what is only a way of writing it.

Case, punctuation, spaces in unspaced scripts, Traditional characters, kana for kanji and digits for
number words are overlooked. Every other letter counts, accents included.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA, Indel, Levenshtein
from rapidfuzz.fuzz import partial_ratio, partial_ratio_alignment

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.templates import Literal, Variant
from interlingua.text.numbers import number_words
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, script, tokenize, without_accents

Span = tuple[int, int]

_FOLDED = str.maketrans({chr(code): chr(code - 0x60) for code in range(0x30A1, 0x30F7)} | {"œ": "oe"})
_NUMBER_TOKENS = 12
# How alike two forms of one word are.
_SAME_STEM = 0.55
_LONG_WORD = 5
_NEARLY = 0.99


class Numeral(NamedTuple):
    """Where a sentence says a number. `is_spelled` if the generator has words of its own for it there."""

    start: int
    end: int
    value: int | float
    is_spelled: bool


class Letters(NamedTuple):
    """The letters that count, and for each the span of its token in the text."""

    text: str
    spans: tuple[Span, ...]
    asks: bool


class Marked(NamedTuple):
    """A stretch of a sentence, and whether it differs from the sentence that it is shown with."""

    text: str
    differs: bool


class Likeness(NamedTuple):
    """`distance` is 0 for the same sentence. `agreed` is how much of the sentence's text starts the answer."""

    distance: float
    agreed: int


class Edit(NamedTuple):
    """How an answer departs from a sentence. `loses_content` if a lost word is some component's own."""

    added: tuple[str, ...]
    lost: tuple[str, ...]
    loses_content: bool

    @property
    def is_reordering(self) -> bool:
        return not self.added and not self.lost

    @property
    def is_misspelling(self) -> bool:
        """Accents are wrong, or one letter of a word that is long enough to be known by the others."""
        added, lost = (_bare(" ".join(words)) for words in (self.added, self.lost))
        is_long = self._is_one_word and len(lost) >= _LONG_WORD and lost.isalpha()
        return bool(added) and OSA.distance(added, lost) <= is_long

    @property
    def is_inflection(self) -> bool:
        return self._is_one_word and Indel.normalized_similarity(*map(_bare, self.added + self.lost)) >= _SAME_STEM

    @property
    def is_grammatical(self) -> bool:
        """An article, a particle or the like is lacking, or another stands for it."""
        return not self.loses_content and len(self.added) <= len(self.lost) == 1

    @property
    def _is_one_word(self) -> bool:
        return len(self.added) == len(self.lost) == 1


def letters(text: str) -> Letters:
    kept = ""
    spans: list[Span] = []
    tokens = tokenize(text)
    for word, start, end in tokens:
        if word == QUESTION_MARK:
            continue
        if kept and not is_unspaced(kept[-1]) and not is_unspaced(word):
            kept += " "
            spans.append((start, start))
        kept += word.translate(_FOLDED)
        spans += [(start, end)] * (len(kept) - len(spans))
    return Letters(kept, tuple(spans), bool(tokens) and tokens[-1].text == QUESTION_MARK)


class Answer:
    """What a learner wrote, ready to be compared with many sentences of one generator."""

    def __init__(self, text: str, generator: Generator) -> None:
        self.text = text
        self.letters = letters(text)
        self._bare = _bare(self.letters.text)
        self._numbers = _spelled_numbers(text, generator.rules.language)
        self._readings = [pair for pair in _kana_and_kanji(generator) if pair[1] in self.letters.text]
        # Words that a spelling rule may have turned into something that the answer has.
        self._respelled: set[str] = set()
        for rule in reversed(generator.style.spellings):
            if all(word in self._respelled or _bare(_plain(word)) in self._bare for word in rule.new):
                self._respelled.update(rule.old)
        self._presence: dict[Variant | Lexeme, float] = {}

    def presence(self, option: Variant | Lexeme) -> float:
        """How much of the option's own words the answer has, from 0 to 1."""
        if option not in self._presence:
            if isinstance(option, Lexeme):
                forms = (option.base, *option.forms.values())
                share = max(min(map(self._word_presence, form.split()), default=1.0) for form in forms)
            else:
                words = (word for item in option.items if isinstance(item, Literal) for word in item.words)
                share = min(map(self._word_presence, words), default=1.0)
            self._presence[option] = share
        return self._presence[option]

    def _word_presence(self, word: str) -> float:
        own = _bare(_plain(word))
        if own in self._bare or word in self._respelled:
            return 1.0
        # A reading may stand for part of the word, or for the word with its neighbour.
        if any(written in own or own in written for written, _ in self._readings):
            return 1.0
        return min(partial_ratio(own, self._bare) / 100, _NEARLY)

    def locate(self, phrase: str) -> int:
        """Where the answer has the stretch that is most like the phrase."""
        found = partial_ratio_alignment(_bare(_plain(phrase)), self._bare)
        return found.dest_start if found else 0

    def compare(self, text: str, numerals: Iterable[Numeral]) -> Likeness:
        own = letters(text)
        others = self._other_spellings(own, numerals)
        reached = self._follow(own.text, others)
        if len(self.letters.text) in reached[-1]:
            return Likeness(0, len(text))
        furthest = max(at for at, ends in enumerate(reached) if ends)
        adapted = self._adapt(own, others).text
        # A wrong accent weighs less than a wrong letter, and a wrong order as much as one.
        distance = 0.9 * Levenshtein.distance(_bare(adapted), self._bare)
        distance += 0.1 * Levenshtein.distance(adapted, self.letters.text)
        if sorted(adapted) == sorted(self.letters.text):
            distance = min(distance, 1)
        return Likeness(distance, own.spans[furthest][0] if furthest < len(own.spans) else len(text))

    def edit(self, sentence: Sentence, numerals: Iterable[Numeral]) -> Edit:
        """The words that the answer has in place of the sentence's, wherever they stand."""
        own = letters(sentence.text)
        ours, theirs = _units(self.letters), _units(self._adapt(own, self._other_spellings(own, numerals)))
        added, lost = _surplus(ours, theirs), _surplus(theirs, ours)
        content = [word for word in sentence.words if word.lexical]
        return Edit(
            tuple(word for word, _ in added),
            tuple(word for word, _ in lost),
            any(word.start < end and start < word.end for _, (start, end) in lost for word in content),
        )

    def contrast(self, text: str, numerals: Iterable[Numeral]) -> tuple[tuple[Marked, ...], tuple[Marked, ...]]:
        """The answer and the sentence, each with the words marked that the other lacks."""
        own = letters(text)
        return _contrast(self.text, self.letters, text, self._adapt(own, self._other_spellings(own, numerals)))

    def _other_spellings(self, own: Letters, numerals: Iterable[Numeral]) -> dict[int, list[tuple[int, str]]]:
        """For a position in the letters: the end of a stretch that starts there, and another way to write it."""
        others: dict[int, list[tuple[int, str]]] = {}
        for written, other in self._readings:
            at = own.text.find(written)
            while at >= 0:
                others.setdefault(at, []).append((at + len(written), other))
                at = own.text.find(written, at + 1)
        for start, end, value, is_spelled in numerals:
            inside = [at for at, span in enumerate(own.spans) if start <= span[0] < span[1] <= end]
            if inside:
                first, last = inside[0], inside[-1] + 1
                # Words that the generator chose may agree with a noun, so no other words replace them.
                spellings = self._number_spellings(value, in_words=own.text[first].isdigit() and not is_spelled)
                others.setdefault(first, []).extend((last, other) for other in spellings)
        return others

    def _number_spellings(self, value: int | float, *, in_words: bool) -> set[str]:
        spelled = self._numbers.get(value, ()) if in_words else ()
        digits = (f"{value:,}".replace(",", separator) for separator in ("", ",", ".", " "))
        return {*spelled, *(letters(each).text for each in digits)}

    def _follow(self, own: str, others: dict[int, list[tuple[int, str]]]) -> list[set[int]]:
        """For each beginning of the sentence, the lengths of the answer's beginnings that write it."""
        reached: list[set[int]] = [{0}, *(set() for _ in own)]
        for at, letter in enumerate(own):
            for done in reached[at]:
                for end, spelling in ((at + 1, letter), *others.get(at, ())):
                    if self.letters.text.startswith(spelling, done):
                        reached[end].add(done + len(spelling))
        return reached

    def _adapt(self, own: Letters, others: dict[int, list[tuple[int, str]]]) -> Letters:
        """The sentence in the spellings that the answer seems to use."""
        if not others:
            return own
        answer = self.letters.text
        text, at = "", 0
        spans: list[Span] = []
        while at < len(own.text):
            used = [each for each in others.get(at, ()) if each[1] in answer and own.text[at : each[0]] not in answer]
            end, spelling = max(used, key=lambda each: (each[0], len(each[1])), default=(at + 1, own.text[at]))
            text += spelling
            spans += [(own.spans[at][0], own.spans[end - 1][1])] * len(spelling)
            at = end
        return Letters(text, tuple(spans), own.asks)


def contrast(left: str, right: str) -> tuple[tuple[Marked, ...], tuple[Marked, ...]]:
    """Two sentences, each with the words marked that the other lacks."""
    return _contrast(left, letters(left), right, letters(right))


def _contrast(
    left: str, left_letters: Letters, right: str, right_letters: Letters
) -> tuple[tuple[Marked, ...], tuple[Marked, ...]]:
    ours, theirs = _units(left_letters), _units(right_letters)
    edits = Indel.editops([word for word, _ in ours], [word for word, _ in theirs])
    return (
        mark(left, [ours[edit.src_pos][1] for edit in edits if edit.tag == "delete"]),
        mark(right, [theirs[edit.dest_pos][1] for edit in edits if edit.tag == "insert"]),
    )


def mark(text: str, spans: Iterable[Span]) -> tuple[Marked, ...]:
    """The text cut into stretches inside and outside the spans. Spans with no word between them are joined."""
    stretches: list[Marked] = []
    at = 0
    for start, end in sorted(spans):
        if stretches and not any(map(str.isalnum, text[at:start])):
            stretches[-1] = Marked(stretches[-1].text + text[at:end], True)
        else:
            stretches += [Marked(text[at:start], False), Marked(text[start:end], True)]
        at = max(at, end)
    return tuple(each for each in (*stretches, Marked(text[at:], False)) if each.text)


def plain_text(stretches: Iterable[Marked]) -> str:
    return "".join(each.text for each in stretches)


def _units(own: Letters) -> list[tuple[str, Span]]:
    """Whole words of a spaced script, and single characters of another."""
    units: list[tuple[str, Span]] = []
    previous = " "
    for letter, span in zip(own.text, own.spans, strict=True):
        if letter != " " and previous != " " and not is_unspaced(letter) and not is_unspaced(previous):
            units[-1] = (units[-1][0] + letter, (units[-1][1][0], span[1]))
        elif letter != " ":
            units.append((letter, span))
        previous = letter
    return units


def _surplus(units: list[tuple[str, Span]], others: list[tuple[str, Span]]) -> list[tuple[str, Span]]:
    left = Counter(word for word, _ in others)
    surplus = []
    for word, span in units:
        left[word] -= 1
        if left[word] < 0:
            surplus.append((word, span))
    return surplus


def _bare(text: str) -> str:
    return text if text.isascii() else "".join(map(without_accents, text))


def _spelled_numbers(text: str, lang: str) -> dict[int | float, list[str]]:
    """The letters of each run of words that spells a number."""
    reader, tokens = number_words(lang), tokenize(text)
    found: dict[int | float, list[str]] = {}
    for first in range(len(tokens)):
        for last in range(first, min(first + _NUMBER_TOKENS, len(tokens))):
            if not reader.may_hold(tokens[last].text):
                break
            value, _ = reader.read(tuple(token.text for token in tokens[first : last + 1]))
            if value is not None:
                found.setdefault(value, []).append(letters(text[tokens[first].start : tokens[last].end]).text)
    return found


def _kana_and_kanji(generator: Generator) -> Iterator[tuple[str, str]]:
    """Each spelling with one that may replace it. Kanji never replace kanji, or homophones would pass."""
    romanisation = generator.style.romanisation
    for written, reading in romanisation.readings.items() if romanisation.scheme == "hepburn" else ():
        if any(letter.isdigit() or script(letter) == "CJK" for letter in written):
            kanji, kana = _plain(written), _plain(reading)
            if kanji and kana:
                yield kanji, kana
                if len(kana) > 1:
                    yield kana, kanji


@lru_cache(maxsize=1 << 14)
def _plain(text: str) -> str:
    return letters(text).text
