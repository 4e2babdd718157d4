"""Put each expansion rule and list of an export where a reader looks for it."""

import re
from collections.abc import Iterable
from typing import Any

from interlingua.home.terminals import Terminals

_NAMED = re.compile(r"(?<!\\)(?:<(\w+)>|\{(\w+)[:}])")
_RULE = re.compile(r"(?<!\\)<(\w+)>")
_ARRANGEMENT = re.compile(r"(?=.{,40}$)(?:<\w+>|[\[\]()| ])+")


def used(templates: Iterable[str], terminals: Terminals) -> tuple[dict[str, str], dict[str, Any]]:
    """The rules and the lists that these templates lead to."""
    rules: dict[str, str] = {}
    lists: dict[str, Any] = {}
    for template in (agenda := list(templates)):
        for rule, name in _NAMED.findall(template):
            if rule in terminals.rules and rule not in rules:
                agenda.append(rules.setdefault(rule, terminals.rules[rule]))
            elif name in terminals.lists and name not in lists:
                agenda += [value["in"] for value in lists.setdefault(name, terminals.lists[name]).get("values", ())]
    return dict(sorted(rules.items())), dict(sorted(lists.items()))


def with_own_rules(templates: list[str], concept: str, terminals: Terminals) -> dict[str, Any]:
    """A block's sentences. The rules that are named after its intent stand with them, without that name."""
    own: dict[str, str] = {}
    prefix, taken = f"{concept}_", set(terminals.rules)

    def local(match: re.Match[str]) -> str:
        name = match[1]
        if name.startswith(prefix) and name in terminals.rules and name not in own:
            short = name.removeprefix(prefix)
            own[name] = next((each for each in (short, f"{short}_phrase") if each not in taken), name)
            taken.add(own[name])
            agenda.append(name)
        return f"<{own.get(name, name)}>"

    agenda: list[str] = []
    sentences = [_RULE.sub(local, template) for template in templates]
    rules = {own[name]: _RULE.sub(local, terminals.rules[name]) for name in agenda}
    # A rule that only arranges a few others says no more than its template does.
    for name in [name for name, template in rules.items() if _ARRANGEMENT.fullmatch(template)]:
        template = rules.pop(name)
        sentences = [each.replace(f"<{name}>", template) for each in sentences]
        rules = {other: each.replace(f"<{name}>", template) for other, each in rules.items()}
    return {"sentences": sentences} | ({"expansion_rules": rules} if rules else {})
