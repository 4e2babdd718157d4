"""Lengths of time: as seconds, and as steps along the calendar."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from dateutil.relativedelta import relativedelta

from interlingua.frames.frame import Frame
from interlingua.values.conventions import Unresolved, conventions

_DAY = 24 * 60 * 60


def measure(span: Frame) -> tuple[str, float]:
    """A span as so many "months", "days" or "seconds"."""
    size = conventions().spans.get(span.value) if isinstance(span.value, str) else None
    if size is None or any(key not in ("count", "fraction") for key, _ in span.components):
        raise Unresolved
    count, fraction = span.get("count"), span.get("fraction")
    amount = count.value if count else 0 if fraction else conventions().few
    if not isinstance(amount, int | float):
        raise Unresolved
    ((unit, each),) = size.items()
    return unit, (amount + (0.5 if fraction else 0)) * each


def seconds(spans: Iterable[Frame]) -> int | float:
    total = 0.0
    for span in spans:
        unit, amount = measure(span)
        if unit == "months":
            in_years = conventions().spans[str(span.value)][unit] % 12 == 0
            total += amount * _DAY * (365 / 12 if in_years else 30)
        else:
            total += amount * (_DAY if unit == "days" else 1)
    total = round(total, 4)
    return int(total) if total.is_integer() else total


def is_timed(spans: Iterable[Frame]) -> bool:
    """Whether stepping by these spans leads to a moment, rather than to a day."""
    return any(unit == "seconds" or (unit == "days" and amount % 1) for unit, amount in map(measure, spans))


def step(moment: datetime, spans: Iterable[Frame], sign: int = 1) -> datetime:
    """Days keep the time on the wall when the clocks change, and hours are the hours that pass."""
    for unit, amount in map(measure, spans):
        if unit == "months":
            moment += sign * relativedelta(months=int(amount), days=round(amount % 1 * 30))
        elif unit == "days":
            moment += sign * timedelta(days=amount)
        elif moment.tzinfo is None:
            moment += sign * timedelta(seconds=amount)
        else:
            moment = (moment.astimezone(UTC) + sign * timedelta(seconds=amount)).astimezone(moment.tzinfo)
    return moment
