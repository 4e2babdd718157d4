"""Rule counts trained on a corpus, kept in a file beside the grammar."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from interlingua.errors import NotationError, Place
from interlingua.files.notation import read_notation
from interlingua.grammar.rules import Rule
from interlingua.grammar.writing import write_rule
from interlingua.storage.writing import write_text

_HEADER = "%version 1"
# The written weights count as this many observations, so that rules which the corpus never used stay possible.
_PRIOR = 5.0


def load(path: str | Path) -> dict[str, float]:
    """Each rule's count, by the rule's text."""
    counts = {}
    for number, line in enumerate(read_notation(path).split("\n"), 1):
        if not line.strip() or line.startswith("#") or line.strip() == _HEADER:
            continue
        place = Place(str(path), number, 1, line)
        if line.startswith("%version"):
            raise NotationError("this release reads version 1 of the weights format", place)
        count, _, rule = line.partition("\t")
        if not (count.isascii() and count.replace(".", "", 1).isdigit() and len(count) < 20 and rule):
            raise NotationError("expected a count, a tab and a rule", place)
        counts[rule.rstrip()] = float(count)
    return counts


def dump(counts: Mapping[Rule, float], path: str | Path, comment: str = "") -> None:
    write_text(path, dumps(counts, comment))


def dumps(counts: Mapping[Rule, float], comment: str = "") -> str:
    lines = sorted((write_rule(rule), count) for rule, count in counts.items() if count >= 0.005)
    header = [_HEADER, *(f"# {line}" for line in comment.splitlines())]
    body = (f"{count:.2f}".rstrip("0").rstrip(".") + f"\t{rule}" for rule, count in lines)
    return "\n".join((*header, *body)) + "\n"


def blend(rules: Iterable[Rule], counts: Mapping[str, float]) -> tuple[Rule, ...]:
    """The rules with probabilities from the counts. Counts of rules that no longer exist are ignored."""
    counted = [(rule, counts.get(write_rule(rule), 0.0)) for rule in rules]
    totals: dict[str, float] = defaultdict(float)
    for rule, count in counted:
        totals[rule.lhs] += count
    return tuple(
        rule._replace(probability=(count + _PRIOR * rule.probability) / (totals[rule.lhs] + _PRIOR))
        for rule, count in counted
    )
