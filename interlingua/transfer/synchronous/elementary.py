"""Elementary trees, compiled for the charts and for transfer."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from interlingua.files.notation import Word
from interlingua.transfer.synchronous.features import Equations, Features, combine
from interlingua.transfer.synchronous.morphology import Forms
from interlingua.transfer.synchronous.templates import Tags

NO_EQUATIONS = Equations((), ())
# The family of trees that are written out in their pair.
INLINE = "tree"


class Kind(Enum):
    """What happens at a place in a tree."""

    WORD = "word"
    SLOT = "substitution"
    FOOT = "foot"
    SITE = "adjunction"

    __hash__ = object.__hash__


class Side(Enum):
    """Where a tree's own words stand, seen from the node that it attaches to."""

    INITIAL = "initial"
    LEFT = "left"
    RIGHT = "right"
    AROUND = "around"

    # The charts hash sides all the time, and Enum's own hash is written in Python.
    __hash__ = object.__hash__


@dataclass(eq=False, slots=True)
class Point:
    """A word, substitution slot, foot or adjunction site.

    `cells` are its features in the tree's structure. A site also has `top` features, and its `cells`
    follow whatever has adjoined last. `parts` are the nearest points below it, left to right.
    """

    kind: Kind
    category: str
    word: Word
    cells: tuple[int, ...] = ()
    top: tuple[int, ...] = ()
    bottom: tuple[int, ...] = ()
    link: str = ""
    repeats: bool = False
    obligatory: bool = False
    selects: frozenset[str] = frozenset()
    parts: list["Point"] = field(default_factory=list)
    fill: Equations = NO_EQUATIONS
    close: Equations = NO_EQUATIONS

    def admits(self, family: str) -> bool:
        return not self.selects or family in self.selects


class Shape(NamedTuple):
    """A node as it appears in derived trees."""

    label: str
    point: Point | None
    children: tuple["Shape", ...] = ()


@dataclass(eq=False, slots=True)
class Schema:
    """A tree without its anchors. `frame` is a site above the root that nothing adjoins to."""

    shape: Shape
    side: Side
    frame: Point
    points: list[Point]
    features: Features
    variables: dict[str, int]
    root: tuple[int, ...]
    foot: tuple[int, ...]
    export: Equations
    merge: Equations
    links: frozenset[str]
    slots: tuple[Point, ...]


class Member(NamedTuple):
    """One tree of a family, or one multi-component set, without its anchors."""

    tags: Tags
    cost: float
    rank: float
    schemas: list[Schema]


@dataclass(eq=False, slots=True)
class Elementary:
    """A schema with its words inserted."""

    schema: Schema
    construction: "Construction"
    features: Features
    words: dict[Point, Forms]
    category: str = field(init=False)
    silent: frozenset[Point] = field(init=False)

    def __post_init__(self) -> None:
        self.category = self.schema.shape.label
        self.silent = frozenset([point for point, forms in self.words.items() if not forms.by_token])

    @property
    def shown(self) -> Features:
        """The features of the root and the foot, before anything is attached."""
        return combine(self.features, (), self.schema.export) or ()

    @property
    def audible(self) -> list[Point]:
        """The words that input has to contain, which quoted punctuation is not; anchors first."""
        points = [point for point, forms in self.words.items() if forms.by_token]
        return sorted(points, key=lambda point: point.word.type != "ANCHOR")

    @property
    def is_empty(self) -> bool:
        return len(self.silent) == len(self.schema.points)


@dataclass(eq=False, slots=True)
class Construction:
    """A member of a lexeme's family: one elementary tree, or a multi-component set.

    `lexeme` is its number in the language's lexicon, or None for a grammatical tree.
    """

    family: str
    lexeme: int | None
    tags: Tags
    cost: float
    rank: float
    trees: list[Elementary] = field(default_factory=list)
