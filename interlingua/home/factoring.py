"""Write a set of sequences as one template, with what they share said once."""

from collections import defaultdict
from collections.abc import Iterable

Way = tuple[str, ...]

_LINE = 120


def templates(ways: list[Way], space: str) -> list[str]:
    """The same as `alternatives`, but divided again where one would be too long to read."""
    ways = list(dict.fromkeys(ways))
    joined = alternatives(ways, space)
    if all(len(each) <= _LINE for each in joined) or len(ways) == 1 or _optional_end(ways, space):
        return joined
    groups: dict[Way, list[Way]] = defaultdict(list)
    size = _shared(ways) + 1
    for way in ways:
        groups[way[:size]].append(way)
    return [each for group in groups.values() for each in templates(group, space)]


def factored(ways: Iterable[Way], space: str) -> str:
    """A template that can stand in a sequence: `a b` and `a c b` become `a [c] b`."""
    distinct = list(dict.fromkeys(ways))
    choices = alternatives([way for way in distinct if way], space)
    if not choices:
        return ""
    if () in distinct:
        return f"[{'|'.join(choices)}]"
    return choices[0] if len(choices) == 1 else f"({'|'.join(choices)})"


def alternatives(ways: list[Way], space: str) -> list[str]:
    """Sequences that begin alike, or else end alike, are joined. None of them is empty."""
    if whole := _optional_end(ways, space):
        return [whole]
    heads, tails = _grouped(ways, 0), _grouped(ways, -1)
    made = []
    for group in min(heads, tails, key=len):
        if len(group) == 1:
            made.append(space.join(group[0]))
            continue
        first = _shared(group)
        last = _shared([way[first:][::-1] for way in group])
        middle = factored((way[first : len(way) - last] for way in group), space)
        made.append(space.join(filter(None, (*group[0][:first], middle, *group[0][len(group[0]) - last :]))))
    return made


def _optional_end(ways: list[Way], space: str) -> str:
    """The template, if the sequences are the same ones with and without a first item, or a last."""
    for step in (1, -1):
        for end in dict.fromkeys(way[::step][0] for way in ways[:1] + ways[-1:]):
            longer = {way[::step][1:][::step] for way in ways if way[::step][0] == end}
            rest = [way for way in ways if way[::step][0] != end]
            if longer == set(rest):
                return space.join((factored([(end,), ()], space), factored(rest, space))[::step])
    return ""


def _grouped(ways: list[Way], end: int) -> list[list[Way]]:
    groups: dict[str, list[Way]] = defaultdict(list)
    for way in dict.fromkeys(ways):
        groups[way[end]].append(way)
    return list(groups.values())


def _shared(ways: list[Way]) -> int:
    """The number of items that they all begin with."""
    columns = list(zip(*ways, strict=False))
    return next((at for at, column in enumerate(columns) if len(set(column)) > 1), len(columns))
