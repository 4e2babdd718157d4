"""Decide whether an answer says a meaning, and says it well."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import Literal

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import UNNAMED
from interlingua.generation.generator import Generator
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation
from interlingua.text.tokens import QUESTION_MARK, tokenize, words
from interlingua.tutor.latin import romanised
from interlingua.tutor.meanings import Meaning
from interlingua.tutor.nearest import Search, Wording
from interlingua.tutor.writing import Answer, Marked, contrast, letters, mark

Grade = Literal["correct", "right-meaning", "wrong-form", "wrong-meaning", "unclear"]
# The best first.
GRADES: tuple[Grade, ...] = ("correct", "right-meaning", "wrong-form", "wrong-meaning", "unclear")

_TREES = 40
# The most frames of the answer's own whose wordings are searched: with the expected meaning, and with another.
_OWN_FRAMES, _RIVALS = 3, 3
# A sentence is near an answer if it is within this share of the answer's length.
_CLOSE = 0.35
# The end of a sentence that another follows, and any mark that a learner may put there.
_STOP = re.compile(r"[.?!。？！]\W*[^\W\d]")
_PAUSE = re.compile(r"[.?!。？！,，、;；]\W*\w")


@dataclass(frozen=True)
class Verdict:
    """`answer` has its faults marked: what differs from `nearest`, or else the words that were not understood."""

    grade: Grade
    answer: tuple[Marked, ...]
    # The good sentence that is nearest to a faulty answer, if one is near, with the difference marked.
    nearest: tuple[Marked, ...] = ()
    # What an answer with a wrong meaning says.
    understood: Frame | None = None

    @property
    def passes(self) -> bool:
        return self.grade in ("correct", "right-meaning")


def judge(domain: Domain, lang: str, expected: Frame, text: str) -> Verdict:
    """Judge an answer in `lang`. It is correct only if the generator can say all of it for the expected meaning."""
    meaning = Meaning(domain, lang, expected)
    try:
        if latin := romanised(domain.generator(lang), expected, text):
            return (
                Verdict("correct", mark(text, ()))
                if latin.is_exact
                else Verdict("wrong-form", *contrast(text, latin.text))
            )
        verdict = _Judgement(domain, lang, meaning, text).verdict()
        if not verdict.passes and (bare := _without_fillers(text, domain.generator(lang))) != text:
            second = _Judgement(domain, lang, meaning, bare).verdict()
            return replace(second, answer=mark(text, ())) if second.passes else verdict
    except LimitError:
        return Verdict("unclear", mark(text, ()))
    return verdict


def can_say(generator: Generator, frame: Frame, text: str) -> bool:
    """Whether the text is one of the frame's wordings, and asks or tells as that one does."""
    answer = Answer(text, generator)
    wording = Search(generator, frame, answer).exact()
    return wording is not None and _has_mood_of(answer, wording)


