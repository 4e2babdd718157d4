"""Parse and paraphrase the corpus, and set aside what induction cannot learn from."""

from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.generation.history import Sentence
from interlingua.parsing.result import Parse

NOT_PARSED = "not parsed"
PARTLY_PARSED = "only partly parsed"
PARTLY_TRANSLATED = "only partly translated"


class Dropped(NamedTuple):
    text: str
    reason: str
    detail: str = ""


def select(domain: Domain, source: str, target: str, text: str) -> tuple[Parse, Sentence] | Dropped:
    """The sentence's parse and its paraphrase in the target language, if both are complete."""
    parse = domain.parse(text, source)
    if parse.frame is None or parse.status != "full":
        return Dropped(text, NOT_PARSED if parse.frame is None else PARTLY_PARSED, parse.reason)
    try:
        sentence = domain.generator(target).generate(parse.frame)
    except LimitError as error:
        return Dropped(text, PARTLY_TRANSLATED, str(error))
    if sentence.missing or not any(letter.isalnum() for letter in sentence.text):
        return Dropped(text, PARTLY_TRANSLATED, ", ".join(sentence.missing))
    return parse, sentence
