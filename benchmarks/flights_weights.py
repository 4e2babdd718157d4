"""Train the rule counts of the English flights grammar on the labelled ATIS training requests.

python benchmarks/flights_weights.py DATA/flights/en-train.jsonl
"""

import argparse
import json
import re
from dataclasses import replace
from pathlib import Path

import interlingua
from interlingua.grammar import notation, weights
from interlingua.grammar.writing import write_rule
from interlingua.parsing.supervised import Labelled, approved_counts

ROUNDS = 2
CREDIT = """Rule counts written by benchmarks/flights_weights.py, from {size} training requests.
Text: UD English-Atis (Kuzgun, Cesur, Yıldız; CC BY-SA 4.0). Labels: the ATIS corpus, as published with Microsoft CNTK."""


def read_examples(path: Path) -> list[Labelled]:
    rows = (json.loads(line) for line in path.read_text(encoding="utf-8").splitlines() if line.strip())
    return [
        Labelled(row["text"], frozenset((s["type"], s["start"], s["end"]) for s in row["slots"]), row["intent"])
        for row in rows
    ]


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("labelled", type=Path)
    examples = read_examples(arguments.parse_args().labelled)

    domain = interlingua.load("flights")
    path = domain.file("grammar", "en")
    # Starting from the written weights makes the result independent of the counts that it replaces.
    text = re.sub(r"(?m)^%weights .*$", "", path.read_text(encoding="utf-8"))
    grammar = written = notation.loads(text, "en", domain.ontology, file=str(path))
    for _ in range(ROUNDS):
        counts = approved_counts(domain.parser_for(grammar, "en"), examples)
        by_text = {write_rule(rule): count for rule, count in counts.items()}
        grammar = replace(written, rules=weights.blend(written.rules, by_text))
    weights.dump(counts, path.with_suffix(".weights"), CREDIT.format(size=len(examples)))


if __name__ == "__main__":
    main()
