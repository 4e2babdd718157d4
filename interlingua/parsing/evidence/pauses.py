"""Punctuation is no token, yet it alone tells "No, está lejos" from "No está lejos"."""

import re
from functools import lru_cache

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.text.tokens import words

_MARKS = ",.;!，。、；！"
_BEFORE_A_PAUSE = rf"(\w+)\s*(?=[{_MARKS}]\W*(\w))"
_ANY_WORD = re.compile(rf"\b{_BEFORE_A_PAUSE}")
_LONE_WORD = re.compile(rf"(?:^|[{_MARKS}])\W*{_BEFORE_A_PAUSE}")
_RUNS_ON = re.compile(r"\s*\w")


class Pauses:
    def __init__(self, habits: Habits, ontology: Ontology) -> None:
        self._guards = frozenset(map(literal_tokens, habits.lists["guard"]))
        self._is_strict = bool(habits.costs.pauses)
        self._ontology = ontology
        # Every reading of a sentence asks for them.
        self.answers = lru_cache(maxsize=32)(self._answers)

    def _answers(self, text: str) -> list[re.Match[str]]:
        """The guard words that punctuation sets apart from the words after them."""
        found = (_ANY_WORD if self._is_strict else _LONE_WORD).finditer(text)
        return [match for match in found if words(match[1]) in self._guards]

    def check(self, text: str, frame: Frame) -> None:
        """Such a word is an answer, and no part of the phrase after it."""
        for answer in self.answers(text):
            for _, part in frame.walk():
                is_phrase = part.components and not self._is_sentence(part)
                if is_phrase and part.span and part.span[0] < answer.end(1) and part.span[1] > answer.start(2):
                    raise Misfit(f'"{answer[1]}" stands alone, so it cannot belong to the words after it')
        sentences = (part for _, part in frame.walk() if self._is_sentence(part)) if self._is_strict else ()
        for span in (part.span for sentence in sentences for _, part in sentence.components if not part.components):
            if span and words(said := text[slice(*span)])[-1:] in self._guards and _RUNS_ON.match(text, span[1]):
                raise Misfit(f'no pause follows "{said}", so it is no answer by itself')

    def _is_sentence(self, frame: Frame) -> bool:
        return self._ontology.accepts(self._ontology.root, frame.value)
