"""Tests on the attributes of a list's member, and on the context of a call."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from interlingua.files.notation import quote

# An attribute, and its test: "=" or "!" and then the values in JSON. Without values, only presence is tested.
Condition = tuple[str, str]


def condition(attribute: str, values: Iterable[Any] = (), *, wanted: bool = True) -> Condition:
    return attribute, ("=" if wanted else "!") + json.dumps(sorted(set(map(_text, values))), ensure_ascii=False)


def holds(conditions: Iterable[Condition], attributes: Mapping[str, Any]) -> bool:
    """An attribute that holds several values has each of them."""
    for attribute, test in conditions:
        given, values = attributes.get(attribute), tested(test)
        if given is None or not values:
            found = given is not None
        elif isinstance(given, list | tuple | set | frozenset):
            found = any(_text(each) in values for each in given)
        else:
            found = _text(given) in values
        if found != (test[0] == "="):
            return False
    return True


@lru_cache(maxsize=1 << 12)
def tested(test: str) -> tuple[str, ...]:
    """The values that a test names."""
    return tuple(json.loads(test[1:]))


def write_condition(each: Condition, sign: str = "") -> str:
    attribute, test = each
    values = "|".join(value if re.fullmatch(r"[^\W\d]\w*", value) else quote(value) for value in tested(test))
    return "!" * (test[0] == "!") + sign + attribute + (f"={values}" if values else "")


def _text(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)
