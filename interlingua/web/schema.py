"""The JSON that the API takes and gives, from which its OpenAPI description is made."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from interlingua.parsing.result import Status
from interlingua.tutor.verdicts import Grade

_MOST_ALTERNATIVES = 50

Language = Annotated[str, Field(max_length=40, description="A BCP 47 code.")]
Text = Annotated[str, Field(description="One sentence.")]
Alternatives = Annotated[int, Field(ge=0, le=_MOST_ALTERNATIVES, description="How many further wordings to give.")]
Value = str | int | float
Span = tuple[int, int]


class Query(BaseModel):
    model_config = ConfigDict(extra="forbid", validate_by_name=True)

    domain: str = Field(max_length=200, description="The name of a served domain.")


class Situated(BaseModel):
    now: str | None = Field(None, description="The present moment, such as 2026-03-02T09:00, to resolve times.")
    lists: dict[str, Any] | None = Field(
        None, description="Each run-time list's members: strings, or objects with value, aliases and attributes."
    )
    context: dict[str, Any] | None = Field(None, description="What the caller knows, such as the area.")
    min_confidence: float | None = Field(None, ge=0, le=1, description="Reject what is less sure than this.")

    def situation(self) -> dict[str, Any]:
        return {"now": self.now, "lists": self.lists, "context": self.context, "min_confidence": self.min_confidence}


class ParseQuery(Query, Situated):
    lang: Language
    text: Text


class GenerateQuery(Query):
    lang: Language
    frame: dict[str, Any] | str = Field(description="A frame as JSON, as plain values or in text notation.")
    alternatives: Alternatives = 0


class PairQuery(Query):
    source: Language = Field(alias="from")
    target: Language = Field(alias="to")


class SuggestQuery(PairQuery):
    text: str = Field(description="The beginning of a sentence.")


class TranslateQuery(PairQuery, Situated):
    text: Text
    alternatives: Alternatives = 0


class CheckQuery(PairQuery):
    prompt: str = Field(description="The sentence that was to be translated.")
    answer: str = Field(description="The learner's translation.")


class Failure(BaseModel):
    error: str


class DomainRecord(BaseModel):
    name: str
    description: str
    engine: Literal["frames", "tag", "tfg"]
    reads: list[str] = Field(description="The languages that it can parse.")
    says: list[str] = Field(description="The languages that it can generate.")


class SlotRecord(BaseModel):
    type: str
    start: int
    end: int
    value: Value
    resolved: Value | dict[str, str | None] | None = Field(None, description="A number, ISO time, seconds or range.")
    recurrence: str | None = Field(None, description="The iCalendar rule of a time that repeats.")


class ParseRecord(BaseModel):
    text: str
    status: Status
    confidence: float = Field(0, description="From 0 to 1: how likely the frame is what was meant.")
    intent: str | None = None
    frame: dict[str, Any] | None = None
    pairs: list[tuple[str, Value]] = Field([], description="The key-value view.")
    slots: list[SlotRecord] = []
    values: dict[str, bool | Value | list[bool | Value]] = Field({}, description="Each slot's value by its name.")
    skipped: list[Span] = Field([], description="Spans, in code points, that a partial parse left out.")
    corrected: list[Span] = Field([], description="Spans that were read as slips for known words.")
    approximated: list[Span] = Field([], description="Spans that were read as a near concept.")
    doubts: list[str] = Field([], description="What lowered the confidence.")
    reason: str = Field("", description="Why it was rejected, or what it lacks.")


class TranslationRecord(ParseRecord):
    translation: str
    alternatives: list[str] = []
    missing: list[str] = Field([], description="Meaning that the target language did not express.")
    approximations: list[str] = Field([], description="Words of the translation that are only near.")
    untranslated: list[str] = Field([], description="Free text that was passed through as it stood.")


class SentenceRecord(BaseModel):
    text: str
    romanisation: str | None
    alternatives: list[str]
    missing: list[str] = Field(description="Meaning that the language did not express.")


class SuggestionRecord(BaseModel):
    word: str
    text: str = Field(description="The text with the word added; empty for an open class such as <name>.")


class PreviewRecord(BaseModel):
    translation: str
    tail: str = Field(description="The end of the translation that the last word changed.")
    next_words: list[SuggestionRecord]


class FeedbackRecord(BaseModel):
    prompt: str
    answer: str
    grade: Grade
    passes: bool
    nearest: str = Field(description="For a wrong form, the nearest good sentence.")
    meant: str = Field(description="For a wrong meaning, the answer in the learner's language.")
    notes: list[str] = Field(description="How that meaning differs, or why a form is wrong.")
