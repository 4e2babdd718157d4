"""One domain taught from one language to another: what the terminal and the web page both show."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, suggest
from interlingua.frames.frame import Frame
from interlingua.generation.history import Sentence
from interlingua.text import cldr
from interlingua.tutor.feedback import Feedback, Prompt, check
from interlingua.tutor.messages import messages
from interlingua.tutor.phrases import Phrase, phrase
from interlingua.tutor.progress import Card, Deck, Progress
from interlingua.tutor.roleplay import Roleplay, Script, Turn, read_roleplays
from interlingua.tutor.syllabus import read_syllabus, read_titles
from interlingua.tutor.tables import in_language
from interlingua.tutor.writing import Marked, mark

_OTHER_WAYS = 3


class Exercise(NamedTuple):
    """`sentence` is the corpus's, and names the card."""

    sentence: str
    topic: str
    prompt: Prompt
    is_review: bool = False


class Topic(NamedTuple):
    name: str
    title: str
    size: int
    seen: int
    due: int


class Model(NamedTuple):
    """How to say a meaning: the preferred way, and others."""

    phrase: Phrase
    others: tuple[Phrase, ...]


@dataclass(frozen=True)
class Paraphrase:
    """`heard` is the text with what was skipped marked, and `understood` its meaning in the same language."""

    translation: Translation
    heard: tuple[Marked, ...]
    understood: Phrase | None = None
    model: Model | None = None


class Line(NamedTuple):
    """What a role-play's partner says, and its meaning in the learner's language, where that is known."""

    phrase: Phrase
    meaning: str


class Course:
    def __init__(self, domain: Domain, native: str, target: str, progress: Progress) -> None:
        self._native = domain.generator(native)
        self._target = domain.generator(target)
        self.domain = domain
        self.native, self.target = domain.language(native), domain.language(target)
        self.progress = progress
        self.deck = Deck(domain.name, self.native, self.target)
        self.say = messages(self.native)

    def name_of(self, lang: str) -> str:
        """What the tutor calls a language."""
        return cldr.language_name(lang, self.say.lang)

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

    def examples(self, count: int) -> list[str]:
        """Sentences in the learner's language, from all over the syllabus."""
        sentences = self.sentences()
        step = max(len(sentences) // count, 1)
        exercises = map(self.exercise, sentences[step // 2 :: step][:count])
        return [exercise.prompt.text for exercise in exercises if exercise]

    def model(self, prompt: Prompt) -> Model:
        # A frame's spans are those of the sentence that it was parsed from, which is in the source language.
        is_source = self.native == self._source
        return self._model(prompt.frame, self.target, prompt.text if is_source else self._native.generate(prompt.frame))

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
        titles = self.domain.once("topics", lambda: read_titles(self.domain.manifest.folder))
        return in_language(titles.get(name, {}), self.native) or name[:1].upper() + name[1:]

    def sentences(self, topic: str = "") -> list[str]:
        """The sentences of one topic, or of all."""
        if topic:
            _require("topic", topic, dict.fromkeys(self.syllabus.values()))
        return [sentence for sentence, own in self.syllabus.items() if topic in ("", own)]

    def next_exercise(
        self, topic: str = "", skip: Collection[str] = (), now: datetime | None = None
    ) -> Exercise | None:
        """The review that has been due longest, or else the first new sentence; None when neither is left."""
        wanted = dict.fromkeys(sentence for sentence in self.sentences(topic) if sentence not in skip)
        cards, now = self.cards(), now or datetime.now(UTC)
        seen = {card.sentence for card in cards}
        due = [card.sentence for card in cards if card.due <= now and card.sentence in wanted]
        for sentence in (*due, *(sentence for sentence in wanted if sentence not in seen)):
            if exercise := self.exercise(sentence):
                return exercise._replace(is_review=sentence in seen)
        return None

    def exercise(self, sentence: str) -> Exercise | None:
        """The exercise for a sentence of the corpus, unless one of the two languages cannot say all of it."""
        if sentence not in self.syllabus:
            return None
        parse = self.domain.parse(sentence, self._source)
        if parse.status != "full" or parse.frame is None or not self._both_say(parse.frame):
            return None
        return Exercise(sentence, self.syllabus[sentence], self._prompt(Script(sentence, parse.frame)))

    def check(self, prompts: Collection[Prompt], answer: str) -> Feedback:
        """Judge an answer, and record nothing."""
        return check(self.domain, self.native, self.target, list(prompts), answer)

    def answer(self, exercise: Exercise, answer: str) -> Feedback:
        """Judge an answer and schedule the card, unless the answer was not understood."""
        feedback = self.check([exercise.prompt], answer)
        if feedback.verdict.grade != "unclear":
            self.progress.record(self.deck, exercise.sentence, feedback.verdict.grade, answer)
        return feedback

    def give_up(self, exercise: Exercise) -> None:
        self.progress.record(self.deck, exercise.sentence, "shown", "")

    # Role-play

    @property
    def roleplays(self) -> dict[str, Roleplay]:
        """Those of the domain's role-plays that both languages can say."""

        def playable() -> dict[str, Roleplay]:
            plays = self.domain.once("roleplays", lambda: read_roleplays(self.domain))
            return {name: play for name, play in plays.items() if all(map(self._can_play, play.turns))}

        return self.domain.once(("roleplays", self.native, self.target), playable)

    def roleplay(self, name: str) -> Roleplay:
        _require("role-play", name, self.roleplays)
        return self.roleplays[name]

    def title(self, play: Roleplay) -> str:
        return in_language(play.title, self.native, self.say.lang, *play.title)

    def partner(self, turn: Turn) -> Line | None:
        if isinstance(turn.partner, Script):
            said = phrase(self._target, self._target.generate(turn.partner.frame))
            return Line(said, self._prompt(turn.partner).text)
        text = in_language(turn.partner, self.target)
        return Line(Phrase(text, self.target), in_language(turn.partner, self.native)) if text else None

    def cues(self, turn: Turn) -> list[Prompt]:
        """What the learner may say at this turn."""
        return [self._prompt(script) for script in turn.learner]

    def reply(self, play: Roleplay, turn: int, answer: str) -> Feedback:
        """Judge the answer to a turn, counted from 0. Passing the last one finishes the role-play."""
        feedback = self.check(self.cues(play.turns[turn]), answer)
        if feedback.verdict.passes and turn + 1 == play.length:
            self.progress.finish(self.deck, play.name)
        return feedback

    def _can_play(self, turn: Turn) -> bool:
        scripts = (*turn.learner, turn.partner) if isinstance(turn.partner, Script) else turn.learner
        return all(self._both_say(script.frame) for script in scripts)

    def _both_say(self, frame: Frame) -> bool:
        sentences = (generator.generate(frame) for generator in (self._native, self._target))
        return all(sentence.text and not sentence.missing for sentence in sentences)

    def _prompt(self, script: Script) -> Prompt:
        text = script.sentence if self.native == self._source else self._native.generate(script.frame).text
        return Prompt(text, script.frame)

    @property
    def _source(self) -> str:
        return self.domain.language(self.domain.manifest.source)


def _require(kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        listed = ", ".join(known) or "none"
        raise InterlinguaError(f'there is no {kind} "{name}"{suggest(name, known) or "."} The domain has: {listed}')
