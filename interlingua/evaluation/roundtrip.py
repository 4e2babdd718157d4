"""The measure of Lee and Seneff: a paraphrase through another language, against the direct paraphrase."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.text.tokens import QUESTION_MARK, tokenize

_FREQUENT_ERRORS = 20


class Trip(NamedTuple):
    """A sentence and its translation, each with its parse and with that parse said in the source language."""

    source: Parse
    target: Parse
    direct: str
    through: str


class Error(NamedTuple):
    """`kind` is del, sub or ins."""

    kind: str
    words: str


@dataclass(frozen=True)
class Scores:
    """All but the counts are percentages. A failed parse counts as the deletion of every word."""

    sentences: int
    wer: float
    deletions: float
    substitutions: float
    insertions: float
    coverage: float
    full: float
    precision: float
    recall: float
    f1: float
    same_meaning: float
    bleu: float
    chrf: float
    # The commonest errors, each with its count and its share of all errors.
    errors: tuple[tuple[Error, int, float], ...]
    # The number of errors in each sentence.
    faults: tuple[int, ...]

    def record(self) -> dict[str, Any]:
        figures = {name: round(value, 2) for name, value in vars(self).items() if isinstance(value, int | float)}
        errors = [{**error._asdict(), "count": count, "share": round(share, 2)} for error, count, share in self.errors]
        return figures | {"errors": errors}


def make_trip(domain: Domain, lang: str, parser: Parser, source: str, target: str) -> Trip:
    """Parse a sentence in `lang`, and its translation with `parser`."""
    there, back = domain.parse(source, lang), parser.parse(target)
    return Trip(there, back, domain.express(there, lang).text, domain.express(back, lang).text)


def score(trips: Sequence[Trip]) -> Scores:
    import jiwer
    from sacrebleu import BLEU, CHRF

    direct, through = [_words(trip.direct) for trip in trips], [_words(trip.through) for trip in trips]
    measured = jiwer.process_words(direct, through)
    faults = [
        _errors(*each) for each in zip(measured.references, measured.hypotheses, measured.alignments, strict=True)
    ]
    errors = Counter(error for sentence in faults for error in sentence)
    length = sum(map(len, measured.references))
    views = [(Counter(trip.source.pairs), Counter(trip.target.pairs)) for trip in trips]
    agreed = sum((wanted & found).total() for wanted, found in views)
    expected, given = (sum(view[side].total() for view in views) for side in (0, 1))
    frequent = sorted(errors.items(), key=lambda item: (-item[1], item[0]))[:_FREQUENT_ERRORS]
    return Scores(
        sentences=len(trips),
        wer=_percent(errors.total(), length),
        deletions=_percent(measured.deletions, length),
        substitutions=_percent(measured.substitutions, length),
        insertions=_percent(measured.insertions, length),
        coverage=_percent(sum(trip.target.status != "rejected" for trip in trips), len(trips)),
        full=_percent(sum(trip.target.status == "full" for trip in trips), len(trips)),
        precision=_percent(agreed, given),
        recall=_percent(agreed, expected),
        f1=_percent(2 * agreed, given + expected),
        same_meaning=_percent(sum(wanted == found for wanted, found in views), len(trips)),
        bleu=BLEU(tokenize="none", effective_order=True).corpus_score(through, [direct]).score,
        chrf=CHRF().corpus_score(through, [direct]).score,
        errors=tuple((error, count, _percent(count, errors.total())) for error, count in frequent),
        faults=tuple(map(len, faults)),
    )


def _words(text: str) -> str:
    """Case and punctuation do not count, and in unspaced scripts each character is a word."""
    return " ".join(token.text for token in tokenize(text) if token.text not in (QUESTION_MARK, ":", ".", ","))


def _errors(wanted: list[str], found: list[str], chunks: list[Any]) -> list[Error]:
    errors = []
    for chunk in chunks:
        old, new = (
            wanted[chunk.ref_start_idx : chunk.ref_end_idx],
            found[chunk.hyp_start_idx : chunk.hyp_end_idx],
        )
        if chunk.type == "delete":
            errors += [Error("del", word) for word in old]
        elif chunk.type == "insert":
            errors += [Error("ins", word) for word in new]
        elif chunk.type == "substitute":
            errors += [Error("sub", f"{before} → {after}") for before, after in zip(old, new, strict=True)]
    return errors


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
