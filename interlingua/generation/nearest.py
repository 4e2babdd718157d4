"""Find the wording of a frame that is nearest to a given sentence, without listing all wordings."""

import heapq
from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple, Protocol

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.ordering import reorder
from interlingua.generation.realiser import Choice, Realiser
from interlingua.generation.templates import Variant

# Elision, contraction and readings let a word depend on this many words after it.
_LOOKAHEAD = 2
# How much of an option's words the target must have for each search to try it.
_WHOLE, _MOST = 1.0, 0.7
# Of two sentences as near, the one with fewer wordings that are only understood is given.
_UNOFFERED = 0.05

# A choice point keeps its name when other choices change: its statement, its component, and which visit it is.
_Point = tuple[object, ...]
_Choices = dict[_Point, int]
# The choice among the structures that transfer gives a frame.
_STRUCTURE: _Point = ()


class Target(Protocol):
    """The sentence that a wording is sought for."""

    def presence(self, option: Variant | Lexeme) -> float:
        """How much of the option's own words it has, from 0 to 1."""

    def appeal(self, option: Variant | Lexeme) -> float:
        """Of the options that it has whole, the first with the most is tried first."""

    def locate(self, phrase: str) -> int:
        """Where it has the stretch that is most like the phrase."""

    def compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int]:
        """For the words in this order: their distance from it, and the last of them up to the first wrong one."""


class Nearest(NamedTuple):
    """A sentence that the generator can say, and the order of its emitted words. At distance 0 it is the target."""

    sentence: Sentence
    distance: float
    order: Sequence[int]


class _Fork(NamedTuple):
    """`presence` has, for each option, how much of its words the target has."""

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
    # How many words were emitted up to the first that departs from the target.
    agreed: int


class _Chooser:
    """Makes the given choices, elsewhere takes the first option that the target has, and notes each choice point."""

    def __init__(self, generator: Generator, target: Target, choices: _Choices) -> None:
        self.realiser = Realiser(generator.rules, self)
        self.forks: list[_Fork] = []
        self.unoffered = 0
        self._target = target
        self._choices = choices
        self._visits: Counter[_Point] = Counter()

    def __call__(self, choice: Choice) -> int:
        place = (choice.statement, id(choice.part.frame), choice.part.path, len(choice.options))
        self._visits[place] += 1
        point = (*place, self._visits[place])
        # A number may be written in digits or in words, whatever the option says.
        is_number = isinstance(choice.part.frame.value, int | float)
        presence = [_WHOLE if is_number else self._target.presence(option) for option in choice.options]
        if (chosen := self._choices.get(point)) is None:
            whole = (at for at, share in enumerate(presence) if share == _WHOLE)
            chosen = max(whole, key=lambda at: self._target.appeal(choice.options[at]), default=0)
        self.unoffered += choice.options[chosen].understood_only
        self.forks.append(_Fork(point, presence, chosen, len(self.realiser.emitted)))
        return chosen


class Search:
    """The wordings of one frame, those that are only understood included. None that loses meaning is given.

    `exact` and `near` are the most wordings that each of the two searches tries.
    """

    def __init__(self, generator: Generator, frame: Frame, target: Target, exact: int, near: int) -> None:
        self._generator = generator
        self._structures = list(generator.structures(frame))
        self._target = target
        self._exact, self._near = exact, near
        self._trials: dict[frozenset[tuple[_Point, int]], _Trial] = {}
        self._best: Nearest | None = None

    def exact(self) -> Nearest | None:
        """The target itself, if the generator can say it.

        Choices are fixed from left to right. One that is made after the first wrong word cannot mend
        that word, so only the earlier ones are varied.
        """
        order = count()
        agenda = [] if self._trials else [(0.0, next(order), 0, self._try({}))]
        while agenda and not self._found and len(self._trials) < self._exact:
            _, _, fixed, trial = heapq.heappop(agenda)
            for at, fork in enumerate(trial.forks[fixed:], fixed):
                if fork.words_before > trial.agreed + _LOOKAHEAD or self._found:
                    break
                for option in fork.others(_WHOLE):
                    child = self._try(trial.choices | {fork.point: option})
                    heapq.heappush(agenda, (child.distance, next(order), at + 1, child))
        return self._best if self._found else None

    def nearest(self) -> Nearest | None:
        """The nearest wording found by changing one choice at a time, starting from the nearest so far."""
        self.exact()
        agenda = [(trial.distance, at, trial) for at, trial in enumerate(self._trials.values())]
        heapq.heapify(agenda)
        limit = len(self._trials) + self._near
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
        chooser, structure = _Chooser(self._generator, self._target, choices), choices.get(_STRUCTURE, 0)
        chooser.forks.append(_Fork(_STRUCTURE, [_WHOLE] * len(self._structures), structure, 0))
        frame = self._structures[structure]
        derivation, emitted = chooser.realiser.say(frame), chooser.realiser.emitted
        order = list(range(len(emitted)))
        distance, agreed = self._target.compare(emitted, order)
        if distance and (free := self._generator.style.any_order):
            other = reorder(derivation, emitted, free, self._target.locate)
            moved, further = self._target.compare(emitted, other) if other != order else (distance, agreed)
            order = other if moved < distance else order
            distance, agreed = min(distance, moved), max(agreed, further)
        distance += _UNOFFERED * chooser.unoffered if distance else 0
        if self._best is None or distance < self._best.distance:
            sentence = self._generator.realise(frame, _Chooser(self._generator, self._target, choices))
            if not sentence.missing:
                self._best = Nearest(sentence, distance, order)
        self._trials[key] = _Trial(choices, chooser.forks, distance, agreed)
        return self._trials[key]
