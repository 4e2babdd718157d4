"""Find where a sentence has words that a slot's own rules read: its values, numbers, times, members of lists."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from interlingua.frames.frame import Member
from interlingua.grammar.rules import WORD, Rule
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.tables import Production, Tables, Vertex
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.recovery.cover import fill
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.scanner import Scanner
from interlingua.text.lattice import Lattice

# A sighting of this kind, and then the slot's name, was read by a class and not as one of the slot's listed values.
READ = "read "


class Spotted(NamedTuple):
    # With the name of its list in place of each word of a member, since the next caller has other members.
    wording: Wording
    scan: Scan
    constituents: dict[Sighting, Vertex]
    sightings: list[Sighting]
    # The values that only a rule of the author's lists.
    written: list[Sighting]


class Spotter:
    def __init__(self, tables: Tables, slots: Iterable[str], written: Collection[Rule] = ()) -> None:
        self._written = written
        self._tables = tables
        self._slots = {tables.categories[slot]: slot for slot in slots if slot in tables.categories}

    def spot(self, wording: Wording, scanner: Scanner) -> Spotted:
        scan = scanner.scan(Lattice.from_tokens(wording.text, wording.tokens), texts=False, names=False)
        found = Spotted(_masked(wording, scan), scan, {}, [], [])
        chart = fill(Chart(self._tables, self._slots, rooted=False), scan)
        places = {node: at for at, node in enumerate(scan.nodes)}
        for last, node in enumerate(scan.nodes):
            for source, cell in chart.cells[node].items():
                for symbol in sorted(self._slots.keys() & cell.keys()) if source in places else ():
                    vertex, slot = cell[symbol], self._slots[symbol]
                    found.constituents[Sighting(places[source], last, slot)] = vertex
                    if not all(_is_listed(way[0]) for way in vertex[3] or [vertex[1:]]):
                        found.sightings.append(Sighting(places[source], last, READ + slot))
                    if self._written and vertex[1].source in self._written:
                        found.written.append(Sighting(places[source], last, slot))
        return found


def _masked(wording: Wording, scan: Scan) -> Wording:
    members = [(edge.end - edge.start, edge.start, edge.value.list) for edge in scan.edges if type(edge[6]) is Member]  # type: ignore[union-attr]
    if not members:
        return wording
    words, shapes = list(wording.words), list(wording.shapes)
    for size, start, source in sorted(members):
        first, last = wording.within(start, start + size)
        words[first:last], shapes[first:last] = [f"{{{source}}}"] * (last - first), ["a"] * (last - first)
    return wording._replace(words=tuple(words), shapes=tuple(shapes))


def _is_listed(production: Production) -> bool:
    return all(part.kind == WORD for part in production.rule.rhs)
