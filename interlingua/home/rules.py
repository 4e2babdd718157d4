"""Write patterns in the grammar notation."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby

from interlingua.files.notation import quote
from interlingua.home.patterns import CHOICE, CLASS, NAMED, PERMUTATION, SEQUENCE, TEXT, VALUE, Pattern
from interlingua.home.templates import DEVICE, Sentence
from interlingua.home.vocabulary import identifier
from interlingua.text.tokens import QUESTION_MARK, words

START = "sentence"
# Home Assistant prefers a match that has a device, and then the one with the most literal text.
_NO_DEVICE = " [0.1]"
_LISTED = " [0.7]"
_LINE = 120
_IN_A_NUMBER = (":", ".", ",", "/", "-")


class Rules:
    """A rule or list keeps its name. Where it differs from block to block, it has a numbered copy for each."""

    def __init__(self) -> None:
        self._names: dict[tuple[str, tuple[tuple[str, str], ...]], str] = {}
        self._taken = {START: 1}
        self._name = cache(self._define)

    def sentences(self, sentences: Iterable[Sentence]) -> Iterator[str]:
        for (intent, settings), group in groupby(sentences, key=lambda sentence: sentence[:2]):
            mark = f" {{{' '.join(settings)}}}" if settings else ""
            ways = [
                way + ("" if DEVICE in sentence.pattern.may else _NO_DEVICE)
                for sentence in group
                for way in self._ways(sentence.pattern)
                if way
            ]
            if ways:
                yield f"{START} ={intent}{mark} ->\n      " + "\n    | ".join(dict.fromkeys(ways))

    def definitions(self) -> Iterator[str]:
        """The rules and lists that the sentences have used."""
        for (_, body), name in sorted(self._names.items(), key=lambda entry: entry[1]):
            for head, group in groupby(body, key=lambda way: way[0]):
                ways = [way for _, way in group]
                line = f"{name}{head} -> {' | '.join(ways)}".rstrip()
                yield line if len(line) <= _LINE else f"{name}{head} -> " + "\n    | ".join(ways)

    def _define(self, pattern: Pattern) -> str:
        body = []
        for item in pattern.items:
            head = f" @{pattern.opens}" if pattern.opens and not item.text.startswith("{") else ""
            if item.kind == VALUE:
                body += [(head, f"{way} {item.text}{_LISTED}") for way in self._ways(item.items[0]) if way]
            else:
                body += [(head, way) for way in self._ways(item)]
        key = (identifier(pattern.text), tuple(dict.fromkeys(body)) or (("", ""),))
        if key not in self._names:
            copy = self._taken[key[0]] = self._taken.get(key[0], 0) + 1
            self._names[key] = key[0] if copy == 1 else f"{key[0]}__{copy}"
        return self._names[key]

    def _ways(self, pattern: Pattern) -> list[str]:
        """Its alternatives, of which one may be empty."""
        if pattern.kind == CHOICE:
            return list(dict.fromkeys(way for item in pattern.items for way in self._ways(item)))
        if pattern.kind != SEQUENCE:
            return [self._part(pattern)]
        items = pattern.items
        said = [item for item in items if item.kind != TEXT or _literal(item.text)]
        if len(said) == 1 and not any(item.text in _IN_A_NUMBER for item in items):
            return self._ways(said[0])
        return [" ".join(filter(None, (self._sign(items, at) or self._part(item) for at, item in enumerate(items))))]

    def _sign(self, items: tuple[Pattern, ...], at: int) -> str:
        """Punctuation is a word only as a number's sign, or between digits."""

        def is_number(place: int) -> bool:
            return 0 <= place < len(items) and any(
                c.text.startswith(("<number", "<digits")) for c in items[place].items
            )

        if items[at].kind != TEXT or items[at].text not in _IN_A_NUMBER or not is_number(at + 1):
            return ""
        if is_number(at - 1):
            return quote(items[at].text) + "?"
        return quote("-") if items[at].text == "-" and (not at or items[at - 1].text.isspace()) else ""

    def _part(self, pattern: Pattern) -> str:
        if pattern.kind == TEXT:
            return _literal(pattern.text)
        if pattern.kind == CLASS:
            return pattern.text
        if pattern.kind == NAMED:
            return self._name(pattern)
        if pattern.kind == PERMUTATION:
            parts = [part for item in pattern.items if (part := self._part(item))]
            return f"({' ; '.join(parts)})" if len(parts) > 1 else "".join(parts)
        ways = self._ways(pattern)
        said = list(filter(None, ways))
        if len(ways) == 1 or not said:
            return ways[0]
        text = said[0] if len(said) == 1 and re.fullmatch(r'\w+|"[^"]*"', said[0]) else f"({' | '.join(said)})"
        return text + "?" * (len(said) < len(ways))


def _literal(text: str) -> str:
    text = " ".join(re.sub("[?？؟]", " ", text).split())
    return quote(text) if set(words(text)) - {QUESTION_MARK} else ""
