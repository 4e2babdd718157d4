"""Which of the search's sentences to believe. The grammar may mend a near miss, but never supply a sentence."""

import unicodedata
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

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
# Past this doubt it changes only so many letters in one place, or it would make an unknown word a known one.
_CLEAR, _IN_ONE_PLACE = 5.0, 5
_LOST_LETTERS, _LOST_SHARE = 3, 0.1
# Only a sentence that Whisper finds this nearly as likely may lose a word outright, or a guard word such as "not".
_CLOSE = 2.0
_BEHIND = 4.0
# At most this share of a near miss is outside the grammar. A sentence that needed a prompt is less likely by so much.
_LOOSE_SHARE, _PROMPTED = 0.34, 3.0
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


def is_near_miss(sentences: Sequence[Heard], guards: Collection[tuple[str, ...]]) -> bool:
    """Whether the best that the grammar could make of it has a few words left over."""
    near = (each for each in sentences if _is_near(each, sentences[0], guards))
    best = max(near, key=lambda each: each.total, default=None)
    return best is not None and 0 < len(best.loose) <= _LOOSE_SHARE * len(words(best.text))


def second_opinion(free: Heard, prompted: Sequence[Heard]) -> list[Heard]:
    """The sentences of a search with a prompt, on the scale of the first search, whose free sentence stands."""
    shift = free.acoustic - _PROMPTED - max((each.acoustic for each in prompted), default=0.0)
    return [each._replace(acoustic=each.acoustic + shift) for each in prompted]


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
    places = list(_changes(before, after))
    if doubt > _CLEAR and any(Levenshtein.distance(*pair) > _IN_ONE_PLACE for pair in places):
        return False
    drops_a_word = len(own) < len(heard) and not any(new for _, new in places)
    return not drops_a_word and _among(free.text, guards) <= _among(other.text, guards)


def _changes(before: Sequence[str], after: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The letters of each stretch of words in which two sentences differ."""
    for is_equal, group in groupby(Levenshtein.opcodes(before, after), lambda each: each.tag == "equal"):
        if not is_equal:
            run = list(group)
            old, new = before[run[0].src_start : run[-1].src_end], after[run[0].dest_start : run[-1].dest_end]
            yield _letters("".join(old)), _letters("".join(new))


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
