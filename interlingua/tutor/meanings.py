"""Whether two frames mean the same to a teacher, who allows more than the key-value view does."""

from collections.abc import Iterator, Mapping
from heapq import nlargest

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
_SPELLINGS = 3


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

    def transcribed(self, text: str) -> Iterator[Frame]:
        """The frame with a name spelled as the text may spell it. A parser often takes such letters for words."""
        for name in self._names if self._scheme else ():
            ends = ((start, start + size) for start in range(len(text)) for size in range(2, len(name.text) + 2))
            stretches = dict.fromkeys(text[start:end] for start, end in ends if text[start:end].isalpha())
            likeness = {each: self._likeness(each, name) for each in stretches}
            for written in nlargest(_SPELLINGS, filter(likeness.get, likeness), key=likeness.__getitem__):
                yield _renamed(self.frame, {name: Name(written)})

    def _view(self, frame: Frame) -> tuple[Pair, ...]:
        return self._domain.pairs(_rewriter(self._domain, "answers").apply(frame))

    def _with_own_names(self, frame: Frame) -> Frame:
        pairs = ((written, name) for written in _names(frame) for name in self._names)
        return _renamed(frame, {written: name for written, name in pairs if self._likeness(written.text, name)})

    def _likeness(self, written: str, name: Name) -> float:
        """How well text in another script transcribes the name; 0 if it does not."""
        if self._scheme is None or script(written) == script(name.text):
            return 0
        sounds = ("".join(filter(str.isalpha, romanise(each, self._scheme).lower())) for each in (written, name.text))
        likeness = Indel.normalized_similarity(*map(without_accents, sounds))
        return likeness if likeness >= _SOUNDS_ALIKE else 0


def _rewriter(domain: Domain, name: str) -> Rewriter:
    def read() -> Rewriter:
        path = domain.manifest.folder / FOLDER / f"{name}.normalise"
        return notation.load(path, domain.ontology) if path.is_file() else Rewriter((), domain.ontology)

    return domain.once((FOLDER, name), read)


def _names(frame: Frame) -> set[Name]:
    return {part.value for _, part in frame.walk() if isinstance(part.value, Name)}


def _renamed(frame: Frame, names: Mapping[Name, Name]) -> Frame:
    value = names.get(frame.value, frame.value) if isinstance(frame.value, Name) else frame.value
    return Frame(value, tuple((key, _renamed(part, names)) for key, part in frame.components))
