"""One domain taught from one language to another: what the terminal and the web page both show."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from interlingua import limits
from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError, suggest
from interlingua.frames.frame import Frame
from interlingua.text import cldr
from interlingua.tutor.context import after
from interlingua.tutor.feedback import Feedback, Prompt, check
from interlingua.tutor.glosses import Glossary
from interlingua.tutor.hints import Hint, hint
from interlingua.tutor.messages import messages
from interlingua.tutor.phrases import Phrase, glossed, phrase
from interlingua.tutor.progress import Appeal, Card, Deck, Progress
from interlingua.tutor.roleplay import Roleplay, Script, Turn, read_roleplays
from interlingua.tutor.syllabus import read_syllabus, read_titles
from interlingua.tutor.tables import FOLDER, in_language, read_translations
from interlingua.tutor.verdicts import Verdict
from interlingua.tutor.writing import Marked, mark

_OTHER_WAYS = 3


class Exercise(NamedTuple):
    """`sentence` is the corpus's, and names the card."""

    sentence: str
    topic: str
    prompt: Prompt
    is_review: bool = False

    @property
    def is_varied(self) -> bool:
        """Whether it asks for the card's pattern with another word."""
        return self.prompt.sentence != self.sentence


class Topic(NamedTuple):
    name: str
    title: str
    size: int
    seen: int
    due: int
    known: int = 0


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

    @property
    def takes_latin(self) -> bool:
        """Whether the language has a romanisation, in which answers may be typed."""
        return self._target.style.romanisation.scheme is not None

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
        return Paraphrase(translation, heard, understood, self._model(parse.frame, target, source))

    def examples(self, count: int) -> list[str]:
        """Sentences in the learner's language, from all over the syllabus."""
        sentences = self.sentences()
        step = max(len(sentences) // count, 1)
        exercises = map(self.exercise, sentences[step // 2 :: step][:count])
        return [exercise.prompt.text for exercise in exercises if exercise]

    def model(self, prompt: Prompt) -> Model:
        return self._model(prompt.frame, self.target, self.native)

    def _model(self, frame: Frame, lang: str, known: str) -> Model:
        generator = self.domain.generator(lang)
        first, *others = generator.variants(frame, _OTHER_WAYS + 1)
        native = self.domain.generator(known)
        tables = self.domain.once(
            "glosses", lambda: read_translations(self.domain.manifest.folder / FOLDER / "glosses.toml")
        )
        entries = {concept: in_language(texts, known) for concept, texts in tables.items()}
        shown = glossed(generator, first, Glossary(native, native.generate(frame), entries))
        return Model(shown, tuple(phrase(generator, other) for other in others))

    def hint(self, prompt: Prompt) -> Hint:
        return hint(self.model(prompt).phrase)

    # Practice

    @property
    def syllabus(self) -> dict[str, str]:
        manifest = self.domain.manifest
        return self.domain.once("syllabus", lambda: read_syllabus(manifest.corpus_path, manifest.source))

    def cards(self) -> list[Card]:
        """The learner's cards whose sentences the corpus still has."""
        return [card for card in self.progress.cards(self.deck) if card.sentence in self.syllabus]

    def topics(self) -> list[Topic]:
        cards, now, right = self.cards(), datetime.now(UTC), self.progress.known(self.deck)
        seen = Counter(self.syllabus[card.sentence] for card in cards)
        due = Counter(
            self.syllabus[card.sentence] for card in cards if card.due <= now and self.exercise(card.sentence)
        )
        known = Counter(self.syllabus[card.sentence] for card in cards if card.sentence in right)
        sizes = Counter(self.syllabus.values()).items()
        return [Topic(name, self.topic_title(name), size, seen[name], due[name], known[name]) for name, size in sizes]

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

    def exercise(self, sentence: str, varied: str = "") -> Exercise | None:
        """The exercise for a sentence of the corpus, unless one of the two languages cannot say all of it.

        `varied` is a sentence of the source language to ask for in its place.
        """
        if sentence not in self.syllabus:
            return None
        frame = self._frame(varied) if varied else self.frame(sentence)
        if frame is None or not self._both_say(frame):
            return None
        return Exercise(sentence, self.syllabus[sentence], self._prompt(Script(varied or sentence, frame)))

    def frame(self, sentence: str) -> Frame | None:
        """The meaning of a sentence of the corpus, which is parsed only once."""
        return self.domain.once(("tutor frame", sentence), lambda: self._frame(sentence))

    def check(self, prompts: Collection[Prompt], answer: str, also: Sequence[Prompt] = ()) -> Feedback:
        """Judge an answer, and record nothing."""
        feedback = check(self.domain, self.native, self.target, list(prompts), answer, also)
        if not feedback.verdict.passes:
            appealed = {(each.sentence, _plain(each.answer)) for each in self.progress.appeals(self.deck)}
            for prompt in prompts:
                if (prompt.sentence, _plain(answer)) in appealed:
                    return Feedback(prompt, Verdict("right-meaning", mark(answer, ())), is_appealed=True)
        return feedback

    def answer(self, exercise: Exercise, answer: str, *, hinted: bool = False) -> Feedback:
        """Judge an answer and schedule the card, unless the answer was not understood."""
        feedback = self.check([exercise.prompt], answer)
        if feedback.verdict.grade != "unclear":
            grade = "hinted" if hinted and feedback.verdict.passes else feedback.verdict.grade
            self.progress.record(self.deck, exercise.sentence, grade, answer)
        return feedback

    def appeal(self, prompt: Prompt, answer: str, card: str = "") -> None:
        """Take the learner's word that an answer is right, now and from now on. `card` is the one that it was for."""
        if not _plain(answer) or len(answer) > limits.SENTENCE_CHARACTERS:
            raise InterlinguaError("only an answer with words, and of a sentence's length, can be kept as right")
        self.progress.appeal(self.deck, Appeal(prompt.sentence, answer), card)

    def appeals(self) -> dict[str, list[str]]:
        """The answers that the learner has said are right, by sentence."""
        answers: dict[str, list[str]] = {}
        for sentence, answer in self.progress.appeals(self.deck):
            answers.setdefault(sentence, []).append(answer)
        return answers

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
        return [self._cue(script, turn) for script in turn.learner]

    def check_reply(self, turn: Turn, answer: str) -> Feedback:
        """Judge a reply in its context, and record nothing."""
        others = [self._cue(script, turn) for script in turn.also if self._both_say(script.frame)]
        return self.check(self.cues(turn), answer, others)

    def _cue(self, script: Script, turn: Turn) -> Prompt:
        said = turn.partner.frame if isinstance(turn.partner, Script) else None
        return self._prompt(script)._replace(context=after(self.domain, script.frame, said))

    def reply(self, play: Roleplay, turn: int, answer: str) -> Feedback:
        """Judge the answer to a turn, counted from 0. Passing the last one finishes the role-play."""
        feedback = self.check_reply(play.turns[turn], answer)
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
        return Prompt(text, script.frame, sentence=script.sentence)

    def _frame(self, sentence: str) -> Frame | None:
        parse = self.domain.parse(sentence, self._source)
        return parse.frame if parse.status == "full" else None

    @property
    def _source(self) -> str:
        return self.domain.language(self.domain.manifest.source)


def _plain(answer: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", answer).casefold()))


def _require(kind: str, name: str, known: Collection[str]) -> None:
    if name not in known:
        listed = ", ".join(known) or "none"
        raise InterlinguaError(f'there is no {kind} "{name}"{suggest(name, known) or "."} The domain has: {listed}')
