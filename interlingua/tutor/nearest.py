"""The wording of a frame that is nearest to a learner's answer, letter by letter."""

from collections.abc import Sequence
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.nearest import Nearest
from interlingua.generation.nearest import Search as Wordings
from interlingua.generation.templates import Own, Variant
from interlingua.grammar.spelling import Piece, join, respell
from interlingua.tutor.writing import Answer, Numeral

# The most wordings that each of the two searches tries.
_EXACT, _NEAR = 800, 150


class Wording(NamedTuple):
    """A sentence that the generator can say. Its distance is 0 if it is the answer."""

    sentence: Sentence
    distance: float
    numerals: tuple[Numeral, ...]


class Search:
    def __init__(self, generator: Generator, frame: Frame, answer: Answer) -> None:
        self._generator = generator
        self._answer = answer
        self._search = Wordings(generator, frame, self, _EXACT, _NEAR)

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
        return self._compare(emitted, order)[:2]

    def _wording(self, found: Nearest | None) -> Wording | None:
        if found is None:
            return None
        emitted = found.sentence.emitted
        return Wording(found.sentence, found.distance, self._compare(emitted, range(len(emitted)))[2])

    def _compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int, tuple[Numeral, ...]]:
        """For the words in this order: their distance, the last word up to the first wrong one, and their numbers."""
        style = self._generator.style
        pieces = respell([Piece(emitted[at].text, emitted[at].glued, (at,)) for at in order], style.spellings)
        text, spans = join(pieces, spaced=style.spaced)
        numbers: dict[object, Numeral] = {}
        for piece, (start, end) in zip(pieces, spans, strict=True):
            word = emitted[piece.sources[0]]
            if word.lexical and isinstance(value := word.part.frame.value, int | float):
                first = numbers[word.part].start if word.part in numbers else start
                numbers[word.part] = Numeral(first, end, value, self._spells(word.rule, value))
        distance, agreed = self._answer.compare(text, numbers.values())
        wrong = next((at for at, (_, end) in enumerate(spans) if end > agreed), len(pieces))
        last = max((piece.sources[-1] for piece in pieces[: wrong + 1]), default=0)
        return distance, last, tuple(numbers.values())

    def _spells(self, rule: str, value: int | float) -> bool:
        """Whether the lexicon has words for the number, or the rule that said it can spell it out."""
        rules = self._generator.rules
        variants = (variant for statement in rules.statements.get(rule, ()) for variant in statement.variants)
        styles = (item.style for variant in variants for item in variant.items if isinstance(item, Own))
        return any(each and not each[0].isdigit() for each in (*styles, *(w.base for w in rules.lexicon.words(value))))
