"""Language tags, as in BCP 47, and the lookup of RFC 4647. Letter case never matters."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from interlingua.errors import InterlinguaError
from interlingua.storage.cache import cached, fingerprint

LATIN = "Latn"


class Tag(NamedTuple):
    language: str
    script: str
    region: str


def canonical(tag: str) -> str:
    """The tag in its usual case, with hyphens: zh_hant_tw becomes zh-Hant-TW."""
    if not re.fullmatch(r"[A-Za-z0-9]{1,8}([-_][A-Za-z0-9]{1,8}){0,20}", tag):
        raise InterlinguaError(f'"{tag[:80]}" is not a language code such as en or pt-BR')
    return "-".join(_subtags(tag))


@lru_cache(maxsize=1024)
def parse(tag: str) -> Tag:
    """The parts that the tag states. Of two scripts, as `--pinyin` makes of zh-Hant, the last counts."""
    language, *rest = _subtags(tag)
    own = rest[: next((at for at, subtag in enumerate(rest) if len(subtag) == 1), None)]
    script = next((subtag for subtag in reversed(own) if len(subtag) == 4 and subtag.isalpha()), "")
    return Tag(language, script, next((each for each in own if re.fullmatch("[A-Z]{2}|[0-9]{3}", each)), ""))


def without_script(tag: str) -> str:
    script = parse(tag).script
    return "-".join(subtag for subtag in _subtags(tag) if subtag != script)


def likely_script(tag: str) -> str:
    """The script that the tag states, or else the usual one for its language and region."""
    language, script, region = parse(tag)
    return script or _cldr()["scripts"].get(f"{language}_{region}") or _cldr()["scripts"].get(language, "")


def fallbacks(tag: str) -> Iterator[str]:
    """The tag and ever shorter forms of it, and then the same under the language's other code, as nb for no."""
    yield from _shortened(tag)
    language, *rest = _subtags(tag)
    for other in _cldr()["equals"].get(language, "").split():
        yield from _shortened("-".join((other, *rest)))


@lru_cache(maxsize=1024)
def lookup(tag: str, available: tuple[str, ...]) -> str | None:
    """The one of the available tags that serves a request, as it is spelled there."""
    known = {"-".join(_subtags(name)): name for name in available}
    return next((known[each] for each in fallbacks(tag) if each in known), None)


def closeness(wanted: str, offered: str) -> tuple[bool, bool, bool, int] | None:
    """How well a variety stands in for another, the greater the better. None if the languages differ."""
    chain = list(fallbacks(wanted))
    if parse(offered).language not in chain and parse(wanted).language not in fallbacks(offered):
        return None
    own = "-".join(_subtags(offered))
    same_region = parse(wanted).region == parse(offered).region != ""
    rank = -chain.index(own) if own in chain else -len(chain)
    return rank == 0, likely_script(wanted) == likely_script(offered), same_region, rank


def _shortened(tag: str) -> Iterator[str]:
    subtags = _subtags(tag)
    yield "-".join(subtags)
    language, script, region = parse(tag)
    forms = [subtags]
    if script:
        # A region outlasts a script that is only asked for: zh-Latn-CN is served by zh-CN.
        forms.append(_subtags(without_script(tag)))
    elif region and (implied := likely_script(tag)):
        forms.append([language, implied, region])
    for form in forms:
        for size in range(len(form), 1, -1):
            if len(form[size - 1]) > 1:
                yield "-".join(form[:size])
    yield language


def _subtags(tag: str) -> list[str]:
    subtags = re.split("[-_]", tag.lower())
    for at, subtag in enumerate(subtags):
        # What follows a single letter is an extension or private, and stays in lower case.
        if len(subtag) == 1:
            break
        if at and subtag.isalpha():
            subtags[at] = {2: subtag.upper(), 4: subtag.title()}.get(len(subtag), subtag)
    return subtags


@lru_cache(maxsize=1)
def _cldr() -> dict[str, dict[str, str]]:
    """Each language's usual script, and its other codes. Cached, since importing Babel is slow."""

    def build() -> dict[str, dict[str, str]]:
        from babel.core import get_global
        from babel.localedata import locale_identifiers

        known = set(locale_identifiers())
        likely = get_global("likely_subtags").items()
        scripts = {tag: parse(full).script for tag, full in likely if tag.partition("_")[0] in known}
        equals: dict[str, list[str]] = {}
        for one, other in sorted([*get_global("language_aliases").items(), *get_global("parent_exceptions").items()]):
            # Of three letters there are also dialects, which CLDR merges although their speakers do not.
            if len(one) == 2 and one != other and other in known and other.isalpha() and other != "root":
                equals.setdefault(one, []).append(other)
                equals.setdefault(other, []).append(one)
        return {"scripts": scripts, "equals": {code: " ".join(others) for code, others in equals.items()}}

    return cached("tags", [fingerprint("babel"), fingerprint(__name__)], build)
