"""Decide whether a whole sentence says a meaning, and says it well."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from math import inf
from typing import Literal

from interlingua.domain.domain import Domain
from interlingua.errors import NotationError
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import UNNAMED
from interlingua.generation.generator import Generator
from interlingua.grammar.tree import Tree
from interlingua.parsing.guided.parser import GuidedParser
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation
from interlingua.text.lattice import Lattice
from interlingua.tutor.latin import LatinAnswer
from interlingua.tutor.meanings import Meaning
from interlingua.tutor.nearest import CorrectionSearch, Search, Wording, wrong_words
from interlingua.tutor.reasons import Reason, explain
from interlingua.tutor.writing import Answer, Marked, letters, mark

Grade = Literal["correct", "right-meaning", "wrong-form", "wrong-meaning", "unclear"]
# The best first.
GRADES: tuple[Grade, ...] = ("correct", "right-meaning", "wrong-form", "wrong-meaning", "unclear")

_TREES = 40
# The most frames of the answer's own whose wordings are searched: with the expected meaning, and with another.
_OWN_FRAMES, _RIVALS = 4, 3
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
    # Why the nearest sentence differs, or what a right answer overlooked.
    reasons: tuple[Reason, ...] = ()

    @property
    def passes(self) -> bool:
        return self.grade in ("correct", "right-meaning")


def can_say(generator: Generator, frame: Frame, text: str) -> bool:
    """Whether the text is one of the frame's wordings, and asks or tells as that one does."""
    answer = Answer(text, generator)
    wording = Search(generator, frame, answer).exact()
    return wording is not None and has_mood_of(answer, wording)


