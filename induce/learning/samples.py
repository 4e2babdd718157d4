"""The corpus of a learned domain, and the examples that `check` holds its grammar to."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from induce.learning.alignment import Aligned
from induce.learning.lines import Line, comment, source
from interlingua.files.notation import VERSION
from interlingua.parsing.parser import Parser

_EXAMPLES = 3


def _sentence(each: Aligned) -> str:
    """With {area} for a member of that list. Empty if the line would be taken for something else."""
    text = each.example.text
    for fill in reversed(each.fills):
        if fill.source:
            start, end = each.wording.span(fill.first, fill.last)
            text = f"{text[:start]}{{{fill.source}}}{text[end:]}"
    return "" if re.match(r'\s*[%|})\["]', text) or "#" in text else " ".join(text.split())


def corpus_lines(aligned: Sequence[Aligned]) -> Iterator[Line]:
    return map(Line, dict.fromkeys(filter(None, map(_sentence, aligned))))


def example_lines(aligned: Sequence[Aligned], parser: Parser) -> Iterator[Line]:
    yield Line(f"%version {VERSION}")
    yield comment("Some of the examples, with their meaning. `interlingua check` parses them again. Add your own.")
    counts: Counter[str] = Counter()
    seen = {""}
    for each in sorted(aligned, key=lambda each: each.example.intent):
        intent = each.example.intent
        if counts[intent] == _EXAMPLES or (text := _sentence(each)) in seen:
            continue
        seen.add(text)
        parse = parser.parse(text)
        if parse.intent == intent and not any("=" in str(value) for _, value in parse.pairs):
            yield from [] if counts[intent] else [Line()]
            counts[intent] += 1
            yield Line(f"{text}\n    " + " ".join(f"{key}={value}" for key, value in parse.pairs), (source(text),))
