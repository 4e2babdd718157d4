"""Keep the function words of a phrase with the value that they were written for."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from induce.parallel.saying.calendar import holds_time
from induce.parallel.saying.nodes import Node


def return_openers(roots: Sequence[Node]) -> None:
    """A word that ends one phrase, and usually opens others, belongs to the phrase after it."""
    phrases = [node for root in roots for node in root.children if node.key.modifier and node.children]
    openers = Counter(word for node in phrases for word in node.text[node.span[0] : node.children[0].span[0]].split())
    for left, right in (pair for root in roots for pair in pairwise(root.children)):
        if left in phrases and right in phrases and left.text[left.span[1] : right.span[0]].isspace():
            rest, _, word = left.text[left.children[-1].span[1] : left.span[1]].rpartition(" ")
            if openers[word] > 1 and left.text[left.span[1] - len(word) - 1] == " ":
                right.span = left.span[1] - len(word), right.span[1]
                left.span = left.span[0], left.children[-1].span[1] + len(rest)


def composed(node: Node) -> Node | None:
    """The node whose parts each have their own function words: a time, or a modifier such as a place.

    A phrase that only wraps a time hands its words down, since a weekday and a clock time take different ones.
    """
    if node.own or not node.children:
        return None
    inner = node.children[0]
    is_time = holds_time(each.key for each in node.children)
    if not is_time and len(node.children) == 1 and not inner.own and holds_time(each.key for each in inner.children):
        inner.span = node.span
        return inner
    return node if is_time or node.key.modifier else None
