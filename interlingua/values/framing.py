"""The way back: Python's dates, times and durations as the parts of a frame."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import Any

from interlingua.frames.ontology import Key, Ontology
from interlingua.values.conventions import conventions

_UNITS = (("days", 86400), ("hours", 3600), ("minutes", 60), ("seconds", 1))
_ISO = re.compile(r"(?P<date>\d{4}-\d\d-\d\d)|\d\d:\d\d")
_NEAR_DAYS = {-1: "yesterday", 0: "today", 1: "tomorrow"}


def as_parts(given: Any, under: Key, ontology: Ontology, now: datetime | None = None) -> Any:
    """A mapping for a value that the key's type can hold. Anything else comes back as it is."""
    given = _from_resolved(given, under)
    if isinstance(given, time) and "clock" in under.types:
        return _clock(given, ontology)
    if isinstance(given, timedelta) and "duration" in under.types and given >= timedelta(0):
        return {"part": _spans(given)}
    if "temporal" not in under.types:
        return given
    if isinstance(given, datetime):
        if now is not None and now.tzinfo and given.tzinfo:
            given = given.astimezone(now.tzinfo)
        # "Today at midnight" is the end of today.
        is_start_of_today = now is not None and (given.date(), given.time()) == (now.date(), time())
        return _day(given.date(), None if is_start_of_today else now) | {"clock": _clock(given.time(), ontology)}
    if isinstance(given, date):
        return _day(given, now)
    if isinstance(given, time):
        return {"clock": _clock(given, ontology)}
    if isinstance(given, timedelta):
        return {"ago" if given < timedelta(0) else "offset": _spans(abs(given))}
    return given


def _from_resolved(given: Any, under: Key) -> Any:
    """A slot's `resolved` as Python's own value: ISO 8601 text is a date or a time, and a number is seconds."""
    with suppress(ValueError, OverflowError):
        if isinstance(given, str) and (form := _ISO.match(given)) and {"temporal", "clock"} & {*under.types}:
            kind = time if not form["date"] else date if given == form["date"] else datetime
            return kind.fromisoformat(given)
        if type(given) in (int, float) and under.types == ("duration",) and given >= 0:
            return timedelta(seconds=given)
    return given


def _day(day: date, now: datetime | None) -> dict[str, Any]:
    """As little as it takes to be resolved to this day again."""
    distance = None if now is None else (day - now.date()).days
    if distance in _NEAR_DAYS:
        return {"day": _NEAR_DAYS[distance]}
    is_next = distance is not None and 0 < distance < 365
    return {"month": list(conventions().months)[day.month - 1], "monthday": day.day} | (
        {} if is_next else {"year": day.year}
    )


def _clock(moment: time, ontology: Ontology) -> dict[str, Any]:
    parts = {"hour": moment.hour % 12 or 12, "minute": moment.minute, "half": "pm" if moment.hour >= 12 else "am"}
    if "second" in ontology.key_names:
        parts["second"] = moment.second
    return {key: value for key, value in parts.items() if value}


def _spans(length: timedelta) -> list[dict[str, Any]]:
    spans, rest = [], round(length.total_seconds())
    for unit, size in _UNITS:
        count, rest = divmod(rest, size)
        if count:
            spans.append({"_": unit, "count": count})
    return spans or [{"_": "seconds", "count": 0}]
