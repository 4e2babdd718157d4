"""What the learner of grammars and guides works on."""

from collections.abc import Sequence
from typing import NamedTuple

from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.words.lists import Lists


class Case(NamedTuple):
    """A sentence whose intent and slots are named by their categories in the grammar.

    An intent such as `turn_on.light` is a variant of `turn_on`: the two share their slot phrases.
    """

    wording: Wording
    intent: str
    slots: Sequence[Sighting] = ()
    lists: Lists | None = None
    # The words that the slots' rules have from this case alone. It is learned from as if they could not read them.
    unseen: frozenset[int] = frozenset()
