import pytest

from interlingua.errors import InterlinguaError
from interlingua.text.romanise import romanise, to_kana


@pytest.mark.parametrize(
    ("scheme", "text", "latin"),
    [
        ("pinyin-numbers", "明天会下雨吗", "ming2 tian1 hui4 xia4 yu3 ma5"),
        ("pinyin-numbers", "New York有25度", "New York you3 25 du4"),
        ("pinyin", "银行在哪里？", "yín háng zài nǎ lǐ?"),
        ("hepburn", "とうきょう へ いきます。", "tōkyō e ikimasu."),
        ("hepburn", "わたし は コーヒー を のみます", "watashi wa kōhī o nomimasu"),
        ("hepburn", "きって、まっちゃ、きんえん、こんや", "kitte, matcha, kin'en, kon'ya"),
        ("hepburn", "パーティー ﾌｫｰｸ", "pātī fōku"),
        ("hepburn", "ものをうる", "mono o uru"),
        ("revised", "감사합니다.", "gamsahamnida."),
        ("revised", "종로 신라 같이 좋고 Boston", "jongno silla gachi joko Boston"),
    ],
)
def test_romanisation(scheme, text, latin):
    assert romanise(text, scheme) == latin


def test_an_unknown_scheme_lists_the_known_ones():
    with pytest.raises(InterlinguaError, match="hepburn"):
        romanise("x", "wade-giles")


def test_hepburn_goes_back_to_kana_as_it_sounds():
    assert to_kana("kin'yōbi wa Oslo de matcha o chotto") == "きんよーび わ Oslo で まっちゃ お ちょっと"
