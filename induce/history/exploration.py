"""Say each frame in as many ways as it takes to have used every wording."""

from collections.abc import Hashable, Iterator

from induce.history import wordings
from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.realiser import Choice
from interlingua.generation.templates import Statement

_WORDINGS_A_FRAME = 60


class Exploration:
    """Each option is tried once for each shape of component, rather than in every combination with the others."""

    def __init__(self, generator: Generator) -> None:
        self._generator = generator
        # For each choice in its context, the number of options that have been taken.
        self._taken: dict[Hashable, int] = {}
        self._fixed: dict[Statement, bool] = {}
        self._open = False
        self._follow = False
        # The choices that the preferred wording meets. Any other lies inside an option that is not the first.
        self._outer: set[Hashable] = set()
        # The options of this wording, and those to repeat until the choices inside them are used up.
        self._made: dict[Hashable, int] = {}
        self._held: dict[Hashable, int] = {}
        self._to_hold: dict[Hashable, int] = {}

    def sentences(self, frame: Frame, *, variants: bool) -> Iterator[Sentence]:
        """The preferred wording of a prepared frame, then those others that have something new."""
        self._follow, self._open = False, False
        self._outer, self._held, self._to_hold = set(), {}, {}
        yield self._generator.realise(frame, self._choose if variants else None)
        self._follow = True
        for _ in range(_WORDINGS_A_FRAME):
            if not self._open:
                return
            self._open = False
            self._made, self._held, self._to_hold = {}, self._to_hold, {}
            yield self._generator.realise(frame, self._choose)

    def _choose(self, choice: Choice) -> int:
        statement, options, part, features = choice
        if statement is None:
            # Words of one kind are interchangeable, and join their class without being tried.
            kinds = {
                lexeme_kind(option): at
                for at, option in reversed(list(enumerate(options)))
                if isinstance(option, Lexeme)
            }
            worth = sorted(kinds.values())
            context: Hashable = (part.frame.value, part.path)
        elif self._is_fixed(statement):
            return 0
        else:
            worth = list(range(len(options)))
            fixed = frozenset(value for value, source in features.values() if source is None)
            shape = frozenset(child.key.name for child in part.children)
            below = frozenset(each.key.name for child in part.children for each in child.children if each.key.modifier)
            context = (statement, len(options), part.key.types, fixed, shape, below)
        if not self._follow:
            self._outer.add(context)
            self._open |= self._taken.setdefault(context, 1) < len(worth)
            return 0
        taken = self._taken.get(context, 0)
        option = self._held.get(context)
        if option is None and taken < len(worth):
            option, taken = worth[taken], taken + 1
            self._taken[context] = taken
        if taken < len(worth):
            self._open = True
            if context not in self._outer:
                self._to_hold = dict(self._made)
        if option is not None:
            self._made[context] = option
        return option or 0

    def _is_fixed(self, statement: Statement) -> bool:
        """A group of fixed words is copied whole into the grammar, so there is nothing to try."""
        if statement not in self._fixed:
            self._fixed[statement] = statement.is_group and wordings.fixed(statement) is not None
        return self._fixed[statement]


def lexeme_kind(lexeme: Lexeme) -> Hashable:
    return frozenset(lexeme.features.items()), frozenset(lexeme.forms)
