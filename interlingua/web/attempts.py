"""A written answer on its way through the pages: a POST records it, and the address that follows shows it again."""

from typing import NamedTuple

from starlette.datastructures import QueryParams

from interlingua import limits
from interlingua.tutor.course import Course, Exercise, Model
from interlingua.tutor.feedback import Feedback
from interlingua.tutor.hints import Hint


class Attempt(NamedTuple):
    """It is over once it has a `model`."""

    answer: str = ""
    feedback: Feedback | None = None
    hint: Hint | None = None
    model: Model | None = None

    @property
    def is_missed(self) -> bool:
        return self.model is not None and not (self.feedback and self.feedback.verdict.passes)


def answer(fields: QueryParams) -> str:
    """One character past the limit is enough for it to be refused, and keeps the redirect's address short."""
    return (fields.get("appeal") or fields.get("answer", "")).strip()[: limits.SENTENCE_CHARACTERS + 1]


def record(course: Course, exercise: Exercise, fields: QueryParams) -> dict[str, str]:
    """Do what the form's button asks, and return the fields that show the outcome."""
    text, hinted = answer(fields), "yes" if "hinted" in fields else ""
    if "show" in fields:
        course.give_up(exercise)
        return {"show": "yes"}
    if "hint" in fields:
        return {"hinted": "yes", "draft": text}
    if "appeal" in fields:
        course.appeal(exercise.prompt, text, exercise.sentence)
    elif text:
        course.answer(exercise, text, hinted=bool(hinted))
    return {"answer": text, "hinted": hinted}


def read(course: Course, exercise: Exercise, fields: QueryParams) -> Attempt:
    text = fields.get("answer", "")
    feedback = course.check([exercise.prompt], text) if text else None
    if "show" in fields or (feedback is not None and feedback.verdict.grade != "unclear"):
        return Attempt(text, feedback, model=course.model(exercise.prompt))
    return Attempt(
        text or fields.get("draft", ""), feedback, course.hint(exercise.prompt) if "hinted" in fields else None
    )
