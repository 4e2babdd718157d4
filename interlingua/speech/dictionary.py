"""The phones of words: from the recogniser's own dictionary, and from the domain's settings."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import islice, product

from interlingua.errors import suggest
from interlingua.files.notation import Word
from interlingua.speech.settings import Settings
from interlingua.text.tokens import without_accents

_MOST_WAYS = 8


class Dictionary:
    """`text` is in the CMU format: a word, perhaps the number of its variant in brackets, and its phones."""

    def __init__(self, text: str, settings: Settings) -> None:
        self._ways: dict[str, list[str]] = defaultdict(list)
        for line in text.splitlines():
            word, _, phones = line.partition(" ")
            self._ways[word.partition("(")[0]].append(phones)
        self._phones = set(" ".join(way for ways in self._ways.values() for way in ways).split())
        for word, sayings in settings.sayings.items():
            for saying in sayings:
                self._add(word, map(self._part, saying))
        for word in sorted(settings.letters):
            self._add(word, map(self._letter, word))
        for word in settings.unspoken:
            self._ways.pop(word, None)

    def ways(self, word: str) -> list[str]:
        """Each pronunciation of a word. One with accents sounds as it would without them."""
        return self._ways.get(word) or self._ways.get(without_accents(word)) or []

    def dumps(self, words: Iterable[str]) -> str:
        return "".join(
            f"{word}{f'({number})' * (number > 1)} {way}\n"
            for word in words
            for number, way in enumerate(self.ways(word), 1)
        )

    def _add(self, word: str, parts: Iterable[list[str]]) -> None:
        added = map(" ".join, islice(product(*parts), _MOST_WAYS))
        self._ways[word] = list(dict.fromkeys((*self._ways[word], *added)))

    def _letter(self, letter: str) -> list[str]:
        """With a full stop, the dictionary has a letter's name, and not the word that it spells."""
        return self.ways(letter + ".") or self.ways(letter)

    def _part(self, part: Word) -> list[str]:
        if part.type != "STRING":
            if part not in self._phones:
                raise part.error(f"{part} is not a phone; quote a word, or use {' '.join(sorted(self._phones))}")
            return [str(part)]
        words = part.text.lower().split() or [""]
        for word in words:
            if not self.ways(word):
                raise part.error(f'the dictionary has no "{word}"{suggest(word, self._ways)}')
        return list(map(" ".join, islice(product(*map(self.ways, words)), _MOST_WAYS)))
