"""Translate the ATIS development requests into Swedish and back, and compare the Swedish rules with the English.

python benchmarks/swedish.py DATA
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

import interlingua
from induce.induction import Inducer
from interlingua.domain.domain import Domain
from interlingua.files.corpora import read_corpus
from interlingua.generation.templates import Call, Constituent, Own, Statement, Variant

Daughters = tuple[str, ...]

SAME, REORDERED, NEW, WORDS = "same", "reordered", "new", "only words"


def daughters(variant: Variant) -> Daughters:
    """The components and rules that a wording calls on. Its fixed words and its features are left aside."""
    found: list[str] = []
    for item in variant.items:
        if isinstance(item, Constituent):
            found.append(".".join(item.selector.path))
        elif isinstance(item, Call):
            found.append(f">{item.rule}")
        elif isinstance(item, Own):
            found.append("$")
        elif isinstance(item, Statement):
            fullest = max(map(daughters, item.variants), key=len)
            found += fullest
    return tuple(found)


def compare(rules: Iterable[Daughters], english: Iterable[Daughters]) -> Counter[str]:
    """How many rules have an English rule's daughters in its order, in another order, or have no such rule."""
    orders = set(english)
    bags = {tuple(sorted(order)) for order in orders}
    return Counter(
        WORDS if not rule else SAME if rule in orders else REORDERED if tuple(sorted(rule)) in bags else NEW
        for rule in rules
    )


def statements(domain: Domain, lang: str) -> Iterator[Statement]:
    """A generator's statements, and the groups inside them."""
    agenda = [statement for rule in domain.generator(lang).rules.statements.values() for statement in rule]
    for statement in agenda:
        yield statement
        agenda += [item for variant in statement.variants for item in variant.items if isinstance(item, Statement)]


def written_rules(domain: Domain, lang: str) -> list[Daughters]:
    return [daughters(each) for s in statements(domain, lang) if not s.is_group for each in s.variants]


def induced_rules(domain: Domain, lang: str) -> list[Daughters]:
    """The phrase rules of the induced grammar, each known by the wording that it was read off."""
    wordings = {(s.name, str(at)): each for s in statements(domain, lang) for at, each in enumerate(s.variants)}
    document = Inducer(domain, "en", lang).induce(list(read_corpus(domain.manifest.corpus_path))).document
    sources = (tuple(entry.identity.split()[:2]) for entry in document.entries)
    return [daughters(wordings[source]) for source in sources if source in wordings]


def round_trips(domain: Domain, requests: Iterable[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for request in requests:
        translation = domain.translate(request, "en", "sv")
        counts["requests"] += 1
        if translation.text and translation.parse:
            counts["translated"] += 1
            counts["whole"] += translation.status == "full"
            counts["same"] += domain.parse(translation.text, "sv").pairs == translation.parse.pairs
    return counts


def share(count: int, total: int) -> str:
    return f"{count} ({100 * count / max(total, 1):.1f}%)"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder of public data")
    path = parser.parse_args().data / "flights" / "en-dev.jsonl"
    if not path.is_file():
        parser.error(f"there is no file {path}")
    flights = interlingua.load("flights")

    counts = round_trips(flights, (json.loads(line)["text"] for line in path.read_text("utf-8").splitlines()))
    print(f"| Of {counts['requests']} requests | |\n| --- | ---: |")
    print(f"| Get a Swedish translation | {share(counts['translated'], counts['requests'])} |")
    print(f"| With nothing skipped or missing | {share(counts['whole'], counts['requests'])} |")
    print(f"| Translations that parse back to the same view | {share(counts['same'], counts['translated'])} |")

    print(f"\n| Swedish rules | {SAME} | {REORDERED} | {NEW} | {WORDS} |\n| --- | ---: | ---: | ---: | ---: |")
    for title, rules in (("Generator", written_rules), ("Induced grammar", induced_rules)):
        kinds = compare(rules(flights, "sv"), rules(flights, "en"))
        phrases = kinds.total() - kinds[WORDS]
        cells = " | ".join(share(kinds[kind], phrases) for kind in (SAME, REORDERED, NEW))
        print(f"| {title} | {cells} | {kinds[WORDS]} |")

    transfer = flights.transfer("sv").rules
    reversible = sum(bool(rule.into and rule.back) for rule in transfer)
    print(f"\nOf {len(transfer)} transfer rules, {reversible} are reversible.")


if __name__ == "__main__":
    main()
