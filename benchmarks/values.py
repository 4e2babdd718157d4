"""How many numbers, dates, times and durations of a public suite resolve to a value that it lists.

    python benchmarks/values.py DATA              the even lines, which were not tuned on
    python benchmarks/values.py DATA --tuning     the odd lines, with each miss

DATA holds values/LANG.jsonl, from the test specifications of Microsoft Recognizers-Text (MIT).
"""

import argparse
import json
import math
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import interlingua

OUTCOMES = ("right", "wrong", "none")


def outcome(parse: interlingua.Parse, listed: list[Any]) -> str:
    """`wrong` is another value given as `full`, and `none` a refusal or a slot that has no value."""
    resolved = parse.slots[0].resolved if len(parse.slots) == 1 else None
    if resolved is None or parse.status != "full":
        return "none"
    if isinstance(resolved, int | float):
        is_listed = any(isinstance(value, int | float) and math.isclose(resolved, value) for value in listed)
    else:
        is_listed = resolved in listed
    return "right" if is_listed else "wrong"


def main() -> None:
    options = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    options.add_argument("data", type=Path)
    options.add_argument("--tuning", action="store_true")
    options.add_argument("--lang", default="*")
    given = options.parse_args()
    files = sorted((given.data / "values").glob(f"{given.lang}.jsonl"))
    if not files:
        sys.exit(f"there is no values/{given.lang}.jsonl in {given.data}")
    domain = interlingua.load("values")
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for file in files:
        for line in file.read_text(encoding="utf-8").splitlines()[0 if given.tuning else 1 :: 2]:
            case = json.loads(line)
            parse = domain.parse(case["text"], file.stem, now=case.get("now"))
            found = outcome(parse, case["values"])
            group = "numbers" if case["kind"] == "number" else "times"
            counts[group, file.stem][found] += 1
            counts[group, "~all"][found] += 1
            if given.tuning and found != "right":
                values = [slot.resolved for slot in parse.slots]
                print(found, file.stem, case["text"], parse.frame or parse.reason, values, case["values"], sep=" | ")
    print("| Kind | Language | Phrases | Right | Another value | No value |\n| --- | --- | ---: | ---: | ---: | ---: |")
    for (group, lang), count in sorted(counts.items()):
        shares = " | ".join(f"{count[name]} ({count[name] / count.total():.1%})" for name in OUTCOMES)
        print(f"| {group} | {lang.lstrip('~')} | {count.total()} | {shares} |")


if __name__ == "__main__":
    main()
