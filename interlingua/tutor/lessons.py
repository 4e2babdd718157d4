"""A lesson: due reviews, then a few new sentences that are shown, drilled, and only then asked for."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from itertools import islice
from random import Random
from typing import Literal, NamedTuple

from interlingua.errors import InterlinguaError
from interlingua.tutor import drills
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.drills import Drill
from interlingua.tutor.feedback import Feedback
from interlingua.tutor.ordering import next_sentences
from interlingua.tutor.variation import vary
from interlingua.tutor.verdicts import Verdict
from interlingua.tutor.writing import mark

Kind = Literal["meet", "listen", "gap", "tiles", "write"]

# A lesson has so many new sentences and reviews. With more reviews due than that, it has twice as many and nothing new.
NEW, REVIEWS = 4, 4
_NEIGHBOURS = 12
_CHOICES: tuple[tuple[Kind, Kind], ...] = (("listen", "gap"), ("gap", "listen"))
_DRILLS = {"listen": drills.by_ear, "gap": drills.gap, "tiles": drills.building}


class Step(NamedTuple):
    kind: Kind
    exercise: Exercise


@dataclass(frozen=True)
class Lesson:
    """Its steps follow from its exercises, so those are all that a page has to remember.

    `again` has the numbers of the steps that were missed, which come once more at the end.
    """

    course: Course
    topic: str
    reviews: tuple[Exercise, ...]
    new: tuple[Exercise, ...]
    again: tuple[int, ...] = ()

    @property
    def steps(self) -> list[Step]:
        return [*self._planned, *(self._planned[at] for at in self.again if 0 <= at < len(self._planned))]

    @property
    def score(self) -> tuple[int, int]:
        """How many questions were answered rightly the first time, and how many there were."""
        asked = sum(step.kind != "meet" for step in self._planned)
        return max(asked - len(self.again), 0), asked

    def missed(self, at: int) -> "Lesson":
        return replace(self, again=(*self.again, at)) if at < len(self._planned) and at not in self.again else self

    def drill(self, step: Step) -> Drill:
        others = [each for each in self._neighbours if each.sentence != step.exercise.sentence]
        return _DRILLS[step.kind](self.course, step.exercise, others, Random(f"{step.kind} {step.exercise.sentence}"))

    def check(self, step: Step, given: str) -> Feedback | None:
        """Judge the answer to a drill: tiles by their numbers from 1, or their words. None if it names no tile."""
        drill, prompt = self.drill(step), step.exercise.prompt
        chosen = _chosen(drill, given)
        if step.kind == "tiles":
            gap = " " if self.course.domain.generator(self.course.target).style.spaced else ""
            text = gap.join(drill.tiles[at].text for at in chosen) or (given if re.search(r"[^\W\d]", given) else "")
            return self.course.check([prompt], text) if text else None
        if len(chosen) != 1:
            return None
        text = drill.before.text + drill.tiles[chosen[0]].text + drill.after.text
        if step.kind == "gap":
            text = text[0].upper() + text[1:]
        if chosen[0] == drill.right:
            return Feedback(prompt, Verdict("correct", mark(text, ())))
        if step.kind == "gap" and (feedback := self.course.check([prompt], text)).verdict.grade != "unclear":
            return feedback
        return Feedback(prompt, Verdict("wrong-meaning", mark(text, ())))

    @cached_property
    def _planned(self) -> list[Step]:
        steps, later = [Step("write", each) for each in self.reviews], []
        generator = self.course.domain.generator(self.course.target)
        for number, exercise in enumerate(self.new):
            choices = list(_CHOICES[number % 2]) if self._neighbours[1:] else []
            has_tiles = len(drills.tiles_of(generator, generator.generate(exercise.prompt.frame))) > 1
            kinds: list[Kind] = [*choices[:1], "tiles"] if has_tiles else choices
            steps += [Step("meet", exercise), *(Step(kind, exercise) for kind in kinds[:1])]
            later += [Step(kind, exercise) for kind in kinds[1:]]
        return [*steps, *later, *(Step("write", each) for each in self.new)]

    @cached_property
    def _neighbours(self) -> list[Exercise]:
        """Sentences to take wrong options from: the lesson's own, and then its topic's."""
        more = filter(None, map(self.course.exercise, self.course.sentences(self.topic)))
        return list({each.sentence: each for each in (*self.new, *islice(more, _NEIGHBOURS))}.values())


def plan(course: Course, topic: str = "", now: datetime | None = None) -> Lesson:
    """The next lesson of a topic, or without one, the reviews of all and the first topic that has new sentences."""
    wanted, cards, now = course.sentences(topic), course.cards(), now or datetime.now(UTC)
    seen = dict.fromkeys(card.sentence for card in cards)
    due = (card for card in cards if card.due <= now and topic in ("", course.syllabus[card.sentence]))
    reviews, known = [], course.progress.known(course.deck)
    for card, exercise in islice(
        ((card, each) for card in due if (each := course.exercise(card.sentence))), 2 * REVIEWS
    ):
        review = exercise._replace(is_review=True)
        # A sentence that was missed comes back as it was.
        reviews.append(
            vary(course, review, seen, Random(f"{card.sentence} {card.reviews}")) if card.sentence in known else review
        )
    new: Sequence[Exercise] = ()
    for name in dict.fromkeys(course.syllabus[sentence] for sentence in wanted) if len(reviews) <= REVIEWS else ():
        if new := next_sentences(course, (each for each in course.sentences(name) if each not in seen), seen, NEW):
            break
    return Lesson(course, topic, tuple(reviews), tuple(new))


def resume(
    course: Course, topic: str, reviews: Sequence[tuple[str, str]], new: Sequence[str], again: Sequence[int]
) -> Lesson:
    """The lesson with these sentences. Each review is a card's sentence with the one that is asked for."""
    asked = [course.exercise(card, "" if varied == card else varied) for card, varied in reviews[: 2 * REVIEWS]]
    taught = [course.exercise(sentence) for sentence in new[:NEW]]
    if None in (*asked, *taught):
        raise InterlinguaError("the course has no such sentence; start the lesson again")
    reviewed = tuple(each._replace(is_review=True) for each in asked if each)
    return Lesson(course, topic, reviewed, tuple(filter(None, taught)), tuple(dict.fromkeys(again)))


def _chosen(drill: Drill, given: str) -> list[int]:
    """No more than nine tiles need no spaces between their numbers."""
    named = [at for at, tile in enumerate(drill.tiles) if given.casefold() in (tile.text.casefold(), tile.latin)]
    if not re.fullmatch(r"[0-9 ,]+", given):
        return named[:1] if given else []
    numbers = re.findall("[0-9]" if len(drill.tiles) < 10 else "[0-9]{1,2}", given)
    chosen = [int(number) - 1 for number in numbers]
    return chosen if all(0 <= at < len(drill.tiles) for at in chosen) else []
