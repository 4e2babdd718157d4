"""Which of the search's sentences to believe. The grammar may mend a near miss, but never supply a sentence."""

import unicodedata
from collections.abc import Collection, Sequence

from rapidfuzz.distance import Levenshtein

from interlingua.speech.guide.lexicon import letters_of
from interlingua.speech.nbest import Hypothesis
from interlingua.speech.whisper.search import MOST_DOUBT, Heard
from interlingua.text.tokens import is_unspaced, script, words

# Nobody spoke if Whisper is this sure of that; or half thinks so, and is unsure of its tokens; or is lost in them.
_SILENT, _HALF_SILENT = 0.8, 0.2
_UNSURE, _LOST = -0.6, -1.5
# A stretch of words that comes so often in a row is the decoder's own. A long one needs to come only twice.
_REPEATS, _LONG_STRETCH = 4, 5
# The share of the letters that a mend may change: the first if Whisper finds it as likely, the last at `MOST_DOUBT`.
_CHANGED = 0.45, 0.1
_LOST_LETTERS, _LOST_SHARE = 3, 0.1
# Only a sentence that Whisper finds this nearly as likely may lose a word outright, or a guard word such as "not".
_CLOSE = 2.0
_BEHIND = 4.0
# Brings the scores to where an acoustic weight of 1 keeps the parser's liking for short sentences in check.
_SCALE = 3.0


def believable(sentences: Sequence[Heard], no_speech: float, guards: Collection[tuple[str, ...]]) -> list[Hypothesis]:
    """The free sentence, which comes first in `sentences`, and those that sound like it. The best is first."""
    if not sentences or not _is_speech(free := sentences[0], no_speech):
        return []
    near = sorted((each for each in sentences if _is_near(each, free, guards)), key=lambda each: -each.total)
    found: dict[tuple[str, ...], Hypothesis] = {}
    for each in near:
        if each is free or each.total > near[0].total - _BEHIND:
            found.setdefault(words(each.text), Hypothesis(each.text, _SCALE * each.total))
    return list(found.values())


def _is_speech(free: Heard, no_speech: float) -> bool:
    sureness = free.acoustic / (free.tokens + 1)
    if no_speech > _SILENT or sureness < (_UNSURE if no_speech > _HALF_SILENT else _LOST):
        return False
    return bool(_letters(free.text)) and not repeats_itself(words(free.text))


def repeats_itself(tokens: Sequence[str]) -> bool:
    """Digits may repeat, as in a telephone number."""
    for size in range(1, len(tokens) // 2 + 1):
        run = 0
        for first, second in zip(tokens, tokens[size:], strict=False):
            run = run + 1 if first == second and not first.isdecimal() else 0
            is_long = size >= _LONG_STRETCH * (1 + is_unspaced(first))
            if run >= size * (1 if is_long else _REPEATS - 1):
                return True
    return False


def _is_near(other: Heard, free: Heard, guards: Collection[tuple[str, ...]]) -> bool:
    doubt = max(free.acoustic - other.acoustic, 0.0)
    own, heard = _letters(other.text), _letters(free.text)
    # One letter more is much in a command of one word, and nothing in a sentence.
    most, least = _CHANGED[0] * len(heard) + 1, _CHANGED[1] * len(heard)
    if doubt > MOST_DOUBT or Levenshtein.distance(own, heard) > most + (least - most) * doubt / MOST_DOUBT:
        return False
    if len(heard) - len(own) > max(_LOST_LETTERS, _LOST_SHARE * len(heard)):
        return False
    before, after = words(free.text), words(other.text)
    # To run two unknown words into one halves their price, and mends nothing.
    if not set(other.loose) <= set(before):
        return False
    if doubt < _CLOSE:
        return True
    drops_a_word = len(own) < len(heard) and all(each.tag == "delete" for each in Levenshtein.editops(before, after))
    return not drops_a_word and _among(free.text, guards) <= _among(other.text, guards)


def _letters(text: str) -> str:
    """A rough guide to the sound. Han characters that sound alike look different, and Hangul packs its letters."""
    letters = "".join(map(letters_of, text))
    if any(script(letter) == "CJK" for letter in letters):
        from pypinyin import lazy_pinyin

        letters = "".join(lazy_pinyin(letters))
    return unicodedata.normalize("NFD", letters)


def _among(text: str, phrases: Collection[tuple[str, ...]]) -> set[tuple[str, ...]]:
    tokens = words(text)
    return {each for each in phrases if any(tokens[at : at + len(each)] == each for at in range(len(tokens)))}
