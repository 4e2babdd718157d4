"""Read the files of frame patterns: rewrites, transfer rules and doubts."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from interlingua.files.notation import STATEMENTS, Node, Notation, Word, read_notation
from interlingua.frames.frame import Value
from interlingua.frames.notation import read_value
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.text.tokens import words
from interlingua.transfer.doubting import DoubtRule, Phrases
from interlingua.transfer.restructuring import Transfer, TransferRule
from interlingua.transfer.reversal import IrreversibleError, directed
from interlingua.transfer.rewriting import RELATIONS, Entry, Head, Pattern, Rewrite, Rewriter

_PATTERNS = r"""
pattern: head | "{" head entry* "}"
entry: [NOT] [DEEP] NAME ["=" pattern]
head: _value ("|" _value)* -> values
    | VARIABLE [TYPE] (OPERATOR (NUMBER | VARIABLE))* -> variable
_value: NAME | NUMBER | STRING | TYPE
NOT: "!"
DEEP: ".."
TYPE.2: /<[^\W\d]\w*>/
OPERATOR.1: /[<>]=?|\+(?!=)|[-*\/%]/
VARIABLE: /\?\w+/
NAME: /[^\W\d]\w*/
"""
_NOTATION = Notation(STATEMENTS + _PATTERNS + 'statement: pattern ARROW pattern\nARROW: "=>" | "+="\n')
_TRANSFER = Notation(
    STATEMENTS
    + _PATTERNS
    + r"""
statement: pattern ARROW pattern ["[" NUMBER "]"]
ARROW.3: /<=>|=>|<=(?!\s*[-\d])/
"""
)
_DOUBTS = Notation(
    STATEMENTS
    + _PATTERNS
    + r"""
