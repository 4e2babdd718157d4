"""Compare what a learner wrote with a generated sentence, overlooking what is only a way of writing it.

Case, punctuation, spaces in unspaced scripts, Traditional characters, kana for kanji and digits for
number words are overlooked. Every other letter counts, accents included.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from rapidfuzz.distance import OSA, Indel, Levenshtein
from rapidfuzz.fuzz import partial_ratio, partial_ratio_alignment

from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.templates import Literal, Variant
from interlingua.parsing.result import Parse
from interlingua.text.lattice import Lattice
from interlingua.text.numbers import number_words
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, script, tokenize, without_accents

Span = tuple[int, int]
# For a position in a sentence's letters: the end of a stretch that starts there, and another way to write it.
Others = dict[int, list[tuple[int, str]]]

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


class Written(NamedTuple):
    """A generated sentence. Each word has its span, whether it is glued on, and its component's value."""

    text: str
    words: tuple[tuple[int, int, bool, Value], ...]
    numerals: tuple[Numeral, ...] = ()

    @classmethod
    def of(cls, sentence: Sentence, numerals: tuple[Numeral, ...] = ()) -> "Written":
        words = tuple((word.start, word.end, word.glued, word.component.value) for word in sentence.words)
        return cls(sentence.text, words, numerals)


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
    # In Latin letters: only the length of some sounds differs.
    is_length: bool = False

    @property
    def is_reordering(self) -> bool:
        return not self.added and not self.lost

    @property
    def is_misspelling(self) -> bool:
        """Accents are wrong, or one letter of a word that is long enough to be known by the others."""
        added, lost = (_bare(" ".join(words)) for words in (self.added, self.lost))
        is_long = self._is_one_word and len(lost) >= _LONG_WORD and lost.isalpha()
        return self.is_length or (bool(added) and OSA.distance(added, lost) <= is_long)

    @property
    def is_accent(self) -> bool:
        return list(map(_bare, self.added)) == list(map(_bare, self.lost))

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
    """What a learner wrote, ready to be compared with many sentences of one generator.

    `phrases` pairs words that the generator says with others that are as good in their place.
    """

    def __init__(self, text: str, generator: Generator, phrases: Iterable[tuple[str, str]] = ()) -> None:
        self.text = text
        self.generator = generator
        self.letters = self._read(text)
        self._bare = _bare(self.letters.text)
        self._numbers = _spelled_numbers(text, generator.rules.language)
        self._phrases = [(own, other) for own, other in phrases if self._find(self.letters.text, self.key(other))]
        self._replaced = [_plain(own) for own, _ in self._phrases]
        self._readings = self._used_readings()
        # Words that a spelling rule may have turned into something that the answer has.
        self._respelled: set[str] = set()
        for rule in reversed(generator.style.spellings):
            if all(word in self._respelled or self._word_presence(word) == 1 for word in rule.new):
                self._respelled.update(rule.old)
        self._presence: dict[Variant | Lexeme, float] = {}

    def key(self, phrase: str) -> str:
        """A phrase of the language in the letters that this answer is compared by."""
        return _plain(phrase)

    def inputs(self) -> list[str | Lattice]:
        """What the parser is to read: the answer, and the same in the generator's own phrases."""
        text, (own, spans, _) = self.text, self.letters
        keys = ((phrase, self.key(other)) for phrase, other in self._phrases)
        places = [(at + len(key), -at, phrase) for phrase, key in keys for at in self._find(own, key)]
        free = len(own)
        for end, back, phrase in sorted(places, reverse=True):
            if end <= free:
                text, free = text[: spans[-back][0]] + phrase + text[spans[end - 1][1] :], -back
        return list(dict.fromkeys((self.text, text)))

    def is_reworded(self, sentence: Written) -> bool:
        """Whether it has one of the other phrases in place of the sentence's own."""
        own = self._spellings(sentence)[0]
        return own.text != self.letters.text and bool(self._other_phrases(own))

    def without(self, phrases: Iterable[str]) -> str:
        """The text less these phrases, wherever they stand."""
        own, spans, _ = self.letters
        keys = sorted(filter(None, map(self.key, phrases)), key=len, reverse=True)
        found = ((at, at + len(key)) for key in keys for at in self._find(own, key))
        # In Latin letters a phrase may be found inside a word.
        whole = (each for each in found if all(not 0 < at < len(own) or spans[at - 1] != spans[at] for at in each))
        cut = {at for first, last in whole for at in range(spans[first][0], spans[last - 1][1])}
        return "".join(letter for at, letter in enumerate(self.text) if at not in cut)

    def unknown(self, parse: Parse) -> Sequence[Span]:
        """The words that the language lacks, given the parse of the first input."""
        return parse.unknown

    def shown(self, phrase: str) -> str:
        """Words of the language, in a script that this learner reads."""
        return phrase

    def reminder(self, sentence: Written) -> str:
        """What a right answer overlooked and the learner should still see, if anything."""
        return ""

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

    def locate(self, phrase: str) -> int:
        """Where the answer has the stretch that is most like the phrase."""
        found = partial_ratio_alignment(_bare(self.key(phrase)), self._bare)
        return found.dest_start if found else 0

    def compare(self, sentence: Written) -> Likeness:
        own, others = self._spellings(sentence)
        reached = self._follow(own.text, others)
        if len(self.letters.text) in reached[-1]:
            return Likeness(0, len(sentence.text))
        furthest = max(at for at, ends in enumerate(reached) if ends)
        adapted = self._adapt(own, others).text
        # A wrong accent weighs less than a wrong letter, and a wrong order as much as one.
        distance = 0.9 * Levenshtein.distance(_bare(adapted), self._bare)
        distance += 0.1 * Levenshtein.distance(adapted, self.letters.text)
        if sorted(adapted) == sorted(self.letters.text):
            distance = min(distance, 1)
        return Likeness(distance, own.spans[furthest][0] if furthest < len(own.spans) else len(sentence.text))

    def edit(self, sentence: Written, content: Iterable[Span] = ()) -> Edit:
        """The words that the answer has in place of the sentence's, wherever they stand."""
        ours, theirs = self._units(self.letters), self._units(self._adapt(*self._spellings(sentence)))
        added, lost = _surplus(ours, theirs), _surplus(theirs, ours)
        return Edit(
            tuple(word for word, _ in added),
            tuple(word for word, _ in lost),
            any(first < end and start < last for first, last in content for _, (start, end) in lost),
        )

    def differences(self, sentence: Written) -> tuple[list[Span], list[Span]]:
        """The spans of the answer that the sentence lacks, and those of the sentence that the answer lacks."""
        return _differences(self._units(self.letters), self._units(self._adapt(*self._spellings(sentence))))

    def contrast(self, sentence: Written) -> tuple[tuple[Marked, ...], tuple[Marked, ...]]:
        """The answer and the sentence, each with the words marked that the other lacks."""
        ours, theirs = self.differences(sentence)
        return mark(self.text, ours), mark(sentence.text, theirs)

    def _read(self, text: str) -> Letters:
        return letters(text)

    def _units(self, own: Letters) -> list[tuple[str, Span]]:
        return _units(own)

    def _find(self, text: str, phrase: str) -> list[int]:
        """Where the letters have the phrase, as whole words in a spaced script."""
        if not phrase or phrase not in text:
            return []
        edges = (
            "" if is_unspaced(letter) else edge for letter, edge in ((phrase[0], r"(?<!\S)"), (phrase[-1], r"(?!\S)"))
        )
        return [found.start() for found in re.finditer(re.escape(phrase).join(edges), text)]

    def _used_readings(self) -> list[tuple[str, str]]:
        """Spellings that the generator writes, each with one that the answer has in its place."""
        return [pair for pair in _kana_and_kanji(self.generator) if pair[1] in self.letters.text]

    def _word_presence(self, word: str) -> float:
        own = _bare(self.key(word))
        if own in self._bare or word in self._respelled or self._is_replaced(word):
            return 1.0
        return min(partial_ratio(own, self._bare) / 100, _NEARLY)

    def _is_replaced(self, word: str) -> bool:
        """A reading or a phrase may stand for part of the word, or for the word with its neighbour."""
        own = _plain(word)
        replaced = chain((written for written, _ in self._readings), self._replaced)
        return any(written in own or own in written for written in replaced)

    def _spellings(self, sentence: Written) -> tuple[Letters, Others]:
        """The sentence's letters, and the other ways to write stretches of them."""
        own = letters(sentence.text)
        others = self._other_phrases(own)
        for written, other in self._readings:
            at = own.text.find(written)
            while at >= 0:
                others.setdefault(at, []).append((at + len(written), other))
                at = own.text.find(written, at + 1)
        for start, end, value, is_spelled in sentence.numerals:
            inside = [at for at, span in enumerate(own.spans) if start <= span[0] < span[1] <= end]
            if inside:
                first, last = inside[0], inside[-1] + 1
                # Words that the generator chose may agree with a noun, so no other words replace them.
                spellings = self._number_spellings(value, in_words=own.text[first].isdigit() and not is_spelled)
                others.setdefault(first, []).extend((last, other) for other in spellings)
        return own, others

    def _other_phrases(self, own: Letters) -> Others:
        others: Others = {}
        for phrase, other in self._phrases:
            for at in self._find(own.text, key := self.key(phrase)):
                others.setdefault(at, []).append((at + len(key), self.key(other)))
        return others

    def _number_spellings(self, value: int | float, *, in_words: bool) -> set[str]:
        spelled = self._numbers.get(value, ()) if in_words else ()
        digits = (f"{value:,}".replace(",", separator) for separator in ("", ",", ".", " "))
        return {*spelled, *(letters(each).text for each in digits)}

    def _follow(self, own: str, others: Others) -> list[set[int]]:
        """For each beginning of the sentence, the lengths of the answer's beginnings that write it."""
        reached: list[set[int]] = [{0}, *(set() for _ in own)]
        for at, letter in enumerate(own):
            for done in reached[at]:
                for end, spelling in ((at + 1, letter), *others.get(at, ())):
                    if self.letters.text.startswith(spelling, done):
                        reached[end].add(done + len(spelling))
        return reached

    def _adapt(self, own: Letters, others: Others) -> Letters:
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
    ours, theirs = _differences(_units(letters(left)), _units(letters(right)))
    return mark(left, ours), mark(right, theirs)


def _differences(ours: list[tuple[str, Span]], theirs: list[tuple[str, Span]]) -> tuple[list[Span], list[Span]]:
    edits = Indel.editops([word for word, _ in ours], [word for word, _ in theirs])
    return (
        [ours[edit.src_pos][1] for edit in edits if edit.tag == "delete"],
        [theirs[edit.dest_pos][1] for edit in edits if edit.tag == "insert"],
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


@lru_cache(maxsize=8)
def _kana_and_kanji(generator: Generator) -> list[tuple[str, str]]:
    """Each spelling with one that may replace it. Kanji never replace kanji, or homophones would pass."""
    romanisation, pairs = generator.style.romanisation, []
    for written, reading in romanisation.readings.items() if romanisation.scheme == "hepburn" else ():
        if any(letter.isdigit() or script(letter) == "CJK" for letter in written):
            kanji, kana = _plain(written), _plain(reading)
            if kanji and kana:
                pairs += [(kanji, kana), (kana, kanji)] if len(kana) > 1 else [(kanji, kana)]
    return pairs


@lru_cache(maxsize=1 << 14)
def _plain(text: str) -> str:
    return letters(text).text
