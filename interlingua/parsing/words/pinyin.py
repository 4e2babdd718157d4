"""Read tone-number pinyin, as a lattice of the characters that each syllable could be."""

import re
from collections import defaultdict
from collections.abc import Iterable

from interlingua.text.lattice import Arc, Lattice
from interlingua.text.tokens import Token, script, tokenize

_SYLLABLE = re.compile(r"[a-zü]+")
_NEUTRAL = "5"


class PinyinReader:
    def __init__(self, characters: Iterable[str]) -> None:
        from pypinyin import Style, pinyin

        self._characters: dict[str, dict[str, float]] = defaultdict(dict)
        for character in characters:
            if len(character) == 1 and script(character) == "CJK":
                readings = pinyin(character, style=Style.TONE3, heteronym=True, neutral_tone_with_five=True)[0]
                for rank, reading in enumerate(readings):
                    self._characters[reading].setdefault(character, 2.0 if rank else 0.0)
                    # Any syllable may lose its tone at the end of a word.
                    self._characters[reading[:-1] + _NEUTRAL].setdefault(character, 2.0)

    def lattice(self, text: str) -> Lattice:
        tokens: list[Token] = []
        for token in tokenize(text):
            last = tokens[-1] if tokens else None
            if last and last.end == token.start and token.text in tuple("12345") and _SYLLABLE.fullmatch(last.text):
                tokens[-1] = Token(last.text.replace("ü", "v") + token.text, last.start, token.end)
            else:
                tokens.append(token)
        lattice = Lattice.from_tokens(text, tokens)
        for arcs in lattice.arcs[:-1]:
            syllable, target, _, start, end = arcs[0]
            if syllable in self._characters:
                arcs[:] = [Arc(letter, target, cost, start, end) for letter, cost in self._characters[syllable].items()]
        return lattice
