"""What `learn` tells the author at its end."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from induce.learning.alignment import Aligned
from induce.learning.blueprint import Blueprint
from induce.learning.calibration import Trial
from interlingua.files.labels.examples import Example
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.wording import Words

# An intent needs more examples if it has fewer than this, or if less than this share of them is understood unseen.
_FEW, _WEAK = 10, 0.8
_SHOWN = 5


@dataclass
class Summary:
    examples: int
    intents: int
    slots: int
    # The examples that do not come back with their intent and slots.
    misread: list[Example]
    # How many were held out in turn, how many of those got their intent, and how many their slots too.
    held_out: tuple[int, int, int]
    # The intents that need more examples, each with the reason.
    weak: dict[str, str]
    # Contradictions, and what else the author should know.
    notes: list[str]
    edits: int = 0
    # How many of the examples are from earlier runs, and the copies that were kept of files in the way.
    kept: int = 0
    copies: list[Path] = field(default_factory=list)

    @classmethod
    def of(
        cls, plan: Blueprint, verdicts: Sequence[bool], trials: Sequence[Trial], notes: list[str], edits: int
    ) -> "Summary":
        counts = Counter(each.example.intent for each in plan.aligned)
        own = [trial for trial in trials if trial.intent]
        outcomes: dict[str, list[bool]] = defaultdict(list)
        for trial in own:
            outcomes[family(trial.intent)].append(trial.is_right)
        weak = {}
        for intent, count in sorted(counts.items(), key=lambda pair: pair[::-1]):
            tried = outcomes[plan.names.intent(intent)]
            if len(tried) >= _SHOWN and sum(tried) < _WEAK * len(tried):
                weak[intent] = f"{sum(tried)} of {len(tried)} were understood when held out"
            elif count < _FEW:
                weak[intent] = f"it has only {count}"
        misread = [each.example for each, verdict in zip(plan.aligned, verdicts, strict=True) if not verdict]
        held_out = len(own), sum(trial.is_right for trial in own), sum(trial.is_exact for trial in own)
        return cls(len(verdicts), len(counts), len(plan.needs.classes), misread, held_out, weak, notes, edits)

    def text(self) -> str:
        tried, right, exact = self.held_out
        intents, slots = _counted(self.intents, "intent"), _counted(self.slots, "slot")
        examples = _counted(self.examples, "example")
        lines = [f"Learned {intents} and {slots} from {examples}."]
        if self.kept:
            lines.append(f"{self.kept} of the examples are from earlier runs; --forget drops those.")
        if self.edits:
            lines.append(f"Kept {_counted(self.edits, 'statement')} of yours in the grammar.")
        lines.append(f"It reads back {self.examples - len(self.misread)} of {examples} exactly.")
        lines += [f"  not {each.place}: {each.text}" for each in self.misread[:_SHOWN]]
        if tried:
            lines.append(
                f"Held out in turn, {right / tried:.0%} got their intent, and {exact / tried:.0%} their slots too."
            )
        lines.append("These intents need more examples:" if self.weak else "No intent needs more examples.")
        return "\n".join((*lines, *(f"  {intent}: {reason}" for intent, reason in self.weak.items())))


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)


def cut_words(aligned: Sequence[Aligned]) -> Iterator[str]:
    """Spans that begin or end inside a word, as they do when a text was changed after it was labelled."""
    cut = [
        each.example
        for each in aligned
        if any(
            start < edge < end
            for span in each.example.slots
            for edge in span[1:3]
            for _, start, end in each.wording.tokens
        )
    ]
    if cut:
        yield f"{cut[0].place}: a span cuts a word, and was widened to it" + f"; so in {len(cut) - 1} more" * (
            len(cut) > 1
        )


def contradictions(aligned: Sequence[Aligned]) -> Iterator[str]:
    """Examples that have the same words and the same lists, but another meaning."""
    first: dict[tuple[Words, int], Aligned] = {}
    for each in aligned:
        other = first.setdefault((each.wording.words, id(each.lists)), each)
        start = f'{each.example.place}: "{each.example.text}" contradicts {other.example.place}'
        if each.example.intent != other.example.intent:
            yield f"{start}: its intent is {each.example.intent} here, and {other.example.intent} there"
        elif [fill[:3] for fill in each.fills] != [
            fill[:3] for fill in other.fills
        ] or each.constants != other.constants:
            yield f"{start}: the two have different slots"
