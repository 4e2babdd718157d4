"""Exercises that come before free writing: choose by ear, fill a gap, build from tiles."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.tutor.agreement import disagreements
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.glosses import groups
from interlingua.tutor.phrases import excerpt
from interlingua.tutor.verdicts import can_say

_OPTIONS, _WRONG_TILES = 3, 2
# How many other sentences may give a wrong option, and how many agreement errors may.
_NEIGHBOURS, _ERRORS = 12, 8
# A set phrase may have punctuation inside its words.
_PAUSES = ",、，"


class Tile(NamedTuple):
    text: str
    latin: str = ""


class Drill(NamedTuple):
    """Tiles to choose from. A gap's right one is `right`, and stands between `before` and `after`."""

    tiles: tuple[Tile, ...]
    right: int = 0
    before: Tile = Tile("")
    after: Tile = Tile("")


def by_ear(course: Course, exercise: Exercise, others: Sequence[Exercise], random: Random) -> Drill:
    """Meanings in the learner's language, of which the sentence has just one."""
    generator = course.domain.generator(course.target)
    heard = generator.generate(exercise.prompt.frame).text
    texts = (each.prompt.text for each in others if not can_say(generator, each.prompt.frame, heard))
    wrong = dict.fromkeys(islice((text for text in texts if text != exercise.prompt.text), _OPTIONS - 1))
    return _shuffled(Tile(exercise.prompt.text), list(map(Tile, wrong)), random)


def gap(course: Course, exercise: Exercise, others: Sequence[Exercise], random: Random) -> Drill:
    """The gap is where agreement can go wrong, or else at the longest word of the sentence's own."""
    generator = course.domain.generator(course.target)
    sentence = generator.generate(exercise.prompt.frame)
    words, own = groups(sentence), tiles_of(generator, sentence)
    errors = list(_errors(generator, exercise, sentence))
    at = errors[0][0] if errors else max(range(len(own)), key=lambda at: (words[at][-1].lexical, len(own[at].text)))
    start, end = words[at][0].start, words[at][-1].end
    wrong = [tile for place, tile in errors if place == at]
    kind = words[at][-1].path
    strangers = (tile for tile in _strangers(generator, others, kind) if tile not in own)
    for tile in () if errors else strangers:
        filled = sentence.text[:start] + tile.text + sentence.text[end:]
        if len(wrong) < _OPTIONS - 1 and tile not in wrong and not can_say(generator, exercise.prompt.frame, filled):
            wrong.append(tile)
    before, after = (" ".join(tile.latin for tile in part).strip() for part in (own[:at], own[at + 1 :]))
    drill = _shuffled(own[at], wrong[: _OPTIONS - 1], random)
    return drill._replace(before=Tile(sentence.text[:start], before), after=Tile(sentence.text[end:], after))


def building(course: Course, exercise: Exercise, others: Sequence[Exercise], random: Random) -> Drill:
    """The sentence's own tiles and a few wrong ones, which are agreement errors wherever there are any."""
    generator = course.domain.generator(course.target)
    sentence = generator.generate(exercise.prompt.frame)
    own = tiles_of(generator, sentence)
    errors = (tile for _, tile in _errors(generator, exercise, sentence))
    wrong = dict.fromkeys(tile for tile in (*errors, *_strangers(generator, others, ())) if tile not in own)
    tiles = [*own, *islice(wrong, _WRONG_TILES)]
    while tiles[: len(own)] == own and len(set(tiles)) > 1:
        random.shuffle(tiles)
    return Drill(tuple(tiles))


def tiles_of(generator: Generator, sentence: Sentence) -> list[Tile]:
    """Its words, without the capitals that would give away where a sentence starts."""
    proper = tuple(word.text for word in sentence.emitted if word.text[:1].isupper())
    found = (excerpt(generator, sentence, group) for group in groups(sentence))
    tiles = ((text.rstrip(_PAUSES) or text, latin.rstrip(_PAUSES)) for text, latin in found)
    return [Tile(text if text.startswith(proper) else text[0].lower() + text[1:], latin) for text, latin in tiles]


def _errors(generator: Generator, exercise: Exercise, sentence: Sentence) -> Iterator[tuple[int, Tile]]:
    """Each wrong word that an agreement error brings in, with the place of the word that it stands for."""
    own = tiles_of(generator, sentence)
    for error in islice(disagreements(generator, sentence), _ERRORS):
        other = tiles_of(generator, error.sentence)
        changed = [at for at, (right, wrong) in enumerate(zip(own, other, strict=False)) if right != wrong]
        is_one = len(other) == len(own) and len(changed) == 1 and not own[changed[0]].text.startswith(error.word)
        if is_one and not can_say(generator, exercise.prompt.frame, error.sentence.text):
            yield changed[0], other[changed[0]]


def _strangers(generator: Generator, others: Sequence[Exercise], path: tuple[str, ...]) -> list[Tile]:
    """The words of other sentences: first those that stand at this path of their frame, or else any of their own."""
    found = []
    for each in others[:_NEIGHBOURS]:
        sentence = generator.generate(each.prompt.frame)
        for group, tile in zip(groups(sentence), tiles_of(generator, sentence), strict=True):
            found.append(((group[-1].path != path, not group[-1].lexical), tile))
    return [tile for _, tile in sorted(found, key=lambda each: each[0])]


def _shuffled(right: Tile, wrong: Sequence[Tile], random: Random) -> Drill:
    tiles = [right, *dict.fromkeys(wrong)]
    random.shuffle(tiles)
    return Drill(tuple(tiles), tiles.index(right))
