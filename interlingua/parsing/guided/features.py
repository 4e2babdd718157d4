"""The named features that a guide weighs. Training and parsing both get them from here."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from interlingua.parsing.guided.wording import Sighting, Wording, Words
from interlingua.text.tokens import is_unspaced

START, END = "<start>", "<end>"
# The feature of every sentence, of every slot, and of a sentence's last slot.
ANY, SLOT, LAST_SLOT = "any", "slot", "last slot"
_CAPITALS = ("A", "AA", "Aa")
_LENGTHS = (1, 2, 3, 4, 6, 9)


class SlotFeatures(NamedTuple):
    """The features of each word as a slot's first, inner and last word, and those of some whole spans."""

    first: list[list[str]]
    inner: list[list[str]]
    last: list[list[str]]
    spans: dict[tuple[int, int], list[str]]


class _Roles(NamedTuple):
    """The features that a word gives a slot, by where it stands."""

    inner: Words
    first: Words
    last: Words
    before: Words
    after: Words
    earlier: Words
    later: Words


@lru_cache(maxsize=1 << 15)
def spelling_features(word: str) -> Words:
    """The runs of letters in a word, which let other forms of it count for the same intent."""
    if is_unspaced(word) or word.isdecimal():
        return ()
    padded = f"<{word[:30]}>"
    return tuple(f"letters={padded[at : at + size]}" for size in (3, 4, 5) for at in range(len(padded) - size + 1))


def phrase_features(words: Words, sightings: Iterable[Sighting]) -> list[str]:
    """The features of a sentence's intent, besides spelling."""
    plain = ["9" if word.isdecimal() else word for word in words]
    found = [f"word={word}" for word in plain]
    found += [f"words={one} {other}" for one, other in zip((START, *plain), (*plain, END), strict=True)]
    return found + [f"has={kind}" for kind in dict.fromkeys(kind for _, _, kind in sightings)]


def length_features(length: int) -> list[str]:
    return [SLOT, f"length={max(size for size in _LENGTHS if size <= length)}"]


def order_features(intent: str, previous: str, *, adjacent: bool) -> list[str]:
    """The features of a slot that follows another, or `START`."""
    found = [f"intent={intent}", f"follows={previous}", f"follows={previous} in {intent}"]
    return [*found, f"touches={previous}", "touches"] if adjacent else found


def slot_features(wording: Wording, habits: Callable[[str], Words], sightings: Sequence[Sighting]) -> SlotFeatures:
    _, _, words, shapes, gaps = wording
    shapes = (START, *(("start " + shape,) if (shape := shapes[0]) in _CAPITALS else (shape,)), *shapes[1:], END)
    opening, closing = _roles(START, START, (START,)), _roles(END, END, (END,))
    known = [habits(word) for word in words]
    roles = [opening, opening, *map(_roles, words, shapes[1:], known), closing, closing]
    padded = (START, START, *words, END, END)
    kinds = (START, *(each[0] for each in known), END)
    found = SlotFeatures([], [], [], {})
    for at, word in enumerate(words):
        earlier, before, own, after, later = roles[at : at + 5]
        found.first.append(
            [
                *own.first,
                *before.before,
                *earlier.earlier,
                f"before={padded[at]} {padded[at + 1]}",
                f"opens={padded[at + 1]}|{word}",
                f"opens shape={shapes[at]}{gaps[at]}|{shapes[at + 1]}",
                f"opens kind={kinds[at]}|{kinds[at + 1]}",
                f"gap before={gaps[at]}",
            ]
        )
        found.last.append(
            [
                *own.last,
                *after.after,
                *later.later,
                f"after={padded[at + 3]} {padded[at + 4]}",
                f"closes={word}|{padded[at + 3]}",
                f"closes shape={shapes[at + 1]}|{gaps[at + 1]}{shapes[at + 2]}",
                f"closes kind={kinds[at + 1]}|{kinds[at + 2]}",
                f"gap after={gaps[at + 1]}",
            ]
        )
        found.inner.append([*own.inner, f"words={padded[at + 1]} {word}"])
    for first, last, kind in sightings:
        found.spans.setdefault((first, last), []).append(f"is={kind}")
        if last - first > 1:
            found.spans[first, last].append(f"is long={kind}")
        if not any(
            other[2] == kind and other[0] <= first and last <= other[1] and other[:2] != (first, last)
            for other in sightings
        ):
            found.spans[first, last].append(f"is all={kind}")
            found.first[first].append(f"starts={kind}")
            found.last[last - 1].append(f"ends={kind}")
            for at in range(first, last):
                found.inner[at].append(f"within={kind}")
    return found


@lru_cache(maxsize=1 << 15)
def _roles(word: str, shape: str, habits: Words) -> _Roles:
    affixes = [f"prefix={word[:size]}" for size in (3, 4) if len(word) >= size]
    affixes += [f"suffix={word[-size:]}" for size in (2, 3) if len(word) > size]
    traits = (f"={word}", f" shape={shape}", *(f" seen={habit}" for habit in habits))

    def named(role: str, some: Iterable[str]) -> Words:
        return tuple(role + trait for trait in some)

    return _Roles(
        (*named("word", traits), *affixes, f"word kind={habits[0]} {shape}"),
        named("first", traits),
        (*named("last", traits), *(f"last {affix}" for affix in affixes[-1:])),
        named("before", traits),
        named("after", traits),
        named("earlier", traits[:1]),
        named("later", traits[:1]),
    )
