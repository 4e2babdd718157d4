"""Frame-to-frame rules with variables."""

import operator
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, NamedTuple

from interlingua.frames.frame import NOWHERE, Frame, Value
from interlingua.frames.ontology import UNNAMED, Ontology

RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.floordiv,
    "%": operator.mod,
}

_REMEMBERED = 50_000

Bindings = dict[str, Frame]


class Head(NamedTuple):
    """What a frame's value must be, or on the right side of a rule, what it becomes."""

    values: tuple[Value, ...] = ()
    type: str | None = None
    variable: str | None = None
    # Relations on the left side; arithmetic, from left to right, on the right side.
    operations: tuple[tuple[str, int | float | str], ...] = ()
    # Types that stand among the values, as in `<fruit>|<drink>|bread`.
    kinds: frozenset[str] = frozenset()


class Entry(NamedTuple):
    key: str
    pattern: "Pattern"
    absent: bool = False
    deep: bool = False
    # On the right side: keep the component as it was matched, with the parts that the left side lists.
    whole: bool = False


class Pattern(NamedTuple):
    head: Head = Head()
    entries: tuple[Entry, ...] = ()

    @property
    def needed_keys(self) -> frozenset[str]:
        return frozenset(entry.key for entry in self.entries if not (entry.absent or entry.deep))


_ANY = Pattern()


class Rewrite(NamedTuple):
    left: Pattern
    right: Pattern
    # Only add the right side's components, and replace nothing.
    adds: bool = False


class Match(NamedTuple):
    """A frame, and for each entry that may be replaced, the position of its component and its own match."""

    frame: Frame
    parts: tuple[tuple[int, "Match"], ...] = ()


class Rewriter:
    """Applies rules in order to every frame, innermost first."""

    def __init__(self, rules: Iterable[Rewrite], ontology: Ontology) -> None:
        self.rules = tuple(rules)
        self._ontology = ontology
        self._by_concept = cache(self._for_concept)
        self._candidates: dict[Any, list[tuple[int, Rewrite]]] = {}

    def apply(self, frame: Frame) -> Frame:
        result = self._apply(frame) if self.rules else frame
        return frame if result is frame else self._ontology.arrange(result)

    def _apply(self, frame: Frame) -> Frame:
        for index, (key, part) in enumerate(frame.components):
            if not part.components and self._candidates.get((part.value,)) == []:
                continue
            if (new := self._apply(part)) is not part:
                parts = frame.components
                frame = Frame(frame.value, (*parts[:index], (key, new), *parts[index + 1 :]), frame.origin)
        done = -1
        while candidates := self._rules_for(frame):
            for number, rule in candidates:
                if number > done and (new := self.rewrite(rule, frame)) is not frame:
                    frame, done = new, number
                    break
            else:
                break
        return frame

    def _rules_for(self, frame: Frame) -> list[tuple[int, Rewrite]]:
        """The rules that may match, as far as the concepts of the frame and of its components tell."""
        outline: tuple[Any, ...] = (_concept(frame),)
        for key, part in frame.components:
            outline += (key, part.value if type(part.value) is str else None)
        if (found := self._candidates.get(outline)) is None:
            if len(self._candidates) > _REMEMBERED:
                self._candidates = {}
            keys = {key for key, _ in frame.components}
            rules = self._by_concept(outline[0])
            found = [(at, rule) for at, needed, rule in rules if needed <= keys and self._may_match(rule.left, frame)]
            self._candidates[outline] = found
        return found

    def _for_concept(self, concept: str | None) -> list[tuple[int, frozenset[str], Rewrite]]:
        """The rules that a concept's frames may match, each with the keys that it needs."""
        return [
            (number, rule.left.needed_keys, rule)
            for number, rule in enumerate(self.rules)
            if concept is None or self.fits(rule.left.head, concept)
        ]

    def _may_match(self, pattern: Pattern, frame: Frame) -> bool:
        for key, inner, absent, deep, _ in pattern.entries:
            concepts = [_concept(part) for name, part in frame.components if name == key]
            if absent and not deep and concepts and inner == _ANY:
                return False
            if not (absent or deep or any(each is None or self.fits(inner.head, each) for each in concepts)):
                return False
        return True

    def rewrite(self, rule: Rewrite, frame: Frame) -> Frame:
        """Apply one rule here, once for each set of components that matches. No match gives the frame itself."""
        untouched = {id(part) for _, part in frame.components}
        for _ in range(len(frame.components) + 1):
            for match, bindings in self.matches(rule.left, frame, {}):
                if all(id(inner.frame) in untouched for _, inner in match.parts):
                    untouched -= {id(inner.frame) for _, inner in match.parts}
                    frame = _build(rule.right, match, bindings, rule.adds)
                    break
            else:
                break
            if not match.parts:
                break
        return frame

    def matches(self, pattern: Pattern, frame: Frame, bindings: Bindings) -> Iterator[tuple[Match, Bindings]]:
        head = pattern.head
        if not self.fits(head, frame.value):
            return
        if head.variable is not None:
            if head.variable in bindings and bindings[head.variable].value != frame.value:
                return
            bindings = {**bindings, head.variable: frame}
        for parts, bound in self._entries(pattern.entries, frame, (), bindings):
            if head.variable is not None and parts:
                # The variable stands for what is left of the frame once the listed components are taken out.
                taken = {index for index, _ in parts}
                rest = tuple(pair for index, pair in enumerate(frame.components) if index not in taken)
                bound = {**bound, head.variable: Frame(frame.value, rest, frame.origin)}
            yield Match(frame, parts), bound

    def fits(self, head: Head, value: Value) -> bool:
        is_listed = value in head.values or not (head.values or head.kinds)
        if not (is_listed or (head.kinds and not head.kinds.isdisjoint(self._ontology.types_of(value)))):
            return False
        if head.type is not None and head.type not in self._ontology.types_of(value):
            return False
        return all(isinstance(value, int | float) and RELATIONS[sign](value, limit) for sign, limit in head.operations)

    def _entries(
        self,
        entries: tuple[Entry, ...],
        frame: Frame,
        parts: tuple[tuple[int, Match], ...],
        bindings: Bindings,
    ) -> Iterator[tuple[tuple[tuple[int, Match], ...], Bindings]]:
        if not entries:
            yield parts, bindings
            return
        entry, rest = entries[0], entries[1:]
        if entry.deep:
            candidates = [(-1, part) for path, part in frame.walk() if path[-1:] == (entry.key,)]
        else:
            taken = () if entry.absent else [index for index, _ in parts]
            candidates = [(i, p) for i, (key, p) in enumerate(frame.components) if key == entry.key and i not in taken]
        for index, part in candidates:
            for match, bound in self.matches(entry.pattern, part, bindings):
                if entry.absent:
                    return
                yield from self._entries(rest, frame, parts if entry.deep else (*parts, (index, match)), bound)
        if entry.absent:
            yield from self._entries(rest, frame, parts, bindings)


