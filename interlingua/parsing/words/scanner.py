"""Find the grammar's terminals in a lattice. This is where the lexicon segments the text."""

from collections import Counter
from functools import reduce
from operator import or_
from typing import Any

from interlingua.grammar import rules
from interlingua.grammar.rules import Symbol, literal_tokens
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.situation import Situation
from interlingua.parsing.words.dashes import range_dashes
from interlingua.parsing.words.free_text import find_texts
from interlingua.parsing.words.members import Members
from interlingua.parsing.words.names import find_names, splits_a_word
from interlingua.parsing.words.negatives import Negatives
from interlingua.parsing.words.numerals import Numerals
from interlingua.parsing.words.parts import Parts, ignoring
from interlingua.parsing.words.ranges import Ranges
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.spellings import Spellings
from interlingua.text.lattice import Arc, Detour, Lattice
from interlingua.text.tokens import RANGE_DASH, Token, is_unspaced, script

_LISTS = ("fillers", "guard", "guard_beside", "name_stops", "name_links", "name_endings", "hints", "capitals", "ignore")
_WHOLE_WORDS = ("fillers", "name_stops", "name_links")
_new: Any = tuple.__new__


def _goes_on(text: str, end: int) -> bool:
    pair = text[end - 1 : end + 1]
    return len(pair) == 2 and pair.isalpha() and not any(map(is_unspaced, pair))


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
        self._trie = _Entry()
        self._name = tables.terminals.get(Symbol(rules.NAME))
        self._text = tables.terminals.get(Symbol(rules.TEXT))
        # No reading with free text costs less than this.
        self.least_text = None if self._text is None else self._costs.text + self._costs.text_word / 2
        self.members = Members(tables)
        self.situation = Situation()
        self.numerals = Numerals(tables)
        self._ranges = Ranges(tables)
        self._parts = Parts(grammar.habits, self.numerals.may_hold) if grammar.habits.lists["parts"] else None
        self.vocabulary: dict[str, None] = {}
        for key, symbol in tables.terminals.items():
            if isinstance(key, tuple) and not isinstance(key, Symbol):
                self._entry(key).symbol = symbol
                self.vocabulary.update(dict.fromkeys(key))
        for name in _LISTS:
            for phrase in grammar.habits.lists[name]:
                self._entry(literal_tokens(phrase)).lists += (name,)
        scripts = Counter(script(token) for token in tables.written if token.isalpha())
        main = scripts.most_common(1)[0][0] if scripts else ""
        self.scripts = {"CJK", "HIRAGANA"} if main in ("CJK", "HIRAGANA") else {main}
        has_negatives = grammar.habits.lists["guard_prefixes"] or grammar.habits.lists["guard_suffixes"]
        self._negatives = Negatives(grammar.habits, self.vocabulary) if has_negatives else None
        self._spellings = (
            None
            if grammar.verbatim
            else Spellings(grammar.habits, self.vocabulary, tables.written, self.numerals.may_hold)
        )

    def within(self, situation: Situation) -> "Scanner":
        """The same scanner for one call. The two share all but the situation."""
        view = object.__new__(type(self))
        view.__dict__ = {**self.__dict__, "situation": situation}
        return view

    def characters(self) -> list[str]:
        """The grammar's tokens, and those of the language's small numbers and powers of ten."""
        return list(dict.fromkeys((*self.vocabulary, *self.numerals.characters())))

    def _entry(self, tokens: tuple[str, ...]) -> _Entry:
        entry = self._trie
        for token in tokens:
            if token not in entry.next:
                entry.next[token] = _Entry()
            entry = entry.next[token]
        return entry

    def scan(
        self, lattice: Lattice, corrections: list[Detour] | None = None, *, texts: bool = True, names: bool = True
    ) -> Scan:
        lists, context = self.situation.lists, self.situation.context
        members = lists.tokens if lists else ()
        detours = self._spellings.detours(lattice, members) + (corrections or []) if self._spellings else []
        if self._spellings and RANGE_DASH in self.vocabulary:
            detours += range_dashes(lattice)
        if self._parts:
            detours += self._parts.detours(lattice, members)
        expanded, nodes = lattice.with_detours(detours) if detours else (lattice, list(range(len(lattice.arcs))))
        text, arcs = lattice.text, expanded.arcs
        edges: list[Edge] = []
        fillers, ignored, harmless, guards = [], [], [], []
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
                        edges.append(_new(Edge, (following.symbol, source, target, cost + step, begin, end, None)))
                        known |= mask
                    for name in following.lists:
                        # A word whose first letters are a stop word is still a word of its own: "Essen" is not "es".
                        if name in _WHOLE_WORDS and end - begin < 3 and _goes_on(text, end):
                            continue
                        listed[name] |= mask
                        if name in ("fillers", "ignore"):
                            harmless.append(mask)
                        elif name == "guard":
                            guards.append(mask)
                        if name == "fillers":
                            fillers.append((source, target))
                        elif name == "ignore":
                            ignored.append((source, target))
                    if following.next:
                        paths.append((following, target, cost + step, begin, mask))
        if guards and harmless:
            # The "if" of "if you can" is no condition.
            live = (mask for mask in guards if not any(mask & other == mask != other for other in harmless))
            listed["guard"] = reduce(or_, live, 0)
        if self._negatives and (negatives := self._negatives.mask(lattice)):
            listed["guard"] |= negatives
            edges = [edge for edge in edges if not negatives >> edge.start & 1]
        edges, numeric = self.numerals.add_to(edges, expanded)
        known |= numeric
        if self._ranges.classes:
            edges = list(self._ranges.fitting(edges))
        if (guard := listed["guard"]) and not self._parts:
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
        if self._name is not None and names:
            for edge, doubtful in find_names(scan, self._name, self._costs, self.scripts, guessed & known):
                (scan.doubtful if doubtful else edges).append(edge)
        if self._text is not None and texts:
            found = list(find_texts(scan, self._text, self._costs))
            edges += found + (self._parts.cut_texts(found, expanded) if self._parts else [])
        if self.members.terminals:
            found, mask = self.members.edges(expanded, lists, context) if lists else self.members.stand_ins(expanded)
            edges += found + ([] if corrections is None else self.members.by_kind(expanded, lists))
            scan = scan._replace(known=scan.known | mask)
        if ignored:
            scan = scan._replace(ends=dict(scan.ends), fillers=fillers + ignored)
            listed["fillers"] |= listed["ignore"]
            ignoring(lattice.text, edges, scan.ends, ignored)
        return scan

    def corrections(self, scan: Scan) -> list[Detour]:
        """Readings of the unknown words as slips, or as other forms of known words."""
        if self._spellings is None:
            return []
        text = scan.lattice.text
        return self._spellings.paraphrases(scan.lattice) + [
            Detour(node, arc.target, [Token(word, arc.start, arc.end)], arc.cost + cost)
            for node, arcs in enumerate(scan.lattice.arcs)
            for arc in arcs
            if not (scan.known | scan.listed["guard"] | scan.listed["fillers"]) >> arc.start & 1
            for word, cost in self._spellings.guesses(arc.token, namelike=node > 0 and text[arc.start].isupper())
            + self._member_guesses(scan.lattice, node, arc)
        ]

    def _member_guesses(self, lattice: Lattice, node: int, arc: Arc) -> list[tuple[str, float]]:
        if self.situation.lists is None or not self.members.terminals:
            return []
        before, after = lattice.arcs[node - 1] if node else [], lattice.arcs[arc.target]
        neighbours = (before[0].token if before else "", after[0].token if after else "")
        return self.members.guesses(arc.token, self.situation.lists, neighbours)
