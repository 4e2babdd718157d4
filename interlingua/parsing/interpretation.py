"""From a tree to a frame, by the marks on its nodes."""

from collections.abc import Mapping, Sequence
from typing import Any

from interlingua.errors import LimitError
from interlingua.frames.draft import Draft, Misfit, Settlement
from interlingua.frames.frame import Frame, FromContext, Mention, Value, plain
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.grammar.conditions import holds, write_condition
from interlingua.grammar.tree import Leaf, Tree


def interpret(
    tree: Tree, ontology: Ontology, dropped: list[Draft] | None = None, context: Mapping[str, Any] | None = None
) -> Frame:
    """The tree's frame, whose root may still be unnamed.

    A component that does not fit raises `Misfit`, or is left out and added to `dropped` where that is given.
    """
    root = Draft("")
    reader = _Reader(ontology, dropped, context or {})
    try:
        reader.read(tree, root, [])
        if reader.leaves:
            root.opening.append(_mention(reader.leaves, tree))
        return Settlement(ontology, dropped).settle(root)
    except RecursionError:
        raise LimitError("the sentence's tree is nested too deeply") from None


class _Reader:
    def __init__(self, ontology: Ontology, dropped: list[Draft] | None, context: Mapping[str, Any]) -> None:
        self._ontology = ontology
        self._context = context
        self.leaves: list[Leaf] = []
        self._dropped = dropped
        # Extraposed branches that wait for their traces, innermost rule last.
        self._moved: list[list[Tree]] = []

    def read(self, node: Tree, draft: Draft, own: list[Leaf]) -> None:
        """`own` collects the leaves of the open component that are in no component below it."""
        _, children, mark, link = node
        if link:
            self._graft(node, draft, own)
            return
        if mark is None:
            self._read_children(children, draft, own)
            return
        leaves, opens = self.leaves, mark.opens
        if opens:
            draft, own = draft.open(opens), []
        first, first_own = len(leaves), len(own)
        self._read_children(children, draft, own)
        if opens and len(leaves) > first:
            draft.opening.append(_mention(leaves[first:], node))
        if mark.value is not None:
            self._name(draft, mark.value, _mention(own[first_own:], node) if len(own) > first_own else None)
        elif mark.carries and len(own) > first_own:
            mention = _mention(own[first_own:], node)
            draft.naming = [*(m for m in draft.naming if not mention.start <= m.start < mention.end), mention]
        if mark.needs and not holds(mark.needs, self._context):
            raise Misfit("it needs the context " + " ".join(map(write_condition, mark.needs)))
        for path, value in mark.sets:
            draft.open(path).value = self._from_context(value.text, path[-1]) if type(value) is FromContext else value
        if opens and len(leaves) == first and draft.value == UNNAMED and not draft.parts and draft.parent:
            draft.parent.parts.pop()

    def _read_children(self, children: Any, draft: Draft, own: list[Leaf]) -> None:
        # A chain of unmarked nodes says nothing.
        while len(children) == 1 and type(children[0]) is Tree and children[0][2] is None and not children[0][3]:
            children = children[0][1]
        moved = None
        for child in children:
            if type(child) is Tree and child[3] and child[1]:
                moved = [*(moved or ()), child]
        if moved:
            self._moved.append(moved)
        for child in children:
            if type(child) is not Tree:
                self.leaves.append(child)
                own.append(child)
                if child[3] is not None:
                    self._name(draft, child[3], Mention(child.start, child.end, child))
            elif not (child[3] or child[2]):
                self._read_children(child[1], draft, own)
            elif not (child[3] and child[1]):
                self.read(child, draft, own)
        if moved:
            for branch in self._moved.pop():
                self.read(branch._replace(link=""), draft, own)

    def _from_context(self, name: str, key: str) -> Value:
        for each in self._ontology.keys_named(key):
            if (value := self._ontology.value_for(each, self._context.get(name))) is not None:
                return value
        raise Misfit(f'it needs "{name}" from the context')

    def _graft(self, trace: Tree, draft: Draft, own: list[Leaf]) -> None:
        """Interpret the nearest waiting branch of the trace's kind here."""
        for waiting in reversed(self._moved):
            for index, branch in enumerate(waiting):
                if branch.link == trace.link:
                    self.read(waiting.pop(index)._replace(link=""), draft, own)
                    return

    def _name(self, draft: Draft, value: Value, mention: Mention | None) -> None:
        if draft.value in (UNNAMED, value):
            draft.value = value
            if mention is not None:
                draft.naming.append(mention)
        elif self._dropped is None:
            raise Misfit(f'"{draft.key or "the sentence"}" is both "{plain(draft.value)}" and "{plain(value)}"')
        else:
            loser = Draft(draft.key)
            loser.value, loser.naming = value, [mention] if mention else []
            self._dropped.append(loser)


def _mention(leaves: Sequence[Leaf], node: Tree) -> Mention:
    _, start, end, _ = leaves[0]
    for leaf in leaves:
        if leaf[1] < start:
            start = leaf[1]
        if leaf[2] > end:
            end = leaf[2]
    mention: Mention = tuple.__new__(Mention, (start, end, node))
    return mention
