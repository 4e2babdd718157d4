import pytest

from interlingua.files.corpora import read_corpus


@pytest.fixture(scope="module")
def questions(weather):
    return [weather.parse(text, "en") for text in list(read_corpus(weather.manifest.corpus_path))[::10]]


def test_the_question_of_the_paper(weather):
    assert weather.translate("Will it rain tomorrow?", "en", "zh").text == "明天会下雨吗？"
    assert weather.translate("Will it rain tomorrow?", "en", "zh-Latn").text == "ming2 tian1 hui4 xia4 yu3 ma5"
    assert str(weather.parse("明天会下雨吗？", "zh").frame) == "{verify condition={rain time={temporal day=tomorrow}}}"


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        # Times and places run from the largest unit to the smallest, before the predicate.
        ("What is the weather in Lille, France at 3 pm on May 4, 2031?", "2031年5月4日下午3点法国Lille的天气怎么样？"),
        ("Will it snow in London at 8:30 pm?", "晚上8点半伦敦会下雪吗？"),
        ("Will it snow in two and a half hours?", "2个半小时后会下雪吗？"),
        # Aspect
        ("Is it raining?", "现在在下雨吗？"),
        ("Did it rain today?", "今天下过雨吗？"),
        # The verb goes with its noun.
        ("Do I need an umbrella?", "需要带伞吗？"),
        ("Do I need a coat?", "需要穿外套吗？"),
        ("Do I need a hat?", "需要戴帽子吗？"),
        ("When will the rain stop?", "雨什么时候会停？"),
        ("When will the fog lift?", "雾什么时候会散？"),
        ("Will it be colder tomorrow than today?", "明天会比今天更冷吗？"),
    ],
)
def test_chinese_order_and_wording(weather, english, chinese):
    assert weather.translate(english, "en", "zh").text == chinese
    assert weather.parse(chinese, "zh").pairs == weather.parse(english, "en").pairs


@pytest.mark.parametrize(
    "text",
    [
        "後天下午3點倫敦會颳風嗎？",
        "后天 下午 3 点 伦敦 会 刮风 吗 ？",
        "后天下午３点伦敦会刮风吗",
        "后天下午三点，伦敦会不会刮风",
        "伦敦后天15:00有风吗",
        "请告诉我后天下午3点是否会在伦敦刮风",
    ],
)
def test_script_spacing_and_order_do_not_change_the_meaning(weather, text):
    result = weather.parse(text, "zh")
    assert result.status == "full"
    assert result.pairs == weather.parse("Will it be windy in London the day after tomorrow at 3 pm?", "en").pairs


@pytest.mark.parametrize("name", ["苏州", "河源", "格伦罗克", "维多利亚维尔", "Cedar Bluff", "Acadia 国家公园"])
def test_an_unknown_place_is_a_name_with_its_own_span(weather, name):
    text = f"告诉我明天{name}很冷吗"
    slots = [(slot.type, text[slot.start : slot.end]) for slot in weather.parse(text, "zh").slots]
    assert slots == [("time", "明天"), ("place", name), ("condition", "冷")]
    assert name in weather.translate(text, "zh", "en").text


def test_a_particle_alone_is_no_time_or_place(weather):
    assert str(weather.parse("今天的降雨概率是多少", "zh").frame) == (
        "{identify topic=chance condition={rain time={temporal day=today}}}"
    )


def test_pinyin_says_numbers_and_reads_back(weather):
    english = "Will it snow at 2 pm?"
    pinyin = weather.translate(english, "en", "zh-Latn").text
    assert pinyin == "xia4 wu3 liang3 dian3 hui4 xia4 xue3 ma5"
    assert weather.parse(pinyin, "zh-Latn").pairs == weather.parse(english, "en").pairs


@pytest.mark.slow
def test_corpus_is_said_in_full_and_understood_in_each_offered_wording(weather, questions):
    for question in questions:
        for sentence in weather.variants(question.frame, "zh", limit=4):
            assert not sentence.missing, question.text
            assert weather.parse(sentence.text, "zh").pairs == question.pairs, sentence.text
