"""The full method, from the corpus's frames to the rules."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import chain, islice
from random import Random

from induce.history.describing import Describer
from induce.history.exploration import Exploration
from induce.history.improvements import Improvements
from induce.history.patterns import Patterns
from induce.history.recombination import Recombination
from induce.history.rendering import START, Rendering
from induce.history.targets import Targets
from induce.shared.document import Document
from induce.shared.progress import Progress
from induce.shared.spelling import Affix, affixes, habits_of
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.frames.frame import Frame
from interlingua.generation.realiser import Choice

# New frames that are tried for each frame of the corpus that taught something, and at least and at most in all.
_MUTATIONS_A_LESSON = 10
_MUTATIONS = (2_000, 4_000)
# How often a wording drawn at random departs from the preferred one at a choice. Drawing stops after so many
# rounds, or once this share of the frames teaches something.
_UNUSUAL, _MIXING_ROUNDS, _SATURATED = 0.6, 4, 0.01


class Learner:
    def __init__(self, domain: Domain, source: str, target: str, improvements: Improvements, seed: int) -> None:
        self._domain = domain
        self._seed = seed
        self._source = source
        self._generator = domain.generator(target)
        self._improvements = improvements
        self._patterns = Patterns(self._generator, improvements)
        self._exploration = Exploration(self._generator)
        self._rules = self._generator.rules._replace(ontology=domain.ontology)
        self._targets = Targets(self._rules, seed)
        self._affixes: set[Affix] = set()
        self._tried: set[Frame] = set()
        self._can_check = domain.file("generator", source).exists()

    def induce(self, frames: Counter[Frame], progress: Progress) -> Document:
        lessons = [frame for frame, n in progress(frames.items(), "Reading off", len(frames)) if self._learn(frame, n)]
        if self._improvements.recombination:
            self._tried.update(frames)
            recombination = Recombination(frames, self._rules, self._seed)
            for frame in lessons:
                recombination.keep(frame)
            near = chain(recombination.substitutions(), self._targets.frames(recombination), recombination.neighbours())
            near = chain(near, recombination.other_acts(frames))
            for frame in progress(near, "Varying the frames"):
                self._attempt(frame, recombination.keep)
            budget = min(max(_MUTATIONS_A_LESSON * len(lessons), _MUTATIONS[0]), _MUTATIONS[1])
            for frame in progress(islice(recombination.mutations(), budget), "Recombining", budget):
                self._attempt(frame, recombination.keep)
            if self._improvements.variants:
                self._mix([*frames, *recombination.kept[len(lessons) :]], progress)
        rendering = Rendering(self._patterns, self._improvements)
        entries = rendering.entries()
        habits = habits_of(self._generator, self._affixes)
        habits.costs = habits.costs._replace(resay=habits.costs.resay or 1)
        describer = Describer(self._patterns, self._generator.rules)
        described = {name: describer.describe(name) for name in dict.fromkeys(entry.category for entry in entries)}
        return Document("", self._generator.rules.language, START, entries, rendering.fragments, habits, described)

    def _learn(self, frame: Frame, count: int) -> bool:
        """Learn from the wordings of a frame that say all of it. Returns whether any was new."""
        new = False
        variants = self._improvements.variants
        structures = islice(self._generator.structures(frame), None if variants else 1)
        wordings = (
            sentence for each in structures for sentence in self._exploration.sentences(each, variants=variants)
        )
        for rank, sentence in enumerate(wordings):
            if not sentence.missing:
                lesson = self._patterns.bracketing.read(sentence)
                if lesson.hides_meaning and not count:
                    continue
                if self._patterns.is_new(lesson):
                    new = True
                    if self._improvements.recombination:
                        self._targets.observe(frame, sentence)
                self._patterns.add(lesson, count, preferred=not rank)
                self._affixes.update(affixes(sentence))
        return new

    def _mix(self, frames: Sequence[Frame], progress: Progress) -> None:
        """Learn from wordings drawn at random, since exploration tries each option with only some of the words."""
        random = Random(self._seed)

        def choose(choice: Choice) -> int:
            return random.randrange(len(choice.options)) if random.random() < _UNUSUAL else 0

        for _ in range(_MIXING_ROUNDS):
            taught = 0
            for frame in progress(frames, "Mixing the wordings", len(frames)):
                sentence = self._generator.realise(random.choice(list(self._generator.structures(frame))), choose)
                lesson = None if sentence.missing else self._patterns.bracketing.read(sentence)
                if lesson and not lesson.hides_meaning and self._patterns.is_new(lesson):
                    taught += 1
                    self._patterns.add(lesson, 0, preferred=False)
                    self._affixes.update(affixes(sentence))
            if taught <= _SATURATED * len(frames):
                return

    def _attempt(self, frame: Frame, keep: Callable[[Frame], None]) -> None:
        """Learn from a made-up frame, if it has something to teach and is one that the domain means to have."""
        ontology = self._domain.ontology
        frame = self._domain.rewriter("normalise").apply(frame)
        if frame in self._tried or not ontology.is_anchored(frame, by_words=False):
            return
        self._tried.add(frame)
        try:
            ontology.validate(frame)
            sentences = list(map(self._generator.realise, self._generator.structures(frame)))
            self._affixes.update(affix for sentence in sentences for affix in affixes(sentence))
            lessons = (self._patterns.bracketing.read(sentence) for sentence in sentences if not sentence.missing)
            if not any(self._patterns.is_new(lesson) for lesson in lessons if not lesson.hides_meaning):
                return
            if self._is_sensible(frame) and self._learn(frame, 0):
                keep(frame)
        except InterlinguaError:
            return

    def _is_sensible(self, frame: Frame) -> bool:
        """An ontology allows some nonsense. The source language shows it up by failing to say it and read it back."""
        if not self._can_check:
            return True
        sentence = self._domain.generator(self._source).generate(frame)
        reading = None if sentence.missing else next(self._domain.parser(self._source).readings(sentence.text, 4), None)
        found = reading.frame if reading else None
        return found is not None and self._domain.pairs(found) == self._domain.pairs(frame)
