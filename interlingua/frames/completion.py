"""Complete the frame of a follow-up from the frame before it."""

from typing import NoReturn

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame, plain
from interlingua.frames.ontology import Key, Ontology


def complete(follow_up: Frame, previous: Frame, ontology: Ontology) -> Frame:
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
            frame = Frame(value, (*kept, (name, _with_modifiers(part, old, keys[name], ontology))), frame.origin)
            replaced.add(name)
        else:
            moving += [pair for pair in part.components if _has_words(pair[1])] if name in keys else [(name, part)]
    for name, part in moving:
        frame = _placed(frame, ontology.root, name, part, ontology) or _refuse(frame, name)
    return ontology.arrange(frame)


def _has_words(frame: Frame) -> bool:
    return any(part.origin.naming or part.origin.opening for _, part in frame.walk())


def _fits(name: str, part: Frame, keys: dict[str, Key], ontology: Ontology) -> bool:
    return name in keys and ontology.accepts(keys[name], part.value)


def _hosts(part: Frame, key: Key, ontology: Ontology) -> bool:
    """Whether the component is only there to hold others, as the weather in "and tomorrow?" is."""
    return bool(part.components) and not ontology.sole_concept(key)


def _with_modifiers(new: Frame, old: Frame | None, key: Key, ontology: Ontology) -> Frame:
    """The snow in "and snow?" keeps the time and the place that the rain had."""
    keys = ontology.keys(new.value, key)
    kept = [
        (name, part)
        for name, part in (old.components if old else ())
        if _fits(name, part, keys, ontology) and keys[name].modifier and new.get(name) is None
    ]
    return Frame(new.value, (*new.components, *kept), new.origin)


def _placed(frame: Frame, under: Key, name: str, part: Frame, ontology: Ontology) -> Frame | None:
    """The frame with the part in each of the nearest components that admit it, or None if none does."""
    keys = ontology.keys(frame.value, under)
    if _fits(name, part, keys, ontology):
        return Frame(frame.value, (*(pair for pair in frame.components if pair[0] != name), (name, part)), frame.origin)
    below = [(key, old, _placed(old, keys[key], name, part, ontology)) for key, old in frame.components]
    if not any(new for _, _, new in below):
        return None
    return Frame(frame.value, tuple((key, new or old) for key, old, new in below), frame.origin)


def _refuse(frame: Frame, name: str) -> NoReturn:
    raise Misfit(f'the follow-up has a "{name}", for which "{plain(frame.value)}" has no place')
