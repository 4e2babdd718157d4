"""A language's generator: the preferred wording of a frame, or all of them."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from interlingua.frames.frame import Frame, plain
from interlingua.frames.ontology import Ontology
from interlingua.generation.history import Part, Sentence, Word
from interlingua.generation.realiser import Choice, Chooser, Realiser, Rules
from interlingua.generation.romanisation import Romanisation
from interlingua.grammar.rules import Habits
from interlingua.grammar.spelling import Piece, Spelling, join, respell

# Wordings that are tried for each one asked for, since some repeat others or lose meaning.
_TRIES = 5

Prepare = Callable[[Frame], Sequence[Frame]]


@dataclass
class Style:
    """What a generator's directives say."""

    spaced: bool = True
    spellings: list[Spelling] = field(default_factory=list)
    romanisation: Romanisation = field(default_factory=Romanisation)
    repair: str = ""
    # Keys, besides the modifiers, whose phrases speech may put before or after the rest of the sentence.
    free_order: list[str] = field(default_factory=list)
    # Rules whose items are understood in any order, as phrases with case particles are.
    any_order: list[str] = field(default_factory=list)
    habits: Habits = field(default_factory=Habits)


class Generator:
    """Safe to share between threads. `prepare` rewrites each frame first, and may give several, best first."""

    def __init__(self, rules: Rules, style: Style, prepare: Prepare | None = None) -> None:
        self.rules = rules
        self.style = style
        self._prepare = prepare or (lambda frame: [frame])

    def structures(self, frame: Frame) -> Iterator[Frame]:
        """The prepared frames that can be said whole, best first; if there is none, the one that loses least."""
        frames = self._prepare(frame)
        losses = []
        for each in frames:
            losses.append(len(self.realise(each).missing) if frames[1:] else 0)
            if not losses[-1]:
                yield each
        if all(losses):
            yield frames[losses.index(min(losses))]

    def prepare(self, frame: Frame) -> Frame:
        return next(self.structures(frame))

    def generate(self, frame: Frame) -> Sentence:
        return self.realise(self.prepare(frame))

    def variants(self, frame: Frame, limit: int = 100) -> Iterator[Sentence]:
        """Distinct wordings that say as much as the preferred one, those nearest to it first."""
        texts: set[str] = set()
        missing = None
        agenda: deque[tuple[Frame, tuple[int, ...]]] = deque((each, ()) for each in self.structures(frame))
        for _ in range(limit * _TRIES):
            if not agenda or len(texts) == limit:
                return
            structure, fixed = agenda.popleft()
            sizes: list[int] = []
            sentence = self.realise(structure, _replay(fixed, sizes))
            missing = set(sentence.missing) if missing is None else missing
            if sentence.text not in texts and missing.issuperset(sentence.missing):
                texts.add(sentence.text)
                yield sentence
            for at in range(len(fixed), len(sizes)) if len(agenda) < limit * _TRIES else ():
                agenda += [(structure, (*fixed, *[0] * (at - len(fixed)), option)) for option in range(1, sizes[at])]

    def realise(self, frame: Frame, choose: Chooser | None = None) -> Sentence:
        """Say a prepared frame, with the wordings that `choose` picks."""
        realiser = Realiser(self.rules, choose)
        derivation = realiser.say(frame)
        emitted = realiser.emitted
        pieces = respell([Piece(word.text, word.glued, (at,)) for at, word in enumerate(emitted)], self.style.spellings)
        text, spans = join(pieces, spaced=self.style.spaced)
        words = []
        for piece, (start, end) in zip(pieces, spans, strict=True):
            _, _, part, rule, lexical = max((emitted[at] for at in piece.sources), key=lambda word: word.lexical)
            words.append(Word(text[start:end], start, end, part.frame, part.path, rule, lexical, piece.glued))
        missing = tuple(_missing(derivation.part, self.rules.ontology))
        return Sentence(text, tuple(words), missing, tuple(emitted), derivation)

    def romanise(self, sentence: Sentence, *, tone_numbers: bool = False) -> str | None:
        """The sentence in Latin letters, if the generator names a romanisation."""
        return self.style.romanisation.apply(sentence, tone_numbers=tone_numbers)


def _replay(fixed: tuple[int, ...], sizes: list[int]) -> Chooser:
    """Make these choices and then the preferred ones, and note how many options each had."""

    def choose(choice: Choice) -> int:
        offered = [at for at, option in enumerate(choice.options) if not (at and option.understood_only)]
        sizes.append(len(offered))
        return offered[fixed[len(sizes) - 1]] if len(sizes) <= len(fixed) else 0

    return choose


def _missing(part: Part, ontology: Ontology) -> Iterator[str]:
    if part.key.silent:
        return
    # A frame such as "temporal" means nothing beyond its components.
    if not part.expressed and not (part.children and ontology.sole_concept(part.key)):
        yield f"{'.'.join(part.path) or part.key.name}={plain(part.frame.value)}"
    for child in part.children:
        yield from _missing(child, ontology)
