"""Whether two frames mean the same to a teacher, who allows more than the key-value view does."""

from rapidfuzz.distance import Indel

from interlingua.domain.domain import Domain
from interlingua.frames.frame import Frame, Name
from interlingua.frames.view import Pair
from interlingua.text.romanise import romanise
from interlingua.text.tokens import script, without_accents
from interlingua.transfer import notation
from interlingua.transfer.rewriting import Rewriter
from interlingua.tutor.tables import FOLDER

# How alike a name and its transcription in another script must sound.
_SOUNDS_ALIKE = 0.5


class Meaning:
    """What an answer in `lang` has to say."""

    def __init__(self, domain: Domain, lang: str, frame: Frame) -> None:
        self.frame = frame
        self._domain = domain
        self._scheme = domain.generator(lang).style.romanisation.scheme
        self._names = _names(frame)
        self._pairs = self._view(frame)

    def is_said_by(self, frame: Frame) -> bool:
        frame = self._with_own_names(frame)
        return self._pairs in (self._view(frame), self._view(_rewriter(self._domain, "extras").apply(frame)))

    def is_comparable(self, frame: Frame) -> bool:
        """Any unknown word can be read as a name, and it may be a right word that the domain lacks."""
        strange = _names(self._with_own_names(frame)) - self._names
        return {script(name.text) for name in strange} <= {script(name.text) for name in self._names}

    def _view(self, frame: Frame) -> tuple[Pair, ...]:
        return self._domain.pairs(_rewriter(self._domain, "answers").apply(frame))

    def _with_own_names(self, frame: Frame) -> Frame:
        value = frame.value
        if isinstance(value, Name):
            value = next((name for name in self._names if self._transcribes(value, name)), value)
        return Frame(value, tuple((key, self._with_own_names(part)) for key, part in frame.components))

    def _transcribes(self, written: Name, name: Name) -> bool:
        if self._scheme is None or script(written.text) == script(name.text):
            return False
        sounds = ("".join(filter(str.isalpha, romanise(each.text, self._scheme).lower())) for each in (written, name))
        return Indel.normalized_similarity(*map(without_accents, sounds)) >= _SOUNDS_ALIKE


def _rewriter(domain: Domain, name: str) -> Rewriter:
    def read() -> Rewriter:
        path = domain.manifest.folder / FOLDER / f"{name}.normalise"
        return notation.load(path, domain.ontology) if path.is_file() else Rewriter((), domain.ontology)

    return domain.once((FOLDER, name), read)


def _names(frame: Frame) -> set[Name]:
    return {part.value for _, part in frame.walk() if isinstance(part.value, Name)}
