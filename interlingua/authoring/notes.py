"""What may lose meaning, yet may be just what the author wants."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from textwrap import fill

from interlingua.authoring import examples
from interlingua.authoring.conflation import conflations, neighbours
from interlingua.authoring.silence import traceless
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.files.corpora import read_corpus
from interlingua.files.notation import quote
from interlingua.frames.frame import Frame

_SENTENCES = 600


def grammar_notes(domain: Domain, lang: str, grammar: str | None = None) -> Iterator[str]:
    """A file that cannot be read gives none, as the checks report it."""
    path = Path(grammar) if grammar else domain.file("grammar", lang)
    with suppress(InterlinguaError):
        if words := traceless(domain.parser(lang, grammar).grammar):
            listed = fill(" ".join(map(quote, words)), 116, initial_indent="    ", subsequent_indent="    ")
            yield (
                f"{path}: note: these words can be read and leave no trace in the frame; "
                f"give them a meaning, or list them under %silent\n{listed}"
            )


def generator_notes(domain: Domain, lang: str) -> Iterator[str]:
    with suppress(InterlinguaError):
        if (path := domain.file("generator", lang)).exists():
            for text, one, other in conflations(domain.once("neighbours", lambda: _frames(domain)), domain, lang):
                yield f'{path}: note: {one} and {other} are said alike: "{text}"'


def _frames(domain: Domain) -> list[Frame]:
    manifest = domain.manifest
    texts = read_corpus(manifest.corpus_path, lang=manifest.source) if manifest.corpus else []
    texts = texts[:: len(texts) // _SENTENCES + 1]
    if (file := domain.file("examples", manifest.source)).exists():
        texts += (example.text for example in examples.load(file))
    parses = (domain.parse(text, manifest.source) for text in texts)
    return neighbours((parse.frame for parse in parses if parse.frame and parse.status == "full"), domain)
