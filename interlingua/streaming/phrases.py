"""Divide a meaning, and the sentence that says it, into phrases that speech may give in any order."""

from collections.abc import Collection
from typing import NamedTuple

from interlingua.frames.frame import Frame, Name, Value
from interlingua.frames.ontology import Key, Ontology
from interlingua.generation.history import Output, Part, Sentence, Spoken, Step, Suppressed, Text, Visit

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
        lent: list[Path | None] = []
        self._lend(sentence.derivation.outcome, CORE, lent)
        return [phrase or CORE for phrase in lent]

    def _lend(self, output: Output | None, home: Path, phrases: list[Path | None]) -> set[Path]:
        """Add the phrase of each word, or None for a fixed word that has none yet, and give the phrases involved."""
        if type(output) is Text:
            phrases += [None] * len(output.words)
        elif type(output) is Spoken:
            phrases += [home] * len(output.text.split())
            return {home}
        elif type(output) is Suppressed:
            return {self._home(output.part)}
        elif type(output) is Visit:
            first, home = len(phrases), self._home(output.part)
            self._lend(output.outcome, home, phrases)
            _fill(phrases, first, home)
            return {home}
        elif type(output) is Step:
            owners = {home} if output.tested and not all(map(self._home, output.tested)) else set()
            for outputs in output.outputs:
                for inner in outputs:
                    first = len(phrases)
                    found = self._lend(inner, home, phrases)
                    # A group or subrule around nothing but one free phrase holds that phrase's particles.
                    if len(found) == 1 and type(inner) is Step and CORE not in found:
                        _fill(phrases, first, *found)
                    owners |= found
            return owners
        return set()

    def _home(self, part: Part) -> Path:
        return CORE if part.parent is None else self._phrase(part.key, self._home(part.parent))


def _fill(phrases: list[Path | None], first: int, phrase: Path) -> None:
    phrases[first:] = [phrase if each is None else each for each in phrases[first:]]
