"""Morphological sets: every inflected form of a lemma, with its features."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from interlingua.files.notation import Node, Word
from interlingua.text.tokens import words
from interlingua.transfer.synchronous.features import Features, Signature
from interlingua.transfer.synchronous.notation import read_settings

_PART = re.compile(r"\{([0-9]{1,3}(?:\|[0-9]{1,3})*)\}")
_STEM = "-"
_INVARIABLE_TAIL = "+"
# Punctuation in quotes is only written. Between backslashes, one of these must be in the input too.
MARKS = (",", ";", ":", "?", "'")


class Form(NamedTuple):
    """An inflected word as it is written, and as the parser reads it."""

    text: str
    tokens: tuple[str, ...]
    features: Features


@dataclass(eq=False, slots=True)
class Forms:
    """A morphological set, or one fixed word."""

    lemma: str
    forms: list[Form]
    by_token: dict[str, list[Form]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for form in self.forms:
            if form.tokens:
                self.by_token.setdefault(form.tokens[0], []).append(form)


class _Cell(NamedTuple):
    template: Word
    features: Features


class _Inflection(NamedTuple):
    parts: Word
    exceptions: list[Node]


class Morphology:
    """A paradigm for each category, and the principal parts of lemmas by their endings."""

    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        self._paradigms: dict[str, list[_Cell]] = {}
        self._inflections: dict[tuple[str, str], _Inflection] = {}
        self._sets: dict[tuple[str, str, bool], Forms] = {}

    def declare_paradigm(self, category: Word, *cells: Node) -> None:
        self._paradigms.setdefault(str(category), []).extend(self._cell(category, cell) for cell in cells)

    def declare_inflection(self, category: Word, lemmas: Node, parts: Word, *exceptions: Node) -> None:
        if category not in self._paradigms:
            raise category.error(f"category {category} has no paradigm")
        for lemma in lemmas.children:
            self._inflections[str(category), lemma.text] = _Inflection(parts, list(exceptions))

    def forms(self, category: str, word: Word) -> Forms:
        """The forms of a `\\set\\`, or the one form of a quoted word."""
        is_set = word.type == "SET"
        lemma = word[1:-1] if is_set else word.text
        key = (category, lemma, is_set)
        if key not in self._sets:
            free = self._signature.constants(category, ())
            if is_set and lemma in MARKS:
                return self._sets.setdefault(key, Forms(lemma, [Form(lemma, (lemma,), free)]))
            cells = self._inflect(category, lemma, word) if is_set else [(lemma, free)]
            forms = [Form(text, _tokens(text), features) for text, features in dict.fromkeys(cells)]
            if is_set and not (forms and all(form.tokens for form in forms)):
                raise word.error(f"{word} has a form with no letters, or no form at all")
            self._sets[key] = Forms(lemma.replace(_INVARIABLE_TAIL, "") if is_set else lemma, forms)
        return self._sets[key]

    def _cell(self, category: str, cell: Node) -> _Cell:
        template, settings = cell.children
        return _Cell(template, self._signature.constants(category, read_settings(settings)))

    def _inflect(self, category: str, lemma: str, word: Word) -> list[tuple[str, Features]]:
        head, _, tail = lemma.partition(_INVARIABLE_TAIL)
        stem, inflection = self._match(category, head, word)
        parts = [_attach(stem, part) for part in inflection.parts.text.split()]
        exceptions = [self._cell(category, cell) for cell in inflection.exceptions]
        regular = [
            (_fill(cell.template, parts, inflection.parts), cell.features)
            for cell in self._paradigms[category]
            if not any(all(map(int.__and__, cell.features, other.features)) for other in exceptions)
        ]
        irregular = [(_attach(stem, cell.template.text), cell.features) for cell in exceptions]
        return [(text + tail, features) for text, features in regular + irregular]

    def _match(self, category: str, lemma: str, word: Word) -> tuple[str, _Inflection]:
        """The stem and inflection of the lemma itself, or else of its longest listed ending."""
        if (category, lemma) in self._inflections:
            return lemma, self._inflections[category, lemma]
        for cut in range(len(lemma) + 1):
            if inflection := self._inflections.get((category, _STEM + lemma[cut:])):
                return lemma[:cut], inflection
        raise word.error(f'no "inflect {category}" statement covers {word}; add one, or quote a fixed word')


def _tokens(text: str) -> tuple[str, ...]:
    return tuple(token for token in words(text) if token != "?")


def _attach(stem: str, part: str) -> str:
    return stem + part[1:] if part.startswith(_STEM) else part


def _fill(template: Word, parts: list[str], given: Word) -> str:
    def part(match: re.Match[str]) -> str:
        for number in map(int, match[1].split("|")):
            if 0 < number <= len(parts):
                return parts[number - 1]
        raise given.error(f"the paradigm asks for part {match[1]}, and there are only {len(parts)}")

    return _PART.sub(part, template.text)
