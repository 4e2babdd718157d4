"""A grammar that may start a sentence anywhere finds a reading for almost anything, so a boundary needs a reason."""

import re
from collections.abc import Iterator

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.grammar.tree import Tree
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.text.tokens import is_unspaced, words

_PAUSE = re.compile(r"[.,;:!?¡¿…–—\n。，、；：！？؟،]|\s-\s")
# Someone who punctuates would probably have done so here too.
_UNMARKED = 0.9


class Boundaries:
    def __init__(self, habits: Habits, ontology: Ontology) -> None:
        self._ontology = ontology
        self._guards = frozenset(map(literal_tokens, habits.lists["guard"]))
        self._conjunctions = frozenset(map(literal_tokens, habits.lists["conjunctions"]))
        keys = [key for declared in ontology.types.values() for key in declared.keys.values()]
        self.further = frozenset(key.name for key in keys if key.sentence)
        self._joining = frozenset(key.name for key in keys if key.joins)

    def check(self, text: str, tree: Tree, frame: Frame) -> list[Doubt]:
        """Raise `Misfit` for a further sentence that nothing sets apart from the one before it."""
        doubts = []
        for before, after in self._sequence(frame) if self.further else ():
            start = _start(after)
            ends = [leaf.end for leaf in tree.leaves() if leaf.end <= start]
            if not ends or start == len(text) or _PAUSE.search(text, max(ends), start):
                continue
            if any(key in self._joining for key, _ in before.components) or self._is_joined(text, start):
                continue
            is_typed = _PAUSE.search(text) is not None
            head, tail = words(text[:start]), words(text[start:])
            opens = self._is_set(before) and (self._is_set(after) or self._stands_alone(head))
            if not (opens or (self._is_set(after) and not is_typed and self._stands_alone(tail))):
                raise Misfit(f'nothing shows that a new sentence starts at "{text[start:][:30]}"')
            if is_typed:
                doubts.append(Doubt(_UNMARKED, f'no punctuation stands before "{text[start:][:30]}"'))
        return doubts

    def _sequence(self, frame: Frame) -> Iterator[tuple[Frame, Frame]]:
        for key, part in frame.components:
            if key in self.further:
                yield frame, part
                yield from self._sequence(part)

    def _is_set(self, sentence: Frame) -> bool:
        return any(key in self._ontology.set_phrases for key, _ in sentence.components)

    def _stands_alone(self, phrase: tuple[str, ...]) -> bool:
        """A "no" may as well be a "not", and one character may be a piece of any word."""
        return phrase[-1:] not in self._guards and not (len(phrase) == 1 and is_unspaced(phrase[0]))

    def _is_joined(self, text: str, start: int) -> bool:
        """Whether a conjunction stands at the boundary."""
        before, after = words(text[:start]), words(text[start:])
        return any(before[-len(each) :] == each or after[: len(each)] == each for each in self._conjunctions)


def _start(sentence: Frame) -> int:
    """Where its words begin. One that has none was added by a rule, and begins nowhere."""
    return min((part.span[0] for _, part in sentence.walk() if part.span), default=0)
