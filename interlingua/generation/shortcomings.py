"""What a partial result lacks, in words."""

from interlingua.generation.history import Sentence
from interlingua.parsing.result import Parse


def shortcomings(parse: Parse, sentence: Sentence | None = None) -> str:
    notes = [
        f"{title} " + ", ".join(f'"{parse.text[start:end]}"' for start, end in spans)
        for title, spans in (("skipped", parse.skipped), ("corrected", parse.corrected))
        if spans
    ]
    if parse.status == "partial" and not notes:
        notes.append(parse.reason or "joined from fragments")
    if sentence is not None and sentence.missing:
        notes.append("could not say " + ", ".join(sentence.missing))
    return "; ".join(notes)


def approximations(parse: Parse, sentence: Sentence | None = None) -> str:
    """The words, read or said, that are only near to what was meant."""
    words = (
        *(parse.text[start:end] for start, end in parse.approximated),
        *(sentence.approximations if sentence else ()),
    )
    return "approximated " + ", ".join(f'"{each}"' for each in words) if words else ""
