"""A sentence as a learner is shown it: with its romanisation, and with what each word stands for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence, Word
from interlingua.grammar.spelling import is_punctuation


class Gloss(NamedTuple):
    """A word with its endings, and the spans of the other language's sentence that say the same."""

    text: str
    latin: str
    meaning: str
    spans: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Phrase:
    text: str
    lang: str
    latin: str = ""
    glosses: tuple[Gloss, ...] = ()


def phrase(generator: Generator, sentence: Sentence, source: Sentence | str | None = None) -> Phrase:
    """`source` is the text that the frame was parsed from, or the same frame said in another language."""
    glosses: tuple[Gloss, ...] = ()
    if isinstance(source, str):
        glosses = _glosses(generator, sentence, source, _origin)
    elif source is not None:
        glosses = _glosses(generator, sentence, source.text, lambda word: _counterparts(word, source))
    return Phrase(sentence.text, generator.rules.language, generator.romanise(sentence) or "", glosses)


def _says_its_component(word: Word) -> bool:
    return not is_punctuation(word.text) and (word.lexical or not word.component.components)


def _origin(word: Word) -> list[tuple[int, int]]:
    return [(start, end) for start, end, _ in word.component.origin.naming if start < end]


def _counterparts(word: Word, other: Sentence) -> list[tuple[int, int]]:
    return [
        (each.start, each.end)
        for each in other.words
        if (each.path, each.component.value) == (word.path, word.component.value) and each.lexical
    ]


def _glosses(
    generator: Generator, sentence: Sentence, source: str, locate: Callable[[Word], list[tuple[int, int]]]
) -> tuple[Gloss, ...]:
    glosses = []
    for group in _groups(sentence):
        start, end = group[0].start, group[-1].end
        words = tuple(word._replace(start=word.start - start, end=word.end - start) for word in group)
        alone = replace(sentence, text=sentence.text[start:end], words=words)
        own = [word for word in group if word.lexical] or [word for word in group if _says_its_component(word)]
        if not any(word.lexical for word in own):
            # An article or a particle is emitted for a component too, but does not name it.
            own = [word for word in own if not any(w.lexical and w.component is word.component for w in sentence.words)]
        spans = tuple(sorted({span for word in own for span in locate(word)}))
        meaning = " ".join(source[first:last] for first, last in spans)
        glosses.append(Gloss(alone.text, generator.romanise(alone) or "", meaning, spans))
    return tuple(glosses)


def _groups(sentence: Sentence) -> list[list[Word]]:
    """The words without punctuation. Those that are glued together, or that make up one name, stay together."""
    groups: list[list[Word]] = []
    previous = None
    for word in sentence.words:
        if is_punctuation(word.text):
            previous = None
            continue
        if previous and (word.glued or (word.lexical and previous.lexical and word.component is previous.component)):
            groups[-1].append(word)
        else:
            groups.append([word])
        previous = word
    return groups
