"""The sentences that a command works on when it is given none."""

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.files.corpora import read_corpus


def own_sentences(domain: Domain, lang: str) -> list[str]:
    """The domain's corpus, which is in its source language only."""
    source = domain.manifest.source
    if domain.language(lang) != domain.language(source):
        raise InterlinguaError(f'the corpus of "{domain.name}" is in {source}; give sentences in {lang} with --corpus')
    return read_corpus(domain.manifest.corpus_path)
