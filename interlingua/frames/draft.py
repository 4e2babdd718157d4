"""A frame under construction: components are collected in any order, then settled by the ontology."""

from collections.abc import Iterator

from interlingua import limits
from interlingua.errors import LimitError
from interlingua.frames.frame import Frame, Mention, Origin, Value, plain
from interlingua.frames.ontology import UNNAMED, Key, Ontology


class Misfit(Exception):
    """This reading of the sentence contradicts itself or the ontology."""


class Draft:
    """A component that may still lack its value, or stand in a frame that does not admit it."""

    __slots__ = ("key", "naming", "opening", "parent", "parts", "passing", "spec", "value")
    spec: Key

    def __init__(self, key: str, parent: "Draft | None" = None, *, passing: bool = False) -> None:
        self.key = key
        self.parent = parent
        # Opened only on the way to a deeper key, so it stands for a sibling that has the same key.
        self.passing = passing
        self.value: Value = UNNAMED
        self.parts: list[Draft] = []
        self.naming: list[Mention] = []
        self.opening: list[Mention] = []

    def open(self, path: tuple[str, ...]) -> "Draft":
        if len(path) == 1:
            self.parts.append(draft := Draft(path[0], self))
            return draft
        draft = self
        for remaining, key in enumerate(path, 1 - len(path)):
            part = Draft(key, draft, passing=remaining < 0)
            draft.parts.append(part)
            draft = part
        return draft

    def mentions(self) -> Iterator[Mention]:
        yield from self.naming
        yield from self.opening
        for part in self.parts:
            yield from part.mentions()


class Settlement:
    """Merges, moves and names the components of one draft.

    What does not fit raises `Misfit`, or is added to `dropped` where that list is given.
    """

    def __init__(self, ontology: Ontology, dropped: list[Draft] | None = None) -> None:
        self._ontology = ontology
        self._dropped = dropped
        self._strays: list[Draft] = []
        self._unnamed: list[Draft] = []

    def settle(self, root: Draft) -> Frame:
        root.spec = self._ontology.root
        if root.value != UNNAMED and not self._ontology.accepts(root.spec, root.value):
            raise Misfit(f'"{plain(root.value)}" cannot be the meaning of a whole sentence')
        self._sort_parts(root)
        while self._strays or self._unnamed:
            if self._strays:
                self._rehouse(self._strays.pop(0))
            else:
                self._dissolve(self._unnamed.pop())
        return self._freeze(root, 1)

    def _refuse(self, draft: Draft, reason: str) -> None:
        if self._dropped is None:
            raise Misfit(reason)
        self._dropped.append(draft)

    def _sort_parts(self, draft: Draft) -> None:
        parts, draft.parts = draft.parts, []
        for part in parts:
            part.parent = draft
            if not self._adopt(draft, part):
                self._strays.append(part)
        for part in draft.parts:
            if part.parts:
                self._sort_parts(part)

    def _adopt(self, host: Draft, part: Draft) -> Draft | None:
        """Give the part to a host that admits it, and return the draft that now stands for it."""
        ontology = self._ontology
        spec = ontology.keys(host.value, host.spec).get(part.key)
        if spec is None or (part.value != UNNAMED and not ontology.accepts(spec, part.value)):
            return None
        for sibling in reversed(host.parts):
            if sibling.key != part.key or (spec.many and not self._same_one(sibling, part, spec)):
                continue
            if UNNAMED not in (sibling.value, part.value) and sibling.value != part.value:
                self._refuse(part, f'"{part.key}" is both "{plain(sibling.value)}" and "{plain(part.value)}"')
            else:
                _merge(sibling, part)
            return sibling
        part.spec, part.parent = spec, host
        host.parts.append(part)
        if part.value == UNNAMED and not (spec.default or ontology.sole_concept(spec)):
            self._unnamed.append(part)
        return part

    def _same_one(self, first: Draft, second: Draft, spec: Key) -> bool:
        """Whether two drafts under a key that holds many are mentions of one component."""
        if first.passing or second.passing:
            return True
        if UNNAMED in (first.value, second.value):
            return self._ontology.sole_concept(spec) is None
        return first.value == second.value and not (first.parts and second.parts)

    def _rehouse(self, stray: Draft) -> None:
        for host in self._hosts(stray):
            if adopted := self._adopt(host, stray):
                self._sort_parts(adopted)
                return
        what = stray.key if stray.value == UNNAMED else f"{stray.key}={plain(stray.value)}"
        self._refuse(stray, f'no frame of the sentence admits "{what}"')

    def _hosts(self, stray: Draft) -> Iterator[Draft]:
        """Enclosing frames, nearest first; then the frames below those; then a default that admits the key."""
        enclosing = []
        draft = stray.parent
        while draft is not None:
            enclosing.append(draft)
            draft = draft.parent
        yield from enclosing
        below: list[Draft] = []
        for draft in enclosing:
            below = list(draft.parts)
            for part in below:
                yield part
                below += part.parts
        for draft in (enclosing[-1], *below):
            for spec in self._ontology.keys(draft.value, draft.spec).values():
                if spec.default and stray.key in self._ontology.keys(spec.default, spec):
                    yield self._adopt(draft, Draft(spec.name)) or draft

    def _dissolve(self, draft: Draft) -> None:
        """Nothing named this component, so its parts need another home."""
        if draft.value == UNNAMED and draft.parent is not None and draft in draft.parent.parts:
            draft.parent.parts.remove(draft)
            for part in draft.parts:
                part.parent = draft.parent
            self._strays += draft.parts
            draft.parts = []

    def _freeze(self, draft: Draft, depth: int) -> Frame:
        if depth > limits.FRAME_DEPTH:
            raise LimitError(f"the frame nests more than {limits.FRAME_DEPTH} deep")
        value, naming = draft.value, draft.naming
        if value == UNNAMED:
            value = draft.spec.default or self._ontology.sole_concept(draft.spec) or UNNAMED
            # With only wordless parts, as "noon" has, the phrase as a whole carries it.
            if not draft.parts or (value == self._ontology.sole_concept(draft.spec) and _is_wordless(draft)):
                naming = naming or draft.opening
        origin = tuple.__new__(Origin, (tuple(naming), tuple(draft.opening), ()))
        if not draft.parts:
            return Frame(value, (), origin)
        if len(draft.parts) > 1:
            draft.parts.sort(key=_rank)
        return Frame(value, tuple([(part.key, self._freeze(part, depth + 1)) for part in draft.parts]), origin)


def _is_wordless(draft: Draft) -> bool:
    return not any(part.naming or part.opening or not _is_wordless(part) for part in draft.parts)


def _rank(draft: Draft) -> int:
    return draft.spec.rank


def _merge(kept: Draft, other: Draft) -> None:
    if kept.value == UNNAMED:
        kept.value = other.value
    kept.passing = kept.passing and other.passing
    kept.parts += other.parts
    kept.naming += other.naming
    kept.opening += other.opening
