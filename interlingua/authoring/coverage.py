"""Where a grammar fails on a corpus."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from interlingua.parsing.parser import Parser
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, tokenize


class Outcome(NamedTuple):
    text: str
    status: str
    unknown: tuple[str, ...] = ()
    # The words on either side of the place where a full parse became impossible.
    stop: str = ""


def examine(parser: Parser, text: str) -> Outcome:
    parse = parser.parse(text)
    if parse.stop is None:
        return Outcome(text, parse.status)
    tokens = [token for token in tokenize(text) if token.text != QUESTION_MARK]
    width = 2 if any(is_unspaced(token.text) for token in tokens) else 1
    before = [token for token in tokens if token.start < parse.stop][-width:]
    after = [token for token in tokens if token.start >= parse.stop][:width]
    sides = (text[side[0].start : side[-1].end].lower() if side else "" for side in (before, after))
    unknown = dict.fromkeys(text[start:end].lower() for start, end in parse.unknown)
    return Outcome(text, parse.status, tuple(unknown), " ▸ ".join(sides).strip())


@dataclass
class Coverage:
    statuses: Counter[str] = field(default_factory=lambda: Counter(full=0, partial=0, rejected=0))
    unknown: Counter[str] = field(default_factory=Counter)
    stops: Counter[str] = field(default_factory=Counter)
    # The shortest sentence for each word and place.
    examples: dict[str, str] = field(default_factory=dict)

    def add(self, outcome: Outcome) -> None:
        self.statuses[outcome.status] += 1
        self.unknown.update(outcome.unknown)
        self.stops.update([outcome.stop] if outcome.stop else [])
        for name in (*outcome.unknown, outcome.stop):
            self.examples[name] = min(self.examples.get(name, outcome.text), outcome.text, key=len)

    def record(self, top: int) -> dict[str, Any]:
        def ranked(counts: Counter[str]) -> list[dict[str, Any]]:
            return [{"text": text, "count": n, "example": self.examples[text]} for text, n in counts.most_common(top)]

        totals = {"sentences": self.statuses.total(), **self.statuses}
        return totals | {"unknown": ranked(self.unknown), "stops": ranked(self.stops)}

    def text(self, top: int) -> str:
        total, record = self.statuses.total(), self.record(top)
        shares = (f"{count} {status} ({count / total:.1%})" for status, count in self.statuses.items())
        lines = [f"Sentences: {total}, of which {', '.join(shares)}"]
        for title, rows in (("Unknown words", record["unknown"]), ("Where parsing stops", record["stops"])):
            lines += ["", title] if rows else []
            lines += [f"{row['count']:6}  {row['text']:24}  {row['example']}" for row in rows]
        return "\n".join(lines)
