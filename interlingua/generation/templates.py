"""The rules of a generator."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from interlingua.frames.frame import Value


class Selector(NamedTuple):
    """Components along a path of keys, or under a key at any depth. An empty path is the component itself."""

    path: tuple[str, ...] = ()
    deep: bool = False
    values: tuple[Value, ...] = ()
    type: str | None = None
    comparison: tuple[str, int | float] | None = None


class Test(NamedTuple):
    """A condition. With a feature, the selector's values are those that the feature may have."""

    selector: Selector
    feature: str | None = None
    negated: bool = False


class Passed(NamedTuple):
    """A feature for a component or rule: a fixed value, or else that of `source` on the word at `path`."""

    name: str
    value: str | None
    path: tuple[str, ...] = ()
    source: str = ""


class Literal(NamedTuple):
    words: tuple[str, ...]


class Own(NamedTuple):
    """The component's own word. `style` is a CLDR rule set or a width, for numbers."""

    tags: frozenset[str] = frozenset()
    style: str = ""


class Constituent(NamedTuple):
    selector: Selector
    rule: str | None = None
    features: tuple[Passed, ...] = ()
    separators: tuple[Literal, ...] = ()
    again: bool = False


class Suppress(NamedTuple):
    selector: Selector


class Call(NamedTuple):
    rule: str
    features: tuple[Passed, ...] = ()


class Glue(NamedTuple):
    """No space before the next word."""


@dataclass(frozen=True, eq=False)
class Variant:
    items: tuple["Item", ...]
    # Parsers should know it, but it is never said.
    understood_only: bool = False
    # The forms that it needs the component's word to have.
    forms: tuple[frozenset[str], ...] = ()


@dataclass(frozen=True, eq=False)
class Statement:
    """One statement of a rule, or a group in one. `name` tells it from all others of its generator."""

    rule: str
    name: str
    tests: tuple[Test, ...]
    variants: tuple[Variant, ...]
    is_group: bool = False
    # A group that is said only if one of its components is there.
    conditional: bool = False

    def selectors(self) -> Iterator[Selector]:
        """Those of its tests and items, in its groups too."""
        yield from (test.selector for test in self.tests)
        for item in (item for variant in self.variants for item in variant.items):
            if isinstance(item, Statement):
                yield from item.selectors()
            elif isinstance(item, Constituent | Suppress):
                yield item.selector

    def fixed_words(self) -> Iterator[str]:
        """The words that stand in its variants, in its groups too."""
        for item in (item for variant in self.variants for item in variant.items):
            if isinstance(item, Literal):
                yield from item.words
            elif isinstance(item, Statement):
                yield from item.fixed_words()

    @cached_property
    def ranked(self) -> list[Variant]:
        """The variants, those that are offered first."""
        return sorted(self.variants, key=lambda variant: variant.understood_only)

    @cached_property
    def needs_forms(self) -> bool:
        return any(variant.forms for variant in self.variants)


Item = Literal | Own | Constituent | Suppress | Call | Glue | Statement