class Judgement:
    def __init__(self, domain: Domain, lang: str, meaning: Meaning, answer: Answer) -> None:
        self._domain = domain
        self._generator = domain.generator(lang)
        self._parser = domain.parser(lang).within(Situation(min_confidence=0))
        self._meaning = meaning
        self._answer = answer
        is_source = domain.language(lang) == domain.language(domain.manifest.source)
        self._is_written = is_source or isinstance(self._parser, GuidedParser)
        self._searches: dict[Frame, Search] = {}

    def exact(self) -> Verdict | None:
        """The verdict on an answer that the generator can say for the meaning."""
        for frame in self._frames():
            if frame not in self._searches:
                self._searches[frame] = Search(self._generator, frame, self._answer)
            if exact := self._searches[frame].exact():
                if self._is_outranked(frame):
                    return self._plain("wrong-meaning", self._readings[0][0])
                return self._worded(exact)
        return None

    def verdict(self) -> Verdict:
        if verdict := self.exact():
            return verdict
        if not self._own and (rival := self._worded_rival()):
            return self._plain("wrong-meaning", rival)
        found = ((search.nearest(), frame) for frame, search in self._searches.items())
        good, frame = min((each for each in found if each[0]), key=_distance, default=(None, self._meaning.frame))
        if good and not good.distance:
            return self._worded(good)
        verdict = self._faulty(good)
        if good and verdict.nearest:
            better = CorrectionSearch(self._generator, frame, self._answer).nearest()
            if better and wrong_words(self._answer, better.written) <= wrong_words(self._answer, good.written):
                good = better
            return replace(self._contrasted(verdict.grade, good), reasons=explain(self._answer, good))
        return verdict

    def _worded(self, wording: Wording) -> Verdict:
        """The words are right, but the final mark may make a question of a statement, or the reverse."""
        # Another phrase may put a request as a question.
        is_polite = self._answer.letters.asks and self._answer.is_reworded(wording.written)
        if not (is_polite or has_mood_of(self._answer, wording)) and (rival := self._worded_rival()):
            return self._plain("wrong-meaning", rival)
        reminder = self._answer.reminder(wording.written)
        return replace(self._plain("correct"), reasons=(Reason("tones", right=reminder),) if reminder else ())

    def _is_outranked(self, frame: Frame) -> bool:
        """Whether the frame fits only by what normalising fills in, while the likeliest reading says otherwise."""
        if frame is self._meaning.frame or not self._readings or self._meaning.is_said_by(frame):
            return False
        return self._worded_rival() == self._readings[0][0]

    def _worded_rival(self) -> Frame | None:
        """Another meaning that the answer is a good wording of."""
        for frame, search in self._rivals.items():
            if (exact := search.exact()) and has_mood_of(self._answer, exact):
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
                edit = good and answer.edit(good.written)
                if good and edit and (edit.is_misspelling or edit.is_inflection):
                    return self._contrasted("wrong-form", good)
                return self._plain("right-meaning")
            if best in self._rivals and not self._own:
                return self._plain("wrong-meaning", best)
        if rival is not None and distance <= close and (good is None or distance < good.distance):
            return self._plain("wrong-meaning", rival)
        parse = self._parser.parse(self._inputs[0]) if self._inputs else Parse(answer.text, "rejected")
        unknown = answer.unknown(parse)
        if good and (self._own or self._is_slip(good, parse.frame, is_known=not unknown)):
            return self._contrasted("wrong-form", good)
        if good and good.distance <= close:
            return self._contrasted("unclear", good)
        return Verdict("unclear", mark(answer.text, unknown))

    def _is_slip(self, good: Wording, understood: Frame | None, *, is_known: bool) -> bool:
        """Whether an answer that the grammar refuses is a good sentence gone wrong, and not a wording that we lack."""
        # A verb is part of its sentence's construction, which a noun is not.
        content = [(word.start, word.end) for word in good.sentence.words if word.lexical and len(word.path) != 1]
        edit = self._answer.edit(good.written, content)
        if edit.is_misspelling or edit.is_reordering:
            return True
        if not is_known:
            return False
        if (
            understood is not None
            and self._meaning.is_said_by(understood)
            and (edit.is_inflection or edit.is_grammatical)
        ):
            return True
        is_near = good.distance <= _CLOSE * len(self._answer.letters.text)
        return (
            is_near and wrong_words(self._answer, good.written) == 1 and (edit.is_inflection or not edit.loses_content)
        )

    def _plain(self, grade: Grade, understood: Frame | None = None) -> Verdict:
        return Verdict(grade, mark(self._answer.text, ()), understood=understood)

    def _contrasted(self, grade: Grade, good: Wording) -> Verdict:
        return Verdict(grade, *self._answer.contrast(good.written))

    def _frames(self) -> Iterator[Frame]:
        yield self._meaning.frame
        yield from [frame for frame in self._own if frame != self._meaning.frame][:_OWN_FRAMES]
        yield from self._meaning.equivalents()[1:]
        yield from self._meaning.transcribed(self._answer.text, romanised=isinstance(self._answer, LatinAnswer))

    @cached_property
    def _inputs(self) -> list[str | Lattice]:
        return self._answer.inputs()

    @cached_property
    def _readings(self) -> list[tuple[Frame, Frame]]:
        """The answer's full readings, best first: each as normalised, and as it was worded."""
        if isinstance(self._parser, GuidedParser):
            # A learned grammar reads anything somehow, and only its guide can tell what was meant.
            parses = (self._parser.parse(each) for each in self._inputs)
            return [(each.frame, each.frame) for each in parses if each.frame and each.status == "full"]
        readings = (reading for each in self._inputs for reading in self._parser.readings(each, _TREES))
        return list(dict.fromkeys((frame, self._as_worded(tree) or frame) for _, tree, frame, _ in readings if frame))

    def _as_worded(self, tree: Tree) -> Frame | None:
        """The frame before normalising. None if it has a structure of the language's own, which no generator takes."""
        shared, own = self._domain.ontology, self._parser.ontology
        frame = interpret(tree, own or shared)
        try:
            if own is not shared:
                shared.validate(frame)
        except NotationError:
            return None
        return frame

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


def has_mood_of(answer: Answer, wording: Wording) -> bool:
    """An answer without a final mark may have either mood."""
    is_punctuated = unicodedata.category(answer.text.rstrip()[-1]).startswith("P")
    return not is_punctuated or letters(wording.sentence.text).asks == answer.letters.asks


def _distance(found: tuple[Wording | None, Frame]) -> float:
    return found[0].distance if found[0] else inf
