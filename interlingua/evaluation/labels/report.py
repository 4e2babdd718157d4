"""How a language fares on labelled sentences: for the terminal, as JSON, and as one page."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from interlingua.evaluation.labels.scoring import Tally, exact, has_spans, is_read_right, overlap
from interlingua.evaluation.report import Table, as_text, page
from interlingua.files.labels.examples import Example
from interlingua.parsing.result import Parse

# The column of the confusion matrix for sentences that got no intent.
REJECTED = "(rejected)"
_STATUSES = ("full", "partial", "rejected")
_WORST, _WORST_IN_TEXT = 30, 10
# The terminal shows a matrix of at most so many intents; a larger one is given by its confusions.
_NARROW = 20


class Outcome(NamedTuple):
    example: Example
    parse: Parse

    @property
    def has_intent(self) -> bool:
        return self.parse.intent == self.example.intent

    @property
    def harm(self) -> tuple[bool, float]:
        """A wrong intent is worse than none or than a wrong slot, and the surer an error is, the worse."""
        is_wrong = not self.has_intent and self.parse.status != "rejected"
        return is_wrong, self.parse.confidence * (1 if is_wrong else 1 + exact(*self).errors)

    def record(self) -> dict[str, Any]:
        example, parse = self
        expected, found = (
            [f"{slot.type}={example.text[slot.start : slot.end]}" for slot in slots]
            for slots in (example.slots, parse.slots)
        )
        if not has_spans(example):
            expected = [f"{name}={'|'.join(map(str, values))}" for name, values in example.values.items()]
            found = [f"{name}={value}" for name, value in parse.values.items()]
        return {
            "place": str(example.place),
            "text": example.text,
            "status": parse.status,
            "confidence": round(parse.confidence, 3),
            "expected": {"intent": example.intent, "slots": expected},
            "found": {"intent": parse.intent, "slots": found},
        }


def _share(outcomes: Sequence[Outcome], holds: Callable[[Outcome], bool]) -> float:
    return round(100 * sum(map(holds, outcomes)) / len(outcomes), 1) if outcomes else 0.0


@dataclass(frozen=True)
class LabelReport:
    title: str
    outcomes: Sequence[Outcome]

    def figures(self) -> dict[str, float]:
        """Each in percent. A rejected sentence has no intent and no slots."""
        outcomes = self.outcomes
        spans = Tally.total(exact(*each) for each in outcomes)
        return {
            "intent": _share(outcomes, lambda each: each.has_intent),
            "slot_f1": round(spans.f1, 1),
            "slot_precision": round(spans.precision, 1),
            "slot_recall": round(spans.recall, 1),
            "overlap_f1": round(Tally.total(overlap(*each) for each in outcomes).f1, 1),
            "sentence": _share(outcomes, lambda each: is_read_right(*each)),
            "full": _share(outcomes, lambda each: each.parse.status == "full"),
            "accepted": _share(outcomes, lambda each: each.parse.status != "rejected"),
        }

    def _by_status(self) -> dict[str, dict[str, float]]:
        groups = {status: [each for each in self.outcomes if each.parse.status == status] for status in _STATUSES}
        return {
            status: {
                "sentences": len(group),
                "intent": _share(group, lambda each: each.has_intent),
                "slot_precision": round(Tally.total(exact(*each) for each in group).precision, 1),
                "sentence": _share(group, lambda each: is_read_right(*each)),
            }
            for status, group in groups.items()
        }

    def _by_slot(self) -> dict[str, dict[str, float]]:
        tallies: dict[str, list[Tally]] = {}
        for example, parse in self.outcomes:
            for name in {*(slot.type for slot in example.slots), *example.values, *parse.values}:
                tallies.setdefault(name, []).append(exact(example, parse, name))
        totals = {name: Tally.total(tallies[name]) for name in sorted(tallies)}
        return {
            name: {"labelled": own.labelled}
            | {key: round(getattr(own, key), 1) for key in ("precision", "recall", "f1")}
            for name, own in totals.items()
        }

    @cached_property
    def _confusion(self) -> dict[str, Counter[str]]:
        """By the labelled intent, and then by the one that was found."""
        rows: dict[str, Counter[str]] = {}
        for example, parse in sorted(self.outcomes, key=lambda each: each.example.intent):
            rows.setdefault(example.intent, Counter())[parse.intent or REJECTED] += 1
        return rows

    def _worst(self, count: int) -> list[dict[str, Any]]:
        wrong = (each for each in self.outcomes if not is_read_right(*each))
        return [each.record() for each in sorted(wrong, key=lambda each: each.harm, reverse=True)[:count]]

    def record(self) -> dict[str, Any]:
        parts = {"by_status": self._by_status(), "by_slot": self._by_slot(), "confusion": self._confusion}
        return {
            "title": self.title,
            "sentences": len(self.outcomes),
            **self.figures(),
            **parts,
            "worst": self._worst(_WORST),
        }

    def _matrix(self) -> Table:
        rows = self._confusion
        names = [*rows, *sorted({name for row in rows.values() for name in row} - {*rows, REJECTED})]
        body = [
            (f"{number} {name}", *(rows.get(name, Counter())[found] or "." for found in (*names, REJECTED)))
            for number, name in enumerate(names, 1)
        ]
        header = ("Labelled", *map(str, range(1, len(names) + 1)), "Rejected")
        return Table("Confusion matrix", header, body, "A row is the labelled intent, and a column the one found.")

    def _tables(self, worst: int, widest: float) -> list[Table]:
        titles = ("Intent accuracy", "Slot F1", "  precision", "  recall", "Slot F1 by overlap", "Whole sentence right")
        figures = list(zip((*titles, "Parsed fully", "Accepted"), self.figures().values(), strict=True))
        statuses = [(status, *own.values()) for status, own in self._by_status().items() if status != "rejected"]
        pairs = ((name, found, n) for name, row in self._confusion.items() for found, n in row.items() if found != name)
        confusions = Table("Confusions", ("Labelled", "Found", "Sentences"), sorted(pairs, key=lambda pair: -pair[2]))
        sentences = [
            row
            for each in self._worst(worst)
            for row in (
                (f"{each['status']} {each['confidence']:.2f}", f"{each['text']}  ({each['place']})"),
                *(
                    (f"  {side}", "; ".join((each[side]["intent"] or "-", *each[side]["slots"])))
                    for side in ("expected", "found")
                ),
            )
        ]
        slots = [(name, *own.values()) for name, own in self._by_slot().items()]
        tables = [
            Table("Figures", ("Measure", "%"), figures),
            Table("Precision by status", ("Status", "Sentences", "Intent, %", "Slots, %", "Whole, %"), statuses),
            Table("Slots", ("Slot", "Labelled", "Precision", "Recall", "F1"), slots),
            self._matrix() if len(self._confusion) <= widest else confusions,
            Table("Worst sentences", ("Result", "Sentence"), sentences),
        ]
        return [table for table in tables if table.rows]

    @property
    def _setting(self) -> str:
        return f"{len(self.outcomes)} labelled sentences."

    def text(self) -> str:
        tables = self._tables(_WORST_IN_TEXT, _NARROW)
        return "\n".join((self.title, self._setting, *(line for table in tables for line in ("", *as_text(table)))))

    def html(self) -> str:
        return page(self.title, self._setting, self._tables(_WORST, float("inf")))
