"""The full method, from the corpus's frames to the rules."""

from collections import Counter
from collections.abc import Callable
from itertools import islice

from induce.document import Document
from induce.history.exploration import Exploration
from induce.history.improvements import Improvements
from induce.history.patterns import Patterns
from induce.history.recombination import Recombination
from induce.history.rendering import START, Rendering
from induce.progress import Progress
from induce.spelling import Affix, affixes, habits_of
from interlingua.errors import InterlinguaError
from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator

# New frames that are tried for each frame that taught something, and at most.
_MUTATIONS_A_LESSON = 12
_MUTATIONS = 20_000


class Learner:
    def __init__(self, generator: Generator, improvements: Improvements) -> None:
        self.patterns = Patterns(generator, improvements)
        self.affixes: set[Affix] = set()
        self._generator = generator
        self._exploration = Exploration(generator)
        self._variants = improvements.variants

    def learn(self, frame: Frame, count: int) -> bool:
        """Learn from the wordings of a frame that say all of it. Returns whether any was new."""
        before = self.patterns.novelty
        wordings = self._exploration.sentences(self._generator.prepare(frame), variants=self._variants)
        for rank, sentence in enumerate(wordings):
            if not sentence.missing:
                self.patterns.add(sentence, 0 if rank else count, preferred=not rank)
                self.affixes.update(affixes(sentence))
            elif not rank:
                break
        return self.patterns.novelty > before


def generalise(
    frames: Counter[Frame],
    generator: Generator,
    normalise: Callable[[Frame], Frame],
    improvements: Improvements,
    seed: int,
    progress: Progress,
) -> Document:
    learner = Learner(generator, improvements)
    lessons = [
        frame for frame, count in progress(frames.items(), "Reading off", len(frames)) if learner.learn(frame, count)
    ]
    if improvements.recombination:
        recombination = Recombination(frames, generator.rules, seed)
        for frame in lessons:
            recombination.keep(frame)
        tried = set(frames)
        ontology = generator.rules.ontology

        def attempt(frame: Frame) -> None:
            frame = normalise(frame)
            if frame not in tried and ontology.is_anchored(frame, by_words=False):
                tried.add(frame)
                try:
                    ontology.validate(frame)
                    if learner.learn(frame, 0):
                        recombination.keep(frame)
                except InterlinguaError:
                    # A made-up frame may be one that the domain never meant to have.
                    return

        for frame in recombination.substitutions():
            attempt(frame)
        budget = min(_MUTATIONS_A_LESSON * len(lessons), _MUTATIONS)
        for frame in progress(islice(recombination.mutations(), budget), "Recombining", budget):
            attempt(frame)
    rendering = Rendering(learner.patterns, improvements)
    entries = rendering.entries()
    habits = habits_of(generator, learner.affixes)
    return Document("", generator.rules.language, START, entries, rendering.fragments, habits)
