"""Find the legacy code page in which a file's bytes are the letters of its languages."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from math import log

from interlingua.text import cldr
from interlingua.text.tokens import script

# Those of Windows come first, and win where the bytes allow several.
_PAGES = (
    *("cp1252", "cp1250", "cp1254", "cp1257", "cp1251", "cp1253", "cp1255", "cp1256", "cp1258", "cp874"),
    *("cp932", "cp949", "cp950", "gb18030"),
    *("euc_jp", "iso8859_2", "koi8_r", "koi8_u", "iso8859_5", "iso8859_7", "mac_roman", "cp850", "cp852", "cp866"),
)
_WINDOWS = 14
# CLDR's names show too few of the characters of East Asia. The everyday ones are the first level of each standard.
_EVERYDAY = {
    "gb18030": (("gb2312", b"\xb0\xa1", b"\xd7\xfe"), ("big5", b"\xa4\x40", b"\xc6\x7e")),
    "cp950": (("big5", b"\xa4\x40", b"\xc6\x7e"),),
    "cp932": (("cp932", b"\x82\x9f", b"\x83\x96"), ("cp932", b"\x88\x9f", b"\x98\x72")),
    "euc_jp": (("cp932", b"\x82\x9f", b"\x83\x96"), ("cp932", b"\x88\x9f", b"\x98\x72")),
    "cp949": (("euc_kr", b"\xb0\xa1", b"\xc8\xfe"),),
}
_SIGNS = frozenset("\xa0‘’‚“”„«»…–—°€£¿¡·،؛؟\u3000、。「」『』《》・～！（），．：；？０１２３４５６７８９")
# Probabilities: of a sign, of the rarest of a language's letters, and of anything else.
_SIGN, _RARE, _STRANGE = 0.01, 0.0005, 0.000_001
# The share of strange characters that names and loans explain.
_MOST_STRANGE = 0.2
# Log odds: how much likelier a language's usual page is than another, and how far the best must lead.
_USUAL, _LEAD = 4.0, 2.0
_LETTER_PAIR = re.compile(r"(?=([^\W\d_]{2}))")


def by_language(sample: bytes, languages: Sequence[str]) -> str | None:
    """The code page that makes the sample likeliest, if it fits the languages and no other reading is near."""
    letters: dict[str, float] = {}
    for lang in languages:
        counts = cldr.letters(lang)
        total = max(sum(counts.values()), 1_000)
        letters |= {letter: max(count / total, letters.get(letter, 0)) for letter, count in counts.items()}
    if not letters:
        return None
    usual = max(_PAGES[:_WINDOWS], key=lambda page: _coverage(page, letters))
    readings: dict[str, tuple[float, float, str]] = {}
    for page in dict.fromkeys((usual, *_PAGES)):
        try:
            text = unicodedata.normalize("NFC", sample.decode(page))
        except UnicodeError:
            continue
        if text not in readings:
            score, strange = _fit(text, page, letters)
            readings[text] = (score + _USUAL * ((page == usual) + (page in _PAGES[:_WINDOWS])), strange, page)
    best, *others = sorted(readings.values(), reverse=True)
    return best[2] if best[1] <= _MOST_STRANGE and all(other[0] < best[0] - _LEAD for other in others) else None


def _coverage(page: str, letters: dict[str, float]) -> float:
    """The share of the letters that a page has, rounded so that a few foreign names do not decide."""
    held = sum(share for letter, share in letters.items() if letter.encode(page, "ignore"))
    return round(held / sum(letters.values()) * 10)


def _fit(text: str, page: str, letters: dict[str, float]) -> tuple[float, float]:
    """The log probability of the characters outside ASCII, and the share of them that are strange."""
    scripts = set(map(script, letters))
    counts = Counter(character for character in text if not character.isascii())
    score = strange = 0.0
    for character, count in counts.items():
        if (small := character.lower()[0]) in letters or (small.isascii() and "ı" in letters):
            chance = max(letters.get(small, _SIGN), _RARE) / (1 if small == character else 10)
        elif character in _SIGNS:
            chance = _SIGN
        elif script(character) in scripts and _is_everyday(character, page):
            chance = _RARE / 2
        else:
            chance, strange = _STRANGE, strange + count
        score += count * log(chance)
    clashes = sum(count for pair, count in Counter(_LETTER_PAIR.findall(text)).items() if _clashes(pair, page))
    return score + clashes * log(_RARE), (strange + clashes) / max(counts.total(), 1)


def _is_everyday(character: str, page: str) -> bool:
    return any(low <= character.encode(name, "ignore") <= high for name, low, high in _EVERYDAY.get(page, ()))


def _clashes(pair: str, page: str) -> bool:
    """Whether no word has these two letters in a row: a capital after a small one, or two alphabets."""
    if pair.isascii() or page in _EVERYDAY:
        return False
    return (pair[0].islower() and pair[1].isupper()) or script(pair[0]) != script(pair[1])
