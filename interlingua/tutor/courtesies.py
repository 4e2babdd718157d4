"""The words around an answer that say nothing of its meaning, or only yes or no: `domains/common/replies.toml`."""

import re
import tomllib
from collections.abc import Collection, Iterator
from functools import cache
from typing import Any, NamedTuple

from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.storage.shipped import shipped
from interlingua.text.tokens import is_unspaced, words
from interlingua.tutor.writing import Answer

# The most phrases that are taken off each end.
_MOST = 3
_FINAL = re.compile(r"\s*[.?!。？！]*")
_PAUSE = re.compile(r"[^\w\s'’-]")


class Core(NamedTuple):
    """An answer without the phrases at its ends. `kinds` names the lists that those are in."""

    start: int
    end: int
    text: str
    kinds: frozenset[str]


def listed(lang: str, kind: str) -> list[str]:
    """One of a language's lists; empty for a language that has none."""
    return list(_lists().get(lang.partition("-")[0].lower(), {}).get(kind, ()))


def is_set(lang: str, habit: str) -> bool:
    return bool(_lists().get(lang.partition("-")[0].lower(), {}).get(habit))


def names_person(generator: Generator, value: Value) -> bool:
    """Whether the value is the speaker or the listener."""
    persons = {words(each) for each in listed(generator.rules.language, "persons")}
    return any(words(each.base) in persons for each in generator.rules.lexicon.words(value))


def cores(answer: Answer, kinds: Collection[str]) -> list[Core]:
    """Each way to take phrases of these kinds and the generator's fillers off the ends, the longest core first.

    The core is empty where there is nothing else. Inside a sentence, a stray word is a fault.
    """
    generator, size = answer.generator, len(answer.letters.text)
    phrases = [(answer.key(each), kind) for kind in kinds for each in listed(generator.rules.language, kind)]
    phrases += [(answer.key(each), "fillers") for each in generator.style.habits.lists["fillers"]]
    phrases = [each for each in phrases if each[0] and each[0] in answer.letters.text]
    starts, ends = (_peeled(answer, phrases, forwards=each) for each in (True, False))
    found = [
        _core(answer, first, last, before | after) for first, before in starts for last, after in ends if first < last
    ]
    found += [Core(0, 0, "", before) for first, before in starts if first >= size > 0]
    return sorted(dict.fromkeys(found), key=lambda core: (-len(core.text), len(core.kinds), sorted(core.kinds)))


def _peeled(answer: Answer, phrases: list[tuple[str, str]], *, forwards: bool) -> list[tuple[int, frozenset[str]]]:
    """The positions in the letters that phrases lead to from one end, each with their kinds."""
    found = level = [(0 if forwards else len(answer.letters.text), frozenset[str]())]
    for _ in range(_MOST):
        level = [(to, kinds | {kind}) for at, kinds in level for to, kind in _steps(answer, phrases, at, forwards)]
        found = [*found, *level]
    return list(dict.fromkeys(found))


def _steps(answer: Answer, phrases: list[tuple[str, str]], at: int, forwards: bool) -> Iterator[tuple[int, str]]:
    own, spans, _ = answer.letters
    for key, kind in phrases:
        is_there = own.startswith(key, at) if forwards else own.endswith(key, 0, at)
        if not is_there or kind == ("endings" if forwards else "openers"):
            continue
        cut = at + len(key) if forwards else at - len(key)
        if not 0 < cut < len(own):
            yield cut, kind
            continue
        is_spaced = own[cut if forwards else cut - 1] == " "
        left, right = (cut - 1, cut + is_spaced) if forwards else (cut - 1 - is_spaced, cut)
        if spans[left] == spans[right] or not (is_spaced or spans[left][1] <= spans[right][0]):
            continue
        gap = answer.text[spans[left][1] : spans[right][0]]
        if kind in ("yes", "no"):
            # Without a pause, the word for no may be the sentence's own negation.
            is_apart = bool(_PAUSE.search(gap)) or (bool(gap) and not _is_guard(answer, key))
        else:
            is_apart = bool(gap) or (
                kind in ("fillers", "openers", "endings") and is_unspaced(own[left]) | is_unspaced(own[right])
            )
        if is_apart:
            yield (right if forwards else left + 1), kind


def _is_guard(answer: Answer, key: str) -> bool:
    return any(key.startswith(answer.key(word)) for word in answer.generator.style.habits.lists["guard"])


def _core(answer: Answer, first: int, last: int, kinds: frozenset[str]) -> Core:
    text, spans = answer.text, answer.letters.spans
    start, end = spans[first][0] if first else 0, spans[last - 1][1]
    own = _FINAL.match(text, end)
    # It keeps its own final mark, or else takes that of the whole.
    final = own[0] if own and own[0].strip() else text[spans[-1][1] :]
    return Core(start, end, text[start:end] + final, kinds)


@cache
def _lists() -> dict[str, Any]:
    return tomllib.loads((shipped("domains") / "common" / "replies.toml").read_text(encoding="utf-8"))
