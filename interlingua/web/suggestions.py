"""What to show while a sentence is being typed: its translation so far, and the words that may come next."""

from collections import Counter
from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.streaming.stream import Stream
from interlingua.text.tokens import is_unspaced, normalise, tokenize, without_accents, words
from interlingua.web.catalogue import corpus, languages

_MOST = 8


class Suggestion(NamedTuple):
    """`text` is what has been typed, with the word added. It is empty for an open class such as <name>."""

    word: str
    text: str


class Preview(NamedTuple):
    """`tail` is the end of the translation that the last word changed."""

    translation: str = ""
    tail: str = ""
    next_words: tuple[Suggestion, ...] = ()


def preview(domain: Domain, source: str, target: str, text: str) -> Preview:
    try:
        return _preview(domain, source, target, text)
    except LimitError:
        return Preview()


def _preview(domain: Domain, source: str, target: str, text: str) -> Preview:
    stream = domain.stream(source, target, captions=True)
    tokens = tokenize(text)
    cut = tokens[-1].start if tokens else len(text)
    head, last = text[:cut], text[cut:]
    # Only the last word's effect is shown, so all before it is heard at once.
    events = stream.feed(head) if head.strip() else []
    completions: list[str] = []
    is_half = False
    if last.isalpha() and not is_unspaced(last):
        fitting = [word for word in _likeliest(domain, source, stream, head) if _bare(word).startswith(_bare(last))]
        completions = [word for word in fitting if normalise(word) != normalise(last)]
        is_half = bool(fitting) and all(words(word)[0] != normalise(last) for word in fitting)
    following: list[str] = []
    if not is_half:
        if head and not head[-1].isspace() and last and not is_unspaced(last):
            # A stream puts a space between words, which would break up "10:30".
            stream.take_back()
            last = text
        events = stream.feed(last) if last else events
        following = _likeliest(domain, source, stream, text)
    is_spaced = source not in languages(domain, "generator") or domain.generator(source).style.spaced
    start = text + " " if is_spaced and (text[-1:].isalnum() or text.endswith((",", ".", "!"))) else text
    offered = [(head, word) for word in completions[: max(_MOST - len(following), _MOST // 2)]]
    offered += [(start, word) for word in following]
    suggestions = tuple(_suggestion(*each, is_spaced=is_spaced) for each in offered[:_MOST])
    return Preview(events[-1].text, events[-1].tail, suggestions) if events else Preview(next_words=suggestions)


def _likeliest(domain: Domain, lang: str, stream: Stream, text: str) -> list[str]:
    """The next words. A written grammar's weights say little of what people say, so its corpus ranks them."""
    counts = domain.once(("phrases", lang), lambda: _phrases(domain, lang))
    before = ("", "", *(token.text for token in tokenize(text)))[-2:]

    def rank(word: str) -> tuple[int, int]:
        own = () if word.startswith("<") else words(word)[:2]
        return (-counts[(*before, *own)], -counts[(before[1], *own)]) if own else (0, 0)

    return sorted(stream.next_words(None), key=rank)


def _phrases(domain: Domain, lang: str) -> Counter[tuple[str, ...]]:
    """How often the corpus has each run of a few words, if it is in this language."""
    counts: Counter[tuple[str, ...]] = Counter()
    for sentence in corpus(domain) if lang == domain.manifest.source else ():
        own = ("", "", *words(sentence))
        counts.update(own[at : at + size] for size in (2, 3, 4) for at in range(len(own) - size + 1))
    return counts


def _suggestion(start: str, word: str, *, is_spaced: bool) -> Suggestion:
    if word.startswith("<"):
        return Suggestion(word, "")
    word = word if is_spaced or word.isascii() else word.replace(" ", "")
    return Suggestion(word, start + word)


def _bare(word: str) -> str:
    return without_accents(normalise(word))
