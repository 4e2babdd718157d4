"""Fewer categories for the same sentences."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from functools import cache

from induce.readable import bodies
from induce.readable.bodies import Choice, Part, Use
from induce.readable.draft import Draft
from induce.shared.document import Description


def unite_namesakes(draft: Draft) -> None:
    """Categories that have one description come from one rule of the generator, applied in the same way."""
    described = (name for name in _phrases(draft) if not draft.descriptions[name].is_bracket)
    _unite(draft, {name: draft.descriptions[name][:2] for name in described})


def merge_equivalent(draft: Draft) -> bool:
    """Unite the categories that have the same rules. Returns whether there were any."""
    shapes = {name: frozenset(bodies.shape(rule.body) for rule in draft.rules[name]) for name in _phrases(draft)}
    return _unite(draft, shapes)


def inline(draft: Draft) -> bool:
    """Write brackets, and categories that only stand for one other thing, where they are used."""
    short = {name for name in _phrases(draft) if draft.descriptions[name].is_bracket or _is_link(draft, name)}
    open_now: set[str] = set()

    @cache
    def content(name: str) -> Part:
        open_now.add(name)
        alternatives = tuple(bodies.substitute(rule.body, change) for rule in draft.rules[name])
        open_now.remove(name)
        return Part(Choice(alternatives))

    def change(use: Use) -> Use | Part:
        return content(use.name) if use.name in short and use.name not in open_now else use

    for name in sorted(short):
        content(name)
    before = len(draft.rules)
    draft.replace(change, short)
    draft.replace(lambda use: use)
    draft.rules = {name: draft.rules[name] for name in draft.reached()}
    return len(draft.rules) < before


def _is_link(draft: Draft, name: str) -> bool:
    (parts, marks, _), *others = (rule.body for rule in draft.rules[name])
    return not (others or marks) and len(parts) == 1 and type(parts[0].core) is not Choice


def _phrases(draft: Draft) -> Iterable[str]:
    return (name for name in draft.rules if name not in draft.roots and not draft.descriptions[name].is_lexical)


def _unite(draft: Draft, keys: Mapping[str, Hashable]) -> bool:
    groups: dict[Hashable, list[str]] = defaultdict(list)
    for name, key in keys.items():
        groups[key].append(name)
    taken = {draft.descriptions[name][:2] for name in draft.rules}
    targets: dict[str, str] = {}
    for group in (group for group in groups.values() if group[1:]):
        target = min(group, key=lambda name: len(draft.descriptions[name].features))
        targets |= {name: target for name in group if name != target}
        common = _common(draft.descriptions[target], (draft.descriptions[name] for name in group))
        if common[:2] not in taken:
            taken.add(common[:2])
            draft.descriptions[target] = common
    draft.unite(targets)
    return bool(targets)


def _common(kept: Description, all_of_them: Iterable[Description]) -> Description:
    """What the categories do not agree in made no difference."""
    features = [each.features for each in all_of_them if each.family == kept.family]
    return kept._replace(features=tuple(pair for pair in kept.features if all(pair in each for each in features)))
