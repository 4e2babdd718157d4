"""How the tutor grades learners' answers, by language and label.

python benchmarks/tutor.py [ANSWERS.jsonl] [--domain D] [--from L] [--errors]

Each line of the file has `lang`, `prompt`, `answer` and `label`: right, wrong-meaning or wrong-form.
"""

import argparse
import json
import statistics
import time
from collections import Counter
from pathlib import Path

import interlingua
from interlingua.files.reading import read_lines
from interlingua.tutor.feedback import check, read_prompt
from interlingua.tutor.judging import GRADES

LABELS = ("right", "wrong-meaning", "wrong-form")
# The grade of an answer whose prompt the domain does not understand, so that the tutor would never set it.
UNSET = "not set"
OUTCOMES = ("passes", *GRADES[2:], UNSET)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("answers", nargs="?", default=Path(__file__).with_name("data") / "learner-answers.jsonl")
    parser.add_argument("--domain", default="phrasebook")
    parser.add_argument("--from", dest="native", default="en")
    parser.add_argument("--errors", action="store_true", help="list misjudged answers; for tuning sets only")
    arguments = parser.parse_args()
    domain = interlingua.load(arguments.domain)
    rows = [json.loads(line) for line in read_lines(arguments.answers) if line.strip()]
    languages = [lang for lang in dict.fromkeys(row["lang"] for row in rows) if domain.file("grammar", lang).exists()]
    for lang in languages:
        domain.translate("", lang, lang)
    counts: Counter[tuple[str, str, str]] = Counter()
    seconds = []
    for row in (row for row in rows if row["lang"] in languages):
        outcome, detail = UNSET, ""
        if domain.parse(row["prompt"], arguments.native).status == "full":
            prompt, start = read_prompt(domain, arguments.native, row["prompt"]), time.process_time()
            feedback = check(domain, arguments.native, row["lang"], [prompt], row["answer"])
            seconds.append(time.process_time() - start)
            outcome = "passes" if feedback.verdict.passes else feedback.verdict.grade
            detail = feedback.record()["nearest"] or feedback.record()["meant"]
        counts.update((lang, row["label"], outcome) for lang in (row["lang"], "all"))
        if arguments.errors and (outcome == "passes") != (row["label"] == "right"):
            print(row["lang"], row["label"], outcome, row["prompt"], row["answer"], detail, sep=" | ")
    print(f"| Label | Language | Answers | {' | '.join(OUTCOMES)} |\n|{' --- |' * (len(OUTCOMES) + 3)}")
    for label in LABELS:
        for lang in (*languages, "all"):
            cells = [counts[lang, label, outcome] for outcome in OUTCOMES]
            if total := sum(cells):
                shown = " | ".join(map(str, (f"{cells[0]} ({cells[0] / total:.1%})", *cells[1:])))
                print(f"| {label} | {lang} | {total} | {shown} |")
    if seconds:
        print(f"\nCPU time for an answer: median {statistics.median(seconds):.3f} s, longest {max(seconds):.3f} s")


if __name__ == "__main__":
    main()
