"""Resolve a whole time: a date, a time of day, both, or a range of them."""

from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from interlingua.values import clocks, spans
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.days import Setting, find_days
from interlingua.values.parts import DATE, ROLES, TIME_OF_DAY, Parts

Point = date | time | datetime
_DAY = timedelta(1)
_NOON = time(12)


class Range(NamedTuple):
    """Both ends are included, and an open one is None."""

    start: Point | None
    end: Point | None


def resolve_time(parts: Parts, setting: Setting) -> Point | Range:
    if not parts.roles or not parts.roles <= ROLES - {"also", "every", "weekdays", "start", "end"}:
        raise Unresolved
    if "until" in parts:
        return _between(parts.without("until", "bound"), parts.inner("until"), setting)
    if "duration" in parts:
        return _stretch(parts, setting)
    found = _point(parts.without("bound"), setting)
    if (bound := parts.value("bound")) is None:
        return found
    start, end = _ends(found)
    return Range(None, start) if bound == "before" else Range(end if bound == "after" else start, None)


def _ends(found: Point | Range) -> Range:
    return found if isinstance(found, Range) else Range(found, found)


def _point(parts: Parts, setting: Setting) -> Point | Range:
    steps = [*parts.all("offset"), *parts.all("ago")]
    if spans.is_timed(steps):
        return _counted(parts, setting)
    if parts.roles == {"day"} and parts.value("day") == "now":
        return setting.moment
    if not parts.roles & DATE:
        return _time_of_day(parts, setting)
    first, last = find_days(parts, setting)
    if not parts.roles & TIME_OF_DAY:
        return first if first == last else Range(first, last)
    if first != last:
        raise Unresolved
    found = _on_day(first, parts, setting)
    if parts.roles & DATE == {"weekday"} and not setting.backward and _has_passed(_ends(found).end, setting):
        return _on_day(first + 7 * _DAY, parts, setting)
    return found


def _has_passed(point: Point | None, setting: Setting) -> bool:
    return isinstance(point, datetime) and setting.now is not None and point < setting.now


def _counted(parts: Parts, setting: Setting) -> datetime:
    """So many hours, minutes or seconds from now, or from a given moment."""
    origin = parts.inner("base") if "base" in parts else parts.without("offset", "ago")
    start = _point(origin, setting) if origin.roles else setting.moment
    if not isinstance(start, datetime):
        raise Unresolved
    return spans.step(spans.step(start, parts.all("offset")), parts.all("ago"), -1)


def _daypart(parts: Parts) -> list[time]:
    limits = parts.meaning("daypart", conventions().dayparts)
    if limits is None:
        raise Unresolved
    return limits


def _time_of_day(parts: Parts, setting: Setting) -> time | Range:
    """With no date, an open hour is the next one that the clock will show, or in the past the last."""
    if "clock" not in parts:
        limits = _daypart(parts)
        return Range(*limits) if len(limits) > 1 else limits[0]
    times = sorted(clocks.readings(parts.inner("clock"), parts.value("daypart")))
    if len(times) == 1:
        return times[0]
    is_between = times[0] < setting.moment.time() <= times[1]
    return times[is_between != setting.backward]


def at(day: date, moment: time, setting: Setting) -> datetime:
    """A time on the wall in the speaker's zone. One that the change of clocks skips moves on by that much."""
    zone = setting.now.tzinfo if setting.now else None
    combined = datetime.combine(day, moment, zone)
    return combined.astimezone(UTC).astimezone(zone) if zone else combined


def _on_day(day: date, parts: Parts, setting: Setting) -> datetime | Range:
    if "clock" not in parts:
        start, end = _daypart(parts)[0], _daypart(parts)[-1]
        first = at(day, start, setting)
        return first if start == end else Range(first, at(day + _DAY * (end < start), end, setting))
    times = clocks.readings(parts.inner("clock"), parts.value("daypart"))
    moments = [at(day, each, setting) for each in times]
    is_today = parts.value("day") == "today"
    if len(times) == 1 and times[0] < _NOON:
        # The small hours of a night fall on the next day, unless it is that night already. So does today's midnight.
        is_night = parts.value("daypart") == "night" or (is_today and times[0] == time())
        if is_night and not (is_today and moments[0] >= setting.moment):
            return at(day + _DAY, times[0], setting)
    if is_today:
        # The waking hour, unless it lies on the wrong side of the present and the other does not.
        return min(moments, key=lambda each: _has_passed(each, setting) != setting.backward)
    return moments[0]


def _between(first: Parts, second: Parts, setting: Setting) -> Range:
    """Each end borrows what only the other states, and the end is the first such after the start."""
    if not first.roles:
        return Range(None, _ends(resolve_time(second, setting)).end)
    if not first.roles & DATE and second.roles & TIME_OF_DAY:
        first |= second.only(DATE)
    elif first.roles & {"monthday", "month"} and not ("month" in first and "year" in first):
        first |= second.only(("month", "year") if "year" not in second or _in_order(first, second) else ())
    if "clock" in first and "clock" in second and second.roles & DATE in (frozenset(), first.roles & DATE):
        first = _with_half(first, second)
    start = _ends(resolve_time(first, setting)).start
    end = _end(start, first, second, setting)
    if isinstance(start, time) != isinstance(end, time):
        raise Unresolved
    return Range(start, end)


def _in_order(first: Parts, second: Parts) -> bool:
    months = conventions().months
    return (first.meaning("month", months) or 0) <= (second.meaning("month", months) or 12)


def _with_half(first: Parts, second: Parts) -> Parts:
    """An open start is the one that makes the range shortest, or where both ends are open, the waking hour."""
    starts = clocks.readings(first.inner("clock"), first.value("daypart"))
    ends = clocks.readings(second.inner("clock"), second.value("daypart"))
    start = min(starts, key=lambda each: _wait(each, ends[0])) if len(ends) == 1 else starts[0]
    return Parts([("clock", clocks.frame(start))]) | first


def _wait(start: time, end: time) -> timedelta:
    return (datetime.combine(date.min, end) - datetime.combine(date.min, start)) % _DAY or _DAY


def _end(start: Point | None, first: Parts, second: Parts, setting: Setting) -> Point | None:
    if "clock" in second and not second.roles & DATE and isinstance(start, time | datetime):
        begun = start if isinstance(start, time) else start.time()
        end = min(clocks.readings(second.inner("clock"), second.value("daypart")), key=lambda each: _wait(begun, each))
        return end if isinstance(start, time) else at(start.date() + _DAY * (end <= begun), end, setting)
    if isinstance(start, date):
        day = start.date() if isinstance(start, datetime) else start
        if not second.roles & DATE:
            second |= first.only(DATE)
        elif not second.roles & {"day", "period", "shift", "offset", "ago"}:
            setting = Setting(at(day + _DAY * (second.roles == {"weekday"}), time(), setting), setting.lang)
    return _ends(resolve_time(second, setting)).end


def _stretch(parts: Parts, setting: Setting) -> Range:
    """The next or the last so many days or hours, or so many from a given start."""
    length, origin = parts.all("duration"), parts.without("duration", "bound", "shift")
    sign = -1 if parts.value("shift") == "last" else 1
    start = _ends(_point(origin, setting)).start if origin.roles else setting.moment
    if isinstance(start, datetime) and spans.is_timed(length):
        return Range(*sorted((start, spans.step(start, length, sign))))
    if not isinstance(start, date) or spans.is_timed(length):
        raise Unresolved
    midnight = datetime(start.year, start.month, start.day)
    # Today counts as one of the days.
    return Range(*sorted((midnight.date(), (spans.step(midnight, length, sign) - sign * _DAY).date())))
