"""Add a word to a domain by example, and find the languages that lack a concept."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from interlingua.authoring.analogy import Entry, Insertion, inflect, insertions, likeliest_form
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, suggest
from interlingua.files.notation import read_notation
from interlingua.files.reading import read_bytes
from interlingua.frames.frame import Value
from interlingua.grammar.notation import NOTATION
from interlingua.grammar.rules import WORD, Grammar, literal_tokens
from interlingua.storage.writing import write_bytes, write_text
from interlingua.text.tokens import without_accents, words

# An induced grammar ends with a record of its rules, and is made again from the generator.
_INDUCED = re.compile(r"^#: ledger \d|^# Induced ", re.MULTILINE)
_IDENTIFIER = re.compile(r"[^\W\d]\w*")
_TAGS = re.compile(r"[^\W\d]\w*(\.\w+)*")


class Addition(NamedTuple):
    """The domain as it now is, and the lines that its files gained."""

    domain: Domain
    concept: str
    lines: list[tuple[Path, str]]
    remarks: list[str]


def add_word(
    domain: Domain,
    lang: str,
    word: str,
    like: str,
    concept: str | None = None,
    irregular: Mapping[str, str] | None = None,
) -> Addition:
    """Give the word the types, forms, features and rules of `like`. If the domain then fails to load, nothing changes.

    A `concept` that exists already gains a word, which is a synonym if it had one.
    """
    ontology = domain.ontology
    domain.require_language(lang)
    word = " ".join(word.split())
    if not any(character.isalnum() for character in word):
        raise InterlinguaError(f'"{word}" has no letter or digit')
    known = _lexicon(domain, lang)
    model = _model(domain, like, known)
    concept = concept or _concept_for(word)
    if not _IDENTIFIER.fullmatch(concept):
        raise InterlinguaError(f'"{concept}" cannot name a concept; give a name such as new_york with --concept')
    if concept in known.get(words(word), ()):
        raise InterlinguaError(f'{lang} already has "{word}" for the concept "{concept}"')
    declared = [name for name, kind in ontology.types.items() if model in kind.concepts]
    if concept in ontology.concepts and set(declared).isdisjoint(ontology.types_of(concept)):
        raise InterlinguaError(f'"{concept}" is a concept already, and not like "{model}"; name another with --concept')

    edits = _Edits()
    if concept not in ontology.concepts:
        for name in declared:
            edits.append(domain.file("ontology"), f"type {name} = {concept}")
    old = _model_entry(domain, lang, model, like)
    new = _by_analogy(word, old, irregular or {}, _entries(domain, lang))
    remarks = [
        f'"{word}" has no form {tags} like "{text}"; add it to the generator'
        for tags, text in old.forms.items()
        if tags not in new.forms
    ]
    remarks += [
        f'{tags}="{text}" follows words that are spelled more like "{word}"; if it is wrong, give --form {tags}=TEXT'
        for tags, text in new.forms.items()
        if tags in old.forms and tags not in (irregular or {}) and text != inflect(word, old.forms[""], old.forms[tags])
    ]
    remarks += [f'"{word}" also means "{other}"' for other in known.get(words(word), ())]
    if (generator := domain.file("generator", lang)).is_file():
        edits.append(generator, new.line(concept))
    grammar = domain.file("grammar", lang)
    if grammar.is_file() and not _is_induced(grammar):
        forms = {text: new.forms[tags] for tags, text in reversed(old.forms.items()) if tags in new.forms}
        statements = NOTATION.statements(read_notation(grammar), str(grammar))
        found = insertions(statements, ontology, model, concept, dict(reversed(forms.items())))
        remarks += edits.insert(found, grammar, domain.manifest.folder)
        if any(insertion.file for insertion in found) and grammar.with_suffix(".weights").exists():
            remarks.append("a changed rule loses its trained count; run `interlingua train` again")
    return Addition(edits.commit(domain, lang), concept, edits.lines, remarks)


def gaps(domain: Domain, concept: str) -> dict[str, str]:
    """For each language that cannot both say and read the concept, what it needs."""
    found = {}
    for lang in domain.languages:
        grammar, generator = domain.file("grammar", lang), domain.file("generator", lang)
        rules = domain.generator(lang).rules if generator.is_file() else None
        if rules and not rules.lexicon.words(concept) and concept not in rules.statements:
            found[lang] = f"it has no word; add one with --lang {lang} --concept {concept}"
        elif grammar.is_file() and concept not in _readable(domain.parser(lang).grammar):
            remedy = "run `interlingua induce` again" if _is_induced(grammar) else "add a rule"
            found[lang] = f"its grammar cannot read it; {remedy}"
    return found


class _Edits:
    def __init__(self) -> None:
        self.lines: list[tuple[Path, str]] = []
        self._texts: dict[Path, str] = {}

    def append(self, path: Path, line: str) -> None:
        self._texts[path] = self._text(path).rstrip("\n") + f"\n{line}\n"
        self.lines.append((path, line))

    def insert(self, found: list[Insertion], grammar: Path, folder: Path) -> list[str]:
        """Make the insertions, the last first so that offsets hold, and say which could not be made."""
        remarks = []
        for text, file, offset in sorted(found, key=lambda insertion: -insertion.offset):
            path = Path(file)
            if not file:
                self.append(grammar, text)
            elif path.resolve().is_relative_to(folder.resolve()):
                self._texts[path] = self._text(path)[:offset] + text + self._text(path)[offset:]
                self.lines.append((path, text.strip()))
            else:
                remarks.append(f"{file} is shared with other domains, and was left without: {text.strip()}")
        return remarks

    def commit(self, domain: Domain, lang: str) -> Domain:
        originals = {path: read_bytes(path) for path in self._texts}
        written = []
        try:
            for path, text in self._texts.items():
                write_text(path, text.replace("\n", "\r\n") if b"\r\n" in originals[path] else text)
                written.append(path)
            changed = Domain(domain.manifest)
            for kind, load in (("grammar", changed.parser), ("generator", changed.generator)):
                if changed.file(kind, lang).is_file():
                    load(lang)
        except BaseException:
            for path in written:
                write_bytes(path, originals[path])
            raise
        return changed

    def _text(self, path: Path) -> str:
        return self._texts[path] if path in self._texts else read_notation(path)


def _lexicon(domain: Domain, lang: str) -> dict[tuple[str, ...], list[str]]:
    """The concepts that each word of the language names."""
    senses: list[tuple[tuple[str, ...], Value | None]] = []
    if domain.file("generator", lang).is_file():
        lexicon = domain.generator(lang).rules.lexicon
        senses += [
            (words(each.base), concept) for concept in domain.ontology.concepts for each in lexicon.words(concept)
        ]
    if domain.file("grammar", lang).is_file():
        for rule in domain.parser(lang).grammar.rules:
            if rule.mark and all(symbol.kind == WORD for symbol in rule.rhs):
                senses.append((sum((literal_tokens(symbol.name) for symbol in rule.rhs), ()), rule.mark.value))
    lexicon_by_words: dict[tuple[str, ...], list[str]] = {}
    for tokens, concept in dict.fromkeys(senses):
        if isinstance(concept, str):
            lexicon_by_words.setdefault(tokens, []).append(concept)
    return lexicon_by_words


def _model(domain: Domain, like: str, known: Mapping[tuple[str, ...], list[str]]) -> str:
    concepts = domain.ontology.concepts
    if like in concepts:
        return like
    meanings = [concept for concept in known.get(words(like), ()) if concept in concepts]
    if len(meanings) > 1:
        raise InterlinguaError(f'"{like}" has several meanings; give one of them with --like: {", ".join(meanings)}')
    if not meanings:
        hint = suggest(like.lower(), [*concepts, *map(" ".join, known)])
        raise InterlinguaError(f'"{like}" is neither a concept nor a word of this language{hint}')
    return meanings[0]


def _concept_for(word: str) -> str:
    concept = "_".join(map(without_accents, words(word)))
    if not concept.isascii():
        raise InterlinguaError(f'say what "{word}" means with --concept, since concepts are shared by all languages')
    return concept


def _model_entry(domain: Domain, lang: str, model: str, like: str) -> Entry:
    lexemes = domain.generator(lang).rules.lexicon.words(model) if domain.file("generator", lang).is_file() else ()
    named = [lexeme for lexeme in lexemes if words(lexeme.base) == words(like)]
    return next(map(Entry.of, (*named, *lexemes)), Entry({"": like.replace("_", " ")}, {}))


def _entries(domain: Domain, lang: str) -> list[Entry]:
    if not domain.file("generator", lang).is_file():
        return []
    return [Entry.of(lexeme) for group in domain.generator(lang).rules.lexicon.entries.values() for lexeme in group]


def _by_analogy(word: str, model: Entry, irregular: Mapping[str, str], lexicon: list[Entry]) -> Entry:
    # A word of another gender or class inflects otherwise, however it ends.
    peers = [
        each for each in lexicon if all(each.features.get(name, own) == own for name, own in model.features.items())
    ]
    forms = {}
    for tags, text in model.forms.items():
        others = [(each.forms[""], each.forms[tags]) for each in peers if tags in each.forms]
        if form := likeliest_form(word, model.forms[""], text, others):
            forms[tags] = form
    for tags, text in irregular.items():
        if not (_TAGS.fullmatch(tags) and words(text)):
            raise InterlinguaError(f'"{tags}={text}" is not a form such as pl=geese')
        forms[".".join(sorted(tags.split(".")))] = text.strip()
    return Entry(forms, model.features)


def _is_induced(grammar: Path) -> bool:
    return _INDUCED.search(read_notation(grammar)) is not None


def _readable(grammar: Grammar) -> set[Value | None]:
    marks = {rule.mark for rule in grammar.rules if rule.mark}
    return {mark.value for mark in marks} | {value for mark in marks for _, value in mark.sets}
