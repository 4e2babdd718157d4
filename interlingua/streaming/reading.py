"""Cut text that arrives in pieces into words and sentences."""

import re
from collections.abc import Iterable, Iterator

from interlingua import limits

END = "\n"


def words_in(pieces: Iterable[str], *, word_per_line: bool = False) -> Iterator[str]:
    """Each word as soon as a space has followed it, and `END` after each sentence."""
    word, in_line, in_sentence = "", False, False
    for part in (part for piece in pieces for part in re.findall(r"\s|\S+", piece)):
        if not part.isspace():
            word = (word + part)[: limits.SENTENCE_CHARACTERS + 1]
            continue
        if word:
            yield word
            word, in_line, in_sentence = "", True, True
        if part == END:
            if not word_per_line or (in_sentence and not in_line):
                yield END
                in_sentence = False
            in_line = False
    if word:
        yield word
    if word or in_sentence:
        yield END
