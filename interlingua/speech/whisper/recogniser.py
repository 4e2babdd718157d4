"""Recognise speech with Whisper, while one domain's grammar listens."""

import numpy as np

from interlingua.domain.domain import Domain
from interlingua.domain.resources import GrammarFile
from interlingua.errors import LimitError
from interlingua.grammar.rules import literal_tokens
from interlingua.parsing.situation import Situation
from interlingua.speech.audio import Audio
from interlingua.speech.conditioning import RATE, trimmed
from interlingua.speech.guide.following import Guide
from interlingua.speech.nbest import Hypothesis
from interlingua.speech.recognition import HYPOTHESES
from interlingua.speech.whisper import files
from interlingua.speech.whisper.judging import believable, is_near_miss, repeats_itself, second_opinion
from interlingua.speech.whisper.prompts import member_prompt, sentence_prompt
from interlingua.text.tokens import words

_PEAK = 0.5
# Whisper does not mind a wait, and in noise it hears faint words that a close cut would lose.
_MARGIN_SECONDS = 1.5


class Whisper:
    """A `Recogniser` for any language that the model knows. `name` is a size, a name on the hub, or a folder."""

    def __init__(self, domain: Domain, lang: str, grammar: GrammarFile, name: str) -> None:
        files.require_extra()
        self._guide, self._guards = None, set[tuple[str, ...]]()
        if domain.manifest.engine == "frames":
            tables = domain.parser(lang, grammar).tables
            self._guide = Guide(tables)
            self._guards.update(map(literal_tokens, tables.grammar.habits.lists["guard"]))
        else:
            domain.require_language(lang)
        folder = files.model_folder(name or files.DEFAULT)
        from interlingua.speech.whisper import model

        self._model = model.load(folder.resolve())
        self._opening = self._model.opening(domain.language(lang))
        self._examples = sentence_prompt(domain, domain.language(lang), self._model.tokens)

    def hear(
        self, audio: Audio, count: int = HYPOTHESES, situation: Situation | None = None, *, verbatim: bool = False
    ) -> list[Hypothesis]:
        """The grammar's mends, and always the free sentence. With `verbatim`, that alone."""
        from interlingua.speech.whisper.model import WINDOW_SECONDS

        speech = trimmed(audio.resampled(RATE), _MARGIN_SECONDS)
        if not len(speech.samples):
            return []
        if speech.seconds > WINDOW_SECONDS:
            raise LimitError(
                f"the speech lasts {speech.seconds:.1f} seconds, and Whisper hears {WINDOW_SECONDS}; "
                "give one sentence a file"
            )
        situation = situation or Situation()
        start = None if verbatim or self._guide is None else self._guide.begin(situation)
        samples, names = (
            speech.samples * (_PEAK / np.abs(speech.samples).max()),
            member_prompt(situation, self._model.tokens),
        )
        for whole_window in (False, True):
            recording = self._model.encode(samples, whole_window=whole_window)
            sentences, no_speech = self._model.hear(recording, self._opening, names, start)
            # A short window can send the decoder round in circles.
            if sentences and not repeats_itself(words(sentences[0].text)):
                break
        # Whisper would repeat the examples for off-topic speech, so it gets them only once the topic is clear.
        if self._examples and is_near_miss(sentences, self._guards):
            prompted = self._model.hear(recording, self._opening, self._examples + names, start).sentences
            sentences += second_opinion(sentences[0], prompted)
        found = believable(sentences[: 1 if verbatim else None], no_speech, self._guards)
        # The best stays where there is room for only one.
        free = [each for each in found[count:] if count > 1 and each.text == sentences[0].text]
        return found[: count - len(free)] + free
