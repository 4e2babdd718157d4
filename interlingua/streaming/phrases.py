"""Divide a meaning, and the sentence that says it, into phrases that speech may give in any order."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from interlingua.frames.frame import Frame, Name, Value
from interlingua.frames.ontology import Key, Ontology
from interlingua.generation.history import Output, Part, Sentence, Spoken, Step, Text, Visit

Path = tuple[str, ...]
Fact = tuple[Path, Value]

# The phrase that holds all that is in no free one.
CORE: Path = ()


class Meaning(NamedTuple):
    """What one phrase says, and where in the source each of the words that said it ends."""

    facts: frozenset[Fact]
    ends: tuple[int, ...]
    # It has a name or a number, which the next word may still lengthen.
    is_open: bool


class Division:
    def __init__(self, ontology: Ontology, free: Collection[str]) -> None:
        self._ontology = ontology
        modifiers = (key.name for each in ontology.types.values() for key in each.keys.values() if key.modifier)
        self.free = {*free, *modifiers}
        self._named = free

    def _phrase(self, key: Key, outer: Path) -> Path:
        """A free phrase goes by its own key, so that it stays the same phrase when its host changes."""
        return (*outer, key.name) if key.modifier or key.name in self._named else outer

    def meanings(self, frame: Frame) -> dict[Path, Meaning]:
        found: dict[Path, Meaning] = {}
        agenda: list[tuple[Frame, Key, Path, Path]] = [(frame, self._ontology.root, CORE, ())]
        for part, key, phrase, path in agenda:
            facts, ends, is_open = found.get(phrase) or (frozenset(), (), False)
            if not (part.components and self._ontology.sole_concept(key)):
                named = [mention.end for mention in part.origin.naming[: 0 if part is frame else 1]]
                is_open = is_open or isinstance(part.value, Name | int | float)
                found[phrase] = Meaning(facts | {(path, part.value)}, (*ends, *named), is_open)
            keys = self._ontology.keys(part.value, key)
            for name, below in part.components:
                if name in keys and not keys[name].silent:
                    inner = self._phrase(keys[name], phrase)
                    agenda.append((below, keys[name], inner, (*path, name) if inner == phrase else ()))
        return found

    def words(self, sentence: Sentence) -> list[Path]:
        """The phrase of each emitted word."""
        return list(self._words(sentence.derivation, sentence.derivation.part, None))

    def _words(self, output: Output | None, part: Part, lent: Path | None) -> Iterator[Path]:
        if isinstance(output, Visit):
            yield from self._words(output.outcome, output.part, None)
        elif isinstance(output, Text):
            yield from [lent or self._home(part)] * len(output.words)
        elif isinstance(output, Spoken):
            yield from [self._home(part)] * len(output.text.split())
        elif isinstance(output, Step):
            for inner in (each for outputs in output.outputs for each in outputs):
                # A group or subrule around nothing but one free phrase holds that phrase's particles.
                owners = self._owners(inner, part) if isinstance(inner, Step) else set()
                yield from self._words(inner, part, (owners.pop() if len(owners) == 1 else None) or lent)

    def _owners(self, step: Step, part: Part) -> set[Path]:
        owners = {self._home(part)} if step.tested and not all(self._home(each) for each in step.tested) else set()
        for output in (each for outputs in step.outputs for each in outputs):
            if isinstance(output, Step):
                owners |= self._owners(output, part)
            elif not isinstance(output, Text):
                owners.add(self._home(part if isinstance(output, Spoken) else output.part))
        return owners

    def _home(self, part: Part) -> Path:
        return CORE if part.parent is None else self._phrase(part.key, self._home(part.parent))
