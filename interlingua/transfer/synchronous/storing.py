"""Compiled families as JSON text for the cache, which is several times quicker to read than to compile."""

import json
from typing import Any

from interlingua.files.notation import Word
from interlingua.storage.cache import as_json
from interlingua.transfer.synchronous.compiling import assemble
from interlingua.transfer.synchronous.elementary import Kind, Member, Point, Schema, Shape, Side

_KINDS = {kind.value: kind for kind in Kind}


def dumps(members: list[Member]) -> str:
    rows = [[sorted(each.tags), each.cost, each.rank, list(map(_dump, each.schemas))] for each in members]
    return as_json(rows)


def loads(text: str) -> list[Member]:
    """The family, whose words no longer know their place: only a grammar without mistakes is stored."""
    return [
        Member(frozenset(map(tuple, tags)), cost, rank, list(map(_load, schemas)))
        for tags, cost, rank, schemas in json.loads(text)
    ]


def _dump(schema: Schema) -> list[Any]:
    numbers = {point: number for number, point in enumerate([schema.frame, *schema.points])}

    def shape(node: Shape) -> list[Any]:
        return [node.label, numbers[node.point] if node.point else 0, *map(shape, node.children)]

    points = [
        [
            [each.kind.value, each.category, each.word, each.word.type, each.cells, each.top, each.bottom],
            [each.link, each.repeats, each.obligatory, sorted(each.selects), [numbers[part] for part in each.parts]],
        ]
        for each in numbers
    ]
    return [points, shape(schema.shape), schema.side.value, schema.features, schema.variables, schema.root, schema.foot]


def _load(stored: list[Any]) -> Schema:
    rows, outline, side, features, variables, root, foot = stored
    points = []
    for (kind, category, text, terminal, cells, top, bottom), (link, repeats, obligatory, selects, _) in rows:
        word = Word(text)
        word.type = terminal
        point = Point(_KINDS[kind], category, word, tuple(cells), tuple(top), tuple(bottom), link, repeats, obligatory)
        point.selects = frozenset(selects)
        points.append(point)
    for point, row in zip(points, rows, strict=True):
        point.parts = [points[number] for number in row[1][-1]]

    def shape(node: list[Any]) -> Shape:
        return Shape(node[0], points[node[1]] if node[1] else None, tuple(map(shape, node[2:])))

    return assemble(shape(outline), Side(side), points, tuple(features), variables, tuple(root), tuple(foot))