class _Judgement:
    def __init__(self, domain: Domain, lang: str, meaning: Meaning, text: str) -> None:
        self._domain = domain
        self._generator = domain.generator(lang)
        self._parser = domain.parser(lang).within(Situation(min_confidence=0))
        self._meaning = meaning
        self._answer = Answer(text, self._generator)
        self._is_written = domain.language(lang) == domain.language(domain.manifest.source)

    def verdict(self) -> Verdict:
        answer = self._answer
        if not answer.letters.text:
            return self._plain("unclear")
        searches = []
        for frame in self._frames():
            searches.append(Search(self._generator, frame, answer))
            if exact := searches[-1].exact():
                if self._is_outranked(frame):
                    return self._plain("wrong-meaning", self._readings[0][0])
                return self._plain("correct") if _has_mood_of(answer, exact) else self._other_mood()
        if not self._own and (rival := self._worded_rival()):
            return self._plain("wrong-meaning", rival)
        good = min(filter(None, map(Search.nearest, searches)), key=lambda each: each.distance, default=None)
        if good and not good.distance:
            return self._plain("correct") if _has_mood_of(answer, good) else self._other_mood()
        return self._faulty(good)

    def _is_outranked(self, frame: Frame) -> bool:
        """Whether the frame fits only by what normalising fills in, while the likeliest reading says otherwise."""
        if frame is self._meaning.frame or self._meaning.is_said_by(frame):
            return False
        return self._worded_rival() == self._readings[0][0]

    def _other_mood(self) -> Verdict:
        """The words are right, but the final mark may make a question of a statement, or the reverse."""
        rival = self._worded_rival()
        return self._plain("correct") if rival is None else self._plain("wrong-meaning", rival)

    def _worded_rival(self) -> Frame | None:
        """Another meaning that the answer is a good wording of."""
        for frame, search in self._rivals.items():
            if (exact := search.exact()) and _has_mood_of(self._answer, exact):
                return frame
        return None

    def _faulty(self, good: Wording | None) -> Verdict:
        answer, close = self._answer, _CLOSE * len(self._answer.letters.text)
        found = ((search.nearest(), frame) for frame, search in self._rivals.items())
        rivals = [(wording.distance, frame) for wording, frame in found if wording]
        distance, rival = min(rivals, key=lambda each: each[0], default=(close, None))
        if self._is_written and self._readings and distance:
            # A written grammar knows many good wordings that the generator lacks, so its best reading stands.
            best = self._readings[0][0]
            if self._meaning.is_said_by(best):
                edit = good and answer.edit(good.sentence, good.numerals)
                if good and edit and (edit.is_misspelling or edit.is_inflection):
                    return self._contrasted("wrong-form", good)
                return self._plain("right-meaning")
            if best in self._rivals and not self._own:
                return self._plain("wrong-meaning", best)
        if rival is not None and distance <= close and (good is None or distance < good.distance):
            return self._plain("wrong-meaning", rival)
        parse = self._parser.parse(answer.text)
        if good and (self._own or self._is_slip(good, parse)):
            return self._contrasted("wrong-form", good)
        if good and good.distance <= close:
            return self._contrasted("unclear", good)
        return Verdict("unclear", mark(answer.text, parse.unknown))

    def _is_slip(self, good: Wording, parse: Parse) -> bool:
        """Whether an answer that the grammar refuses is a good sentence gone wrong, and not a wording that we lack."""
        edit = self._answer.edit(good.sentence, good.numerals)
        if edit.is_misspelling or edit.is_reordering:
            return True
        keeps_meaning = parse.frame is not None and not parse.unknown and self._meaning.is_said_by(parse.frame)
        return keeps_meaning and (edit.is_inflection or edit.is_grammatical)

    def _plain(self, grade: Grade, understood: Frame | None = None) -> Verdict:
        return Verdict(grade, mark(self._answer.text, ()), understood=understood)

    def _contrasted(self, grade: Grade, good: Wording) -> Verdict:
        return Verdict(grade, *self._answer.contrast(good.sentence.text, good.numerals))

    def _frames(self) -> Iterator[Frame]:
        yield self._meaning.frame
        yield from [frame for frame in self._own if frame != self._meaning.frame][:_OWN_FRAMES]
        yield from self._meaning.transcribed(self._answer.text)

    @cached_property
    def _readings(self) -> list[tuple[Frame, Frame]]:
        """The answer's full readings, best first: each as normalised, and as it was worded."""
        readings, ontology = self._parser.readings(self._answer.text, _TREES), self._domain.ontology
        # Where the language has structures of its own, only the finished frame is one that generators take.
        is_shared = self._parser.ontology is ontology
        pairs = ((frame, interpret(tree, ontology) if is_shared else frame) for _, tree, frame, _ in readings if frame)
        return list(dict.fromkeys(pairs))

    @cached_property
    def _own(self) -> list[Frame]:
        """The readings with the expected meaning. They have the learner's own silent components, order and names."""
        frames = (frame for pair in self._readings if self._meaning.is_said_by(pair[0]) for frame in pair)
        return list(dict.fromkeys(frame for frame in frames if frame.value != UNNAMED))

    @cached_property
    def _rivals(self) -> dict[Frame, Search]:
        others = dict.fromkeys(frame for frame, _ in self._readings if not self._meaning.is_said_by(frame))
        # Words in a wrong order can often be read as several short sentences, which the learner did not write.
        most = max(self._stops(self._meaning.frame), len(_PAUSE.findall(self._answer.text)))
        frames = islice(
            (each for each in others if self._meaning.is_comparable(each) and self._stops(each) <= most), _RIVALS
        )
        return {frame: Search(self._generator, frame, self._answer) for frame in frames}

    def _stops(self, frame: Frame) -> int:
        return len(_STOP.findall(self._generator.generate(frame).text))


def _has_mood_of(answer: Answer, wording: Wording) -> bool:
    """An answer without a final mark may have either mood."""
    is_punctuated = unicodedata.category(answer.text.rstrip()[-1]).startswith("P")
    return not is_punctuated or letters(wording.sentence.text).asks == answer.letters.asks


def _without_fillers(text: str, generator: Generator) -> str:
    """The text less the fillers that open and close it. Inside a sentence, a stray word is a fault."""
    fillers = sorted(filter(None, map(words, generator.style.habits.lists["fillers"])), key=len, reverse=True)
    tokens = [token for token in tokenize(text) if token.text != QUESTION_MARK]
    own = tuple(token.text for token in tokens)
    first = next((len(filler) for filler in fillers if own[: len(filler)] == filler), 0)
    last = len(own) - next((len(filler) for filler in fillers if own[-len(filler) :] == filler), 0)
    if not 0 < last - first < len(own):
        return text
    return text[tokens[first].start : tokens[last - 1].end] + text[tokens[-1].end :]
