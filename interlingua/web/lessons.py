"""A lesson's pages. The address holds the whole lesson and the place in it, so the server keeps no session."""

from typing import Any

from starlette.datastructures import QueryParams

from interlingua.errors import InterlinguaError
from interlingua.tutor.course import Course
from interlingua.tutor.lessons import Lesson, resume
from interlingua.tutor.variation import new_words
from interlingua.web import attempts
from interlingua.web.attempts import Attempt


def fields_of(lesson: Lesson, at: int) -> dict[str, Any]:
    return {
        "topic": lesson.topic,
        "review": [each.sentence for each in lesson.reviews],
        "as": [each.prompt.sentence for each in lesson.reviews],
        "new": [each.sentence for each in lesson.new],
        "again": list(map(str, lesson.again)),
        "at": str(at),
    }


def view(course: Course, fields: QueryParams) -> dict[str, Any]:
    """What the template shows. Past the last step, that is the lesson's summary."""
    lesson, at = _read(course, fields)
    shown = {"lesson": lesson, "at": at, "here": fields_of(lesson, at)}
    if at >= len(lesson.steps):
        names = {each.topic for each in (*lesson.new, *lesson.reviews)}
        return shown | {"step": None, "topics": [topic for topic in course.topics() if topic.name in names]}
    step, drill = lesson.steps[at], None
    if step.kind == "write":
        attempt = attempts.read(course, step.exercise, fields)
    elif step.kind == "meet":
        attempt = Attempt()
    else:
        drill, feedback = lesson.drill(step), lesson.check(step, attempts.answer(fields))
        attempt = Attempt(feedback=feedback, model=course.model(step.exercise.prompt) if feedback else None)
    onward = fields_of(lesson.missed(at) if attempt.is_missed else lesson, at + 1)
    words = new_words(course, step.exercise)
    return shown | {"step": step, "drill": drill, "attempt": attempt, "onward": onward, "new_words": words}


def record(course: Course, fields: QueryParams) -> dict[str, Any]:
    lesson, at = _read(course, fields)
    is_written = at < len(lesson.steps) and lesson.steps[at].kind == "write"
    return fields_of(lesson, at) | (attempts.record(course, lesson.steps[at].exercise, fields) if is_written else {})


def _read(course: Course, fields: QueryParams) -> tuple[Lesson, int]:
    numbers = [fields.get("at", "0"), *fields.getlist("again")]
    if not all(each.isascii() and each.isdigit() and len(each) < 4 for each in numbers):
        raise InterlinguaError("the address has no step of a lesson; start the lesson again")
    at, *again = map(int, numbers)
    reviews = list(zip(fields.getlist("review"), fields.getlist("as"), strict=False))
    return resume(course, fields.get("topic", ""), reviews, fields.getlist("new"), again), at
