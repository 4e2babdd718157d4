"""Packed derivations, which parsing and transfer both build, and the cheapest few among them."""

from dataclasses import dataclass
from operator import itemgetter

from interlingua.errors import LimitError
from interlingua.transfer.synchronous.elementary import Elementary, Point
from interlingua.transfer.synchronous.morphology import Form


@dataclass(frozen=True, eq=False, slots=True)
class Derivation:
    """An elementary tree and what fills its points. At one site, the innermost adjunction comes first."""

    tree: Elementary
    fillings: tuple[tuple[Point, "Form | Derivation"], ...] = ()


# A cost, what is extended, where, and with what. With no point, the two are parts of one tree.
Edge = tuple[float, "Packed | Elementary", Point | None, "Packed | Form | None"]
Ranked = list[tuple[float, Derivation]]


class Packed(list[Edge]):
    """The ways to build something; alternatives that the rest of a derivation cannot tell apart."""

    __slots__ = ()


class Budget:
    """Ends work that has taken too many steps."""

    def __init__(self, steps: int, task: str) -> None:
        self._limit = self._left = steps
        self._task = task

    def spend(self, steps: int = 1) -> None:
        self._left -= steps
        if self._left < 0:
            raise LimitError(f"the sentence is too ambiguous: {self._task} takes more than {self._limit} steps")


class Ranking:
    """The `count` cheapest derivations of packed nodes, which may share their parts."""

    def __init__(self, count: int, budget: Budget) -> None:
        self._count = count
        self._budget = budget
        self._ranked: dict[int, Ranked] = {}

    def best(self, root: Packed) -> Ranked:
        stack = [(root, False)]
        while stack:
            node, ready = stack.pop()
            if ready:
                self._ranked[id(node)] = self._rank(node)
            elif id(node) not in self._ranked:
                # A cycle through trees with no words meets this empty list, and so adds nothing.
                self._ranked[id(node)] = []
                stack.append((node, True))
                stack += [(part, False) for edge in node for part in edge[1::2] if isinstance(part, Packed)]
        return self._ranked[id(root)]

    def _rank(self, node: Packed) -> Ranked:
        candidates: list[tuple[float, Derivation, Point | None, Form | Derivation | None]] = []
        for cost, base, point, filler in node:
            bases = self._ranked[id(base)] if isinstance(base, Packed) else [(0.0, Derivation(base))]
            if isinstance(filler, Packed):
                fillers = self._ranked[id(filler)]
                for place, (first, left) in enumerate(bases, 1):
                    within = fillers[: self._count // place]
                    candidates += [(cost + first + second, left, point, right) for second, right in within]
            else:
                candidates += [(cost + first, left, point, filler) for first, left in bases]
        self._budget.spend(len(candidates) // 8 + 1)
        candidates.sort(key=itemgetter(0))
        ranked: Ranked = []
        seen = set()
        for cost, derivation, point, value in candidates:
            if point is not None and value is not None:
                derivation = Derivation(derivation.tree, (*derivation.fillings, (point, value)))
            elif isinstance(value, Derivation):
                derivation = Derivation(derivation.tree, derivation.fillings + value.fillings)
            if len(node) > 1:
                # Adjoining left then right, or right then left, is one analysis.
                key = (derivation.tree, frozenset(derivation.fillings))
                if key in seen:
                    continue
                seen.add(key)
            ranked.append((cost, derivation))
            if len(ranked) == self._count:
                break
        return ranked
