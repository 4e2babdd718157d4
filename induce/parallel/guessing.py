"""Translate with the language as it is so far, and say how unsure that is."""

from typing import NamedTuple

from induce.experiment import parser_from_text
from induce.parallel.keeping import Earlier
from induce.parallel.meaning import nameless
from induce.parallel.result import PairInduction
from interlingua.frames.frame import Frame
from interlingua.generation import notation

# The doubt about a sentence that is said whole but read back as something else, and the most about any other.
_MISREAD, _UNSURE = 0.6, 0.3


class Guess(NamedTuple):
    # Empty if the language cannot say all of it.
    text: str
    doubt: float


class Guesser:
    def __init__(self, induction: PairInduction) -> None:
        learned = induction.learned
        self._pairs = learned.domain.pairs
        self._parser = parser_from_text(learned.domain, learned.language, induction.text)
        self._generator = notation.loads(induction.generator(Earlier()).text, learned.language, learned.ontology)

    def guess(self, frame: Frame) -> Guess:
        sentence = self._generator.generate(frame)
        if sentence.missing or not sentence.text:
            return Guess("", 1.0)
        parse = self._parser.parse(sentence.text)
        if parse.frame is None or self._pairs(nameless(parse.frame)) != self._pairs(nameless(frame)):
            return Guess(sentence.text, _MISREAD)
        return Guess(sentence.text, _UNSURE * (1 - parse.confidence))
