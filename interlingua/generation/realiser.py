"""Apply a generator's rules to one frame."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, Place
from interlingua.frames.frame import Frame, Name
from interlingua.frames.frame import Text as FreeText
from interlingua.frames.ontology import Ontology
from interlingua.generation.dispatch import Dispatch
from interlingua.generation.history import (
    Emitted,
    Features,
    Output,
    Part,
    Spoken,
    Step,
    Suppressed,
    Text,
    Visit,
)
from interlingua.generation.lexicon import Lexeme, Lexicon
from interlingua.generation.templates import (
    Call,
    Constituent,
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
from interlingua.text.numbers import in_digits, spell
from interlingua.transfer.rewriting import RELATIONS

_WHOLE = Constituent(Selector())
# Skips the Python-level constructor of a named tuple, which is most of what making one costs.
_new: Any = tuple.__new__


class Choice(NamedTuple):
    """A place where wordings differ: the variants of a statement, or with no statement, a part's words."""

    statement: Statement | None
    options: Sequence[Variant | Lexeme]
    part: Part
    features: Features


Chooser = Callable[[Choice], int]


class Rules(NamedTuple):
    """All that saying a frame consults."""

    statements: Mapping[str, list[Statement]]
    lexicon: Lexicon
    ontology: Ontology
    language: str
    places: Mapping[str, Place]
    dispatch: Dispatch


