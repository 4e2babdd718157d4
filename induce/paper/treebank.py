"""Read the rules off a bank of trees, as they stand."""

from collections import Counter
from collections.abc import Iterable

from induce.shared.document import Entry
from interlingua.files.notation import quote
from interlingua.frames.frame import Name
from interlingua.grammar.rules import SUFFIX, Mark, literal_tokens
from interlingua.grammar.tree import Leaf, Tree, write_mark
from interlingua.grammar.writing import identifier

# A node's label, and the component that it opens. Nodes that differ in either are different categories.
# As in TINA, a category holds one trace at a time, so a node that holds several has a category of its own.
Category = tuple[str, tuple[str, ...], tuple[str, ...]]


class Treebank:
    def __init__(self, trees: Iterable[Tree] = ()) -> None:
        self._counts: Counter[tuple[str, str, str]] = Counter()
        self._examples: dict[str, str] = {}
        self._names: dict[Category, str] = {}
        self.start = ""
        for tree in trees:
            self.add(tree)

    def add(self, tree: Tree) -> None:
        name = self._read(tree)
        self.start = self.start or name

    def entries(self) -> list[Entry]:
        return [
            Entry(name, body, count, marks, self._examples[name])
            for name in self._names.values()
            for (category, marks, body), count in self._counts.items()
            if category == name
        ]

    def _name(self, node: Tree) -> str:
        opens = node.mark.opens if node.mark else ()
        held = tuple(sorted(_held(node)))
        key = (node.label, opens, held if held[1:] else ())
        if key not in self._names:
            name = SUFFIX.join(map(identifier, (node.label, *key[2])))
            while name in self._names.values():
                name += "_" + ("_".join(opens) or "plain")
            self._names[key] = name
        return self._names[key]

    def _read(self, node: Tree, moved: dict[str, str] | None = None) -> str:
        name = self._name(node)
        branches = (child.children[0] for child in node.children if isinstance(child, Tree) and child.is_extraposed)
        moved = (moved or {}) | {branch.label: self._name(branch) for branch in branches if isinstance(branch, Tree)}
        parts = [self._part(child, node.label, moved) for child in node.children]
        mark = node.mark or Mark()
        body = " ".join(filter(None, (*parts, write_mark(mark._replace(opens=())))))
        self._counts[name, write_mark(Mark(mark.opens)), body] += 1
        if not self._examples.get(name):
            self._examples[name] = " ".join(leaf.text for leaf in node.leaves())
        return name

    def _part(self, child: Tree | Leaf, parent: str, moved: dict[str, str]) -> str:
        if isinstance(child, Leaf):
            if child.value is None:
                return quote(child.text) if literal_tokens(child.text) else ""
            label = f"{parent}_{'name' if isinstance(child.value, Name) else 'number'}"
            return self._read(Tree(label, (child._replace(value=None),), Mark(value=child.value)))
        if child.is_trace:
            return f"<trace {moved[child.link]}>"
        if child.is_extraposed and isinstance(branch := child.children[0], Tree):
            return "^" + self._read(branch, moved)
        return self._read(child, moved)


def _held(node: Tree) -> set[str]:
    """The traces below a node whose branches stand outside it."""
    links = [each for each in node.subtrees() if each.link]
    return {each.link for each in links if each.is_trace} - {each.link for each in links if each.is_extraposed}
