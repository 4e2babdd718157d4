"""The object that programs use."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from interlingua.domain.manifest import read_manifest
from interlingua.domain.paraphrases import reading_back
from interlingua.domain.resources import GrammarFile, Resources
from interlingua.domain.scripts import converted
from interlingua.domain.translation import Translation, conclude
from interlingua.domain.trees import transfer
from interlingua.errors import LimitError
from interlingua.frames.building import build
from interlingua.frames.frame import Frame
from interlingua.frames.view import Pair, View
from interlingua.generation.history import Sentence
from interlingua.parsing.follow_ups import follow_up
from interlingua.parsing.guided.finding import has_packed_guide
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Context, GivenLists, Now, read_situation
from interlingua.text.lattice import Lattice
from interlingua.text.tags import LATIN
from interlingua.values.framing import as_parts
from interlingua.values.now import read_now

if TYPE_CHECKING:
    from interlingua.streaming.stream import Stream

FrameLike = Frame | str | Mapping[str, Any] | None


class Domain(Resources):
    """Each language's files are read when it is first used. A domain is safe to share between threads."""

    def parse(
        self,
        text: str,
        lang: str,
        *,
        grammar: GrammarFile = None,
        now: Now = None,
        lists: GivenLists = None,
        context: Context = None,
        min_confidence: float | None = None,
    ) -> Parse:
        """Understand a sentence. `grammar` is a file to use in place of the language's own.

        `now` resolves dates and times, `lists` has the members of the run-time lists, and `context` is whatever else
        the caller knows. A result that is less sure than `min_confidence`, by default the manifest's, is rejected.
        """
        parser = self._situated(self.parser(lang, grammar), now, lists, context, min_confidence)
        try:
            return parser.parse(self._pinyin(parser, text) if self.conversion(lang) == LATIN else text)
        except LimitError as error:
            return Parse(text, "rejected", reason=str(error))

    def frame(self, given: FrameLike, *, now: Now = None) -> Frame:
        """The frame that text notation or a mapping of plain values stands for, checked against the ontology.

        With `now`, a date among those values is put as people would: as "tomorrow", or without its year.
        """
        ontology, moment = self.ontology, read_now(now)
        return build(given, ontology, lambda value, key: as_parts(value, key, ontology, moment))

    def follow_up(
        self,
        text: str,
        lang: str,
        previous: FrameLike,
        *,
        grammar: GrammarFile = None,
        now: Now = None,
        lists: GivenLists = None,
        context: Context = None,
        min_confidence: float | None = None,
    ) -> Parse:
        """Understand a sentence such as "and tomorrow?", which takes what it does not say from the previous frame."""
        parser = self._situated(self.parser(lang, grammar), now, lists, context, min_confidence)
        return follow_up(parser, text, self.frame(previous), self.ontology)

    def generate(self, frame: FrameLike, lang: str, *, now: Now = None) -> Sentence:
        """The preferred wording of a frame."""
        meant = self.frame(frame, now=now)
        clear = reading_back(self, meant, lang) if self._is_learned(lang) else None
        return self._in_script(clear or self.generator(lang).generate(meant), lang)

    def variants(self, frame: FrameLike, lang: str, limit: int = 100) -> list[Sentence]:
        """The wordings of a frame, the preferred one first."""
        return [self._in_script(each, lang) for each in self.generator(lang).variants(self.frame(frame), limit)]

    def translate(
        self,
        text: str,
        source: str,
        target: str,
        *,
        grammar: GrammarFile = None,
        alternatives: int = 0,
        now: Now = None,
        lists: GivenLists = None,
        context: Context = None,
        min_confidence: float | None = None,
    ) -> Translation:
        """Translate a sentence, or paraphrase it if the languages are the same."""
        if self.manifest.engine != "frames":
            return transfer(self, text, source, target, grammar, alternatives)
        self.generator(target)
        parse = self.parse(
            text, source, grammar=grammar, now=now, lists=lists, context=context, min_confidence=min_confidence
        )
        result = self.express(parse, target, alternatives, min_confidence)
        return result if self.language(source) == self.language(target) else result.noting_free_text()

    def express(
        self, parse: Parse, target: str, alternatives: int = 0, min_confidence: float | None = None
    ) -> Translation:
        """The second half of a translation."""
        if parse.frame is None:
            return Translation(parse.text, "", "rejected", parse.reason or "the grammar gives no frame", parse=parse)
        generator = self.generator(target)
        wordings = (
            generator.variants(parse.frame, alternatives + 1) if alternatives else [generator.generate(parse.frame)]
        )
        is_clear = True
        if self._is_learned(target):
            clear = reading_back(self, parse.frame, target)
            is_clear = clear is not None
            rest = [each for each in wordings if not clear or each.text != clear.text]
            wordings = [clear, *rest[:alternatives]] if clear else rest
        sentence, *others = (self._in_script(each, target) for each in wordings)
        threshold = self.manifest.min_confidence if min_confidence is None else min_confidence
        partial = self.manifest.partial_translations
        return conclude(parse, sentence, others, threshold, allow_partial=partial, is_clear=is_clear)

    def stream(
        self,
        source: str,
        target: str,
        *,
        grammar: GrammarFile = None,
        delay: int = 1,
        captions: bool = False,
        now: Now = None,
        lists: GivenLists = None,
        context: Context = None,
        min_confidence: float | None = None,
    ) -> "Stream":
        """A word-by-word translator, for one speaker. A longer `delay`, in words, means fewer repairs."""
        from interlingua.streaming.stream import Stream

        parser = self._situated(self.parser(source, grammar), now, lists, context, min_confidence)
        return Stream(parser, self.generator(target), delay=delay, captions=captions)

    def with_generator(self, lang: str, file: str | Path) -> "Domain":
        """The domain with this file as the generator of a language, which then needs no file of its own to be said."""
        generators = self._generators | {self.language(lang): str(file)}
        return Domain(self.manifest, encoding=self._encoding, generators=generators)

    def pairs(self, frame: FrameLike) -> tuple[Pair, ...]:
        """The key-value view of a frame."""
        return self.once("view", lambda: View(self.ontology)).pairs(
            frame if isinstance(frame, Frame) else self.frame(frame)
        )

    def _situated(
        self, parser: Parser, now: Now, lists: GivenLists, context: Context, threshold: float | None
    ) -> Parser:
        if now is None and lists is None and context is None and threshold is None:
            return parser
        return parser.within(read_situation(now, lists, context, self.ontology, threshold))

    def _is_learned(self, lang: str) -> bool:
        """From examples or from pairs. A generator from elsewhere need not go with the grammar from pairs."""

        def is_guided() -> bool:
            grammar = self.file("grammar", lang)
            if not grammar.is_file():
                return False
            if self.file("guide", lang).is_file():
                return True
            return self.language(lang) not in self._generators and has_packed_guide(grammar, self._encoding)

        return self.once(("learned", lang), is_guided)

    def _in_script(self, sentence: Sentence, lang: str) -> Sentence:
        script = self.conversion(lang)
        return converted(sentence, self.generator(lang), script) if script else sentence

    def _pinyin(self, parser: Parser, text: str) -> Lattice:
        from interlingua.parsing.words.pinyin import PinyinReader

        return self.once(("pinyin", parser.tables), lambda: PinyinReader(parser.scanner.characters())).lattice(text)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the folder's name, and reads the files once for itself."""
        return _reload, (str(self.manifest.folder.resolve()), self._encoding, self._identity, *self._generators.items())

    def __repr__(self) -> str:
        return f"<Domain {self.name}>"


def load(domain: str | Path) -> Domain:
    """Open a shipped domain by its name, or any domain by its folder."""
    return Domain(read_manifest(domain))


@lru_cache(maxsize=4)
def _reload(folder: str, encoding: str | None, _identity: bytes, *generators: tuple[str, str]) -> Domain:
    return Domain(read_manifest(Path(folder)), encoding=encoding, generators=dict(generators))
