"""What frames a domain allows."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, NotationError, suggest
from interlingua.files.notation import Word
from interlingua.frames.frame import Frame, Member, Name, Text, Value, is_unknown, plain, stand_in

NUMBER = "number"
NAME = "name"
TEXT = "text"
# The value of a root that no word has named yet.
UNNAMED = ""

# A concept as programs outside know it.
Spelling = str | int | float | bool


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
    # It joins its sentence to the further one, as a conjunction does.
    joins: bool = False
    # It was declared in a file of `common`, and not by the domain itself.
    library: bool = False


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
    # The run-time lists whose members belong to it, and whether free text does.
    lists: list[str] = field(default_factory=list)
    takes_text: bool = False

    @property
    def is_open(self) -> bool:
        return bool(self.name in (NAME, NUMBER) or self.ranges or self.lists or self.takes_text)

    def stand_ins(self, text: str) -> list[Value]:
        """These words as a name or text, if the type itself takes one, and any member of each of its lists."""
        names: list[Value] = [Name(text)] if self.name == NAME else []
        return [*names, *(stand_in(source) for source in self.lists), *([Text(text)] if self.takes_text else [])]


class SlotRule(NamedTuple):
    name: str
    path: tuple[str, ...]
    type: str | None
    # The domain has a key of this name, so the library's key of the same name is not meant.
    own: bool = False

    def covers(self, path: tuple[str, ...], key: Key) -> bool:
        return path[-len(self.path) :] == self.path and not (self.own and key.library)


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
        spellings: Mapping[str, Spelling] | None = None,
    ) -> None:
        self.root = Key(root, (root,))
        self.types = types
        self.anchors = frozenset(anchors)
        self.set_phrases = frozenset(set_phrases)
        self.spellings = dict(spellings or {})
        self.slots = tuple(slots)
        self.intents = tuple(intents)
        self.key_names = frozenset(key for declared in types.values() for key in declared.keys)
        self._lineage = {name: self._line(name) for name in types}
        self._concepts: dict[str, tuple[str, ...]] = {}
        for name, declared in types.items():
            for concept in declared.concepts:
                known = self._concepts.get(concept)
                self._concepts[concept] = self._ancestors([*known, name]) if known else self._lineage[name]
        self._ranges = [(low, high, name) for name, declared in types.items() for low, high in declared.ranges]
        self._texts = self._ancestors(name for name, declared in types.items() if declared.takes_text)
        self.takes_text = bool(self._texts)
        # The types of each list's members.
        self.lists: dict[str, tuple[str, ...]] = {}
        for name, declared in types.items():
            for source in declared.lists:
                self.lists[source] = self._ancestors([*self.lists.get(source, ()), name])
        self._keys: dict[tuple[str, ...], dict[str, Key]] = {}
        self._sole: dict[tuple[str, ...], str | None] = {}
        self._below: dict[tuple[str, ...], tuple[str, ...]] = {}

    def _ancestors(self, names: Iterable[str]) -> tuple[str, ...]:
        found = list(dict.fromkeys(names))
        seen = set(found)
        for name in found:
            found += dict.fromkeys(parent for parent in self.types[name].parents if parent not in seen)
            seen.update(self.types[name].parents)
        return tuple(found)

    def _line(self, name: str) -> tuple[str, ...]:
        line = self._ancestors([name])
        if len(line) - 1 > limits.ANCESTORS:
            raise LimitError(f'the type "{name}" has more than {limits.ANCESTORS:,} types above it, which is the limit')
        return line

    @property
    def concepts(self) -> Iterable[str]:
        return self._concepts.keys()

    def types_of(self, value: Value) -> tuple[str, ...]:
        """The types that a value belongs to, nearest first."""
        if isinstance(value, str):
            return self._concepts.get(value, ())
        if isinstance(value, Member):
            return self.lists.get(value.list, ())
        if isinstance(value, Name):
            return self._texts if isinstance(value, Text) else self._lineage[NAME]
        return self._number_types(value)

    @cached_property
    def _number_types(self) -> Callable[[float], tuple[str, ...]]:
        @lru_cache(maxsize=1024)
        def types(value: float) -> tuple[str, ...]:
            names = [name for low, high, name in self._ranges if low <= value <= high and value == int(value)]
            return tuple(ancestor for name in (*names, NUMBER) for ancestor in self._lineage[name])

        return types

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
            is_open = any(self.types[name].is_open for name in self.subtypes(key.types))
            self._sole[key.types] = members[0] if len(members) == 1 and not is_open else None
        return self._sole[key.types]

    def keys(self, value: Value, under: Key) -> dict[str, Key]:
        """The keys that a frame admits. An unnamed one admits those of whatever may stand under its key."""
        if type(value) is str:
            types = self._concepts.get(value, ()) if value != UNNAMED else self.subtypes(under.types)
        else:
            types = self.types_of(value)
        found = self._keys.get(types)
        if found is None:
            found = {}
            for name in reversed(self._ancestors(types)):
                found.update(self.types[name].keys)
            self._keys[types] = found
        return found

    def accepts(self, key: Key, value: Value) -> bool:
        types = self._concepts.get(value, ()) if type(value) is str else self.types_of(value)
        if len(key.types) == 1:
            return key.types[0] in types
        return any(name in types for name in key.types)

    def is_anchored(self, frame: Frame, *, by_words: bool = True) -> bool:
        """Whether the frame has a component that shows it to be on topic, by default one that words named."""
        if self.root.name in self.anchors and (frame.origin.naming or not by_words):
            return True
        agenda = list(frame.components)
        for key, part in agenda:
            # A name fits any words, so it is no evidence.
            if key in self.anchors and not is_unknown(part.value) and (part.origin.naming or not by_words):
                return True
            agenda += part.components
        return not self.anchors

    def open_values(self, key: Key, text: str) -> list[Name]:
        """What these words may be under a key: a name, a member of each of its lists, or free text."""
        candidates = (Name(text), *(Member(text, source) for source in self.lists), Text(text))
        return [value for value in candidates if self.accepts(key, value)]

    def value_for(self, key: Key, given: object) -> Value | None:
        """What a program means by a plain value under a key, or None if the key takes no such value."""
        if isinstance(given, Name):
            return given if self.accepts(key, given) else next(iter(self.open_values(key, given.text)), None)
        if not isinstance(given, str | int | float):
            return None
        spelled = self._spelled.get((isinstance(given, bool), given), [])
        for value in spelled if isinstance(given, bool) else (*spelled, given):
            if self.accepts(key, value):
                return value
        return next(iter(self.open_values(key, given)), None) if isinstance(given, str) and given.strip() else None

    def keys_named(self, name: str) -> list[Key]:
        return [declared.keys[name] for declared in self.types.values() if name in declared.keys]

    @cached_property
    def slot_keys(self) -> dict[str, list[SlotRule]]:
        """The slots by the last key of their path, the most specific first."""
        found: dict[str, list[SlotRule]] = {}
        for rule in sorted(self.slots, key=lambda rule: (-len(rule.path), rule.type is None)):
            found.setdefault(rule.path[-1], []).append(rule)
        return found

    @cached_property
    def _spelled(self) -> dict[tuple[bool, Spelling], list[Value]]:
        concepts: dict[tuple[bool, Spelling], list[Value]] = {}
        for concept, spelling in self.spellings.items():
            concepts.setdefault((isinstance(spelling, bool), spelling), []).append(concept)
        return concepts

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
        """Refuse a "concept", "key", "type" or "list" that a file names but the ontology lacks."""
        known = self._names[kind]
        if name not in known:
            raise word.error(f'the ontology has no {kind} "{name}"{suggest(name, known)}')
        return str(name)

    @cached_property
    def _names(self) -> dict[str, frozenset[str]]:
        names = {"concept": self.concepts, "key": self.key_names, "type": self.types, "list": self.lists}
        return {kind: frozenset(known) for kind, known in names.items()}
