"""Remove the rules that no sentence can use."""

from collections.abc import Iterable

from induce.shared.document import Entry
from induce.shared.update import categories_in
from interlingua.grammar.values import PREFIX


def trimmed(entries: list[Entry], roots: Iterable[str]) -> list[Entry]:
    """The rules that lead to words, and that one of the roots leads to."""
    needs = [{name for name in categories_in(entry) if not name.startswith(PREFIX)} for entry in entries]
    productive: set[str] = set()
    while new := {e.category for e, needed in zip(entries, needs, strict=True) if needed <= productive} - productive:
        productive |= new
    usable = [(entry, needed) for entry, needed in zip(entries, needs, strict=True) if needed <= productive]
    reached = set(roots)
    while new := {name for entry, needed in usable if entry.category in reached for name in needed} - reached:
        reached |= new
    return [entry for entry, _ in usable if entry.category in reached]
