"""The lines of a plain grammar in each format."""

import re
from collections.abc import Callable, Iterable

from interlingua.files.notation import quote
from interlingua.grammar.analysis import by_category
from interlingua.grammar.export.plain import RECURSION, is_repetition, unroll
from interlingua.grammar.rules import NAME, Grammar, Rule, Symbol


def nltk(grammar: Grammar) -> list[str]:
    names = _names(grammar, lambda name: name.replace(".", "-"))

    def write(symbol: Symbol) -> str:
        sign = "'" if '"' in symbol.name else '"'
        return names[symbol.name] if symbol.is_category else sign + symbol.name.replace(sign, "") + sign

    rules = (" ".join((names[rule.lhs], "->", *map(write, rule.rhs))) for rule in grammar.rules)
    return [f"%start {names[grammar.start]}", *rules]


def lark(grammar: Grammar) -> list[str]:
    def spell(name: str) -> str:
        letters = re.sub(r"[^a-z0-9]+", "_", name.lower()).strip("_")
        return "_" * (name[0] == "_") + "x" * (not letters[:1].isalpha()) + letters

    names = _names(grammar, spell, reserved=["start"])

    def write(symbol: Symbol) -> str:
        if symbol.is_category:
            return names[symbol.name]
        return "NAME" if symbol.kind == NAME else quote(symbol.name) + "i" * (not grammar.verbatim)

    lines = [f"start: {names[grammar.start]}"]
    for name, group in by_category(grammar.rules).items():
        lines.append(f"{names[name]}: " + "\n    | ".join(" ".join(map(write, rule.rhs)) for rule in group))
    ignored = r"\s" if grammar.verbatim else r"[\s.,!?。，、！？]"
    return [*lines, r"NAME: /[A-ZÀ-Þ]\w*( [A-ZÀ-Þ]\w*)*/", f"%ignore /{ignored}/"]


def jsgf(grammar: Grammar, losses: list[str]) -> list[str]:
    """JSGF is finite-state: left recursion becomes repetition, and other recursion is cut off and added to `losses`."""
    if (unrolled := unroll(grammar)) is not None:
        grammar = unrolled
        losses.append(f"phrases nested in their own kind more than {RECURSION} deep")
    names = _names(grammar, lambda name: re.sub(r"\W", "_", name), reserved=["NULL", "VOID"])

    def write(symbol: Symbol) -> str:
        if symbol.is_category:
            return f"<{names[symbol.name]}>"
        return symbol.name if re.fullmatch(r"[\w'.:-]+", symbol.name) else quote(symbol.name)

    def choice(rules: list[Rule], first: int) -> str:
        total = sum(rule.probability for rule in rules) or 1
        bodies = (" ".join(map(write, rule.rhs[first:])) or "<NULL>" for rule in rules)
        if len({rule.probability for rule in rules}) == 1:
            return "\n    | ".join(bodies)
        weights = (max(rule.probability / total, 1e-6) for rule in rules)
        return "\n    | ".join(f"/{weight:.6f}/ {body}" for weight, body in zip(weights, bodies, strict=True))

    lines = [f"grammar {names[grammar.start].strip('_')};"]
    for name, group in by_category(grammar.rules).items():
        body = choice([rule for rule in group if not is_repetition(rule)], 0)
        if repeated := [rule for rule in group if is_repetition(rule) and rule.rhs[1:]]:
            body = f"({body})\n    ({choice(repeated, 1)})*"
        lines.append(f"{'public ' * (name == grammar.start)}<{names[name]}> = {body};")
    return lines


def _names(grammar: Grammar, spell: Callable[[str], str], reserved: Iterable[str] = ()) -> dict[str, str]:
    """A distinct name for each category, as the format can spell it."""
    names: dict[str, str] = {}
    taken = set(reserved)
    for category in dict.fromkeys(rule.lhs for rule in grammar.rules):
        name, number = spell(category), 1
        while name in taken:
            name = f"{spell(category)}_{(number := number + 1)}"
        taken.add(name)
        names[category] = name
    return names
