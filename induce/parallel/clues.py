"""What a pair shows of its alignment by itself: shared names and numbers, known words and like spellings."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from induce.parallel.aligner import Bitext, Matrix, Word
from induce.parallel.endings import Affixes, is_form_of
from induce.parallel.glossary import Glossary, Phrase
from induce.parallel.likeness import likeness
from induce.parallel.meaning import ROOT, Component
from induce.parallel.pairs import Example
from interlingua.frames.ontology import NAME
from interlingua.grammar import rules
from interlingua.text.numbers import number_words
from interlingua.text.tokens import Token, is_unspaced, script, without_accents

# All are odds against chance.
_CERTAIN = 400.0
_ALIKE = 90.0
_NAMELIKE = 8.0
_UNLIKELY = 0.02
_LEAST_LIKENESS = 0.5
_NUMBER_TOKENS = 8
_SOURCE_STEM = 4
_SHORT_WORD = 8
_STEM_SEEN = 4


class Match(NamedTuple):
    """Target words that are known to say a component."""

    component: int
    start: int
    end: int


class Numeral(NamedTuple):
    start: int
    end: int
    value: int | float
    kind: str


class Column(NamedTuple):
    """A source token, once for each component that it says, or else for the root."""

    token: int
    component: int


class Clues(NamedTuple):
    bitext: Bitext
    columns: list[Column]
    matches: list[Match]
    numerals: list[Numeral]


def gather(example: Example, glossary: Glossary, affixes: Affixes) -> Clues:
    meaning, target = example.meaning, [token.text for token in example.tokens]
    columns = [
        Column(at, number)
        for at in range(len(meaning.tokens))
        for number in [number for number, part in meaning.worded() if at in part.words] or [ROOT]
    ]
    numerals = list(_numerals(target, glossary.tag))
    matches = [
        Match(number, start, end)
        for number, part in meaning.worded()
        for start, end in _spans(part, meaning.wording(part), target, numerals, glossary)
    ]
    clues, fitness = np.zeros((len(target), len(columns))), np.ones((len(target), len(columns)))
    source = []
    for at, (position, number) in enumerate(columns):
        word, part = meaning.tokens[position].text, meaning.components[number]
        # The words of "next week" have more in common with those of "this week" than with each other.
        is_concept = isinstance(part.value, str) and len(part.words) == 1
        source.append(Word(word, (part.value,) if is_concept else word[:_SOURCE_STEM]))
        for row, token in enumerate(example.tokens):
            clues[row, at], fitness[row, at] = _judge(word, part, token, example, glossary)
        for _, start, end in (match for match in matches if match.component == number):
            clues[start:end, at], fitness[start:end, at] = _CERTAIN, 1.0
    _follow_links(example, columns, clues, fitness)
    bitext = Bitext(source, [Word(word, affixes.stem(word)) for word in target], clues, fitness)
    return Clues(bitext, columns, matches, numerals)


def is_namelike(token: Token, text: str) -> bool:
    """Whether a word stands out as names do: by a capital inside the sentence, or by its alphabet."""
    if script(token.text) == "KATAKANA":
        return True
    return text[token.start].isupper() and (any(map(str.isalnum, text[: token.start])) or is_unspaced(text[-1:] or " "))


def _judge(word: str, part: Component, token: Token, example: Example, glossary: Glossary) -> tuple[float, float]:
    """The clue and the fitness of one link."""
    if (word, token.text) in glossary.translations:
        return _CERTAIN, 1.0
    if not token.text.isalnum() and token.text != word:
        return 0.0, _UNLIKELY
    if part.value is None:
        return (_NAMELIKE if word == token.text else 0.0), (_UNLIKELY if token.text.isdecimal() else 1.0)
    if (token.text,) in glossary.empty or (token.text.isdecimal() and isinstance(part.value, str)):
        return 0.0, _UNLIKELY
    is_name = NAME in part.key.types or part.value in glossary.names
    # Across alphabets only consonants are compared, and a short word's are too few to tell.
    is_comparable = is_name or len(word) > _SHORT_WORD or script(word) == script(token.text)
    alike = likeness(word, token.text) if is_comparable else 0.0
    clue = _ALIKE * alike**5 if alike >= _LEAST_LIKENESS else 0.0
    if is_name and is_namelike(token, example.pair.target):
        clue += _NAMELIKE
    # Among words that are equally new, the longer is likelier to carry meaning.
    return clue, 1.0 if is_unspaced(token.text) or not token.text.isalpha() else min(len(token.text) / 4, 1.5)


def _spans(
    part: Component,
    wording: Phrase,
    target: Sequence[str],
    numerals: list[Numeral],
    glossary: Glossary,
) -> Iterator[tuple[int, int]]:
    assert part.value is not None
    if isinstance(part.value, int | float):
        yield from ((start, end) for start, end, value, _ in numerals if value == part.value)
        return
    letters = " ".join(map(without_accents, target))
    for phrase in dict.fromkeys((wording, *glossary.phrases(part.value))):
        # Most phrases are nowhere in the sentence, which the start of their first word shows at once.
        if without_accents(phrase[0])[:_STEM_SEEN] not in letters:
            continue
        for start in range(len(target) - len(phrase) + 1):
            found = zip(target[start:], phrase, strict=False)
            if all(ours == theirs or (len(theirs) > 3 and is_form_of(ours, theirs)) for ours, theirs in found):
                yield start, start + len(phrase)


def _numerals(target: Sequence[str], tag: str) -> Iterator[Numeral]:
    numbers = number_words(tag)
    for start, first in enumerate(target):
        if first.isdecimal() and len(first) < 16:
            yield Numeral(start, start + 1, int(first), rules.NUMBER)
            continue
        for end in range(start + 1, min(start + _NUMBER_TOKENS, len(target)) + 1):
            if not numbers.may_hold(target[end - 1]):
                break
            cardinal, ordinal = numbers.read(tuple(target[start:end]))
            if cardinal is not None:
                yield Numeral(start, end, cardinal, rules.NUMBER)
            elif ordinal is not None:
                yield Numeral(start, end, ordinal, rules.ORDINAL)


def _follow_links(example: Example, columns: list[Column], clues: Matrix, fitness: Matrix) -> None:
    """An outside aligner's links outweigh all else for the words that it linked."""
    source, target, links = example.pair
    if not links:
        return
    theirs, ours = _word_numbers(source, example.meaning.tokens), _word_numbers(target, example.tokens)
    linked = np.array([[(theirs[column.token], word) in links for column in columns] for word in ours])
    ruled_out = (linked.any(axis=1, keepdims=True) | linked.any(axis=0, keepdims=True)) & ~linked
    clues[linked] += _CERTAIN
    clues[ruled_out], fitness[ruled_out] = 0.0, _UNLIKELY**2


def _word_numbers(text: str, tokens: Sequence[Token]) -> list[int]:
    starts = [word.start() for word in re.finditer(r"\S+", text)]
    return [sum(start <= token.start for start in starts) - 1 for token in tokens]
