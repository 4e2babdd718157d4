"""Load the files of a domain, each when it is first used."""

import os
import threading
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

from interlingua.domain import scripts
from interlingua.domain.manifest import Manifest
from interlingua.domain.watching import Watch
from interlingua.errors import InterlinguaError, Place, suggest
from interlingua.frames import ontology_notation
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.frames.view import View
from interlingua.generation import notation as generator_notation
from interlingua.generation.generator import Generator
from interlingua.generation.resaying import Resaying
from interlingua.grammar.rules import Grammar
from interlingua.parsing.chart.loading import load_tables
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.parsing.evidence.weighing import Heard
from interlingua.parsing.guided.finding import guide_of, parser_class
from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences import notation as preferences_notation
from interlingua.parsing.preferences.model import Preferences
from interlingua.storage.memory import building
from interlingua.text import cldr
from interlingua.transfer import notation as rewrite_notation
from interlingua.transfer.doubting import Doubting
from interlingua.transfer.restructuring import Transfer
from interlingua.transfer.rewriting import Rewriter

if TYPE_CHECKING:
    from interlingua.parsing.guided.guide import Guide
    from interlingua.transfer.synchronous import TreeTranslator

T = TypeVar("T")
GrammarFile = str | Path | None


class Resources:
    """What the package's own commands work with. Of these members, only `name` and `languages` are public."""

    def __init__(
        self, manifest: Manifest, *, encoding: str | None = None, generators: Mapping[str, str] | None = None
    ) -> None:
        """`generators` has files to use in place of some languages' own."""
        self.manifest = manifest
        self._generators = dict(generators or {})
        self.name = manifest.name
        self._encoding = encoding
        self._loaded: dict[Hashable, Any] = {}
        self._watches: dict[Hashable, Watch] = {}
        self._lock = threading.RLock()
        self._identity = os.urandom(8)

    @property
    def languages(self) -> tuple[str, ...]:
        """The languages that the domain can read or say."""
        if self.manifest.engine != "frames":
            return self.tree_translator.languages
        files = (path for kind in ("grammar", "generator") for path in self.manifest.folder.glob(f"*/*.{kind}"))
        return tuple(sorted({path.parent.name for path in files if path.stem == self.name}))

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
        """The domain's name for a language tag: its own folder, or else the nearest, as zh-Hant for zh-Hant-TW."""
        return scripts.serving(lang, self.once("languages", lambda: self.languages))

    def conversion(self, lang: str) -> str:
        """The script that a tag asks for and its folder lacks, such as Latn for zh-Latn, or else nothing."""
        return scripts.conversion(lang, self.language(lang))

    def parser(self, lang: str, grammar: GrammarFile = None) -> Parser:
        def read() -> Parser:
            ontology = self.ontology_of(lang)
            path = self.existing("grammar", lang) if grammar is None else grammar
            encoding = self._encoding if grammar else None
            loaded = load_tables(path, self.language(lang), ontology, encoding=encoding)
            preferences = preferences_notation.beside(path, self.ontology)
            return self.parser_for(loaded, lang, preferences, guide_of(path, encoding))

        return self._fresh(("parser", self.language(lang), grammar), read, "grammar", lang, grammar)

    def parser_for(
        self, grammar: Grammar | Tables, lang: str, preferences: Preferences | None = None, guide: "Guide | None" = None
    ) -> Parser:
        """A parser for any grammar of a language, with the domain's ontology and rewrites."""
        restore, normalise = self.transfer(lang).restore, self.rewriter("normalise").apply

        def resay(heard: Heard, frame: Frame) -> list[Doubt]:
            return self.once(("resaying", lang), lambda: Resaying(self.generator(lang)))(heard, frame)

        return parser_class(guide)(
            grammar,
            self.ontology_of(lang),
            lambda frame: normalise(restore(frame)),
            View(self.ontology),
            preferences,
            resay if self.file("generator", lang).is_file() else None,
            self.manifest.min_confidence,
            self.doubting(lang),
        )

    def doubting(self, lang: str) -> Doubting | None:
        """The domain's doubts and the language's own, if there are any."""

        def read() -> Doubting | None:
            paths = [path for path in (self.file("doubts"), self.file("doubts", lang)) if path.is_file()]
            rules = [rule for path in paths for rule in rewrite_notation.load_doubts(path, self.ontology)]
            return Doubting(rules, self.ontology) if rules else None

        return self.once(("doubts", lang), read)

    def generator(self, lang: str) -> Generator:
        file = self._generators.get(self.language(lang))

        def read() -> Generator:
            ontology = self.ontology_of(lang)
            path = file or self.existing("generator", lang)
            transfer, defaults = self.transfer(lang), self.rewriter("defaults", lang)

            def prepare(frame: Frame) -> list[Frame]:
                return [defaults.apply(structure.frame) for structure in transfer.structures(frame)]

            return generator_notation.load(path, self.language(lang), ontology, prepare)

        return self._fresh(("generator", self.language(lang)), read, "generator", lang, file)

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
        loaded = self._loaded
        if key not in loaded:
            with self._lock, building():
                if key not in loaded:
                    loaded[key] = load()
        return cast(T, loaded[key])

    def _fresh(self, key: Hashable, load: Callable[[], T], kind: str, lang: str, file: GrammarFile = None) -> T:
        """The same, but once the file or the ontology has changed on disk, all is read again."""
        watch, loaded = self._watches.get(key), self._loaded.get(key)
        if watch is not None and loaded is not None and not watch.has_changed():
            return cast(T, loaded)
        with self._lock:
            if any(each.has_changed() for each in self._watches.values()):
                self._loaded, self._watches = {}, {}
            if key not in self._watches:
                shared = (self.file("ontology"), self.file("doubts"), self.file("doubts", lang))
                self._watches[key] = Watch((file or self.file(kind, lang), *shared), self._encoding)
            return self.once(key, load)

    def require_language(self, lang: str) -> None:
        known = self.languages
        if self.language(lang) not in known:
            hint = suggest(lang, known) or "."
            message = f'the domain "{self.name}" has no language "{lang}"{hint} It has: {", ".join(known)}'
            raise InterlinguaError(message, Place(str(self.manifest.folder)))

    def existing(self, kind: str, lang: str) -> Path:
        """The file that serves a language, or else an error that says what to do."""
        path = self.file(kind, lang)
        if path.is_file():
            return path
        # A grammar beside the ontology reads every language that has no folder, as far as CLDR knows it.
        if kind == "grammar" and not path.parent.exists() and self.file(kind).is_file() and cldr.locale(lang):
            return self.file(kind)
        self.require_language(lang)
        remedy = "make it with `interlingua induce`" if kind == "grammar" else "the language can be read but not said"
        raise InterlinguaError(f"there is no such {kind}; {remedy}", Place(str(path)))
