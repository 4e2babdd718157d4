import pytest

from interlingua.files.corpora import read_corpus
from interlingua.frames.notation import loads
from interlingua.text.tokens import is_unspaced


@pytest.fixture(scope="module")
def questions(weather):
    return [weather.parse(text, "en") for text in list(read_corpus(weather.manifest.corpus_path))[::10]]


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        # The particle of a time or place depends on what follows it.
        ("Will it rain tomorrow?", "明日は雨が降りますか？"),
        ("Will it rain in London tomorrow?", "明日、ロンドンでは雨が降りますか？"),
        ("What is the weather in London tomorrow?", "明日のロンドンの天気はどうですか？"),
        # Verbs and both kinds of adjective inflect.
        ("Is it snowing?", "今は雪が降っていますか？"),
        ("Did it snow today?", "今日は雪が降りましたか？"),
        ("Will it not snow today?", "今日は雪が降りませんか？"),
        ("Will it be cold tomorrow?", "明日は寒くなりますか？"),
        ("Was it cold yesterday?", "昨日は寒かったですか？"),
        ("Was the weather nice yesterday?", "昨日は天気がよかったですか？"),
        ("Was it mild yesterday?", "昨日は穏やかでしたか？"),
        ("Is it cold and windy?", "寒くて風が強いですか？"),
        # The verb goes with its noun.
        ("Will it be foggy tonight?", "今夜は霧が出ますか？"),
        ("Will there be a storm tonight?", "今夜は嵐が来ますか？"),
        ("When will the rain stop?", "雨がいつやみますか？"),
    ],
)
def test_japanese_particles_and_endings(weather, english, japanese):
    assert weather.translate(english, "en", "ja").text == japanese
    assert weather.parse(japanese, "ja").pairs == weather.parse(english, "en").pairs


@pytest.mark.parametrize(
    "text",
    [
        "明日 の 午後 3 時 、 ロンドン で は 雨 が 降り ます か",
        "明日の午後３時にﾛﾝﾄﾞﾝで雨が降るでしょうか。",
        "ロンドンあした15時雨降る？",
        "雨は明日の午後三時にロンドンで降りますか",
        "ロンドンで明日の午後3時に雨が降るかどうか教えてください",
    ],
)
def test_width_spacing_register_and_order_do_not_change_the_meaning(weather, text):
    result = weather.parse(text, "ja")
    assert result.status == "full"
    assert result.pairs == weather.parse("Will it rain in London tomorrow at 3 pm?", "en").pairs


# タイ is Thailand, and マリ is Mali.
@pytest.mark.parametrize(
    "name", ["仙台", "タイラー", "マリエッタ", "シーダー・ブラフ", "アーカディア国立公園", "Cedar Bluff"]
)
def test_an_unknown_place_is_a_name_with_its_own_span(weather, name):
    text = f"明日の{name}の天気は"
    slots = [(slot.type, text[slot.start : slot.end]) for slot in weather.parse(text, "ja").slots]
    assert slots == [("time", "明日"), ("place", name)]
    assert name in weather.translate(text, "ja", "en").text


def test_a_guard_word_is_not_read_as_the_places_inside_it(weather):
    # リマインド, "remind", is also Lima and India.
    assert weather.parse("傘をリマインド", "ja").status == "rejected"


def test_romanisation_reads_numbers_with_their_counters(weather):
    latin = weather.translate("Will it rain on April 20th at 9 pm?", "en", "ja-Latn").text
    assert latin == "shigatsu hatsuka no gogo kuji wa ame ga furimasu ka"


def test_every_wording_and_place_is_romanised(weather, questions):
    generator = weather.generator("ja")
    sentences = [sentence for question in questions for sentence in weather.variants(question.frame, "ja", limit=8)]
    for key, kind in (("city", "city"), ("region", "state"), ("country", "country")):
        for place in weather.ontology.members((kind,)):
            sentences.append(
                generator.generate(loads(f"{{verify condition={{rain place={{location {key}={place}}}}}}}"))
            )
    assert [latin for latin in map(generator.romanise, sentences) if any(map(is_unspaced, latin))] == []


@pytest.mark.slow
def test_corpus_is_said_in_full_and_understood_in_each_offered_wording(weather, questions):
    for question in questions:
        for sentence in weather.variants(question.frame, "ja", limit=4):
            assert not sentence.missing, question.text
            assert weather.parse(sentence.text, "ja").pairs == question.pairs, sentence.text
