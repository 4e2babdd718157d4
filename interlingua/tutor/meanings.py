"""Whether two frames mean the same to a teacher, who allows more than the key-value view does."""

import re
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
_MOST_FRAMES = 32


class Meaning:
    """What an answer in `lang` has to say."""

    def __init__(self, domain: Domain, lang: str, frame: Frame, *, is_reply: bool = False) -> None:
        self.frame = frame
        self._additions = ("extras", "replies") if is_reply else ("extras",)
        self._domain = domain
        self._scheme = domain.generator(lang).style.romanisation.scheme
        self._names = _names(frame)
        self._said: dict[Frame, bool] = {}
        self._pairs = self._view(frame)

    def is_said_by(self, frame: Frame) -> bool:
        if frame not in self._said:
            self._said[frame] = any(self._view(each) == self._pairs for each in self._without_additions(frame))
        return self._said[frame]

    def equivalents(self) -> list[Frame]:
        """The frame, and the one that stands for all those that are as good."""
        return list(dict.fromkeys((self.frame, rewriter(self._domain, "answers").apply(self.frame))))

    def is_comparable(self, frame: Frame) -> bool:
        """Any unknown word can be read as a name, and it may be a right word that the domain lacks."""
        strange = _names(self._with_own_names(frame)) - self._names
        return {script(name.text) for name in strange} <= {script(name.text) for name in self._names}

    def transcribed(self, text: str, *, romanised: bool = False) -> Iterator[Frame]:
        """The frame with a name spelled as the text may spell it. A parser often takes such letters for words."""
        for name in self._names if self._scheme else ():
            ends = ((start, start + size) for start in range(len(text)) for size in range(2, len(name.text) + 2))
            found = re.findall(r"[^\W\d_]+", text) if romanised else (text[start:end] for start, end in ends)
            stretches = dict.fromkeys(each for each in found if each.isalpha())
            likeness = {each: self._likeness(each, name, romanised=romanised) for each in stretches}
            for written in nlargest(_SPELLINGS, filter(likeness.get, likeness), key=likeness.__getitem__):
                yield _renamed(self.frame, {name: Name(written)})

    def _without_additions(self, frame: Frame) -> list[Frame]:
        """The frame under each choice of the rules, since the expected meaning may have what one of them removes."""
        frames, values = [self._with_own_names(frame)], {part.value for _, part in frame.walk()}
        for name in self._additions:
            for rule in _single_rules(self._domain, name):
                heads = rule.rules[0].left.head.values
                if len(frames) < _MOST_FRAMES and not (heads and values.isdisjoint(heads)):
                    new = [bare for each in frames if (bare := rule.apply(each)) is not each]
                    values.update(part.value for each in new for _, part in each.walk())
                    frames += new
        return frames

    def _view(self, frame: Frame) -> tuple[Pair, ...]:
        return self._domain.pairs(rewriter(self._domain, "answers").apply(frame))

    def _with_own_names(self, frame: Frame) -> Frame:
        pairs = ((written, name) for written in _names(frame) for name in self._names)
        return _renamed(frame, {written: name for written, name in pairs if self._likeness(written.text, name)})

    def _likeness(self, written: str, name: Name, *, romanised: bool = False) -> float:
        """How well text in another script transcribes the name; 0 if it does not."""
        if self._scheme is None or (script(written) == script(name.text) and not romanised):
            return 0
        sounds = ("".join(filter(str.isalpha, romanise(each, self._scheme).lower())) for each in (written, name.text))
        likeness = Indel.normalized_similarity(*map(without_accents, sounds))
        return likeness if likeness >= _SOUNDS_ALIKE else 0


def rewriter(domain: Domain, name: str) -> Rewriter:
    """The rules of the domain's `tutor/NAME.normalise`, or none."""

    def read() -> Rewriter:
        path = domain.manifest.folder / FOLDER / f"{name}.normalise"
        return notation.load(path, domain.ontology) if path.is_file() else Rewriter((), domain.ontology)

    return domain.once((FOLDER, name), read)


def _single_rules(domain: Domain, name: str) -> list[Rewriter]:
    def split() -> list[Rewriter]:
        return [Rewriter([rule], domain.ontology) for rule in rewriter(domain, name).rules]

    return domain.once((FOLDER, name, "apart"), split)


def _names(frame: Frame) -> set[Name]:
    return {part.value for _, part in frame.walk() if isinstance(part.value, Name)}


def _renamed(frame: Frame, names: Mapping[Name, Name]) -> Frame:
    value = names.get(frame.value, frame.value) if isinstance(frame.value, Name) else frame.value
    return Frame(value, tuple((key, _renamed(part, names)) for key, part in frame.components))
