"""Find the wording of a frame that is nearest to an answer, without listing all wordings."""

import heapq
from collections import Counter
from itertools import count
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.realiser import Choice, Realiser
from interlingua.text.spelling import Piece, join, respell
from interlingua.tutor.writing import Answer, Numeral

# The most wordings that each of the two searches tries.
_EXACT, _NEAR = 1500, 300
# Elision, contraction and readings let a word depend on this many words after it.
_LOOKAHEAD = 2

# A choice point keeps its name when other choices change: its statement, its component, and which visit it is.
_Point = tuple[object, ...]
_Choices = dict[_Point, int]


class Wording(NamedTuple):
    """A sentence that the generator can say. Its distance is 0 if it is the answer."""

    sentence: Sentence
    distance: float
    numerals: tuple[Numeral, ...]


class _Fork(NamedTuple):
    point: _Point
    options: int
    words_before: int


class _Trial(NamedTuple):
    choices: _Choices
    forks: list[_Fork]
    distance: float
    # How many words were emitted up to the first that departs from the answer.
    agreed: int


class _Chooser:
    """Makes the given choices, takes the preferred option elsewhere, and notes each choice point."""

    def __init__(self, generator: Generator, choices: _Choices) -> None:
        self.realiser = Realiser(generator.rules, self)
        self.forks: list[_Fork] = []
        self._choices = choices
        self._visits: Counter[_Point] = Counter()

    def __call__(self, choice: Choice) -> int:
        place = (choice.statement, id(choice.part.frame), choice.part.path, len(choice.options))
        self._visits[place] += 1
        point = (*place, self._visits[place])
        self.forks.append(_Fork(point, len(choice.options), len(self.realiser.emitted)))
        return self._choices.get(point, 0)


class Search:
    """The wordings of one frame, those that are only understood included. None that loses meaning is given."""

    def __init__(self, generator: Generator, frame: Frame, answer: Answer) -> None:
        self._generator = generator
        self._frame = generator.prepare(frame)
        self._answer = answer
        self._trials: dict[frozenset[tuple[_Point, int]], _Trial] = {}
        self._best: Wording | None = None

    def exact(self) -> Wording | None:
        """The answer itself, if the generator can say it.

        Choices are fixed from left to right. One that is made after the first wrong word cannot mend
        that word, so only the earlier ones are varied.
        """
        order = count()
        agenda = [(0.0, next(order), 0, self._try({}))]
        while agenda and not self._found and len(self._trials) < _EXACT:
            _, _, fixed, trial = heapq.heappop(agenda)
            for at, fork in enumerate(trial.forks[fixed:], fixed):
                if fork.words_before > trial.agreed + _LOOKAHEAD or self._found:
                    break
                for option in range(1, fork.options):
                    child = self._try(trial.choices | {fork.point: option})
                    heapq.heappush(agenda, (child.distance, next(order), at + 1, child))
        return self._best if self._found else None

    def nearest(self) -> Wording | None:
        """The nearest wording found by changing one choice at a time, starting from the nearest so far."""
        self.exact()
        agenda = [(trial.distance, at, trial) for at, trial in enumerate(self._trials.values())]
        heapq.heapify(agenda)
        limit = len(self._trials) + _NEAR
        while agenda and not self._found and len(self._trials) < limit:
            _, _, trial = heapq.heappop(agenda)
            live = {fork.point: trial.choices[fork.point] for fork in trial.forks if fork.point in trial.choices}
            for fork in trial.forks:
                for option in range(fork.options):
                    known = len(self._trials)
                    child = self._try({point: each for point, each in (live | {fork.point: option}).items() if each})
                    if len(self._trials) > known:
                        heapq.heappush(agenda, (child.distance, known, child))
        return self._best

    @property
    def _found(self) -> bool:
        return self._best is not None and not self._best.distance

    def _try(self, choices: _Choices) -> _Trial:
        key = frozenset(choices.items())
        if key in self._trials:
            return self._trials[key]
        chooser = _Chooser(self._generator, choices)
        chooser.realiser.say(self._frame)
        emitted, style = chooser.realiser.emitted, self._generator.style
        pieces = respell([Piece(word.text, word.glued, (at,)) for at, word in enumerate(emitted)], style.spellings)
        text, spans = join(pieces, spaced=style.spaced)
        numbers: dict[object, Numeral] = {}
        for piece, (start, end) in zip(pieces, spans, strict=True):
            word = emitted[piece.sources[0]]
            if word.lexical and isinstance(value := word.part.frame.value, int | float):
                numbers[word.part] = (numbers[word.part][0] if word.part in numbers else start, end, value)
        distance, agreed = self._answer.compare(text, numbers.values())
        if self._best is None or distance < self._best.distance:
            sentence = self._generator.realise(self._frame, _Chooser(self._generator, choices))
            if not sentence.missing:
                self._best = Wording(sentence, distance, tuple(numbers.values()))
        wrong = (piece.sources[-1] for piece, (_, end) in zip(pieces, spans, strict=True) if end > agreed)
        self._trials[key] = _Trial(choices, chooser.forks, distance, next(wrong, len(emitted)))
        return self._trials[key]
