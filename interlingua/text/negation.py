"""The words by which common languages negate, from the shared data."""

import tomllib
from collections.abc import Iterable
from functools import cache
from typing import Any

from interlingua.storage.shipped import shipped
from interlingua.text.tokens import QUESTION_MARK, words


def guard_words(lang: str, verbs: Iterable[str] = ()) -> list[str]:
    """The words that reverse a request, with the negative forms of these verbs. Empty if the language is unknown."""
    beginnings, endings = negative_affixes(lang)
    forms = [[*(verb + ending for ending in endings), *(start + verb for start in beginnings)] for verb in verbs]
    return list(dict.fromkeys((*_data()["words"].get(_code(lang), []), *(form for each in forms for form in each))))


def negative_affixes(lang: str) -> tuple[list[str], list[str]]:
    """The beginnings and the endings that make a verb negative."""
    return _data()["beginnings"].get(_code(lang), []), _data()["endings"].get(_code(lang), [])


def negated_command(lang: str, text: str) -> str:
    """The command with a negation before it. Empty if it is no command, or the language needs more than that."""
    commands = _data()["commands"].get(_code(lang))
    said = words(text)
    if not (commands and said) or said[-1] == QUESTION_MARK or said[0] in commands["not_after"]:
        return ""
    return f"{commands['negation']}{text[0].lower()}{text[1:]}"


def _code(lang: str) -> str:
    return lang.replace("_", "-").partition("-")[0].lower()


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((shipped("domains") / "common" / "negation.toml").read_text(encoding="utf-8"))
