"""Put the phrases that a generator lets stand in any order into the order of a given sentence."""

from collections.abc import Callable, Collection, Sequence
from itertools import count

from interlingua.generation.history import Emitted, Output, Spoken, Step, Text, Visit


def reorder(
    derivation: Visit, emitted: Sequence[Emitted], free: Collection[str], locate: Callable[[str], int]
) -> list[int]:
    """The emitted words' positions, with the items of each `free` rule sorted by where that sentence has them."""
    positions = count()

    def walk(output: Output | None) -> list[int]:
        if isinstance(output, Visit):
            return walk(output.outcome)
        if isinstance(output, Text | Spoken):
            return [next(positions) for _ in (output.words if isinstance(output, Text) else output.text.split())]
        if not isinstance(output, Step):
            return []
        phrases = list(filter(None, ([at for each in item for at in walk(each)] for item in output.outputs)))
        if phrases[1:] and output.statement.rule in free and not output.statement.is_group:
            phrases.sort(key=lambda phrase: locate(" ".join(emitted[at].text for at in phrase)))
        return [at for phrase in phrases for at in phrase]

    return walk(derivation)