def _concept(frame: Frame) -> str | None:
    return frame.value if type(frame.value) is str else None


def _build(pattern: Pattern, match: Match | None, bindings: Bindings, adds: bool) -> Frame:
    """The right side as a frame. `match` is what the left side matched in the same position, if anything."""
    head = pattern.head
    value, origin = (match.frame.value, match.frame.origin) if match else ("", NOWHERE)
    old = match.frame.components if match else ()
    listed = dict(match.parts) if match else {}
    kept = [pair for index, pair in enumerate(old) if adds or index not in listed]
    if head.variable is not None:
        bound = bindings[head.variable]
        value = _compute(bound.value, head.operations, bindings)
        if match is None or bound.origin is not match.frame.origin or bound.value != match.frame.value:
            kept, origin = list(bound.components), bound.origin
    elif head.values:
        value = head.values[0]
    for key, inner, _, _, whole in pattern.entries:
        index = next((index for index in listed if old[index][0] == key), None)
        counterpart = None if index is None else listed.pop(index)
        if counterpart is not None and index is not None and adds:
            kept.remove(old[index])
        part = counterpart.frame if counterpart and whole else _build(inner, counterpart, bindings, adds)
        if (key, part) not in kept:
            kept.append((key, part))
    # A part that merely goes was redundant. One that goes while another changes was restated.
    if listed and not adds and not all(entry.whole for entry in pattern.entries):
        reused = {id(bound.origin) for bound in bindings.values()}
        gone = [part.frame for part in listed.values() if id(part.frame.origin) not in reused]
        words = ((mention, part.value) for part in gone for mention in part.origin.naming)
        origin = origin._replace(absorbed=(*origin.absorbed, *words))
    elif listed and not adds:
        # The "00" of "9:00" says nothing, yet is a part of the value as it was written.
        zeros = (part.frame for part in listed.values() if part.frame.value == 0)
        digits = [(mention, UNNAMED) for part in zeros for mention in part.origin.naming]
        origin = origin._replace(absorbed=(*origin.absorbed, *digits)) if digits else origin
    return Frame(value, tuple(kept), origin)


def _compute(value: Any, operations: Iterable[tuple[str, int | float | str]], bindings: Bindings) -> Any:
    for sign, operand in operations:
        other = bindings[operand].value if isinstance(operand, str) else operand
        if isinstance(value, int | float) and isinstance(other, int | float) and (other or sign not in "/%"):
            value = ARITHMETIC[sign](value, other)
    return int(value) if isinstance(value, float) and value.is_integer() else value
