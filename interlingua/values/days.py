"""Find the day, or the run of days, that the parts of a date name."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import chain, islice
from typing import Any, NamedTuple

from dateutil.easter import easter
from dateutil.relativedelta import relativedelta

from interlingua.values import spans
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.parts import Parts

# February 29 may be eight years away, and Friday the 13th fourteen months.
_YEARS, _MONTHS = 9, 24
_STEPS = {"next": 1, "last": -1}


class Days(NamedTuple):
    first: date
    last: date


class Setting(NamedTuple):
    """When and in which language a sentence was said, and whether it is about the past."""

    now: datetime | None
    lang: str = ""
    backward: bool = False

    @property
    def moment(self) -> datetime:
        if self.now is None:
            raise Unresolved
        return self.now

    @property
    def today(self) -> date:
        return self.moment.date()


def find_days(parts: Parts, setting: Setting) -> Days:
    if "season" in parts:
        # Its months depend on the hemisphere.
        raise Unresolved
    if "offset" in parts or "ago" in parts:
        return _counted(parts, setting)
    if parts.roles & {"month", "monthday", "holiday", "nth", "year"}:
        return _on_calendar(parts, setting)
    if "day" in parts:
        distance = 0 if parts.value("day") == "now" else parts.meaning("day", conventions().days)
        day = setting.today + timedelta(distance or 0)
        if "period" in parts or _weekday(parts) not in (None, day.weekday()):
            raise Unresolved
        return Days(day, day)
    if (weekday := _weekday(parts)) is not None:
        day = _by_weekday(weekday, parts, setting)
        return Days(day, day)
    if period := parts.meaning("period", conventions().periods):
        return _period(*period, setting.today)
    raise Unresolved


def _weekday(parts: Parts) -> int | None:
    numbers = parts.meaning("weekday", conventions().weekdays)
    return None if numbers is None else numbers[0]


def _period(kind: str, distance: int, today: date) -> Days:
    if kind == "year":
        return Days(date(today.year + distance, 1, 1), date(today.year + distance, 12, 31))
    if kind == "month":
        first = today + relativedelta(months=distance, day=1)
        return Days(first, first + relativedelta(day=31))
    monday = today + timedelta(7 * distance - today.weekday())
    return Days(monday + timedelta(5 if kind == "weekend" else 0), monday + timedelta(6))


def _by_weekday(weekday: int, parts: Parts, setting: Setting) -> date:
    today, shift = setting.today, parts.value("shift")
    kind, distance = parts.meaning("period", conventions().periods) or ("week", _STEPS.get(str(shift)))
    if kind not in ("week", "weekend"):
        raise Unresolved
    if distance is not None:
        return today + timedelta(7 * distance + weekday - today.weekday())
    ahead, back = (weekday - today.weekday()) % 7, (today.weekday() - weekday) % 7
    if shift is not None:
        return today + timedelta(ahead or 7) if shift == "coming" else today - timedelta(back or 7)
    return today - timedelta(back) if setting.backward else today + timedelta(ahead)


def _counted(parts: Parts, setting: Setting) -> Days:
    """So many days from today or from a base. A weekday or a day of the month then picks from that week or month."""
    if parts.roles & {"month", "holiday", "year", "period", "nth"}:
        raise Unresolved
    origin = parts.inner("base") if "base" in parts else parts.only(["day"])
    start = find_days(origin, setting) if origin.roles else Days(setting.today, setting.today)
    if start.first != start.last:
        return _weeks_on(start, parts)
    midnight = datetime.combine(start.first, datetime.min.time())
    day = spans.step(spans.step(midnight, parts.all("offset")), parts.all("ago"), -1).date()
    if (monthday := parts.whole("monthday")) is not None:
        day = day.replace(day=monthday)
    elif (weekday := _weekday(parts)) is not None:
        day += timedelta(weekday - day.weekday())
    return Days(day, day)


def _weeks_on(start: Days, parts: Parts) -> Days:
    """Whole weeks from a week or a weekend give another one, as in "the week after next"."""
    steps = [*parts.all("offset"), *parts.all("ago")]
    midnight = datetime.combine(start.first, datetime.min.time())
    distance = spans.step(spans.step(midnight, parts.all("offset")), parts.all("ago"), -1) - midnight
    is_weekly = all(step.value == "weeks" for step in steps) and not distance % timedelta(7)
    if not is_weekly or start.last - start.first >= timedelta(7) or parts.roles & {"weekday", "monthday"}:
        raise Unresolved
    return Days(start.first + distance, start.last + distance)


def _on_calendar(parts: Parts, setting: Setting) -> Days:
    """A date, a holiday, a month or a year. Where the year or the month is open, the nearest that fits."""
    year, month = parts.whole("year"), parts.meaning("month", conventions().months)
    shift = parts.value("shift")
    if period := parts.meaning("period", conventions().periods):
        start = _period(*period, setting.today).first
        if period[0] in ("month", "year"):
            year = year or start.year
        if period[0] == "month":
            month = month or start.month
    if "day" in parts:
        near = find_days(parts.only(["day"]), setting).first
        year, month = year or near.year, month or near.month
    if month and not year and shift in _STEPS and not parts.roles & {"monthday", "nth"}:
        year = setting.today.year + _STEPS[str(shift)]
    if parts.roles <= {"year"} and year:
        return Days(date(year, 1, 1), date(year, 12, 31))
    within = _finder(parts, setting.lang)
    if "holiday" in parts:
        month = 1
    weekday = None if "nth" in parts else _weekday(parts)
    if year and month:
        found = within(year, month)
        if weekday not in (None, found.first.weekday()):
            raise Unresolved
        return found
    if year:
        raise Unresolved
    today = setting.today
    backward = shift in ("last", "past") or (setting.backward and shift is None)

    def nearest_first(sign: int) -> Iterator[Days]:
        for found in _candidates(within, today, month, sign):
            is_reached = found.first <= today if sign < 0 else found.last >= today
            if is_reached and not (shift and found.first == today):
                yield found

    candidates = nearest_first(-1 if backward else 1)
    if not month and not shift and weekday is not None:
        # "Tuesday the 25th" is in this month if it can be, since the next may be a year away.
        candidates = chain(islice(_candidates(within, today, None, 0), 1), candidates)
    if month and weekday is not None:
        # "Friday, June 15" is the coming one or the last, and a slip if neither is a Friday.
        candidates = chain(islice(candidates, 1), islice(nearest_first(1 if backward else -1), 1))
    for found in candidates:
        if weekday in (None, found.first.weekday()):
            return found
    raise Unresolved


def _candidates(within: Callable[[int, int], Days], today: date, month: int | None, sign: int) -> Iterator[Days]:
    for count in range(_YEARS if month else _MONTHS):
        start = today + sign * (relativedelta(years=count) if month else relativedelta(months=count))
        with suppress(ValueError):
            yield within(start.year, month or start.month)


def _finder(parts: Parts, lang: str) -> Callable[[int, int], Days]:
    """What the parts name within a given year and month. It raises `ValueError` where there is no such day."""
    monthday, weekday = parts.whole("monthday"), _weekday(parts)
    nth = -1 if parts.value("nth") == "final" else parts.whole("nth")
    holiday = parts.meaning("holiday", conventions().holidays)

    def within(year: int, month: int) -> Days:
        if holiday is not None:
            day = _holiday(holiday, year, lang)
        elif monthday is not None:
            day = date(year, month, monthday)
        elif nth is not None and weekday is not None:
            day = _nth_weekday(year, month, weekday, nth)
        elif weekday is None:
            return _period("month", 0, date(year, month, 1))
        else:
            raise Unresolved
        return Days(day, day)

    return within


def _nth_weekday(year: int, month: int, weekday: int, nth: int) -> date:
    first, last = _period("month", 0, date(year, month, 1))
    if nth < 0:
        return last - timedelta((last.weekday() - weekday) % 7)
    return first.replace(day=1 + (weekday - first.weekday()) % 7 + 7 * (nth - 1))


def _holiday(entry: Any, year: int, lang: str) -> date:
    tags = (lang.lower(), lang.lower().partition("-")[0])
    for rule in entry if isinstance(entry, list) else [entry]:
        if "languages" in rule and not any(name.lower() in tags for name in rule["languages"]):
            continue
        if "nth" in rule:
            day = _nth_weekday(year, rule["month"], rule["weekday"], rule["nth"])
        else:
            day = date(year, rule["month"], rule["day"]) if "month" in rule else easter(year)
        return day + timedelta(rule.get("after", 0))
    raise Unresolved
