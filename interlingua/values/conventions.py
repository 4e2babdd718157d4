"""What the library's concepts mean on the calendar, as common/calendar.toml states it."""

import tomllib
from datetime import time
from functools import cache
from typing import Any, NamedTuple

from interlingua.storage.shipped import shipped
from interlingua.text import cldr


class Unresolved(Exception):
    """The frame has no one value: it is vague, contradicts itself, or needs a present moment that was not given."""


class Conventions(NamedTuple):
    few: int
    first_waking_hour: int
    backward: list[str]
    neutral: list[str]
    repeating: list[str]
    concepts: dict[str, str]
    keys: dict[str, str]
    days: dict[str, int]
    periods: dict[str, tuple[str, int]]
    weekdays: dict[str, list[int]]
    spans: dict[str, dict[str, int]]
    dayparts: dict[str, list[time]]
    holidays: dict[str, Any]
    months: dict[str, int]


@cache
def conventions() -> Conventions:
    data = tomllib.loads((shipped("domains") / "common" / "calendar.toml").read_text(encoding="utf-8"))
    del data["version"]
    data["weekdays"] |= {name: [number] for number, name in enumerate(cldr.concepts("weekdays"))}
    return Conventions(**data, months={name: number for number, name in enumerate(cldr.concepts("months"), 1)})
