"""The flat views of a frame: key-value pairs, slots and the intent."""

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

from interlingua.frames.frame import Frame, Mention, Name, Value, plain
from interlingua.frames.ontology import UNNAMED, Key, Ontology, Spelling

Pair = tuple[str, str | int | float]
Resolved = int | float | str | dict[str, str | None] | None
Values = dict[str, Spelling | list[Spelling]]


class _SlotFields(NamedTuple):
    type: str
    start: int
    end: int
    value: str | int | float


class Slot(_SlotFields):
    """A value, and the span of the words that carry it. It unpacks and compares as those four fields alone."""

    # The plain value of a number, time or duration, and for a time that repeats, its iCalendar rule.
    resolved: Resolved = None
    recurrence: str | None = None

    def resolving(self, resolved: Resolved, recurrence: str | None = None) -> "Slot":
        slot = Slot(*self)
        slot.resolved, slot.recurrence = resolved, recurrence
        return slot

    def record(self) -> dict[str, Any]:
        """The slot as JSON data."""
        return self._asdict() | {name: value for name, value in vars(self).items() if value is not None}


class _Found(NamedTuple):
    slots: list[Slot]
    # Each with the place of its words.
    values: list[tuple[float, str, Spelling]]


class View:
    """Flattens the frames of one ontology."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._slots = ontology.slot_keys

    def pairs(self, frame: Frame) -> tuple[Pair, ...]:
        root = self._ontology.root
        return ((root.name, plain(frame.value)), *self._pairs(frame, root, "", ""))

    def _pairs(self, frame: Frame, under: Key, prefix: str, numbered: str) -> list[Pair]:
        """`numbered` is the path up to the last numbered component, which not even a modifier may leave out."""
        keys = self._ontology.keys(frame.value, under)
        groups: dict[Key, list[Frame]] = {}
        for name, part in frame.components:
            key = keys.get(name) or Key(name, ())
            if not key.silent:
                groups.setdefault(key, []).append(part)
        pairs: list[Pair] = []
        for key in sorted(groups, key=lambda key: key.rank) if len(groups) > 1 else groups:
            path = (numbered if key.modifier else prefix) + key.name
            parts = groups[key]
            if len(parts) == 1:
                pairs += self._component(parts[0], key, path, numbered)
                continue
            # Sorted by content, so that the order of mention does not matter.
            flat = sorted(
                ((self._component(part, key, path, numbered), part) for part in parts),
                key=lambda x: repr(x[0]),
            )
            if all(len(own) == 1 and own[0][0] == path for own, _ in flat):
                pairs += [own[0] for own, _ in flat]
            else:
                for number, (_, part) in enumerate(flat, 1):
                    own_path = path if number == 1 else f"{path}[{number}]"
                    pairs += self._component(part, key, own_path, numbered if number == 1 else own_path + ".")
        return pairs

    def _component(self, frame: Frame, key: Key, path: str, numbered: str) -> list[Pair]:
        below = self._pairs(frame, key, path + ".", numbered) if frame.components else []
        if below and self._ontology.sole_concept(key):
            return below
        return [(path, plain(frame.value)), *below]

    def intent(self, pairs: Sequence[Pair]) -> str:
        for name, tests in self._ontology.intents:
            for key, value, wanted in tests:
                if _holds(pairs, key, value) != wanted:
                    break
            else:
                return name
        return str(pairs[0][1])

    def slots(self, frame: Frame) -> tuple[Slot, ...]:
        return self.slots_and_values(frame)[0]

    def values(self, frame: Frame) -> Values:
        """Each slot's value by its name, with those that have no words. A slot that occurs twice has a list."""
        return self.slots_and_values(frame)[1]

    def slots_and_values(self, frame: Frame) -> tuple[tuple[Slot, ...], Values]:
        found = _Found([], [])
        self._collect(frame, self._ontology.root, (), found)
        values: Values = {}
        for _, name, value in sorted(found.values, key=lambda each: each[0]):
            if name not in values:
                values[name] = value
            else:
                earlier = values[name]
                values[name] = [*earlier, value] if isinstance(earlier, list) else [earlier, value]
        return tuple(sorted(found.slots, key=lambda slot: slot.start)), values

    def _collect(self, frame: Frame, under: Key, path: tuple[str, ...], found: _Found) -> list[tuple[Mention, Value]]:
        """Add the frame's slots, and return the mentions that an enclosing slot should cover."""
        mentions = [(mention, frame.value) for mention in frame.origin.naming]
        if frame.components:
            if mentions and self._ontology.sole_concept(under):
                mentions = [(mention, UNNAMED) for mention, _ in mentions]
            if frame.origin.absorbed and self._ontology.sole_concept(under):
                mentions += frame.origin.absorbed
            keys = self._ontology.keys(frame.value, under)
            for name, part in frame.components:
                key = keys.get(name) or Key(name, ())
                below = self._collect(part, key, (*path, name), found)
                if not (key.modifier or key.silent):
                    mentions += below
        for rule in self._slots.get(under.name, ()):
            if rule.covers(path, under) and (rule.type is None or rule.type in self._ontology.types_of(frame.value)):
                self._report(rule.name, frame, under, mentions, found)
                return []
        return mentions

    def _report(self, kind: str, frame: Frame, key: Key, mentions: list[tuple[Mention, Value]], found: _Found) -> None:
        """One slot for each phrase that opened the frame, and one for each mention outside those."""
        phrases: dict[int, list[tuple[Mention, Value]]] = {}
        for mention, value in mentions:
            around = (phrase for phrase in frame.origin.opening if phrase.start <= mention.start < phrase.end)
            phrases.setdefault(next(around, mention).start, []).append((mention, value))
        seen = []
        for group in phrases.values():
            values = list(dict.fromkeys(value for _, value in group if value != UNNAMED)) or self._content(frame, key)
            start, end = min(mention.start for mention, _ in group), max(mention.end for mention, _ in group)
            found.slots.append(Slot(kind, start, end, self._spell(values, typed=False)))
            if values not in seen:
                seen.append(values)
                found.values.append((start, kind, self._spell(values, typed=True)))
        if not phrases and not key.silent:
            found.values.append((inf, kind, self._spell(self._content(frame, key), typed=True)))

    def _content(self, frame: Frame, under: Key) -> list[Value]:
        """The values of a slot that has no words."""
        if not (frame.components and self._ontology.sole_concept(under)):
            return [frame.value]
        keys = self._ontology.keys(frame.value, under)
        parts = ((keys.get(name) or Key(name, ()), part) for name, part in frame.components)
        return [value for key, part in parts if not key.silent for value in self._content(part, key)] or [frame.value]

    def _spell(self, values: list[Value], *, typed: bool) -> Spelling:
        spellings = self._ontology.spellings
        spelled = [
            (value.text if typed else value.key)
            if isinstance(value, Name)
            else spellings.get(value, value)
            if isinstance(value, str)
            else value
            for value in values
        ]
        return spelled[0] if len(spelled) == 1 else " ".join(map(str, spelled))


def _holds(pairs: Sequence[Pair], key: str, value: Value | None) -> bool:
    if value is not None:
        return (key, value) in pairs
    return any(name == key or name.startswith(key + ".") for name, _ in pairs)
