"""A corpus for an imported domain: each template as a whole sentence, fit for a translator's sheet."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import groupby

from interlingua.home.joints import FREE_TEXT
from interlingua.home.patterns import CHOICE, CLASS, NAMED, TEXT, VALUE, Pattern
from interlingua.home.templates import Sentence
from interlingua.home.vocabulary import HOME_LISTS

_ROUNDS = 2
_ROUND_NUMBERS = (20, 5, 30, 10, 50, 15, 2, 25, 40, 3, 75, 3000)
_RANGE = re.compile(r"(-?\d+)\.\.(-?\d+)(?: step=(\d+)\b(?!\.))?")


def corpus(sentences: Iterable[Sentence]) -> list[str]:
    """A member of a run-time list, and free text, stand as a name in braces."""
    speaker = _Speaker()
    said = (speaker.say(each.pattern, choice) for each in sentences for choice in range(_ROUNDS))
    texts = (" ".join(word for word, _ in groupby(text.split())) for text in said)
    return [text for text in dict.fromkeys(texts) if text and not text.startswith("#")]


class _Speaker:
    """Templates put the usual word first, and make optional what only the hurried leave out."""

    def __init__(self) -> None:
        # Values and numbers take turns, so that each is shown.
        self._turns: Counter[str] = Counter()

    def say(self, pattern: Pattern, choice: int, is_optional: bool = False) -> str:
        """`choice` is the alternative to take. Inside an optional part, further ones are left out."""
        items = list(pattern.items)
        if pattern.kind == TEXT:
            return pattern.text
        if pattern.kind == NAMED and items[0].kind == CLASS:
            return self._open(items[0].text, pattern.opens)
        if pattern.kind == NAMED and items[0].kind == VALUE:
            return self.say(items[self._turn(pattern.text) % len(items)], 0)
        if pattern.kind == NAMED:
            return self.say(items[0], choice, is_optional)
        if pattern.kind == CHOICE:
            worded = [item for item in items if item.kind != TEXT or item.text.strip(" -")]
            if len(worded) < len(items) and (not worded or (is_optional and not pattern.may)):
                return " " * any(item.text for item in items if item not in worded)
            is_optional = is_optional or len(worded) < len(items)
            # Other words make a worse sentence, but other slots are worth showing.
            items = [worded[self._turn(repr(sorted(pattern.may))) % len(worded) if choice and pattern.may else 0]]
        return "".join(self.say(item, choice, is_optional) for item in items)

    def _open(self, notation: str, slot: str) -> str:
        if notation == FREE_TEXT:
            return f"{{{slot}_text}}" if slot in HOME_LISTS else f"{{{slot}}}"
        if not (match := _RANGE.search(notation)):
            return f"{{{notation.strip('<>').split()[1]}}}"
        low, high, step = int(match[1]), int(match[2]), int(match[3] or 1)
        fitting = [each for each in _ROUND_NUMBERS if each in range(low, high + 1, step)] or [low]
        return str(fitting[self._turn("") % len(fitting)])

    def _turn(self, name: str) -> int:
        self._turns[name] += 1
        return self._turns[name] - 1
