"""Give each slot that holds a number, a time or a duration its plain value."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Key, Ontology
from interlingua.frames.view import Resolved, Slot
from interlingua.values import recurrence, spans
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.days import Setting
from interlingua.values.parts import DATE, ROLES, TIME_OF_DAY, Parts, role
from interlingua.values.times import Point, Range, resolve_time

# The types of common/time.ontology, by which a domain's own frames are known to hold the parts of a time.
_PART_TYPES = frozenset(("day", "weekday", "month", "monthday", "year", "daypart", "clock"))


class _Place(NamedTuple):
    """A component, with the key that it stands under and the frame around it."""

    frame: Frame
    key: Key
    path: tuple[str, ...]
    parent: Frame


def resolve_slots(
    slots: tuple[Slot, ...], frame: Frame | None, ontology: Ontology, now: datetime | None = None, lang: str = ""
) -> tuple[Slot, ...]:
    """The slots with what each resolves to. Without `now`, only those that do not depend on it."""
    if frame is None or not slots:
        return slots
    places = list(_places(frame, ontology.root, (), ontology))
    has_times = "clock_digits" in ontology.types
    backward = has_times and any(place.key.name in conventions().backward for place in places)
    setting = Setting(now, lang, backward)
    resolved = list(slots)
    for place in places:
        if place.key.name not in ontology.slot_keys:
            continue
        is_time = has_times and _is_time(place, ontology)
        if not is_time and not isinstance(place.frame.value, int | float):
            continue
        for index, slot in enumerate(slots):
            if _reports(slot, place, ontology):
                # A date such as February 30 does not exist, and the calendar has its ends.
                with suppress(Unresolved, ValueError, OverflowError):
                    resolved[index] = _resolve(slot, place, ontology, setting) if is_time else _number(slot, place)
    return tuple(resolved)


def _places(frame: Frame, under: Key, path: tuple[str, ...], ontology: Ontology) -> Iterator[_Place]:
    keys = ontology.keys(frame.value, under)
    for name, part in frame.components:
        key = keys.get(name) or Key(name, ())
        yield _Place(part, key, (*path, name), frame)
        if part.components:
            yield from _places(part, key, (*path, name), ontology)


def _reports(slot: Slot, place: _Place, ontology: Ontology) -> bool:
    """Whether the slot is the one that reports this component."""
    rules = ontology.slot_keys[place.key.name]
    if not any(rule.name == slot.type and rule.covers(place.path, place.key) for rule in rules):
        return False
    origins = [part.origin for _, part in place.frame.walk()]
    mentions = [mention for origin in origins for mention in origin.naming] or place.frame.origin.opening
    return any(mention.start < slot.end and slot.start < mention.end for mention in mentions)


def _is_time(place: _Place, ontology: Ontology) -> bool:
    frame = place.frame
    if frame.value in ("temporal", "duration") or frame.value in conventions().spans:
        return bool(frame.components)
    if not _PART_TYPES.isdisjoint(place.key.types):
        return True
    keys = ontology.keys(frame.value, place.key)
    return bool(ontology.sole_concept(place.key)) and any(
        name in keys and not _PART_TYPES.isdisjoint(keys[name].types) for name, _ in frame.components
    )


def _number(slot: Slot, place: _Place) -> Slot:
    value = place.frame.value
    return slot.resolving(value) if isinstance(value, int | float) else slot


def _resolve(slot: Slot, place: _Place, ontology: Ontology, setting: Setting) -> Slot:
    frame = place.frame
    if frame.value in conventions().spans:
        return slot.resolving(spans.seconds([frame]))
    if frame.value == "duration":
        return slot.resolving(spans.seconds(part for _, part in frame.components))
    if not _PART_TYPES.isdisjoint(place.key.types):
        return slot.resolving(_plain(_part_of_time(place, setting)))
    keys = ontology.keys(frame.value, place.key)
    foreign = {name for name, key in keys.items() if (key.silent or key.modifier) and name not in conventions().keys}
    parts = Parts(pair for pair in frame.components if pair[0] not in foreign)
    if "every" not in parts:
        return slot.resolving(_plain(resolve_time(parts, setting)))
    rule = recurrence.rule(parts)
    return slot.resolving(_plain(recurrence.next_occurrence(parts, setting)) if setting.now else None, rule)


def _part_of_time(place: _Place, setting: Setting) -> Point | Range:
    """Where each part has a slot, a part of the date gives the whole date, and a clock gives the time of day."""
    around = Parts(place.parent.components).only(ROLES)
    own = "clock" if place.frame.value == "clock" else role(place.key.name, place.frame)
    if own == "daypart":
        return resolve_time(Parts([(own, place.frame)]), setting)
    if own != "clock":
        if own not in DATE:
            raise Unresolved
        return resolve_time(around.only(DATE), setting)
    point: Point | Range | None
    if place.key.name in ("start", "end") and {"start", "end"} <= around.roles:
        until = Frame("temporal", (("clock", around.all("end")[0]),))
        found = resolve_time(Parts([("clock", around.all("start")[0]), ("until", until)]), setting)
        assert isinstance(found, Range)
        point = found.start if place.key.name == "start" else found.end
    else:
        parts = Parts([(own, place.frame)]) | around.only(DATE | TIME_OF_DAY - {"start", "end"})
        try:
            point = resolve_time(parts, setting)
        except Unresolved:
            point = resolve_time(parts.without(*DATE), setting)
    if not isinstance(point, time | datetime):
        raise Unresolved
    return point.time() if isinstance(point, datetime) else point


def _plain(found: Point | Range) -> Resolved:
    if isinstance(found, Range):
        return {name: None if end is None else _iso(end) for name, end in zip(("from", "to"), found, strict=True)}
    return _iso(found)


def _iso(point: date | time) -> str:
    return point.isoformat(timespec="seconds") if isinstance(point, time | datetime) else point.isoformat()
