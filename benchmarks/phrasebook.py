"""Coverage of the English phrasebook, and the round trip through each language.

python benchmarks/phrasebook.py
"""

from collections import Counter
from pathlib import Path

from public import table

import interlingua
from induce.experiment import Experiment
from induce.induction import Inducer
from induce.shared.progress import silent
from interlingua.files.corpora import read_corpus
from interlingua.workers import Workers

PHRASEBOOK = interlingua.load("phrasebook")


def round_trips(lang: str, unseen: list[interlingua.Parse]) -> tuple[str, float, float]:
    """A grammar induced from 90% of the corpus on the rest of it, and the shipped one on the unseen sentences."""
    experiment = Experiment(PHRASEBOOK, "en", lang, Workers(), silent, with_curve=False)
    corpus = experiment.paraphrases(Inducer(PHRASEBOOK, "en", lang), read_corpus(PHRASEBOOK.manifest.corpus_path))
    kept = [PHRASEBOOK.parse(PHRASEBOOK.express(parse, lang).text, lang).pairs == parse.pairs for parse in unseen]
    return lang, corpus.scores.same_meaning, 100 * sum(kept) / len(kept)


def main() -> None:
    parses = [
        PHRASEBOOK.parse(text, "en") for text in read_corpus(Path(__file__).with_name("data") / "phrasebook-unseen.txt")
    ]
    statuses = Counter(parse.status for parse in parses)
    table(("sentences", *statuses), [(len(parses), *(100 * count / len(parses) for count in statuses.values()))])
    full = [parse for parse in parses if parse.status == "full"]
    rows = (round_trips(lang, full) for lang in PHRASEBOOK.languages if lang != "en")
    table(("language", "same view, held-out corpus", "same view, unseen sentences"), rows)


if __name__ == "__main__":
    main()
