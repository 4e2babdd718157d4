"""The intents, slots and values that templates use, as additions to a domain's ontology."""

import re
from collections import defaultdict
from collections.abc import Iterator
from hashlib import blake2s
from textwrap import fill
from typing import Any

from interlingua.files.notation import quote
from interlingua.frames.ontology import NAME, NUMBER, TEXT, Ontology

ROOT = "act"
# Home Assistant supplies these lists with every call.
HOME_LISTS = ("name", "area", "floor")
_RESERVED = (ROOT, "type", "anchor", "value", "slot", "intent", "true", "false", "trace", "cldr")


def identifier(text: str) -> str:
    """A name that our notations can hold. It depends on the text alone, so all languages agree on it."""
    if re.fullmatch(r"[^\W\d_]\w*", text) and "__" not in text and text not in _RESERVED:
        return text
    plain = re.sub(r"[\W_]+", "_", text).strip("_")[:40]
    digest = blake2s(text.encode(errors="replace"), digest_size=3).hexdigest()
    return f"{plain if plain[:1].isalpha() else 'x' + plain}_{digest}"


def number(value: float) -> str:
    return f"{value:.9f}".rstrip("0").rstrip(".")


class Vocabulary:
    """`known` is the ontology that the domain has so far. What it declares is used as it stands."""

    def __init__(self, known: Ontology | None) -> None:
        self._known = known
        self.root = known.root.name if known else ROOT
        self._intents: dict[str, str] = {}
        self._keys: dict[str, str] = {}
        self._members: dict[str, dict[str, None]] = defaultdict(dict)
        self._many: set[str] = set()
        self._spellings: dict[str, str] = {}
        for name in HOME_LISTS:
            self.admit(self.key(name), f"<list {name}>")

    def intent(self, name: str) -> str:
        named = (rule.tests for rule in (self._known.intents if self._known else ()) if rule.name == name)
        own = next((str(tests[0][1]) for tests in named if len(tests) == 1 and tests[0][0] == self.root), None)
        return self._intents.setdefault(name, own or identifier(name))

    def key(self, slot: str) -> str:
        paths = (rule.path for rule in (self._known.slots if self._known else ()) if rule.name == slot)
        return self._keys.setdefault(slot, next((path[0] for path in paths if len(path) == 1), identifier(slot)))

    def admit(self, key: str, member: str) -> None:
        """`member` is a concept, a class such as <text>, or "number"."""
        self._members[key][member] = None

    def value(self, key: str, given: Any) -> str | None:
        """A slot's value as a mark writes it, or None if a frame cannot hold it."""
        if isinstance(given, int | float) and not isinstance(given, bool):
            self.admit(key, "<number>")
            return number(given) if abs(given) < 1e15 else None
        if not isinstance(given, str | bool) or len(str(given).splitlines()) != 1:
            return None
        spelling = str(given).lower() if isinstance(given, bool) else quote(given)
        concept = identifier(f"({spelling})" if isinstance(given, bool) else given)
        if concept != given:
            self._spellings[concept] = spelling
        self.admit(key, concept)
        return concept

    def settings(self, key: str, given: Any) -> str | None:
        """The same as `key=value`, once for each value of a list."""
        values = [self.value(key, each) for each in (given if isinstance(given, list) else [given])]
        if None in values or not values:
            return None
        self._many.update([key] if len(values) > 1 else [])
        return " ".join(f"{key}={value}" for value in values)

    def statements(self) -> Iterator[str]:
        """What the ontology still lacks."""
        known = self._known
        had = known.members(known.root.types) if known else []
        if new := [concept for concept in self._intents.values() if concept not in had]:
            yield _wrapped(f"type {self.root} =", new)
        for name, concept in self._intents.items():
            if name != concept and concept not in had:
                yield f"intent {quote(name)} = {self.root}={concept}"
        for slot, key in self._keys.items():
            yield from self._slot(slot, key)
        for concept, spelling in self._spellings.items():
            if not (known and concept in known.spellings):
                yield f"value {concept} = {spelling}"

    def _slot(self, slot: str, key: str) -> Iterator[str]:
        known, own = self._known, f"{key}_value"
        old = known.types[self.root].keys.get(key) if known else None
        had = set()
        for declared in (known.types[name] for name in known.subtypes(old.types)) if known and old else ():
            had |= {*declared.concepts, *(f"<list {name}>" for name in declared.lists), f"<{declared.name}>"}
        classes = {f"<{name}>": name for name in (NUMBER, TEXT, NAME)}
        new = [member for member in self._members[key] if member not in had]
        types = [*(old.types if old else ()), *(classes[member] for member in new if member in classes)]
        if listed := [member for member in new if member not in classes]:
            yield _wrapped(f"type {own} =", listed)
            types.insert(0, own)
        types = list(dict.fromkeys(types))
        many = key in self._many or bool(old and old.many)
        if types and (old is None or (set(types), many) != (set(old.types), old.many)):
            yield f"type {self.root} {{ {key}: {' | '.join(types)}{' [many]' * many} }}"
            yield from [f"slot {quote(slot)} = {key}"] if old is None else []


def _wrapped(head: str, members: list[str]) -> str:
    text = " ".join((head, *(member.replace(" ", "\0") for member in members)))
    return fill(text, 120, subsequent_indent="    ", break_long_words=False).replace("\0", " ")
