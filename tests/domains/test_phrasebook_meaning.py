"""Kinds of sentence that a wide grammar reads wrongly with full confidence."""

import pytest

import interlingua

PHRASEBOOK = interlingua.load("phrasebook")


def view(text, lang="en"):
    parse = PHRASEBOOK.parse(text, lang)
    assert parse.status == "full", parse.reason
    return parse.pairs


@pytest.mark.parametrize(
    ("lang", "text", "english"),
    [
        ("zh", "这个不含花生", "This has no peanuts."),
        ("ko", "땅콩이 들어 있어요", "It contains peanuts."),
        ("es", "Hoy es jueves.", "Today is Thursday."),
        ("en", "Is there a pharmacy open near here?", "Is there an open pharmacy nearby?"),
        ("es", "Soy alérgico al ibuprofeno", "I'm allergic to ibuprofen."),
        ("es", "Hoy no hay pescado.", "There is no fish today."),
        ("ja", "一日二錠飲んでください", "Take two tablets a day."),
        ("fr", "On ne prend pas la carte", "We don't accept cards."),
        ("ko", "네", "Yes."),
        ("ko", "계산해 주세요", "The bill, please."),
        ("ko", "차가 고장 났어요.", "The car is broken."),
        ("ko", "돼지고기를 못 먹어요.", "I can't eat pork."),
        ("ko", "아무것도 안 먹었어.", "I didn't eat anything."),
        ("ja", "何も食べなかった。", "I didn't eat anything."),
        ("ja", "これは注文していません。", "I didn't order this."),
        ("fr", "Je dois écrire des lettres.", "I have to write letters."),
        ("fr", "Ma carte ne passe pas.", "My card doesn't work."),
    ],
)
def test_a_sentence_is_read_as_meant(lang, text, english):
    assert view(text, lang) == view(english)


@pytest.mark.parametrize(
    ("lang", "text"),
    [("ja", "耳が遠い。"), ("ko", "사과했어요."), ("es", "No puedo más."), ("fr", "Le temps passe vite.")],
)
def test_an_idiom_is_refused_rather_than_taken_literally(lang, text):
    assert PHRASEBOOK.parse(text, lang).status == "rejected"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("I'm allergic to almonds.", "I'm allergic to nuts."),
        ("I need ibuprofen.", "I need a painkiller."),
        ("Can I pay by debit card?", "Can I pay by credit card?"),
        ("Where is the night bus?", "Where is the bus?"),
        ("What is the wifi password?", "What is the password?"),
        ("I have a high fever.", "I have a fever."),
        ("I'd like to stay one more night.", "I'd like to stay one night."),
        ("It isn't ready yet.", "It isn't ready."),
        ("I still have a fever.", "I have a fever."),
        ("I think it's broken.", "It's broken."),
        ("It takes about ten minutes.", "It takes ten minutes."),
        ("I'm leaving next Friday.", "I'm leaving on Friday."),
        ("Where are my children?", "Where is my child?"),
        ("Take us to the hospital.", "Take me to the hospital."),
        ("Is it open on Saturday or Sunday?", "Is it open on Saturday?"),
    ],
)
@pytest.mark.parametrize("lang", PHRASEBOOK.languages)
def test_a_difference_reaches_each_language(lang, one, other):
    first, second = (PHRASEBOOK.translate(text, "en", lang) for text in (one, other))
    assert (first.status, second.status) == ("full", "full")
    assert first.text != second.text


@pytest.mark.parametrize(
    ("english", "lang", "right", "wrong"),
    [
        ("I'm allergic to almonds.", "fr", "aux amandes", "noix"),
        ("I'm allergic to shellfish.", "es", "al marisco", "moluscos"),
        ("I'm allergic to shellfish.", "ja", "甲殻類や貝類", "魚"),
        ("I'm allergic to eggs and milk.", "fr", "aux œufs et au lait", "et le"),
        ("How much are these two?", "en", "these 2", "o'clock"),
        ("Can I take this with alcohol?", "ja", "お酒と一緒に", "付き"),
        ("We'd like two tickets.", "ja", "2枚", "私たち"),
        ("We'd like two tickets.", "ko", "두 장", "저희"),
        ("I paid.", "zh", "了", "之前"),
        ("I'd like this.", "fr", "ça", "ceci"),
        ("My wife's head hurts.", "en", "wife's head hurts", "a pain"),
    ],
)
def test_what_is_said(english, lang, right, wrong):
    text = PHRASEBOOK.translate(english, "en", lang).text
    assert right in text
    assert wrong not in text


def test_shellfish_in_chinese_has_shrimp_and_crab():
    text = PHRASEBOOK.translate("I'm allergic to shellfish.", "en", "zh").text
    assert "甲壳" in text or "虾" in text


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("fr", "Quelle belle chambre !"),
        ("zh", "我妹妹喜歡滑冰刀。"),
        ("zh", "在晚上，我总是喝茶。"),
        ("ja", "母は毎朝ハイキングしに行く。"),
    ],
)
def test_words_are_not_forced_into_a_name_or_another_sentence(lang, text):
    result = PHRASEBOOK.translate(text, lang, "en")
    assert result.status == "rejected" or (result.text.isascii() and not result.text.startswith(("Which", "It's in")))


def test_who_types_accents_meant_the_word_without_one():
    parse = PHRASEBOOK.parse("¿Necesito hacerlo aquí?", "es")
    assert ("clause.past", "true") not in parse.pairs


@pytest.mark.parametrize(
    "text", ["Turn right at the bridge.", "Turn right after the church.", "Go right at the corner."]
)
def test_right_before_a_place_is_a_direction(text):
    assert ("clause.direction", "right") in PHRASEBOOK.parse(text, "en").pairs


@pytest.mark.parametrize(
    ("lang", "text", "wrong"),
    [
        ("fr", "Personne n'était à l'hôtel.", "Someone"),
        ("fr", "Ce thé est trop fort.", "bad"),
        ("es", "Llámale mañana.", "call you"),
        ("ko", "내일 눈이 올까요?", "Let's"),
    ],
)
def test_an_absurd_reading_is_not_given(lang, text, wrong):
    assert wrong not in PHRASEBOOK.translate(text, lang, "en").text
