"""The domains that a server offers. A request can only choose among them, and so never names a file."""

import logging
from collections.abc import Iterable, Iterator
from typing import Literal

from interlingua.domain.domain import Domain
from interlingua.domain.editions import LiveDomain
from interlingua.errors import FileError, InterlinguaError, suggest
from interlingua.files.corpora import read_corpus

Ability = Literal["grammar", "generator"]


class NotServedError(InterlinguaError):
    """A request names a domain or a language that the server does not have."""


class Catalogue:
    def __init__(self, domains: Iterable[Domain]) -> None:
        self._domains: dict[str, LiveDomain] = {}
        for domain in domains:
            if domain.name in self._domains:
                raise InterlinguaError(f'two of the domains are called "{domain.name}"')
            self._domains[domain.name] = LiveDomain(domain.manifest, _report)

    def __iter__(self) -> Iterator[Domain]:
        return (live.edition for live in self._domains.values())

    def domain(self, name: str) -> Domain:
        """The domain as it is on disk, or as it last was without a mistake."""
        return self.live(name).current()

    def live(self, name: str) -> LiveDomain:
        if name not in self._domains:
            hint = suggest(name, self._domains) or "."
            raise NotServedError(f'there is no domain "{name[:80]}"{hint} The server has: {", ".join(self._domains)}')
        return self._domains[name]


def _report(mistake: InterlinguaError) -> None:
    logging.getLogger(__name__).error("%s\nThe last good version is still being served.", mistake)


def has_frames(domain: Domain) -> bool:
    return domain.manifest.engine == "frames"


def languages(domain: Domain, *abilities: Ability) -> tuple[str, ...]:
    """The languages that have these files: a grammar to be read with, a generator to be said with."""

    def find() -> tuple[str, ...]:
        needed = abilities if has_frames(domain) else ()
        return tuple(lang for lang in domain.languages if all(domain.file(kind, lang).is_file() for kind in needed))

    return domain.once(("served", abilities), find)


def language(domain: Domain, tag: str, *abilities: Ability) -> str:
    """The domain's own name for a language. Each other spelling of a tag would load the language once more."""
    known = languages(domain, *abilities)
    lang = domain.language(tag)
    if lang not in known:
        raise NotServedError(f'"{domain.name}" has no language "{tag[:80]}" for this. It has: {", ".join(known)}')
    script = domain.conversion(tag)
    return f"{lang}-{script}" if script else lang


def corpus(domain: Domain) -> list[str]:
    """The domain's sentences in its source language, if it has any."""

    def read() -> list[str]:
        try:
            return read_corpus(domain.manifest.corpus_path, lang=domain.manifest.source)
        except FileError:
            return []

    return domain.once("served corpus", read)
