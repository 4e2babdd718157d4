"""The agreement errors that a sentence invites: what the generator says when it is misinformed about one word."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from interlingua.errors import LimitError
from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.history import Part, Sentence, steps
from interlingua.generation.lexicon import Lexeme, Lexicon
from interlingua.generation.realiser import Choice, Chooser

# The most other values that are tried for a feature.
_VALUES = 6


class Disagreement(NamedTuple):
    """`sentence` treats `word` as if its `feature` were not `value`. The value is empty where the word has none."""

    sentence: Sentence
    word: str
    feature: str
    value: str


class _Misinformed(Lexicon):
    def __init__(self, lexicon: Lexicon, value: Value, lexeme: Lexeme) -> None:
        self.__dict__.update(lexicon.__dict__)
        self._true, self._value, self._lexeme = lexicon, value, lexeme

    def words(self, value: Value) -> Collection[Lexeme]:
        return [self._lexeme] if value == self._value else self._true.words(value)


def disagreements(generator: Generator, sentence: Sentence) -> Iterator[Disagreement]:
    """The same wording with one feature of one word changed, wherever that changes other words and not that one."""
    root = sentence.derivation.part
    texts = {sentence.text}
    for part in (root, *root.descendants()):
        if (lexeme := part.lexeme) is None or not lexeme.base:
            continue
        for feature, values in _features(generator, generator.rules.ontology.types_of(part.frame.value)[:1]).items():
            own = lexeme.features.get(feature, "")
            for value in (each for each in (*values, "") if each != own):
                features = {name: each for name, each in (lexeme.features | {feature: value}).items() if each}
                lexicon = _Misinformed(generator.rules.lexicon, part.frame.value, replace(lexeme, features=features))
                try:
                    wrong = Generator(generator.rules._replace(lexicon=lexicon), generator.style).realise(
                        root.frame, _as_in(sentence)
                    )
                except LimitError:
                    continue
                if wrong.text not in texts and not wrong.missing and _own(wrong, part) == _own(sentence, part):
                    texts.add(wrong.text)
                    yield Disagreement(wrong, " ".join(_own(sentence, part)) or lexeme.base, feature, own)


@lru_cache(maxsize=256)
def _features(generator: Generator, types: tuple[str, ...]) -> dict[str, list[str]]:
    """The features that words of these types have, each with its commonest values among all words."""
    lexicon, counts = generator.rules.lexicon, defaultdict[str, Counter[str]](Counter)
    for lexeme in (lexeme for group in lexicon.entries.values() for lexeme in group):
        for name, value in lexeme.features.items():
            counts[name][value] += 1
    members = (lexicon.entries.get(concept, ()) for concept in generator.rules.ontology.members(types))
    names = {name for group in members for lexeme in group for name in lexeme.features}
    # A feature with several values is likelier to be one that learners know of than a mere flag.
    ranked = sorted(names, key=lambda name: (name in counts[name], -counts[name].total(), name))
    return {name: [value for value, _ in counts[name].most_common(_VALUES)] for name in ranked}


def _as_in(sentence: Sentence) -> Chooser:
    """Makes the choices that the sentence was said with."""
    root = sentence.derivation.part
    variants = {(step.statement, step.part.path): step.variant for step in steps(sentence.derivation)}
    lexemes = {(part.path, part.frame.value): part.lexeme for part in (root, *root.descendants())}

    def choose(choice: Choice) -> int:
        path = choice.part.path
        chosen = (
            variants.get((choice.statement, path)) if choice.statement else lexemes.get((path, choice.part.frame.value))
        )
        return next((at for at, option in enumerate(choice.options) if option is chosen), 0)

    return choose


def _own(sentence: Sentence, part: Part) -> list[str]:
    words = (word for word in sentence.emitted if word.lexical)
    return [word.text for word in words if (word.part.path, word.part.frame.value) == (part.path, part.frame.value)]
