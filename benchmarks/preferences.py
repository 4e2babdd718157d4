"""Train on the ATIS training requests, and score each way of choosing an analysis on the development requests.

python benchmarks/preferences.py DATA [--peers]
"""

import argparse
import re
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import interlingua
from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences import fitting
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.result import Parse
from interlingua.parsing.training import counting
from interlingua.parsing.training.supervised import Approval, candidates, read_approvals

Slots = frozenset[tuple[str, int, int]]
# Gives a sentence's slots and intent.
System = Callable[[str], tuple[Slots, str | None]]

# Far wider than any system searches, so that none is scored only on the analyses that it can see.
BEAM, ANALYSES = 30, 100
FLIGHTS = interlingua.load("flights")


def slots_of(parse: Parse) -> Slots:
    return frozenset(slot[:3] for slot in parse.slots)


def system_of(parser: Parser) -> System:
    return lambda text: (slots_of(parse := parser.parse(text)), parse.intent)


def parsers(train: Sequence[Approval]) -> dict[str, Parser]:
    written = counting.read_written(FLIGHTS.file("grammar", "en"), "en", FLIGHTS.ontology).grammar
    parser_for = partial(FLIGHTS.parser_for, lang="en")
    counted = counting.weighted(written, counting.train_counts(written, parser_for, train))
    untrained = Preferences(FLIGHTS.ontology, pairs=(("from", "to"),))
    contests = fitting.contests(parser_for(counted), train, untrained)
    sizes = Counter(rule.lhs for rule in written.rules)
    equal = replace(written, rules=tuple(rule._replace(probability=1 / sizes[rule.lhs]) for rule in written.rules))
    return {
        "equal weights": parser_for(equal),
        "written weights": parser_for(written),
        "trained weights": parser_for(counted),
        **{name: parser_for(counted, preferences=fit(contests, untrained)) for name, fit in fitting.OBJECTIVES.items()},
        "shipped files": FLIGHTS.parser("en"),
    }


def peers(train: Sequence[Approval]) -> System:
    """A CRF over word windows and affixes for the slots, and a linear SVM over word n-grams for the intent."""
    import pycrfsuite
    from sklearn.feature_extraction.text import TfidfVectorizer
    from sklearn.pipeline import make_pipeline
    from sklearn.svm import LinearSVC

    def features(text: str) -> list[list[str]]:
        words = ["<s>"] * 3 + text.split() + ["</s>"] * 3
        return [
            [f"{at - own}={words[at]}" for at in range(own - 3, own + 4)]
            + [f"prefix={word[:3]}", f"suffix={word[-3:]}", f"digits={word.isdigit() * len(word)}", "bias"]
            for own, word in enumerate(words[3:-3], 3)
        ]

    def tag(approval: Approval, at: int) -> str:
        tags = (("B-" if start == at else "I-") + kind for kind, start, end in approval.slots if start <= at < end)
        return next(tags, "O")

    trainer = pycrfsuite.Trainer(params={"c1": 0.05, "c2": 0.01, "max_iterations": 80}, verbose=False)
    for each in train:
        trainer.append(features(each.text), [tag(each, word.start()) for word in re.finditer(r"\S+", each.text)])
    tagger = pycrfsuite.Tagger()
    with tempfile.TemporaryDirectory() as folder:
        trainer.train(f"{folder}/model")
        tagger.open(f"{folder}/model")
    classifier = make_pipeline(TfidfVectorizer(ngram_range=(1, 2), token_pattern=r"\S+"), LinearSVC(random_state=0))
    classifier.fit([each.text for each in train], [each.intent for each in train])

    def system(text: str) -> tuple[Slots, str]:
        slots: list[tuple[str, int, int]] = []
        previous = ""
        for word, label in zip(re.finditer(r"\S+", text), tagger.tag(features(text)), strict=True):
            if label != "O":
                start = slots.pop()[1] if label == "I-" + previous else word.start()
                slots.append((label[2:], start, word.end()))
            previous = label[2:]
        return frozenset(slots), classifier.predict([text])[0]

    return system


def row(name: str, system: System, dev: Sequence[Approval], ambiguous: set[str]) -> str:
    for each in dev:
        system(each.text)
    found = total = intents = picked = 0
    times = []
    for each in dev:
        started = time.process_time()
        slots, intent = system(each.text)
        times.append(1000 * (time.process_time() - started))
        found, total = found + len(slots & each.slots), total + len(slots) + len(each.slots)
        intents += intent == each.intent
        picked += each.text in ambiguous and slots == each.slots
    shares = (picked / sum(each.text in ambiguous for each in dev), 2 * found / total, intents / len(dev))
    speeds = (statistics.mean(times), statistics.median(times), statistics.quantiles(times, n=100)[98])
    return f"{name:<16}" + "".join(f"{100 * x:>9.1f}" for x in shares) + "".join(f"{x:>9.2f}" for x in speeds)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("data", type=Path)
    arguments.add_argument("--peers", action="store_true", help="also train a CRF and an SVM (the bench extra)")
    given = arguments.parse_args()
    train, dev = (read_approvals(given.data / "flights" / f"en-{part}.jsonl") for part in ("train", "dev"))

    trained = parsers(train)
    ambiguous = set()
    for each in dev:
        choices = {slots_of(parse) for _, parse in candidates(trained["written weights"], each.text, BEAM, ANALYSES)}
        if len(choices) > 1 and each.slots in choices:
            ambiguous.add(each.text)
    size = sum(each.text in ambiguous for each in dev)
    print(f"{size} of {len(dev)} requests have analyses with different slots, of which one has the gold slots.\n")
    print(" " * 16 + "".join(f"{title:>9}" for title in ("picked", "slot F1", "intent", "mean ms", "median", "p99")))
    systems = {name: system_of(parser) for name, parser in trained.items()}
    for name, system in (systems | ({"CRF and SVM": peers(train)} if given.peers else {})).items():
        print(row(name, system, dev, ambiguous))

    parses = [FLIGHTS.parse(each.text, "en") for each in dev]
    said = [(parse, FLIGHTS.express(parse, "en").text) for parse in parses if parse.frame]
    kept = sum(FLIGHTS.parse(text, "en").pairs == parse.pairs for parse, text in said)
    print(f"\nparsed fully: {sum(parse.status == 'full' for parse in parses) / len(dev):.1%}")
    print(f"paraphrase parses back to the same view: {kept / len(dev):.1%}")


if __name__ == "__main__":
    main()
