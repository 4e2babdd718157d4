"""Split text into normalised tokens that remember where the user wrote them.

A token is a word of a spaced script, a run of digits, a symbol, or one character of a script whose
words the lexicon has to find. Punctuation only separates, unless it stands inside a number or is the
final question mark.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from interlingua import limits
from interlingua.errors import LimitError

QUESTION_MARK = "?"
# In a grammar, any dash or tilde between two words or numbers.
RANGE_DASH = "–"
# A gap to fill in, as a printed phrase has it: three underscores or more.
BLANK = "___"

_HAN = "\u3005-\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_KATAKANA = "\u30a1-\u30fa\u30fc-\u30ff\uff66-\uff9d"
# Thai, Lao, Tibetan, Myanmar, Khmer, hiragana and Hangul syllables, besides the two above.
_UNSPACED = f"\u0e01-\u0eff\u0f40-\u0fbc\u1000-\u109f\u1780-\u17d3\u3041-\u309f\uac00-\ud7a3{_HAN}{_KATAKANA}"
# Combining marks and joiners, which `\w` leaves out.
_MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed"
    "\u0900-\u0963\u0970-\u0dff\u00ad\u200c\u200d"
)
_DASHES = r"\-−–‐‑－"
# Most sentences in English have only plain letters and digits.
_IS_PLAIN = re.compile(r"[A-Za-z ,']*+(?:[0-9]++(?:[A-Za-z ][A-Za-z ,']*+)?)*+[.?!]?").fullmatch
_PLAIN_TOKEN = re.compile(r"[a-z]+|[0-9]+|\?")
_new: Any = tuple.__new__
_IS_KATAKANA = re.compile(f"[{_KATAKANA}]").match
_IS_UNSPACED = re.compile(f"[{_UNSPACED}]").match
# Invisible characters and optional vowel points go. Both Turkish i's become one, so case cannot matter.
_FOLDED = str.maketrans(
    dict.fromkeys(_DASHES[2:], "-")
    | {"ı": "i", "\u30fb": ".", "؟": "?", "أ": "ا", "إ": "ا", "آ": "ا"}
    | dict.fromkeys(map(chr, [0xAD, 0x200C, 0x200D, 0x307, 0x640, *range(0x64B, 0x653)]), "")
)


class Token(NamedTuple):
    """A normalised token, and its span in the text as the user gave it."""

    text: str
    start: int
    end: int


@cache
def _pattern(has_unspaced: bool) -> re.Pattern[str]:
    """The large scripts are slow to compile, so text without them is spared that."""
    unspaced, han = (_UNSPACED, _HAN) if has_unspaced else (_UNSPACED[0], _HAN[0])
    return re.compile(
        rf"""\d+
        | \x1b\[[0-9;]*[A-Za-z]
        | [\u1100-\u115f][\u1160-\u11ff]+
        | [{unspaced}][\u3099\u309a\uff9e\uff9f]?
        | (?:[^\W\d_\u02bc\u00ba\u00aa\u1100-\u11ff{unspaced}]|[{_MARKS}])+
        | (?<=\d)[:.,/：．／{_DASHES}](?=\d)
        | (?:(?<![\w{_DASHES}])|(?<=[{unspaced}]))[{_DASHES}](?=\.?\d)
        | (?<![\w.])\.(?=\d)
        | (?<=[\d{han}])\u30fb(?=[\d{han}])
        | [$€£¥₩₺%°℃℉&+％＄￥]
        | _{{3,}}
        | [?？؟](?=\W*$)""",
        re.VERBOSE,
    )


def _is_han(token: str) -> bool:
    return token >= _HAN[0] and re.match(f"[{_HAN}]", token) is not None


def tokenize(text: str) -> list[Token]:
    """The tokens of one sentence."""
    if len(text) > limits.SENTENCE_CHARACTERS:
        raise LimitError(f"the sentence has {len(text)} characters; the limit is {limits.SENTENCE_CHARACTERS}")
    tokens: list[Token] = []
    if _IS_PLAIN(text):
        tokens = [_new(Token, (match[0], *match.span())) for match in _PLAIN_TOKEN.finditer(text.lower())]
    for match in () if tokens else _pattern(max(text, default="") >= _UNSPACED[0]).finditer(text):
        # A middle dot is a decimal point between numerals, and elsewhere only separates.
        if match[0] == "\u30fb" and not text[match.start() - 1 : match.end() + 1 : 2].isnumeric():
            continue
        if word := normalise(match[0]):
            tokens.append(Token(word, match.start(), match.end()))
            if word == QUESTION_MARK:
                break
    if len(tokens) > limits.SENTENCE_TOKENS:
        raise LimitError(f"the sentence has {len(tokens)} tokens; the limit is {limits.SENTENCE_TOKENS}")
    return tokens


@lru_cache(maxsize=1 << 16)
def words(text: str) -> tuple[str, ...]:
    """The normalised tokens of a word or phrase, without their spans."""
    return tuple(token.text for token in tokenize(text))


@lru_cache(maxsize=1 << 16)
def normalise(token: str) -> str:
    """One spelling for a token, whatever its case, width, composition or Chinese character set."""
    if token.isascii():
        # A terminal's colour code is no word.
        return BLANK if token.startswith("_") else "" if token.startswith("\x1b") else token.lower()
    if token.isdecimal():
        return "".join(str(unicodedata.decimal(digit)) for digit in token)
    token = unicodedata.normalize("NFKC", token).casefold().translate(_FOLDED)
    return str(_simplifier().convert(token)) if _is_han(token) else unicodedata.normalize("NFC", token)


@lru_cache(maxsize=1 << 14)
def without_accents(token: str) -> str:
    """The token as someone without the right keyboard would type it."""
    if token.isascii() or is_unspaced(token):
        return token
    letters = unicodedata.normalize("NFD", token)
    return "".join(letter for letter in letters if not "\u0300" <= letter <= "\u036f")


def is_unspaced(token: str) -> bool:
    """Whether the token is a single character of a script that the lexicon segments."""
    return _IS_UNSPACED(token) is not None


@lru_cache(maxsize=1 << 14)
def script(token: str) -> str:
    """A name for the token's writing system. Katakana counts as its own, since it marks foreign names."""
    if _IS_KATAKANA(token):
        return "KATAKANA"
    return unicodedata.name(token[0], "").partition(" ")[0]


@cache
def _simplifier() -> Any:
    from opencc import OpenCC

    return OpenCC("t2s")
