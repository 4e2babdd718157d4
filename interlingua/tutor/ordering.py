"""Choose the sentences to teach next, so that each brings few new words and constructions."""

from collections import Counter
from collections.abc import Collection, Iterable
from itertools import islice
from typing import NamedTuple

from interlingua.frames.frame import Text
from interlingua.generation.history import steps
from interlingua.generation.templates import Statement
from interlingua.grammar.spelling import is_punctuation
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.wordings import wordings

# How many of a topic's unseen sentences are weighed.
_WINDOW = 80
# What a new construction costs beside a new word, and what each place further down the corpus does.
_CONSTRUCTION, _PLACE = 0.15, 0.18
# The least that a new word costs, if many of the sentences need it.
_USEFUL = 0.5


class Material(NamedTuple):
    """What a sentence is made of. A construction is a statement of the generator's."""

    text: str
    words: frozenset[str]
    constructions: frozenset[Statement]
    # Free text stays in the language that it was written in, so it teaches nothing.
    has_text: bool


def material(course: Course, sentence: str) -> Material | None:
    def find() -> Material | None:
        if (exercise := course.exercise(sentence)) is None:
            return None
        said = course.domain.generator(course.target).generate(exercise.prompt.frame)
        words = frozenset(word.text.lower() for word in said.words if not is_punctuation(word.text))
        used = frozenset(step.statement for step in steps(said.derivation) if step.size and not step.statement.is_group)
        has_text = any(isinstance(part.value, Text) for _, part in exercise.prompt.frame.walk())
        return Material(said.text, words, used, has_text)

    return course.domain.once(("tutor material", course.native, course.target, sentence), find)


def next_sentences(course: Course, candidates: Iterable[str], known: Collection[str], count: int) -> list[Exercise]:
    """Up to `count` candidates, each the easiest once the known sentences and those before it have been learnt."""
    met = list(filter(None, (material(course, sentence) for sentence in known)))
    words = {word for each in met for word in each.words}
    constructions = {construction for each in met for construction in each.constructions}
    untaught = wordings(course.domain, course.target).untaught
    found = ((sentence, material(course, sentence)) for sentence in candidates if sentence not in untaught)
    left = {
        sentence: (at, own)
        for at, (sentence, own) in enumerate(islice((each for each in found if each[1]), _WINDOW))
        if own
    }

    uses = Counter(word for _, own in left.values() for word in own.words)

    def cost(sentence: str) -> tuple[bool, float]:
        place, own = left[sentence]
        new = sum(_USEFUL + (1 - _USEFUL) / uses[word] for word in own.words - words)
        return own.has_text, new + _CONSTRUCTION * len(own.constructions - constructions) + _PLACE * place

    chosen: list[str] = []
    while left and len(chosen) < count:
        chosen.append(min(left, key=cost))
        _, own = left[chosen[-1]]
        words |= own.words
        constructions |= own.constructions
        # Two sentences that are said alike could not be told apart in one lesson.
        left = {sentence: each for sentence, each in left.items() if each[1].text != own.text}
    return list(filter(None, map(course.exercise, chosen)))
