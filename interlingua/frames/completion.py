"""Complete the frame of a follow-up from the frame before it."""

from collections.abc import Callable
from typing import NoReturn

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame, plain
from interlingua.frames.ontology import Key, Ontology

# Gives a new component with what it keeps of the one that it replaces.
Carry = Callable[[Frame, Frame], Frame]


def complete(follow_up: Frame, previous: Frame, ontology: Ontology, carry: Carry) -> Frame:
    """The previous frame, with what the words of the follow-up say in place of what it had.

    "And tomorrow?" changes the day and keeps the rest. What the follow-up has only by default gives way.
    """
    stated = [(name, part) for name, part in follow_up.components if _has_words(part)]
    is_named = bool(follow_up.origin.naming) and ontology.is_anchored(follow_up)
    value = follow_up.value if is_named else previous.value
    keys = ontology.keys(value, ontology.root)
    frame = Frame(value, tuple(pair for pair in previous.components if _fits(*pair, keys, ontology)), follow_up.origin)
    moving = []
    replaced = set()
    for name, part in stated:
        if name in keys and (part.origin.naming or not _hosts(part, keys[name], ontology)):
            old = None if name in replaced else frame.get(name)
            kept = tuple(pair for pair in frame.components if pair[0] != name or name in replaced)
            new = part if old is None else _with_modifiers(carry(part, old), old, keys[name], ontology, carry)
            frame = Frame(value, (*kept, (name, new)), frame.origin)
            replaced.add(name)
        else:
            moving += [pair for pair in part.components if _has_words(pair[1])] if name in keys else [(name, part)]
    for name, part in moving:
        frame = _placed(frame, ontology.root, name, part, ontology, carry) or _refuse(frame, name)
    return ontology.arrange(frame)


def _has_words(frame: Frame) -> bool:
    return any(part.origin.naming or part.origin.opening for _, part in frame.walk())


def _fits(name: str, part: Frame, keys: dict[str, Key], ontology: Ontology) -> bool:
    return name in keys and ontology.accepts(keys[name], part.value)


def _hosts(part: Frame, key: Key, ontology: Ontology) -> bool:
    """Whether the component is only there to hold others, as the weather in "and tomorrow?" is."""
    return bool(part.components) and not ontology.sole_concept(key)


def _with_modifiers(new: Frame, old: Frame, key: Key, ontology: Ontology, carry: Carry) -> Frame:
    """The snow in "and snow?" keeps the time and the place that the rain had."""
    keys = ontology.keys(new.value, key)
    kept = [
        (name, part)
        for name, part in old.components
        if _fits(name, part, keys, ontology) and keys[name].modifier and new.get(name) is None
    ]
    own = [(name, _replacing(part, old.get(name), carry)) for name, part in new.components]
    return Frame(new.value, (*own, *kept), new.origin)


def _replacing(new: Frame, old: Frame | None, carry: Carry) -> Frame:
    return new if old is None else carry(new, old)


def _placed(frame: Frame, under: Key, name: str, part: Frame, ontology: Ontology, carry: Carry) -> Frame | None:
    """The frame with the part in each of the nearest components that admit it, or None if none does."""
    keys = ontology.keys(frame.value, under)
    if _fits(name, part, keys, ontology):
        new = _replacing(part, frame.get(name), carry)
        return Frame(frame.value, (*(pair for pair in frame.components if pair[0] != name), (name, new)), frame.origin)
    below = [(key, old, _placed(old, keys[key], name, part, ontology, carry)) for key, old in frame.components]
    if not any(placed for _, _, placed in below):
        return None
    return Frame(frame.value, tuple((key, placed or old) for key, old, placed in below), frame.origin)


def _refuse(frame: Frame, name: str) -> NoReturn:
    raise Misfit(f'the follow-up has a "{name}", for which "{plain(frame.value)}" has no place')
