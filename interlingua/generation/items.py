"""Read the conditions and items of a generator's rules."""

import re
from collections import Counter
from collections.abc import Collection, Iterable

from interlingua.errors import InterlinguaError, suggest
from interlingua.files.notation import Node, Word
from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.generation.templates import (
    Call,
    Constituent,
    Glue,
    Item,
    Literal,
    Own,
    Passed,
    Selector,
    Statement,
    Suppress,
    Test,
    Variant,
)
from interlingua.text.numbers import spell

_PATH = r"[^\W\d]\w*(?:\.\w+)*"
_VALUE = r"-?\w+(?:\.[0-9]+)?"
_VALUES = rf"<\w+>|{_VALUE}(?:\|{_VALUE})*"
ITEM = rf"!\$|[!&]?(?:\.\.)?{_PATH}(?:=(?:{_VALUES}))?(?::\w+)?(?:\([^()\n]*\))?(?:\/\"[^\"\n]*\"){{0,2}}"

_ITEM = re.compile(rf"([!&]?)(\.\.)?({_PATH})(?:=({_VALUES}))?(?::(\w+))?(?:\(([^()]*)\))?(.*)")
_TEST = re.compile(rf"(!?)(\.\.)?({_PATH})?(?:(\$)(\w*))?(?:(!=|=)({_VALUES})|([<>]=?)(-?\d{{1,15}}))?")
_PASSED = re.compile(rf"(\w+)(?:=(?:(\w+)|({_PATH})?\$(\w+)))?")


class TemplateReader:
    def __init__(self, ontology: Ontology, language: str) -> None:
        self._ontology = ontology
        self._language = language
        self._calls: list[tuple[str, Word]] = []
        self._counts: Counter[str] = Counter()

    def read(self, nodes: Iterable[Node]) -> list[Statement]:
        """The statements of one rule."""
        statements = []
        for number, (name, tests, variants) in enumerate((node.children for node in nodes), 1):
            rule, title = str(name), f"{name}_{number}"
            conditions = tuple(map(self._test, tests.children))
            statements.append(Statement(rule, title, conditions, self._variants(variants, rule, title)))
        return statements

    def finish(self, defined: Collection[str], named: Iterable[str] = ()) -> None:
        """Check that every rule that is called, or `named` by a directive, is defined."""
        for rule, word in (*self._calls, *((str(name), name) for name in named if isinstance(name, Word))):
            if rule not in defined:
                raise word.error(f'no statement defines the rule "{rule}"{suggest(rule, defined)}')

    def check_ruleset(self, name: str, word: Word) -> None:
        try:
            spell(1, self._language, name)
        except InterlinguaError as error:
            raise word.error(error.message) from None

    def _variants(self, node: Node, rule: str, title: str) -> tuple[Variant, ...]:
        variants = []
        for loose, *parts in (variant.children for variant in node.children):
            items = [Glue() if isinstance(part, Word) else self._item(part, rule, title) for part in parts]
            variants.append(_variant(items, understood_only=loose is not None))
        return tuple(variants)

    def _group(self, rule: str, title: str, variants: tuple[Variant, ...], *, conditional: bool = False) -> Statement:
        self._counts[title] += 1
        return Statement(rule, f"{title}_{self._counts[title]}", (), variants, is_group=True, conditional=conditional)

    def _item(self, node: Node, rule: str, title: str) -> Item:
        part, optional = node.children
        item: Item
        if isinstance(part, Word):
            item = self._word(part)
        elif part.data == "conditional":
            item = self._group(rule, title, self._variants(part.children[0], rule, title), conditional=True)
        else:
            item = self._group(rule, title, self._variants(part, rule, title))
        if optional is None:
            return item
        return self._group(rule, title, (Variant(()), _variant([item], understood_only=optional == "??")))

    def _word(self, word: Word) -> Item:
        if word.type == "STRING":
            return Literal(tuple(word.text.split()))
        if word.type == "OWN":
            return self._own(word)
        if word.type == "CALL":
            name, _, features = word[1:].partition("(")
            self._calls.append((name, word))
            return Call(name, self._passed(features.rstrip(")"), word))
        if (match := _ITEM.fullmatch(word)) is None:
            return Suppress(Selector())
        sign, deep, path, values, rule, features, separators = match.groups()
        selector = self._selector(path, deep, values, word)
        if sign == "!":
            return Suppress(selector)
        if rule:
            self._calls.append((rule, word))
        literals = tuple(Literal(tuple(text.split())) for text in re.findall(r'"([^"]*)"', separators))
        return Constituent(selector, rule, self._passed(features or "", word), literals, again=sign == "&")

    def _own(self, word: Word) -> Own:
        if not word.startswith("$<"):
            return Own(frozenset(filter(None, word[1:].split("."))))
        style = word[2:-1]
        if not (style.isascii() and style.isdigit() and len(style) < 3):
            self.check_ruleset(style, word)
        return Own(style=style)

    def _test(self, word: Word) -> Test:
        match = _TEST.fullmatch("".join(word.split()))
        if match is None or not (match[3] or match[4]) or len(re.findall(r"\w\s+[!$\w]", word)):
            raise word.error(f'cannot read the condition "{word.strip()}"; commas separate conditions')
        negated, deep, path, _, feature, equality, values, relation, limit = match.groups()
        if feature:
            selector = self._selector(path, deep, None, word)._replace(
                values=tuple(values.split("|")) if values else ()
            )
        else:
            selector = self._selector(path, deep, values, word)._replace(
                comparison=(relation, int(limit)) if relation else None
            )
        return Test(selector, feature or None, bool(negated) != (equality == "!="))

    def _selector(self, path: str | None, deep: str | None, values: str | None, word: Word) -> Selector:
        selector = Selector(self._path(path, word), bool(deep))
        if values and values.startswith("<"):
            return selector._replace(type=self._ontology.require("type", values[1:-1], word))
        return selector._replace(
            values=tuple(self._value(value, word) for value in values.split("|")) if values else ()
        )

    def _path(self, path: str | None, word: Word) -> tuple[str, ...]:
        return tuple(self._ontology.require("key", key, word) for key in path.split(".")) if path else ()

    def _value(self, text: str, word: Word) -> Value:
        if match := re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]+)?", text):
            return float(text) if match[1] else int(text)
        return self._ontology.require("concept", text, word)

    def _passed(self, text: str, word: Word) -> tuple[Passed, ...]:
        passed = []
        for entry in text.replace(",", " ").split():
            if (match := _PASSED.fullmatch(entry)) is None:
                raise word.error(f'cannot read the feature "{entry}"; write name, name=value or name=key$feature')
            name, value, path, source = match.groups()
            passed.append(Passed(name, value, self._path(path, word), source or name))
        return tuple(passed)


def _variant(items: list[Item], *, understood_only: bool) -> Variant:
    forms = tuple(item.tags for item in items if isinstance(item, Own) and item.tags)
    return Variant(tuple(items), understood_only, forms)
