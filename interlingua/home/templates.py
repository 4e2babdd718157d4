"""From the templates of one language to patterns, each with the marks that give its meaning."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

import hassil
from hassil.parse_expression import ParseExpressionError
from hassil.parser import ParseError
from hassil.util import is_template

from interlingua import limits
from interlingua.grammar.conditions import Condition, condition, holds, write_condition
from interlingua.home.documents import Document, place_of
from interlingua.home.joints import FREE_TEXT
from interlingua.home.patterns import CHOICE, CLASS, NAMED, PERMUTATION, SEQUENCE, TEXT, VALUE, Pattern
from interlingua.home.vocabulary import HOME_LISTS, Vocabulary, identifier, number

# The tag of a match that has one of the home's devices.
DEVICE = "device"
_PLACES = HOME_LISTS[1:]
_FRACTIONS = {"halves": 0.5, "tenths": 0.1}
_FORMS = 200
_GUARDED = 24
_ATOM = re.compile(r"\s+|\S+")
_UNCARRIED = {
    "response": "responses, which are never read",
    "responses": "responses, which are never read",
    "metadata": "metadata",
    "required_keywords": "required_keywords, so a template matches without them",
    "data": "sentences that stand under no intent",
}


class Uncarried(Exception):
    """A template that has to be left out, and why."""


class Sentence(NamedTuple):
    intent: str
    # What stands in the braces of its mark.
    settings: tuple[str, ...]
    pattern: Pattern


class _Scope(NamedTuple):
    """What the templates of one block see. `conditions` are on the context, to which a list's value can add."""

    rules: Mapping[str, str]
    lists: Mapping[str, Any]
    conditions: tuple[Condition, ...]
    named: dict[tuple[str, ...], Pattern]


