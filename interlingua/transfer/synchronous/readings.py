"""What transfer needs of a derivation: its paired trees, their links, and the values that go across."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from interlingua import limits
from interlingua.errors import LimitError
from interlingua.transfer.synchronous.elementary import Construction, Elementary, Kind, Point
from interlingua.transfer.synchronous.features import Features, append, find, unify
from interlingua.transfer.synchronous.forest import Derivation


@dataclass(frozen=True, eq=False, slots=True)
class Reading:
    """A node of the derivation tree, with the components of a set united and no grammatical trees."""

    construction: Construction
    values: tuple[tuple[str, int], ...]
    children: tuple[tuple[str, "Reading"], ...]


@dataclass(slots=True)
class _Placed:
    """A tree of a derivation, and where its cells start among those of the whole."""

    tree: Elementary
    offset: int
    children: list[tuple[Point, "_Placed"]]


class Reader:
    """Equal readings are one object, so that transfer handles each once."""

    def __init__(self, variables: Iterable[str]) -> None:
        self._variables = tuple(dict.fromkeys(variables))
        self._known: dict[Hashable, Reading] = {}

    def read(self, derivation: Derivation, utterance: Features | None) -> Reading:
        """Unify the whole derivation, since a word's number or tense may be settled anywhere in it."""
        cells: list[int] = []
        placed = _place(derivation, cells, 0)
        if utterance is not None:
            start = append(cells, utterance)
            _unify_all(cells, derivation.tree.schema.root, range(start, len(cells)))
        return self._reading([placed], cells)

    def _reading(self, components: list[_Placed], cells: list[int]) -> Reading:
        values: dict[str, int] = {}
        children = []
        for component in components:
            variables = component.tree.schema.variables
            for name in self._variables:
                if name in variables:
                    values[name] = values.get(name, -1) & cells[find(cells, component.offset + variables[name])]
            children += [(link, self._reading(group, cells)) for link, group in _sets(component.children)]
        key = (components[0].tree.construction, tuple(values.items()), tuple(children))
        if key not in self._known:
            self._known[key] = Reading(*key)
        return self._known[key]


def _sets(children: list[tuple[Point, _Placed]]) -> list[tuple[str, list[_Placed]]]:
    """Each set with its link: that of the slot it fills, or else of its first site."""
    groups: list[list[tuple[Point, _Placed]]] = []
    for point, child in children:
        construction = child.tree.construction
        if construction.lexeme is None:
            continue
        for group in groups if len(construction.trees) > 1 else ():
            if group[0][1].tree.construction is construction and all(child.tree is not c.tree for _, c in group):
                group.append((point, child))
                break
        else:
            groups.append([(point, child)])
    return [
        (min(group, key=lambda member: member[0].kind is not Kind.SLOT)[0].link, [child for _, child in group])
        for group in groups
    ]


def _place(derivation: Derivation, cells: list[int], depth: int) -> _Placed:
    if depth > limits.GENERATION_DEPTH:
        raise LimitError(f"the sentence's phrases nest more than {limits.GENERATION_DEPTH} deep")
    tree = derivation.tree
    offset = append(cells, tree.features)
    placed = _Placed(tree, offset, [])
    sites = {site: [offset + at for at in site.bottom] for site in tree.schema.points if site.kind is Kind.SITE}
    for point, filler in derivation.fillings:
        if isinstance(filler, Derivation):
            child = _place(filler, cells, depth + 1)
            placed.children.append((point, child))
            given = [child.offset + at for at in filler.tree.schema.root]
            if point.kind is Kind.SITE:
                _unify_all(cells, sites[point], [child.offset + at for at in filler.tree.schema.foot])
                sites[point] = given
                continue
        else:
            given = list(range(append(cells, filler.features), len(cells)))
        _unify_all(cells, [offset + at for at in point.cells], given)
    for site, current in sites.items():
        _unify_all(cells, current, [offset + at for at in site.top])
    return placed


def _unify_all(cells: list[int], firsts: Iterable[int], seconds: Iterable[int]) -> None:
    for first, second in zip(firsts, seconds, strict=True):
        unify(cells, first, second)
