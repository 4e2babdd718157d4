"""From output words to text: elision and contraction, then spacing and capitals."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from interlingua.files.notation import Node, Word
from interlingua.text.tokens import is_unspaced


class Piece(NamedTuple):
    """An output word. `sources` are the positions of the words it was before spelling rules applied."""

    text: str
    glued: bool
    sources: tuple[int, ...]
    # Punctuation that keeps a space before it.
    apart: bool = False


class Spelling(NamedTuple):
    """Rewrites `old` as `new` where the neighbouring words match."""

    old: tuple[str, ...]
    new: tuple[str, ...]
    after: re.Pattern[str] | None = None
    before: re.Pattern[str] | None = None
    glue_left: bool = False
    glue_right: bool = False
    apart: bool = False


def read_spelling(directive: Node) -> Spelling:
    """Read `%spelling after /x/ "a" "b" before /y/ => + "c" +`."""
    name, *given = directive.children
    if "=>" not in given:
        raise name.error('a spelling rule needs "=>", as in: %spelling "a" "b" => "c"')
    arrow = given.index("=>")
    left, right = iter(given[:arrow]), given[arrow + 1 :]
    old: list[str] = []
    context: dict[str, re.Pattern[str]] = {}
    for word in left:
        if word.type == "STRING":
            old += word.text.split()
        elif word in ("after", "before"):
            context[word] = _pattern(next(left, word))
        else:
            raise word.error('expected quoted words, "after /regex/" or "before /regex/"')
    if not old:
        raise name.error("a spelling rule needs words to rewrite")
    apart = bool(right) and right[0].type == "NAME" and right[0] == "apart"
    for word in right[apart:]:
        if word.type != "STRING" and word != "+":
            raise word.error('expected quoted words or "+"')
    new = tuple(part for word in right if word.type == "STRING" for part in word.text.split())
    glue_left, glue_right = right[:1] == ["+"], right[-1:] == ["+"]
    return Spelling(tuple(old), new, context.get("after"), context.get("before"), glue_left, glue_right, apart)


def _pattern(word: Word) -> re.Pattern[str]:
    if word.type != "REGEX":
        raise word.error("expected a /regular expression/")
    try:
        return re.compile(unicodedata.normalize("NFD", word[1:-1]))
    except (re.error, RecursionError, OverflowError) as error:
        raise word.error(f"bad regular expression: {error}") from None


def respell(pieces: Sequence[Piece], rules: Iterable[Spelling]) -> list[Piece]:
    """Apply each rule in turn, left to right."""
    result = list(pieces)
    present = {piece.text for piece in result}
    for rule in rules:
        if rule.old[0] not in present:
            continue
        at = 0
        while at < len(result):
            at += _rewrite(result, at, rule) if _applies(result, at, rule) else 1
        present.update(rule.new)
    return result


def _applies(pieces: list[Piece], at: int, rule: Spelling) -> bool:
    end = at + len(rule.old)
    return (
        pieces[at].text == rule.old[0]
        and tuple(piece.text for piece in pieces[at:end]) == rule.old
        and _matches(rule.after, pieces[at - 1].text if at else "")
        and _matches(rule.before, pieces[end].text if end < len(pieces) else "")
    )


def _matches(pattern: re.Pattern[str] | None, word: str) -> bool:
    return pattern is None or pattern.search(unicodedata.normalize("NFD", word.lower())) is not None


def _rewrite(pieces: list[Piece], at: int, rule: Spelling) -> int:
    end = at + len(rule.old)
    sources = tuple(source for piece in pieces[at:end] for source in piece.sources)
    if rule.glue_right and end < len(pieces):
        pieces[end] = pieces[end]._replace(glued=True)
    glued = rule.glue_left or pieces[at].glued
    pieces[at:end] = [Piece(text, glued and not index, sources, rule.apart) for index, text in enumerate(rule.new)]
    return len(rule.new)


def join(pieces: Sequence[Piece], *, spaced: bool = True, opening: bool = True) -> tuple[str, list[tuple[int, int]]]:
    """The text, capitalised if it is the `opening` of a sentence, and the span of each piece in it."""
    text = ""
    spans = []
    for piece in pieces:
        word = piece.text
        if text and not piece.glued and (piece.apart or _needs_space(text[-1], word, spaced)):
            text += " "
        if is_punctuation(word):
            opening = opening or (word in ".?!" and not piece.glued)
        elif opening:
            word, opening = word[0].upper() + word[1:], False
        spans.append((len(text), len(text) + len(word)))
        text += word
    return text, spans


def is_punctuation(word: str) -> bool:
    if word[0].isalnum() or word.startswith("___"):
        return False
    return all(unicodedata.category(letter)[0] == "P" for letter in word)


def _needs_space(previous: str, word: str, spaced: bool) -> bool:
    if previous in "¿¡" or unicodedata.category(previous) == "Ps":
        return False
    if word[0] not in "¿¡&-–" and is_punctuation(word) and unicodedata.category(word[0]) != "Ps":
        return False
    return spaced or all(letter.isalnum() and not is_unspaced(letter) for letter in (previous, word[0]))
