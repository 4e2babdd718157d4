"""The fixed words of a generator's rules, in grammar notation."""

import re
from collections.abc import Collection, Sequence

from interlingua.files.notation import quote
from interlingua.generation.templates import Glue, Item, Literal, Statement
from interlingua.text.tokens import QUESTION_MARK, RANGE_DASH, words

QUESTION = "_question_mark"


def literal(parts: Sequence[str], *, glued: bool = False, deleted: Collection[str] = ()) -> str:
    """Words as a grammar matches them. `deleted` has the words that a spelling rule may remove."""
    text = " ".join(parts)
    if text == RANGE_DASH:
        return quote(text)
    symbols = []
    # Punctuation is a token only inside a number.
    if re.match(r"[:.,/-]\d", text) or text in (":", "/") or (glued and text in (".", ",", "-")):
        symbols.append(quote(text[0]) + "?")
    tokens = words(text)
    is_question = tokens[-1:] == (QUESTION_MARK,)
    if len(tokens) > is_question:
        bare = re.sub(r"\W*[?？؟]\W*$", "", text) if is_question else text
        symbols.append(quote(bare) + "?" * (text in deleted))
    return " ".join(symbols + [QUESTION] * is_question)


def fixed(item: Item, following: Sequence[Item] = (), deleted: Collection[str] = ()) -> str | None:
    """All the wordings of an item that has nothing but fixed words, and None for any other item."""
    if isinstance(item, Glue):
        return ""
    if isinstance(item, Literal):
        return literal(item.words, glued=any(isinstance(other, Glue) for other in following[:1]), deleted=deleted)
    if not isinstance(item, Statement) or item.conditional:
        return None
    alternatives = []
    for variant in item.variants:
        parts = [fixed(each, variant.items[at + 1 :] or following, deleted) for at, each in enumerate(variant.items)]
        if None in parts:
            return None
        alternatives.append(" ".join(part for part in parts if part))
    return choice(alternatives)


def choice(alternatives: Sequence[str]) -> str:
    """One of these, where "" stands for nothing."""
    distinct = [text for text in dict.fromkeys(alternatives) if text]
    if not distinct:
        return ""
    optional = "" in alternatives
    if len(distinct) == 1 and (not optional or re.fullmatch(r'"[^"]*"|[\w.@]+|\([^()]*\)', distinct[0])):
        return distinct[0] + "?" * optional
    return f"({' | '.join(distinct)})" + "?" * optional