class Realiser:
    """Says one frame, once. Without a chooser it takes the preferred wording everywhere."""

    def __init__(self, rules: Rules, choose: Chooser | None = None) -> None:
        self.emitted: list[Emitted] = []
        self._rules = rules
        self._ontology = rules.ontology
        self._dispatch = rules.dispatch
        self._defined = rules.statements.keys()
        self._choose = choose
        self._glue = False
        self._depth = 0
        self._steps = 0

    def say(self, frame: Frame) -> Visit:
        return self._visit(Part(frame, self._ontology.root, None, self._ontology), _WHOLE, {})

    def _visit(self, part: Part, item: Constituent, passed: Features) -> Visit:
        part.taken = part.taken or not item.again
        value = part.frame.value
        if item.selector.values or self._ontology.sole_concept(part.key):
            part.expressed = True
        lexeme = self._lexeme(part)
        features: Features = {name: (own, part) for name, own in lexeme.features.items()} if lexeme else {}
        features.update(passed)
        names = self._ontology.types_of(value)
        before = len(self.emitted)
        outcome: Step | Spoken | None = None
        for name in (item.rule,) if item.rule else (value, *names) if isinstance(value, str) else names:
            if name in self._defined and (outcome := self._apply(name, part, features)):
                break
        else:
            outcome = self._speak(Own(), part, features, "")
        part.voiced = part.voiced or len(self.emitted) > before
        visit: Visit = _new(Visit, (part, item, passed, outcome))
        return visit

    def _lexeme(self, part: Part) -> Lexeme | None:
        if not part.chosen:
            part.chosen = True
            if words := list(self._rules.lexicon.words(part.frame.value)):
                part.lexeme = words[self._choose(Choice(None, words, part, {})) if self._choose and words[1:] else 0]
        return part.lexeme

    def _find(self, rule: str, part: Part, features: Features) -> tuple[Statement, list[Part]] | None:
        """The first statement of a rule that applies, and the parts whose values it depends on."""
        for statement, tests, tests_value in self._dispatch[rule, part.concept, part.keys]:
            tested = [part] if tests_value else []
            for test in tests:
                selector, feature, negated = test
                if feature is not None and not selector[0]:
                    given = features.get(feature)
                    if (given is not None and (not selector[2] or given[0] in selector[2])) == negated:
                        break
                elif not self._holds(test, part, tested):
                    break
            else:
                for variant in statement.ranked:
                    if not variant.understood_only and _has_forms(part, variant):
                        return statement, tested
        return None

    def _apply(self, rule: str, part: Part, features: Features) -> Step | None:
        found = self._find(rule, part, features)
        return None if found is None else self._step(found[0], part, features, found[1])

    def _step(self, statement: Statement, part: Part, features: Features, tested: list[Part]) -> Step | None:
        options = statement.ranked
        if statement.needs_forms:
            options = [variant for variant in options if _has_forms(part, variant)]
        if not options or options[0].understood_only:
            return None
        variant = options[
            self._choose(Choice(statement, options, part, features)) if self._choose and options[1:] else 0
        ]
        self._depth += 1
        self._steps += 1
        if self._depth > limits.GENERATION_DEPTH or self._steps > limits.GENERATION_STEPS:
            message = f'the rule "{statement.rule}" goes on too long; does it call itself without end?'
            raise LimitError(message, self._rules.places.get(statement.rule))
        for known in tested:
            known.expressed = known.expressed or known is part or known.taken
        before = len(self.emitted)
        outputs = tuple([self._item(item, statement.rule, part, features) for item in variant.items])
        for known in tested:
            known.expressed = known.expressed or known.taken
        self._depth -= 1
        step: Step = _new(
            Step, (statement, variant, part, features, tuple(tested), outputs, len(self.emitted) - before)
        )
        return step

    def _item(self, item: Item, rule: str, part: Part, features: Features) -> list[Output]:
        outcome: Output | None = None
        if type(item) is Constituent:
            path = item.selector.path
            if item.selector.deep or not path or path[0] in part.keyed:
                return self._constituents(item, rule, part, features)
        elif type(item) is Call:
            passed = features | self._pass(item.features, part, features) if item.features else features
            outcome = self._apply(item.rule, part, passed)
        elif type(item) is Statement:
            if not item.conditional or self._offers(item, part, features, 0):
                outcome = self._step(item, part, features, [])
        elif type(item) is Literal:
            outcome = self._text(item, part, rule)
        elif type(item) is Own:
            outcome = self._speak(item, part, features, rule)
        elif type(item) is Suppress:
            return self._suppress(item, part)
        else:
            self._glue = True
            return []
        if outcome is None or (type(outcome) is Step and not outcome.size):
            self._glue = False
        return [] if outcome is None else [outcome]

    def _constituents(self, item: Constituent, rule: str, part: Part, features: Features) -> list[Output]:
        chosen = [found for found in self._select(item.selector, part) if item.again or not found.taken]
        outputs: list[Output] = []
        passed = self._pass(item.features, part, features) if chosen else {}
        for index, found in enumerate(chosen):
            if index and item.separators:
                outputs.append(self._text(item.separators[-1 if index == len(chosen) - 1 else 0], part, rule))
            outputs.append(self._visit(found, item, passed))
        self._glue = self._glue and bool(chosen)
        return outputs

    def _suppress(self, item: Suppress, part: Part) -> list[Output]:
        if not item.selector.path:
            part.expressed = True
            return []
        chosen = [found for found in self._select(item.selector, part) if not found.taken]
        for found in chosen:
            for each in (found, *found.descendants()):
                each.taken = each.expressed = True
        return [Suppressed(found) for found in chosen]

    def _text(self, item: Literal, part: Part, rule: str) -> Text:
        self._emit(item.words, part, rule, lexical=False)
        return Text(item.words)

    def _speak(self, item: Own, part: Part, features: Features, rule: str) -> Spoken | None:
        value = part.frame.value
        if isinstance(value, Name):
            text = value.text
        elif isinstance(value, int | float) and item.style:
            text = f"{value:{item.style}}" if item.style.isdigit() else spell(value, self._rules.language, item.style)
        elif part.lexeme is not None:
            text = part.lexeme.form(item.tags, [own for own, _ in features.values()])
        elif isinstance(value, int | float):
            text = in_digits(value, self._rules.language)
        else:
            return None
        part.expressed = True
        part.spoken = part.spoken or bool(text.strip())
        # Free text is one piece, so that neither spelling rules nor spacing reach inside it.
        self._emit([text.strip()] if isinstance(value, FreeText) else text.split(), part, rule, lexical=True)
        return Spoken(text, item, features)

    def _emit(self, words: Sequence[str], part: Part, rule: str, *, lexical: bool) -> None:
        for word in words:
            self.emitted.append(_new(Emitted, (word, self._glue, part, rule, lexical)))
            self._glue = False

    def _pass(self, wanted: tuple[Passed, ...], part: Part, features: Features) -> Features:
        passed: Features = {}
        for name, value, path, source in wanted:
            if value is not None:
                passed[name] = (value, None)
            elif not path:
                if source in features:
                    passed[name] = features[source]
            else:
                for found in self._select(Selector(path), part)[:1]:
                    if (lexeme := self._lexeme(found)) and source in lexeme.features:
                        passed[name] = (lexeme.features[source], found)
        return passed

    def _select(self, selector: Selector, part: Part, *, filtered: bool = True) -> list[Part]:
        path, deep, values, kind, comparison = selector
        found = [part]
        for key in path:
            if deep:
                found, deep = [each for each in part.descendants() if each.key.name == key], False
            elif len(found) == 1:
                found = found[0].keyed.get(key) or []
            else:
                found = [child for each in found for child in each.keyed.get(key, ())]
            if not found:
                return found
        if not filtered:
            return found
        if values:
            if len(found) == 1:
                return found if found[0].frame.value in values else []
            return [each for each in found if each.frame.value in values]
        if kind:
            return [each for each in found if kind in self._ontology.types_of(each.frame.value)]
        if comparison:
            relation, limit = RELATIONS[comparison[0]], comparison[1]
            return [
                each
                for each in found
                if isinstance(each.frame.value, int | float) and relation(each.frame.value, limit)
            ]
        return found

    def _holds(self, test: Test, part: Part, tested: list[Part]) -> bool:
        """For a test of the frame, or of a component's word."""
        selector, feature, negated = test
        if feature is None:
            found = self._select(selector, part)
            if found and not negated:
                tested += [each for each in found if selector.values or self._is_flag(each)]
            return bool(found) != negated
        lexemes = [self._lexeme(each) for each in self._select(selector, part, filtered=False)]
        values = [lexeme.features[feature] for lexeme in lexemes if lexeme and feature in lexeme.features]
        return any(not selector.values or value in selector.values for value in values) != negated

    def _is_flag(self, part: Part) -> bool:
        """Whether knowing that the part is there tells all about it."""
        return not part.children and self._ontology.sole_concept(part.key) is not None

    def _offers(self, statement: Statement, part: Part, features: Features, depth: int) -> bool:
        """Whether the statement has a component left to say."""
        for item in statement.variants[0].items if depth < limits.GENERATION_DEPTH // 10 else ():
            if isinstance(item, Constituent | Suppress):
                again = isinstance(item, Constituent) and item.again
                if any(again or not found.taken for found in self._select(item.selector, part)):
                    return True
            elif isinstance(item, Call):
                found = self._find(item.rule, part, features | self._pass(item.features, part, features))
                if found and self._offers(found[0], part, features, depth + 1):
                    return True
            elif isinstance(item, Statement) and self._offers(item, part, features, depth + 1):
                return True
        return False


def _has_forms(part: Part, variant: Variant) -> bool:
    return not variant.forms or (part.lexeme is not None and all(map(part.lexeme.has, variant.forms)))
