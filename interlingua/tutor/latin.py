"""Answers in Latin letters, from a learner who cannot type the language's own script yet.

They are compared by sound: each wording is romanised, and both are reduced to one spelling for each sound.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import groupby

from rapidfuzz.distance import Indel

from interlingua.generation.generator import Generator
from interlingua.generation.romanisation import Chunk
from interlingua.grammar.spelling import is_punctuation
from interlingua.parsing.result import Parse
from interlingua.text import typed
from interlingua.text.lattice import Lattice
from interlingua.text.numbers import spell
from interlingua.text.romanise import romanise
from interlingua.text.tokens import script
from interlingua.text.typed import Sound
from interlingua.tutor.homophones import Homophones
from interlingua.tutor.writing import Answer, Edit, Letters, Likeness, Marked, Others, Span, Written, letters, mark

_WRONG_TONE = 0.1
# Stands for a word whose reading the generator lacks, which no answer can then match.
_UNREADABLE = "#"
_SYLLABLE = re.compile(r"[0-9]|n(?![aeiouy])|[^aeiou0-9]*[aeiou]|.")


def read_answer(text: str, generator: Generator, phrases: Iterable[tuple[str, str]] = ()) -> Answer:
    """The answer, in whichever script it is."""
    scripts = {script(letter) for letter in text if letter.isalpha() and letter != "ー"}
    is_latin = generator.style.romanisation.scheme is not None and scripts == {"LATIN"}
    return (LatinAnswer if is_latin else Answer)(text, generator, phrases)


class _Speech:
    """How one generator's words sound."""

    def __init__(self, generator: Generator) -> None:
        own = generator.style.romanisation
        self.scheme = own.scheme or ""
        self.spelling = replace(own, numerals=own.numerals or partial(spell, lang=generator.rules.language))
        self.counting = replace(own, numerals=None, readings={k: v for k, v in own.readings.items() if k[0] > "9"})
        self.key = lru_cache(maxsize=1 << 15)(self._key)
        self.readings = [(written, self._letters([Chunk(said, 0, 0)])) for written, said in own.readings.items()]
        self.homophones = Homophones(generator, self.key)

    def chunks(self, phrase: str) -> list[Chunk]:
        return self.spelling.chunks(phrase, [(*word.span(), False) for word in re.finditer(r"\S+", phrase)])

    def sounds(self, chunks: Iterable[Chunk]) -> list[Sound]:
        """Each letter has its chunk's span, and its syllable's tone."""
        found = (
            Sound(letter, chunk.start, chunk.end, tone)
            for chunk in chunks
            for letter, tone in _pronounced(chunk.text, self.scheme)
        )
        return typed.joined(list(found), self.scheme)

    def _key(self, phrase: str) -> str:
        return self._letters(self.chunks(phrase))

    def _letters(self, chunks: Iterable[Chunk]) -> str:
        return "".join(each.letter for each in self.sounds(chunks))


_speech = lru_cache(maxsize=8)(_Speech)


