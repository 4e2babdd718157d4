"""What the caller knows about one utterance."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any, NamedTuple

from interlingua.errors import InterlinguaError, suggest
from interlingua.frames.ontology import Ontology
from interlingua.parsing.words.lists import Given, Lists
from interlingua.values.now import read_now

Now = datetime | str | None
GivenLists = Lists | Mapping[str, Iterable[Given]] | None
Context = Mapping[str, Any] | None


class Situation(NamedTuple):
    now: datetime | None = None
    lists: Lists | None = None
    context: Mapping[str, Any] = {}
    # In place of the manifest's.
    min_confidence: float | None = None


def read_situation(
    now: Now,
    lists: GivenLists,
    context: Context,
    ontology: Ontology | None,
    min_confidence: float | None = None,
    *,
    checked: bool = True,
) -> Situation:
    """Check a call's arguments. Each list must be one that the ontology declares."""
    prepared = lists if lists is None or isinstance(lists, Lists) else Lists(lists)
    declared = ontology.lists if ontology else {}
    for name in prepared.names if prepared and checked else ():
        if name not in declared:
            known = f" It has: {', '.join(declared)}" if declared else " It has no lists."
            raise InterlinguaError(f'the domain has no list "{name}"{suggest(name, declared) or "."}{known}')
    if min_confidence is not None and not (isinstance(min_confidence, int | float) and 0 <= min_confidence <= 1):
        raise InterlinguaError(f"min_confidence is a number from 0 to 1, not {min_confidence!r:.80}")
    return Situation(read_now(now), prepared, _read_context(context), min_confidence)


def _read_context(context: Any) -> dict[str, Any]:
    if context is None:
        return {}
    if not isinstance(context, Mapping):
        raise InterlinguaError(f'context is a mapping such as {{"area": "kitchen"}}, not {context!r:.80}')
    # As in hassil, a value may be wrapped in a mapping.
    return {name: given.get("value") if isinstance(given, Mapping) else given for name, given in context.items()}
