"""The cost of run-time lists: parsing with ten names and with 50,000, and adding one.

python benchmarks/lists.py
"""

import gc
import time
from collections.abc import Callable
from pathlib import Path
from random import Random

from public import table

import interlingua

DOMAIN = interlingua.load(Path(__file__).parents[1] / "tests" / "data" / "assistant")
SIZES = (10, 50_000)
ROUNDS = 7


def names(count: int, seed: int) -> list[str]:
    """First names are shared, as in a real address book."""
    random = Random(seed)

    def word(syllables: int) -> str:
        return "".join(random.choice("bdfghklmnprstvz") + random.choice("aeiou") for _ in range(syllables)).title()

    return [f"{word(2)} {word(4)}" for _ in range(count)]


def microseconds(work: Callable[[], object], count: int) -> float:
    gc.collect()
    start = time.process_time()
    work()
    return (time.process_time() - start) / count * 1e6


def main() -> None:
    everyone = names(max(SIZES), 0)
    exact = [f"turn on the {name}" for name in everyone[:10]] * 20
    kinds = {
        "a member": exact,
        "a member with a slip": [text[:-2] + text[-1] + text[-2] for text in exact],
        "free text": ["remind me to buy 2 eggs at 5 pm"] * 200,
    }
    members = [{"value": name, "domain": "light"} for name in everyone]
    start = time.process_time()
    lists = [interlingua.Lists({"devices": members[:size]}) for size in SIZES]
    preparing = time.process_time() - start
    rows = []
    for kind, texts in kinds.items():

        def parse(each: interlingua.Lists, texts: list[str] = texts) -> None:
            assert all(DOMAIN.parse(text, "en", lists=each).status != "rejected" for text in texts)

        rounds = [[microseconds(lambda e=each: parse(e), len(texts)) for each in lists] for _ in range(ROUNDS)]
        few, many = map(min, zip(*rounds, strict=True))
        rows.append((kind, few, many, f"{many / few:.2f}"))
    table(("sentence", *(f"µs with {size:,} names" for size in SIZES), "ratio"), rows)
    new = names(1_000, 1)
    adding = microseconds(lambda: [lists[-1].add("devices", name) for name in new], len(new))
    print(f"Adding a name: {adding:.0f} µs, or {adding / rows[0][1]:.2f} parses. Preparing all: {preparing:.1f} s.")


if __name__ == "__main__":
    main()
