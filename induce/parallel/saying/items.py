"""The items of a generator's statement, as they are read off a phrase and written in the notation."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from induce.parallel.saying.nodes import Node
from induce.shared.wrapping import WIDTH, columns, wrap
from interlingua.files.notation import quote
from interlingua.frames.frame import Value
from interlingua.text.tokens import is_unspaced

WORD, KEY, OWN = "word", "key", "$"


class Item(NamedTuple):
    kind: str
    # The word, or the name of the key.
    text: str
    # Written on to the item before it.
    glued: bool = False


Items = tuple[Item, ...]
# A key, or OWN, and the value that it has to have.
Test = tuple[str, Value]


class Writing:
    """How the translators use spaces and capitals."""

    def __init__(self, texts: Sequence[str], lang: str) -> None:
        letters = Counter(is_unspaced(letter) for text in texts for letter in text if letter.isalpha())
        # Korean is written in syllables, but with spaces between words.
        self.spaced = letters[True] < letters[False] / 3 or lang.partition("-")[0] == "ko"
        self._inside = Counter(word for text in texts for word in re.findall(r"\w+", text)[1:])

    def plain(self, text: str, *, is_name: bool = False) -> str:
        """The words without the capital that they have for opening a sentence."""
        word = "".join(re.findall(r"\w+", text)[:1])
        lower = word[:1].lower()[:1] + word[1:]
        if (word[1:].isupper() or self._inside[word] > self._inside[lower]) or (is_name and not self._inside[lower]):
            return text
        return text.replace(word, lower, 1)

    def words(self, text: str, start: int, end: int) -> Iterator[Item]:
        for match in re.finditer(r"\S+", text[start:end]):
            at = start + match.start()
            word = match[0] if any(map(str.isalnum, text[:at])) else self.plain(match[0])
            pieces = [word] if self.spaced or not any(map(is_unspaced, word)) else re.findall(r"[!-~]+|.", word)
            for number, piece in enumerate(pieces):
                yield Item(WORD, piece, not number and self.is_glued(text, at))

    def is_glued(self, text: str, at: int) -> bool:
        return self.spaced and 0 < at < len(text) and not text[at - 1].isspace()

    def items(self, node: Node, literal: Iterable[Node] = ()) -> Items:
        """The node's words and parts in order. The `literal` ones, which may include the node, are spelled out."""
        parts = [(child.span, Item(KEY, child.key.name)) for child in node.children if child not in literal]
        parts += [(node.own, Item(OWN, OWN))] if node.own and node not in literal else []
        found: list[Item] = []
        reached, end = node.span
        for (first, last), item in sorted(parts):
            found += [*self.words(node.text, reached, first), item._replace(glued=self.is_glued(node.text, first))]
            reached = last
        found += self.words(node.text, reached, end)
        found = [each._replace(text=each.text.replace("’", "'")) if each.kind == WORD else each for each in found]
        return tuple(each._replace(glued=each.glued and at > 0) for at, each in enumerate(found))

    def notation(self, items: Iterable[Item], keys: dict[str, str]) -> str:
        """`keys` has what each key, and OWN, is written as."""
        parts: list[str] = []
        words = ""
        for item in (*items, None):
            if item and item.kind == WORD and words and not (item.glued and item.text[0] == "-"):
                is_tight = item.glued or (not self.spaced and not (words[-1].isascii() and item.text[0].isascii()))
                words += " " * (not is_tight) + item.text
                continue
            parts += [quote(words)] if words else []
            if item:
                is_sign = item.kind == WORD and item.text in ".,?!"
                parts += ["+"] if item.glued and parts and not is_sign else []
                words = item.text if item.kind == WORD else ""
                parts += [] if words else [keys.get(item.text, item.text)]
        return " ".join(parts)


def statement(head: str, body: str) -> str:
    """A statement's conditions have to stay on one line."""
    line = f"{head} -> {body}"
    return line if columns(line) <= WIDTH else f"{head}\n    " + wrap(f"____-> {body}").removeprefix("____")
