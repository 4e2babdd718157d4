"""The rules that `%values` adds to a grammar: a language's numbers, times and durations.

They come from the first of these that the language has: written rules in `common`, the induced grammar of the
shipped domain `values`, or CLDR.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from interlingua.files.notation import read_notation
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import SUFFIX, Grammar, Habits, Mark, Rule, Symbol, category, label
from interlingua.storage.shipped import shipped
from interlingua.text import tags

DIRECTIVE = "%values"
PREFIX = "value."
# Stands for the file's name where the rules come from CLDR.
CLDR = "<CLDR>"
# The category that a grammar uses, by the key under which the domain `values` holds such a phrase.
_ENTRIES = {"number": "number", "ordinal": "ordinal", "time": "time", "lasting": "duration"}
_CLOCK = "clock"
CLOCK = PREFIX + _CLOCK
_BY_TYPE = {"temporal": "time", "duration": "duration", _CLOCK: _CLOCK}
# The probability of the library's phrase beside a grammar's own, which knows the domain better.
_ADDED = 0.002
CATEGORIES = tuple(PREFIX + name for name in _ENTRIES.values())


def source(language: str) -> tuple[str, str]:
    """The text of a language's rules, and the name of their file."""
    domains = shipped("domains")
    for tag in tags.fallbacks(language):
        for path in (domains / "common" / tag / "values.grammar", domains / "values" / tag / "values.grammar"):
            if path.is_file():
                return read_notation(path), str(path)
    from interlingua.values.cldr_rules import rules_for

    return rules_for(language), CLDR


def as_library(grammar: Grammar, ontology: Ontology | None) -> Grammar:
    """The rules that the ontology can hold, under names that no other grammar has, with an entry for each kind."""
    rules = [
        rule._replace(lhs=_own(rule.lhs), rhs=tuple(_renamed(symbol) for symbol in rule.rhs)) for rule in grammar.rules
    ]
    if not grammar.start.startswith(PREFIX):
        rules = [*map(_carrying, rules), *_entries(rules, _own(grammar.start))]
    return replace(grammar, rules=_productive([rule for rule in rules if _fits(rule.mark, ontology)]))


def category_for(key: str, ontology: Ontology) -> str | None:
    types = (name for each in ontology.keys_named(key) for name in each.types)
    return next((PREFIX + _BY_TYPE[name] for name in types if name in _BY_TYPE), None)


def additions(
    rules: Sequence[Rule], keys: Collection[str], library: Sequence[Rule], ontology: Ontology | None
) -> tuple[Rule, ...]:
    """Rules that let the library's phrase stand wherever the grammar's own opens one of these keys."""
    if ontology is None or not keys:
        return ()
    marked = ((rule.lhs, rule.mark.opens) for rule in rules if rule.mark and rule.mark.opens)
    places = dict.fromkeys((lhs, opens) for lhs, opens in marked if opens[-1] in keys)
    names = {key: category_for(key, ontology) or "" for key in keys}
    defined = {rule.lhs for rule in library}
    return tuple(
        Rule(lhs, (category(names[opens[-1]]),), _ADDED, Mark(opens, carries=names[opens[-1]] == CLOCK))
        for lhs, opens in places
        if names[opens[-1]] in defined
    )


def reachable(rules: Sequence[Rule], names: Iterable[str]) -> list[Rule]:
    by_name: dict[str, list[Rule]] = defaultdict(list)
    for rule in rules:
        by_name[rule.lhs].append(rule)
    found = [rule for name in dict.fromkeys(names) for rule in by_name.pop(name, ())]
    for rule in found:
        found += [below for symbol in rule.rhs if symbol.is_category for below in by_name.pop(symbol.name, ())]
    return found


def add_habits(habits: Habits, library: Habits) -> None:
    """Take over how the library's words are written, but not what it would skip or refuse."""
    habits.reads += [pair for pair in library.reads if pair not in habits.reads]
    for name in ("prefixes", "suffixes"):
        habits.lists[name] += [word for word in library.lists[name] if word not in habits.lists[name]]


def _fits(mark: Mark | None, ontology: Ontology | None) -> bool:
    if mark is None or ontology is None:
        return True
    keys = {*mark.opens, *(key for path, _ in mark.sets for key in path)}
    concepts = (value for value in (mark.value, *(value for _, value in mark.sets)) if isinstance(value, str))
    return keys <= ontology.key_names and all(map(ontology.types_of, concepts))


def _productive(rules: Sequence[Rule]) -> list[Rule]:
    """The rules less those that need a category which has none left."""
    while True:
        defined = {rule.lhs for rule in rules}
        kept = [rule for rule in rules if all(part.name in defined for part in rule.rhs if part.is_category)]
        if len(kept) == len(rules):
            return kept
        rules = kept


def is_library(name: str) -> bool:
    """Whether `%values` brought this category."""
    return label(name).startswith(PREFIX) or (name.startswith("_") and SUFFIX in name and name.endswith("_value"))


def _own(name: str) -> str:
    if name.startswith("_"):
        return name + ("_value" if SUFFIX in name else SUFFIX + "value")
    return name if name.startswith(PREFIX) else f"{PREFIX}inner.{name}"


def _renamed(symbol: Symbol) -> Symbol:
    return symbol._replace(name=_own(symbol.name)) if symbol.is_category else symbol


def _carrying(rule: Rule) -> Rule:
    """All of a clock's words fall inside its slot, also those such as "o'clock" that name nothing."""
    return rule._replace(mark=rule.mark._replace(carries=True)) if rule.mark and rule.mark.opens == (_CLOCK,) else rule


def _entries(rules: Sequence[Rule], start: str) -> list[Rule]:
    """The rules that open a whole phrase's component, less that opening, which is left to the grammar using them."""
    entries: list[Rule] = []
    for rule in reachable(rules, [start]):
        mark = rule.mark or Mark()
        if len(mark.opens) == 1 and mark.opens[0] in _ENTRIES:
            name = PREFIX + _ENTRIES[mark.opens[0]]
            inner = f"_{name}{SUFFIX}{len(entries)}"
            entries += [Rule(name, (category(inner),)), rule._replace(lhs=inner, mark=mark._replace(opens=()))]
    # The generator's own rule for a clock. Its others read a bare number, and so need a preposition.
    clocks = dict.fromkeys(rule.lhs for rule in rules if label(rule.lhs) == _own(_CLOCK))
    return entries + [Rule(CLOCK, (category(name),), 1 / len(clocks)) for name in clocks]
