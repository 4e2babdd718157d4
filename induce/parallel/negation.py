"""The words that reverse a request in the new language: from the shared lists, and from the negated pairs."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from induce.parallel.pairs import Example
from interlingua.text.negation import guard_words, negative_affixes
from interlingua.text.tokens import is_unspaced

_STEM, _AFFIX = 2, 6


class Negation(NamedTuple):
    words: list[str]
    prefixes: list[str]
    suffixes: list[str]

    @property
    def is_known(self) -> bool:
        return any(self)


def find_negation(lang: str, examples: Sequence[Example]) -> Negation:
    """A negated pair's translation has something that no other has. What several share is the negation."""
    found = Negation(guard_words(lang), *map(list, negative_affixes(lang)))
    plain = [each for each in examples if not each.negated]
    known = {token.text for each in plain for token in each.tokens}
    negated = (each for each in examples if each.negated)
    left = [own for each in negated if (own := set(_signs(each, known))) and not any(_has(found, *s) for s in own)]
    while left:
        counts = Counter(sign for signs in left for sign in signs)
        best = min(counts, key=lambda sign: (-counts[sign], -sign[0], len(sign[1]), sign))
        # One pair alone cannot tell which of its new words it is, so all of them count.
        chosen = {best} if counts[best] > 1 else {sign for sign in left[0] if not sign[0] or len(sign[1]) > 1}
        for kind, text in sorted(chosen):
            found[kind].append(text)
        left = [signs for signs in left if chosen.isdisjoint(signs)]
    return found


def _has(negation: Negation, kind: int, text: str) -> bool:
    return text in negation[kind] or (not kind and any(is_unspaced(each) and each in text for each in negation.words))


def _signs(example: Example, known: Collection[str]) -> Iterator[tuple[int, str]]:
    """The new words, and what each adds before or after a known one, each with its place in a `Negation`."""
    for (is_new, is_joined), group in groupby(example.tokens, lambda t: (t.text not in known, is_unspaced(t.text))):
        tokens = [token for token in group if is_new and token.text.isalpha()]
        if is_joined and tokens:
            yield 0, example.pair.target[tokens[0].start : tokens[-1].end]
            yield from ((0, token.text) for token in tokens[:1] if tokens[1:])
            continue
        for word, start, end in tokens:
            yield 0, example.pair.target[start:end].lower().replace("\u0307", "")
            for cut in range(1, len(word)):
                head, tail = word[:cut], word[cut:]
                yield from [(1, head)] if tail in known and len(tail) >= _STEM and len(head) <= _AFFIX else ()
                yield from [(2, tail)] if head in known and len(head) >= _STEM and len(tail) <= _AFFIX else ()
