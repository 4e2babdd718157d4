"""Help from outside the pairs: a word list of corrections, and another aligner's links."""

from collections.abc import Sequence
from typing import NamedTuple

from induce.parallel.glossary import Wordings
from induce.parallel.meaning import sentence_tokens
from induce.parallel.pairs import Translated, study_phrase
from induce.parallel.pharaoh import read_links
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, LimitError, Place, suggest
from interlingua.files.corpora import clean, read_pairs, read_written_pairs
from interlingua.files.reading import file_name
from interlingua.frames.frame import Value
from interlingua.text.tokens import words


class Corrections(NamedTuple):
    # Phrases with the concept that each names, and phrases that name none.
    meanings: tuple[tuple[Value, str], ...] = ()
    empty: tuple[str, ...] = ()
    # Translations that are aligned like any pair: of function words, and of phrases that say several things.
    translations: tuple[Translated, ...] = ()


def read_translations(
    paths: Sequence[str], alignments: str | None, languages: tuple[str, str], encoding: str | None
) -> list[Translated]:
    written = read_written_pairs(paths, encoding, languages=languages)
    pairs = [Translated(clean(pair.source), clean(pair.target)) for pair in written]
    if alignments is None:
        return pairs
    links = read_links(alignments, written, encoding)
    return [pair._replace(links=own) for pair, own in zip(pairs, links, strict=True)]


def read_corrections(
    path: str, domain: Domain, languages: tuple[str, str], lexicon: Wordings, encoding: str | None
) -> Corrections:
    """Each row has a concept, source words or nothing, and then the words of the new language."""
    source = languages[0]
    concepts, vocabulary = set(domain.ontology.concepts), domain.parser(source).scanner.vocabulary
    meanings: list[tuple[Value, str]] = []
    empty, translations = [], []
    for theirs, ours, line in read_pairs([path], encoding, languages=languages):
        place = Place(file_name(path), line)
        try:
            phrase, translation = words(theirs), sentence_tokens(ours)
        except LimitError as error:
            raise FileError(error.message, place) from None
        if not translation:
            raise FileError(f'"{theirs}" has no translation', place)
        if not phrase:
            empty.append(ours)
        elif theirs in concepts:
            meanings.append((theirs, ours))
        elif named := [value for value, phrases in lexicon.items() if phrase in phrases]:
            meanings += [(value, ours) for value in named]
        elif example := study_phrase(domain, source, Translated(theirs, ours)):
            if concept := example.meaning.sole_concept():
                meanings.append((concept, ours))
            else:
                translations.append(Translated(theirs, ours))
        elif all(word in vocabulary for word in phrase):
            translations.append(Translated(theirs, ours))
        else:
            hint = suggest(theirs, (*concepts, *vocabulary))
            raise FileError(f'"{theirs}" is neither a concept nor a word of the "{source}" grammar{hint}', place)
    return Corrections(tuple(meanings), tuple(empty), tuple(translations))
