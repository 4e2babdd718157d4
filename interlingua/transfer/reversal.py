"""Make a rewrite in either direction from the two sides of a reversible rule."""

from collections.abc import Iterator

from interlingua.transfer.rewriting import RELATIONS, Entry, Head, Pattern, Rewrite


class IrreversibleError(Exception):
    """Going one way would lose what the other way needs."""


def directed(source: Pattern, target: Pattern) -> Rewrite:
    """The rewrite that matches `source` and builds `target`. A side's tests hold only where it is matched."""
    ours, theirs = _variables(source), _variables(target)
    if lost := sorted(ours.keys() ^ theirs.keys()):
        raise IrreversibleError(f"{lost[0]} is on one side only")
    shifts = {name: _offset(theirs[name]) - _offset(ours[name]) for name in ours}
    return Rewrite(_test(source, theirs, shifts), _result(target, source, shifts))


def _test(side: Pattern, theirs: dict[str, Head], shifts: dict[str, float]) -> Pattern:
    """What a variable stands for is limited on both sides alike, so `?h<12` opposite `?h + 12` tests for under 24."""
    head = side.head
    if head.variable in shifts:
        other = theirs[head.variable]
        limits = [(sign, limit + _offset(head)) for sign, limit in (*_limits(head), *_limits(other))]
        head = head._replace(type=head.type or other.type, operations=tuple(dict.fromkeys(limits)))
    return Pattern(head, tuple(each._replace(pattern=_test(each.pattern, theirs, shifts)) for each in side.entries))


def _result(side: Pattern, matched: Pattern | None, shifts: dict[str, float]) -> Pattern:
    head = side.head
    if head.variable is not None:
        shift = shifts[head.variable]
        head = Head(variable=head.variable, operations=(("+", shift),) if shift else ())
    elif len(head.values) != 1 or head.kinds:
        if matched is None or matched.head != head:
            raise IrreversibleError("a part that fits several values has to be the same on both sides, or a variable")
        head = Head()
    opposite = list(_replaced(matched)) if matched else []
    entries = []
    for entry in _replaced(side):
        twin = next((each for each in opposite if each.key == entry.key), None)
        if twin is not None:
            opposite.remove(twin)
        entries.append(Entry(entry.key, _result(entry.pattern, twin.pattern if twin else None, shifts)))
    return Pattern(head, tuple(entries))


def _replaced(side: Pattern) -> Iterator[Entry]:
    return (entry for entry in side.entries if not (entry.absent or entry.deep))


def _variables(side: Pattern) -> dict[str, Head]:
    found = {side.head.variable: side.head} if side.head.variable else {}
    for entry in _replaced(side):
        found = _variables(entry.pattern) | found
    return found


def _limits(head: Head) -> list[tuple[str, float]]:
    return [(sign, _constant(limit)) for sign, limit in head.operations if sign in RELATIONS]


def _offset(head: Head) -> float:
    steps = [(sign, operand) for sign, operand in head.operations if sign not in RELATIONS]
    if any(sign not in "+-" for sign, _ in steps):
        raise IrreversibleError("only + and - can be undone")
    return sum(_constant(operand) * (1 if sign == "+" else -1) for sign, operand in steps)


def _constant(operand: float | str) -> float:
    if isinstance(operand, str):
        raise IrreversibleError(f"a number has to stand in place of {operand}")
    return operand
