"""A time that repeats: when it next occurs, and its rule in iCalendar's notation (RFC 5545)."""

from datetime import date, datetime, timedelta

from interlingua.values import clocks, spans
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.days import Setting, find_days
from interlingua.values.parts import DATE, TIME_OF_DAY, Parts
from interlingua.values.times import Point, Range, at

_DAY_CODES = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
_ROLES = frozenset(("every", "weekday", "weekdays", "also", "until", "month", "monthday", "clock", "daypart"))
# The largest first.
_FREQUENCIES = {
    "months": (("YEARLY", 12), ("MONTHLY", 1)),
    "days": (("WEEKLY", 7), ("DAILY", 1)),
    "seconds": (("HOURLY", 3600), ("MINUTELY", 60), ("SECONDLY", 1)),
}


def rule(parts: Parts) -> str:
    """Such as FREQ=WEEKLY;BYDAY=TU. The time of day is that of the next occurrence."""
    if not parts.roles <= _ROLES:
        raise Unresolved
    unit, amount = spans.measure(parts.all("every")[0])
    fitting = [(name, int(amount // size)) for name, size in _FREQUENCIES[unit] if amount > 0 and amount % size == 0]
    if not fitting:
        raise Unresolved
    frequency, interval = fitting[0]
    fields = {
        "FREQ": frequency,
        "INTERVAL": interval if interval > 1 else None,
        "BYMONTH": parts.meaning("month", conventions().months),
        "BYMONTHDAY": parts.whole("monthday"),
        "BYDAY": ",".join(_DAY_CODES[day] for day in _weekdays(parts)),
    }
    return ";".join(f"{name}={value}" for name, value in fields.items() if value)


def next_occurrence(parts: Parts, setting: Setting) -> Point | Range:
    if spans.is_timed(parts.all("every")):
        if parts.roles != {"every"}:
            raise Unresolved
        return spans.step(setting.moment, parts.all("every"))
    first = _first_day(parts, setting.moment)
    if not parts.roles & TIME_OF_DAY:
        return first
    start, end = _on(first, parts, setting)
    if end < setting.moment:
        start, end = _on(_first_day(parts, setting.moment + timedelta(1)), parts, setting)
    return start if start == end else Range(start, end)


def _weekdays(parts: Parts) -> list[int]:
    table = conventions().weekdays
    own = parts.meaning("weekday", table) or parts.meaning("weekdays", table) or []
    if "until" in parts:
        last = parts.inner("until").meaning("weekday", table)
        if not own or not last or parts.inner("until").roles != {"weekday"} or "also" in parts:
            raise Unresolved
        return sorted((own[0] + step) % 7 for step in range((last[0] - own[0]) % 7 + 1))
    if "also" not in parts:
        return own
    if not parts.inner("also").roles <= {"weekday", "also"}:
        raise Unresolved
    return sorted({*own, *_weekdays(parts.inner("also"))})


def _first_day(parts: Parts, start: datetime) -> date:
    if weekdays := _weekdays(parts):
        return start.date() + timedelta(min((day - start.weekday()) % 7 for day in weekdays))
    return find_days(parts.only(DATE), Setting(start)).first if parts.roles & DATE else start.date()


def _on(day: date, parts: Parts, setting: Setting) -> tuple[datetime, datetime]:
    if "clock" in parts:
        limits = clocks.readings(parts.inner("clock"), parts.value("daypart"))[:1]
    else:
        limits = parts.meaning("daypart", conventions().dayparts) or []
    return at(day, limits[0], setting), at(day + timedelta(limits[-1] < limits[0]), limits[-1], setting)
