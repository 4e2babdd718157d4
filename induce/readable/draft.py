"""A grammar while it is being rewritten."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from induce.readable import bodies
from induce.readable.bodies import Alternative, Part, Use
from induce.shared.document import Description, Document


class Rule(NamedTuple):
    body: Alternative
    identity: str
    # A sentence of the corpus that has it, and whether only made-up frames have.
    example: str
    made_up: bool


class Draft:
    def __init__(self, document: Document) -> None:
        self.roots = [document.start, *document.fragments]
        self.rules: dict[str, list[Rule]] = {}
        self.descriptions: dict[str, Description] = {}
        for entry in document.entries:
            body = bodies.read(entry.body)
            opens = entry.marks if entry.marks.startswith("@") else ""
            body = Alternative((body.parts[0]._replace(opens=opens),), "" if opens else entry.marks, entry.count_)
            self.rules.setdefault(entry.category, []).append(Rule(body, entry.identity, entry.example, entry.made_up))
        self.descriptions = {name: document.descriptions.get(name) or Description(name) for name in self.rules}
        self.replace(lambda use: use)

    def replace(self, change: Callable[[Use], Use | Part], among: Iterable[str] | None = None) -> None:
        """Replace the uses of categories. `among` names those that change, so that other rules can be left."""
        changed = None if among is None else set(among)
        for name, rules in self.rules.items():
            if changed is None or any(use.name in changed for rule in rules for use in bodies.uses(rule.body)):
                self.rules[name] = pooled(rule._replace(body=bodies.substitute(rule.body, change)) for rule in rules)

    def unite(self, targets: dict[str, str]) -> None:
        """Give the rules and the uses of each category to its target."""
        for name, target in targets.items():
            self.rules[target] = pooled((*self.rules[target], *self.rules.pop(name)))
        self.replace(lambda use: use._replace(name=targets.get(use.name, use.name)), targets)

    def reached(self) -> list[str]:
        """The categories from the roots downwards."""
        found: dict[str, None] = {}
        for root in self.roots:
            agenda = [root]
            for name in agenda:
                if name not in found:
                    found[name] = None
                    agenda += (use.name for rule in self.rules[name] for use in bodies.uses(rule.body))
        return list(found)


def pooled(rules: Iterable[Rule]) -> list[Rule]:
    groups: dict[str, list[Rule]] = {}
    for rule in rules:
        groups.setdefault(bodies.shape(rule.body), []).append(rule)
    return [joined(group) if group[1:] else group[0] for group in groups.values()]


def joined(alike: list[Rule]) -> Rule:
    """One rule for several of the same shape."""
    commonest = max(alike, key=lambda rule: (bool(rule.example), rule.body.weight))
    (body,) = bodies.pool([rule.body for rule in alike])
    return commonest._replace(body=body, made_up=all(rule.made_up for rule in alike))
