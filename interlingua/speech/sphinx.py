"""Recognise speech with pocketsphinx, listening for the sentences of one domain."""

import threading
from collections.abc import Callable
from functools import partial
from itertools import islice
from math import log
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from interlingua.domain.domain import Domain
from interlingua.domain.resources import GrammarFile
from interlingua.errors import InterlinguaError
from interlingua.grammar.sampling import Members
from interlingua.parsing.situation import Situation
from interlingua.speech.audio import Audio
from interlingua.speech.conditioning import RATE, pcm
from interlingua.speech.model import Model, domain_model
from interlingua.speech.nbest import Hypothesis, understand
from interlingua.speech.numerals import Numerals
from interlingua.speech.recognition import HYPOTHESES
from interlingua.speech.settings import read_settings

# The language of the model that pocketsphinx is installed with.
_BUNDLED = "en"
# The search gives a sentence again for each way to align it, so many paths are read for a few sentences.
_PATHS = 300
# pocketsphinx shifts its logarithms ten bits to the right.
_SHIFT = 1024
# Brings the scores to where an acoustic weight of 1 did best on training requests.
_ACOUSTIC_SCALE = 0.2


class Sphinx:
    """A `Recogniser` that knows only the domain's words."""

    def __init__(self, domain: Domain, lang: str, grammar: GrammarFile, on_build: Callable[[], None]) -> None:
        if (folder := model_folder(domain.language(lang))) is None:
            known = ", ".join(model.name for model in _models()) or "none"
            raise InterlinguaError(
                f'pocketsphinx has no model for "{lang}", only for {known}; use --recogniser whisper'
            )
        self._parser = domain.parser(lang, grammar) if domain.manifest.engine == "frames" else None
        settings = read_settings(domain, lang)
        self._build = partial(domain_model, domain, lang, grammar, settings, next(folder.glob("*.dict")), on_build)
        self._acoustics = folder / folder.name
        self._numerals = Numerals(domain.language(lang), settings.zero)
        self._lock = threading.RLock()
        self._loaded: tuple[Members, Model, Any] | None = None

    def model(self, situation: Situation | None = None) -> Model:
        """The language model, with the members of the situation's lists."""
        return self._load(situation)[1]

    def _load(self, situation: Situation | None) -> tuple[Members, Model, Any]:
        """The decoder for the last lists is kept."""
        members = _members(situation or Situation())
        with self._lock:
            if self._loaded is None or self._loaded[0] != members:
                model = self._build(members)
                with TemporaryDirectory(prefix="interlingua-") as scratch:
                    ngrams, words = Path(scratch, "domain.arpa"), Path(scratch, "domain.dict")
                    ngrams.write_text(model.ngrams, "utf-8", newline="\n")
                    words.write_text(model.dictionary, "utf-8", newline="\n")
                    decoder = _pocketsphinx().Decoder(
                        hmm=str(self._acoustics), lm=str(ngrams), dict=str(words), samprate=RATE, loglevel="FATAL"
                    )
                self._loaded = members, model, decoder
            return self._loaded

    def hear(
        self, audio: Audio, count: int = HYPOTHESES, situation: Situation | None = None, *, verbatim: bool = False
    ) -> list[Hypothesis]:
        """Up to `count` different sentences, the best first, with numbers written as the grammar reads them."""
        scores: dict[str, float] = {}
        for text, score in self._paths(audio, situation):
            if len(scores) == count:
                break
            scores.setdefault(text, score)
        return [Hypothesis(self._written(text, situation), score) for text, score in scores.items()]

    def _paths(self, audio: Audio, situation: Situation | None) -> list[Hypothesis]:
        if not (samples := pcm(audio)):
            return []
        with self._lock:
            decoder = self._load(situation)[2]
            # Otherwise the estimate of the noise would carry over from the last recording.
            decoder.reinit_feat()
            decoder.start_utt()
            decoder.process_raw(samples, full_utt=True)
            decoder.end_utt()
            best = decoder.hyp()
            if best is None or not best.hypstr:
                return []
            found = [each for each in islice(decoder.nbest() or (), _PATHS) if each and each.hypstr]
        paths = [Hypothesis(each.hypstr, log(max(each.score, 1e-300)) * _SHIFT * _ACOUSTIC_SCALE) for each in found]
        paths.sort(key=lambda path: -path.score)
        # The best path comes from an exact search on another scale, and the others from an approximate one.
        return [Hypothesis(best.hypstr, paths[0].score if paths else 0.0), *paths]

    def _written(self, text: str, situation: Situation | None) -> str:
        writings = self._numerals.writings(text)
        if self._parser is None or len(writings) == 1:
            return text
        parser = self._parser.within(situation or Situation())
        return understand(parser, [(writing, 0.0) for writing in writings]).parse.text


def _members(situation: Situation) -> Members:
    lists, context = situation.lists, situation.context
    if lists is None:
        return {}
    return {
        name: [(" ".join(entry.tokens), {**context, **entry.attributes}) for entry in lists.entries(name)]
        for name in lists.names
    }


def comes_with(lang: str) -> bool:
    return lang.lower().partition("-")[0] == _BUNDLED


def model_folder(lang: str) -> Path | None:
    """The installed model of a language."""
    models = sorted(_models(), key=lambda model: model.name != lang.lower())
    return next((each for each in models if each.name.partition("-")[0] == lang.lower().partition("-")[0]), None)


def _pocketsphinx() -> Any:
    try:
        import pocketsphinx
    except ImportError:
        message = 'recognising speech needs pocketsphinx: install with pip install ".[speech]"'
        raise InterlinguaError(f"{message}, or use --recogniser whisper") from None
    return pocketsphinx


def _models() -> list[Path]:
    """A model is a folder such as en-us, with a dictionary, and acoustic files in a folder of the same name."""
    folders = Path(_pocketsphinx().get_model_path()).glob("*")
    return sorted(path for path in folders if (path / path.name / "mdef").is_file() and any(path.glob("*.dict")))
