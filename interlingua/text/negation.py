"""The words by which common languages negate, from the shared data."""

import tomllib
from collections.abc import Iterable
from functools import cache
from typing import Any

from interlingua.storage.shipped import shipped


def guard_words(lang: str, verbs: Iterable[str] = ()) -> list[str]:
    """The words that reverse a request, with the negative forms of these verbs. Empty if the language is unknown."""
    code = lang.replace("_", "-").partition("-")[0].lower()
    words, endings, beginnings = (_data()[table].get(code, []) for table in ("words", "endings", "beginnings"))
    forms = [[*(verb + ending for ending in endings), *(start + verb for start in beginnings)] for verb in verbs]
    return list(dict.fromkeys((*words, *(form for each in forms for form in each))))


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((shipped("domains") / "common" / "negation.toml").read_text(encoding="utf-8"))
