"""Trees and curves as SVG."""

import unicodedata
from collections.abc import Mapping, Sequence
from math import log
from typing import NamedTuple

from markupsafe import Markup

from interlingua.grammar.tree import Leaf, Tree, write_mark

_LETTER, _ROW, _GAP = 7.2, 50, 14
_COLOURS = ("#0b6e99", "#c2571a", "#3c7d3c", "#7d3c98")


class _Placed(NamedTuple):
    node: Tree | Leaf
    x: float
    y: float
    children: list["_Placed"]


def tree_svg(tree: Tree, links: Mapping[int, str] | None = None) -> Markup:
    """The tree with its marks, and a dashed line from each extraposed branch to its trace.

    `links` has an address for some of the nodes, by their `id`.
    """
    root, width = _place(tree, 0, 0)
    nodes = [root]
    for placed in nodes:
        nodes += placed.children
    height = max(placed.y for placed in nodes) + _ROW
    shapes = [shape for placed in nodes for shape in _shapes(placed, (links or {}).get(id(placed.node)))]
    moved = {p.node.link: p for p in nodes if isinstance(p.node, Tree) and p.node.is_extraposed}
    for placed in nodes:
        if isinstance(placed.node, Tree) and placed.node.is_trace and (start := moved.get(placed.node.link)):
            while start.children:
                start = start.children[0]
            left, right = f"{start.x:.0f}", f"{placed.x:.0f}"
            path = f"M{left} {start.y + 8} C{left} {height} {right} {height} {right} {placed.y + 8}"
            shapes.append(
                Markup('<path d="{}" fill="none" stroke="{}" stroke-dasharray="4 3"/>').format(path, _COLOURS[1])
            )
    return _svg(width, height, "Parse tree", shapes, role="group" if links else "img")


def _texts(node: Tree | Leaf) -> tuple[str, str]:
    if isinstance(node, Leaf):
        return node.text, ""
    return "*trace*" if node.is_trace else node.label, write_mark(node.mark)


def _width(node: Tree | Leaf) -> float:
    letters = max(sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text) for text in _texts(node))
    return letters * _LETTER + _GAP


def _place(node: Tree | Leaf, left: float, depth: int) -> tuple[_Placed, float]:
    own = _width(node)
    children, width = [], 0.0
    for child in node.children if isinstance(node, Tree) else ():
        placed, used = _place(child, left + width, depth + 1)
        children.append(placed)
        width += used
    if own > width:
        children = [_shift(child, (own - width) / 2) for child in children]
        return _Placed(node, left + own / 2, 16 + depth * _ROW, children), own
    middle = min(max((children[0].x + children[-1].x) / 2, left + own / 2), left + width - own / 2)
    return _Placed(node, middle, 16 + depth * _ROW, children), width


def _shift(placed: _Placed, by: float) -> _Placed:
    return placed._replace(x=placed.x + by, children=[_shift(child, by) for child in placed.children])


def _shapes(placed: _Placed, link: str | None) -> list[Markup]:
    label, mark = _texts(placed.node)
    shapes = [_text(placed.x, placed.y, label, weight="bold" if isinstance(placed.node, Leaf) else "normal")]
    if mark:
        shapes.append(_text(placed.x, placed.y + 13, mark, colour=_COLOURS[0]))
    if link:
        width = _width(placed.node) - 4
        box = Markup('<a href="{}"><rect x="{:.0f}" y="{:.0f}" width="{:.0f}" height="{}" rx="5" fill="none"/>{}</a>')
        shapes = [
            box.format(link, placed.x - width / 2, placed.y - 13, width, 31 if mark else 18, Markup("").join(shapes))
        ]
    top = placed.y + (18 if mark else 5)
    return shapes + [_line(placed.x, top, child.x, child.y - 13) for child in placed.children]


def curve_svg(series: Mapping[str, Sequence[tuple[int, float]]], across: str, up: str) -> Markup:
    """Percentages against sizes, on a logarithmic axis."""
    sizes = sorted({size for points in series.values() for size, _ in points})
    top = 10 * (int(max(value for points in series.values() for _, value in points) / 10) + 1)

    def at(size: int, value: float) -> tuple[float, float]:
        return 80 + 500 * log(size / sizes[0]) / (log(sizes[-1] / sizes[0]) or 1), 270 - 220 * value / top

    shapes = [_text(330, 312, across), _text(10, 20, up, anchor="start")]
    for step in range(6):
        _, y = at(sizes[0], top * step / 5)
        shapes += [_line(60, y, 600, y), _text(52, y + 4, f"{top * step / 5:g}", anchor="end")]
    shapes += [_text(at(size, 0)[0], 290, str(size)) for size in sizes]
    for number, (name, points) in enumerate(series.items()):
        colour = _COLOURS[number % len(_COLOURS)]
        places = [at(*point) for point in points]
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
        shapes.append(Markup('<polyline points="{}" fill="none" stroke="{}" stroke-width="2"/>').format(path, colour))
        shapes.append(_text(600 - 150 * number, 20, name, colour=colour, anchor="end", weight="bold"))
        for (x, y), (_, value) in zip(places, points, strict=True):
            shapes.append(Markup('<circle cx="{:.1f}" cy="{:.1f}" r="3.5" fill="{}"/>').format(x, y, colour))
            shapes.append(_text(x, y - 9, f"{value:.1f}", colour=colour))
    return _svg(620, 320, f"{up} by {across}", shapes)


def _text(
    x: float,
    y: float,
    text: str,
    *,
    colour: str = "currentColor",
    anchor: str = "middle",
    weight: str = "normal",
) -> Markup:
    shape = Markup('<text x="{:.0f}" y="{:.0f}" fill="{}" text-anchor="{}" font-weight="{}">{}</text>')
    return shape.format(x, y, colour, anchor, weight, text)


def _line(x1: float, y1: float, x2: float, y2: float) -> Markup:
    shape = Markup('<line x1="{:.0f}" y1="{:.0f}" x2="{:.0f}" y2="{:.0f}" stroke="currentColor" opacity=".3"/>')
    return shape.format(x1, y1, x2, y2)


def _svg(width: float, height: float, title: str, shapes: list[Markup], role: str = "img") -> Markup:
    frame = Markup(
        '<svg xmlns="http://www.w3.org/2000/svg" role="{4}" aria-label="{2}" width="{0:.0f}" height="{1:.0f}" '
        'viewBox="0 0 {0:.0f} {1:.0f}" font-family="ui-monospace, monospace" font-size="12">{3}</svg>'
    )
    return frame.format(width, height, title, Markup("").join(shapes), role)
