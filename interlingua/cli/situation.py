"""The options that say what the caller knows: the time, the lists and the context."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from interlingua.cli import options
from interlingua.parsing.situation import Situation, read_situation
from interlingua.parsing.words.lists import load_lists

lists_file = click.option(
    "--lists", "lists_file", type=options.FILE, help='Run-time lists, as JSON: {"contacts": ["May"]}.'
)
_now = click.option("--now", metavar="TIME", help="The present moment, such as 2026-03-02T09:00, to resolve times.")
context_items = click.option(
    "--context", multiple=True, metavar="KEY=VALUE", help="What the caller knows; repeat it, or give a JSON object."
)
min_confidence = click.option(
    "--min-confidence",
    type=click.FloatRange(0, 1),
    metavar="P",
    help="Reject what is less sure; by default, as the domain says.",
)


def option(command: Callable[..., None]) -> Callable[..., None]:
    """Passes `situation`, checked against the command's `domain`."""

    @wraps(command)
    def run(
        now: str | None, lists_file: str | None, context: tuple[str, ...], min_confidence: float | None, **others: Any
    ) -> None:
        situation = Situation()
        if now is not None or lists_file is not None or context:
            domain = others.get("domain")
            lists = None if lists_file is None else load_lists(lists_file, others.get("encoding"))
            ontology = domain.ontology if domain is not None and lists is not None else None
            situation = read_situation(now, lists, read_context(context), ontology, checked=domain is not None)
        command(situation=situation._replace(min_confidence=min_confidence), **others)

    return _now(lists_file(context_items(min_confidence(run))))


def read_context(given: tuple[str, ...]) -> dict[str, Any]:
    context: dict[str, Any] = {}
    for each in given:
        name, sign, value = each.partition("=")
        try:
            context |= json.loads(each) if each.lstrip().startswith("{") or not sign else {name: value}
        except (ValueError, TypeError, RecursionError):
            raise click.UsageError(f'--context takes KEY=VALUE or a JSON object, not "{each[:80]}"') from None
    return context
