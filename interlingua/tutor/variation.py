"""Vary a known sentence with another word, so that a review tests the pattern and not one string.

A word is only put where the corpus shows that it makes sense: under the same key of the same concept.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from random import Random
from typing import NamedTuple

from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import Key
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.courtesies import names_person
from interlingua.tutor.phrases import Gloss

# How many of the corpus's sentences are read for the places of their words, and how many variations are tried.
_SAMPLE, _TRIES = 800, 12

# The concept of a frame, and one of its keys.
_Slot = tuple[Value, str]


class _Usage(NamedTuple):
    # The values that stand in each slot, each with the keys that it has there.
    fillers: dict[_Slot, list[tuple[Value, frozenset[str]]]]
    counts: Counter[Value]


def vary(course: Course, exercise: Exercise, known: Collection[str], random: Random) -> Exercise:
    """The exercise with one word changed, by preference for one of the `known` sentences'; or itself, if none fits."""
    met = {part.value for sentence in known if (frame := course.frame(sentence)) for _, part in frame.walk()}
    found = list(_variations(course, exercise.prompt.frame))
    random.shuffle(found)
    counts = _usage(course).counts
    # The rarest word of a sentence is its subject matter, and the common ones are its pattern.
    found.sort(key=lambda each: (each[1] not in met, counts[each[0]].bit_length()))
    source = course.domain.generator(course.domain.manifest.source)
    own = course.domain.generator(course.target).generate(exercise.prompt.frame).text
    for _, _, frame in found[:_TRIES]:
        varied = course.exercise(exercise.sentence, source.generate(frame).text)
        if varied and course.domain.pairs(varied.prompt.frame) == course.domain.pairs(frame):
            said = course.domain.generator(course.target).generate(varied.prompt.frame)
            if said.text != own and not said.approximations:
                return varied._replace(is_review=exercise.is_review)
    return exercise


def new_words(course: Course, exercise: Exercise) -> list[Gloss]:
    """The words of a varied sentence that none of the learner's cards has."""
    if not exercise.is_varied:
        return []
    generator = course.domain.generator(course.target)
    frames = filter(None, (course.frame(card.sentence) for card in course.cards()))
    met = {part.value for frame in frames for _, part in frame.walk()}
    new = [
        word.text
        for word in generator.generate(exercise.prompt.frame).words
        if word.lexical and word.component.value not in met
    ]
    return [gloss for gloss in course.model(exercise.prompt).phrase.glosses if any(word in gloss.text for word in new)]


def _variations(course: Course, frame: Frame) -> Iterator[tuple[Value, Value, Frame]]:
    """Each old value, a new one, and the frame with it."""
    ontology, fillers = course.domain.ontology, _usage(course).fillers
    source = course.domain.generator(course.domain.manifest.source)
    present = {part.value for _, part in frame.walk()}

    def is_word(value: Value) -> bool:
        """A pronoun or a set phrase is not: with another, the sentence would be silly or share nothing."""
        return isinstance(value, str | int) and not names_person(source, value)

    def richness(part: Frame) -> int:
        return len(ontology.keys(part.value, ontology.root)) if is_word(part.value) else -1

    def changed(whole: Frame) -> Iterator[tuple[Value, Value, Frame]]:
        keys = ontology.keys(whole.value, ontology.root)
        # What describes a thing suits that thing only, so of several words the one that is most like a noun is changed.
        most = max((richness(part) for key, part in whole.components if not _is_free(keys.get(key))), default=0)
        for at, (key, part) in enumerate(whole.components):
            inner = list(changed(part))
            is_open = richness(part) == most or isinstance(part.value, int) or _is_free(keys.get(key))
            if is_open and is_word(part.value) and key not in ontology.set_phrases:
                kind, own = ontology.types_of(part.value)[:1], frozenset(name for name, _ in part.components)
                others = (
                    each
                    for each, has in fillers.get((whole.value, key), ())
                    if not own or (has == own and whole is not frame)
                )
                fitting = (
                    each for each in dict.fromkeys(others) if ontology.types_of(each)[:1] == kind and is_word(each)
                )
                inner += [(part.value, each, Frame(each, part.components)) for each in fitting if each not in present]
            for old, new, other in inner:
                yield old, new, Frame(whole.value, (*whole.components[:at], (key, other), *whole.components[at + 1 :]))

    return changed(frame)


def _is_free(key: Key | None) -> bool:
    """A time or a place goes with anything."""
    return key is not None and key.modifier


def _usage(course: Course) -> _Usage:
    def read() -> _Usage:
        fillers: dict[_Slot, dict[tuple[Value, frozenset[str]], None]] = defaultdict(dict)
        counts = Counter[Value]()
        for frame in filter(None, map(course.frame, list(course.syllabus)[:_SAMPLE])):
            for _, whole in frame.walk():
                counts[whole.value] += 1
                for key, part in whole.components:
                    fillers[whole.value, key][part.value, frozenset(name for name, _ in part.components)] = None
        return _Usage({slot: list(values) for slot, values in fillers.items()}, counts)

    return course.domain.once("tutor usage", read)
