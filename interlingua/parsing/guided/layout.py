"""What a grammar, as its author has left it, allows a guide to choose."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple
from zlib import crc32

from interlingua.grammar import rules
from interlingua.grammar.rules import Mark, Rule, Symbol, label, literal_tokens
from interlingua.grammar.tree import write_mark
from interlingua.parsing.chart.tables import Production, Tables

# The fragment that reads a slot's values which its own category lacks is named like the slot, and then so.
NOVEL = ".new"
# The category of sentence rules that were induced from a generator. They need no guide, and come first.
GENERATED = "generated"


class Intent(NamedTuple):
    symbol: int
    # The rule that makes it a sentence, and the mark that names it.
    sentence: Production | None
    mark: Mark | None
    slots: tuple[str, ...]
    fragments: tuple[int, ...]
    # A mask of the categories that may read words outside the slots, and the terminals that their rules have.
    carriers: int
    terminals: frozenset[int]


class Opening(NamedTuple):
    """The rule by which a slot takes any words: as a name or as free text, and perhaps only in a partial parse."""

    production: Production
    terminal: int
    is_text: bool
    is_novel: bool


def family(category: str) -> str:
    """The intent of which a category is a variant or a part."""
    return category.partition(".")[0]


def fingerprint(rule: Rule) -> str:
    """Stands for a rule, whatever its weight. The names of hidden categories depend on weights, and do not count."""
    names = (label(each.name) if each.is_category else " ".join(literal_tokens(each.name)) for each in rule.rhs)
    parts = (
        label(rule.lhs),
        *(f"{each.kind} {name} {each.bounds}" for each, name in zip(rule.rhs, names, strict=True)),
    )
    return f"{crc32(' '.join((*parts, write_mark(rule.mark))).encode()):08x}"


class Layout:
    def __init__(self, tables: Tables, intents: Iterable[str], slots: Collection[str]) -> None:
        self._tables = tables
        self._rules: dict[str, list[Rule]] = defaultdict(list)
        for rule in tables.grammar.rules:
            self._rules[rule.lhs].append(rule)
        self._slots = slots
        self._above = self._below([tables.grammar.start], slots)
        self.intents = {
            name: self._intent(name) for name in intents if name in self._above and name in tables.categories
        }
        self.openings = {slot: opening for slot in slots if (opening := self._opening(slot))}

    def own_rules(self) -> list[Rule]:
        """The rules of the sentence and of its slots, less those of the categories that slots draw on."""
        return [rule for name in self._above for rule in self._rules[name]]

    def written_rules(self, learned: Collection[str]) -> dict[Rule, frozenset[str]]:
        """The rules that the author added or changed, each with the words that a sentence needs for it."""
        return {
            rule: frozenset(word for part in rule.rhs if part.kind == rules.WORD for word in literal_tokens(part.name))
            for rule in (self.own_rules() if learned else ())
            if fingerprint(rule) not in learned
        }

    def vocabulary(self) -> dict[str, frozenset[str]]:
        """The words that each intent reads outside its slots."""
        found: dict[str, set[str]] = defaultdict(set)
        for intent in self.intents:
            own = (
                rule
                for name in self._below([intent], self._slots)
                if name not in self._slots
                for rule in self._rules[name]
            )
            words = {part.name for rule in own for part in rule.rhs if part.kind == rules.WORD}
            found[family(intent)].update(*map(literal_tokens, words))
        return {intent: frozenset(words) for intent, words in found.items()}

    def readers(self, category: str) -> list[str]:
        """The intents whose rules lead to a category."""
        return [name for name in self.intents if category in self._below([name], self._slots)]

    def _below(self, names: Sequence[str], stops: Collection[str]) -> dict[str, None]:
        found = dict.fromkeys(names)
        for name in (agenda := list(names)):
            for rule in () if name in stops else self._rules[name]:
                for part in rule.rhs:
                    if part.is_category and part.name not in found:
                        found[part.name] = None
                        agenda.append(part.name)
        return found

    def _intent(self, name: str) -> Intent:
        tables = self._tables
        symbol = tables.categories[name]
        below, mark = self._below([name], self._slots), self._rules[name][0].mark
        fragments = [each for each in tables.grammar.fragments if each in below or family(each) == family(name)]
        given = {path for path, _ in mark.sets} if mark else set()
        slots = [slot for slot in self._slots if slot in below and self._rules[slot]]
        own = [each for each in self._below([name, *fragments], self._slots) if each not in self._slots]
        words = {
            part.name for each in own for rule in self._rules[each] for part in rule.rhs if part.kind == rules.WORD
        }
        return Intent(
            symbol,
            self._production(tables.grammar.start, symbol),
            mark,
            tuple(slot for slot in slots if (self._rules[slot][0].mark or Mark()).opens not in given),
            tuple(tables.categories[each] for each in fragments if each in tables.categories),
            sum(1 << tables.categories[each] for each in own if each in tables.categories),
            frozenset(tables.terminals.get(literal_tokens(word), -1) for word in words),
        )

    def _opening(self, slot: str) -> Opening | None:
        for name in (slot, slot + NOVEL):
            for kind in (rules.TEXT, rules.NAME):
                terminal = self._tables.terminals.get(Symbol(kind), -1)
                if production := self._production(name, terminal):
                    return Opening(production, terminal, kind == rules.TEXT, name != slot)
        return None

    def _production(self, name: str, part: int) -> Production | None:
        """The rule of a category that has just this part."""
        state, symbol = self._tables.root.next.get(part), self._tables.categories.get(name)
        return next((each for each in state.finals if each.lhs == symbol), None) if state else None
