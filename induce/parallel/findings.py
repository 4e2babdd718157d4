"""What the report shows of an induction from pairs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from induce.parallel.endings import Affixes
from induce.parallel.guiding import Reading
from induce.parallel.lexicon import Spelling
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from induce.parallel.negation import Negation
from induce.parallel.trees import joined, mark_of
from interlingua.evaluation.report import Table
from interlingua.grammar import rules
from interlingua.grammar.tree import write_mark

_DOUBTFUL = 0.6
_LISTED, _NAMED = 300, 5


def findings(sentences: Sequence[Aligned], affixes: Affixes | None) -> list[Table]:
    spelling = Spelling(sentences)
    pieces = [("prefixes", affixes.prefixes), ("endings", affixes.suffixes)] if affixes else []
    return [
        _lexicon(sentences, spelling),
        _doubts([sentence for sentence in sentences if not sentence.example.stock], spelling),
        Table("Affixes", ("Kind", "Pieces"), [(kind, " ".join(sorted(found))) for kind, found in pieces if found]),
    ]


def _misread(readings: Sequence[Reading]) -> list[Reading]:
    """Those with the wrong intent come first."""
    return sorted((each for each in readings if not (each.has_view and each.has_intent)), key=lambda r: r.has_intent)


def _difference(reading: Reading) -> str:
    example, parse = reading.labelled.example, reading.parse
    if parse.frame is None:
        return f"is rejected: {parse.reason}"
    if not reading.has_intent:
        return f"is read as {parse.intent}, not as {example.intent}"
    wanted, found = Counter(example.meaning.pairs), Counter(parse.pairs)
    sides = (("lacks", wanted - found), ("adds", found - wanted))
    return " and ".join(f"{verb} {' '.join(f'{key}={value}' for key, value in own)}" for verb, own in sides if own)


def misreadings(readings: Sequence[Reading]) -> Table:
    rows = [(*each.labelled.example.pair[:2], _difference(each)) for each in _misread(readings)]
    note = "Mend the translation, give more like it, or correct the grammar." + f" The first {_LISTED}." * (
        len(rows) > _LISTED
    )
    return Table("Pairs that are read wrongly", ("Source", "Target", "The translation"), rows[:_LISTED], note)


def remarks(readings: Sequence[Reading], negation: Negation, lang: str) -> Iterator[str]:
    """What the user is told when induction ends."""
    intents, views = sum(each.has_intent for each in readings), sum(each.has_view for each in readings)
    yield f"Of its {len(readings)} pairs, the grammar gives {intents} their source's intent and {views} its whole view."
    misread = _misread(readings)
    yield from (f'  "{each.parse.text}" {_difference(each)}' for each in misread[:_NAMED])
    if misread[_NAMED:]:
        yield f"  and {len(misread) - _NAMED} more, which --report lists"
    if not negation.is_known:
        yield (
            f'No negation is known for "{lang}", so a sentence with an unknown word beside its verb is rejected. '
            "Translate the negated commands that `elicit` asks for, or add the words to the grammar with %guard."
        )


def _lexicon(sentences: Sequence[Aligned], spelling: Spelling) -> Table:
    phrases: dict[str, Counter[str]] = defaultdict(Counter)
    for example, pieces in sentences:
        for piece in pieces:
            if piece.component != ROOT and piece.kind == rules.WORD:
                phrases[write_mark(mark_of(piece, example.meaning))][spelling.text(piece.phrase)] += 1
    rows = [
        (meaning.lstrip("="), ", ".join(f"{text} ({count})" for text, count in counts.most_common()))
        for meaning, counts in sorted(phrases.items())
    ]
    return Table("Learned lexicon", ("Meaning", "Words, and how often each was aligned"), rows)


def _doubts(sentences: Sequence[Aligned], spelling: Spelling) -> Table:
    doubts = set()
    for example, pieces in sentences:
        chosen = {number: piece for piece in pieces for number in (piece.component, *piece.also)}
        for number, part in example.meaning.worded():
            piece = chosen.get(number)
            if piece is None or piece.confidence < _DOUBTFUL:
                confidence, found = (piece.confidence, spelling.text(piece.phrase)) if piece else (0.0, "(nothing)")
                doubts.add((round(confidence, 2), joined(example.meaning.wording(part)), found, *example.pair[:2]))
    # A wrong word does more harm than a missing one.
    rows = sorted(doubts, key=lambda doubt: (not doubt[0], doubt))
    note = "Put the right words in a --corrections file." + (f" The first {_LISTED}." if len(rows) > _LISTED else "")
    return Table("Doubtful alignments", ("Confidence", "Words", "Aligned to", "Source", "Target"), rows[:_LISTED], note)
