"""What the report shows of an induction from pairs."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from induce.parallel.endings import Affixes
from induce.parallel.glossary import Phrase
from induce.parallel.lexicon import Spelling
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from induce.parallel.trees import joined, mark_of
from interlingua.evaluation.report import Table
from interlingua.grammar import rules
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import write_mark

_DOUBTFUL = 0.6
_LISTED = 300


def findings(sentences: Sequence[Aligned], markers: Mapping[Phrase, Mark], affixes: Affixes | None) -> list[Table]:
    spelling = Spelling(sentences)
    pieces = [("prefixes", affixes.prefixes), ("endings", affixes.suffixes)] if affixes else []
    return [
        _lexicon(sentences, markers, spelling),
        _doubts([sentence for sentence in sentences if not sentence.example.stock], spelling),
        Table("Affixes", ("Kind", "Pieces"), [(kind, " ".join(sorted(found))) for kind, found in pieces if found]),
    ]


def _lexicon(sentences: Sequence[Aligned], markers: Mapping[Phrase, Mark], spelling: Spelling) -> Table:
    phrases: dict[str, Counter[str]] = defaultdict(Counter)
    for example, pieces in sentences:
        for piece in pieces:
            if piece.component != ROOT and piece.kind == rules.WORD:
                phrases[write_mark(mark_of(piece, example.meaning))][spelling.text(piece.phrase)] += 1
    rows = [
        (meaning.lstrip("="), ", ".join(f"{text} ({count})" for text, count in counts.most_common()))
        for meaning, counts in sorted(phrases.items())
    ]
    rows += [(write_mark(mark).lstrip("="), spelling.text(phrase)) for phrase, mark in markers.items()]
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
