"""An author's patterns for readings that fit the ontology, but that nobody is likely to mean."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.parsing.evidence.doubts import Doubt, Unlikely
from interlingua.text.tokens import words
from interlingua.transfer.rewriting import Pattern, Rewriter

Phrases = tuple[tuple[str, ...], ...]


class DoubtRule(NamedTuple):
    """It holds where a pattern matches, and the sentence has one of `needed`, if any, and none of `excluded`."""

    doubt: Doubt
    patterns: tuple[Pattern, ...]
    needed: Phrases = ()
    excluded: Phrases = ()

    def concerns(self, tokens: tuple[str, ...]) -> bool:
        return (not self.needed or _has(tokens, self.needed)) and not _has(tokens, self.excluded)


class Doubting:
    def __init__(self, rules: Iterable[DoubtRule], ontology: Ontology) -> None:
        self.rules = tuple(rules)
        self._matcher = Rewriter((), ontology)
        self._candidates: dict[object, Sequence[tuple[frozenset[str], Pattern, int]]] = {}

    def __call__(self, text: str, frame: Frame) -> list[Doubt]:
        """Each rule counts once, however many parts of the frame it fits."""
        found = set()
        for _, part in frame.walk():
            keys = {key for key, _ in part.components}
            for needed, pattern, number in self._patterns_for(part):
                if needed <= keys and next(self._matcher.matches(pattern, part, {}), None):
                    found.add(number)
        rules = (self.rules[number] for number in sorted(found))
        return [Unlikely(*rule.doubt) for rule in rules if rule.concerns(words(text))]

    def _patterns_for(self, frame: Frame) -> Sequence[tuple[frozenset[str], Pattern, int]]:
        concept = frame.value if isinstance(frame.value, str) else None
        if concept not in self._candidates:
            self._candidates[concept] = [
                (pattern.needed_keys, pattern, number)
                for number, rule in enumerate(self.rules)
                for pattern in rule.patterns
                if concept is None or self._matcher.fits(pattern.head, concept)
            ]
        return self._candidates[concept]


def _has(tokens: tuple[str, ...], phrases: Phrases) -> bool:
    return any(tokens[at : at + len(phrase)] == phrase for phrase in phrases for at in range(len(tokens)))
