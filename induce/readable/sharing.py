"""Write a rule once for all the copies of a category that have it, with variables for the features it passes on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import log
from typing import NamedTuple

from induce.readable import bodies
from induce.readable.bodies import Use
from induce.readable.draft import Rule, joined

# A copy's value of each feature of its family, or "" where it has none.
Values = dict[str, str]
# The values that a rule is for. None stands for any.
Box = dict[str, frozenset[str] | None]

# Copies share a rule, and so one count, only where their counts are within about this factor.
_SIMILAR = 4


class Shared(NamedTuple):
    box: Box
    rule: Rule


class _Row(NamedTuple):
    copy: str
    rule: Rule
    size: int


def share(copies: dict[str, list[Rule]], values: Mapping[str, Values], *, lexical: bool) -> Iterator[Shared]:
    """`copies` are those of one family. Uses in their rules name a family and have its features."""
    fixed: dict[tuple[str, int], list[_Row]] = defaultdict(list)
    general: dict[tuple[str, int], list[_Row]] = defaultdict(list)
    rows = []
    for name, rules in copies.items():
        for rule in rules:
            size = round(log(rule.body.weight, _SIMILAR)) if rules[1:] and not lexical else 0
            rows.append((_Row(name, rule, size), _Row(name, _with_variables(rule, values[name]), size)))
            fixed[_key(rows[-1][0])].append(rows[-1][0])
            general[_key(rows[-1][1])].append(rows[-1][1])
    groups: dict[tuple[str, int], list[_Row]] = defaultdict(list)
    for plain, variable in rows:
        row = variable if len(general[_key(variable)]) > len(fixed[_key(plain)]) else plain
        groups[_key(row)].append(row)
    family = {name: values[name] for name in copies}
    for group in groups.values():
        for members in _boxes(group, family):
            yield _shared(members, family, lexical=lexical)


def _key(row: _Row) -> tuple[str, int]:
    return bodies.shape(row.rule.body), row.size


def _with_variables(rule: Rule, own: Values) -> Rule:
    def change(use: Use) -> Use:
        return use._replace(features=tuple((f, f"?{f}" if own.get(f) == value else value) for f, value in use.features))

    return rule._replace(body=bodies.substitute(rule.body, change)) if own and any(bodies.uses(rule.body)) else rule


def _boxes(rows: list[_Row], family: dict[str, Values]) -> Iterator[list[_Row]]:
    """Sets of copies that can be named by listing values for each feature, without taking in any other copy."""
    left = {row.copy: row for row in rows}
    while left:
        first, *others = left
        inside = [first]
        for name in others:
            if name not in inside and set(wider := _within(_around([*inside, name], family), family)) <= left.keys():
                inside = wider
        yield [left.pop(name) for name in inside]


def _around(names: list[str], family: dict[str, Values]) -> Box:
    return {feature: frozenset(family[name][feature] for name in names) for feature in family[names[0]]}


def _within(box: Box, family: dict[str, Values]) -> list[str]:
    names = list(family)
    for feature, allowed in box.items():
        names = names if allowed is None else [name for name in names if family[name][feature] in allowed]
    return names


def _shared(rows: list[_Row], family: dict[str, Values], *, lexical: bool) -> Shared:
    box = _around([row.copy for row in rows], family)
    known = {f"?{feature}": next(iter(each)) for feature, each in box.items() if each and len(each) == 1}
    for feature in box:
        if f"?{feature}" not in known and len(_within(box | {feature: None}, family)) == len(rows):
            box[feature] = None
    if lexical:
        return Shared(box, max((row.rule for row in rows), key=lambda rule: rule.body.weight))
    rule = joined([row.rule for row in rows])
    body = bodies.substitute(
        rule.body, lambda use: use._replace(features=tuple((f, known.get(value, value)) for f, value in use.features))
    )
    return Shared(box, rule._replace(body=body._replace(weight=body.weight / len(rows))))
