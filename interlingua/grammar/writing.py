"""Write rules in the grammar notation."""

import re
from collections.abc import Iterable
from pathlib import Path

from interlingua.files.notation import VERSION, quote
from interlingua.grammar import rules
from interlingua.grammar.conditions import write_condition
from interlingua.grammar.habits import write_habits
from interlingua.grammar.rules import Grammar, Rule, Symbol
from interlingua.grammar.tree import write_mark
from interlingua.storage.writing import write_text


def dump(grammar: Grammar, path: str | Path) -> None:
    write_text(path, dumps(grammar))


def dumps(grammar: Grammar) -> str:
    """The grammar as plain rules, one a line."""
    lines = [f"%version {VERSION}", "%probabilities", f"%start {identifier(grammar.start)}"]
    if grammar.language:
        lines.append(f"%language {quote(grammar.language)}")
    lines += [f"%feature {name} = {' '.join(values)}" for name, values in grammar.features.items()]
    if grammar.fragments:
        lines.append("%fragments " + " ".join(map(identifier, grammar.fragments)))
    lines += [*write_habits(grammar.habits), ""]
    lines += [f"{write_rule(rule)} [{max(rule.probability, 1e-300):.12g}]" for rule in grammar.rules]
    return "\n".join(lines) + "\n"


def write_rule(rule: Rule) -> str:
    """A rule without its weight."""
    head = f"{identifier(rule.lhs)}{_features(rule.features)} {write_mark(rule.mark)}".rstrip()
    return " ".join((head, "->", *map(write_symbol, rule.rhs)))


def write_symbol(symbol: Symbol) -> str:
    if symbol.kind == rules.WORD:
        return quote(symbol.name)
    if symbol.is_category:
        return ("^" if symbol.kind == rules.EXTRAPOSED else "") + identifier(symbol.name) + _features(symbol.features)
    if symbol.kind == rules.LIST:
        return f"<{' '.join((symbol.kind, symbol.name, *map(write_condition, symbol.features)))}>"
    detail = "{}..{}".format(*symbol.bounds) if symbol.bounds else symbol.name
    detail += "".join(f" {option}={value}" for option, value in symbol.features)
    return f"<{symbol.kind} {detail}>" if detail else f"<{symbol.kind}>"


def identifier(name: str) -> str:
    """A category's name as the notation can hold it; other notations allow more."""
    if re.fullmatch(r"[^\W\d]\w*(\.\w+)*", name):
        return name
    return "x" + re.sub(r"\W", lambda match: f"_{ord(match[0]):x}_", name)


def _features(features: Iterable[tuple[str, str]]) -> str:
    return "".join(f":{value}" for _, value in features)
