"""The components of a time, by the role that each plays."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

from interlingua.frames.frame import Frame
from interlingua.values.conventions import Unresolved, conventions

T = TypeVar("T")

DATE = frozenset(
    ("day", "period", "shift", "year", "season", "month", "monthday", "weekday", "holiday", "nth", "offset", "ago")
)
TIME_OF_DAY = frozenset(("clock", "daypart", "start", "end"))
ROLES = DATE | TIME_OF_DAY | {"base", "bound", "duration", "until", "also", "every", "weekdays"}


def role(key: str, part: Frame) -> str:
    """The library's key for a component, which a domain may hold under another."""
    known = conventions()
    if part.value in known.periods:
        return "period"
    if part.value == "now" or part.value in known.days:
        return "day"
    return known.keys.get(key, key)


def _restated(components: list[tuple[str, Frame]]) -> Iterator[tuple[str, Frame]]:
    """A domain's own concepts as the library's."""
    known = conventions()
    for key, part in components:
        if part.value in known.repeating:
            unit = "weeks" if any(other == "weekday" for other, _ in components) else "days"
            yield "every", Frame(unit, (("count", Frame(1)),))
        elif isinstance(part.value, str) and part.value in known.concepts:
            yield key, Frame(known.concepts[part.value])
        elif part.value not in known.neutral:
            yield key, part


class Parts:
    def __init__(self, components: Iterable[tuple[str, Frame]]) -> None:
        self.components = [(role(key, part), part) for key, part in _restated(list(components))]
        self.roles = frozenset(name for name, _ in self.components)

    def __contains__(self, name: str) -> bool:
        return name in self.roles

    def all(self, name: str) -> list[Frame]:
        return [part for key, part in self.components if key == name]

    def get(self, name: str) -> Frame | None:
        return next(iter(self.all(name)), None)

    def value(self, name: str) -> object:
        part = self.get(name)
        return None if part is None else part.value

    def inner(self, name: str) -> "Parts":
        return Parts(pair for part in self.all(name) for pair in part.components)

    def whole(self, name: str) -> int | None:
        """The whole number in a role."""
        value = self.value(name)
        if value is None or isinstance(value, int):
            return value
        raise Unresolved

    def meaning(self, name: str, table: Mapping[str, T]) -> T | None:
        """What a table says of the concept in a role."""
        value = self.value(name)
        if value is None:
            return None
        if isinstance(value, str) and value in table:
            return table[value]
        raise Unresolved

    def only(self, roles: Iterable[str]) -> "Parts":
        return self.without(*self.roles.difference(roles))

    def without(self, *roles: str) -> "Parts":
        return Parts(pair for pair in self.components if pair[0] not in roles)

    def __or__(self, other: "Parts") -> "Parts":
        """These parts, and those of the other in roles that these leave open."""
        return Parts((*self.components, *other.without(*self.roles).components))
