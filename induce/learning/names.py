"""Names that the notations can hold, for the intents, slots and values of the examples."""

import re
from collections.abc import Collection, Iterable
from itertools import chain, count

_LONGEST = 40


def identifier(text: str, otherwise: str) -> str:
    """In snake case. `otherwise` stands before a digit, or in place of nothing."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", text).lower()
    name = re.sub(r"[\W_]+", "_", spaced)[:_LONGEST].strip("_")
    return name if name[:1].isalpha() else f"{otherwise}_{name}".rstrip("_")


def free_name(wishes: Iterable[str], taken: Collection[str]) -> str:
    """The first wish that is not taken, or else the last with a number."""
    *_, last = wishes = list(wishes)
    return next(name for name in chain(wishes, (f"{last}_{n}" for n in count(2))) if name not in taken)
