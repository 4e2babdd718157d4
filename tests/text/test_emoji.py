import pytest

import interlingua


@pytest.fixture
def domain(lights):
    with (lights / "en" / "lights.grammar").open("a", encoding="utf-8") as grammar:
        grammar.write('\ndevice @device -> "💡" =light | "🌬️" =fan\n')
    return interlingua.load(lights)


@pytest.mark.parametrize(("emoji", "device"), [("💡", "light"), ("🌬️", "fan"), ("🌬", "fan"), ("fan 👍🏽", "fan")])
def test_an_emoji_is_a_word_if_the_grammar_has_it_and_else_decoration(domain, emoji, device):
    parse = domain.parse(f"turn on the {emoji}", "en")
    assert (parse.status, parse.frame.get("device").value) == ("full", device)


def test_an_emoji_may_stand_after_the_question_mark(domain):
    assert domain.parse("is the 💡 on? 🙂", "en").frame == domain.parse("is the light on?", "en").frame