class Templates:
    def __init__(self, document: Document, vocabulary: Vocabulary) -> None:
        self._document = document
        self._vocabulary = vocabulary
        self._named: dict[tuple[Condition, ...], dict[tuple[str, ...], Pattern]] = {}
        self._expression = cache(_expression)
        self._open: list[str] = []
        self.losses: dict[str, None] = {}
        # The lists that the templates name and do not define.
        self.run_time: dict[str, None] = {}
        # The words of the lists' values, which recovery must not skip.
        self.value_words: set[str] = set()

    def sentences(self) -> Iterator[Sentence]:
        self._note_unused(self._document)
        for intent, entry in self._document.get("intents", {}).items():
            for block in entry.get("data", ()):
                self._note_unused(block)
                yield from self._block(intent, block)

    def skip_words(self) -> Iterator[str]:
        """hassil takes them literally, but many languages write them as templates."""
        for text in self._document.get("skip_words", ()):
            try:
                pattern = self._template(text, _Scope({}, {}, (), {}))
            except Uncarried:
                pattern = Pattern(TEXT, text=text)
            yield from pattern.texts() if pattern.size <= _FORMS else [text]

    def _note_unused(self, part: Mapping[str, Any]) -> None:
        self.losses.update((loss, None) for key, loss in _UNCARRIED.items() if part.get(key))

    def _lose(self, what: str, near: object) -> None:
        self.losses[f"{place}: {what}" if (place := place_of(near)) else what] = None

    def _block(self, intent: str, block: Mapping[str, Any]) -> Iterator[Sentence]:
        vocabulary, document = self._vocabulary, self._document
        # Each setting, and the tag of the matches that do without it.
        settings: list[tuple[str, str]] = []
        conditions = []
        for slot, value in block.get("slots", {}).items():
            if text := vocabulary.settings(vocabulary.key(slot), value):
                settings.append((text, f"@{slot}"))
            else:
                self._lose(f'the value {value!r:.60} of the slot "{slot}" in {intent}', slot)
        for part, wanted in (("requires_context", True), ("excludes_context", False)):
            for name, given in block.get(part, {}).items():
                if not re.fullmatch(r"[^\W\d]\w*", name):
                    self._lose(f'a block of {intent}, since a grammar cannot test the context "{name}"', name)
                    return
                slot, value = (given.get("slot"), given.get("value")) if isinstance(given, dict) else (None, given)
                test = condition(
                    name, value if isinstance(value, list) else [value] * (value is not None), wanted=wanted
                )
                if slot and wanted:
                    slot = slot if isinstance(slot, str) else name
                    vocabulary.admit(
                        key := vocabulary.key(slot), FREE_TEXT if slot not in HOME_LISTS else f"<list {slot}>"
                    )
                    settings.append((f"{key}=${name}", f"@{slot}"))
                    settings += [(write_condition(test, "$"), "")] if value is not None else []
                elif wanted or value is not None:
                    conditions.append(test)
                    settings.append((write_condition(test, "$"), f"${name}" if wanted else ""))
        own = tuple(conditions)
        rules, lists = ({**document.get(key, {}), **block.get(key, {})} for key in ("expansion_rules", "lists"))
        is_local = block.get("expansion_rules") or block.get("lists")
        scope = _Scope(rules, lists, own, {} if is_local else self._named.setdefault(own, {}))
        for text in block.get("sentences", ()):
            try:
                variants: list[tuple[tuple[str, ...], Pattern]] = [((), self._template(text, scope))]
            except Uncarried as cause:
                self._lose(f'the template "{text[:100]}" of {intent}: {cause}', text)
                continue
            for setting, tag in settings:
                variants = [
                    (marks, part)
                    for old, pattern in variants
                    for marks, part in zip((old, (*old, setting)), pattern.split(tag), strict=True)
                    if part
                ]
            yield from (Sentence(vocabulary.intent(intent), marks, pattern) for marks, pattern in variants)

    def _template(self, text: str, scope: _Scope) -> Pattern:
        return self._pattern(self._expression(text), scope)

    def _pattern(self, expression: hassil.Expression, scope: _Scope) -> Pattern:
        if isinstance(expression, hassil.TextChunk):
            return _words(expression.text)
        if isinstance(expression, hassil.RuleReference):
            return self._rule(expression.rule_name, scope)
        if isinstance(expression, hassil.ListReference):
            key = (expression.list_name, expression.slot_name, str(expression.is_capture))
            return scope.named.get(key) or scope.named.setdefault(key, self._slot(expression, scope))
        assert isinstance(expression, hassil.Group)
        if len(self._open) > limits.BRACKET_DEPTH:
            raise Uncarried(f"its brackets and rules nest more than {limits.BRACKET_DEPTH} deep")
        self._open.append("")
        try:
            items = [self._pattern(item, scope) for item in expression.items]
        finally:
            self._open.pop()
        if isinstance(expression, hassil.Alternative):
            return Pattern(CHOICE, items)
        if isinstance(expression, hassil.Permutation):
            if len(items) > limits.PERMUTED_PARTS:
                raise Uncarried(f"it permutes more than {limits.PERMUTED_PARTS} parts")
            return Pattern(PERMUTATION, items)
        items = [each for item in items for each in (item.items if item.kind == SEQUENCE else [item])]
        return items[0] if len(items) == 1 else Pattern(SEQUENCE, items)

    def _rule(self, name: str, scope: _Scope) -> Pattern:
        if (name,) not in scope.named:
            if name not in scope.rules:
                raise Uncarried(f"no file defines the rule <{name}>")
            if name in self._open:
                raise Uncarried(f"the rule <{name}> uses itself")
            self._open.append(name)
            try:
                scope.named[name,] = Pattern(NAMED, [self._template(scope.rules[name], scope)], name)
            finally:
                self._open.pop()
        return scope.named[name,]

    def _slot(self, reference: hassil.ListReference, scope: _Scope) -> Pattern:
        name, slot = reference.list_name, reference.slot_name
        inline = reference.get_inline_range()
        given = {"range": dict(zip(("from", "to", "step"), inline, strict=True))} if inline else scope.lists.get(name)
        if reference.is_capture:
            self.losses["captures, whose words are matched and give no slot"] = None
            if not (given and "values" in given):
                raise Uncarried(f"the capture {{@{slot}}} has no list of values")
        key = "" if reference.is_capture else self._vocabulary.key(slot)
        items = []
        if given is None or (name in HOME_LISTS and "values" in given):
            items.append(self._members(name, key, scope))
        if given is not None and "values" in given:
            items += [item for value in given["values"] for item in self._values(name, key, value, scope)]
        elif given is not None and "range" in given:
            self._vocabulary.admit(key, "<number>")
            items.append(Pattern(CLASS, text=self._range(name, given["range"])))
        elif given is not None and given.get("wildcard"):
            self._vocabulary.admit(key, FREE_TEXT)
            items.append(Pattern(CLASS, text=FREE_TEXT))
        if not items:
            raise Uncarried(f"the list {{{name}}} has no value that fits")
        return Pattern(NAMED, items, slot if inline else name, [f"@{slot}"] if key else [], key)

    def _members(self, name: str, key: str, scope: _Scope) -> Pattern:
        source = name if re.fullmatch(r"[^\W\d]\w*", name) else identifier(name)
        self.run_time[source] = None
        self._vocabulary.admit(key, f"<list {source}>")
        tests = () if name in _PLACES else scope.conditions
        tags = [*(f"${attribute}" for attribute, _ in tests), *([DEVICE] if name == HOME_LISTS[0] else [])]
        return Pattern(CLASS, text=f"<{' '.join(('list', source, *map(write_condition, tests)))}>", tags=tags)

    def _values(self, name: str, key: str, given: Any, scope: _Scope) -> Iterator[Pattern]:
        entry = given if isinstance(given, dict) else {"in": given}
        text, context = entry.get("in"), entry.get("context")
        context = context if isinstance(context, dict) else {}
        self._note_unused(entry)
        if not isinstance(text, str | int) or isinstance(text, bool):
            self._lose(f"the value {given!r:.60} of {{{name}}}, whose words should stand in quotes", name)
            return
        if not holds([test for test in scope.conditions if test[0] in context], context):
            return
        # As the name of a rule it shows a list that uses itself.
        if (title := f"{{{name}}}") in self._open:
            raise Uncarried(f"the list {title} uses itself")
        self._open.append(title)
        try:
            pattern = self._template(str(text), scope) if is_template(str(text)) else _words(str(text))
        finally:
            self._open.pop()
        if pattern.size <= _GUARDED:
            self.value_words.update(" ".join(form.lower().split()) for form in pattern.texts())
        forms = [(pattern, entry.get("out"))]
        if forms[0][1] is None and key:
            if pattern.size > _FORMS:
                self._lose(f'the value "{text}" of {title}, which has no "out" and too many forms', text)
                return
            forms = [(_words(form), " ".join(form.split())) for form in pattern.texts() if form.strip()]
        for words, out in forms:
            if isinstance(out, list) and key:
                mark = (settings := self._vocabulary.settings(key, out)) and f"{{{settings}}}"
            else:
                mark = (value := self._vocabulary.value(key, out)) and f"={value}" if key else ""
            if mark is None:
                self._lose(f"the value {out!r:.60} of {title}", text)
            else:
                yield Pattern(VALUE, [words], mark, (f"${attribute}" for attribute in context))

    def _range(self, name: str, given: Mapping[str, Any]) -> str:
        try:
            low, high, step = int(given["from"]), int(given["to"]), float(int(given.get("step", 1)))
            times = float(given.get("multiplier", 1))
            fraction = _FRACTIONS[given["fractions"]] if given.get("fractions") else None
        except (KeyError, TypeError, ValueError, OverflowError):
            raise Uncarried(f"the range {{{name}}} is malformed") from None
        if not (-1e15 < low <= high < 1e15 and 0 < step < 1e15 and 1e-9 <= abs(times) < 1e15):
            raise Uncarried(f"the range {{{name}}} is empty or too large")
        if not given.get("digits", True) or given.get("words_language") or (fraction and step != 1):
            self._lose(f'"digits", "words_language", and "step" with fractions, in the range {{{name}}}', name)
        options = (("step", fraction or step), ("times", times))
        details = "".join(f" {option}={number(value)}" for option, value in options if value != 1)
        return f"<{'number' if given.get('words', True) else 'digits'} {low}..{high}{details}>"


def _words(text: str) -> Pattern:
    if len(text) > limits.SENTENCE_TOKENS:
        raise Uncarried("it has a run of text that is longer than a sentence may be")
    atoms = [Pattern(TEXT, text=atom) for atom in _ATOM.findall(text) or [""]]
    return atoms[0] if len(atoms) == 1 else Pattern(SEQUENCE, atoms)


def _expression(text: str) -> hassil.Expression:
    try:
        return hassil.parse_sentence(text).expression
    except (ParseError, ParseExpressionError, AssertionError, ValueError, IndexError, RecursionError):
        raise Uncarried(f'hassil cannot read "{text[:100]}"; look at its brackets') from None
