"""Time synchronous TAG and TFG on sentences of 10 to 15 words, with the shipped lexicon and one ten times as large.

python benchmarks/tree_transfer.py
"""

import argparse
import json
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import interlingua
from interlingua.domain.domain import Domain
from interlingua.files.corpora import read_corpus

ROUNDS = 5
# A pair of two families with one anchor each, and the place in each anchor where its word starts.
ENTRY = re.compile(r'^(\w+ ["\\])(\w+["\\] [^\n<(]*<=> \w+ ["\\])(\w+["\\][^\n<(]*)$', re.MULTILINE)
OPEN_CLASSES = ("noun", "adjective", "intransitive", "transitive", "ditransitive")
CHILD = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print([used.ru_utime + used.ru_stime, used.ru_maxrss / 1024])
"""


def enlarged(domain: Domain, scratch: Path) -> Domain:
    """A copy of the domain with ten times the pairs. The new ones are its own content words behind a prefix."""
    folder = Path(shutil.copytree(domain.manifest.folder, scratch / domain.name))
    text = "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.pairs")))
    entries = [entry for entry in ENTRY.findall(text) if entry[0].split()[0] in OPEN_CLASSES]
    lines = ["%version 1"]
    for number in range(9 * pairs(domain)):
        prefix = "zu" + "".join(chr(ord("a") + int(digit)) for digit in str(number))
        lines.append(prefix.join(entries[number % len(entries)]))
    # Irregular lemmas lose their own entry behind a prefix, so every ending needs a pattern.
    (folder / "fr" / "more.trees").write_text('inflect V "-" = "- -s -s -t - - - -r -u -us -ut -urent"\n', "utf-8")
    (folder / "more.pairs").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return interlingua.load(folder)


def pairs(domain: Domain) -> int:
    return len(domain.tree_translator.lexicon.pairs)


def sentences(domain: Domain) -> dict[tuple[str, str], list[str]]:
    """The English sentences, rejected or not, and the French that the domain makes of them."""
    english = read_corpus(Path(__file__).with_name("sentences") / f"{domain.name}.txt")
    french = [domain.translate(text, "en", "fr").text for text in english]
    sides = {("en", "fr"): english, ("fr", "en"): french}
    return {
        way: [text for text in texts if 10 <= len(re.findall(r"[\w'-]+", text)) <= 15] for way, texts in sides.items()
    }


def milliseconds(domain: Domain, text: str, source: str, target: str) -> float:
    start = time.process_time()
    domain.translate(text, source, target)
    return 1000 * (time.process_time() - start)


def first_use(name: str, texts: list[str], source: str, target: str, *, warm: bool) -> float:
    """The median for sentences that are new to a domain, just opened or `warm` from translating its corpus."""
    domain = interlingua.load(name)
    for text in read_corpus(domain.manifest.corpus_path) if warm else [""]:
        domain.translate(domain.translate(text, "en", "fr").text, "fr", "en")
    return statistics.median(milliseconds(domain, text, source, target) for text in texts)


def new_process(name: str, text: str) -> tuple[float, float]:
    """The median CPU seconds and the peak megabytes of the command, once the cache is filled."""
    command = [str(Path(sys.executable).with_name("interlingua")), "translate", "--domain", name]
    command += ["--from", "en", "--to", "fr", text]
    runs = [json.loads(subprocess.check_output([sys.executable, "-c", CHILD, *command])) for _ in range(ROUNDS)]
    return statistics.median(seconds for seconds, _ in runs), max(megabytes for _, megabytes in runs)


def measure(name: str, scratch: Path) -> None:
    small = interlingua.load(name)
    ways = sentences(small)
    seconds, megabytes = new_process(name, ways["en", "fr"][0])
    print(f"{name} ({small.manifest.engine}), {pairs(small)} pairs; a new process: {seconds:.2f} s, {megabytes:.0f} MB")
    unseen = {way: [first_use(name, texts, *way, warm=warm) for warm in (True, False)] for way, texts in ways.items()}
    large = enlarged(small, scratch)
    start = time.process_time()
    print(f"  enlarged to {pairs(large)} pairs, read and checked in {time.process_time() - start:.0f} s")
    for way, texts in ways.items():
        accepted = sum(small.translate(text, *way).status == "full" for text in texts)
        assert [small.translate(text, *way).text for text in texts] == [
            large.translate(text, *way).text for text in texts
        ]
        # The two lexicons take turns, so that a busy machine slows both alike.
        rounds = [
            [[milliseconds(each, text, *way) for each in (small, large)] for text in texts] for _ in range(ROUNDS)
        ]
        before, after = (statistics.median(times[at] for one in rounds for times in one) for at in (0, 1))
        print(
            f"  {way[0]} to {way[1]}: {accepted} of {len(texts)} translated; median {before:.1f} ms,"
            f" {unseen[way][0]:.1f} ms unseen, {unseen[way][1]:.1f} ms just opened,"
            f" {after:.1f} ms enlarged ({after / before - 1:+.0%})"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("domains", nargs="*", default=["commands", "divergences"])
    with tempfile.TemporaryDirectory() as scratch:
        for name in parser.parse_args().domains:
            measure(name, Path(scratch))


if __name__ == "__main__":
    main()
