import pytest

import interlingua

PHRASEBOOK = interlingua.load("phrasebook")


def said(text, lang="en"):
    return PHRASEBOOK.translate(text, "en", lang).text


def test_there_are_five_hundred_concepts_besides_those_of_cldr():
    own = set(PHRASEBOOK.manifest.folder.joinpath("phrasebook.ontology").read_text(encoding="utf-8").split())
    assert len(own & set(PHRASEBOOK.ontology.concepts)) >= 500


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Could you call a taxi?", "Call a taxi, please."),
        ("Can I have a towel?", "I'd like a towel."),
        ("I have a headache.", "My head hurts."),
        ("I have a fever and a headache.", "I have a fever. My head hurts."),
    ],
)
def test_two_wordings_have_one_meaning(one, other):
    assert PHRASEBOOK.parse(one, "en").pairs == PHRASEBOOK.parse(other, "en").pairs != ()


@pytest.mark.parametrize("lang", PHRASEBOOK.languages)
@pytest.mark.parametrize(
    ("plain", "denied"),
    [
        ("I eat pork.", "I never eat pork."),
        ("Call the police.", "Don't call the police."),
        ("Ice, please.", "No ice, please."),
        ("I'd like a tea with sugar.", "I'd like a tea without sugar."),
    ],
)
def test_a_denial_survives_each_language(lang, plain, denied):
    back = [PHRASEBOOK.parse(said(text, lang), lang).pairs for text in (plain, denied)]
    assert back == [PHRASEBOOK.parse(text, "en").pairs for text in (plain, denied)]
    assert back[0] != back[1]


@pytest.mark.parametrize("text", ["I hardly eat pork.", "I refuse to pay the fine.", "I want a beer (not)."])
def test_what_might_come_out_reversed_is_rejected(text):
    assert PHRASEBOOK.parse(text, "en").status == "rejected"


def test_a_remark_in_brackets_is_skipped_and_reported():
    text = "Good morning (before lunchtime, roughly)"
    parse = PHRASEBOOK.parse(text, "en")
    assert (parse.status, [text[start:end] for start, end in parse.skipped]) == (
        "partial",
        ["before lunchtime, roughly"],
    )
    assert said(text) == "Good morning."


def test_the_language_of_a_word_is_said_once():
    assert said("How do you say this in Spanish?") == "How do you say this in Spanish?"


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        pytest.param("fr", "I'd like a cold beer.", "une bière froide", id="gender"),
        pytest.param("fr", "Where is the hotel?", "l'hôtel", id="elision"),
        pytest.param("fr", "Take me to the museum.", "au musée", id="contraction"),
        pytest.param("zh", "I'd like two tickets.", "两张票", id="measure word"),
        pytest.param("zh", "I'd like three books.", "三本书", id="another measure word"),
        pytest.param("ja", "I'd like two tickets.", "2枚", id="counter"),
        pytest.param("ko", "I lost my passport.", "여권을", id="particle after a consonant"),
        pytest.param("ko", "I lost my key.", "열쇠를", id="particle after a vowel"),
    ],
)
def test_the_form_is_right(lang, text, expected):
    assert expected in said(text, lang)


@pytest.mark.parametrize(("lang", "expected"), [("zh", "xie4"), ("ja", "arigatō"), ("ko", "gamsahamnida")])
def test_romanisation(lang, expected):
    assert expected in said("Thank you.", f"{lang}-Latn").lower()


@pytest.mark.parametrize(
    ("lang", "answer", "denial"), [("es", "No, está lejos.", "No está lejos."), ("zh", "不，很远。", "不远。")]
)
def test_a_pause_tells_an_answer_from_a_denial(lang, answer, denial):
    assert [PHRASEBOOK.translate(text, lang, "en").text for text in (answer, denial)] == [
        "No. It's far.",
        "It isn't far.",
    ]


def test_an_answer_is_never_read_as_the_denial_of_what_follows():
    assert said("No ice, please") == "I don't want ice." != said("No, ice please")
