"""Tree families: their definitions and alternatives, spelled out as plain trees."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, product
from math import prod
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, suggest
from interlingua.files.notation import Node, Word
from interlingua.transfer.synchronous.notation import Setting, read_number

FAMILY_TREES = 2_000
FAMILY_NODES = 200_000
TREE_NODES = 500

_PARAMETER = re.compile(r"\$\w+")

Tags = frozenset[tuple[str, str]]


class Pattern(NamedTuple):
    """A node as written. Its kind is `node`, `slot`, `foot`, `word` or `anchor`."""

    kind: str
    word: Word
    label: str = ""
    link: str = ""
    constraint: str = ""
    repeats: bool = False
    top: tuple[Setting, ...] = ()
    bottom: tuple[Setting, ...] = ()
    children: tuple["Pattern", ...] = ()

    def walk(self) -> Iterator["Pattern"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Template(NamedTuple):
    """One member of a family: a tree, or the trees of a multi-component set, before words are inserted."""

    roots: tuple[Pattern, ...]
    tags: Tags
    bindings: tuple[Setting, ...]
    cost: float
    rank: float


class Definition(NamedTuple):
    parameters: tuple[str, ...]
    body: Node


class _Run(NamedTuple):
    """Sister nodes, the marks among and below them, and the size and depth of it all."""

    patterns: tuple[Pattern, ...] = ()
    marks: tuple[Setting, ...] = ()
    size: int = 1
    depth: int = 0


_Arguments = Mapping[str, list[_Run]]


def expand(body: Node, name: Word, definitions: Mapping[str, Definition]) -> list[Template]:
    """The members of the family whose choice or sequence this is."""
    return [_template(run, name) for run in _Expansion(definitions, name).runs(body, {}, 0)]


def _template(run: _Run, name: Word) -> Template:
    if not run.patterns:
        raise name.error("one of the alternatives here has no tree")
    for pattern in chain.from_iterable(root.walk() for root in run.patterns):
        if pattern.kind == "atom":
            raise pattern.word.error(
                f'"{pattern.label}" is not a node: write a slot as {pattern.label}!, and a word in quotes'
            )
    for root in run.patterns:
        if root.kind != "node":
            raise root.word.error("a tree starts with a bracket and a category, as in (NP ...)")
    cost = sum(read_number(mark) for mark in run.marks if mark.name == "cost")
    rank = sum(read_number(mark) for mark in run.marks if mark.name == "rank")
    bindings = tuple(mark for mark in run.marks if mark.name.startswith("?"))
    tags = frozenset(
        (mark.name, "|".join(mark.values))
        for mark in run.marks
        if mark.name not in ("cost", "rank") and not mark.name.startswith("?")
    )
    return Template(run.patterns, tags, bindings, cost, rank)


class _Expansion:
    def __init__(self, definitions: Mapping[str, Definition], name: Word) -> None:
        self._definitions = definitions
        self._name = name
        self._steps = 0

    def runs(self, element: Node | Word, arguments: _Arguments, depth: int) -> list[_Run]:
        self._spend(1)
        if depth > 3 * limits.BRACKET_DEPTH:
            raise LimitError("these trees nest too deep; does a definition use itself?", self._name.place)
        if isinstance(element, Word):
            return self._leaf(element, arguments)
        if element.data == "choice":
            return [run for child in element.children for run in self.runs(child, arguments, depth + 1)]
        if element.data == "sequence":
            return self._sequence([self.runs(child, arguments, depth + 1) for child in element.children])
        if element.data == "call":
            return self._call(element, arguments, depth + 1)
        if element.data == "marks":
            return [_Run(marks=tuple(self._settings(element, arguments, bare="")))]
        if element.data == "node":
            label, link, constraint, features, body = element.children
            node = self._node("node", label, label, link, features, arguments)
            node = node._replace(constraint=constraint[1:] if constraint else "")
            return [
                _Run((node._replace(children=run.patterns),), run.marks, run.size + 1, run.depth + 1)
                for run in self.runs(body, arguments, depth + 1)
            ]
        label, *link, features = element.children
        return [_Run((self._node(element.data, label, label[:-1], next(iter(link), None), features, arguments),))]

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > FAMILY_NODES:
            raise LimitError(f"this family takes more than {FAMILY_NODES} steps to spell out", self._name.place)

    def _leaf(self, word: Word, arguments: _Arguments) -> list[_Run]:
        if word in arguments:
            return arguments[word]
        if word.type == "ATOM":
            return [_Run((Pattern("atom", word, _substitute(word, word, arguments)),))]
        return [_Run((Pattern("anchor" if word.type == "ANCHOR" else "word", word),))]

    def _sequence(self, parts: list[list[_Run]]) -> list[_Run]:
        count = prod(map(len, parts))
        if count > FAMILY_TREES:
            raise LimitError(f"this family has more than {FAMILY_TREES} trees", self._name.place)
        self._spend(count * len(parts))
        runs = [
            _Run(
                tuple(pattern for run in chosen for pattern in run.patterns),
                tuple(mark for run in chosen for mark in run.marks),
                sum(run.size for run in chosen),
                max((run.depth for run in chosen), default=0),
            )
            for chosen in product(*parts)
        ]
        if any(run.size > TREE_NODES or run.depth > limits.BRACKET_DEPTH for run in runs):
            raise LimitError(
                f"a tree may have {TREE_NODES} nodes and nest {limits.BRACKET_DEPTH} deep", self._name.place
            )
        return runs

    def _call(self, call: Node, arguments: _Arguments, depth: int) -> list[_Run]:
        word, *given = call.children
        name = word.strip("&(")
        if name not in self._definitions:
            raise word.error(f'nothing defines "{name}"{suggest(name, self._definitions)}')
        parameters, body = self._definitions[name]
        if len(given) != len(parameters):
            raise word.error(f'"{name}" takes {len(parameters)} arguments, not {len(given)}')
        values = [self.runs(choice, arguments, depth) for choice in given]
        return self.runs(body, dict(zip(parameters, values, strict=True)), depth)

    def _node(
        self, kind: str, word: Word, label: str, link: Word | None, features: Node, arguments: _Arguments
    ) -> Pattern:
        groups = [(group.data, list(self._settings(group, arguments))) for group in features.children]
        return Pattern(
            kind,
            word,
            _substitute(label, word, arguments),
            _substitute(link.strip(":+"), link, arguments) if link else "",
            repeats=bool(link and link.endswith("+")),
            top=tuple(setting for side, group in groups if side != "bottom" for setting in group),
            bottom=tuple(setting for side, group in groups if side != "top" for setting in group),
        )

    def _settings(self, group: Node, arguments: _Arguments, bare: str = "?{}") -> Iterable[Setting]:
        for setting in group.children:
            name, *values = setting.children
            if setting.data != "setting":
                raise name.error("links are matched with ~ at the end of a pair, not inside a tree")
            given = tuple(_substitute(value, value, arguments) for value in values)
            yield Setting(_substitute(name, name, arguments), given or (bare.format(name),), name)


def _substitute(text: str, word: Word, arguments: _Arguments) -> str:
    """The text with each `$parameter` replaced by the plain name that was passed for it."""

    def value(match: re.Match[str]) -> str:
        runs = arguments.get(match[0])
        if runs is None:
            raise word.error(f"there is no parameter {match[0]} here")
        if len(runs) != 1 or [pattern.kind for pattern in runs[0].patterns] != ["atom"]:
            raise word.error(f"{match[0]} stands for a name here, but was given something else")
        return runs[0].patterns[0].label

    return _PARAMETER.sub(value, text) if "$" in text else str(text)