statement: STRING ["[" NUMBER "]"] wording* ":" pattern+
wording: NAME STRING+
"""
)
_UNLIKELY = 0.4


def load(path: str | Path, ontology: Ontology) -> Rewriter:
    return loads(read_notation(path), ontology, str(path))


def loads(text: str, ontology: Ontology, file: str = "<rewrites>") -> Rewriter:
    rules = []
    for node in _NOTATION.statements(text, file):
        if node.data == "directive":
            raise node.children[0].error(f"a file of rewrites has no directive {node.children[0]}")
        left, arrow, right = node.children
        rules.append(_Reader(ontology).rewrite(left, right)._replace(adds=arrow == "+="))
    return Rewriter(rules, ontology)


def load_transfer(path: str | Path, shared: Ontology, own: Ontology) -> Transfer:
    return loads_transfer(read_notation(path), shared, own, str(path))


def loads_transfer(text: str, shared: Ontology, own: Ontology, file: str = "<transfer>") -> Transfer:
    """`shared` is the domain's ontology, and `own` the language's, which may add to it."""
    rules = []
    introduced: list[Word] = []
    undone: set[str] = set()
    for node in _TRANSFER.statements(text, file):
        if node.data == "directive":
            raise node.children[0].error(f"a file of transfer rules has no directive {node.children[0]}")
        rules.append(rule := _transfer_rule(node, own))
        left, _, right, _ = node.children
        introduced += _names(right) if rule.into else ()
        undone.update(Counter(_names(right)) - Counter(_names(left)) if rule.back else ())
    for name in introduced:
        if not (name in undone or name in shared.key_names or name in shared.concepts or name in ("_", "unnamed")):
            raise name.error(f'only this language knows "{name}", so a rule with <=> or <= has to undo it')
    return Transfer(rules, own)


def load_doubts(path: str | Path, ontology: Ontology) -> list[DoubtRule]:
    return loads_doubts(read_notation(path), ontology, str(path))


def loads_doubts(text: str, ontology: Ontology, file: str = "<doubts>") -> list[DoubtRule]:
    rules = []
    for node in _DOUBTS.statements(text, file):
        if node.data == "directive":
            raise node.children[0].error(f"a file of doubts has no directive {node.children[0]}")
        reason, factor, *rest = node.children
        if factor is not None and not 0 < factor.number < 1:
            raise factor.error("a doubt multiplies the confidence by a number between 0 and 1")
        phrases: dict[str, Phrases] = {"if": (), "unless": ()}
        for test, *quoted in (each.children for each in rest if each.data == "wording"):
            if test not in phrases:
                raise test.error('only "if" and "unless" test the words of a sentence')
            if empty := [each for each in quoted if not words(each.text)]:
                raise empty[0].error("there is no word in these quotes")
            phrases[test] += tuple(words(each.text) for each in quoted)
        patterns = tuple(_Reader(ontology).left(each) for each in rest if each.data == "pattern")
        doubt = Doubt(_UNLIKELY if factor is None else factor.number, reason.text)
        rules.append(DoubtRule(doubt, patterns, phrases["if"], phrases["unless"]))
    return rules


def _transfer_rule(node: Node, ontology: Ontology) -> TransferRule:
    left, arrow, right, weight = node.children
    if weight is not None and (arrow == "<=" or weight.number <= 0):
        raise weight.error("a weight is a number above 0, on a rule with => or <=>")
    score = None if weight is None else weight.number
    reader = _Reader(ontology)
    if arrow == "=>":
        return TransferRule(reader.rewrite(left, right), None, score)
    if arrow == "<=":
        return TransferRule(None, reader.rewrite(right, left))
    sides = reader.side(left), reader.side(right)
    try:
        return TransferRule(directed(*sides), directed(*reversed(sides)), score)
    except IrreversibleError as error:
        raise arrow.error(f"this rule cannot be reversed: {error}; or write one rule for each direction") from None


def _names(node: Node) -> Iterator[Word]:
    """The keys and concepts that a side names, its tests aside."""
    if node.data == "entry" and any(node.children[:2]):
        return
    for child in node.children:
        if isinstance(child, Node):
            yield from _names(child)
        elif child is not None and child.type == "NAME":
            yield child


class _Reader:
    """Reads the two sides of one rule."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._bound: set[str] = set()

    def rewrite(self, source: Node, target: Node) -> Rewrite:
        pattern = self.left(source)
        return Rewrite(pattern, self.right(target, pattern))

    def side(self, node: Node | None) -> Pattern:
        """One side of a reversible rule, which may both test and compute."""
        if node is None:
            return Pattern()
        head, *entries = node.children
        return Pattern(
            self._head(head),
            tuple(
                Entry(self._key(key), (self.left if absent or deep else self.side)(inner), bool(absent), bool(deep))
                for absent, deep, key, inner in (entry.children for entry in entries)
            ),
        )

    def left(self, node: Node | None, *, binds: bool = True) -> Pattern:
        if node is None:
            return Pattern()
        head, *entries = node.children
        if head.data == "variable":
            variable, _, *operations = head.children
            for sign, operand in zip(operations[::2], operations[1::2], strict=True):
                if sign not in RELATIONS or operand.type != "NUMBER":
                    raise sign.error("the left side can only compare with a number")
            if binds:
                self._bound.add(variable)
        return Pattern(
            self._head(head),
            tuple(
                Entry(self._key(key), self.left(inner, binds=binds and not absent), bool(absent), bool(deep))
                for absent, deep, key, inner in (entry.children for entry in entries)
            ),
        )

    def right(self, node: Node, counterpart: Pattern | None) -> Pattern:
        head, *entries = node.children
        read, first = self._head(head), head.children[0]
        if read.type or read.kinds or len(read.values) > 1 or any(sign in RELATIONS for sign, _ in read.operations):
            raise first.error("the right side needs one value, not a test")
        if read == Head() and counterpart is None:
            raise first.error('"_" has nothing to keep here, since the left side matches nothing in this place')
        for word in head.children:
            if word is not None and word.type == "VARIABLE" and word not in self._bound:
                raise word.error(f"the left side does not bind {word}")
        listed = [entry for entry in counterpart.entries if not (entry.absent or entry.deep)] if counterpart else []
        result = []
        for absent, deep, key, inner in (entry.children for entry in entries):
            if absent or deep:
                raise (absent or deep).error("only the left side can test for a component")
            matched = next((entry for entry in listed if entry.key == key), None)
            if matched is not None:
                listed.remove(matched)
            elif inner is None:
                raise key.error(f'"{key}" needs a value, since the left side does not match it in this place')
            pattern = Pattern() if inner is None else self.right(inner, matched.pattern if matched else None)
            result.append(Entry(self._key(key), pattern, whole=inner is None))
        return Pattern(read, tuple(result))

    def _head(self, node: Node) -> Head:
        if node.data == "values":
            if node.children == ["_"]:
                return Head()
            kinds = [self._type(word) for word in node.children if word.type == "TYPE"]
            values = tuple(self._value(word) for word in node.children if word.type != "TYPE")
            return (
                Head(type=kinds[0]) if len(node.children) == len(kinds) == 1 else Head(values, kinds=frozenset(kinds))
            )
        variable, kind, *rest = node.children
        operations = tuple(
            (str(sign), operand.number if operand.type == "NUMBER" else str(operand))
            for sign, operand in zip(rest[::2], rest[1::2], strict=True)
        )
        return Head((), kind and self._type(kind), str(variable), operations)

    def _value(self, word: Word) -> Value:
        if word == "unnamed":
            return UNNAMED
        return self._ontology.require("concept", word, word) if word.type == "NAME" else read_value(word)

    def _type(self, word: Word) -> str:
        return self._ontology.require("type", word[1:-1], word)

    def _key(self, word: Word) -> str:
        return self._ontology.require("key", word, word)
