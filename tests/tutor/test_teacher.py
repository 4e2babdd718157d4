"""Judging as a teacher would: romanised and short answers, replies in context, reasons, and appeals."""

import shutil
from datetime import timedelta

import pytest

import interlingua
from interlingua.errors import NotationError
from interlingua.tutor.course import Course
from interlingua.tutor.feedback import check, read_prompt
from interlingua.tutor.wordings import write_sentences


def judged(domain, prompt, lang, answer, native="en"):
    return check(domain, native, lang, [read_prompt(domain, native, prompt)], answer)


def with_wordings(cafe_folder, tmp_path, text, name="fr.wordings.toml"):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    (folder / "tutor" / name).write_text(text, encoding="utf-8")
    return interlingua.load(folder)


@pytest.mark.parametrize(
    ("prompt", "answer", "grade"),
    [
        ("I want a coffee today.", "kyou koohii ga hoshii desu", "correct"),
        ("I want a coffee today.", "kyô ko-hi- ga hosiidesu", "correct"),
        ("I order a water today.", "mizu wo kyoo tyuumon simasu", "correct"),
        ("I want a tea.", "sumimasen, o-cha ga hoshii desu", "correct"),
        ("My name is Anna.", "Anna desu", "correct"),
        ("I want a coffee today.", "kyou kohi ga hoshii desu", "wrong-form"),
        ("I want a water.", "mizu o hoshii desu", "wrong-form"),
        ("I want a water.", "biiru ga hoshii desu", "wrong-meaning"),
        ("I want a water.", "mizu ga hoshiku arimasen", "wrong-meaning"),
        ("I want a water.", "give me water", "unclear"),
    ],
)
def test_romaji_is_read_as_fully_as_the_script(cafe, prompt, answer, grade):
    assert judged(cafe, prompt, "ja", answer).verdict.grade == grade


@pytest.mark.parametrize(
    ("prompt", "answer", "note"),
    [
        ("I want a beer.", "Je veux un bière", "“bière” is feminine, so it takes “une”."),
        ("I want a beer.", "Pardon, je veux un bière, merci", "“bière” is feminine, so it takes “une”."),
        ("I want a tea.", "Je veux une thé", "“thé” goes with “un”, not with “une”."),
        ("I want two beers.", "Je veux deux bière", "“bière” is the right word, but here its form is “bières”."),
        ("I want a beer.", "Je veux une biere", "Mind the accent: “bière”."),
        ("I want a beer.", "Je veux bière", "“une” is missing."),
        ("I want a tea tomorrow.", "Je veux demain un thé", "The words are right, but not their order."),
    ],
)
def test_a_correction_names_its_reason(cafe, prompt, answer, note):
    assert judged(cafe, prompt, "fr", answer).notes == (note,)


def test_a_reason_is_in_the_learners_language_or_in_the_domains_own_words(cafe, cafe_folder, tmp_path):
    assert "女性名詞" in judged(cafe, "ビールが欲しいです。", "fr", "Je veux un bière", native="ja").notes[0]
    own = with_wordings(cafe_folder, tmp_path, '"gender=f" = { en = "{word} is a she {0}" }', "reasons.toml")
    assert judged(own, "I want a beer.", "fr", "Je veux un bière").notes == ("bière is a she {0}",)


def test_an_authors_phrases_pass_only_for_their_meaning(cafe_folder, tmp_path):
    cafe = with_wordings(cafe_folder, tmp_path, '[phrases]\n"je veux" = ["il me faut"]')
    answers = ("Il me faut une bière", "Il me faut un bière", "Il me faut un thé")
    assert [judged(cafe, "I want a beer.", "fr", each).verdict.grade for each in answers] == [
        "correct",
        "wrong-form",
        "wrong-meaning",
    ]


