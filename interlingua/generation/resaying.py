"""Check a reading against what the generator would say for it.

An induced grammar generalises, and so also reads words, agreement and orders that its generator never produces.
Those are where its wrong readings are.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import log

from interlingua.errors import LimitError
from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Part
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.nearest import Search
from interlingua.generation.templates import Literal, Statement, Variant
from interlingua.grammar.spelling import Piece, respell
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.parsing.evidence.weighing import Heard
from interlingua.text.tokens import QUESTION_MARK, words

# The most wordings that are tried in the search for the sentence itself, and then for the nearest.
_EXACT, _NEAR = 60, 20
# What is left of the confidence for each word that is not accounted for, each that is lacking, and a strange order.
_EXTRA, _LACKING, _ORDER = 0.7, 0.75, 0.8
_GUARD = 0.4
_OTHER_MOOD = 0.65
_UNSAYABLE = 0.75
_FULL_STOPS = (".", "!")


class Resaying:
    def __init__(self, generator: Generator) -> None:
        self.generator = generator
        self._deleted = {token for rule in generator.style.spellings if not rule.new for token in _tokens(rule.old)}
        self.spellings = [(set(_tokens(rule.old)), set(_tokens(rule.new))) for rule in generator.style.spellings]
        self.guards = {tokens[0] for tokens in map(words, generator.style.habits.lists["guard"]) if len(tokens) == 1}

    def __call__(self, heard: Heard, frame: Frame) -> list[Doubt]:
        target = _Sentence(heard, self)
        try:
            found = Search(self.generator, frame, target, _EXACT, _NEAR).nearest()
        except LimitError:
            found = None
        if found is None:
            return [Doubt(_UNSAYABLE, "the language has no way to say this reading")]
        return target.doubts(found.sentence.emitted, found.order) if found.distance else []

    def said(self, tokens: Iterable[str]) -> list[str]:
        """The tokens that can be compared."""
        return [token for token in tokens if token.isalpha() and token not in self._deleted]

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The tokens of the generator's own words."""
        rules = self.generator.rules
        lexemes = (lexeme for group in rules.lexicon.entries.values() for lexeme in group)
        forms = [form for lexeme in lexemes for form in (lexeme.base, *lexeme.forms.values())]
        fixed = (word for group in rules.statements.values() for statement in group for word in statement.fixed_words())
        return frozenset(_tokens({*forms, *fixed})).union(*(new for _, new in self.spellings))

    def is_from_cldr(self, part: Part) -> bool:
        return part.frame.value not in self.generator.rules.lexicon.entries


class _Sentence:
    """The target of the search."""

    def __init__(self, heard: Heard, resaying: Resaying) -> None:
        self._resaying = resaying
        self._tokens, self._written = resaying.said(heard.read), resaying.said(heard.written)
        # All that the generator may have said before its spelling rules applied.
        self._possible = {*self._tokens, *self._written}
        for old, new in reversed(resaying.spellings):
            if new and new <= self._possible:
                self._possible |= old
        self._asks = words(heard.text)[-1:] == (QUESTION_MARK,)
        self._tells = heard.text.rstrip().endswith(_FULL_STOPS)
        self._sizes: dict[Variant | Lexeme, int] = {}

    def presence(self, option: Variant | Lexeme) -> float:
        return float(self.appeal(option) >= 0)

    def appeal(self, option: Variant | Lexeme) -> float:
        """How many tokens the option's own words account for, or -1 if it needs one that is not there."""
        if (size := self._sizes.get(option)) is None:
            if isinstance(option, Lexeme):
                size = max(self._size([form]) for form in (option.base, *option.forms.values()))
            else:
                sizes = [self._size(item.words) for item in option.items if type(item) is Literal]
                groups = (item for item in option.items if type(item) is Statement)
                for group in groups:
                    best = int(max(map(self.appeal, group.variants)))
                    sizes.append(max(best, 0) if group.conditional else best)
                size = -1 if -1 in sizes else sum(sizes)
            self._sizes[option] = size
        return size

    def locate(self, phrase: str) -> int:
        own = self._resaying.said(words(phrase))
        starts = range(len(self._tokens))
        return max(starts, key=lambda at: sum(map(str.__eq__, own, self._tokens[at:])), default=0)

    def compare(self, emitted: Sequence[Emitted], order: Sequence[int]) -> tuple[float, int]:
        distance = _weight(self.doubts(emitted, order))
        wrong = (at for at in order if not self._possible.issuperset(self._own(emitted[at])))
        return distance, next(wrong, len(emitted)) if distance else len(emitted)

    def doubts(self, emitted: Sequence[Emitted], order: Sequence[int]) -> list[Doubt]:
        """The wording may match before its spelling rules apply, or only after."""
        said = [emitted[at] for at in order]
        doubts = self._differences(said, self._tokens)
        if doubts and (spellings := self._resaying.generator.style.spellings):
            pieces = respell([Piece(word.text, word.glued, (at,)) for at, word in enumerate(said)], spellings)
            spelled = [said[piece.sources[0]]._replace(text=piece.text) for piece in pieces]
            doubts = min(doubts, self._differences(spelled, self._written), key=_weight)
        is_question = bool(emitted) and words(emitted[-1].text)[-1:] == (QUESTION_MARK,)
        if self._tells if is_question else self._asks:
            return [Doubt(_OTHER_MOOD, "its punctuation is that of another kind of sentence"), *doubts]
        return doubts

    def _differences(self, wording: Sequence[Emitted], heard: list[str]) -> list[Doubt]:
        said = [token for word in wording for token in self._own(word)]
        if said == heard:
            return []
        extra, lacking = Counter(heard) - Counter(said), Counter(said) - Counter(heard)
        # A word that only the grammar has is its author's, or one of CLDR's, and stands for one that is lacking.
        if any(token not in self._resaying.vocabulary for token in extra):
            extra = Counter(token for token in extra if token in self._resaying.vocabulary)
            if not extra or self._has_names(wording):
                return []
        if tokens := extra or lacking:
            belief = (_EXTRA if extra else _LACKING) ** min(len(tokens), 3)
            guards = self._resaying.guards
            belief *= _GUARD if guards.isdisjoint(extra) != guards.isdisjoint(lacking) else 1
            return [Doubt(belief, f'this reading would {"not " if extra else ""}have "{" ".join(tokens)}"')]
        rest = iter(heard)
        if all(token in rest for word in wording if not _is_movable(word.part) for token in self._own(word)):
            return []
        return [Doubt(_ORDER, "this reading would have its words in another order")]

    def _has_names(self, emitted: Sequence[Emitted]) -> bool:
        return any(word.lexical and self._resaying.is_from_cldr(word.part) for word in emitted)

    def _own(self, word: Emitted) -> list[str]:
        if word.lexical and not isinstance(word.part.frame.value, str):
            return []
        return self._resaying.said(words(word.text))

    def _size(self, phrases: Iterable[str]) -> int:
        tokens = self._resaying.said(_tokens(phrases))
        return len(tokens) if self._possible.issuperset(tokens) else -1


def _weight(doubts: Iterable[Doubt]) -> float:
    return -sum(log(doubt.belief) for doubt in doubts)


def _tokens(phrases: Iterable[str]) -> Iterator[str]:
    return (token for phrase in phrases for token in words(phrase))


def _is_movable(part: Part | None) -> bool:
    return part is not None and (part.key.modifier or _is_movable(part.parent))
