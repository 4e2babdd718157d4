"""Write Chinese, Japanese and Korean in Latin letters."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, partial
from importlib.resources import files

from interlingua.errors import InterlinguaError, suggest

_PUNCTUATION = str.maketrans(
    {"。": ". ", "、": ", ", "，": ", ", "？": "? ", "！": "! ", "；": "; ", "・": " "}
    | {"「": " “", "」": "” ", "『": " “", "』": "” ", "《": " “", "》": "” "}
)
_TO_HIRAGANA = {code: code - 0x60 for code in range(0x30A1, 0x30F7)}
_KANA = re.compile("[\u3041-\u3096\u30fc]+")
_HANGUL = re.compile("[\uac00-\ud7a3]+")


def romanise(text: str, scheme: str) -> str:
    """The text in one of `SCHEMES`. What the scheme does not cover, such as kanji in Hepburn, stays."""
    if scheme not in SCHEMES:
        raise InterlinguaError(
            f'no romanisation is called "{scheme}", only {", ".join(SCHEMES)}{suggest(scheme, SCHEMES)}'
        )
    latin = SCHEMES[scheme](unicodedata.normalize("NFKC", text.translate(_PUNCTUATION)))
    return re.sub(r"(?<=[“(]) | (?=[.,?!;:”)])", "", " ".join(latin.split()))


def to_kana(hepburn: str) -> str:
    """Hepburn in hiragana as it sounds, so that the particle wa is わ. A word that is not Hepburn stays."""
    sounds = {latin.strip("|"): kana for kana, latin in reversed(_kana_table().items()) if kana == kana.strip()}
    syllable = re.compile("|".join(map(re.escape, sorted(sounds, key=len, reverse=True))))

    def word(match: re.Match[str]) -> str:
        latin = re.sub("n(?![aiueoy])'?", "N", match[0].replace("\u0304", "-"))
        latin = re.sub(r"([^aiueoN-])(?=\1)|t(?=ch)", "Q", latin)
        kana = syllable.sub(lambda found: sounds[found[0]], latin)
        return kana if _KANA.fullmatch(kana) and match[0].islower() else match[0]

    decomposed = unicodedata.normalize("NFD", hepburn)
    return unicodedata.normalize("NFC", re.sub("[\\w\u0300-\u036f']+", word, decomposed))


def _pinyin(text: str, *, numbers: bool) -> str:
    from pypinyin import Style, lazy_pinyin

    style = Style.TONE3 if numbers else Style.TONE
    return " ".join(lazy_pinyin(text, style=style, neutral_tone_with_five=numbers))


def _revised(text: str) -> str:
    import koroman

    return _HANGUL.sub(lambda word: str(koroman.romanize(word[0])), text)


def _hepburn(text: str) -> str:
    return _KANA.sub(lambda word: f" {_kana_word(word[0])} ", text.translate(_TO_HIRAGANA))


def _kana_word(word: str) -> str:
    table = _kana_table()
    if f" {word} " in table:
        return table[f" {word} "]
    latin, at = "", 0
    while at < len(word):
        kana = word[at : at + 2] if word[at : at + 2] in table else word[at]
        latin += table.get(kana, kana)
        at += len(kana)
    latin = re.sub(r"([aiueo])-+|(a)a|(u)u|(e)e|(o)[ou]", lambda long: long[0][0] + "\u0304", latin)
    latin = re.sub("Q+([^aiueoNQ|-])", r"\1\1", latin.replace("Qch", "tch"))
    latin = re.sub("N(?=[aiueoy])", "n'", latin)
    return unicodedata.normalize("NFC", latin.translate(str.maketrans("N|", "n ", "Q")))


@cache
def _kana_table() -> dict[str, str]:
    lines = files("interlingua.text").joinpath("hepburn.tsv").read_text("utf-8").splitlines()
    return dict(line.split("\t") for line in lines if not line.startswith("#"))


SCHEMES: dict[str, Callable[[str], str]] = {
    "pinyin": partial(_pinyin, numbers=False),
    "pinyin-numbers": partial(_pinyin, numbers=True),
    "hepburn": _hepburn,
    "revised": _revised,
}
