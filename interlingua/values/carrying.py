"""What a follow-up's time keeps of the time before it."""

from contextlib import suppress

from interlingua.frames.frame import Frame
from interlingua.values import clocks, spans
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.parts import DATE, TIME_OF_DAY, Parts, role

_DAY, _HOUR, _OTHER = "day", "hour", "other"
_ONE_DAY = frozenset(("day", "weekday", "monthday", "holiday", "offset", "ago", "every"))
_Components = list[tuple[str, Frame]]


def carried(new: Frame, old: Frame) -> Frame:
    """A time of day keeps the day that the old time had, and a day keeps its time of day."""
    if not new.value == old.value == "temporal":
        return new
    said, before = _halves(new), _halves(old)
    if said.keys() == {_HOUR}:
        new = _near(new, old)
        kept = before.get(_DAY, [])
    elif said.keys() == {_DAY} and _is_one_day(Parts(said[_DAY])):
        kept = before.get(_HOUR, [])
    else:
        return new
    return Frame(new.value, (*(pair for pair in kept if new.get(pair[0]) is None), *new.components), new.origin)


def _is_one_day(parts: Parts) -> bool:
    return bool(parts.roles & _ONE_DAY) and not parts.roles & {"until", "also", "bound", "duration"}


def _halves(time: Frame) -> dict[str, _Components]:
    """The components that say which day, those that say when on it, and those that do both or neither."""
    has_hour = bool(Parts(time.components).roles & TIME_OF_DAY)
    halves: dict[str, _Components] = {}
    for key, part in time.components:
        if part.value not in conventions().neutral:
            halves.setdefault(_half(role(key, part), part, has_hour=has_hour), []).append((key, part))
    return halves


def _half(name: str, part: Frame, *, has_hour: bool) -> str:
    if name in ("until", "also"):
        inner = list(_halves(part))
        return inner[0] if len(inner) == 1 else _OTHER
    if name in TIME_OF_DAY or (name == "bound" and has_hour):
        return _HOUR
    if part.value == "now" or (name in ("offset", "ago", "every", "duration") and spans.is_timed([part])):
        return _OTHER
    return _DAY if name in DATE | {"base", "bound", "duration", "every", "weekdays"} else _OTHER


def _near(new: Frame, old: Frame) -> Frame:
    """After "at 8 pm" or "in the evening", "at 9" is 9 pm: an open hour is the one nearer to the old time."""
    said, before = Parts(new.components), Parts(old.components)
    clock = new.get("clock")
    if clock is None or said.roles & {"daypart", "until"}:
        return new
    with suppress(Unresolved):
        options = clocks.readings(said.inner("clock"))
        if len(options) == 1:
            return new
        if "clock" in before:
            then = clocks.readings(before.inner("clock"), before.value("daypart"))
            options = [clocks.nearest(options, then[0], then[0])] if len(then) == 1 else options
        else:
            options = clocks.readings(said.inner("clock"), before.value("daypart"))
        if len(options) == 1:
            half = ("half", Frame("pm" if options[0].hour >= 12 else "am"))
            settled = Frame(clock.value, (*clock.components, half), clock.origin)
            parts = [(key, settled if key == "clock" else part) for key, part in new.components]
            # The small hours of a night fall on the next day.
            if before.value("daypart") == "night" and options[0].hour < 12:
                parts += [pair for pair in old.components if role(*pair) == "daypart"]
            return Frame(new.value, tuple(parts), new.origin)
    return new