def test_an_affirmative_phrase_does_not_pass_under_a_negation(cafe_folder, tmp_path):
    cafe = with_wordings(cafe_folder, tmp_path, '[affirmative]\n"veux" = ["réclame"]')
    assert judged(cafe, "I want a coffee.", "fr", "Je réclame un café").verdict.passes
    assert not judged(cafe, "I don't want a coffee.", "fr", "Je ne réclame pas de café").verdict.passes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[phrases]\n"je veux" = "il me faut"', r"toml:2:2: .* takes a list"),
        ('[phrases]\n"je veux" = [""]', "needs at least one word"),
        ('[sentences]\n"I want a pony." = ["Hue"]', r"toml:2:2: the domain does not fully understand"),
        ("[phrase]", 'did you mean "phrases"'),
        ("phrases = 3", "is a table"),
        ("untaught = 3", "takes a list"),
    ],
)
def test_faulty_wordings_are_refused_with_their_place(cafe_folder, tmp_path, text, message):
    with pytest.raises(NotationError, match=message):
        judged(with_wordings(cafe_folder, tmp_path, text), "I want a beer.", "fr", "Je veux une bière")


def test_an_appeal_mends_the_review_and_reaches_the_author(french, cafe_folder, tmp_path):
    beer, tea, own = french.exercise("I want a beer."), french.exercise("I want a tea."), 'Je veux un "café"'
    french.answer(tea, "Je veux un thé")
    assert french.answer(beer, own).verdict.grade == "wrong-meaning"
    for _ in range(2):
        french.appeal(beer.prompt, own, beer.sentence)
    first, second = french.cards()
    assert (second.sentence, second.reviews, french.topics()[0].known == 2) == (beer.sentence, 1, True)
    assert second.due - first.due < timedelta(minutes=1)
    assert french.check([beer.prompt], own.upper()).heading == "appealed"
    assert not french.check([tea.prompt], own).verdict.passes
    accepting = with_wordings(cafe_folder, tmp_path, write_sentences(french.appeals()))
    assert judged(accepting, "I would like a beer.", "fr", own).verdict.grade == "correct"


def test_an_appeal_records_an_answer_that_was_not_understood(french):
    beer = french.exercise("I want a beer.")
    french.answer(beer, "Une pinte !")
    french.appeal(beer.prompt, "Une pinte !", beer.sentence)
    assert french.progress.grades(french.deck) == {beer.sentence: "appealed"}


def test_a_yes_or_no_answers_in_a_users_own_roleplay(cafe_folder, tmp_path, progress):
    play = 'title = {en = "A"}\n[[turn]]\npartner = "Do I want a coffee?"\nlearner = "I don\'t want a coffee."'
    course = Course(with_wordings(cafe_folder, tmp_path, play, "ask.roleplay.toml"), "en", "fr", progress)
    (turn,) = course.roleplay("ask").turns
    answers = ("Non, merci.", "Non, je ne veux pas de café.", "Oui.", "Oui, je ne veux pas de café.", "Merci.")
    assert [course.check_reply(turn, each).verdict.passes for each in answers] == [True, True, False, False, False]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("prompt", "lang", "answer", "grade"),
    [
        ("Thank you very much.", "ja", "doumo arigatou gozaimasu", "correct"),
        ("Thank you.", "ja", "arigatou gozaimasu", "correct"),
        ("A coffee, please.", "ja", "koohii o kudasai", "correct"),
        ("The bill, please.", "ja", "okaikei onegaishimasu", "correct"),
        ("I'd like the fish.", "ja", "魚にします", "correct"),
        ("Where is the toilet?", "zh", "xishoujian zai nar?", "correct"),
        ("Where is the toilet?", "zh", "ce4suo3 zai4 na3li3", "correct"),
        ("It's too expensive.", "zh", "tài guī le", "wrong-form"),
        ("Please take me to the airport.", "es", "Al aeropuerto, por favor.", "correct"),
        ("Please take me to the airport.", "es", "Al hotel, por favor.", "wrong-meaning"),
        ("I don't like cats.", "es", "Los gatos no me gustan.", "correct"),
        ("I have a reservation under the name Wilson.", "fr", "J'ai réservé au nom de Wilson.", "correct"),
        (
            "Do you have a double room for tonight?",
            "fr",
            "Est-ce qu'il vous reste une chambre double pour ce soir ?",
            "correct",
        ),
        ("We are from Ireland.", "es", "Estamos de Irlanda.", "wrong-form"),
    ],
)
def test_the_phrasebooks_answers(phrasebook, prompt, lang, answer, grade):
    assert judged(phrasebook, prompt, lang, answer).verdict.grade == grade


