"""Write the grammar of a flat domain as hassil templates."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from textwrap import wrap
from typing import Any

import yaml

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, LimitError
from interlingua.files.corpora import read_sentences
from interlingua.frames.frame import FromContext, plain
from interlingua.frames.ontology import Ontology
from interlingua.frames.view import View
from interlingua.grammar.conditions import tested
from interlingua.grammar.export import Export
from interlingua.grammar.rules import Grammar
from interlingua.grammar.tree import Tree
from interlingua.home import precedents
from interlingua.home.effects import NAMES, NEEDS, SETS, Effect, Effects
from interlingua.home.factoring import templates
from interlingua.home.scoping import used, with_own_rules
from interlingua.home.terminals import Terminals
from interlingua.parsing.guided.parser import GuidedParser

_EXAMPLES = 5000
_TWO_KINDS = (
    "An intent's first blocks arrange its phrases as the examples did. Its last ones take them in any order;"
    " delete those for stricter templates."
)


def export_language(
    domain: Domain, lang: str, grammar: str | None = None, corpus: Iterable[str] | None = None
) -> Export:
    """`corpus` has the sentences that a learned grammar came from. By default, they are looked for in the domain."""
    parser = domain.parser(lang, grammar)
    examples = []
    if isinstance(parser, GuidedParser):
        parses = map(parser.parse, islice(_corpus(domain, lang) if corpus is None else corpus, _EXAMPLES))
        examples = [parse.tree for parse in parses if parse.tree and parse.is_whole]
    rewrites = domain.file("normalise").exists() or domain.file("transfer", lang).exists()
    return export(parser.grammar, domain.ontology_of(lang), domain.language(lang), rewrites=rewrites, examples=examples)


def _corpus(domain: Domain, lang: str) -> Iterable[str]:
    manifest = domain.manifest
    is_source = manifest.corpus and domain.language(lang) == domain.language(manifest.source)
    path = manifest.folder / manifest.corpus if is_source else domain.file("corpus", lang)
    return read_sentences(path) if path.is_file() else ()


def export(
    grammar: Grammar, ontology: Ontology, language: str, *, rewrites: bool = False, examples: Sequence[Tree] = ()
) -> Export:
    """`rewrites` says whether the domain changes a frame after parsing. The shapes of the `examples` come first."""
    grammar = precedents.with_precedents(grammar, examples) if examples else grammar
    terminals = Terminals(grammar, set(ontology.lists))
    effects, view = Effects(grammar, ontology, terminals), View(ontology)
    intents: dict[str, list[dict[str, Any]]] = defaultdict(list)
    try:
        starts = (precedents.START, grammar.start)
        sentences = [each for start in starts for each in effects.sentences(start).items()]
    except RecursionError:
        raise LimitError("the grammar's rules nest too deeply to be written as templates") from None
    for effect, ways in sentences:
        if written := templates([way for way in ways if way], terminals.space):
            named = [fact.value for fact in effect if fact.kind == NAMES] or ontology.members(ontology.root.types)
            pairs = [(ontology.root.name, named[0]), *((f.key, plain(f.value)) for f in effect if f.kind == SETS)]
            block = with_own_rules(written, str(named[0]), terminals) | _meaning(effect, effects)
            own = intents[view.intent(pairs)]
            own += [block] * (block not in own)
    if not intents:
        raise InterlinguaError("the grammar has no sentence that this format can carry")
    blocks = [block for own in intents.values() for block in own]
    texts = (text for block in blocks for text in (*block["sentences"], *block.get("expansion_rules", {}).values()))
    rules, lists = used(texts, terminals)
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
    remarks = [*([_TWO_KINDS] if examples else ()), *(f"Not carried: {loss}." for loss in lost)]
    notes = "".join(f"# {line}\n" for remark in remarks for line in wrap(remark, 100))
    filled = {key: value for key, value in document.items() if value}
    return Export(notes + yaml.dump(filled, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=10**6), lost)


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
    return ({"slots": fixed} if fixed else {}) | dict(context)


class _Dumper(yaml.SafeDumper):
    """Writes as Home Assistant's own files are written: lists are indented, and nothing is an alias."""

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)

    def ignore_aliases(self, data: Any) -> bool:
        return True
