"""The order in which a chart reads a tree, and what it may forget on the way."""

from functools import lru_cache
from typing import NamedTuple

from interlingua.transfer.synchronous.elementary import Kind, Point, Schema, Side
from interlingua.transfer.synchronous.features import FORGOTTEN, Equations


class Step(NamedTuple):
    """One part to read. `ahead` has the kind and category of the points that are open after it."""

    point: Point
    rightwards: bool
    equations: Equations
    ahead: frozenset[tuple[Kind, str]]


class Plan(NamedTuple):
    """A site's parts are read from its head leftwards, where the function words are, and then rightwards."""

    site: Point
    head: Point | None
    steps: tuple[Step, ...]
    close: Equations


class Plans:
    """One plan for a schema's frame and one for each site, by the site and by its head."""

    def __init__(self, schema: Schema, silent: frozenset[Point]) -> None:
        self._schema = schema
        self._silent = silent
        self.of: dict[Point, Plan] = {}
        self.headed: dict[Point, Plan] = {}
        self._plan(schema.frame)

    def _plan(self, site: Point) -> int:
        """Plan a site and those below it. The result says how good a head it makes."""
        gapless = self._schema.side is not Side.AROUND
        parts = [part for part in site.parts if part not in self._silent and not (gapless and part.kind is Kind.FOOT)]
        merits = [self._merit(part) for part in parts]
        merit = max(merits, default=0)
        at = merits.index(merit) if merit else -1
        head = parts[at] if merit else None
        read = _within(head) if head else set()
        steps = []
        for part in (*reversed(parts[: max(at, 0)]), *parts[at + 1 :]):
            read |= _within(part)
            equations = self._forgetting(self._schema.merge if part.kind is Kind.SITE else part.fill, read)
            ahead = frozenset((point.kind, point.category) for point in self._schema.points if point not in read)
            steps.append(Step(part, parts.index(part) > at, equations, ahead))
        plan = self.of[site] = Plan(site, head, tuple(steps), self._forgetting(site.close, read | {site}))
        if head is not None:
            self.headed[head] = plan
        return merit

    def _merit(self, part: Point) -> int:
        if part.kind is Kind.WORD:
            return 2 if part.word.type == "ANCHOR" else 1
        return self._plan(part) if part.kind is Kind.SITE else 0

    def _forgetting(self, equations: Equations, read: set[Point]) -> Equations:
        """Items that differ only in cells which nothing will look at again are then one item."""
        live = {*self._schema.root, *self._schema.foot}
        for point in self._schema.points:
            if point not in read:
                live.update(point.cells, point.top, point.bottom)
        return Equations(
            equations.pairs, tuple(at if cell in live else FORGOTTEN for cell, at in enumerate(equations.kept))
        )


def _within(point: Point) -> set[Point]:
    return {point}.union(*map(_within, point.parts))


plans = lru_cache(maxsize=1 << 13)(Plans)
