"""The result of an evaluation: for the terminal, as JSON, and as one self-contained page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlingua.evaluation.agreement import Agreement
from interlingua.evaluation.roundtrip import Scores, Trip
from interlingua.frames.difference import differences
from interlingua.frames.frame import dumps

_WORST, _SHOWN, _LISTED = 10, 4, 40


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[object]]
    note: str = ""


@dataclass(frozen=True)
class Evaluation:
    title: str
    # How the grammar and the test sentences were obtained.
    setting: str
    scores: Scores
    trips: Sequence[Trip]
    # The number of sentences that the grammar was induced from, where that was part of the evaluation.
    trained_on: int | None
    curve: Sequence[tuple[int, Scores]]
    dropped: Counter[str]
    # The same grammar on further pairs, whose wordings are not the generator's.
    wordings: "Evaluation | None" = None

    def record(self) -> dict[str, Any]:
        curve = [
            {
                "size": size,
                "wer": round(scores.wer, 2),
                "f1": round(scores.f1, 2),
                "coverage": round(scores.coverage, 2),
            }
            for size, scores in self.curve
        ]
        context = {
            "title": self.title,
            "setting": self.setting,
            "train": self.trained_on,
            "test": len(self.trips),
        }
        record = context | self.scores.record() | {"dropped": dict(self.dropped), "curve": curve}
        return record | Agreement(self.trips).record() | ({"wordings": self.wordings.record()} if self.wordings else {})

    def _figures(self) -> dict[str, float]:
        scores = self.scores
        return {
            "Round-trip word error rate": scores.wer,
            "  deletions": scores.deletions,
            "  substitutions": scores.substitutions,
            "  insertions": scores.insertions,
            "Coverage": scores.coverage,
            "Parsed fully": scores.full,
            "Key-value precision": scores.precision,
            "Key-value recall": scores.recall,
            "Key-value F1": scores.f1,
            "Same key-value view": scores.same_meaning,
            "Full, with another view": Agreement(self.trips).share,
            "BLEU": scores.bleu,
            "chrF": scores.chrf,
        }

    def tables(self) -> list[Table]:
        last = self.wordings or self
        scores, agreement = last.scores, Agreement((*self.trips, *(self.wordings.trips if self.wordings else ())))
        columns = {"Generated, %": self._figures(), "Other wordings, %": last._figures()}
        columns = columns if self.wordings else {"%": self._figures()}
        figures = [(name, *(f"{each[name]:.1f}" for each in columns.values())) for name in self._figures()]
        bands = [(f"{low:.2f}", full, other, f"{100 * other / full:.1f}") for low, full, other in agreement.bands()]
        disagreeing = [
            (f"{trip.target.confidence:.2f}", trip.target.text, trip.through, trip.source.text)
            for trip in agreement.disagreeing
        ]
        curve = [(size, f"{each.wer:.1f}", f"{each.f1:.1f}", f"{each.coverage:.1f}") for size, each in self.curve]
        errors = [(*error, count, f"{share:.1f}") for error, count, share in scores.errors]
        tables = [
            Table("Figures", ("Measure", *columns), figures),
            Table("Full results against their pairs", ("Confidence from", "Full", "Disagree", "%"), bands),
            Table("Learning curve", ("Sentences", "WER", "Key-value F1", "Coverage"), curve),
            Table("Most frequent errors", ("Error", "Words", "Count", "% of errors"), errors),
            Table("Left out", ("Reason", "Sentences"), self.dropped.most_common()),
            Table(
                "Full, but not what the pair says",
                ("Confidence", "Sentence", "Read as", "Its pair"),
                disagreeing[:_LISTED],
                f"The {_LISTED} surest of {len(disagreeing)}; --format json has all." if disagreeing[_LISTED:] else "",
            ),
        ]
        return [table for table in tables if table.rows]

    def text(self) -> str:
        return "\n".join(
            (self.title, self.setting, *(line for table in self.tables() for line in ("", *as_text(table))))
        )

    def html(self) -> str:
        from interlingua.evaluation.drawing import curve_svg

        points = [(size, scores.wer) for size, scores in self.curve]
        parts = (self, self.wordings) if self.wordings else (self,)
        trips = [list(zip(part.scores.faults, part.trips, strict=True)) for part in parts]
        ranked = sorted((pair for part in trips for pair in part), key=lambda pair: -pair[0])
        right = [[pair for pair in part if not pair[0]] for part in trips]
        return page(
            self.title,
            self.setting,
            self.tables(),
            curve=curve_svg({"WER": points}, "training sentences", "word error rate, %") if points else None,
            worst=[(faults, trip) for faults, trip in ranked[:_WORST] if faults],
            shown=[pair for part in right for pair in part[:: len(part) // _SHOWN + 1]],
        )


def as_text(table: Table) -> Iterator[str]:
    from rich.cells import cell_len

    rows = [[str(cell) for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    numeric = [all(cell.replace(".", "").isdigit() for cell in column[1:]) for column in zip(*rows, strict=True)]
    yield table.title
    for row in rows:
        padded = ((" " * (width - cell_len(cell)), cell) for cell, width in zip(row, widths, strict=True))
        cells = (gap + cell if right else cell + gap for (gap, cell), right in zip(padded, numeric, strict=True))
        yield ("  " + "  ".join(cells)).rstrip()
    if table.note:
        yield "  " + table.note


def page(title: str, summary: str, tables: Sequence[Table], **extras: Any) -> str:
    """A report of tables. The extras are `curve`, `shown` and `worst` (errors and trip), and `listing` (text)."""
    from jinja2 import Environment, PackageLoader

    from interlingua.evaluation.drawing import tree_svg

    environment = Environment(loader=PackageLoader("interlingua.evaluation"), autoescape=True, trim_blocks=True)
    functions = {"tree_svg": tree_svg, "dumps": dumps, "differences": differences}
    return environment.get_template("report.html").render(
        title=title, summary=summary, tables=tables, **functions, **extras
    )
