"""Parse trees, and how they are drawn as text."""

from collections.abc import Iterator
from typing import NamedTuple

from interlingua.frames.frame import Value, write_value
from interlingua.grammar.conditions import write_condition
from interlingua.grammar.rules import EXTRAPOSED, TRACE, Mark


class Leaf(NamedTuple):
    """Words of the sentence. An open class, such as a number or a name, also gives their value."""

    text: str
    start: int = 0
    end: int = 0
    value: Value | None = None


class Tree(NamedTuple):
    """`link` is set on an extraposed branch and on its trace, which has no children."""

    label: str
    children: tuple["Tree | Leaf", ...] = ()
    mark: Mark | None = None
    link: str = ""

    @property
    def is_trace(self) -> bool:
        return bool(self.link) and not self.children

    @property
    def is_extraposed(self) -> bool:
        return bool(self.link and self.children)

    def leaves(self) -> Iterator[Leaf]:
        stack = [*self.children[::-1]]
        while stack:
            if isinstance(node := stack.pop(), Leaf):
                yield node
            else:
                stack += node[1][::-1]

    def subtrees(self) -> Iterator["Tree"]:
        stack: list[Tree | Leaf] = [self]
        while stack:
            if type(node := stack.pop()) is Tree:
                yield node
                stack += node[1][::-1]

    def __str__(self) -> str:
        """The tree in brackets, on one line."""
        if self.is_trace:
            return "*trace*"
        parts = (child.text if isinstance(child, Leaf) else str(child) for child in self.children)
        return f"({' '.join((self.label, *parts))})"


def extraposed(branch: Tree, link: str) -> Tree:
    return Tree(EXTRAPOSED, (branch,), None, link)


def trace(link: str) -> Tree:
    return Tree(TRACE, (), None, link)


def write_mark(mark: Mark | None) -> str:
    """A mark in grammar notation."""
    if mark is None:
        return ""
    parts = ["@" + ".".join(mark.opens)] if mark.opens else []
    if mark.value is not None or mark.carries:
        parts.append("=" + "~" * mark.approximate + ("" if mark.value is None else write_value(mark.value)))
    if mark.sets or mark.needs:
        sets = [f"{'.'.join(path)}={write_value(value)}" for path, value in mark.sets]
        parts.append("{" + " ".join((*sets, *(write_condition(need, "$") for need in mark.needs))) + "}")
    return " ".join(parts)


def caption(node: Tree) -> str:
    """What a drawing shows for a node."""
    return f"*trace* of {node.link}" if node.is_trace else f"{node.label} {write_mark(node.mark)}".rstrip()


def draw(tree: Tree) -> str:
    """The tree as an outline, a node a line."""
    return "\n".join(_outline(tree))


def _outline(node: Tree | Leaf) -> list[str]:
    if isinstance(node, Leaf):
        return [f'"{node.text}"']
    if all(isinstance(child, Leaf) for child in node.children):
        return [" ".join((caption(node), *(f'"{leaf.text}"' for leaf in node.leaves())))]
    lines = [caption(node)]
    for number, child in enumerate(node.children, 1):
        branch, stem = ("└─ ", "   ") if number == len(node.children) else ("├─ ", "│  ")
        first, *rest = _outline(child)
        lines += [branch + first, *(stem + line for line in rest)]
    return lines
