"""The times of day that a clock frame can mean."""

from datetime import time

from interlingua.frames.frame import Frame
from interlingua.values.conventions import Unresolved, conventions
from interlingua.values.parts import Parts

_UNSETTLED = frozenset(("digits", "minutes_to"))


def readings(clock: Parts, daypart: object = None) -> list[time]:
    """One time, or where the half of the day is open, the one in waking hours and then the other."""
    hour, half = clock.whole("hour"), clock.value("half")
    if hour is None or clock.roles & _UNSETTLED:
        raise Unresolved
    if half is not None and hour <= 12:
        hours = [hour % 12 + (12 if half == "pm" else 0)]
    elif not 0 < hour <= 12 or _has_leading_zero(clock.all("hour")[0]):
        hours = [hour % 24]
    else:
        hours = sorted((hour % 12, hour % 12 + 12), key=lambda each: (each - conventions().first_waking_hour) % 24)
    times = [time(each, clock.whole("minute") or 0, clock.whole("second") or 0) for each in hours]
    if len(times) > 1 and (limits := conventions().dayparts.get(str(daypart))):
        return [nearest(times, limits[0], limits[-1])]
    return times


def _has_leading_zero(hour: Frame) -> bool:
    """That shows a 24-hour clock, also where a domain's own rules leave the half open."""
    return any(getattr(mention.node, "text", "").startswith("0") for mention in hour.origin.naming)


def nearest(times: list[time], start: time, end: time) -> time:
    """The time that lies nearest to the middle of a part of the day."""
    middle = start.hour + (end.hour - start.hour) % 24 / 2
    return min(times, key=lambda each: min((each.hour - middle) % 24, (middle - each.hour) % 24))


def frame(moment: time) -> Frame:
    """The clock frame that means just this time."""
    half = "pm" if moment.hour >= 12 else "am"
    parts = {"hour": moment.hour % 12, "minute": moment.minute, "second": moment.second}
    return Frame("clock", (("half", Frame(half)), *((key, Frame(value)) for key, value in parts.items())))
