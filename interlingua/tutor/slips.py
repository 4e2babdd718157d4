"""Find words for how the meaning of an answer differs from the one that was asked for."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from interlingua.frames.difference import Difference
from interlingua.frames.frame import plain
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Sentence
from interlingua.grammar.spelling import Piece, is_punctuation, join, respell
from interlingua.tutor.writing import contrast

# With more differences it is another sentence altogether, and a list of them would not help.
_MOST = 3


class Slip(NamedTuple):
    """Words for what the learner said and for what the sentence says. One is empty if it was left out or added."""

    said: str
    wanted: str


def name_slips(generator: Generator, said: Sentence, wanted: Sentence, found: Sequence[Difference]) -> list[Slip]:
    """The differences between two meanings, given as sentences of the learner's language."""
    if len(found) > _MOST:
        return []
    slips = []
    for head, group in groupby(sorted(found, key=_head), key=_head):
        own = list(group)
        phrases = Slip(_phrase(generator, said, head), _phrase(generator, wanted, head))
        if any(phrases) and any(None in each for each in own):
            slips.append(phrases)
            continue
        for key, right, wrong in own:
            slip = Slip(_words(generator, said, key, wrong), _words(generator, wanted, key, right))
            if bool(slip.said) == (wrong is not None) and bool(slip.wanted) == (right is not None):
                slips.append(slip)
    return list(dict.fromkeys(slip for slip in slips if slip.said != slip.wanted)) or _by_wording(said, wanted)


def _head(difference: Difference) -> str:
    return difference.key.partition(".")[0]


def _phrase(generator: Generator, sentence: Sentence, key: str) -> str:
    """All the words of a modifier, whose parts replace each other: "on Monday" for "tomorrow"."""

    def is_inside(word: Emitted) -> bool:
        part = word.part
        while part.parent is not None and part.key.name != key:
            part = part.parent
        return part.key.name == key and part.key.modifier

    return _text(generator, list(filter(is_inside, sentence.emitted)))


def _words(generator: Generator, sentence: Sentence, key: str, value: str | int | float | None) -> str:
    """The words that say a value in the sentence, if any do."""
    name = key.rpartition(".")[2].partition("[")[0]
    words = [each for each in sentence.emitted if each.part.key.name == name and plain(each.part.frame.value) == value]
    own = [word for word in words if word.lexical] or [word for word in words if not word.part.children]
    return _text(generator, [word for word in own if word.part is own[0].part])


def _text(generator: Generator, words: Sequence[Emitted]) -> str:
    pieces = respell([Piece(word.text, word.glued, ()) for word in words], generator.style.spellings)
    while pieces and is_punctuation(pieces[-1].text):
        pieces.pop()
    # These words do not open a sentence, so the first keeps its own case.
    return pieces[0].text[0] + join(pieces, spaced=generator.style.spaced)[0][1:] if pieces else ""


def _by_wording(said: Sentence, wanted: Sentence) -> list[Slip]:
    """A tense or a modal often has no word of its own, but may change just one stretch of the sentence."""
    ours, theirs = ([text for text, differs in each if differs] for each in contrast(said.text, wanted.text))
    return [Slip(ours[0], theirs[0])] if len(ours) == len(theirs) == 1 and not said.missing else []
