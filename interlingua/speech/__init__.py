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
from interlingua.speech.choosing import translate_best
from interlingua.speech.nbest import Hypothesis

__all__ = ["Hypothesis", "recognise", "speak", "translate"]


def recognise(domain: Domain, audio: str | Path, lang: str, *, grammar: GrammarFile = None) -> list[Hypothesis]:
    """What may have been said in a WAV file, the likeliest first."""
    from interlingua.speech.recognition import recogniser
    from interlingua.speech.wav import read_wav

    sound = read_wav(audio)
    return recogniser(domain, lang, grammar).hear(sound)


def translate(
    domain: Domain, audio: str | Path, source: str, target: str, *, grammar: GrammarFile = None, alternatives: int = 0
) -> Translation:
    """Translate the sentence in a WAV file. The result's `source` is what was heard."""
    hypotheses = recognise(domain, audio, source, grammar=grammar)
    return translate_best(domain, hypotheses, source, target, grammar=grammar, alternatives=alternatives)[0]


def speak(domain: Domain, translation: Translation, lang: str, out: str | Path) -> None:
    """Write a WAV file of a translation into `lang`, whole or not at all."""
    from interlingua.speech.synthesis import Voice

    if not translation.text:
        raise InterlinguaError("there is nothing to say; a rejected sentence has no translation")
    voice = domain.once(("voice", lang), lambda: Voice(domain, lang))
    voice.write(out, voice.script(translation))
