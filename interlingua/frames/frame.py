"""The meaning of a sentence, or of a part of one."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from interlingua.files.notation import quote
from interlingua.text.tokens import is_unspaced, words


@dataclass(frozen=True, slots=True, eq=False)
class Name:
    """A name that no lexicon knows, as the user wrote it. Case and punctuation do not tell names apart."""

    text: str

    @property
    def key(self) -> str:
        tokens = words(self.text)
        return ("" if all(map(is_unspaced, tokens)) else " ").join(tokens)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Name) and (self.text == other.text or self.key == other.key)

    def __hash__(self) -> int:
        return hash(self.key)


@dataclass(frozen=True, slots=True, eq=False)
class Text(Name):
    """Free text, exactly as the user wrote it."""

    @property
    def key(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True, eq=False)
class Member(Name):
    """A member of one of the caller's lists. `text` is its value."""

    list: str = ""

    @property
    def key(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True, eq=False)
class FromContext(Name):
    """In a grammar's mark, what the call's context has under the name `text`. No frame holds one."""

    @property
    def key(self) -> str:
        return "$" + self.text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FromContext) and self.text == other.text

    def __hash__(self) -> int:
        return hash(self.key)


Value = str | int | float | Name


class Mention(NamedTuple):
    """A span of the sentence, and the tree node over it."""

    start: int
    end: int
    node: Any


class Origin(NamedTuple):
    """The words that named a component, and the phrases that opened it."""

    naming: tuple[Mention, ...] = ()
    opening: tuple[Mention, ...] = ()
    # The words of the parts that a rewrite restated, as "in the evening" is once "8" has become "8 pm".
    absorbed: tuple[tuple[Mention, Value], ...] = ()


NOWHERE = Origin()


@dataclass(frozen=True, slots=True)
class Frame:
    """A concept, number or name, with keyed components. Where it came from is no part of its identity."""

    value: Value
    components: tuple[tuple[str, "Frame"], ...] = ()
    origin: Origin = field(default=NOWHERE, compare=False, repr=False)

    def get(self, key: str) -> "Frame | None":
        """The first component under the key."""
        for name, component in self.components:
            if name == key:
                return component
        return None

    def find(self, concept: str) -> "Frame | None":
        """The first frame with this concept, here or at any depth."""
        return next((frame for _, frame in self.walk() if frame.value == concept), None)

    def walk(self, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], "Frame"]]:
        """This frame and all below it, each with its path of keys."""
        yield path, self
        for key, component in self.components:
            yield from component.walk((*path, key))

    @property
    def span(self) -> tuple[int, int] | None:
        """The part of the sentence that the frame came from."""
        mentions = self.origin.opening or self.origin.naming
        return (min(m.start for m in mentions), max(m.end for m in mentions)) if mentions else None

    def __str__(self) -> str:
        return dumps(self)


def plain(value: Value) -> str | int | float:
    """A value as the key-value view shows it."""
    return value.key if isinstance(value, Name) else value


def stand_in(source: str) -> Member:
    """Any member of a list, as corpora and examples write it: {contacts}."""
    return Member(f"{{{source}}}", source)


def is_unknown(value: Value | None) -> bool:
    """Whether the value would fit any words, and so shows nothing about a sentence."""
    return isinstance(value, Name) and not isinstance(value, Member)


def dumps(frame: Frame, *, indent: bool = False) -> str:
    """The frame in text notation: on one line, or with a line for each component."""
    return _text(frame, "\n" if indent else " ", outermost=True)


def write_value(value: Value) -> str:
    if isinstance(value, FromContext):
        return value.key
    return quote(value.text) if isinstance(value, Name) else str(value)


def _text(frame: Frame, separator: str, *, outermost: bool = False) -> str:
    if not frame.components and not outermost:
        return write_value(frame.value)
    inner = separator if separator == " " else separator + "  "
    parts = (f"{inner}{key}={_text(component, inner)}" for key, component in frame.components)
    return "{" + write_value(frame.value) + "".join(parts) + "}"
