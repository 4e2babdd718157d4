"""Elementary trees, compiled for the charts and for transfer."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from interlingua.text.notation import Word
from interlingua.transfer.synchronous.features import Equations, Features
from interlingua.transfer.synchronous.morphology import Forms
from interlingua.transfer.synchronous.templates import Tags

NO_EQUATIONS = Equations((), ())


class Kind(Enum):
    """What happens at a place in a tree."""

    WORD = "word"
    SLOT = "substitution"
    FOOT = "foot"
    SITE = "adjunction"


class Side(Enum):
    """Where a tree's own words stand, seen from the node that it attaches to."""

    INITIAL = "initial"
    LEFT = "left"
    RIGHT = "right"
    AROUND = "around"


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


class Plan(NamedTuple):
    """The order in which a chart reads a site's parts: from its head rightwards, then leftwards."""

    site: Point
    head: Point | None
    steps: tuple[tuple[Point, bool], ...]


@dataclass(eq=False, slots=True)
class Elementary:
    """A schema with its words inserted. `plans` has one plan for the frame and for each site."""

    schema: Schema
    construction: "Construction"
    features: Features
    words: dict[Point, Forms]
    plans: dict[Point, Plan] = field(default_factory=dict)
    headed: dict[Point, Plan] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._plan(self.schema.frame)

    @property
    def category(self) -> str:
        return self.schema.shape.label

    @property
    def audible(self) -> list[Point]:
        """The words that input has to contain, which punctuation is not; anchors first."""
        points = [point for point, forms in self.words.items() if forms.by_token]
        return sorted(points, key=lambda point: point.word.type != "ANCHOR")

    @property
    def is_empty(self) -> bool:
        return all(point.kind is Kind.WORD for point in self.schema.points) and not self.audible

    def _plan(self, site: Point) -> int:
        """Plan a site and those below it. The result says how good a head it makes."""
        parts, merits = [], []
        for part in site.parts:
            if part.kind is Kind.WORD and not self.words[part].by_token:
                continue
            if part.kind is Kind.FOOT and self.schema.side is not Side.AROUND:
                continue
            parts.append(part)
            if part.kind is Kind.WORD:
                merits.append(2 if part.word.type == "ANCHOR" else 1)
            else:
                merits.append(self._plan(part) if part.kind is Kind.SITE else 0)
        merit = max(merits, default=0)
        at = merits.index(merit) if merit else -1
        rightwards = [(part, True) for part in parts[at + 1 :]]
        leftwards = [(part, False) for part in reversed(parts[: max(at, 0)])]
        plan = self.plans[site] = Plan(site, parts[at] if merit else None, (*rightwards, *leftwards))
        if plan.head is not None:
            self.headed[plan.head] = plan
        return merit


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
