"""The wording of a frame that is nearest to a learner's answer, letter by letter."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.nearest import Nearest
from interlingua.generation.nearest import Search as Wordings
from interlingua.generation.templates import Own, Variant
from interlingua.grammar.spelling import Piece, join, respell
from interlingua.tutor.writing import Answer, Numeral, Written

# The most wordings that each of the two searches tries, and that the search for a part of a wording does.
_EXACT, _NEAR, _PART = 800, 150, 120
# What a wrong letter weighs beside a wrong word, in the search for a correction.
_LETTER = 0.01


class Wording(NamedTuple):
    """A sentence that the generator can say. Its distance is 0 if it is the answer."""

    sentence: Sentence
    distance: float
    written: Written


class Search:
    def __init__(self, generator: Generator, frame: Frame, answer: Answer, budget: int = _EXACT) -> None:
        self.frame = frame
        self._generator = generator
        self._answer = answer
        self._search = Wordings(generator, frame, self, budget, _NEAR)

    def exact(self) -> Wording | None:
        return self._wording(self._search.exact())

    def nearest(self) -> Wording | None:
        return self._wording(self._search.nearest())

    def presence(self, option: Variant | Lexeme) -> float:
        return self._answer.presence(option)

    def appeal(self, option: Variant | Lexeme) -> float:
        """Options are tried in the generator's order, so that a correction shows a preferred wording."""
        return 0

    def locate(self, phrase: str) -> int:
        return self._answer.locate(phrase)

    def compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int]:
        """For the words in this order: their distance, and the last word up to the first wrong one."""
        written, pieces = self._written(emitted, order)
        distance, agreed = self._answer.compare(written)
        wrong = next((at for at, word in enumerate(written.words) if word[1] > agreed), len(pieces))
        return distance, max((piece.sources[-1] for piece in pieces[: wrong + 1]), default=0)

    def _wording(self, found: Nearest | None) -> Wording | None:
        if found is None:
            return None
        emitted = found.sentence.emitted
        return Wording(found.sentence, found.distance, self._written(emitted, range(len(emitted)))[0])

    def _written(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[Written, list[Piece]]:
        style = self._generator.style
        pieces = respell([Piece(emitted[at].text, emitted[at].glued, (at,)) for at in order], style.spellings)
        text, spans = join(pieces, spaced=style.spaced)
        numbers: dict[object, Numeral] = {}
        words = []
        for piece, (start, end) in zip(pieces, spans, strict=True):
            word = emitted[piece.sources[0]]
            words.append((start, end, piece.glued, word.part.frame.value))
            if word.lexical and isinstance(value := word.part.frame.value, int | float):
                first = numbers[word.part].start if word.part in numbers else start
                numbers[word.part] = Numeral(first, end, value, self._spells(word.rule, value))
        return Written(text, tuple(words), tuple(numbers.values())), pieces

    def _spells(self, rule: str, value: int | float) -> bool:
        """Whether the lexicon has words for the number, or the rule that said it can spell it out."""
        rules = self._generator.rules
        variants = (variant for statement in rules.statements.get(rule, ()) for variant in statement.variants)
        styles = (item.style for variant in variants for item in variant.items if isinstance(item, Own))
        return any(each and not each[0].isdigit() for each in (*styles, *(w.base for w in rules.lexicon.words(value))))


class CorrectionSearch(Search):
    """Counts wrong words, not letters, so that a preferred form beats a rare one that is spelled more alike."""

    def __init__(self, generator: Generator, frame: Frame, answer: Answer) -> None:
        super().__init__(generator, frame, answer, _PART)

    def compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int]:
        distance, last = super().compare(emitted, order)
        return distance and wrong_words(self._answer, self._written(emitted, order)[0]) + _LETTER * distance, last


class PartSearch(Search):
    """Looks for a wording whose words make the answer, taken at any of the positions that `parts` gives."""

    def __init__(
        self,
        generator: Generator,
        frame: Frame,
        answer: Answer,
        parts: Callable[[Sequence[Emitted]], Iterable[Sequence[int]]],
    ) -> None:
        super().__init__(generator, frame, answer, _PART)
        self._parts = parts

    def compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int]:
        distances = (self._answer.compare(self._written(emitted, part)[0]).distance for part in self._parts(emitted))
        return min(distances, default=len(self._answer.text)), len(emitted)


def wrong_words(answer: Answer, sentence: Written) -> int:
    """How many words have to be replaced, added or removed."""
    return max(len(set(spans)) for spans in answer.differences(sentence))
