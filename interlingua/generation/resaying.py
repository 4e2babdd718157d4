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
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.text.tokens import QUESTION_MARK, words

# The most wordings that are tried in the search for the sentence itself, and then for the nearest.
_EXACT, _NEAR = 60, 20
# What is left of the confidence for each word that is not accounted for, each that is lacking, and a strange order.
_EXTRA, _LACKING, _ORDER = 0.7, 0.85, 0.8
_OTHER_MOOD = 0.65
_UNSAYABLE = 0.75
_FULL_STOPS = (".", "!")


class Resaying:
    def __init__(self, generator: Generator) -> None:
        self._generator = generator
        self._deleted = {token for rule in generator.style.spellings if not rule.new for token in _tokens(rule.old)}

    def __call__(self, text: str, heard: Sequence[str], frame: Frame) -> list[Doubt]:
        """`heard` has the tokens of the grammar's words as the reading has them, without names and numbers."""
        target = _Heard(text, heard, self)
        try:
            found = Search(self._generator, frame, target, _EXACT, _NEAR).nearest()
        except LimitError:
            found = None
        if found is None:
            return [Doubt(_UNSAYABLE, "the language has no way to say this reading")]
        return list(target.doubts(found.sentence.emitted, found.order)) if found.distance else []

    def said(self, tokens: Iterable[str]) -> list[str]:
        """The tokens that can be compared."""
        return [token for token in tokens if token.isalpha() and token not in self._deleted]

    @cached_property
    def vocabulary(self) -> frozenset[str]:
        """The tokens of the generator's own words."""
        rules = self._generator.rules
        lexemes = (lexeme for group in rules.lexicon.entries.values() for lexeme in group)
        forms = [form for lexeme in lexemes for form in (lexeme.base, *lexeme.forms.values())]
        fixed = (word for group in rules.statements.values() for statement in group for word in _fixed(statement))
        return frozenset(_tokens({*forms, *fixed}))

    def is_from_cldr(self, part: Part) -> bool:
        return part.frame.value not in self._generator.rules.lexicon.entries


class _Heard:
    """The target of the search."""

    def __init__(self, text: str, tokens: Sequence[str], resaying: Resaying) -> None:
        self._resaying = resaying
        self._tokens = resaying.said(tokens)
        self._counts = Counter(self._tokens)
        self._asks = words(text)[-1:] == (QUESTION_MARK,)
        self._tells = text.rstrip().endswith(_FULL_STOPS)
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
        distance = -sum(log(doubt.belief) for doubt in self.doubts(emitted, order))
        left = self._counts.copy()
        for at in order if distance else ():
            left.subtract(own := self._own(emitted[at]))
            if any(left[token] < 0 for token in own):
                return distance, at
        return distance, len(emitted)

    def doubts(self, emitted: Sequence[Emitted], order: Sequence[int]) -> Iterator[Doubt]:
        said = [token for at in order for token in self._own(emitted[at])]
        is_question = bool(emitted) and words(emitted[-1].text)[-1:] == (QUESTION_MARK,)
        if self._tells if is_question else self._asks:
            yield Doubt(_OTHER_MOOD, "its punctuation is that of another kind of sentence")
        if said == self._tokens:
            return
        extra, lacking = self._counts - Counter(said), Counter(said) - self._counts
        # A word that only the grammar has is its author's, or one of CLDR's, and stands for one that is lacking.
        strangers = [token for token in extra if token not in self._resaying.vocabulary]
        if unaccounted := [token for token in extra if token not in strangers]:
            if not (strangers and self._has_names(emitted)):
                yield Doubt(_EXTRA ** min(len(unaccounted), 2), f'this reading would not have "{" ".join(unaccounted)}"')
        elif lacking and not strangers:
            yield Doubt(_LACKING ** min(len(lacking), 3), f'this reading would have "{" ".join(lacking)}"')
        elif not strangers and not self._follows(emitted, order):
            yield Doubt(_ORDER, "this reading would have its words in another order")

    def _follows(self, emitted: Sequence[Emitted], order: Sequence[int]) -> bool:
        """Whether the words stand in this order, modifiers aside."""
        heard = iter(self._tokens)
        fixed = (emitted[at] for at in order if not _is_movable(emitted[at].part))
        return all(token in heard for word in fixed for token in self._own(word))

    def _has_names(self, emitted: Sequence[Emitted]) -> bool:
        return any(word.lexical and self._resaying.is_from_cldr(word.part) for word in emitted)

    def _own(self, word: Emitted) -> list[str]:
        if word.lexical and not isinstance(word.part.frame.value, str):
            return []
        return self._resaying.said(words(word.text))

    def _size(self, phrases: Iterable[str]) -> int:
        tokens = self._resaying.said(_tokens(phrases))
        return len(tokens) if all(token in self._counts for token in tokens) else -1


def _tokens(phrases: Iterable[str]) -> Iterator[str]:
    return (token for phrase in phrases for token in words(phrase))


def _fixed(statement: Statement) -> Iterator[str]:
    for item in (item for variant in statement.variants for item in variant.items):
        if isinstance(item, Literal):
            yield from item.words
        elif isinstance(item, Statement):
            yield from _fixed(item)


def _is_movable(part: Part | None) -> bool:
    return part is not None and (part.key.modifier or _is_movable(part.parent))
