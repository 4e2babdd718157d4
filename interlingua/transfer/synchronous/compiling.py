"""From a tree as written to a schema, with the checks that one tree allows."""

from collections.abc import Iterable
from functools import cache
from itertools import count

from interlingua.transfer.synchronous.elementary import Kind, Point, Schema, Shape, Side
from interlingua.transfer.synchronous.features import Equations, Features, Signature, clash, find, project, unify
from interlingua.transfer.synchronous.notation import Setting
from interlingua.transfer.synchronous.templates import Pattern


def compile_tree(root: Pattern, bindings: Iterable[Setting], signature: Signature) -> Schema:
    return _Compiler(signature).schema(root, bindings)


class _Compiler:
    def __init__(self, signature: Signature) -> None:
        self._signature = signature
        self._cells: list[int] = []
        self._variables: dict[str, int] = {}
        self._points: list[Point] = []

    def schema(self, root: Pattern, bindings: Iterable[Setting]) -> Schema:
        frame = Point(Kind.SITE, "", root.word)
        shape, top, bottom = self._node(root, frame)
        foot = self._foot(root, bottom)
        for binding in bindings:
            if (cell := self._variables.get(binding.name[1:])) is not None:
                self._impose(cell, binding)
        side = Side.INITIAL if foot is None else Side.AROUND
        if foot is not None and foot is frame.parts[-1]:
            side = Side.LEFT
        elif foot is not None and foot is frame.parts[0]:
            side = Side.RIGHT

        # Only one cell of each class is kept, but a site's own cells are rebound and so stay apart.
        numbers: dict[int, int] = {}

        def number(cells: Iterable[int]) -> tuple[int, ...]:
            return tuple(numbers.setdefault(find(self._cells, cell), len(numbers)) for cell in cells)

        for point in self._points:
            point.cells, point.top, point.bottom = number(point.cells), number(point.top), number(point.bottom)
        top = number(top)
        variables = dict(zip(self._variables, number(self._variables.values()), strict=True))
        kept = list(numbers)
        for site in self._points:
            if site.kind is Kind.SITE:
                site.cells = tuple(range(len(kept), len(kept) + len(site.bottom)))
                kept += [kept[cell] for cell in site.bottom]
        features = project(self._cells, kept)
        return assemble(shape, side, [frame, *self._points], features, variables, top, foot.cells if foot else ())

    def _foot(self, root: Pattern, bottom: tuple[int, ...]) -> Point | None:
        feet = [point for point in self._points if point.kind is Kind.FOOT]
        if not feet:
            return None
        foot = feet[0]
        if len(feet) > 1:
            raise feet[1].word.error("this tree has two feet")
        if foot.category != root.label:
            raise foot.word.error(f"the foot is {foot.category}, but must have the root's category, {root.label}")
        if all(point.kind in (Kind.FOOT, Kind.SITE) for point in self._points):
            raise foot.word.error("an auxiliary tree needs a word or a slot besides its foot")
        named = {setting.name for setting in root.top + root.bottom}
        for name, upper, lower in zip(self._signature.of(root.label), bottom, foot.cells, strict=True):
            if name not in named and not unify(self._cells, upper, lower):
                raise foot.word.error(f"clashing features: the root and the foot cannot share {name}")
        return foot

    def _node(self, pattern: Pattern, site: Point) -> tuple[Shape, tuple[int, ...], tuple[int, ...]]:
        """A node's shape, top and bottom. Its points become parts of `site`."""
        label = pattern.label
        constraint, _, families = pattern.constraint.partition("=")
        if constraint == "NA" and pattern.link:
            raise pattern.word.error(f"dangling link {pattern.link}: nothing can adjoin at an NA node")
        top = bottom = self._fresh(label)
        point = None
        if pattern.kind != "node":
            kind = Kind.SLOT if pattern.kind == "slot" else Kind.FOOT
            point = self._add(Point(kind, label, pattern.word, top, link=pattern.link), site)
        elif pattern.link or constraint in ("OA", "SA"):
            bottom = self._fresh(label)
            point = site = self._add(Point(Kind.SITE, label, pattern.word, (), top, bottom, pattern.link), site)
            point.repeats, point.obligatory = pattern.repeats, constraint == "OA"
            point.selects = frozenset(filter(None, families.split(",")))
        for cells, settings in ((top, pattern.top), (bottom, pattern.bottom)):
            for setting in settings:
                self._impose(cells[self._signature.position(label, setting)], setting)
        children = [
            Shape("", self._add(Point(Kind.WORD, label, child.word, bottom), site))
            if child.kind in ("word", "anchor")
            else self._node(child, site)[0]
            for child in pattern.children
        ]
        return Shape(label, point, tuple(children)), top, bottom

    def _add(self, point: Point, site: Point) -> Point:
        self._points.append(point)
        site.parts.append(point)
        return point

    def _fresh(self, category: str) -> tuple[int, ...]:
        start = len(self._cells)
        self._cells += self._signature.constants(category, ())
        return tuple(range(start, len(self._cells)))

    def _impose(self, cell: int, setting: Setting) -> None:
        others = [self._variables.setdefault(value[1:], cell) for value in setting.values if value[:1] == "?"]
        if constants := [value for value in setting.values if value[:1] != "?"]:
            others.append(len(self._cells))
            self._cells.append(self._signature.mask(constants, setting.word))
        for other in others:
            if not unify(self._cells, cell, other):
                raise clash(setting)


def assemble(
    shape: Shape,
    side: Side,
    framed: list[Point],
    features: Features,
    variables: dict[str, int],
    root: tuple[int, ...],
    foot: tuple[int, ...],
) -> Schema:
    """The schema with its equations. The first of the points is its frame."""
    frame, *points = framed
    size = len(features)
    for point in points:
        _add_equations(point, size)
    return Schema(
        shape,
        side,
        frame,
        points,
        features,
        variables,
        root,
        foot,
        export=Equations((), root + foot),
        merge=_merging(size),
        links=frozenset([point.link for point in points if point.link]),
        slots=tuple([point for point in points if point.kind is Kind.SLOT]),
    )


@cache
def _merging(size: int) -> Equations:
    return Equations(tuple(zip(range(size), count(size))), tuple(range(size)))


def _add_equations(point: Point, size: int) -> None:
    if point.kind is not Kind.SITE:
        point.fill = Equations(tuple(zip(point.cells, count(size))), _merging(size).kept)
        return

    def rebound(cells: Iterable[int]) -> tuple[int, ...]:
        kept = list(range(size))
        for own, other in zip(point.cells, cells, strict=True):
            kept[own] = other
        return tuple(kept)

    # An auxiliary tree offers its root's features and then its foot's.
    width = len(point.cells)
    point.fill = Equations(tuple(zip(point.cells, count(size + width))), rebound(range(size, size + width)))
    point.close = Equations(tuple(zip(point.cells, point.top, strict=True)), rebound(point.bottom))
