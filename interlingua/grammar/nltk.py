"""Read NLTK's CFG, PCFG and FCFG notation."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from interlingua.errors import NotationError, Place
from interlingua.grammar import fcfg
from interlingua.grammar.rules import WORD, Grammar, Rule, Symbol, category

# Scanned with one expression, since treebank grammars run to tens of thousands of rules.
_TOKEN = re.compile(
    r"""\s*(?:(?P<arrow>->)|(?P<name>[\w/](?:[\w/^<>]|-(?!>))*)|(?P<word>"[^"]*"|'[^']*')"""
    r"""|\[(?P<weight>[0-9]*\.?[0-9]+(?:e-[0-9]+)?)\]|(?P<bar>\|)|(?P<comment>\#.*)|(?P<other>\S))"""
)


def is_nltk(path: str | Path) -> bool:
    return Path(path).suffix.lower() in (".cfg", ".pcfg", ".fcfg")


def loads(text: str, file: str = "<grammar>") -> Grammar:
    """Rules without a probability share their category's evenly. As in NLTK, a category may lack rules."""
    if file.lower().endswith(".fcfg"):
        return fcfg.loads(_lines(text, file), file)
    start: tuple[str, Place] | None = None
    weights: dict[tuple[str, tuple[Symbol, ...]], float | None] = {}
    places: dict[str, Place] = {}
    for place in _lines(text, file):
        if place.text.lstrip().startswith("%"):
            match place.text.lstrip()[1:].split():
                case ["start", name]:
                    start = name, place
                case _:
                    raise NotationError('the only directive is "%start CATEGORY"', place)
            continue
        for lhs, rhs, weight in _rules(place):
            places.setdefault(lhs, place)
            # A rule that stands twice is one rule, with both its weights.
            earlier = weights.get((lhs, rhs))
            weights[lhs, rhs] = earlier if weight is None else min(weight + (earlier or 0), 1)
    if not weights:
        raise NotationError("the grammar has no rules", Place(file, 1))
    if start and start[0] not in places:
        raise NotationError(f'no rule defines "{start[0]}"', start[1])
    sizes = Counter(lhs for lhs, _ in weights)
    rules = tuple(Rule(lhs, rhs, 1 / sizes[lhs] if p is None else p) for (lhs, rhs), p in weights.items())
    return Grammar(rules, start[0] if start else rules[0].lhs, verbatim=True, places=places)


def _lines(text: str, file: str) -> Iterator[Place]:
    pending = ""
    for number, line in enumerate((text + "\n").split("\n"), 1):
        if line.lstrip().startswith("#"):
            continue
        if line.rstrip().endswith("\\"):
            pending += line.rstrip()[:-1] + " "
        elif (pending + line).strip():
            yield Place(file, number, 0, (pending + line).rstrip())
            pending = ""


def _rules(place: Place) -> Iterator[tuple[str, tuple[Symbol, ...], float | None]]:
    tokens = [token for token in _TOKEN.finditer(place.text) if token.lastgroup != "comment"]
    if [token.lastgroup for token in tokens[:2]] != ["name", "arrow"]:
        raise NotationError('a rule starts with a category and "->"', place._replace(column=1))
    lhs = tokens[0]["name"]
    rhs: list[Symbol] = []
    weight = None
    for token in tokens[2:]:
        kind = token.lastgroup
        if kind == "name":
            rhs.append(category(token[kind]))
        elif kind == "word":
            rhs.append(Symbol(WORD, token[kind][1:-1]))
        elif kind == "weight" and float(token[kind]) <= 1:
            weight = float(token[kind])
        elif kind == "bar":
            yield lhs, tuple(rhs), weight
            rhs, weight = [], None
        else:
            found = token[0].strip()
            cause = "this quotation is not closed" if found in "\"'" else f"unexpected {found!r}"
            cause = "a probability cannot be above 1" if kind == "weight" else cause
            raise NotationError(cause, place._replace(column=token.end() - len(found) + 1))
    yield lhs, tuple(rhs), weight
