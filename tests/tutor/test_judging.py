import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

import interlingua
from interlingua.tutor.feedback import check, read_prompt


def judged(domain, prompt, lang, answer, native="en"):
    return check(domain, native, lang, [read_prompt(domain, native, prompt)], answer)


def marks(stretches):
    return [text for text, differs in stretches if differs]


@pytest.mark.parametrize(
    ("prompt", "lang", "answer"),
    [
        ("I want a beer.", "fr", "Je veux une bière."),
        ("I want a beer.", "fr", "  je VOUDRAIS une bie\u0300re"),
        ("I want a beer.", "fr", "Je désire une bière."),
        ("I want a beer.", "fr", "Euh, je veux une bière !"),
        ("I want a beer.", "fr", "Je commande une bière."),
        ("I want two beers.", "fr", "Je veux deux bières."),
        ("I want a water today.", "fr", "Aujourd’hui, je veux une eau."),
        ("Do I want a coffee?", "fr", "Je veux un café ?"),
        ("I want a water today.", "ja", "今日 水が 欲しいです"),
        ("I want a water today.", "ja", "きょうみずがほしいです。"),
        ("I want a water today.", "ja", "kyō mizu ga hoshiidesu"),
        ("I order a water today.", "ja", "水を今日注文します。"),
        ("My name is Anna.", "ja", "アンナです。"),
    ],
)
def test_any_right_wording_is_correct(cafe, prompt, lang, answer):
    assert judged(cafe, prompt, lang, answer).verdict.grade == "correct"


@pytest.mark.parametrize(
    ("prompt", "answer", "note"),
    [
        (
            "I want a coffee tomorrow.",
            "Je veux un café aujourd'hui.",
            "You said “today”; the sentence says “tomorrow”.",
        ),
        ("I want a coffee tomorrow.", "Je veux un café.", "You left out “tomorrow”."),
        ("I want a beer.", "Je ne veux pas de bière.", "You said “don't”, which the sentence does not."),
        ("I want two beers.", "Je veux trois bières.", "You said “3”; the sentence says “2”."),
        ("I want a tea.", "Je veux un bière.", "You said “beer”; the sentence says “tea”."),
    ],
)
def test_a_wrong_meaning_is_named(cafe, prompt, answer, note):
    feedback = judged(cafe, prompt, "fr", answer)
    assert (feedback.verdict.grade, feedback.notes) == ("wrong-meaning", (note,))


def test_feedback_is_in_the_learners_language(cafe):
    feedback = judged(cafe, "Je veux un café demain.", "ja", "今日コーヒーが欲しいです", native="fr")
    assert feedback.notes == ("Vous avez dit «\u00a0aujourd'hui\u00a0»\u00a0; la phrase dit «\u00a0demain\u00a0».",)


@pytest.mark.parametrize(
    ("prompt", "answer"), [("I want a coffee.", "Je veux un café ?"), ("Do I want a coffee?", "Je veux un café.")]
)
def test_the_final_mark_tells_a_question_from_a_statement(cafe, prompt, answer):
    assert judged(cafe, prompt, "fr", answer).verdict.grade == "wrong-meaning"


def test_an_allowance_holds_only_where_its_rule_does(cafe):
    assert judged(cafe, "I don't want a beer.", "fr", "Je ne commande pas de bière.").verdict.grade == "wrong-meaning"


def test_an_answer_may_add_an_extra_but_not_leave_one_out(cafe_folder, tmp_path):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    (folder / "tutor" / "extras.normalise").write_text("%version 1\n{want day=today} => {want}\n")
    cafe = interlingua.load(folder)
    assert judged(cafe, "I want a tea.", "fr", "Je veux un thé aujourd'hui.").verdict.passes
    assert not judged(cafe, "I want a tea today.", "fr", "Je veux un thé.").verdict.passes


@pytest.mark.parametrize(
    ("prompt", "lang", "answer", "wrong", "right"),
    [
        ("I want a beer.", "fr", "Je voudrais un bière.", ["un"], ["une"]),
        ("I want a beer.", "fr", "Je veux une biere.", ["biere"], ["bière"]),
        ("I want a beer.", "fr", "Je veux bière.", [], ["une"]),
        ("I want two beers.", "fr", "Je veux deux bière.", ["bière"], ["bières"]),
        ("I want a coffee tomorrow.", "fr", "Je veux demain un café.", ["demain"], ["demain"]),
        ("I want a water.", "ja", "水を欲しいです。", ["を"], ["が"]),
        ("I want a water today.", "ja", "kyo mizu ga hoshii desu", ["kyo"], ["kyō"]),
    ],
)
def test_a_wrong_form_is_shown_beside_the_nearest_good_sentence(cafe, prompt, lang, answer, wrong, right):
    verdict = judged(cafe, prompt, lang, answer).verdict
    assert (verdict.grade, verdict.passes) == ("wrong-form", False)
    assert (marks(verdict.answer), [each.lower() for each in marks(verdict.nearest)]) == (wrong, right)


@pytest.mark.parametrize("answer", ["Je veux une chope.", "Il me faut une pinte.", "", "?!", "bière " * 500])
def test_what_is_not_understood_is_not_called_wrong(cafe, answer):
    assert judged(cafe, "I want a beer.", "fr", answer).verdict.grade == "unclear"


def test_another_name_does_not_pass(cafe):
    assert not judged(cafe, "My name is Anna.", "ja", "ポールです。").verdict.passes
    assert judged(cafe, "My name is Anna.", "fr", "Je m'appelle Paul.").verdict.grade == "wrong-meaning"


@pytest.mark.parametrize(
    ("answer", "grade"),
    [
        ("I want a beer.", "correct"),
        ("I would like a beer.", "right-meaning"),
        ("I want a beers.", "wrong-form"),
        ("I would like a tea.", "wrong-meaning"),
    ],
)
def test_a_written_grammar_vouches_for_the_meaning_of_wordings_that_the_generator_lacks(cafe, answer, grade):
    assert judged(cafe, "Je veux une bière.", "en", answer, native="fr").verdict.grade == grade


def test_among_all_wordings_of_all_sentences_only_the_prompts_own_pass(cafe):
    prompts = [
        f"I {no}want {what}{day}."
        for no in ("", "don't ")
        for what in ("a tea", "2 teas", "a beer")
        for day in ("", " today")
    ]
    for lang in ("fr", "ja"):
        for said in prompts:
            answer = cafe.variants(cafe.parse(said, "en").frame, lang)[-1].text
            assert [prompt for prompt in prompts if judged(cafe, prompt, lang, answer).verdict.passes] == [said]


@given(answer=st.text(max_size=30), lang=st.sampled_from(["en", "fr", "ja"]))
def test_arbitrary_text_never_passes_and_is_shown_as_it_was_written(cafe, answer, lang):
    record = judged(cafe, "I want two beers.", lang, answer).record()
    assert (record["passes"], record["answer"]) == (False, answer)


def test_number_words_are_the_generators_to_choose_where_it_spells_them(cafe_folder, tmp_path):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    with (folder / "fr" / "cafe.generator").open("a", encoding="utf-8") as generator:
        generator.write('2: "deux"\n3: "trois petites"\n')
    cafe = interlingua.load(folder)
    assert judged(cafe, "I want two beers.", "fr", "Je veux 2 bières.").verdict.passes
    assert not judged(cafe, "I want three beers.", "fr", "Je veux trois bières.").verdict.passes
