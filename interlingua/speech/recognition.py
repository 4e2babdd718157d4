"""What every recogniser offers, and the choice of one."""

import threading
from collections.abc import Callable
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple, Protocol

from interlingua.domain.domain import Domain
from interlingua.domain.resources import GrammarFile
from interlingua.errors import InterlinguaError, suggest
from interlingua.parsing.situation import Situation
from interlingua.speech.nbest import Hypothesis

if TYPE_CHECKING:
    from interlingua.speech.audio import Audio

POCKETSPHINX, WHISPER = "pocketsphinx", "whisper"
HYPOTHESES = 5


class Recogniser(Protocol):
    """Listens for the sentences of one language of one domain. Threads may share it, and take turns."""

    def hear(
        self, audio: "Audio", count: int = HYPOTHESES, situation: Situation | None = None, *, verbatim: bool = False
    ) -> list[Hypothesis]:
        """Up to `count` different sentences, the best first; none if there was no speech.

        With `verbatim`, the grammar mends as little as the recogniser allows.
        """


class Name(NamedTuple):
    """A recogniser as users name it, such as whisper:tiny."""

    kind: str
    model: str = ""

    @classmethod
    def read(cls, text: str) -> "Name":
        kind, colon, model = text.partition(":")
        if kind not in (POCKETSPHINX, WHISPER) or (colon and (kind != WHISPER or not model)):
            raise InterlinguaError(
                f'there is no recogniser "{text[:80]}"{suggest(text, (POCKETSPHINX, WHISPER)) or "."} '
                f"Give {POCKETSPHINX}, {WHISPER} or {WHISPER}:NAME_OR_FOLDER"
            )
        return cls(kind, model)


class _Place:
    """Where a domain keeps a recogniser. Loading one is slow, and must not hold the lock that text needs."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.recogniser: Recogniser | None = None


def recogniser(
    domain: Domain,
    lang: str,
    grammar: GrammarFile = None,
    on_build: Callable[[], None] = lambda: None,
    name: str | None = None,
) -> Recogniser:
    """The domain's recogniser of that name. `on_build` is called if there will be a wait for a language model."""
    chosen = Name(_default(domain.language(lang))) if name is None else Name.read(name)
    place = domain.once(("recogniser", domain.language(lang), grammar, chosen), _Place)
    with place.lock:
        if place.recogniser is None:
            place.recogniser = _load(chosen, domain, lang, grammar, on_build)
        return place.recogniser


def _default(lang: str) -> str:
    """The light one, for a language that it knows."""
    from interlingua.speech import sphinx

    is_known = sphinx.comes_with(lang) or (find_spec(POCKETSPHINX) and sphinx.model_folder(lang))
    return POCKETSPHINX if is_known else WHISPER


def _load(name: Name, domain: Domain, lang: str, grammar: GrammarFile, on_build: Callable[[], None]) -> Recogniser:
    if name.kind == WHISPER:
        from interlingua.speech.whisper.recogniser import Whisper

        return Whisper(domain, lang, grammar, name.model)
    from interlingua.speech.sphinx import Sphinx

    return Sphinx(domain, lang, grammar, on_build)
