"""Find where a sentence has words that a slot's own rules read: its values, numbers, times, members of lists."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from interlingua.frames.frame import Member
from interlingua.grammar.rules import WORD, Rule, Symbol, literal_tokens
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.tables import Production, Tables, Vertex
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.recovery.cover import fill
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.scanner import Scanner
from interlingua.text.lattice import Detour, Lattice
from interlingua.text.sounds import Sounds
from interlingua.text.tokens import Token

# A sighting of this kind, and then the slot's name, was read by a class and not as one of the slot's listed values.
READ = "read "
_MOST_OF_A_NAME = 5


class Spotted(NamedTuple):
    # With the name of its list in place of each word of a member, since the next caller has other members.
    wording: Wording
    scan: Scan
    constituents: dict[Sighting, Vertex]
    sightings: list[Sighting]
    # The values that only a rule of the author's lists.
    written: list[Sighting]
    # The unknown words that a constituent may read as forms of known ones, by their first characters.
    guessed: frozenset[int] = frozenset()


class Spotter:
    def __init__(self, tables: Tables, slots: Iterable[str], written: Collection[Rule] = ()) -> None:
        self._written = written
        self._tables = tables
        self._slots = {tables.categories[slot]: slot for slot in slots if slot in tables.categories}

    def spot(self, wording: Wording, scanner: Scanner) -> Spotted:
        plain = scan = scanner.scan(Lattice.from_tokens(wording.text, wording.tokens), texts=False, names=False)
        if guesses := self._guesses(plain, scanner) if self._tables.grammar.habits.costs.stem else []:
            scan = scanner.scan(plain.lattice, guesses, texts=False, names=False)
        found = Spotted(_masked(wording, plain), plain, {}, [], [], frozenset(each.tokens[0].start for each in guesses))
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

    def _guesses(self, scan: Scan, scanner: Scanner) -> list[Detour]:
        """A word in lower case is no form of a name, unless it has most of it."""
        found = []
        for guess in scanner.corrections(scan):
            word, start, end = guess.tokens[0]
            typed = scan.lattice.text[start:end]
            if not (typed.islower() and word in self._names) or typed[:_MOST_OF_A_NAME] == word[:_MOST_OF_A_NAME]:
                found.append(guess)
        return found

    @cached_property
    def _names(self) -> set[str]:
        parts = (part for rule in self._tables.grammar.rules for part in rule.rhs if part.kind == WORD)
        return {word for part in parts if part.name[:1].isupper() for word in literal_tokens(part.name)}

    def by_sound(self, spotted: Spotted, slots: Iterable[Sighting], scanner: Scanner) -> Spotted:
        """With a constituent for each of these slots whose words are a known name in another script."""
        lattice, prefixes = spotted.scan.lattice, self._tables.grammar.habits.lists["prefixes"]
        for slot in slots:
            first, last, kind = slot
            start, end = spotted.wording.span(first, last)
            for phrase in self._sounds.like(spotted.wording.words[first:last], prefixes):
                detour = Detour(first, last, [Token(word, start, end) for word in phrase], 0.0)
                scan = scanner.scan(lattice, [detour], texts=False, names=False)
                cells = fill(Chart(self._tables, self._slots, rooted=False), scan).cells[scan.nodes[last]]
                if vertex := cells.get(scan.nodes[first], {}).get(self._tables.categories[kind]):
                    guessed = spotted.guessed.union(token.start for token in spotted.wording.tokens[first:last])
                    spotted = spotted._replace(constituents=spotted.constituents | {slot: vertex}, guessed=guessed)
                    break
        return spotted

    @cached_property
    def _sounds(self) -> Sounds:
        return Sounds(key for key in self._tables.terminals if isinstance(key, tuple) and not isinstance(key, Symbol))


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
