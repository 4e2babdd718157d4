"""Which categories of a grammar can take part in a sentence."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from interlingua.grammar.rules import Rule

if TYPE_CHECKING:
    from networkx import DiGraph


def parts(rule: Rule) -> list[str]:
    """The categories on a rule's right side."""
    return [symbol.name for symbol in rule.rhs if symbol.is_category]


def by_category(rules: Iterable[Rule]) -> dict[str, list[Rule]]:
    groups: dict[str, list[Rule]] = defaultdict(list)
    for rule in rules:
        groups[rule.lhs].append(rule)
    return groups


def graph(rules: Iterable[Rule]) -> "DiGraph[str]":
    """An edge leads from each category to each of its parts."""
    from networkx import DiGraph

    made: DiGraph[str] = DiGraph()
    for rule in rules:
        made.add_node(rule.lhs)
        made.add_edges_from((rule.lhs, part) for part in parts(rule))
    return made


def reachable(rules: Iterable[Rule], entries: Iterable[str]) -> set[str]:
    from networkx import descendants

    uses = graph(rules)
    return {name for entry in entries if entry in uses for name in (entry, *descendants(uses, entry))}


def heights(rules: Sequence[Rule]) -> dict[str, int]:
    """The height of each category's lowest tree. An unproductive category has none."""
    lacking = [set(parts(rule)) for rule in rules]
    users = defaultdict(list)
    for number, names in enumerate(lacking):
        for name in names:
            users[name].append(number)
    found = {rule.lhs: 1 for rule, names in zip(rules, lacking, strict=True) if not names}
    agenda = list(found)
    for name in agenda:
        for number in users[name]:
            lacking[number].remove(name)
            if not lacking[number] and rules[number].lhs not in found:
                found[rules[number].lhs] = found[name] + 1
                agenda.append(rules[number].lhs)
    return found


def useful(rules: Sequence[Rule], start: str) -> list[Rule]:
    """The rules that some sentence uses."""
    productive = heights(rules)
    rules = [rule for rule in rules if all(part in productive for part in parts(rule))]
    reached = reachable(rules, [start])
    return [rule for rule in rules if rule.lhs in reached]
