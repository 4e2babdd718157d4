"""An interpreter that speaks each phrase once it is settled, and corrects itself when it was wrong."""

from bisect import bisect_left
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from interlingua.errors import LimitError
from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.shortcomings import shortcomings
from interlingua.grammar.spelling import Piece, is_punctuation, join, respell
from interlingua.parsing.incremental.parser import IncrementalParser
from interlingua.parsing.parser import Parser, Reading
from interlingua.parsing.result import Parse
from interlingua.parsing.words.scan import Scan
from interlingua.streaming.corrections import Corrector
from interlingua.streaming.cues import cues_of
from interlingua.streaming.phrases import CORE, Division, Fact, Meaning, Path

_COMMAS = (",", "、", "，", "،")


@dataclass(frozen=True)
class Event:
    """`heard` is the number of source words so far.

    An `emit` says `text`. A `repair` says the language's repair expression, and takes back `retracts`. A `caption`
    replaces the whole caption, of which `tail` is not settled. The `final` has all that stands.
    """

    kind: Literal["emit", "repair", "caption", "final"]
    text: str
    heard: int
    retracts: tuple[str, ...] = ()
    tail: str = ""
    status: str = ""
    reason: str = ""
    # For each source word that an `emit` translates, the number of words that have come since.
    lags: tuple[int, ...] = field(default=(), repr=False)

    def record(self) -> dict[str, Any]:
        extra: dict[str, dict[str, Any]] = {
            "repair": {"retracts": list(self.retracts)},
            "caption": {"tail": self.tail},
            "final": {"status": self.status} | ({"reason": self.reason} if self.reason else {}),
        }
        return {"event": self.kind, "text": self.text, "heard": self.heard, **extra.get(self.kind, {})}


class _Utterance(NamedTuple):
    text: str
    facts: dict[Path, frozenset[Fact]]


