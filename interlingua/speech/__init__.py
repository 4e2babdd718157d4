"""Spoken input and output. The models are loaded on first use, and kept for the life of the domain.

flights = interlingua.load("flights")
result = speech.translate(flights, "request.wav", "en", "sv")
speech.speak(flights, result, "sv", "swedish.wav")
"""

from pathlib import Path

from interlingua.domain.domain import Domain
from interlingua.domain.resources import GrammarFile
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Context, GivenLists, Now, Situation, read_situation
from interlingua.speech import recognition
from interlingua.speech.choosing import translate_best
from interlingua.speech.nbest import Hypothesis, understand

__all__ = ["Hypothesis", "parse", "recognise", "speak", "translate"]


def recognise(
    domain: Domain,
    audio: str | Path,
    lang: str,
    *,
    grammar: GrammarFile = None,
    recogniser: str | None = None,
    lists: GivenLists = None,
    context: Context = None,
) -> list[Hypothesis]:
    """What may have been said in a recording, the likeliest first. `recogniser` is as for --recogniser."""
    return _hear(domain, audio, lang, grammar, recogniser, _situation(domain, None, lists, context, None))


def parse(
    domain: Domain,
    audio: str | Path,
    lang: str,
    *,
    grammar: GrammarFile = None,
    recogniser: str | None = None,
    now: Now = None,
    lists: GivenLists = None,
    context: Context = None,
    min_confidence: float | None = None,
) -> Parse:
    """Understand the sentence in a recording. The result's `text` is what was heard."""
    situation = _situation(domain, now, lists, context, min_confidence)
    parser = domain.parser(lang, grammar).within(situation)
    return understand(parser, _hear(domain, audio, lang, grammar, recogniser, situation), spoken=True).parse


def translate(
    domain: Domain,
    audio: str | Path,
    source: str,
    target: str,
    *,
    grammar: GrammarFile = None,
    alternatives: int = 0,
    recogniser: str | None = None,
    now: Now = None,
    lists: GivenLists = None,
    context: Context = None,
    min_confidence: float | None = None,
) -> Translation:
    """Translate the sentence in a recording. The result's `source` is what was heard."""
    situation = _situation(domain, now, lists, context, min_confidence)
    heard = _hear(domain, audio, source, grammar, recogniser, situation)
    result, _ = translate_best(
        domain, heard, source, target, grammar=grammar, alternatives=alternatives, situation=situation, spoken=True
    )
    return result


def speak(domain: Domain, translation: Translation, lang: str, out: str | Path) -> None:
    """Write a WAV file of a translation into `lang`, whole or not at all."""
    from interlingua.speech.synthesis import Voice

    if not translation.text:
        raise InterlinguaError("there is nothing to say; a rejected sentence has no translation")
    voice = domain.once(("voice", lang), lambda: Voice(domain, lang))
    voice.write(out, voice.script(translation))


def _situation(domain: Domain, now: Now, lists: GivenLists, context: Context, threshold: float | None) -> Situation:
    ontology = domain.ontology if domain.manifest.engine == "frames" else None
    return read_situation(now, lists, context, ontology, threshold)


def _hear(
    domain: Domain, audio: str | Path, lang: str, grammar: GrammarFile, name: str | None, situation: Situation
) -> list[Hypothesis]:
    from interlingua.speech.recordings import read_audio

    sound = read_audio(audio)
    return recognition.recogniser(domain, lang, grammar, name=name).hear(sound, situation=situation)
