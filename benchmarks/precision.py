"""How often `full` is right: people's everyday sentences, most outside the phrasebook, and pairs that must differ."""

import json
import re
from collections import Counter
from pathlib import Path

from public import options, table
from splits import held_out, tuning

import interlingua

LANGUAGES = ("fr", "es", "zh", "ja", "ko")
_BREAK = re.compile(r"[.!?。！？…]+\W*(?=\w)|[,;:，、；：]\s*(?=\w)")


def everyday(data: Path, lines, languages, listing: Path | None) -> None:
    phrasebook = interlingua.load("phrasebook")
    rows, results, total = [], [], Counter()
    for lang in languages:
        counts = Counter()
        for line in lines(data / "everyday" / f"en-{lang}.tsv"):
            english, text = line.split("\t")[:2]
            counts["all"] += 1
            result = phrasebook.translate(text, lang, "en")
            if result.status != "full":
                counts["partial"] += result.status == "partial"
                continue
            source = phrasebook.parse(english, "en")
            sentences = len(re.findall(r"[.!?](?:\s|$)", result.text))
            counts["full"] += 1
            counts["cut"] += sentences > len(_BREAK.findall(text)) + 1
            counts["both"] += source.status == "full"
            counts["agree"] += source.status == "full" and source.pairs == result.parse.pairs
            results.append({"lang": lang, "text": text, "english": english, "translation": result.text})
        total += counts
        rows.append((lang, counts))
    header = ("Language", "Sentences", "Full", "Partial", "Both full", "Same view", "Same view, %", "Cut, %")
    table(header, (_row(name, counts) for name, counts in (*rows, ("all", total))))
    if listing:
        listing.write_text("".join(json.dumps(each, ensure_ascii=False) + "\n" for each in results), encoding="utf-8")


def contrasts(data: Path, lines) -> None:
    outcomes = Counter()
    for line in lines(data / "meaning" / "contrasts.tsv"):
        domain, *texts = line.split("\t")
        one, other = (interlingua.load(domain).parse(text, "en") for text in texts)
        if "rejected" not in (one.status, other.status) and one.pairs == other.pairs:
            outcomes["conflated"] += 1
        else:
            outcomes["apart"] += one.status == other.status == "full"
        outcomes["all"] += 1
    shares = (_share(outcomes[kind], outcomes["all"]) for kind in ("conflated", "apart"))
    table(("Contrasting pairs", "Conflated, %", "Told apart, both full, %"), [(outcomes["all"], *shares)])


def _row(name: str, n: Counter) -> tuple:
    counts = (n[kind] for kind in ("all", "full", "partial", "both", "agree"))
    return name, *counts, _share(n["agree"], n["both"]), _share(n["cut"], n["full"])


def _share(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0


if __name__ == "__main__":
    parser = options(__doc__)
    parser.add_argument("--tuning", action="store_true", help="use the lines that are not held out")
    parser.add_argument("--languages", nargs="+", default=LANGUAGES)
    parser.add_argument("--list", type=Path, metavar="FILE", help="write the full results, for a reader to judge")
    given = parser.parse_args()
    half = tuning if given.tuning else held_out
    everyday(given.data, half, given.languages, given.list)
    contrasts(given.data, half)
