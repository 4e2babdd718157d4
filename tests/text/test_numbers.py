import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.errors import InterlinguaError
from interlingua.text.numbers import number_words, spell
from interlingua.text.tokens import words

CARDINALS = {
    "en": {"twenty one": 21, "one hundred and five": 105, "two thousand thirty one": 2031, "3 million": 3e6},
    "de": {"einundzwanzig": 21, "zweihundert": 200, "hundert": 100, "eine": 1, "null": 0},
    "zh-Hans": {"二十五": 25, "两": 2, "兩百": 200, "一千五百": 1500, "三万": 30000, "3万5千": 35000},
    "zh": {"二零三七": 2037, "二〇三七": 2037},
    "ja": {"千五百": 1500, "一千": 1000, "二〇三七": 2037},
    "fr": {"quatre-vingt-dix": 90, "vingt et une": 21},
    "fr-BE": {"septante": 70},
    "es": {"veintiún": 21, "doscientas treinta y dos": 232},
    "pt-BR": {"vinte e um": 21},
    "ko": {"이십오": 25, "스물다섯": 25, "두": 2},
    "tr": {"on altı": 16, "yirmibeş": 25},
    "ar": {"خمسة وعشرون": 25},
    "sv": {"tjugofem": 25},
    "nb": {"tolv": 12},
    "id": {"dua puluh lima": 25},
    "uk": {"п’ять": 5},
}


@pytest.mark.parametrize("lang", CARDINALS)
def test_cardinals_are_read(lang):
    assert {text: number_words(lang).read(words(text))[0] for text in CARDINALS[lang]} == CARDINALS[lang]


@pytest.mark.parametrize(
    ("lang", "text", "value"),
    [
        ("en", "twenty-fifth", 25),
        ("en", "25th", 25),
        ("de", "dritten", 3),
        ("zh", "第三", 3),
        ("tr", "beşinci", 5),
    ],
)
def test_ordinals_are_no_cardinals(lang, text, value):
    assert number_words(lang).read(words(text)) == (None, value)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        *[("en", text) for text in ("five thirty", "two three", "twenty zero", "twenty 1", "3 5", "and five")],
        ("en", "nineteen ninety"),
        ("es", "un o"),
        ("zh", "三四"),
        ("xx", "one"),
    ],
)
def test_a_run_that_is_no_single_number_is_not_read(lang, text):
    assert number_words(lang).read(words(text)) == (None, None)


def test_ordinary_words_cannot_be_part_of_a_number():
    english = number_words("en")
    assert list(filter(english.may_hold, ["tenor", "fifth", "a", "rain", "hundred"])) == ["fifth", "hundred"]


@pytest.mark.parametrize("lang", ["en", "de", "zh", "ja", "fr", "es", "ko", "tr", "ar", "it", "id", "sv"])
@given(value=st.integers(0, 9_999) | st.integers(0, 999_999_999))
def test_what_is_spelled_reads_back(lang, value):
    assert number_words(lang).read(words(spell(value, lang)))[0] == value


def test_spelling():
    assert spell(21, "de") == "einundzwanzig"
    assert spell(-2.5, "en") == "minus two point five"
    assert spell(3, "fr", "spellout-ordinal") == "troisième"
    assert spell(1, "es", "spellout-cardinal-feminine") == "una"
    assert spell(21_000, "it", "spellout-ordinal").startswith("ventun")
    assert spell(7, "xx") == "7"


def test_an_unknown_rule_set_lists_the_known_ones():
    with pytest.raises(InterlinguaError, match="spellout-ordinal"):
        spell(1, "en", "roman")
