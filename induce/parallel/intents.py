"""What the sentence as a whole says, and no slot: the root's concept, and the values that name the intent."""

from collections import Counter
from collections.abc import Iterator, Sequence

from induce.parallel.glossary import Wordings
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT
from induce.parallel.pairs import Example
from interlingua.frames.frame import Value
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.grammar.rules import Mark

# The share of the pairs that one root concept has where it is other keys that tell requests apart.
_DOMINANT = 0.7


class Intents:
    """Where `topic=fare` names the intent, any words of the sentence may show it, so it is chosen as an intent is."""

    def __init__(self, examples: Sequence[Example], ontology: Ontology) -> None:
        self._ontology = ontology
        roots = Counter(each.meaning.frame.value for each in examples if not each.stock)
        ((self._usual, count),) = roots.most_common(1)
        tested = {key for _, tests in ontology.intents for key, _, _ in tests}
        self._keys = tested if count >= _DOMINANT * roots.total() else set()

    def _is_constant(self, key: str, value: Value | None) -> bool:
        if key not in self._keys or not isinstance(value, str):
            return False
        types = (None, *self._ontology.types_of(value))
        return not any(rule.path == (key,) and rule.type in types for rule in self._ontology.slots)

    def mark(self, example: Example) -> Mark:
        frame = example.meaning.frame
        parts = ((key, part.value) for key, part in frame.components if not part.components)
        sets = tuple(((key,), value) for key, value in parts if self._is_constant(key, value))
        return Mark(value=self._usual if frame.value == UNNAMED else frame.value, sets=sets)

    def without_constants(self, sentence: Aligned) -> Aligned:
        components = sentence.example.meaning.components

        def is_constant(piece: Piece) -> bool:
            part = components[piece.component]
            is_leaf = all(other.parent != piece.component for other in components)
            return part.parent == ROOT and is_leaf and self._is_constant(part.key.name, part.value)

        return sentence.demoted(is_constant) if self._keys else sentence

    def given(self, corrections: Wordings) -> Iterator[tuple[Mark, str]]:
        """The user's words for intents."""
        keys = self._ontology.keys(self._usual, self._ontology.root).values()
        for value, phrases in corrections.items():
            hosts = (key for key in keys if self._ontology.accepts(key, value) and self._is_constant(key.name, value))
            if self._ontology.accepts(self._ontology.root, value):
                yield from ((Mark(value=value), text) for text in phrases.values())
            elif host := next(hosts, None):
                yield from ((Mark(value=self._usual, sets=(((host.name,), value),)), text) for text in phrases.values())
