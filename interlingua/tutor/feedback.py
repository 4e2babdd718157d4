"""Name, in the learner's own language, how the meaning of an answer differs from the one that was asked for."""

from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.frames.difference import differences
from interlingua.frames.frame import Frame, plain
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.text.spelling import is_punctuation

_MOST = 3


class Slip(NamedTuple):
    """Words for what the learner said and for what the sentence says. One is empty if it was left out or added."""

    said: str
    wanted: str


def slips(domain: Domain, lang: str, expected: Frame, found: Frame) -> list[Slip]:
    """The differences that have words of their own in `lang`; a tense or a mood often has none."""
    generator = domain.generator(lang)
    wanted, said = generator.generate(expected), generator.generate(found)
    named = []
    for key, right, wrong in differences(domain.pairs(expected), domain.pairs(found)):
        slip = Slip(_words(generator, said, key, wrong), _words(generator, wanted, key, right))
        if bool(slip.said) == (wrong is not None) and bool(slip.wanted) == (right is not None):
            named.append((key.rpartition(".")[0], slip))
    return list(dict.fromkeys(slip for slip in _paired(named) if slip.said != slip.wanted))[:_MOST]


def _paired(named: list[tuple[str, Slip]]) -> list[Slip]:
    """Join what was left out with what was added to the same component, such as a weekday for a relative day."""
    result: list[tuple[str, Slip]] = []
    for owner, slip in named:
        gaps = (at for at, (other, gap) in enumerate(result) if other == owner and not gap.said and not slip.wanted)
        if (at := next(gaps, None)) is not None:
            result[at] = (owner, Slip(slip.said, result[at][1].wanted))
        else:
            result.append((owner, slip))
    return [slip for _, slip in result]


def _words(generator: Generator, sentence: Sentence, key: str, value: str | int | float | None) -> str:
    """The words that say a value in the sentence, or else its word in the lexicon."""
    if value is None:
        return ""
    name = key.rpartition(".")[2].partition("[")[0]
    words = [
        word
        for word in sentence.words
        if word.path[-1:] == (name,) and plain(word.component.value) == value and not is_punctuation(word.text)
    ]
    own = [word for word in words if word.lexical] or [word for word in words if not word.component.components]
    if own:
        start, end = own[0].start, own[0].end
        for word in own[1:]:
            if sentence.text[end : word.start].strip():
                break
            end = word.end
        return sentence.text[start:end]
    if not isinstance(value, str):
        return str(value)
    ontology = generator.rules.ontology
    # The one concept of a flag serves several keys, and its word fits at most one of them.
    is_flag = len(ontology.members(ontology.types_of(value)[:1])) == 1
    return "" if is_flag else next((word.base for word in generator.rules.lexicon.words(value)), "")
