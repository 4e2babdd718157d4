"""A sentence as a learner is shown it: with its romanisation, and with what each word stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence, Word
from interlingua.grammar.spelling import is_punctuation
from interlingua.tutor.glosses import Glossary, meanings


class Gloss(NamedTuple):
    """A word with its endings, and the spans of the other language's sentence that say the same."""

    text: str
    latin: str
    meaning: str
    spans: tuple[tuple[int, int], ...] = ()
    # What a small word does, where it has no meaning to show: the name of a message.
    role: str = ""


@dataclass(frozen=True)
class Phrase:
    text: str
    lang: str
    latin: str = ""
    glosses: tuple[Gloss, ...] = ()


def phrase(generator: Generator, sentence: Sentence, source: str | None = None) -> Phrase:
    """With `source`, the text that the frame was parsed from, each word is linked to the words that it came from."""
    glosses = () if source is None else _glosses(generator, sentence, source)
    return Phrase(sentence.text, generator.rules.language, generator.romanise(sentence) or "", glosses)


def glossed(generator: Generator, sentence: Sentence, native: Glossary) -> Phrase:
    """The sentence with each word's meaning in the learner's language."""
    found = meanings(generator, sentence, native)
    glosses = (Gloss(*excerpt(generator, sentence, each.words), each.meaning, role=each.role) for each in found)
    return replace(phrase(generator, sentence), glosses=tuple(glosses))


def excerpt(generator: Generator, sentence: Sentence, group: Sequence[Word]) -> tuple[str, str]:
    """Neighbouring words of a sentence, as they are written and in Latin letters."""
    start, end = group[0].start, group[-1].end
    words = tuple(word._replace(start=word.start - start, end=word.end - start) for word in group)
    alone = replace(sentence, text=sentence.text[start:end], words=words)
    return alone.text, generator.romanise(alone) or ""


def _says_its_component(word: Word) -> bool:
    return not is_punctuation(word.text) and (word.lexical or not word.component.components)


def _origin(word: Word) -> list[tuple[int, int]]:
    return [(start, end) for start, end, _ in word.component.origin.naming if start < end]


def _glosses(generator: Generator, sentence: Sentence, source: str) -> tuple[Gloss, ...]:
    glosses = []
    for group in _groups(sentence):
        own = [word for word in group if word.lexical] or [word for word in group if _says_its_component(word)]
        if not any(word.lexical for word in own):
            # An article or a particle is emitted for a component too, but does not name it.
            own = [word for word in own if not any(w.lexical and w.component is word.component for w in sentence.words)]
        spans = tuple(sorted({span for word in own for span in _origin(word)}))
        meaning = " ".join(source[first:last] for first, last in spans)
        glosses.append(Gloss(*excerpt(generator, sentence, group), meaning, spans))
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
