"""Another aligner's links, in Pharaoh format: a line for each pair, with links such as 0-2 from word to word."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise, product

from interlingua.errors import FileError, Place
from interlingua.files.corpora import Pair
from interlingua.files.reading import file_name, read_text

Links = frozenset[tuple[int, int]]

# Some aligners write a link that they are unsure of as 3?4 or 3p4.
_LINK = re.compile(r"([0-9]{1,6})[-?p]([0-9]{1,6})")


def read_links(path: str, pairs: Sequence[Pair], encoding: str | None) -> list[Links]:
    """The links of pairs as they were written, between the words that `str.split` finds in them."""
    file, text = file_name(path), read_text(path, encoding)
    lines = text.removesuffix("\n").split("\n") if text else []
    numbers = _line_numbers(lines, pairs, file)
    return [_links(pair, Place(file, n, 0, lines[n - 1])) for pair, n in zip(pairs, numbers, strict=True)]


def _line_numbers(lines: list[str], pairs: Sequence[Pair], file: str) -> Sequence[int]:
    """An aligner writes a line for each line that it reads, also for the blank ones, which are no pairs."""
    filled = {number for number, line in enumerate(lines, 1) if line.strip()}
    own = [pair.line for pair in pairs]
    for numbers in (own, [number - own[0] + 1 for number in own], range(1, len(pairs) + 1)):
        if numbers[-1] <= len(lines) and filled <= set(numbers):
            return numbers
    # It may also have aligned a header or a comment.
    if max(filled, default=0) == own[-1]:
        return own
    raise FileError(f"there are {len(lines)} lines of links for {len(pairs)} pairs", Place(file))


def _links(pair: Pair, place: Place) -> Links:
    source, target = _words(pair.source), _words(pair.target)
    links: set[tuple[int, int]] = set()
    for item in re.finditer(r"\S+", place.text):
        place = place._replace(column=item.start() + 1)
        if not (link := _LINK.fullmatch(item[0])):
            raise FileError("a link is two word positions from 0, as in 2-0", place)
        if int(link[1]) >= len(source) or int(link[2]) >= len(target):
            counts = f"{len(source)} source and {len(target)} target words"
            raise FileError(f"this pair has {counts}, counted from 0 and split at spaces", place)
        links.update(product(source[int(link[1])], target[int(link[2])]))
    return frozenset(links)


def _words(text: str) -> list[range]:
    """Our words in each of an aligner's, which ends only at a plain space or a tab, not at a no-break space."""
    sizes = (len(word.split()) for word in re.findall(r"[^ \t\n]+", text))
    return [range(*bounds) for bounds in pairwise(accumulate(sizes, initial=0))]
