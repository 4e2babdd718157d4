"""The named features that a guide weighs. Training and parsing both get them from here."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple

from interlingua.parsing.guided.wording import Sighting, Wording, Words
from interlingua.text.tokens import is_unspaced

START, END = "<start>", "<end>"
# The feature of every sentence, of every slot, and of a sentence's last slot.
ANY, SLOT, LAST_SLOT = "any", "slot", "last slot"
FAR = "next carrier="
_STEM, _AHEAD = 4, 3
_CAPITALS = ("A", "AA", "Aa")
_LENGTHS = (1, 2, 3, 4, 6, 9)


class SlotFeatures(NamedTuple):
    """The features of each word as a slot's first, inner and last word, and those of some whole spans."""

    first: list[list[str]]
    inner: list[list[str]]
    last: list[list[str]]
    spans: dict[tuple[int, int], list[str]]


class Roles(NamedTuple):
    """The features that something at a word gives a slot, by where that word stands."""

    inner: Words = ()
    first: Words = ()
    last: Words = ()
    before: Words = ()
    after: Words = ()
    earlier: Words = ()
    later: Words = ()


# For each role: whether it counts for a slot's first word (0), an inner one or the last, and how far on that word is.
PLACES = ((1, 0), (0, 0), (2, 0), (0, 1), (2, -1), (0, 2), (2, -2))
# A function that gives roles, and its arguments. Each is met again and again, so that its scores can be kept.
Cause = tuple[Any, ...]


class Causes(NamedTuple):
    """What gives a sentence's slots their features: things at its words, and whole spans."""

    size: int
    places: list[int]
    causes: list[Cause]
    spans: dict[tuple[int, int], list[str]]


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


def causes(
    wording: Wording, habits: Callable[[str], Words], sightings: Sequence[Sighting], *, far: bool = False
) -> Causes:
    """With `far`, also the nearest carrier words on each side. Where the verb comes last, it tells a slot's role."""
    _, _, words, shapes, gaps = wording
    size = len(words)
    shapes = (START, "start " + shapes[0] if shapes[0] in _CAPITALS else shapes[0], *shapes[1:], END)
    known = [(START,), *map(habits, words), (END,)]
    padded, kinds = (START, START, *words, END, END), [each[0] for each in known]
    places = [-2, *range(-1, size + 2), *range(-1, size + 2), *range(size + 1)]
    own = list(zip(repeat(_word), padded[1:-1], shapes, known))
    found: list[Cause] = [own[0], *own, own[-1], *zip(repeat(_pair), padded, padded[1:])]
    found += zip(repeat(_boundary), shapes, gaps, shapes[1:], kinds, kinds[1:])
    if far:
        stems = [
            w[:_STEM] * (len(w) >= _STEM and k.endswith("carrier")) for w, k in zip(words, kinds[1:], strict=False)
        ]
        for at in range(size):
            ahead, behind = [*filter(None, stems[at + 1 :]), END], [START, *filter(None, stems[:at])]
            places.append(at)
            found.append((_far, behind[-1], *ahead[:_AHEAD]))
    spans: dict[tuple[int, int], list[str]] = {}
    for first, last, kind in sightings:
        names = spans.setdefault((first, last), [])
        names += (f"is={kind}", f"is long={kind}") if last - first > 1 else (f"is={kind}",)
        for start, end, other in sightings:
            if other == kind and start <= first and last <= end and end - start > last - first:
                break
        else:
            names.append(f"is all={kind}")
            places += range(first, last)
            found += [(_sighted, kind, at == first, at == last - 1) for at in range(first, last)]
    return Causes(size, places, found, spans)


def slot_features(
    wording: Wording, habits: Callable[[str], Words], sightings: Sequence[Sighting], *, far: bool = False
) -> SlotFeatures:
    size, places, own, spans = causes(wording, habits, sightings, far=far)
    found = SlotFeatures(*([[] for _ in range(size)] for _ in range(3)), spans)  # type: ignore[call-arg, arg-type]
    for at, cause in zip(places, own, strict=True):
        for names, (role, step) in zip(_remembered(cause), PLACES, strict=True):
            if names and 0 <= at + step < size:
                found[role][at + step] += names  # type: ignore[index]
    return found


def roles(cause: Cause) -> Roles:
    found: Roles = cause[0](*cause[1:])
    return found


_remembered = lru_cache(maxsize=1 << 16)(roles)


def _word(word: str, shape: str, habits: Words) -> Roles:
    affixes = [f"prefix={word[:size]}" for size in (3, 4) if len(word) >= size]
    affixes += [f"suffix={word[-size:]}" for size in (2, 3) if len(word) > size]
    inner, first, last, before, after, _, _ = _traits(shape, habits)
    return Roles(
        (f"word={word}", *inner, *affixes),
        (f"first={word}", *first),
        (f"last={word}", *last, *[f"last {affix}" for affix in affixes[-1:]]),
        (f"before={word}", *before),
        (f"after={word}", *after),
        (f"earlier={word}",),
        (f"later={word}",),
    )


@lru_cache(maxsize=1 << 12)
def _traits(shape: str, habits: Words) -> Roles:
    traits = (f" shape={shape}", *(f" seen={habit}" for habit in habits))
    inner, *others = (tuple(role + trait for trait in traits) for role in ("word", "first", "last", "before", "after"))
    return Roles((*inner, f"word kind={habits[0]} {shape}"), *others)


def _pair(one: str, other: str) -> Roles:
    """Stands at the second word."""
    return Roles(
        inner=(f"words={one} {other}",),
        first=(f"opens={one}|{other}",),
        before=(f"before={one} {other}",),
        after=(f"closes={one}|{other}",),
        later=(f"after={one} {other}",),
    )


def _boundary(shape: str, gap: str, next_shape: str, kind: str, next_kind: str) -> Roles:
    """Stands at the second word."""
    return Roles(
        first=(f"opens shape={shape}{gap}|{next_shape}", f"opens kind={kind}|{next_kind}", f"gap before={gap}"),
        after=(f"closes shape={shape}|{gap}{next_shape}", f"closes kind={kind}|{next_kind}", f"gap after={gap}"),
    )


def _far(behind: str, *ahead: str) -> Roles:
    return Roles(first=(f"previous carrier={behind}",), last=(FAR + ahead[0], *(f"ahead={stem}" for stem in ahead)))


def _sighted(kind: str, starts: bool, ends: bool) -> Roles:
    return Roles((f"within={kind}",), (f"starts={kind}",) * starts, (f"ends={kind}",) * ends)
