"""Decide whether an answer says a meaning, and says it well."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from rapidfuzz.distance import Indel

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.frame import Frame, Name
from interlingua.frames.ontology import UNNAMED
from interlingua.generation.history import Sentence
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.result import Parse
from interlingua.text.romanise import romanise
from interlingua.text.tokens import script, without_accents
from interlingua.tutor.nearest import Search, Wording
from interlingua.tutor.writing import Answer, Marked, letters, mark

Grade = Literal["correct", "wrong-form", "wrong-meaning", "unclear"]

_TREES = 40
# The most frames, besides the expected one, whose wordings are searched.
_OWN_FRAMES = 3
# A sentence is offered as what an unclear answer may have meant, if it is within this share of the answer's length.
_CLOSE = 0.35
# How alike a name and its transcription in another script must sound.
_SOUNDS_ALIKE = 0.5


@dataclass(frozen=True)
class Verdict:
    """`answer` has its faults marked: what differs from `nearest`, or else the words that were not understood."""

    grade: Grade
    answer: tuple[Marked, ...]
    # The good sentence that is nearest to the answer, and the same with the difference marked.
    sentence: Sentence | None = None
    nearest: tuple[Marked, ...] = ()
    # What an answer with a wrong meaning says.
    understood: Frame | None = None


def judge(domain: Domain, lang: str, expected: Frame, text: str) -> Verdict:
    """Judge an answer in `lang`. It is correct only if the generator can say all of it for the expected meaning."""
    try:
        return _Judgement(domain, lang, expected, text).verdict()
    except LimitError:
        return Verdict("unclear", mark(text, ()))


class _Judgement:
    def __init__(self, domain: Domain, lang: str, expected: Frame, text: str) -> None:
        self._domain = domain
        self._generator = domain.generator(lang)
        self._parser = domain.parser(lang)
        self._expected = expected
        self._pairs = domain.pairs(expected)
        self._answer = Answer(text, self._generator)
        self._parse: Parse = self._parser.parse(text)

    def verdict(self) -> Verdict:
        answer = self._answer
        if not answer.letters.text:
            return Verdict("unclear", mark(answer.text, ()))
        own = list(dict.fromkeys(self._own_frames()))
        frames = [self._expected, *[frame for frame in own if frame != self._expected][:_OWN_FRAMES]]
        searches = [Search(self._generator, frame, answer) for frame in frames]
        exact = next(filter(None, (search.exact() for search in searches)), None)
        if exact is not None and not self._contradicts_mood(exact):
            return Verdict("correct", mark(answer.text, ()), exact.sentence)
        good = exact or min(filter(None, map(Search.nearest, searches)), key=lambda each: each.distance, default=None)
        rival = self._rival()
        if rival is not None and rival.distance <= (good.distance if good else rival.distance):
            if good and rival.distance and rival.distance == good.distance:
                return self._contrasted("wrong-form" if own else "unclear", good)
            return Verdict("wrong-meaning", mark(answer.text, ()), understood=self._parse.frame)
        if exact is not None:
            return Verdict("correct", mark(answer.text, ()), exact.sentence)
        if good and (own or answer.differs_in_accents_only(good.sentence.text, good.numerals)):
            return self._contrasted("wrong-form", good)
        if good and good.distance <= _CLOSE * len(answer.letters.text):
            return self._contrasted("unclear", good)
        return Verdict("unclear", mark(answer.text, self._parse.unknown or self._parse.skipped))

    def _contrasted(self, grade: Grade, good: Wording) -> Verdict:
        answer, nearest = self._answer.contrast(good.sentence.text, good.numerals)
        return Verdict(grade, answer, good.sentence, nearest)

    def _own_frames(self) -> Iterator[Frame]:
        """The answer's full readings with the expected meaning, as normalised and as they were worded.

        They have the learner's own silent components, order and names, which the expected frame lacks.
        """
        for reading in self._parser.readings(self._answer.text, _TREES):
            if reading.frame is not None and self._means_the_same(reading.frame):
                yield reading.frame
                worded = interpret(reading.tree, self._domain.ontology)
                if worded.value != UNNAMED:
                    yield worded

    def _means_the_same(self, frame: Frame) -> bool:
        return self._domain.pairs(self._with_expected_names(frame)) == self._pairs

    def _with_expected_names(self, frame: Frame) -> Frame:
        value = frame.value
        if isinstance(value, Name):
            value = next((name for name in _names(self._expected) if self._transcribes(value, name)), value)
        return Frame(value, tuple((key, self._with_expected_names(part)) for key, part in frame.components))

    def _transcribes(self, written: Name, name: Name) -> bool:
        scheme = self._generator.style.romanisation.scheme
        if scheme is None or script(written.text) == script(name.text):
            return False
        sounds = ("".join(filter(str.isalpha, romanise(each.text, scheme).lower())) for each in (written, name))
        return Indel.normalized_similarity(*map(without_accents, sounds)) >= _SOUNDS_ALIKE

    def _rival(self) -> Wording | None:
        """The nearest wording of the other meaning that the answer has, if it clearly has one."""
        frame = self._parse.frame
        if self._parse.status != "full" or frame is None or self._means_the_same(frame):
            return None
        # Any unknown word can be read as a name, and it may be a right word that the domain lacks.
        strange = set(_names(self._with_expected_names(frame))) - set(_names(self._expected))
        scripts = {script(name.text) for name in _names(self._expected)}
        if any(script(name.text) not in scripts for name in strange):
            return None
        wording = Search(self._generator, frame, self._answer).nearest()
        return wording if wording and wording.distance <= _CLOSE * len(self._answer.letters.text) else None

    def _contradicts_mood(self, wording: Wording) -> bool:
        """Whether the answer ends in a mark that may make a question of a statement, or the reverse."""
        is_punctuated = unicodedata.category(self._answer.text.rstrip()[-1]).startswith("P")
        return is_punctuated and letters(wording.sentence.text).asks != self._answer.letters.asks


def _names(frame: Frame) -> list[Name]:
    return [part.value for _, part in frame.walk() if isinstance(part.value, Name)]
