"""Punctuation is no token, yet it alone tells "No, está lejos" from "No está lejos"."""

import re

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.text.tokens import words

_MARKS = ",.;!，。、；！"
_LONE_WORD = re.compile(rf"(?:^|[{_MARKS}])\W*(\w+)\s*(?=[{_MARKS}]\W*(\w))")
_RUNS_ON = re.compile(r"\s*\w")


class Pauses:
    def __init__(self, habits: Habits, ontology: Ontology) -> None:
        self._guards = frozenset(map(literal_tokens, habits.lists["guard"]))
        self._is_strict = bool(habits.costs.pauses)
        self._ontology = ontology

    def check(self, text: str, frame: Frame) -> None:
        """A guard word that punctuation sets apart is an answer, and no part of the phrase after it."""
        for lone in _LONE_WORD.finditer(text):
            for _, part in frame.walk() if words(lone[1]) in self._guards else ():
                is_phrase = part.components and not self._is_sentence(part)
                if is_phrase and part.span and part.span[0] < lone.end(1) and part.span[1] > lone.start(2):
                    raise Misfit(f'"{lone[1]}" stands alone, so it cannot belong to the words after it')
        sentences = (part for _, part in frame.walk() if self._is_sentence(part)) if self._is_strict else ()
        for span in (part.span for sentence in sentences for _, part in sentence.components):
            if span and words(word := text[slice(*span)]) in self._guards and _RUNS_ON.match(text, span[1]):
                raise Misfit(f'no pause follows "{word}", so it is no answer by itself')

    def _is_sentence(self, frame: Frame) -> bool:
        return self._ontology.accepts(self._ontology.root, frame.value)
