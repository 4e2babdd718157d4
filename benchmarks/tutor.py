"""How the tutor grades learners' answers and role-play replies, by language and label.

python benchmarks/tutor.py [ANSWERS.jsonl ...] [--domain D] [--from L] [--errors]
python benchmarks/tutor.py --sheet 60 [--seed N]

Each line of a file has `lang`, `answer`, `label` (right, wrong-meaning or wrong-form), and either `prompt`, or
`roleplay` and `turn` (from 1). `--sheet` prints prompts and turns in that form, for a writer to answer.
"""

import argparse
import json
import random
import statistics
import tempfile
import time
from collections import Counter
from pathlib import Path

import interlingua
from interlingua.files.reading import read_lines
from interlingua.tutor.course import Course
from interlingua.tutor.feedback import read_prompt
from interlingua.tutor.progress import Progress
from interlingua.tutor.verdicts import GRADES

LABELS = ("right", "wrong-form", "wrong-meaning")
# The grade of an answer whose prompt the domain does not understand, so that the tutor would never set it.
UNSET = "not set"
OUTCOMES = ("passes", *GRADES[2:], UNSET)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("answers", nargs="*", default=[Path(__file__).with_name("data") / "learner-answers.jsonl"])
    parser.add_argument("--domain", default="phrasebook")
    parser.add_argument("--from", dest="native", default="en")
    parser.add_argument("--errors", action="store_true", help="list misjudged answers; for tuning sets only")
    parser.add_argument("--sheet", type=int, metavar="N", help="print N prompts and every turn, to be answered")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    domain = interlingua.load(arguments.domain)
    with tempfile.TemporaryDirectory() as folder:
        progress = Progress(Path(folder, "progress.sqlite"))
        if arguments.sheet:
            return sheet(Course(domain, arguments.native, arguments.native, progress), arguments.sheet, arguments.seed)
        rows = [json.loads(line) for path in arguments.answers for line in read_lines(path) if line.strip()]
        languages = dict.fromkeys(row["lang"] for row in rows)
        return score(
            {lang: Course(domain, arguments.native, lang, progress) for lang in languages}, rows, arguments.errors
        )


def sheet(course, size, seed):
    blank = {"lang": "", "answer": "", "label": ""}
    sentences = course.sentences()
    for exercise in filter(
        None, map(course.exercise, random.Random(seed).sample(sentences, min(size, len(sentences))))
    ):
        print(json.dumps({"prompt": exercise.prompt.text} | blank, ensure_ascii=False))
    for name, play in course.roleplays.items():
        for number, turn in enumerate(play.turns[: play.length], 1):
            line, cues = course.partner(turn), [cue.text for cue in course.cues(turn)]
            row = {"roleplay": name, "turn": number, "partner": line.meaning if line else "", "cues": cues}
            print(json.dumps(row | blank, ensure_ascii=False))


def judged(course, row):
    if "roleplay" in row:
        return course.check_reply(course.roleplay(row["roleplay"]).turns[row["turn"] - 1], row["answer"])
    if course.domain.parse(row["prompt"], course.native).status != "full":
        return None
    return course.check([read_prompt(course.domain, course.native, row["prompt"])], row["answer"])


def score(courses, rows, errors):
    for lang, course in courses.items():
        course.domain.translate("", lang, lang)
    counts = Counter()
    seconds = []
    for row in rows:
        start = time.process_time()
        feedback = judged(courses[row["lang"]], row)
        seconds.append(time.process_time() - start)
        outcome = UNSET if feedback is None else "passes" if feedback.verdict.passes else feedback.verdict.grade
        task = "reply" if "roleplay" in row else "translation"
        counts.update((task, row["label"], lang, outcome) for lang in (row["lang"], "all"))
        if errors and (outcome == "passes") != (row["label"] == "right"):
            record = feedback.record() if feedback else {}
            asked = row.get("prompt") or f"{row['roleplay']} {row['turn']}"
            detail = record.get("nearest") or record.get("meant")
            print(row["lang"], row["label"], outcome, asked, row["answer"], detail, sep=" | ")
    print(f"| Task | Label | Language | Answers | {' | '.join(OUTCOMES)} |\n|{' --- |' * (len(OUTCOMES) + 4)}")
    for task in ("translation", "reply"):
        for label in LABELS:
            for lang in (*courses, "all") if label == "right" else ("all",):
                cells = [counts[task, label, lang, outcome] for outcome in OUTCOMES]
                if total := sum(cells):
                    shown = " | ".join(map(str, (f"{cells[0]} ({cells[0] / total:.1%})", *cells[1:])))
                    print(f"| {task} | {label} | {lang} | {total} | {shown} |")
    if seconds:
        print(f"\nCPU time for an answer: median {statistics.median(seconds):.3f} s, longest {max(seconds):.3f} s")


if __name__ == "__main__":
    main()
