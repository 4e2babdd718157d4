"""Emoji, which are words only of a grammar that has them. To any other they are decoration."""

import re
from collections.abc import Container

from interlingua.text.tokens import QUESTION_MARK, Token

_PICTURE = "[\u2190-\u21ff\u2300-\u23ff\u25a0-\u27bf\u2b00-\u2bff\U0001f000-\U0001f3fa\U0001f400-\U0001faff]"
# The choice of text or picture style, and skin tones, change no meaning.
_STYLE = "[\ufe0e\ufe0f\U0001f3fb-\U0001f3ff]"
_ONE = f"{_PICTURE}(?:{_STYLE}|[\U000e0020-\U000e007f])*"
_EMOJI = re.compile(f"[\U0001f1e6-\U0001f1ff]{{2}}|{_ONE}(?:\u200d{_ONE})*")


def has_emoji(text: str) -> bool:
    return not text.isascii() and _EMOJI.search(text) is not None


def with_emoji(text: str, tokens: list[Token], known: Container[str] | None = None) -> list[Token]:
    """A text's tokens with its emoji among them: all, or only the known ones."""
    found = () if text.isascii() else _EMOJI.finditer(text)
    emoji = [Token(re.sub(_STYLE, "", match[0]), *match.span()) for match in found]
    if not (emoji := [token for token in emoji if known is None or token.text in known]):
        return tokens
    *merged, last = sorted((*tokens, *emoji), key=lambda token: token.start)
    return [*(token for token in merged if token.text != QUESTION_MARK), last]
