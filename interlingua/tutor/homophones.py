"""Turn romanised text into a lattice of all the written words that sound like it, for the parser to choose among."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from math import inf

from interlingua.generation.generator import Generator
from interlingua.text.lattice import Detour, Lattice
from interlingua.text.numbers import spell
from interlingua.text.tokens import QUESTION_MARK, Token, words
from interlingua.text.typed import Sound

# A long word is likelier than the short ones that sound like its parts.
_WORD = 0.3
_IGNORED_QUESTION_MARK = 7.0
# Stands for each letter in the lattice's text. The parser takes it for a character of an unspaced script.
_STAND_IN = "〇"
_NUMBERS = (*range(11), 100, 1000, 10_000)

_Word = tuple[int, int, tuple[str, ...]]


class Homophones:
    """The words of a generator by their sound. `key` gives the letters of a phrase."""

    def __init__(self, generator: Generator, key: Callable[[str], str]) -> None:
        self._generator = generator
        self._key = key

    def price(self, letters: str) -> float:
        """The fewest known words that make up the letters, where a letter that is left over counts as three."""
        least = [0.0, *[inf] * len(letters)]
        found = sorted(self._words(letters, ()))
        for at in range(len(letters)):
            least[at + 1] = min(least[at + 1], least[at] + 3)
            for _, end, _ in (word for word in found if word[0] == at):
                least[end] = min(least[end], least[at] + 1)
        return least[-1]

    def knows(self, letters: str) -> bool:
        return bool(_on_paths(self._words(letters, ()), len(letters)))

    def lattice(self, text: str, sounds: Sequence[Sound], phrases: Iterable[tuple[str, str]]) -> Lattice | None:
        """None if no words make up the text. `phrases` are further ones, each after its letters."""
        letters = "".join(each.letter for each in sounds)
        found = _on_paths(self._words(letters, phrases), len(letters))
        if not found:
            return None
        # The parser looks at the text for pauses and for the edges of words, so it gets one that keeps only the marks.
        shown, places = "", []
        for sound, following in zip(sounds, (*sounds[1:], None), strict=True):
            places.append(len(shown))
            shown += _STAND_IN + text[sound.end : following.start if following else None].strip()
        nodes = {at: node for node, at in enumerate(sorted({at for word in found for at in word[:2]}))}
        detours = []
        for start, end, tokens in found:
            starts = [places[min(start + at, end - 1)] for at in range(len(tokens))]
            ends = [*(max(a + 1, b) for a, b in pairwise(starts)), places[end - 1] + 1]
            detours.append(Detour(nodes[start], nodes[end], list(map(Token, tokens, starts, ends)), _WORD))
        last, finals = len(nodes) - 1, {len(nodes) - 1: 0.0}
        if words(text)[-1:] == (QUESTION_MARK,):
            detours.append(Detour(last, last + 1, [Token(QUESTION_MARK, len(shown) - 1, len(shown))], 0.0))
            finals = {last: _IGNORED_QUESTION_MARK, last + 1: 0.0}
        return Lattice(shown, [[] for _ in range(max(finals) + 1)], finals).with_detours(detours)[0]

    def _words(self, letters: str, phrases: Iterable[tuple[str, str]]) -> Iterator[_Word]:
        for start in range(len(letters)):
            for end in range(start + 1, min(start + self._longest, len(letters)) + 1):
                yield from ((start, end, tokens) for tokens in self._written.get(letters[start:end], ()))
        for key, phrase in phrases:
            yield from ((*found.span(), words(phrase)) for found in re.finditer(re.escape(key), letters))
        yield from ((*found.span(), (found[0],)) for found in re.finditer("[0-9]+", letters))

    @cached_property
    def _longest(self) -> int:
        return max(map(len, self._written), default=0)

    @cached_property
    def _written(self) -> dict[str, dict[tuple[str, ...], None]]:
        rules, style = self._generator.rules, self._generator.style
        lexemes = (lexeme for concept in rules.ontology.concepts for lexeme in rules.lexicon.words(concept))
        forms = (form for lexeme in lexemes for form in (lexeme.base, *lexeme.forms.values()))
        known = {
            *(word for form in forms for word in form.split()),
            *(word for group in rules.statements.values() for statement in group for word in statement.fixed_words()),
            *(word for rule in style.spellings for word in rule.new),
            *(spell(number, rules.language) for number in _NUMBERS),
            *(lexeme.base for number in _NUMBERS for lexeme in rules.lexicon.words(number)),
            *style.romanisation.readings,
        }
        written: dict[str, dict[tuple[str, ...], None]] = defaultdict(dict)
        for word in sorted(known):
            if (tokens := words(word)) and (key := self._key(word)):
                written[key][tokens] = None
        return dict(written)


def _on_paths(found: Iterable[_Word], size: int) -> list[_Word]:
    """The words that lie on some way from the first letter to the last."""
    ordered, reached, leading = sorted(set(found)), {0}, {size}
    for start, end, _ in ordered:
        reached.update((end,) if start in reached else ())
    for start, end, _ in reversed(ordered):
        leading.update((start,) if end in leading else ())
    return [word for word in ordered if word[0] in reached and word[1] in leading]
