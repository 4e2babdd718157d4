"""A workbook's value as its cell shows it."""

import datetime
import re
from decimal import ROUND_HALF_UP, Decimal

# Quoted or escaped text, a currency, a colour or padding, a pattern of digits, or any other character.
_PART = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([#0][#0,]*(?:\.[#0]+)?)|(.)')


def shown(value: object, number_format: str | None) -> str:
    """Dates are in ISO order and decimals have a point, since how they are shown depends on the reader's machine."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(Decimal(f"{value:.15g}" if isinstance(value, float) else value), number_format or "General")
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    elif isinstance(value, datetime.time) and "AM/PM" in (number_format or "").upper():
        seconds = f":{value.second:02}" if value.second else ""
        value = f"{(value.hour - 1) % 12 + 1}:{value.minute:02}{seconds} {'AM' if value.hour < 12 else 'PM'}"
    elif isinstance(value, datetime.time) and not value.second:
        value = value.isoformat("minutes")
    return "" if value is None else str(value).replace("_x000D_", "").replace("\r\n", "\n")


def _number(value: Decimal, number_format: str) -> str:
    parts = _PART.findall(number_format.partition(";")[0])
    patterns = [part[3] for part in parts if part[3]]
    # Fractions, exponents and the like have several patterns.
    if len(patterns) != 1 or len(patterns[0]) > 12 or not value.is_finite() or abs(value) > 10**12:
        return f"{value:f}"
    whole, _, fraction = patterns[0].partition(".")
    scaled = abs(value) * (100 if any(part[4] == "%" for part in parts) else 1)
    rounded = scaled.quantize(Decimal(10) ** -len(fraction), ROUND_HALF_UP)
    left, _, right = format(rounded, ",f" if "," in whole else "f").partition(".")
    digits = f"{left.zfill(whole.count('0'))}.{right.rstrip('0').ljust(fraction.count('0'), '0')}".rstrip(".")
    return "-" * (value < 0) + "".join(digits if part[3] else "".join(part) for part in parts).strip()
