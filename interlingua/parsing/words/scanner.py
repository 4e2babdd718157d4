"""Find the grammar's terminals in a lattice. This is where the lexicon segments the text."""

from collections import Counter
from collections.abc import Iterator

from interlingua.grammar import rules
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.words.names import find_names, splits_a_word
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.spellings import Spellings
from interlingua.text.lattice import Arc, Detour, Lattice
from interlingua.text.numbers import number_words, spell
from interlingua.text.tokens import Token, script

_LISTS = ("fillers", "guard", "name_stops", "name_links", "name_endings", "hints", "capitals")
_NUMBER_COST = 1.0
_NUMBER_TOKENS = 20
_DIGITS = 15


class _Entry:
    """A node of the trie of terminals."""

    __slots__ = ("lists", "next", "symbol")

    def __init__(self) -> None:
        self.next: dict[str, _Entry] = {}
        self.symbol = -1
        self.lists: tuple[str, ...] = ()


class Scanner:
    def __init__(self, tables: Tables) -> None:
        grammar = tables.grammar
        self._costs = grammar.habits.costs
        self._language = grammar.language
        self._trie = _Entry()
        self._name = tables.terminals.get(Symbol(rules.NAME))
        self._classes: list[tuple[int, Symbol]] = []
        self.vocabulary: dict[str, None] = {}
        for key, symbol in tables.terminals.items():
            if isinstance(key, Symbol):
                if key.kind in (rules.NUMBER, rules.ORDINAL, rules.DIGITS):
                    self._classes.append((symbol, key))
            elif isinstance(key, tuple):
                self._entry(key).symbol = symbol
                self.vocabulary.update(dict.fromkeys(key))
        for name in _LISTS:
            for phrase in grammar.habits.lists[name]:
                self._entry(literal_tokens(phrase)).lists += (name,)
        self._numbers = number_words(grammar.language) if self._classes and grammar.language else None
        scripts = Counter(script(token) for token in tables.written if token.isalpha())
        main = scripts.most_common(1)[0][0] if scripts else ""
        self._scripts = {"CJK", "HIRAGANA"} if main in ("CJK", "HIRAGANA") else {main}
        self._spellings = (
            None if grammar.verbatim else Spellings(grammar.habits, self.vocabulary, tables.written, self._is_number)
        )

    def characters(self) -> list[str]:
        """The grammar's tokens, and those of the language's small numbers and powers of ten."""
        language = self._language
        numbers = (*range(11), 100, 1000, 10_000, 10**8) if self._numbers and language else ()
        spelled = (token for value in numbers for token in literal_tokens(spell(value, language or "")))
        return list(dict.fromkeys((*self.vocabulary, *spelled)))

    def _is_number(self, token: str) -> bool:
        return self._numbers is not None and self._numbers.may_hold(token)

    def _entry(self, tokens: tuple[str, ...]) -> _Entry:
        entry = self._trie
        for token in tokens:
            if token not in entry.next:
                entry.next[token] = _Entry()
            entry = entry.next[token]
        return entry

    def scan(self, lattice: Lattice, corrections: list[Detour] | None = None) -> Scan:
        detours = self._spellings.detours(lattice) + (corrections or []) if self._spellings else []
        expanded, nodes = lattice.with_detours(detours) if detours else (lattice, list(range(len(lattice.arcs))))
        text, arcs = lattice.text, expanded.arcs
        edges: list[Edge] = []
        fillers = []
        listed = dict.fromkeys(_LISTS, 0)
        known = 0
        for source in range(len(arcs) - 1):
            paths = [(self._trie, source, 0.0, -1, 0)]
            for entry, node, cost, first, tokens in paths:
                for token, target, step, start, end in arcs[node]:
                    following = entry.next.get(token)
                    if following is None:
                        continue
                    begin = start if first < 0 else first
                    mask = tokens | 1 << start
                    if following.symbol >= 0 and ("capitals" not in following.lists or text[begin:end].isupper()):
                        edges.append(Edge(following.symbol, source, target, cost + step, begin, end))
                        known |= mask
                    for name in following.lists:
                        listed[name] |= mask
                        if name == "fillers":
                            fillers.append((source, target))
                    if following.next:
                        paths.append((following, target, cost + step, begin, mask))
            for arc in arcs[source] if self._classes else ():
                if arc[0].isdecimal() or arc[0] == "-" or self._is_number(arc[0]):
                    for edge, mask in self._number_edges(expanded, source, arc):
                        edges.append(edge)
                        known |= mask
        if guard := listed["guard"]:
            # A guard word must not escape as the shorter words that it happens to be made of.
            edges = [
                edge
                for edge in edges
                if not guard >> edge.start & 1
                or not (splits_a_word(lattice.text, edge.start) or splits_a_word(lattice.text, edge.end))
            ]
        # Almost any name shares a stem with some word, which must not keep it from being a name.
        guessed = sum({1 << detour.tokens[0].start for detour in corrections or ()}) if self._costs.stem else 0
        scan = Scan(lattice, nodes, expanded.ends, edges, [], known & ~guessed, listed, fillers)
        if self._name is not None:
            for edge, doubtful in find_names(scan, self._name, self._costs, self._scripts, guessed & known):
                (scan.doubtful if doubtful else edges).append(edge)
        return scan

    def corrections(self, scan: Scan) -> list[Detour]:
        """Readings of the unknown words as slips, or as other forms of known words."""
        if self._spellings is None:
            return []
        text = scan.lattice.text
        return [
            Detour(node, arc.target, [Token(word, arc.start, arc.end)], arc.cost + cost)
            for node, arcs in enumerate(scan.lattice.arcs)
            for arc in arcs
            if not (scan.known | scan.listed["guard"] | scan.listed["fillers"]) >> arc.start & 1
            for word, cost in self._spellings.guesses(arc.token, namelike=node > 0 and text[arc.start].isupper())
        ]

    def _number_edges(self, lattice: Lattice, source: int, arc: Arc) -> Iterator[tuple[Edge, int]]:
        paths = [[arc]]
        for path in paths:
            tokens = tuple([step.token for step in path])
            cardinal: int | float | None = _read_digits(tokens)
            if tokens[0] == "-" and lattice.text[max(arc.start - 1, 0) : arc.start].isdigit():
                return
            kinds, ordinal = (rules.NUMBER, rules.DIGITS), None
            if cardinal is None and self._numbers is not None:
                kinds = (rules.NUMBER, rules.NUMBER)
                cardinal, ordinal = self._numbers.read(tokens)
            last = path[-1]
            if cardinal is not None or ordinal is not None:
                cost = _NUMBER_COST + sum([step.cost for step in path])
                mask = sum({1 << step.start for step in path})
                for symbol, (kind, _, _, bounds) in self._classes:
                    value = cardinal if kind in kinds else ordinal if kind == rules.ORDINAL else None
                    if value is not None and (
                        bounds is None or (bounds[0] <= value <= bounds[1] and value == int(value))
                    ):
                        yield Edge(symbol, source, last.target, cost, arc.start, last.end, value), mask
            if len(path) < _NUMBER_TOKENS and len(paths) < 10 * _NUMBER_TOKENS:
                for step in lattice.arcs[last.target]:
                    if step.token in (".", ",") or step.token.isdecimal() or self._is_number(step.token):
                        paths.append([*path, step])


def _read_digits(tokens: tuple[str, ...]) -> int | float | None:
    """A number in digits. A point or comma before exactly three digits groups thousands, unless both are used."""
    if tokens[0] == "-":
        value = _read_digits(tokens[1:]) if len(tokens) > 1 and tokens[1] != "-" else None
        return None if value is None else -value
    groups, marks = list(tokens[::2]), list(tokens[1::2])
    if len(groups) == len(marks) or not all(map(str.isdecimal, groups)) or sum(map(len, groups)) > _DIGITS:
        return None
    if not marks:
        return int(groups[0])
    if not set(marks) <= {".", ","}:
        return None
    fraction = ""
    if len(groups[-1]) != 3 or marks[-1] != marks[0] or groups[0] == "0":
        fraction = groups.pop()
        if marks.pop() in marks:
            return None
    if len(set(marks)) > 1 or any(len(group) != 3 for group in groups[1:]):
        return None
    whole = "".join(groups)
    return float(f"{whole}.{fraction}") if fraction.strip("0") else int(whole)
