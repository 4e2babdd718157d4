"""Help from outside the pairs: a word list of corrections, and another aligner's links."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from induce.parallel.glossary import Wordings
from induce.parallel.meaning import sentence_tokens
from induce.parallel.pairs import Translated, study_phrase
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, LimitError, Place, suggest
from interlingua.files.corpora import read_pairs
from interlingua.files.reading import file_name, read_text
from interlingua.frames.frame import Value
from interlingua.text.tokens import words

# Some aligners write a link that they are unsure of as 3?4 or 3p4.
_LINK = re.compile(r"([0-9]{1,6})[-?p]([0-9]{1,6})")


class Corrections(NamedTuple):
    # Phrases with the concept that each names, and phrases that name none.
    meanings: tuple[tuple[Value, str], ...] = ()
    empty: tuple[str, ...] = ()
    # Translations that are aligned like any pair: of function words, and of phrases that say several things.
    translations: tuple[Translated, ...] = ()


def read_translations(
    paths: Sequence[str], alignments: str | None, languages: tuple[str, str], encoding: str | None
) -> list[Translated]:
    pairs = [Translated(pair.source, pair.target) for pair in read_pairs(paths, encoding, languages=languages)]
    return pairs if alignments is None else _with_links(pairs, alignments, encoding)


def _with_links(pairs: list[Translated], path: str | Path, encoding: str | None) -> list[Translated]:
    """Pharaoh format: a line for each pair, with links such as 0-2 from a source word to a target word."""
    file, text = file_name(path), read_text(path, encoding)
    lines = text.removesuffix("\n").split("\n") if text else []
    while len(lines) > len(pairs) and not lines[-1].strip():
        lines.pop()
    if len(lines) != len(pairs):
        raise FileError(f"there are {len(lines)} lines of links for {len(pairs)} pairs", Place(file))
    linked = []
    for number, (pair, line) in enumerate(zip(pairs, lines, strict=True), 1):
        links = set()
        lengths = len(pair.source.split()), len(pair.target.split())
        for item in re.finditer(r"\S+", line):
            place = Place(file, number, item.start() + 1, line)
            if not (link := _LINK.fullmatch(item[0])):
                raise FileError("a link is two word positions from 0, as in 2-0", place)
            if int(link[1]) >= lengths[0] or int(link[2]) >= lengths[1]:
                counts = f"{lengths[0]} source and {lengths[1]} target words"
                raise FileError(f"this pair has {counts}, counted from 0 and split at spaces", place)
            links.add((int(link[1]), int(link[2])))
        linked.append(pair._replace(links=frozenset(links)))
    return linked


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
