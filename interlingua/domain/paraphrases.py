"""Choose among the wordings of a learned language by reading them back.

A learned generator does not know which of its sentences are ambiguous: in "play Nirvana", the name may be an artist
or an album, where "play the album Nirvana" is clear.
"""

from collections import defaultdict
from typing import TYPE_CHECKING

from interlingua.frames.frame import Frame, Member
from interlingua.generation.history import Sentence

if TYPE_CHECKING:
    from interlingua.domain.domain import Domain

_TRIES = 12


def reading_back(domain: "Domain", frame: Frame, lang: str) -> Sentence | None:
    """The first wording that is understood as the frame. One that cannot say all of it is given as it is."""
    lists: dict[str, list[str]] = defaultdict(list)
    for _, part in frame.walk():
        if isinstance(part.value, Member) and part.value.list:
            lists[part.value.list].append(part.value.text)
    wanted = domain.pairs(frame)
    for each in domain.generator(lang).variants(frame, _TRIES):
        if each.missing or domain.parse(each.text, lang, lists=dict(lists) or None, min_confidence=0).pairs == wanted:
            return each
    return None
