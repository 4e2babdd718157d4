"""Read the present moment as a caller gives it."""

import re
from datetime import datetime

from interlingua.errors import InterlinguaError

_ZONED = re.compile(r"([^\[\]]*)(?:\[([^\[\]]+)\])?")
_EXAMPLES = "2026-03-02T09:00, 2026-03-02T09:00+01:00 or 2026-03-02T09:00[Europe/Berlin]"


def read_now(now: object) -> datetime | None:
    """A datetime as it is, or one in ISO 8601, which may end with a time zone's name in square brackets."""
    if now is None or isinstance(now, datetime):
        return now
    match = _ZONED.fullmatch(now.strip()) if isinstance(now, str) else None
    try:
        moment = datetime.fromisoformat(match[1] if match else "")
    except ValueError:
        raise InterlinguaError(f"now is {now!r:.80}, which is no date and time such as {_EXAMPLES}") from None
    if match is None or match[2] is None:
        return moment
    from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

    try:
        zone = ZoneInfo(match[2])
        return moment.astimezone(zone) if moment.tzinfo else moment.replace(tzinfo=zone)
    except (ZoneInfoNotFoundError, ValueError, OSError, OverflowError):
        raise InterlinguaError(f"now names the time zone {match[2]!r:.80}, which is unknown") from None
