"""The four tree operations of Lee and Seneff.

In the trees that they make, a leaf's `start` is its word's position in the target sentence, or -1 for a
source word that has no translation.
"""

from collections.abc import Iterator
from itertools import count, groupby

from induce.paper.alignment import Alignment, Attachment
from interlingua.grammar.tree import Leaf, Tree, extraposed, trace

_UNALIGNED = -1

Branch = Tree | Leaf


def transform(tree: Tree, alignment: Alignment) -> Tree:
    """Turn a source-language tree into a tree over the target sentence."""
    tree = translate_leaves(tree, alignment)
    tree = prune_unaligned(tree)
    tree = move_branches(tree)
    return insert_unaligned(tree, alignment)


def translate_leaves(tree: Tree, alignment: Alignment) -> Tree:
    """Overwrite each aligned leaf with its translation, the first word of which keeps the leaf's value."""
    numbers = count()

    def translate(node: Branch) -> list[Branch]:
        if isinstance(node, Tree):
            return [node._replace(children=tuple(new for child in node.children for new in translate(child)))]
        positions = alignment.links.get(next(numbers), ())
        words = (Leaf(alignment.words[at], at, at + 1, None if i else node.value) for i, at in enumerate(positions))
        return list(words) or [Leaf(node.text, _UNALIGNED, _UNALIGNED)]

    (result,) = translate(tree)
    assert isinstance(result, Tree)
    return _ground(result, {})


def _ground(tree: Tree, moved: dict[str, list[Branch]]) -> Tree:
    """Put the source's own extraposed branches where their traces are, since the target has its own order."""
    for child in reversed(tree.children):
        if isinstance(child, Tree) and child.is_extraposed:
            moved.setdefault(child.link, []).append(child.children[0])
    children: list[Branch] = []
    for child in tree.children:
        if isinstance(child, Tree) and child.link:
            children += [moved[child.link].pop()] if child.is_trace and moved.get(child.link) else []
        else:
            children.append(child)
    return tree._replace(children=tuple(_ground(c, moved) if isinstance(c, Tree) else c for c in children))


def prune_unaligned(tree: Tree) -> Tree:
    """Remove each branch that has no translated word. What it meant is lost."""
    children = (prune_unaligned(child) if isinstance(child, Tree) else child for child in tree.children)
    kept = (child for child in children if (child.children if isinstance(child, Tree) else child.start != _UNALIGNED))
    return tree._replace(children=tuple(kept))


def move_branches(tree: Tree) -> Tree:
    """Reorder siblings to match the target. Where that is not enough, extrapose a branch and leave a trace."""
    ranks = {position: rank for rank, position in enumerate(sorted(leaf.start for leaf in tree.leaves()))}
    return _Movement(ranks).arrange(tree)[0]


class _Movement:
    def __init__(self, ranks: dict[int, int]) -> None:
        self._ranks = ranks
        self._links: set[str] = set()

    def arrange(self, tree: Tree) -> tuple[Tree, list[Tree]]:
        """The tree over one unbroken run of words, and the branches that have to stand further up."""
        own: list[Branch] = []
        passing: list[Branch] = []
        for child in tree.children:
            arranged, moved = self.arrange(child) if isinstance(child, Tree) else (child, [])
            own.append(arranged)
            passing += moved
        runs = self._runs(own + passing)
        if len(runs) <= 1:
            return tree._replace(children=tuple(runs[0]) if runs else ()), []
        staying = max(runs, key=lambda run: _claim(run, own))
        leaving: list[Tree] = []
        traces: list[Branch] = []
        for branch in (branch for run in runs if run is not staying for branch in run):
            if isinstance(branch, Tree) and branch.is_extraposed:
                leaving.append(branch)
                continue
            # Moving the branch would re-parent its frame, so a trace keeps its place.
            stub, moved_branch = self._detach(
                branch if isinstance(branch, Tree) else Tree(f"{tree.label}_part", (branch,))
            )
            traces.append(stub)
            leaving.append(moved_branch)
        return tree._replace(children=(*staying, *traces)), leaving

    def _runs(self, branches: list[Branch]) -> list[list[Branch]]:
        runs: list[list[Branch]] = []
        last = -2
        for branch in sorted(branches, key=lambda branch: _positions(branch)[0]):
            positions = _positions(branch)
            if self._ranks[positions[0]] != last + 1:
                runs.append([])
            runs[-1].append(branch)
            last = self._ranks[positions[-1]]
        return runs

    def _detach(self, branch: Tree) -> tuple[Tree, Tree]:
        """What stays, down to the trace, and what moves: the lowest node that has all the branch's words."""
        first = branch.children[0]
        if len(branch.children) == 1 and isinstance(first, Tree) and first.label not in self._links:
            stub, moved = self._detach(first)
            return branch._replace(children=(stub,)), moved
        # A trace finds its branch by label, so two in one sentence need different ones.
        while branch.label in self._links:
            branch = Tree(f"other_{branch.label}", (branch,))
        self._links.add(branch.label)
        return trace(branch.label), extraposed(branch, branch.label)


