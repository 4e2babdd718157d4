"""The right side of a rule as a tree, read from grammar notation and written back."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_TOKEN = re.compile(rf"{_QUOTED}|<[^>]*>|\{{(?:{_QUOTED}|[^}}])*\}}|\[[^\]]*\]|=~?(?:{_QUOTED}|[\w.-]*)|@?[\w.]+|\S")
# Weights that are closer than this are not written.
_ALIKE = 2
_SMALL = 0.1


class Use(NamedTuple):
    """A category, or with `concepts`, only its rules that name one of those."""

    name: str
    concepts: tuple[str, ...] = ()
    features: tuple[tuple[str, str], ...] = ()


class Part(NamedTuple):
    """Words or a class in notation, a category, or alternatives in brackets."""

    core: "str | Use | Choice"
    opens: str = ""
    repeat: str = ""


class Alternative(NamedTuple):
    parts: tuple[Part, ...]
    marks: str = ""
    weight: float = 1.0


class Choice(NamedTuple):
    alternatives: tuple[Alternative, ...]


def read(body: str) -> Alternative:
    tokens = [*_TOKEN.findall(body), ")"][::-1]
    return Alternative((Part(_choice(tokens)),))


def _choice(tokens: list[str]) -> Choice:
    alternatives: list[Alternative] = []
    parts: list[Part] = []
    marks: list[str] = []
    weight = 1.0
    while True:
        token = tokens.pop()
        if token in "|)":
            alternatives.append(Alternative(tuple(parts), " ".join(marks), weight))
            parts, marks, weight = [], [], 1.0
            if token == ")":
                return Choice(tuple(alternatives))
        elif token[0] == "[":
            weight = float(token[1:-1])
        elif token[0] in "={":
            marks.append(token)
        elif token[0] == "@":
            parts[-1] = parts[-1]._replace(opens=token)
        elif token in "?*+":
            parts[-1] = parts[-1]._replace(repeat=token)
        else:
            parts.append(Part(_choice(tokens) if token == "(" else token if token[0] in '"<' else Use(token)))


def uses(alternative: Alternative) -> Iterator[Use]:
    for core, _, _ in alternative.parts:
        if type(core) is Use:
            yield core
        elif type(core) is Choice:
            for inner in core.alternatives:
                yield from uses(inner)


def substitute(alternative: Alternative, change: Callable[[Use], "Use | Part"]) -> Alternative:
    """With each category replaced, and without needless brackets or alternatives that have become the same."""
    parts: list[Part] = []
    marks = alternative.marks
    for part in alternative.parts:
        core, opens, repeat = part
        if type(core) is Use:
            new = change(core)
            core = new if type(new) is Use else Choice((Alternative((new,)),))  # type: ignore[arg-type]
        elif type(core) is Choice:
            core = Choice(pool([each for inner in core.alternatives for each in _spread(substitute(inner, change))]))
        if type(core) is Choice and not core.alternatives[1:]:
            inner, own, _ = core.alternatives[0]
            if not (opens or repeat or (own and (marks or alternative.parts[1:]))):
                parts += inner
                marks = marks or own
                continue
            if len(inner) == 1 and not own and not (opens and (inner[0].opens or inner[0].repeat)):
                repeats = {repeat, inner[0].repeat} - {""}
                core, opens, repeat = (
                    inner[0].core,
                    opens or inner[0].opens,
                    "*" if len(repeats) > 1 else "".join(repeats),
                )
        parts.append(Part(core, opens, repeat))
    return Alternative(tuple(parts), marks, alternative.weight)


def _spread(alternative: Alternative) -> Sequence[Alternative]:
    """Brackets that are a whole alternative join the alternatives around them."""
    core, opens, repeat = alternative.parts[0] if len(alternative.parts) == 1 else Part("")
    if type(core) is not Choice or opens or repeat or alternative.marks:
        return (alternative,)
    largest = max(inner.weight for inner in core.alternatives)
    total = sum(inner.weight for inner in core.alternatives) if alternative.weight > 1 else largest
    return [inner._replace(weight=alternative.weight * inner.weight / total) for inner in core.alternatives]


@cache
def shape(alternative: Alternative) -> str:
    """What it reads and means, whatever its weights and the order of its choices."""
    parts = []
    for core, opens, repeat in alternative.parts:
        text = f"({'|'.join(sorted(map(shape, core.alternatives)))})" if type(core) is Choice else repr(core)
        parts.append(text + opens + repeat)
    return " ".join(parts) + alternative.marks


def pool(alternatives: Sequence[Alternative]) -> tuple[Alternative, ...]:
    """One of each shape, with the weights of all."""
    groups: dict[str, list[Alternative]] = {}
    for each in alternatives:
        groups.setdefault(shape(each), []).append(each)
    return tuple(_sum(group) if group[1:] else group[0] for group in groups.values())


def _sum(alike: list[Alternative]) -> Alternative:
    parts = []
    for column in zip(*(each.parts for each in alike), strict=True):
        inner = [each for part in column if type(part.core) is Choice for each in part.core.alternatives]
        parts.append(column[0]._replace(core=Choice(pool(inner))) if inner else column[0])
    return Alternative(tuple(parts), alike[0].marks, sum(each.weight for each in alike))


def write(alternative: Alternative, name: Callable[[Use], str]) -> str:
    """Without its own weight."""
    parts = []
    for core, opens, repeat in alternative.parts:
        text = f"({write_choice(core, name)})" if type(core) is Choice else name(core) if type(core) is Use else core
        parts.append(f"{text}{opens}{repeat}")
    return " ".join(filter(None, (*parts, alternative.marks)))


def write_choice(choice: Choice, name: Callable[[Use], str]) -> str:
    ranked = sorted(choice.alternatives, key=lambda each: (not each.parts, -each.weight))
    weights = [each.weight for each in ranked]
    if max(weights) < _ALIKE * min(weights):
        return " | ".join(write(each, name) for each in choice.alternatives).strip()
    # Only their ratios count, and rounding would make the small ones alike.
    unit = min(weights) if min(weights) < _SMALL else 1
    return " | ".join(f"{write(each, name)} [{rounded(each.weight / unit):.10g}]".strip() for each in ranked)


def rounded(weight: float) -> float:
    return round(weight) if weight >= 10 else round(weight, 1) if weight >= 1 else max(round(weight, 2), 0.01)
