"""A grammar as plain weighted rules, with optional and repeated parts already expanded."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from interlingua.errors import Place
from interlingua.frames.frame import Value
from interlingua.text.emoji import has_emoji, with_emoji
from interlingua.text.tokens import RANGE_DASH, tokenize, words

CATEGORY = "category"
EXTRAPOSED = "extraposed"
TRACE = "trace"
WORD = "word"
NAME = "name"
TEXT = "text"
LIST = "list"
NUMBER = "number"
ORDINAL = "ordinal"
DIGITS = "digits"
# What a range of numbers may have, in its features.
RANGE_OPTIONS = ("step", "times")

# What follows this in a category's name only tells generated categories apart, and is not shown in trees.
SUFFIX = "__"
# The label of alternatives in brackets.
GROUP = "group"
# A category whose name starts so holds the rest of its parent's rule, mark and all.
REST = "_rest"
# The feature that tells where a rule is written, in a grammar that was read to be explained.
ORIGIN = "#"


class Symbol(NamedTuple):
    """A part of a rule's right side. `name` is a category, a list, or the text of a word."""

    kind: str
    name: str = ""
    # (feature, value) pairs. A value that starts with "?" is a variable. A list has its conditions here.
    features: tuple[tuple[str, str], ...] = ()
    bounds: tuple[int, int] | None = None

    @property
    def is_category(self) -> bool:
        return self.kind in (CATEGORY, EXTRAPOSED)

    @property
    def is_rest(self) -> bool:
        return self.kind == CATEGORY and self.name.startswith(REST + SUFFIX)


class Mark(NamedTuple):
    """What a node does to the frame: opens a component, names it, and adds wordless ones to it."""

    opens: tuple[str, ...] = ()
    value: Value | None = None
    sets: tuple[tuple[tuple[str, ...], Value], ...] = ()
    # The value comes from below, but all the node's words carry it.
    carries: bool = False
    # The value is only near to what the words mean.
    approximate: bool = False
    # Conditions on the call's context.
    needs: tuple[tuple[str, str], ...] = ()


class Rule(NamedTuple):
    lhs: str
    rhs: tuple[Symbol, ...]
    probability: float = 1.0
    mark: Mark | None = None
    features: tuple[tuple[str, str], ...] = ()

    def title(self, mark: Mark | None) -> str:
        """The label of the rule's node. Alternatives in brackets go by the concept that they name."""
        own = label(self.lhs)
        return mark.value if own == GROUP and mark and isinstance(mark.value, str) else own


class Costs(NamedTuple):
    """What `%set` can change. docs/grammars.md explains each."""

    skip_unknown: float = 12
    skip_known: float = 20
    skip_filler: float = 1
    fragment: float = 5
    min_coverage: float = 0.5
    unanchored: float = 0
    name: float = 9
    name_word: float = 3
    name_known: float = 7
    name_native: float = 0
    name_lower_case: float = 0
    name_first: float = 0
    name_words: float = 7
    name_trust: float = 1
    typo: float = 6
    stem: float = 0
    traces: float = 5
    pauses: float = 0
    resay: float = 0
    chains: float = 1
    text: float = 2
    text_word: float = 10
    member: float = 1
    guard_values: float = 0
    paraphrase: float = 0
    whole: float = 0


WORD_LISTS = (
    "prefixes",
    "suffixes",
    "fillers",
    "guard",
    "guard_beside",
    "guard_prefixes",
    "guard_suffixes",
    "name_stops",
    "name_links",
    "name_endings",
    "hints",
    "capitals",
    "conjunctions",
    "corrections",
    "silent",
    "values",
    "follow_ups",
    "ignore",
    "kinds",
    "parts",
    "text_prefixes",
    "text_suffixes",
)


@dataclass
class Habits:
    """How real input departs from a grammar's rules, and what each departure costs."""

    # (a form that people write, the words that it may be read as)
    reads: list[tuple[str, str]] = field(default_factory=list)
    lists: dict[str, list[str]] = field(default_factory=lambda: {name: [] for name in WORD_LISTS})
    costs: Costs = field(default_factory=Costs)


@dataclass(frozen=True)
class Grammar:
    rules: Sequence[Rule]
    start: str
    language: str | None = None
    fragments: tuple[str, ...] = ()
    habits: Habits = field(default_factory=Habits)
    features: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # Input is split at spaces and matched unchanged, as NLTK does.
    verbatim: bool = False
    # Where each written category is first defined.
    places: dict[str, Place] = field(default_factory=dict, compare=False)


def category(name: str) -> Symbol:
    return Symbol(CATEGORY, name)


@lru_cache(maxsize=1 << 14)
def label(name: str) -> str:
    """A category's name as trees show it."""
    return name.lstrip("_").partition(SUFFIX)[0] or name


def literal_tokens(text: str) -> tuple[str, ...]:
    """The tokens that quoted words match. On its own, the punctuation of numbers is a token too."""
    if text in (":", ".", ",", "/", "-", RANGE_DASH):
        return (text,)
    return tuple(token.text for token in with_emoji(text, tokenize(text))) if has_emoji(text) else words(text)
