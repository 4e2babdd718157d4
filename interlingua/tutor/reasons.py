"""Find why a good sentence differs from a learner's faulty one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from interlingua.generation.history import Sentence, Word
from interlingua.grammar.spelling import Piece, is_punctuation, join
from interlingua.tutor.agreement import disagreements
from interlingua.tutor.nearest import Wording, wrong_words
from interlingua.tutor.writing import Answer, Span, Written, letters

# With more wrong words than this, the marks say more than reasons would.
_MOST = 3


class Reason(NamedTuple):
    """`kind` names a message. `word` is the one that demands `right`, where the learner wrote `said`."""

    kind: str
    word: str = ""
    right: str = ""
    said: str = ""
    # For agreement: the word's feature, and its value.
    feature: str = ""
    value: str = ""


def explain(answer: Answer, good: Wording) -> tuple[Reason, ...]:
    ours, theirs = answer.differences(good.written)
    said, right = _quoted(answer.text, ours), _wrong_words(good.sentence, theirs)
    shown = answer.shown(_quoted(good.sentence.text, [(word.start, word.end) for word in right]))
    if agreement := tuple(dict.fromkeys(_agreement(answer, good))):
        return agreement[:_MOST]
    edit = answer.edit(good.written)
    if edit.is_length:
        return (Reason("length", right=shown),)
    if edit.is_reordering:
        return (Reason("order") if answer.compare(good.written).distance >= 1 else Reason("tone", right=shown),)
    if len(_runs(answer.text, ours)) > 1 or len(_runs(good.sentence.text, theirs)) > 1:
        return ()
    if _is_unspelled(answer, good):
        return (Reason("contraction", right=shown, said=said),)
    if not said or not shown:
        return (Reason("missing" if shown else "extra", right=shown, said=said),)
    if _is_other_form(answer, good.sentence, right, said):
        return (Reason("form", right=shown, said=said),)
    if edit.is_misspelling:
        return (Reason("accent" if edit.is_accent else "spelling", right=shown, said=said),)
    return (Reason("instead", right=shown, said=said),) if wrong_words(answer, good.written) <= _MOST else ()


def _agreement(answer: Answer, good: Wording) -> Iterator[Reason]:
    """A feature is the reason if the generator, misinformed about it, makes the learner's mistake."""
    wrong = answer.differences(good.written)[0]
    explained: set[Span] = set()
    for each in disagreements(answer.generator, good.sentence):
        written = Written.of(each.sentence)
        left, lacking = answer.differences(written)
        mended = set(wrong) - set(left)
        if mended - explained and set(left) <= set(wrong) and len(lacking) <= len(left):
            explained |= mended
            own = Answer(each.sentence.text, answer.generator).differences(good.written)[1]
            right = _quoted(good.sentence.text, [(word.start, word.end) for word in _wrong_words(good.sentence, own)])
            if right:
                said = _quoted(answer.text, sorted(mended))
                yield Reason("agreement", answer.shown(each.word), answer.shown(right), said, each.feature, each.value)


def _is_unspelled(answer: Answer, good: Wording) -> bool:
    """Whether the answer has the words as they are before elision and contraction."""
    pieces = [Piece(word.text, word.glued, ()) for word in good.sentence.emitted]
    text = join(pieces, spaced=answer.generator.style.spaced)[0]
    return letters(text).text != letters(good.sentence.text).text and answer.key(text) == answer.letters.text


def _is_other_form(answer: Answer, sentence: Sentence, right: Sequence[Word], said: str) -> bool:
    paths = {word.path for word in right if word.lexical}
    lexemes = {word.part.lexeme for word in sentence.emitted if word.lexical and word.part.path in paths}
    forms = (form for lexeme in lexemes if lexeme for form in (lexeme.base, *lexeme.forms.values()))
    return letters(said).text in map(answer.key, forms)


def _wrong_words(sentence: Sentence, spans: Sequence[Span]) -> list[Word]:
    words = (word for word in sentence.words if not is_punctuation(word.text))
    return [word for word in words if any(start < word.end and word.start < end for start, end in spans)]


def _runs(text: str, spans: Sequence[Span]) -> list[Span]:
    """The spans, with those joined that have no word between them."""
    runs: list[Span] = []
    for start, end in sorted(spans):
        if runs and not any(map(str.isalnum, text[runs[-1][1] : start])):
            runs[-1] = (runs[-1][0], max(end, runs[-1][1]))
        else:
            runs.append((start, end))
    return runs


def _quoted(text: str, spans: Sequence[Span]) -> str:
    return " … ".join(text[start:end] for start, end in _runs(text, spans))
