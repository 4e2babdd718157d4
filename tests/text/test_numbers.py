import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interlingua.errors import InterlinguaError
from interlingua.text.number_phrases import number_phrases
from interlingua.text.numbers import in_digits, number_words, spell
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


PHRASES = {
    "en": {
        **{"–5": -5, "negative eight": -8, ".5": 0.5, "three point two five": 3.25, "twelve hundred": 1200},
        **{"1,250": 1250, "1.250": 1.25, "two and a half": 2.5, "2½": 2.5, "half a million": 500_000, "two dozen": 24},
        **{"one point five million": 1_500_000, "three quarters": 0.75, "4 hundred and 7": 407},
    },
    "fr": {"4,800": 4.8, "12 500,25": 12500.25, "moins trois virgule zéro cinq": -3.05, "un million et demi": 1.5e6},
    "de": {"1.250": 1250, "1,250": 1.25, "zweieinhalb": 2.5, "zwölfhundert": 1200, "2,5 Millionen": 2_500_000},
    "es": {"dos y medio": 2.5, "menos veintidos": -22, "mil millones": 10**9},
    "zh": {
        "一百二": 120,
        "一百零二": 102,
        "两千六": 2600,
        "3万5": 35000,
        "零下五": -5,
        "四分之三": 0.75,
        "一点五万": 15000,
    },
    "ja": {"マイナス5": -5, "二百三": 203, "三・一四": 3.14, "にじゅうご": 25},
    "ko": {"영하 오": -5, "사분의 일": 0.25, "삼점 일사": 3.14},
    "sv": {"två och en halv": 2.5, "tolvhundra": 1200},
    "it": {"meno tre virgola cinque": -3.5},
}


@pytest.mark.parametrize("lang", PHRASES)
def test_signs_decimals_and_fractions_are_read(lang):
    assert {text: number_phrases(lang).read(words(text)).value for text in PHRASES[lang]} == PHRASES[lang]


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        *[("en", text) for text in ("five thirty", "a", "two thousand twelve hundred", "1/0", "3 500", "two third")],
        *[("zh", text) for text in ("十点二十", "万一", "百分之五")],
        ("ja", "に"),
    ],
)
def test_words_that_only_look_like_a_number_are_none(lang, text):
    assert number_phrases(lang).read(words(text)) is None


@pytest.mark.parametrize("lang", ["en", "de", "fr", "es", "zh", "ja", "ko", "sv", "pl", "lt", "ru", "fi"])
@settings(max_examples=25)
@given(value=st.integers(-(10**9), 10**9) | st.integers(-(10**6), 10**6).map(lambda n: n / 1000))
def test_every_number_that_is_said_reads_back(lang, value):
    for text in (spell(value, lang), in_digits(value, lang)):
        assert number_phrases(lang).read(words(text)).value == value


def test_a_spelling_that_does_not_read_back_gives_way_to_digits():
    assert (spell(2.5, "pl"), spell(100_000, "lt"), spell(20.5, "ja")) == ("2,5", "100000", "二十点五")


def test_a_rule_whose_remainder_may_be_silent_does_not_recurse_for_ever():
    assert [number_words("ga").read(words(spell(value, "ga")))[0] for value in (0, 20, 100)] == [0, 20, 100]
    assert number_words("ga").read(words("náid trí")) == (None, None)


def test_a_run_of_letters_is_given_up_once_no_number_begins_so():
    phrases, said = number_phrases("th"), "".join(words(spell(121, "th")))
    assert all(phrases.may_begin(said[:end]) for end in range(1, len(said) + 1))
    assert not phrases.may_begin(said[::-1])
