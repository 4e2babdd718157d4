"""What generation records: which rule said which words for which component."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Key, Ontology
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.templates import Constituent, Own, Statement, Variant


class Part:
    """A component of the frame being said, and what has become of it so far."""

    __slots__ = (
        "children",
        "chosen",
        "concept",
        "expressed",
        "frame",
        "key",
        "keyed",
        "keys",
        "lexeme",
        "parent",
        "path",
        "silent",
        "spoken",
        "taken",
        "voiced",
    )

    def __init__(self, frame: Frame, key: Key, parent: "Part | None", ontology: Ontology) -> None:
        self.frame = frame
        self.concept = frame.value if type(frame.value) is str else None
        self.key = key
        self.parent = parent
        self.path: tuple[str, ...] = (*parent.path, key.name) if parent else ()
        self.silent: bool = key.silent or (parent is not None and parent.silent)
        self.lexeme: Lexeme | None = None
        self.chosen = False
        # Some rule has said or suppressed it; its value has been expressed.
        self.taken = False
        self.expressed = False
        # Its own word has been said; any words have been said for it.
        self.spoken = False
        self.voiced = False
        self.children: list[Part] = []
        self.keyed: dict[str, list[Part]] = {}
        if frame.components:
            keys = ontology.keys(frame.value, key)
            self.children = [
                Part(part, keys.get(name) or Key(name, ()), self, ontology) for name, part in frame.components
            ]
            for child in self.children:
                self.keyed.setdefault(child.key.name, []).append(child)
        self.keys = tuple(self.keyed)

    def descendants(self) -> list["Part"]:
        """All parts below this one, nearest first."""
        found = list(self.children)
        for part in found:
            found += part.children
        return found


# Each feature in force, with the part whose word it came from, or None where a rule fixed it.
Features = dict[str, tuple[str, Part | None]]


class Emitted(NamedTuple):
    """A word before spelling rules. It is `lexical` if it is the component's own word."""

    text: str
    glued: bool
    part: Part
    rule: str
    lexical: bool


class Text(NamedTuple):
    """Fixed words of a rule."""

    words: tuple[str, ...]


class Spoken(NamedTuple):
    """A component's own word."""

    text: str
    item: Own
    features: Features


class Suppressed(NamedTuple):
    part: Part


class Visit(NamedTuple):
    """A component said by a rule, or by its word alone."""

    part: Part
    item: Constituent
    features: Features
    outcome: "Step | Spoken | None"


class Step(NamedTuple):
    """A variant applied to a part. `outputs` has what each of its items gave, and `size` counts its words."""

    statement: Statement
    variant: Variant
    part: Part
    features: Features
    # The parts whose values made the statement apply.
    tested: tuple[Part, ...]
    outputs: tuple[list["Output"], ...]
    size: int


Output = Text | Spoken | Suppressed | Visit | Step


def steps(output: Output | None) -> Iterator[Step]:
    """Each use of a rule, outermost first."""
    agenda = [output]
    for each in agenda:
        if type(each) is Step:
            yield each
            for outputs in each.outputs:
                agenda += outputs
        elif type(each) is Visit:
            agenda.append(each.outcome)


class Word(NamedTuple):
    """A word of the output, with its span, the component that it says, and the rule that emitted it."""

    text: str
    start: int
    end: int
    component: Frame
    path: tuple[str, ...]
    rule: str
    lexical: bool
    glued: bool


@dataclass(frozen=True)
class Sentence:
    """Generated text. `missing` names the meaning that no rule expressed."""

    text: str
    words: tuple[Word, ...]
    missing: tuple[str, ...]
    emitted: tuple[Emitted, ...] = field(repr=False, compare=False)
    derivation: Visit = field(repr=False, compare=False)

    @property
    def approximations(self) -> tuple[str, ...]:
        """Its words that the lexicon declares to be only near to their concepts."""
        lexemes = (word.part.lexeme for word in self.emitted if word.lexical)
        return tuple(dict.fromkeys(each.base for each in lexemes if each and "approximate" in each.features))

    def __str__(self) -> str:
        return self.text
