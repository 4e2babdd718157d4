import pytest

from interlingua.files.corpora import read_corpus


@pytest.fixture(scope="module")
def questions(weather):
    return [weather.parse(text, "en") for text in list(read_corpus(weather.manifest.corpus_path))[::10]]


@pytest.mark.parametrize(
    ("english", "german"),
    [
        # The finite verb is first or second, and the rest of the verb is last.
        ("Will it rain in Oslo tomorrow?", "Wird es morgen in Oslo regnen?"),
        ("Did it snow yesterday?", "Hat es gestern geschneit?"),
        ("When will it stop raining today?", "Wann hört es heute auf zu regnen?"),
        # The accusative of each gender.
        ("Do I need an umbrella?", "Brauche ich einen Regenschirm?"),
        ("Do I need a jacket?", "Brauche ich eine Jacke?"),
        ("Do I need gloves?", "Brauche ich Handschuhe?"),
        ("Will there be a severe thunderstorm?", "Wird es ein starkes Gewitter geben?"),
        ("Will there be a severe storm?", "Wird es einen starken Sturm geben?"),
        # The dative after a preposition.
        ("Is it cold in Switzerland?", "Ist es in der Schweiz kalt?"),
        ("Is it cold in Iran?", "Ist es im Iran kalt?"),
        ("Is it cold in the Netherlands?", "Ist es in den Niederlanden kalt?"),
        ("Is it cold in the Maldives?", "Ist es auf den Malediven kalt?"),
        ("Will it hail in an hour?", "Wird es in einer Stunde hageln?"),
        ("Will it hail in a month?", "Wird es in einem Monat hageln?"),
        ("Will it hail in three days?", "Wird es in 3 Tagen hageln?"),
        ("Will it hail at 4 pm?", "Wird es um 16 Uhr hageln?"),
        ("Will it hail tomorrow morning?", "Wird es morgen früh hageln?"),
    ],
)
def test_question_is_translated_and_read_back(weather, english, german):
    translation = weather.translate(english, "en", "de")
    assert (translation.status, translation.text) == ("full", german)
    assert weather.parse(german, "de").pairs == translation.parse.pairs


def test_finite_verb_is_last_in_an_indirect_question(weather):
    frame = weather.parse("Will it rain tomorrow?", "en").frame
    assert "Sag mir, ob es morgen regnen wird." in [each.text for each in weather.variants(frame, "de")]


def test_slots_cover_the_words_of_a_value_without_its_preposition(weather):
    text = "Brauche ich um 16 Uhr in Narvik, Norwegen einen Mantel?"
    slots = [(slot.type, text[slot.start : slot.end]) for slot in weather.parse(text, "de").slots]
    assert slots == [("time", "16 Uhr"), ("place", "Narvik, Norwegen"), ("condition", "Mantel")]


def test_paraphrase_says_everything_and_parses_back(weather, questions):
    for question in questions:
        said = weather.generate(question.frame, "de")
        assert not said.missing, question.text
        assert weather.parse(said.text, "de").pairs == question.pairs, said.text


def test_offered_wordings_mean_the_same(weather, questions):
    for question in questions[::5]:
        for variant in weather.variants(question.frame, "de", limit=8):
            assert weather.parse(variant.text, "de").pairs == question.pairs, variant.text
