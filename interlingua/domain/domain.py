"""The object that programs use."""

from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from interlingua.domain.manifest import read_manifest
from interlingua.domain.resources import LATIN, GrammarFile, Resources
from interlingua.domain.translation import Translation
from interlingua.domain.trees import transfer
from interlingua.errors import InterlinguaError, LimitError
from interlingua.frames.frame import Frame
from interlingua.frames.view import Pair, View
from interlingua.generation.history import Sentence
from interlingua.generation.shortcomings import shortcomings
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.text.lattice import Lattice

if TYPE_CHECKING:
    from interlingua.streaming.stream import Stream


class Domain(Resources):
    """Each language's files are read when it is first used. A domain is safe to share between threads."""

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
            return transfer(self, text, source, target, grammar, alternatives)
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

    def _checked(self, frame: Frame | None) -> Frame:
        if frame is None:
            raise InterlinguaError("there is no frame to say; a rejected sentence has none")
        self.ontology.validate(frame)
        return frame

    def _in_script(self, sentence: Sentence, lang: str) -> Sentence:
        latin = self.generator(lang).romanise(sentence, tone_numbers=True) if lang.endswith(LATIN) else None
        return sentence if latin is None else replace(sentence, text=latin, words=())

    def _pinyin(self, parser: Parser, text: str) -> Lattice:
        from interlingua.parsing.words.pinyin import PinyinReader

        return self.once(("pinyin", parser), lambda: PinyinReader(parser.scanner.characters())).lattice(text)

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
