"""What to show while a sentence is being typed: its translation so far, and the words that may come next."""

from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.text.tokens import is_unspaced, normalise, tokenize, without_accents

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
    completions = []
    if tokens and tokens[-1].end == len(text) and last.isalpha() and not is_unspaced(last):
        words = (word for word in stream.next_words(None) if _bare(word).startswith(_bare(last)))
        completions = [_suggestion(head, word) for word in words if normalise(word) != normalise(last)]
    if head and not head[-1].isspace() and last.strip() and not is_unspaced(last):
        # A stream puts a space between words, which would break up "10:30".
        stream.take_back()
        last = text
    heard = stream.feed(last) if last.strip() else events
    following = stream.next_words(_MOST)
    # Half a word says nothing yet.
    events = events if completions and not following else heard
    spaced = not domain.file("generator", source).is_file() or domain.generator(source).style.spaced
    start = text + " " if spaced and text.strip() and (text[-1].isalnum() or text[-1] in ",.!") else text
    shared = max(_MOST - len(following), _MOST // 2)
    words_next = (*completions[:shared], *(_suggestion(start, word) for word in following))[:_MOST]
    return Preview(events[-1].text, events[-1].tail, words_next) if events else Preview(next_words=words_next)


def _suggestion(start: str, word: str) -> Suggestion:
    return Suggestion(word, "" if word.startswith("<") else start + word)


def _bare(word: str) -> str:
    return without_accents(normalise(word))
