"""What Chinese speakers say, and what the phrasebook says to them."""

import pytest

import interlingua

PHRASEBOOK = interlingua.load("phrasebook")


@pytest.mark.parametrize(
    ("chinese", "english"),
    [
        ("这个不含花生", "This has no peanuts."),
        ("今天是星期四。", "Today is Thursday."),
        ("我对布洛芬过敏。", "I'm allergic to ibuprofen."),
        ("我发高烧了。", "I have a high fever."),
        ("我还没付钱。", "I haven't paid yet."),
        ("请带我们去医院。", "Take us to the hospital."),
        ("每次一片，一天两次。", "Take one pill twice a day."),
        ("每天不要超过四片。", "Don't take more than four pills a day."),
        ("可以刷卡吗？", "Can I pay by card?"),
        ("能再给我一条毛巾吗？", "I'd like another towel."),
        ("有没有感冒药？", "Do you have cold medicine?"),
        ("您要住几天？", "How long are you staying?"),
        ("你有孩子吗？", "Do you have children?"),
        ("电视打不开。", "I can't turn on the TV."),
        ("请坐。", "Please sit down."),
        ("酒店离车站远吗？", "Is the hotel far from the station?"),
    ],
)
def test_chinese_means_what_the_english_does(chinese, english):
    result = PHRASEBOOK.parse(chinese, "zh")
    assert (result.status, result.pairs) == ("full", PHRASEBOOK.parse(english, "en").pairs)


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        ("I'm allergic to shellfish.", "我对虾蟹贝类过敏。"),
        ("I'm allergic to almonds.", "我对杏仁过敏。"),
        ("It was very good.", "非常好。"),
        ("We came by train.", "我们是坐火车来的。"),
        ("I like music a lot.", "我非常喜欢音乐。"),
        ("Wait for me for five minutes.", "请等我五分钟。"),
        ("Get off at the next stop.", "请在下一站下车。"),
        ("How many times a day do I take this medicine?", "这种药一天吃几次？"),
    ],
)
def test_translation(english, chinese):
    assert PHRASEBOOK.translate(english, "en", "zh").text == chinese


def test_a_reading_that_needs_a_missing_measure_word_is_refused():
    assert "pill" not in PHRASEBOOK.translate("我的房间号是二百一十五。", "zh", "en").text
