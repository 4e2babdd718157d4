"""From the forest's vertices to the trees that users see, in which hidden categories do not show."""

from typing import Any

from interlingua.errors import LimitError
from interlingua.grammar.rules import EXTRAPOSED, TRACE, Mark
from interlingua.grammar.tree import Leaf, Tree, extraposed, trace
from interlingua.parsing.chart.tables import Production, Vertex

Branches = list[Tree | Leaf]

# Skips the Python-level constructor of a named tuple, which is most of what making a node costs.
_new: Any = tuple.__new__


def build_tree(vertex: Vertex, text: str) -> Tree:
    """The cheapest tree of a constituent."""
    try:
        return _node(vertex, text)
    except RecursionError:
        raise LimitError("the sentence's tree is nested too deeply") from None


def _node(vertex: Vertex, text: str) -> Tree:
    children: Branches = []
    mark = _add_children(vertex, text, children)
    return Tree(vertex[1].rule.title(mark), tuple(children), mark)


def _add_children(vertex: Vertex, text: str, children: Branches) -> Mark | None:
    """Add a constituent's children, and return its mark."""
    _, production, body, _ = vertex
    own: Mark | None = production[4][3]
    arity = production[3]
    # Hidden categories of one part are passed through.
    while arity == 1 and not production[8] and (inner := body[1]) is not None and inner[7] is None and not inner[8]:
        production, body, arity = inner, body[2], inner[3]
    if arity == 1:
        parts = [body]
    else:
        parts = []
        for _ in range(arity - 1):
            parts.append(body[2])
            body = body[1]
        if arity:
            parts.append(body)
            parts.reverse()
    if production[8]:
        return _add_unusual(production, parts, text, children)
    for part in parts:
        _, inner, edge, _ = part
        if inner is None:
            # A partial tree has undecided terms in place of words.
            children.append(
                edge if type(edge) is Tree else _new(Leaf, (text[edge[4] : edge[5]], edge[4], edge[5], edge[6]))
            )
        elif inner[8]:
            _add_part(part, text, children)
        elif inner[7] is None:
            _add_children(part, text, children)
        else:
            below: Branches = []
            mark = _add_children(part, text, below)
            children.append(_new(Tree, (inner[7], tuple(below), mark, "")))
    return own


def _add_unusual(production: Production, parts: list[Vertex], text: str, children: Branches) -> Mark | None:
    """The same for a rule with empty parts, traces, extraposed branches, or its rest in another category."""
    rule, gaps, remaining = production.rule, dict(production.gaps), iter(parts)
    for at, symbol in enumerate(rule.rhs):
        if symbol.kind == TRACE:
            children.append(trace(symbol.name))
            continue
        part = gaps[at] if at in gaps else next(remaining)
        if part[1] is not None and symbol.is_rest:
            return _add_children(part, text, children)
        if part[1] is not None and symbol.kind == EXTRAPOSED:
            branch = _node(part, text)
            children.append(extraposed(branch, branch.label))
        else:
            _add_part(part, text, children)
    return rule.mark


def _add_part(part: Vertex, text: str, siblings: Branches) -> None:
    _, production, edge, _ = part
    if production is None:
        siblings.append(
            edge if isinstance(edge, Tree) else Leaf(text[edge.start : edge.end], edge.start, edge.end, edge.value)
        )
        return
    node = _node(part, text)
    siblings += node.children if node.mark is None and production.title is None else [node]
