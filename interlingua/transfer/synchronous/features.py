"""Flat feature structures with disjunctive values and shared variables, and their unification.

A structure is a tuple of cells. A positive cell is a set of values, one bit each; a negative cell `~n`
shares cell n. There are finitely many structures, which keeps the charts polynomial.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from interlingua.errors import suggest
from interlingua.files.notation import Word
from interlingua.transfer.synchronous.notation import Setting

Features = tuple[int, ...]

# Where `solve` puts a cell of 0, which agrees with anything.
FORGOTTEN = -1


@dataclass(frozen=True, eq=False, slots=True)
class Equations:
    """Which cells of two structures laid end to end are unified, and which make up the result."""

    pairs: tuple[tuple[int, int], ...]
    kept: tuple[int, ...]


def find(cells: Sequence[int], at: int) -> int:
    """The cell that holds the value of cell `at`."""
    while cells[at] < 0:
        at = ~cells[at]
    return at


def unify(cells: list[int], first: int, second: int) -> bool:
    """Make two cells one, unless they have no value in common."""
    first, second = find(cells, first), find(cells, second)
    if first != second:
        common = cells[first] & cells[second]
        if not common:
            if cells[first] and cells[second]:
                return False
            common = cells[first] | cells[second]
        cells[first], cells[second] = common, ~first
    return True


def append(cells: list[int], features: Features) -> int:
    """Add a structure's cells, and return where they start."""
    start = len(cells)
    cells += [cell if cell >= 0 else cell - start for cell in features]
    return start


def project(cells: Sequence[int], kept: Iterable[int]) -> Features:
    """The structure of the kept cells, written so that equal structures are equal tuples."""
    result: list[int] = []
    seen: dict[int, int] = {}
    for at in kept:
        while (value := cells[at]) < 0:
            at = ~value
        if value & (value - 1):
            if at in seen:
                value = ~seen[at]
            else:
                seen[at] = len(result)
        result.append(value)
    return tuple(result)


def agree(own: Features, other: Features, equations: Equations) -> bool:
    """A quick test that finds most clashes, though not those that come through shared cells."""
    size = len(own)
    for first, second in equations.pairs:
        if second >= size and (mine := own[first]) > 0 < (theirs := other[second - size]) and not mine & theirs:
            return False
    return True


def solve(own: Features, other: Features, equations: Equations) -> Features | None:
    """The result of the equations, or None at a clash."""
    if not agree(own, other, equations):
        return None
    cells = list(own)
    append(cells, other)
    cells.append(0)
    for first, second in equations.pairs:
        if not unify(cells, first, second):
            return None
    return project(cells, equations.kept)


combine = lru_cache(maxsize=1 << 16)(solve)


@dataclass(frozen=True, eq=False, slots=True)
class Roots:
    """The structures of the trees that could fill a slot. Sentence after sentence has the same ones."""

    features: tuple[Features, ...]


intern_roots = lru_cache(maxsize=1 << 10)(Roots)


@lru_cache(maxsize=1 << 15)
def fitting(own: Features, equations: Equations, roots: Roots) -> list[int]:
    """The positions of the roots that pass the quick test."""
    return [at for at, shown in enumerate(roots.features) if agree(own, shown, equations)]


@lru_cache(maxsize=1 << 13)
def restrict(features: Features, limits: tuple[tuple[int, int], ...]) -> Features | None:
    """The structure with each (cell, values) imposed, or None at a clash."""
    cells = list(features)
    for at, values in limits:
        at = find(cells, at)
        cells[at] &= values
        if not cells[at]:
            return None
    return project(cells, range(len(cells)))


class Signature:
    """A language's features, their values, and the features of each category."""

    def __init__(self, bits: dict[str, int]) -> None:
        # Both languages number their values in one table, so that values transfer as they are.
        self._bits = bits
        self._groups: dict[str, int] = {}
        self.ranges: dict[str, int] = {}
        self.categories: dict[str, tuple[str, ...]] = {}

    def declare_features(self, names: Iterable[Word], values: Iterable[Word]) -> None:
        mask = 0
        for value in values:
            mask |= self._bits.setdefault(str(value), 1 << len(self._bits))
        for name in names:
            self.ranges[str(name)] = self.ranges.get(name, 0) | mask

    def declare_group(self, name: Word, values: Sequence[Word]) -> None:
        self._groups[str(name)] = self.mask(values, name)

    def declare_categories(self, labels: Iterable[Word], names: Sequence[Word]) -> None:
        for name in names:
            if name not in self.ranges:
                raise name.error(f'no feature is named "{name}"{suggest(name, self.ranges)}')
        for label in labels:
            self.categories[str(label)] = tuple(dict.fromkeys([*self.of(label), *map(str, names)]))

    def of(self, category: str) -> tuple[str, ...]:
        return self.categories.get(category, ())

    def mask(self, values: Iterable[str], word: Word) -> int:
        mask = 0
        for value in values:
            if (bits := self._groups.get(value) or self._bits.get(value)) is None:
                raise word.error(f'no feature has the value "{value}"{suggest(value, self._bits)}')
            mask |= bits
        return mask

    def position(self, category: str, setting: Setting) -> int:
        """Where a setting's feature stands among those of a category."""
        names = self.of(category)
        if setting.name not in names:
            remedy = suggest(setting.name, names) or f'; declare it with "category {category} = {setting.name}"'
            raise setting.word.error(f'category {category} has no feature "{setting.name}"{remedy}')
        return names.index(setting.name)

    def constants(self, category: str, settings: Iterable[Setting]) -> Features:
        """The structure of a category under settings that have no variables."""
        cells = [self.ranges[name] for name in self.of(category)]
        for setting in settings:
            at = self.position(category, setting)
            cells[at] &= self.mask(setting.values, setting.word)
            if not cells[at]:
                raise clash(setting)
        return tuple(cells)


def clash(setting: Setting) -> Exception:
    return setting.word.error(
        f"clashing features: {setting.name} cannot be {'|'.join(setting.values)} here,"
        " given its declared values and the rest of the tree"
    )
