"""What Whisper is told was said just before: the names in the caller's lists, or sentences of the domain."""

from collections import Counter
from collections.abc import Callable

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.files.corpora import read_corpus
from interlingua.parsing.situation import Situation
from interlingua.text.tokens import words

Encode = Callable[[str], list[int]]

_TOKENS = 100
_CANDIDATES = 300


def member_prompt(situation: Situation, encode: Encode) -> list[int]:
    """Nothing if the lists are too long, since to name only some members would favour them."""
    lists = situation.lists
    names = dict.fromkeys(each.member.text for name in lists.names for each in lists.entries(name)) if lists else {}
    tokens = encode(f" {', '.join(names)}.") if 0 < len(names) <= _TOKENS else []
    return tokens if len(tokens) <= _TOKENS else []


def sentence_prompt(domain: Domain, lang: str, encode: Encode) -> list[int]:
    """The few sentences of the corpus that show most of its common words, if it is in this language."""
    try:
        source = domain.manifest.source
        corpus = read_corpus(domain.manifest.corpus_path, lang=source) if domain.language(source) == lang else []
        # A corpus with stand-ins for members was sampled from templates, and is not how people speak.
        spread = [] if any("{" in each for each in corpus) else corpus[:: len(corpus) // _CANDIDATES + 1]
        sentences = [(set(words(text)), encode(f" {_closed(text)}")) for text in spread]
    except InterlinguaError:
        return []
    counts = Counter(word for own, _ in sentences for word in own)
    prompt: list[int] = []
    while fitting := [each for each in sentences if len(prompt) + len(each[1]) <= _TOKENS]:
        shown, tokens = max(fitting, key=lambda each: sum(counts[word] for word in each[0]) / len(each[1]))
        if not sum(counts.pop(word, 0) for word in shown):
            break
        prompt += tokens
    return prompt


def _closed(text: str) -> str:
    """Written as Whisper writes a sentence."""
    return text[:1].upper() + text[1:] + "." * text[-1:].isalnum()