@pytest.mark.slow
@pytest.mark.parametrize(
    ("prompt", "lang", "right", "wrong"),
    [
        # A time as it was worded, in languages with structures of their own.
        ("The train leaves at 8 pm.", "fr", "Le train part à 20 heures.", "Le train part à 21 heures."),
        ("nine o'clock PM", "ko", "밤 아홉 시", "아침 아홉 시"),
        ("What is this called?", "fr", "Ça s'appelle comment ?", "Il s'appelle comment ?"),
        ("Half a kilo of cheese, please.", "ja", "チーズを500グラムください。", "チーズを50グラムください。"),
        ("It's on the second floor.", "ja", "2階です。", "3階です。"),
        ("Two pizzas and a salad, please.", "ja", "ピザ二枚とサラダ一つください。", "ピザ二枚とサラダ二つください。"),
        ("Does anyone here speak English?", "ja", "誰か英語を話せる人はいますか。", "英語を話せますか。"),
        ("Is this the road to the beach?", "ko", "이 길이 해변으로 가는 길이에요?", "이 길이 공항으로 가는 길이에요?"),
        ("Thirty litres of petrol, please.", "zh", "请加三十升汽油。", "请加十三升汽油。"),
        ("I can't drive.", "ja", "運転できません。", "運転しません。"),
        ("You don't have to change trains.", "zh", "你不需要换车。", "你不要换车。"),
        ("We don't have to pay.", "es", "No tenemos que pagar.", "No debemos pagar."),
    ],
)
def test_another_way_to_say_it_passes_and_its_neighbour_does_not(phrasebook, prompt, lang, right, wrong):
    assert [judged(phrasebook, prompt, lang, each).verdict.passes for each in (right, wrong)] == [True, False]


@pytest.mark.slow
def test_the_phrasebook_teaches_no_errors(phrasebook):
    assert not judged(phrasebook, "I have two sons.", "zh", "wo you er ge erzi").verdict.passes
    assert not judged(phrasebook, "Where can I buy a ticket?", "ja", "どこに切符を買えますか").verdict.passes
    assert (
        judged(phrasebook, "I need a taxi.", "es", "Yo necesitar un taxi.").record()["nearest"]
        == "Yo necesito un taxi."
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "turn", "lang", "answer", "passes"),
    [
        ("doctor", 2, "es", "Sí, tengo fiebre.", True),
        ("doctor", 2, "es", "No.", True),
        ("doctor", 2, "es", "Sí, no tengo fiebre.", False),
        ("doctor", 2, "fr", "Oui, depuis hier.", True),
        ("doctor", 1, "es", "Sí.", False),
        ("doctor", 1, "ja", "atama desu", True),
        ("hotel", 2, "fr", "Pour deux nuits, s'il vous plaît.", True),
        ("hotel", 2, "fr", "Quatre nuits.", False),
        ("hotel", 1, "fr", "Oui.", False),
        ("restaurant", 3, "zh", "那我就要鱼吧。", True),
        ("restaurant", 3, "zh", "我要鱼那。", False),
        ("station", 1, "fr", "Oui, un aller simple.", False),
    ],
)
def test_a_reply_is_judged_in_its_context(phrasebook, progress, name, turn, lang, answer, passes):
    course = Course(phrasebook, "en", lang, progress)
    assert course.check_reply(course.roleplay(name).turns[turn], answer).verdict.passes == passes
