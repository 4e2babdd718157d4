"""Find what is wrong with a domain's files, or lacking from them."""

from collections.abc import Callable, Iterator
from pathlib import Path

from interlingua.authoring import examples
from interlingua.authoring.gaps import gaps
from interlingua.domain.domain import Domain
from interlingua.domain.manifest import FILE
from interlingua.errors import InterlinguaError, Place
from interlingua.files.corpora import read_corpus
from interlingua.grammar import notation
from interlingua.grammar.analysis import heights, parts, reachable
from interlingua.grammar.rules import Grammar

# A finding reads like an error: a place and a cause.
Finding = InterlinguaError
_SAMPLE = 100


def check_language(domain: Domain, lang: str, grammar: str | None = None) -> Iterator[Finding]:
    """A file that cannot be read does not stop the checks of the others."""
    path = Path(grammar) if grammar else domain.file("grammar", lang)

    def reading() -> Iterator[Finding]:
        domain.doubting(lang)
        yield from check_grammar(notation.load(path, domain.language(lang), domain.ontology_of(lang)), path)
        if (file := domain.file("examples", lang)).exists():
            for example in examples.load(file):
                parse, *others = (
                    domain.parse(each, lang, grammar=grammar) for each in (example.text, *example.contrasts)
                )
                for failure in filter(None, (example.failure(parse), *(example.conflation(parse, o) for o in others))):
                    yield Finding(f"failing example: {failure}", example.place)

    def saying() -> Iterator[Finding]:
        place = Place(str(domain.file("generator", lang)))
        concepts, keys = gaps(domain.generator(lang), domain.rewriter("normalise").apply)
        yield from (Finding(f'no word or rule says the concept "{name}"', place) for name in concepts)
        yield from (Finding(f'no rule says the key "{name}"', place) for name in keys)

    if grammar or path.exists():
        yield from caught(reading)
        if domain.file("generator", lang).exists() and not grammar:
            yield from caught(lambda: _unread_words(domain, lang))
    else:
        yield Finding("there is no such grammar; make it with `interlingua induce`", Place(str(path)))
    if domain.file("generator", lang).exists():
        yield from caught(saying)


def check_manifest(domain: Domain) -> Iterator[Finding]:
    manifest = domain.manifest
    if manifest.engine == "frames" and domain.language(manifest.source) not in domain.languages:
        yield Finding(f'the source language "{manifest.source}" has no folder', Place(str(manifest.folder / FILE)))
    if manifest.corpus:
        _ = manifest.corpus_path


def _unread_words(domain: Domain, lang: str) -> Iterator[Finding]:
    """Words that the generator says for the corpus and its grammar lacks, as after a change without induction."""
    source = domain.manifest.source
    if not (domain.manifest.corpus and domain.file("grammar", source).exists()) or domain.language(lang) == source:
        return
    corpus = read_corpus(domain.manifest.corpus_path, lang=source)
    unknown: dict[str, None] = {}
    for text in corpus[:: len(corpus) // _SAMPLE + 1]:
        said = domain.translate(text, source, lang)
        if said.status == "full" and (back := domain.parse(said.text, lang)).status != "full":
            found = (said.text[start:end] for start, end in back.unknown)
            unknown.update(dict.fromkeys(word for word in found if word.casefold() not in text.casefold()))
    place = Place(str(domain.file("grammar", lang)))
    yield from (
        Finding(f'the generator says "{word}", which this grammar lacks; induce it again', place) for word in unknown
    )


def check_grammar(grammar: Grammar, path: Path) -> Iterator[Finding]:
    productive = heights(grammar.rules)
    reached = reachable(grammar.rules, (grammar.start, *grammar.fragments))
    undefined = {part: rule.lhs for rule in grammar.rules for part in parts(rule) if part not in grammar.places}
    for name, user in undefined.items() if grammar.verbatim else ():
        yield Finding(f'no rule defines "{name}"', grammar.places[user])
    for name, place in grammar.places.items():
        if name not in productive:
            yield Finding(f'"{name}" is unproductive: none of its rules comes down to words', place)
        # A shared library has more than any one grammar needs.
        elif name not in reached and Path(place.file).resolve().is_relative_to(path.parent.resolve()):
            yield Finding(f'"{name}" is unreachable from "{grammar.start}"', place)


def caught(check: Callable[[], Iterator[Finding]]) -> Iterator[Finding]:
    """What a check finds, and then the mistakes that stopped it."""
    try:
        yield from check()
    except InterlinguaError as error:
        yield from (error, *error.others)