class Stream:
    """Translates sentences one after another. A phrase waits until `delay` more words have left it unchanged."""

    def __init__(self, parser: Parser, generator: Generator, *, delay: int = 1, captions: bool = False) -> None:
        self._parser = parser
        self._generator = generator
        self._delay = delay
        self._captions = captions
        self._division = Division(generator.rules.ontology, generator.style.free_order)
        self._cues = cues_of(parser)
        self._begin()

    def _begin(self) -> None:
        self.sentence = IncrementalParser(self._parser)
        self._corrector = Corrector(self._parser, self._cues)
        # The meaning after each word since the speaker's own correction began, where it has one.
        self._corrected: list[Frame | None] = []
        self._spoken: list[_Utterance] = []
        self._word_ends: list[int] = []
        self._frame: Frame | None = None
        self._meanings: dict[Path, Meaning] = {}
        self._is_whole = False
        self._is_behind = False
        self._analysed: Scan | None = None
        self._reading: Reading | None = None
        self._open: set[str] = set()
        # Why the sentence is past a limit, if it is.
        self._refusal = ""
        self._translation: Sentence | None = None

    def feed(self, word: str) -> list[Event]:
        """Hear one more word."""
        try:
            return [] if self._refusal else self._hear(word)
        except LimitError as error:
            self._refusal = str(error)
            return []

    def _hear(self, word: str) -> list[Event]:
        known = len(self.sentence.arriving)
        self.sentence.feed(word)
        self._word_ends.append(len(self.sentence.text))
        if (events := self._hear_correction()) is not None:
            return events
        if self._captions:
            return self._caption(self.sentence.frame())
        self._open = set()
        is_due = self._is_behind or (self._meanings and not self._is_whole and self._whole_now())
        is_waiting = self._meanings.keys() - self._said(self._spoken).keys()
        if is_due or self._brings_meaning(known):
            # With all else said, a new word can settle nothing before the next one comes.
            self._is_behind = bool(self._delay and self._is_whole and not is_waiting and not is_due)
            if self._is_behind:
                return []
            self._analyse()
        elif is_waiting:
            self._open = self.sentence.open_keys()
        return self._speak(self._settled())

    def _hear_correction(self) -> list[Event] | None:
        """Once a speaker has corrected something, all that stands is said when `delay` words have changed nothing."""
        parse = self._corrector.corrected(self.sentence.text, is_final=False)
        if parse is None and not self._corrected:
            return None
        frame = parse.frame if parse else None
        self._corrected.append(frame)
        self._analysed = None
        if self._captions:
            return self._caption(frame)
        if frame is None or self._corrected[-self._delay - 1 :].count(frame) <= self._delay:
            return []
        self._adopt(frame, whole=True)
        return self._speak(self._meanings, final=True)

    def take_back(self, count: int = 1) -> list[Event]:
        """Forget the last words. What was said for them is repaired when later words, or the end, contradict it."""
        self.sentence.take_back(count)
        del self._word_ends[len(self.sentence.words) :]
        self._adopt(None, whole=False)
        self._corrected = []
        if not self._captions:
            return []
        return self._hear_correction() or self._caption(self.sentence.frame())

    def finish(self) -> list[Event]:
        """End the sentence: say the rest, and be ready for the next."""
        if self._refusal:
            parse = Parse(self.sentence.text, "rejected", reason=self._refusal)
        elif corrected := self._corrector.corrected(self.sentence.text, is_final=True):
            parse = corrected
        elif self._is_whole and self._reading and self._analysed is self.sentence.scan:
            parse = self._parser.accept(self.sentence.text, self._reading)
        else:
            parse = self.sentence.finish()
        self._adopt(parse.frame, whole=True)
        heard = len(self._word_ends)
        if self._captions:
            events, text = [], self._say().text if parse.frame else ""
        else:
            events = self._speak(self._meanings, final=True)
            text = " ".join(utterance.text for utterance in self._spoken)
        reason = parse.reason or shortcomings(parse, self._translation)
        status = "partial" if reason and parse.frame else parse.status
        self._begin()
        return [*events, Event("final", text, heard, status=status, reason=reason)]

    def next_words(self, limit: int | None = 10) -> list[str]:
        """The source words that may come next, likeliest first."""
        return self.sentence.next_words(limit)

    def _whole_now(self) -> bool:
        return self._parser.tables.start in self.sentence.chart.cells[-1].get(0, ())

    def _brings_meaning(self, first: int) -> bool:
        """Whether a word that ends at one of these nodes names something."""
        for cells in self.sentence.chart.cells[first:]:
            for source, cell in cells.items():
                for _, production, body, _ in cell.values() if source or len(cells) == 1 else ():
                    mark = production and production.rule.mark
                    if body.value is not None if production is None else mark and (mark.value is not None or mark.sets):
                        return True
        return False

    def _analyse(self) -> None:
        self._analysed = self.sentence.scan
        reading = self._reading = self._parser.best_reading(self.sentence.chart, self.sentence.scan)
        if reading is not None:
            self._adopt(reading.frame, whole=True)
        elif self._meanings or not self._delay:
            self._adopt(self.sentence.frame(), whole=False)
        else:
            # Nothing came before this word, so there is nothing that it could settle.
            self._meanings = {CORE: Meaning(frozenset(), (), True)}

    def _adopt(self, frame: Frame | None, *, whole: bool) -> None:
        if frame is None or frame is not self._frame:
            self._meanings = {} if frame is None else self._division.meanings(frame)
            self._translation = self._translation if frame == self._frame else None
        self._frame, self._is_whole = frame, whole

    def _say(self) -> Sentence:
        assert self._frame is not None
        self._translation = self._translation or self._generator.generate(self._frame)
        return self._translation

    def _lag(self, end: int) -> int:
        return max(len(self._word_ends) - 1 - bisect_left(self._word_ends, end), 0)

    def _settled(self) -> list[Path]:
        """The phrases that the speaker has left behind. Without a delay, that is whatever has been understood."""
        ready = {
            phrase: max(meaning.ends)
            for phrase, meaning in self._meanings.items()
            if meaning.ends and self._lag(max(meaning.ends)) >= max(self._delay, meaning.is_open)
        }
        settled = [phrase for phrase in ready if phrase != CORE and phrase[-1] not in self._open]
        if CORE in ready and self._is_whole:
            # "Where is" may be a sentence, but only a free phrase after it shows that nothing more belongs to it.
            has_moved_on = self._open & self._division.free or any(ready[each] > ready[CORE] for each in settled)
            settled += [CORE] if has_moved_on or not self._delay else []
        return settled

    def _speak(self, phrases: Collection[Path], *, final: bool = False) -> list[Event]:
        settled = {phrase: self._meanings[phrase].facts for phrase in phrases}
        wrong = [each for each in self._spoken if self._is_wrong(each, settled, final=final)]
        said = self._said([each for each in self._spoken if each not in wrong])
        news = {phrase: rest for phrase, facts in settled.items() if (rest := facts - said.get(phrase, frozenset()))}
        if not (news or wrong) or (news and not final and self._say().missing):
            return []
        heard = len(self._word_ends)
        events = []
        if wrong:
            self._spoken = [each for each in self._spoken if each not in wrong]
            events.append(Event("repair", self._generator.style.repair, heard, tuple(each.text for each in wrong)))
        if news and (text := self._wording(news)):
            self._spoken.append(_Utterance(text, news))
            ends = (end for phrase in news for end in self._meanings[phrase].ends[-len(news[phrase]) :])
            events.append(Event("emit", text, heard, lags=tuple(map(self._lag, ends))))
        return events

    def _is_wrong(self, utterance: _Utterance, settled: dict[Path, frozenset[Fact]], *, final: bool) -> bool:
        """A free phrase can take further parts afterwards, but the core, and each part, has to be said whole."""
        for phrase, facts in utterance.facts.items():
            now = settled.get(phrase)
            parts = {path[:1] for path, _ in facts}
            if final if now is None else facts != {fact for fact in now if phrase == CORE or fact[0][:1] in parts}:
                return True
        return False

    @staticmethod
    def _said(utterances: list[_Utterance]) -> dict[Path, frozenset[Fact]]:
        said: dict[Path, frozenset[Fact]] = {}
        for utterance in utterances:
            said |= {phrase: facts | said.get(phrase, frozenset()) for phrase, facts in utterance.facts.items()}
        return said

    def _wording(self, news: Collection[Path]) -> str:
        """The words of the new phrases, in the translation's own order. One that has grown is said again whole."""
        sentence = self._say()
        pieces = [
            Piece(word.text, word.glued, (at,))
            for at, (word, phrase) in enumerate(zip(sentence.emitted, self._division.words(sentence), strict=True))
            if phrase in news
        ]
        while pieces and is_punctuation(pieces[0].text) and pieces[0].text not in "¿¡":
            pieces.pop(0)
        while pieces and pieces[-1].text in _COMMAS:
            pieces.pop()
        style = self._generator.style
        goes_on = self._spoken and not is_punctuation(self._spoken[-1].text[-1])
        return join(respell(pieces, style.spellings), spaced=style.spaced, opening=not goes_on)[0]

    def _caption(self, frame: Frame | None) -> list[Event]:
        """The translation so far, settled as far as it has not changed over the last `delay` words."""
        self._adopt(frame or self._frame, whole=False)
        named = any(meaning.ends for meaning in self._meanings.values())
        text, words = (self._say().text, self._say().words) if named else ("", ())
        self._spoken = [*self._spoken, _Utterance(text, {})][-self._delay - 1 :]
        earlier = [each.text for each in self._spoken] + [""] * (len(self._spoken) <= self._delay)
        settled = max((w.end for w in words if all(each.startswith(text[: w.end]) for each in earlier)), default=0)
        return [Event("caption", text, len(self._word_ends), tail=text[settled:])]
