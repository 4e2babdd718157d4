"""One domain taught from one language to another: what the terminal and the web page both show."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, suggest
from interlingua.frames.frame import Frame
from interlingua.generation.history import Sentence
from interlingua.tutor import roleplay
from interlingua.tutor.feedback import Slip, slips
from interlingua.tutor.judging import Verdict, judge
from interlingua.tutor.phrases import Phrase, phrase
from interlingua.tutor.progress import Card, Deck, Progress
from interlingua.tutor.roleplay import Roleplay, Turn
from interlingua.tutor.syllabus import read_syllabus
from interlingua.tutor.tables import read_toml
from interlingua.tutor.wording import in_language, translations, wording
from interlingua.tutor.writing import Marked, contrast, mark

_OTHER_WAYS = 3
_BEST_FIRST = ("correct", "wrong-form", "wrong-meaning", "unclear")


class Exercise(NamedTuple):
    """`sentence` is the corpus's, and names the card. `prompt` says it in the learner's language."""

    sentence: str
    topic: str
    prompt: str
    frame: Frame
    is_review: bool = False


class Topic(NamedTuple):
    name: str
    title: str
    size: int
    seen: int
    due: int


@dataclass(frozen=True)
class Model:
    """How to say a meaning in the language being learnt."""

    phrase: Phrase
    others: tuple[Phrase, ...]


@dataclass(frozen=True)
class Paraphrase:
    """`heard` is the text with what was skipped marked, and `understood` its meaning in the same language."""

    translation: Translation
    heard: tuple[Marked, ...]
    understood: Phrase | None = None
    model: Model | None = None


@dataclass(frozen=True)
class Feedback:
    """For a wrong meaning, `notes` name the differences and `meant` says the answer in the learner's language."""

    verdict: Verdict
    notes: tuple[str, ...] = ()
    meant: tuple[Marked, ...] = ()


class Line(NamedTuple):
    """What a role-play's partner says, and its meaning in the learner's language. Either may be lacking."""

    phrase: Phrase | None
    meaning: str