def _claim(run: list[Branch], own: list[Branch]) -> tuple[bool, bool, int]:
    """The run that stays is the one with the node's head: a word in no component of its own. Else the longest."""
    children = [branch for branch in run if any(branch is child for child in own)]
    has_trace = any(sub.is_trace for branch in children if isinstance(branch, Tree) for sub in branch.subtrees())
    return any(map(_has_head, children)), has_trace, sum(len(_positions(branch)) for branch in children)


def _has_head(branch: Branch) -> bool:
    return isinstance(branch, Leaf) or (
        not (branch.mark and branch.mark.opens) and any(map(_has_head, branch.children))
    )


def _positions(branch: Branch) -> list[int]:
    return [branch.start] if isinstance(branch, Leaf) else [leaf.start for leaf in branch.leaves()]


def insert_unaligned(tree: Tree, alignment: Alignment) -> Tree:
    """Give each run of unaligned target words a branch, beside one of its neighbours or between the two."""
    present = set(_positions(tree))
    unaligned = [at for at in range(len(alignment.words)) if at not in present]
    for (attachment, _), run in groupby(enumerate(unaligned), lambda x: (alignment.attachments[x[1]], x[1] - x[0])):
        branch = Tree(attachment.label, tuple(Leaf(alignment.words[at], at, at + 1) for _, at in run))
        tree = _insert(tree, _host(tree, _positions(branch)[0], attachment), branch)
    return tree


def _host(tree: Tree, position: int, attachment: Attachment) -> tuple[int, ...]:
    """The path to the lowest node that can take the word and has what it depends on, preferably its component's."""
    places = list(_places(tree, position, (), ""))
    covering = [(path, node, key) for path, node, key in places if attachment.scope <= set(_positions(node))]
    matching = [(path, node, key) for path, node, key in covering if key == attachment.key]
    marked = [(path, node, key) for path, node, key in matching if node.mark]
    phrases = [(path, node, key) for path, node, key in covering if any(isinstance(c, Tree) for c in node.children)]
    return (
        max(marked or matching or phrases or covering, key=lambda place: len(place[0]))[0] if covering else places[0][0]
    )


def _places(tree: Tree, position: int, path: tuple[int, ...], key: str) -> Iterator[tuple[tuple[int, ...], Tree, str]]:
    """The nodes that a word can join without crossing a branch, each with the key of the component open there."""
    key = tree.mark.opens[-1] if tree.mark and tree.mark.opens else key
    spans = [(index, child, _positions(child)) for index, child in enumerate(tree.children)]
    spans = [span for span in spans if span[2]]
    neighbours = [span for span in spans if span[2][0] < position < span[2][-1]]
    if not neighbours:
        if not tree.link:
            yield path, tree, key
        before, after = [s for s in spans if s[2][0] < position], [s for s in spans if s[2][0] > position]
        neighbours = before[-1:] + after[:1]
    for index, child, _ in neighbours:
        if isinstance(child, Tree):
            yield from _places(child, position, (*path, index), key)


def _insert(tree: Tree, path: tuple[int, ...], branch: Tree) -> Tree:
    children = list(tree.children)
    if path:
        child = children[path[0]]
        assert isinstance(child, Tree)
        children[path[0]] = _insert(child, path[1:], branch)
    else:
        position = _positions(branch)[0]
        later = (index for index, child in enumerate(children) if _positions(child)[:1] > [position])
        children.insert(next(later, len(children)), branch)
    return tree._replace(children=tuple(children))
