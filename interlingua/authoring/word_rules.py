"""Find the statements of a generator that put each word into a sentence."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from interlingua.domain.resources import Resources
from interlingua.files.excerpts import Excerpt, Origin, excerpt
from interlingua.files.notation import Node, Unread, Word
from interlingua.frames.frame import Text as FreeText
from interlingua.frames.frame import Value
from interlingua.generation import notation
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Output, Sentence, Spoken, Step, Text, Visit
from interlingua.grammar.spelling import Piece, Spelling, read_spelling, respell


class Cause(NamedTuple):
    """`role` is "spelling", "lexicon" or "rule"."""

    role: str
    excerpt: Excerpt


class WrittenGenerator:
    def __init__(self, generator: Generator, statements: list[Node | Unread]) -> None:
        self._generator = generator
        self._rules: dict[str, list[Word]] = defaultdict(list)
        self._entries: dict[Value, list[Unread]] = defaultdict(list)
        self._spellings: list[tuple[Spelling, Word]] = []
        for each in statements:
            if isinstance(each, Node):
                if each.children[0] == "%spelling":
                    self._spellings.append((read_spelling(each), each.children[0]))
            elif each.data == "rule":
                self._rules[each.name].append(each.name)
            elif each.data == "entry":
                self._entries[each.name.number if each.name.type == "NUMBER" else str(each.name)].append(each)

    def explain(self, sentence: Sentence) -> list[list[Cause]]:
        """For each of the sentence's words, what made it, the last cause first."""
        steps = list(_steps(sentence.derivation, None))
        emitted = [Piece(word.text, word.glued, (at,)) for at, word in enumerate(sentence.emitted)]
        explained = []
        for piece in respell(emitted, self._generator.style.spellings):
            causes = [Cause("spelling", excerpt(Origin(name))) for name in self._respellings(piece, emitted)]
            for at in piece.sources:
                causes += self._causes(sentence.emitted[at], steps[at])
            explained.append(list(dict.fromkeys(causes)))
        return explained

    def _causes(self, word: Emitted, step: Step | None) -> Iterator[Cause]:
        value, lexeme = word.part.frame.value, word.part.lexeme
        if word.lexical and lexeme and value in self._entries:
            origins = [
                Origin(each.name, at) for each in self._entries[value] for at in range(len(each.read().children) - 1)
            ]
            yield Cause("lexicon", excerpt(origins[self._generator.rules.lexicon.entries[value].index(lexeme)]))
        if step is not None:
            statement = step.statement
            number = self._generator.rules.statements[statement.rule].index(statement)
            whole = excerpt(Origin(self._rules[statement.rule][number], statement.variants.index(step.variant)))
            quoted = rf'"(?:[^"\s]+ )*{re.escape(word.text)}(?: [^"\s]+)*"'
            yield Cause("rule", whole if word.lexical else whole.narrowed(quoted))

    def _respellings(self, piece: Piece, emitted: list[Piece]) -> list[Word]:
        """The spelling rules without which the word would not be as it is."""
        if [piece.text] == [emitted[at].text for at in piece.sources]:
            return []
        spellings = [spelling for spelling, _ in self._spellings]
        return [
            name
            for at, (_, name) in enumerate(self._spellings)
            if respell(emitted, spellings[: at + 1]).count(piece) > respell(emitted, spellings[:at]).count(piece)
        ]


def written_generator(domain: Resources, lang: str) -> WrittenGenerator:
    def read() -> WrittenGenerator:
        return WrittenGenerator(domain.generator(lang), notation.statements_in(domain.existing("generator", lang)))

    return domain.once(("written generator", domain.language(lang)), read)


def _steps(output: Output | None, around: Step | None, *, is_free: bool = False) -> Iterator[Step | None]:
    """For each emitted word, the use of a written statement that it is in. Free text is one word."""
    if type(output) is Text:
        yield from [around] * len(output.words)
    elif type(output) is Spoken:
        yield from [around] * (1 if is_free else len(output.text.split()))
    elif type(output) is Visit:
        yield from _steps(output.outcome, around, is_free=isinstance(output.part.frame.value, FreeText))
    elif type(output) is Step:
        for inner in (inner for outputs in output.outputs for inner in outputs):
            yield from _steps(inner, around if output.statement.is_group else output, is_free=is_free)