class Course:
    def __init__(self, domain: Domain, native: str, target: str, progress: Progress) -> None:
        self._native = domain.generator(native)
        self._target = domain.generator(target)
        self.domain = domain
        self.native, self.target = domain.language(native), domain.language(target)
        self.progress = progress
        self.deck = Deck(domain.name, self.native, self.target)
        self.say = wording(self.native)

    # Paraphrase

    def paraphrase(self, text: str, *, reverse: bool = False) -> Paraphrase:
        """Say a sentence of the learner's language in the other one, or the reverse."""
        source, target = (self.target, self.native) if reverse else (self.native, self.target)
        translation = self.domain.translate(text, source, target)
        parse = translation.parse
        if parse is None or parse.frame is None or not translation.text:
            return Paraphrase(translation, mark(text, parse.unknown if parse else ()))
        understood = phrase(self.domain.generator(source), self.domain.generate(parse.frame, source))
        heard = mark(text, (*parse.skipped, *parse.corrected))
        return Paraphrase(translation, heard, understood, self._model(parse.frame, target, text))

    def model(self, frame: Frame) -> Model:
        return self._model(frame, self.target, self._native.generate(frame))

    def _model(self, frame: Frame, lang: str, source: Sentence | str) -> Model:
        generator = self.domain.generator(lang)
        first, *others = generator.variants(frame, _OTHER_WAYS + 1)
        return Model(phrase(generator, first, source), tuple(phrase(generator, other) for other in others))

    # Practice

    @property
    def syllabus(self) -> dict[str, str]:
        manifest = self.domain.manifest
        return self.domain.once("syllabus", lambda: read_syllabus(manifest.corpus_path, manifest.source))

    def cards(self) -> list[Card]:
        """The learner's cards whose sentences the corpus still has."""
        return [card for card in self.progress.cards(self.deck) if card.sentence in self.syllabus]

    def topics(self) -> list[Topic]:
        cards, now = self.cards(), datetime.now(UTC)
        seen = Counter(self.syllabus[card.sentence] for card in cards)
        due = Counter(self.syllabus[card.sentence] for card in cards if card.due <= now)
        sizes = Counter(self.syllabus.values())
        return [Topic(name, self.topic_title(name), size, seen[name], due[name]) for name, size in sizes.items()]

    def topic_title(self, name: str) -> str:
        def read() -> dict[str, dict[str, str]]:
            path = self.domain.manifest.folder / roleplay.FOLDER / "topics.toml"
            tables = read_toml(path, roleplay.VERSION) if path.is_file() else {}
            return {topic: translations(table, path, f'"{topic}"') for topic, table in tables.items()}

        return in_language(self.domain.once("topics", read).get(name, {}), self.native) or name[0].upper() + name[1:]

    def next_exercise(
        self, topic: str = "", skip: Collection[str] = (), now: datetime | None = None
    ) -> Exercise | None:
        """The review that has been due longest, or else the first new sentence; None when neither is left."""
        _require("topic", topic, ["", *dict.fromkeys(self.syllabus.values())])
        cards, now = self.cards(), now or datetime.now(UTC)
        seen = {card.sentence for card in cards}
        due = [card.sentence for card in cards if card.due <= now]
        for sentence in (*due, *(sentence for sentence in self.syllabus if sentence not in seen)):
            wanted = sentence not in skip and topic in ("", self.syllabus[sentence])
            if wanted and (exercise := self.exercise(sentence)):
                return exercise._replace(is_review=sentence in seen)
        return None

    def exercise(self, sentence: str) -> Exercise | None:
        """The exercise for a sentence of the corpus, unless one of the two languages cannot say all of it."""
        if sentence not in self.syllabus:
            return None
        source = self.domain.language(self.domain.manifest.source)
        parse = self.domain.parse(sentence, source)
        if parse.status != "full" or parse.frame is None:
            return None
        own, other = self._native.generate(parse.frame), self._target.generate(parse.frame)
        if own.missing or other.missing or not (own.text and other.text):
            return None
        return Exercise(sentence, self.syllabus[sentence], sentence if self.native == source else own.text, parse.frame)

    def check(self, meanings: Sequence[Frame], answer: str) -> Feedback:
        """Judge an answer against the meaning that it does best for. Nothing is recorded."""
        verdicts = []
        for frame in meanings:
            verdicts.append((judge(self.domain, self.target, frame, answer), frame))
            if verdicts[-1][0].grade == "correct":
                break
        verdict, frame = min(verdicts, key=lambda each: _BEST_FIRST.index(each[0].grade))
        if verdict.understood is None:
            return Feedback(verdict)
        notes = tuple(map(self._note, slips(self.domain, self.native, frame, verdict.understood)))
        said = self._native.generate(verdict.understood)
        meant = () if said.missing else contrast(said.text, self._native.generate(frame).text)[0]
        return Feedback(verdict, notes, meant)

    def answer(self, exercise: Exercise, answer: str) -> Feedback:
        """Judge an answer and schedule the card, unless the answer was not understood."""
        feedback = self.check([exercise.frame], answer)
        if feedback.verdict.grade != "unclear":
            self.progress.record(self.deck, exercise.sentence, feedback.verdict.grade, answer)
        return feedback

    def give_up(self, exercise: Exercise) -> None:
        self.progress.record(self.deck, exercise.sentence, "shown", "")

    def _note(self, slip: Slip) -> str:
        return self.say("changed" if all(slip) else "added" if slip.said else "omitted", **slip._asdict())

    # Role-play

    @property
    def roleplays(self) -> dict[str, Roleplay]:
        return self.domain.once("roleplays", lambda: roleplay.read_roleplays(self.domain))

    def roleplay(self, name: str) -> Roleplay:
        _require("role-play", name, self.roleplays)
        return self.roleplays[name]

    def title(self, play: Roleplay) -> str:
        return in_language(play.title, self.native, self.say.lang, *play.title)

    def partner(self, turn: Turn) -> Line:
        if isinstance(turn.partner, Frame):
            return Line(phrase(self._target, self._target.generate(turn.partner)), self.cue(turn.partner))
        text = in_language(turn.partner or {}, self.target)
        meaning = in_language(turn.partner or {}, self.native)
        return Line(Phrase(text, self.target) if text else None, meaning)

    def cue(self, frame: Frame) -> str:
        return self._native.generate(frame).text


def _require(kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        listed = ", ".join(filter(None, known)) or "none"
        raise InterlinguaError(f'there is no {kind} "{name}"{suggest(name, known) or "."} The domain has: {listed}')