class LatinAnswer(Answer):
    """Pinyin needs no tones, but those that it has must be right. Long vowels count, however they are typed."""

    def __init__(self, text: str, generator: Generator, phrases: Iterable[tuple[str, str]] = ()) -> None:
        self._speech = speech = _speech(generator)
        self._sounds = typed.sounds(text, speech.scheme)
        if "-" in text or "ー" in text:
            ways = (self._sounds, typed.sounds(text, speech.scheme, bars=True))
            self._sounds = min(ways, key=lambda way: speech.homophones.price(_text(way)))
        self._tones = [each.tone for each in self._sounds]
        super().__init__(text, generator, phrases)

    def key(self, phrase: str) -> str:
        return self._speech.key(phrase)

    def inputs(self) -> list[str | Lattice]:
        phrases = [(self.key(other), own) for own, other in self._phrases]
        lattice = self._speech.homophones.lattice(self.text, self._sounds, phrases)
        return [] if lattice is None else [lattice]

    def unknown(self, parse: Parse) -> Sequence[Span]:
        words = groupby(self._sounds, key=lambda each: (each.start, each.end))
        return [span for span, own in words if not self._speech.homophones.knows(_text(own))]

    def shown(self, phrase: str) -> str:
        return " ".join(romanise(chunk.text, self._speech.scheme) for chunk in self._speech.chunks(phrase))

    def reminder(self, sentence: Written) -> str:
        own = self._said(sentence)
        is_toneless = any(each.tone for each in own) and not any(self._tones)
        return self._romanised(sentence)[0] if is_toneless else ""

    def compare(self, sentence: Written) -> Likeness:
        likeness = super().compare(sentence)
        if likeness.distance or not (wrong := self._wrong_tones(sentence)):
            return likeness
        return Likeness(_WRONG_TONE * len(wrong), wrong[0][1][0])

    def edit(self, sentence: Written, content: Iterable[Span] = ()) -> Edit:
        own = self._adapt(*self._spellings(sentence)).text
        is_length = own != self.letters.text and _short(own) == _short(self.letters.text)
        return super().edit(sentence, content)._replace(is_length=is_length)

    def differences(self, sentence: Written) -> tuple[list[Span], list[Span]]:
        ours, theirs = super().differences(sentence)
        if theirs and not ours and self.edit(sentence).is_length:
            edits = Indel.editops(self.letters.text, self._adapt(*self._spellings(sentence)).text)
            ours = [self.letters.spans[max(each.src_pos - 1, 0)] for each in edits]
        wrong = self._wrong_tones(sentence)
        return [*ours, *(span for span, _ in wrong)], [*theirs, *(span for _, span in wrong)]

    def contrast(self, sentence: Written) -> tuple[tuple[Marked, ...], tuple[Marked, ...]]:
        ours, theirs = self.differences(sentence)
        text, places = self._romanised(sentence)
        marked = (shown for (start, end), shown in places if any(start < b and a < end for a, b in theirs))
        return mark(self.text, ours), mark(text, marked)

    def _read(self, text: str) -> Letters:
        return _as_letters(self._sounds, text)

    def _units(self, own: Letters) -> list[tuple[str, Span]]:
        """Syllables, since learners part words as they please."""
        syllables = _SYLLABLE.finditer(own.text)
        return [(each[0], own.spans[each.end() - 1]) for each in syllables]

    def _find(self, text: str, phrase: str) -> list[int]:
        return [each.start() for each in re.finditer(re.escape(phrase), text)] if phrase and phrase in text else []

    def _used_readings(self) -> list[tuple[str, str]]:
        # A character may have another reading beside its neighbour than it has alone.
        return [(written, key) for written, key in self._speech.readings if key in self.letters.text]

    def _word_presence(self, word: str) -> float:
        is_there = typed.core(self.key(word), self._speech.scheme) in self.letters.text
        return 1.0 if is_there else super()._word_presence(word)

    def _is_replaced(self, word: str) -> bool:
        own = "".join(word.split())
        phrases = ("".join(phrase.split()) for phrase, _ in self._phrases)
        return any(own in written for written, _ in self._readings) or any(own in p or p in own for p in phrases)

    def _spellings(self, sentence: Written) -> tuple[Letters, Others]:
        own = _as_letters(self._said(sentence), sentence.text)
        others = self._other_phrases(own)
        for start, end, _, value in sentence.words:
            inside = [at for at, span in enumerate(own.spans) if span == (start, end)]
            if inside and isinstance(value, str) and value in self.letters.text:
                # A place keeps the spelling that the world knows it by, which has no long vowels.
                first, last = inside[0], inside[-1] + 1
                if _short(own.text[first:last]) == value:
                    others.setdefault(first, []).append((last, value))
        return own, others

    def _said(self, sentence: Written) -> list[Sound]:
        has_digits = any(map(str.isdigit, self.letters.text))
        # Where the generator has words of its own for a number, they may differ from those for counting.
        is_open = self.generator.style.romanisation.numerals or not any(each.is_spelled for each in sentence.numerals)
        romanisation = self._speech.counting if has_digits or not is_open else self._speech.spelling
        return self._speech.sounds(romanisation.chunks(sentence.text, [word[:3] for word in sentence.words]))

    def _wrong_tones(self, sentence: Written) -> list[tuple[Span, Span]]:
        """Each syllable with a wrong tone: its word in the answer, and in the sentence."""
        if not any(self._tones):
            return []
        own, wrong = self._said(sentence), []
        for block in Indel.opcodes(self.letters.text, _text(own)):
            for ours, theirs in zip(
                range(block.src_start, block.src_end), range(block.dest_start, block.dest_end), strict=False
            ):
                given, tone = self._tones[ours], own[theirs].tone
                # A third tone is heard as a second before another third.
                is_changed = (given, tone) == (2, 3) and 3 in (each.tone for each in own[theirs + 1 :][2:4])
                if block.tag == "equal" and given and tone and given != tone and not is_changed:
                    wrong.append((self.letters.spans[ours], (own[theirs].start, own[theirs].end)))
        return wrong

    def _romanised(self, sentence: Written) -> tuple[str, list[tuple[Span, Span]]]:
        """The sentence in Latin letters, and for each word its span in the script and in these."""
        text, places = "", []
        for chunk in self._speech.spelling.chunks(sentence.text, [word[:3] for word in sentence.words]):
            if word := romanise(chunk.text, self._speech.scheme).strip():
                text += " " * bool(text and not is_punctuation(word)) + word
                places.append(((chunk.start, chunk.end), (len(text) - len(word), len(text))))
        return text, places


@lru_cache(maxsize=1 << 15)
def _pronounced(chunk: str, scheme: str) -> tuple[tuple[str, int], ...]:
    found, latin = [], romanise(chunk, scheme)
    if any(letter.isalpha() and script(letter) != "LATIN" for letter in latin):
        return ((_UNREADABLE, 0),)
    for _, group in groupby(typed.sounds(latin, scheme), key=lambda each: each.start):
        own = list(group)
        tone = max(each.tone for each in own) if typed.has_fixed_tone(_text(own), scheme) else 0
        found += [(each.letter, tone) for each in own]
    return tuple(found)


def _as_letters(own: Sequence[Sound], text: str) -> Letters:
    return Letters(_text(own), tuple((each.start, each.end) for each in own), letters(text).asks)


def _text(own: Iterable[Sound]) -> str:
    return "".join(each.letter for each in own)


def _short(key: str) -> str:
    return re.sub(r"([a-z])\1", r"\1", key)
