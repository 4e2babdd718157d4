"""Write the grammar of a flat domain as hassil templates."""

import re
from collections import defaultdict
from textwrap import wrap
from typing import Any

import yaml

from interlingua.errors import InterlinguaError, LimitError
from interlingua.frames.frame import FromContext, plain
from interlingua.frames.ontology import Ontology
from interlingua.frames.view import View
from interlingua.grammar.conditions import tested
from interlingua.grammar.export import Export
from interlingua.grammar.rules import Grammar
from interlingua.home.effects import NAMES, NEEDS, SETS, Effect, Effects
from interlingua.home.factoring import alternatives
from interlingua.home.terminals import Terminals

_NAMED = re.compile(r"<(\w+)>|\{(\w+)[:}]")


def export(grammar: Grammar, ontology: Ontology, language: str, *, rewrites: bool = False) -> Export:
    """`rewrites` says whether the domain changes a frame after parsing."""
    terminals = Terminals(grammar, set(ontology.lists))
    effects, view = Effects(grammar, ontology, terminals), View(ontology)
    intents: dict[str, list[dict[str, Any]]] = defaultdict(list)
    try:
        sentences = effects.sentences(grammar.start)
    except RecursionError:
        raise LimitError("the grammar's rules nest too deeply to be written as templates") from None
    for effect, ways in sentences.items():
        if templates := alternatives([way for way in ways if way], terminals.space):
            named = [fact.value for fact in effect if fact.kind == NAMES] or ontology.members(ontology.root.types)
            pairs = [(ontology.root.name, named[0]), *((f.key, plain(f.value)) for f in effect if f.kind == SETS)]
            intents[view.intent(pairs)].append({"sentences": templates, **_meaning(effect, effects)})
    if not intents:
        raise InterlinguaError("the grammar has no sentence that this format can carry")
    rules, lists = _used([text for blocks in intents.values() for b in blocks for text in b["sentences"]], terminals)
    habits = grammar.habits
    document = {
        "language": language,
        "settings": {} if terminals.space else {"ignore_whitespace": True},
        "intents": {name: {"data": intents[name]} for name in sorted(intents)},
        "lists": lists,
        "expansion_rules": rules,
        "skip_words": list(
            dict.fromkeys(habits.lists["ignore"] + habits.lists["fillers"] * (not habits.lists["ignore"]))
        ),
    }
    candidates = {
        "weights and confidence, so hassil chooses among templates by its own rules": True,
        "recovery and guard words, so only a sentence that a template has in full is understood": True,
        "other spellings: missing accents, slips, and irregular forms of a list's members": True,
        "intents that depend on a slot's words": any(len(rule.tests) > 1 for rule in ontology.intents),
        "the domain's rewrites": rewrites,
    }
    lost = [*(loss for loss, applies in candidates.items() if applies), *terminals.losses]
    notes = "".join(f"# {line}\n" for loss in lost for line in wrap(f"Not carried: {loss}.", 100))
    written = {key: value for key, value in document.items() if value}
    return Export(notes + yaml.dump(written, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=10**6), lost)


def _meaning(effect: Effect, effects: Effects) -> dict[str, Any]:
    """The parts of a block other than its sentences."""
    slots: dict[str, list[Any]] = defaultdict(list)
    context: dict[str, dict[str, Any]] = defaultdict(dict)
    for kind, key, value in sorted(effect, key=repr):
        if kind == SETS and isinstance(value, FromContext):
            context["requires_context"][value.text] = {"slot": effects.slot(key) == value.text or effects.slot(key)}
        elif kind == SETS:
            slots[effects.slot(key)].append(effects.spelled(value))
        elif kind == NEEDS:
            values = [{"true": True, "false": False}.get(each, each) for each in tested(value)]
            context["requires_context" if value[0] == "=" else "excludes_context"].setdefault(key, values or None)
    fixed = {slot: values[0] if len(values) == 1 else values for slot, values in slots.items()}
    return ({"slots": fixed} if fixed else {}) | context


def _used(templates: list[str], terminals: Terminals) -> tuple[dict[str, str], dict[str, Any]]:
    """The rules and the lists that these templates lead to."""
    rules: dict[str, str] = {}
    lists: dict[str, Any] = {}
    for template in templates:
        for rule, name in _NAMED.findall(template):
            if rule in terminals.rules and rule not in rules:
                templates.append(rules.setdefault(rule, terminals.rules[rule]))
            elif name in terminals.lists and name not in lists:
                templates += [value["in"] for value in lists.setdefault(name, terminals.lists[name]).get("values", ())]
    return dict(sorted(rules.items())), dict(sorted(lists.items()))


class _Dumper(yaml.SafeDumper):
    """Writes as Home Assistant's own files are written: lists are indented, and nothing is an alias."""

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def ignore_aliases(self, data: Any) -> bool:
        return True
