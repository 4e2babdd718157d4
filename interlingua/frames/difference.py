"""How two meanings differ."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from interlingua.frames.view import Pair


class Difference(NamedTuple):
    """A key whose value is not the expected one. None stands for a pair that is absent."""

    key: str
    expected: str | int | float | None
    found: str | int | float | None


def differences(expected: Iterable[Pair], found: Iterable[Pair]) -> list[Difference]:
    """The changed and missing pairs in the order of `expected`, then the extra ones."""
    wanted, given = Counter(expected), Counter(found)
    extra = list((given - wanted).elements())
    result = []
    for key, value in (wanted - given).elements():
        rival = next((pair for pair in extra if pair[0] == key), None)
        if rival is not None:
            extra.remove(rival)
        result.append(Difference(key, value, None if rival is None else rival[1]))
    return result + [Difference(key, None, value) for key, value in extra]
