"""The object that programs use."""

import os
import threading
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from interlingua.domain.manifest import Manifest, read_manifest
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, LimitError, Place, suggest
from interlingua.frames import ontology_notation
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.frames.view import Pair, View
from interlingua.generation import notation as generator_notation
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.shortcomings import shortcomings
from interlingua.grammar.rules import Grammar
from interlingua.parsing.loading import load_tables
from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences import notation as preferences_notation
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.result import Parse
from interlingua.parsing.tables import Tables
from interlingua.text.lattice import Lattice
from interlingua.transfer import notation as rewrite_notation
from interlingua.transfer.restructuring import Transfer
from interlingua.transfer.rewriting import Rewriter

if TYPE_CHECKING:
    from interlingua.streaming.stream import Stream
    from interlingua.transfer.synchronous import TreeTranslator

T = TypeVar("T")
GrammarFile = str | Path | None

# A language tag that ends in this is read and written in Latin letters.
LATIN = "-Latn"


class Domain:
    """Each language's files are read when it is first used. A domain is safe to share between threads."""

    def __init__(self, manifest: Manifest, *, encoding: str | None = None) -> None:
        self.manifest = manifest
        self.name = manifest.name
        self._encoding = encoding
        self._loaded: dict[Hashable, Any] = {}
        self._lock = threading.RLock()
        self._identity = os.urandom(8)

    @property
    def languages(self) -> tuple[str, ...]:
        """The languages that the domain can read or say."""
        if self.manifest.engine != "frames":
            return self.tree_translator.languages
        files = (path for kind in ("grammar", "generator") for path in self.manifest.folder.glob(f"*/*.{kind}"))
        return tuple(sorted({path.parent.name for path in files if path.stem == self.name}))

    def parse(self, text: str, lang: str, *, grammar: GrammarFile = None) -> Parse:
        """Understand a sentence. `grammar` is a file to use in place of the language's own."""
        parser = self.parser(lang, grammar)
        try:
            return parser.parse(self._pinyin(parser, text) if lang.endswith(LATIN) else text)
        except LimitError as error:
            return Parse(text, "rejected", reason=str(error))

    def generate(self, frame: Frame | None, lang: str) -> Sentence:
        """The preferred wording of a frame."""
        return self._in_script(self.generator(lang).generate(self._checked(frame)), lang)

    def variants(self, frame: Frame | None, lang: str, limit: int = 100) -> list[Sentence]:
        """The wordings of a frame, the preferred one first."""
        return [self._in_script(each, lang) for each in self.generator(lang).variants(self._checked(frame), limit)]

    def translate(
        self, text: str, source: str, target: str, *, grammar: GrammarFile = None, alternatives: int = 0
    ) -> Translation:
        """Translate a sentence, or paraphrase it if the languages are the same."""
        if self.manifest.engine != "frames":
            if grammar is not None:
                raise InterlinguaError(
                    f'"{self.name}" translates by tree transfer, so no grammar can replace its trees'
                )
            return self._transfer(text, source, target, alternatives)
        self.generator(target)
        return self.express(self.parse(text, source, grammar=grammar), target, alternatives)

    def express(self, parse: Parse, target: str, alternatives: int = 0) -> Translation:
        """The second half of a translation."""
        if parse.frame is None:
            return Translation(parse.text, "", "rejected", parse.reason or "the grammar gives no frame", parse=parse)
        generator = self.generator(target)
        wordings = (
            generator.variants(parse.frame, alternatives + 1) if alternatives else [generator.generate(parse.frame)]
        )
        sentence, *others = (self._in_script(each, target) for each in wordings)
        reason = shortcomings(parse, sentence)
        if not sentence.text:
            return Translation(parse.text, "", "rejected", reason, parse=parse, sentence=sentence)
        texts = tuple(other.text for other in others)
        return Translation(parse.text, sentence.text, "partial" if reason else "full", reason, texts, parse, sentence)

    def stream(
        self, source: str, target: str, *, grammar: GrammarFile = None, delay: int = 1, captions: bool = False
    ) -> "Stream":
        """A word-by-word translator, for one speaker. A longer `delay`, in words, means fewer repairs."""
        from interlingua.streaming.stream import Stream

        return Stream(self.parser(source, grammar), self.generator(target), delay=delay, captions=captions)

    def pairs(self, frame: Frame) -> tuple[Pair, ...]:
        """The key-value view of a frame."""
        return self.once("view", lambda: View(self.ontology)).pairs(frame)

    # The parts below serve the package's own commands, and are not part of its stable interface.

    @property
    def ontology(self) -> Ontology:
        if self.manifest.engine != "frames":
            raise InterlinguaError(f'"{self.name}" translates by tree transfer, so it has no frames; use translate')
        return self.once("ontology", lambda: ontology_notation.load(self.file("ontology")))

    @property
    def tree_translator(self) -> "TreeTranslator":
        from interlingua.transfer import synchronous

        return self.once("trees", lambda: synchronous.load(self.manifest.folder, self.manifest.engine))

    def file(self, kind: str, lang: str | None = None) -> Path:
        """Where the domain's or a language's file of this kind belongs, whether or not it exists."""
        return self.manifest.folder / (self.language(lang) if lang else "") / f"{self.name}.{kind}"

    def language(self, lang: str) -> str:
        """The domain's name for a language tag: its own folder, or else that of the language without its region."""
        tag = lang.removesuffix(LATIN).replace("_", "-")
        if not all(part.isascii() and part.isalnum() and len(part) <= 8 for part in tag.split("-")):
            raise InterlinguaError(f'"{lang}" is not a language code such as en or pt-BR')
        known = {name.lower(): name for name in self.once("languages", lambda: self.languages)}
        return known.get(tag.lower()) or known.get(tag.lower().partition("-")[0]) or tag

    def parser(self, lang: str, grammar: GrammarFile = None) -> Parser:
        def read() -> Parser:
            ontology = self.ontology_of(lang)
            path = self._existing("grammar", lang) if grammar is None else grammar
            loaded = load_tables(path, self.language(lang), ontology, encoding=self._encoding if grammar else None)
            return self.parser_for(loaded, lang, preferences_notation.beside(path, self.ontology))

        return self.once(("parser", lang.removesuffix(LATIN), grammar), read)

    def parser_for(self, grammar: Grammar | Tables, lang: str, preferences: Preferences | None = None) -> Parser:
        """A parser for any grammar of a language, with the domain's ontology and rewrites."""
        restore, normalise = self.transfer(lang).restore, self.rewriter("normalise").apply
        return Parser(
            grammar, self.ontology_of(lang), lambda frame: normalise(restore(frame)), View(self.ontology), preferences
        )

    def generator(self, lang: str) -> Generator:
        def read() -> Generator:
            ontology = self.ontology_of(lang)
            path = self._existing("generator", lang)
            transfer, defaults = self.transfer(lang), self.rewriter("defaults", lang)

            def prepare(frame: Frame) -> list[Frame]:
                return [defaults.apply(structure.frame) for structure in transfer.structures(frame)]

            return generator_notation.load(path, self.language(lang), ontology, prepare)

        return self.once(("generator", lang.removesuffix(LATIN)), read)

    def rewriter(self, kind: str, lang: str | None = None) -> Rewriter:
        def read() -> Rewriter:
            path, ontology = self.file(kind, lang), self.ontology_of(lang) if lang else self.ontology
            return rewrite_notation.load(path, ontology) if path.exists() else Rewriter((), ontology)

        return self.once((kind, lang), read)

    def transfer(self, lang: str) -> Transfer:
        def read() -> Transfer:
            path, own = self.file("transfer", lang), self.ontology_of(lang)
            return rewrite_notation.load_transfer(path, self.ontology, own) if path.exists() else Transfer((), own)

        return self.once(("transfer", lang), read)

    def ontology_of(self, lang: str) -> Ontology:
        """What a language's own files may name: the domain's ontology, or the language's extension of it."""

        def read() -> Ontology:
            shared, path = self.ontology, self.file("ontology", lang)
            return ontology_notation.load(path) if path.exists() else shared

        return self.once(("ontology", lang), read)

    def once(self, key: Hashable, load: Callable[[], T]) -> T:
        """What `load` gives, kept for the life of this domain."""
        if key not in self._loaded:
            with self._lock:
                if key not in self._loaded:
                    self._loaded[key] = load()
        return cast(T, self._loaded[key])

    def require_language(self, lang: str) -> None:
        known = self.languages
        if self.language(lang) not in known:
            hint = suggest(lang, known) or "."
            message = f'the domain "{self.name}" has no language "{lang}"{hint} It has: {", ".join(known)}'
            raise InterlinguaError(message, Place(str(self.manifest.folder)))

    def _existing(self, kind: str, lang: str) -> Path:
        path = self.file(kind, lang)
        if path.is_file():
            return path
        self.require_language(lang)
        remedy = "make it with `interlingua induce`" if kind == "grammar" else "the language can be read but not said"
        raise InterlinguaError(f"there is no such {kind}; {remedy}", Place(str(path)))

    def _checked(self, frame: Frame | None) -> Frame:
        if frame is None:
            raise InterlinguaError("there is no frame to say; a rejected sentence has none")
        self.ontology.validate(frame)
        return frame

    def _in_script(self, sentence: Sentence, lang: str) -> Sentence:
        latin = self.generator(lang).romanise(sentence, tone_numbers=True) if lang.endswith(LATIN) else None
        return sentence if latin is None else replace(sentence, text=latin, words=())

    def _pinyin(self, parser: Parser, text: str) -> Lattice:
        from interlingua.parsing.pinyin import PinyinReader

        return self.once(("pinyin", parser), lambda: PinyinReader(parser.scanner.characters())).lattice(text)

    def _transfer(self, text: str, source: str, target: str, alternatives: int) -> Translation:
        try:
            result = self.tree_translator.translate(
                text, self.language(source), self.language(target), every=alternatives > 0
            )
        except LimitError as error:
            return Translation(text, "", "rejected", str(error))
        if not result.texts:
            return Translation(text, "", "rejected", result.reason)
        best, *others = result.texts[: alternatives + 1]
        return Translation(
            text, best, "full", "", tuple(others), derivations=result.derivations, derived=result.derived
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the folder's name, and reads the files once for itself."""
        return _reload, (str(self.manifest.folder.resolve()), self._encoding, self._identity)

    def __repr__(self) -> str:
        return f"<Domain {self.name}>"


def load(domain: str | Path) -> Domain:
    """Open a shipped domain by its name, or any domain by its folder."""
    return Domain(read_manifest(domain))


@lru_cache(maxsize=4)
def _reload(folder: str, encoding: str | None, _identity: bytes) -> Domain:
    return Domain(read_manifest(Path(folder)), encoding=encoding)
