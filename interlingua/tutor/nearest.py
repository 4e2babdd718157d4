"""Find the wording of a frame that is nearest to an answer, without listing all wordings."""

import heapq
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Sentence
from interlingua.generation.realiser import Choice, Realiser
from interlingua.generation.templates import Own
from interlingua.grammar.spelling import Piece, join, respell
from interlingua.tutor.ordering import reorder
from interlingua.tutor.writing import Answer, Numeral

# The most wordings that each of the two searches tries.
_EXACT, _NEAR = 800, 150
# Elision, contraction and readings let a word depend on this many words after it.
_LOOKAHEAD = 2
# How much of an option's words the answer must have for each search to try it.
_WHOLE, _MOST = 1.0, 0.7
# Of two sentences as near, the learner is shown the one with fewer wordings that are only understood.
_UNOFFERED = 0.05

# A choice point keeps its name when other choices change: its statement, its component, and which visit it is.
_Point = tuple[object, ...]
_Choices = dict[_Point, int]
# The choice among the structures that transfer gives a frame.
_STRUCTURE: _Point = ()


class Wording(NamedTuple):
    """A sentence that the generator can say. Its distance is 0 if it is the answer."""

    sentence: Sentence
    distance: float
    numerals: tuple[Numeral, ...]


class _Fork(NamedTuple):
    """`presence` has, for each option, how much of its words the answer has."""

    point: _Point
    presence: Sequence[float]
    chosen: int
    words_before: int

    def others(self, least: float) -> list[int]:
        """The first option is always among them, for a word that is chosen and then not said."""
        return [at for at, share in enumerate(self.presence) if at != self.chosen and (share >= least or not at)]


class _Trial(NamedTuple):
    choices: _Choices
    forks: list[_Fork]
    distance: float
    # How many words were emitted up to the first that departs from the answer.
    agreed: int


class _Chooser:
    """Makes the given choices, elsewhere takes the first option that the answer has, and notes each choice point."""

    def __init__(self, generator: Generator, answer: Answer, choices: _Choices) -> None:
        self.realiser = Realiser(generator.rules, self)
        self.forks: list[_Fork] = []
        self.unoffered = 0
        self._answer = answer
        self._choices = choices
        self._visits: Counter[_Point] = Counter()

    def __call__(self, choice: Choice) -> int:
        place = (choice.statement, id(choice.part.frame), choice.part.path, len(choice.options))
        self._visits[place] += 1
        point = (*place, self._visits[place])
        # A number may be written in digits or in words, whatever the option says.
        is_number = isinstance(choice.part.frame.value, int | float)
        presence = [_WHOLE if is_number else self._answer.presence(option) for option in choice.options]
        chosen = self._choices.get(point, presence.index(_WHOLE) if _WHOLE in presence else 0)
        self.unoffered += choice.options[chosen].understood_only
        self.forks.append(_Fork(point, presence, chosen, len(self.realiser.emitted)))
        return chosen


class Search:
    """The wordings of one frame, those that are only understood included. None that loses meaning is given."""

    def __init__(self, generator: Generator, frame: Frame, answer: Answer) -> None:
        self._generator = generator
        self._structures = list(generator.structures(frame))
        self._answer = answer
        self._trials: dict[frozenset[tuple[_Point, int]], _Trial] = {}
        self._best: Wording | None = None

    def exact(self) -> Wording | None:
        """The answer itself, if the generator can say it.

        Choices are fixed from left to right. One that is made after the first wrong word cannot mend
        that word, so only the earlier ones are varied.
        """
        order = count()
        agenda = [] if self._trials else [(0.0, next(order), 0, self._try({}))]
        while agenda and not self._found and len(self._trials) < _EXACT:
            _, _, fixed, trial = heapq.heappop(agenda)
            for at, fork in enumerate(trial.forks[fixed:], fixed):
                if fork.words_before > trial.agreed + _LOOKAHEAD or self._found:
                    break
                for option in fork.others(_WHOLE):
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
            live = {fork.point: fork.chosen for fork in trial.forks if fork.point in trial.choices}
            for fork in trial.forks:
                for option in fork.others(_MOST):
                    known = len(self._trials)
                    child = self._try(live | {fork.point: option})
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
        chooser, structure = _Chooser(self._generator, self._answer, choices), choices.get(_STRUCTURE, 0)
        chooser.forks.append(_Fork(_STRUCTURE, [_WHOLE] * len(self._structures), structure, 0))
        frame = self._structures[structure]
        derivation, emitted = chooser.realiser.say(frame), chooser.realiser.emitted
        usual = list(range(len(emitted)))
        distance, agreed, numerals = self._compare(emitted, usual)
        if distance and (free := self._generator.style.any_order):
            order = reorder(derivation, emitted, free, self._answer.locate)
            moved, further, _ = self._compare(emitted, order) if order != usual else (distance, agreed, ())
            distance, agreed = min(distance, moved), max(agreed, further)
        distance += _UNOFFERED * chooser.unoffered if distance else 0
        if self._best is None or distance < self._best.distance:
            sentence = self._generator.realise(frame, _Chooser(self._generator, self._answer, choices))
            if not sentence.missing:
                self._best = Wording(sentence, distance, numerals)
        self._trials[key] = _Trial(choices, chooser.forks, distance, agreed)
        return self._trials[key]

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
