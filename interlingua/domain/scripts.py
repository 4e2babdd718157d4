"""Which of a domain's languages serves a tag, and in which script it is then written."""

from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.text import cldr, tags

# OpenCC's conversions, by the script that is wanted, or by that and its region.
_CONVERSIONS = {"Hans": "t2s", "Hant": "s2tw", "Hant-HK": "s2hk", "Hant-MO": "s2hk"}


@lru_cache(maxsize=1024)
def serving(tag: str, languages: tuple[str, ...]) -> str:
    """The language that serves a tag, or else the name that a new one would have."""
    tag = tags.canonical(tag)
    if found := tags.lookup(tag, languages):
        return found
    language, script, _ = tags.parse(tag)
    # Serbian is also written in Latin letters. Japanese in them is only romanised.
    return tags.without_script(tag) if script == tags.LATIN and not cldr.has_locale(f"{language}-{script}") else tag


@lru_cache(maxsize=1024)
def conversion(tag: str, language: str) -> str:
    """The script, perhaps with a region, that a tag asks for and the language serving it lacks, or else nothing."""
    _, stated, region = tags.parse(tag)
    if tag == language or not (stated or region):
        return ""
    wanted, own = tags.likely_script(tag), tags.likely_script(language)
    if wanted == own:
        return ""
    if wanted in _CONVERSIONS and own in _CONVERSIONS:
        return f"{wanted}-{region}" if f"{wanted}-{region}" in _CONVERSIONS else wanted
    return stated if stated == tags.LATIN else ""


def converted(sentence: Sentence, generator: Generator, script: str) -> Sentence:
    """The sentence in the script that `conversion` names."""
    if script == tags.LATIN:
        latin = generator.romanise(sentence, tone_numbers=True)
        return sentence if latin is None else replace(sentence, text=latin, words=())
    # The whole sentence is converted at once, since a character's neighbours decide its form.
    text = convert_characters(sentence.text, script)
    words = sentence.words if len(text) == len(sentence.text) else ()
    return replace(sentence, text=text, words=tuple(word._replace(text=text[word.start : word.end]) for word in words))


def convert_characters(text: str, script: str) -> str:
    """The text in Simplified or Traditional characters. Any other script leaves it as it is."""
    return str(_converter(_CONVERSIONS[script]).convert(text)) if script in _CONVERSIONS else text


@cache
def _converter(name: str) -> Any:
    from opencc import OpenCC

    return OpenCC(name)
