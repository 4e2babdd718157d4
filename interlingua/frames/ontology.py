"""What frames a domain allows."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from interlingua.errors import NotationError, suggest
from interlingua.files.notation import Word
from interlingua.frames.frame import Frame, Name, Value, plain

NUMBER = "number"
NAME = "name"
# The value of a root that no word has named yet.
UNNAMED = ""


class Key(NamedTuple):
    """A place for components in the frames of a type."""

    name: str
    types: tuple[str, ...]
    rank: int = 0
    many: bool = False
    modifier: bool = False
    silent: bool = False
    default: str | None = None
    # It holds a further sentence, which needs evidence of a boundary before it.
    sentence: bool = False


@dataclass
class Type:
    """A type as it was declared, without what it inherits."""

    name: str
    parents: list[str] = field(default_factory=list)
    concepts: list[str] = field(default_factory=list)
    ranges: list[tuple[int, int]] = field(default_factory=list)
    # The CLDR sources that some of the concepts come from.
    sources: list[str] = field(default_factory=list)
    keys: dict[str, Key] = field(default_factory=dict)


class SlotRule(NamedTuple):
    name: str
    path: tuple[str, ...]
    type: str | None


class IntentRule(NamedTuple):
    """Tests are (key, value or None for any, whether the pair must be there)."""

    name: str
    tests: tuple[tuple[str, Value | None, bool], ...]


class Ontology:
    """The types, concepts and keys of a domain, and how its slots and intents are named."""

    def __init__(
        self,
        root: str,
        types: dict[str, Type],
        anchors: Iterable[str] = (),
        slots: Iterable[SlotRule] = (),
        intents: Iterable[IntentRule] = (),
        set_phrases: Iterable[str] = (),
    ) -> None:
        self.root = Key(root, (root,))
        self.types = types
        self.anchors = frozenset(anchors)
        self.set_phrases = frozenset(set_phrases)
        self.slots = tuple(slots)
        self.intents = tuple(intents)
        self.key_names = frozenset(key for declared in types.values() for key in declared.keys)
        self._lineage = {name: self._ancestors([name]) for name in types}
        self._concepts: dict[str, tuple[str, ...]] = {}
        for name, declared in types.items():
            for concept in declared.concepts:
                known = self._concepts.get(concept)
                self._concepts[concept] = self._ancestors([*known, name]) if known else self._lineage[name]
        self._ranges = [(low, high, name) for name, declared in types.items() for low, high in declared.ranges]
        self._keys: dict[tuple[str, ...], dict[str, Key]] = {}
        self._sole: dict[tuple[str, ...], str | None] = {}
        self._below: dict[tuple[str, ...], tuple[str, ...]] = {}

    def _ancestors(self, names: Iterable[str]) -> tuple[str, ...]:
        found = list(dict.fromkeys(names))
        for name in found:
            found += [parent for parent in self.types[name].parents if parent not in found]
        return tuple(found)

    @property
    def concepts(self) -> Iterable[str]:
        return self._concepts.keys()

    def types_of(self, value: Value) -> tuple[str, ...]:
        """The types that a value belongs to, nearest first."""
        if isinstance(value, str):
            return self._concepts.get(value, ())
        if isinstance(value, Name):
            return self._lineage[NAME]
        names = [name for low, high, name in self._ranges if low <= value <= high and value == int(value)]
        return tuple(ancestor for name in (*names, NUMBER) for ancestor in self._lineage[name])

    def subtypes(self, types: tuple[str, ...]) -> tuple[str, ...]:
        """These types and all below them."""
        if types not in self._below:
            wanted = set(types)
            self._below[types] = tuple(name for name in self.types if not wanted.isdisjoint(self._lineage[name]))
        return self._below[types]

    def members(self, types: tuple[str, ...]) -> list[str]:
        """The concepts of these types and of all below them."""
        return list(dict.fromkeys(c for name in self.subtypes(types) for c in self.types[name].concepts))

    def sole_concept(self, key: Key) -> str | None:
        """The concept that a component must have, where its key allows just one value."""
        if key.types not in self._sole:
            members = self.members(key.types)
            is_open = any(name in (NAME, NUMBER) or self.types[name].ranges for name in self.subtypes(key.types))
            self._sole[key.types] = members[0] if len(members) == 1 and not is_open else None
        return self._sole[key.types]

    def keys(self, value: Value, under: Key) -> dict[str, Key]:
        """The keys that a frame admits. An unnamed one admits those of whatever may stand under its key."""
        types = self.types_of(value) if value != UNNAMED else self.subtypes(under.types)
        found = self._keys.get(types)
        if found is None:
            found = {}
            for name in reversed(self._ancestors(types)):
                found.update(self.types[name].keys)
            self._keys[types] = found
        return found

    def accepts(self, key: Key, value: Value) -> bool:
        types = self.types_of(value)
        return any(name in types for name in key.types)

    def is_anchored(self, frame: Frame, *, by_words: bool = True) -> bool:
        """Whether the frame has a component that shows it to be on topic, by default one that words named."""
        agenda = list(frame.components)
        for key, part in agenda:
            # A name fits any words, so it is no evidence.
            if key in self.anchors and not isinstance(part.value, Name) and (part.origin.naming or not by_words):
                return True
            agenda += part.components
        return not self.anchors

    def arrange(self, frame: Frame, under: Key | None = None) -> Frame:
        """The frame with its components in the order of their keys' declarations."""
        if not frame.components:
            return frame
        keys = self.keys(frame.value, under or self.root)
        ordered = sorted(frame.components, key=lambda pair: keys.get(pair[0], self.root).rank)
        return Frame(
            frame.value,
            tuple((key, self.arrange(part, keys.get(key))) for key, part in ordered),
            frame.origin,
        )

    def validate(self, frame: Frame, under: Key | None = None) -> None:
        """Raise a `NotationError` that names the first thing in the frame which the ontology forbids."""
        under = under or self.root
        if isinstance(frame.value, str) and frame.value not in self._concepts:
            hint = suggest(frame.value, self.members(under.types))
            raise NotationError(f'the ontology has no concept "{frame.value}"{hint}')
        if not self.accepts(under, frame.value):
            wanted = " or ".join(under.types)
            raise NotationError(f'"{under.name}" takes a value of type {wanted}, not "{plain(frame.value)}"')
        keys = self.keys(frame.value, under)
        seen = set()
        for name, component in frame.components:
            if name not in keys:
                raise NotationError(f'"{plain(frame.value)}" has no key "{name}"{suggest(name, keys)}')
            if name in seen and not keys[name].many:
                raise NotationError(f'"{plain(frame.value)}" takes one "{name}" only')
            seen.add(name)
            self.validate(component, keys[name])

    def require(self, kind: str, name: str, word: Word) -> str:
        """Refuse a "concept", "key" or "type" that a file names but the ontology lacks."""
        known = self._names[kind]
        if name not in known:
            raise word.error(f'the ontology has no {kind} "{name}"{suggest(name, known)}')
        return str(name)

    @cached_property
    def _names(self) -> dict[str, frozenset[str]]:
        return {"concept": frozenset(self._concepts), "key": self.key_names, "type": frozenset(self.types)}
