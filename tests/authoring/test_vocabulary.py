import shutil

import pytest

import interlingua
from interlingua.authoring.analogy import inflect, likeliest_form


@pytest.fixture
def add(run, meals):
    return lambda *arguments, lang="en": run("add-word", "--domain", meals, "--lang", lang, *arguments)


def frame(folder, text):
    result = interlingua.load(folder).parse(text, "en")
    assert result.status == "full"
    return str(result.frame)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("word", "model", "form", "expected"),
    [
        ("cup", "fork", "forks", "cups"),
        ("cherry", "berry", "berries", "cherries"),
        ("sagt", "macht", "gemacht", "gesagt"),
        ("plum", "berry", "berries", None),
        ("run", "go", "went", None),
    ],
)
def test_forms_follow_the_model_only_where_the_analogy_holds(word, model, form, expected):
    assert inflect(word, model, form) == expected


PLURALS = [("peach", "peaches"), ("bench", "benches"), ("ticket", "tickets"), ("coat", "coats"), ("cup", "cups")]
ARTICLES = [("egg", "an egg"), ("eel", "an eel"), ("cup", "a cup")]


@pytest.mark.parametrize(
    ("word", "model", "form", "others", "expected"),
    [
        ("croissant", "sandwich", "sandwiches", PLURALS, "croissants"),
        ("pizza", "sandwich", "sandwiches", PLURALS, "pizzas"),
        ("lunch", "sandwich", "sandwiches", PLURALS, "lunches"),
        ("lunch", "fork", "forks", PLURALS, "lunches"),
        ("eclair", "cake", "a cake", ARTICLES, "an eclair"),
        ("Boot", "Brot", "Brote", [("Licht", "Lichter"), ("Brett", "Bretter")], "Boote"),
    ],
)
def test_a_form_that_is_owed_to_the_models_spelling_is_not_copied(word, model, form, others, expected):
    assert likeliest_form(word, model, form, others) == expected


@pytest.mark.slow
def test_a_pastry_like_a_sandwich_has_no_e_in_its_plural(run, tmp_path):
    assert run("new", tmp_path / "mine", "--like", "phrasebook").exit_code == 0
    result = run("add-word", "--domain", tmp_path / "mine", "--lang", "en", "cronut", "--like", "sandwich")
    assert 'cronut: "cronut" pl="cronuts"' in result.stdout
    assert "cronutes" not in result.stdout


def test_a_new_word_gets_its_models_type_forms_features_and_rules(add, meals):
    result = add("cherry", "--like", "berries")
    assert 'cherry: "cherry" pl="cherries" [countable, taste=sweet]' in result.stdout
    assert 'every language has "cherry"' in result.stdout
    assert frame(meals, "eat rice and cherries") == "{eat dish={rice side=cherry}}"
    assert interlingua.load(meals).translate("have rice and cherries", "en", "en").text == "Eat rice and cherry."


def test_a_model_inside_brackets_gets_a_neighbour_there(add, meals):
    add("Pad", "Thaï", "--like", "rice")
    assert frame(meals, "eat pad thaï and cheese") == "{eat dish={pad_thai side=cheese}}"


def test_a_synonym_is_read_but_not_preferred(add, meals):
    add("noodles", "--like", "pasta", "--concept", "pasta")
    assert interlingua.load(meals).translate("eat noodles", "en", "en").text == "Eat pasta."


def test_an_irregular_form_is_given_or_else_reported(add, meals):
    assert 'no form pl like "berries"' in add("plum", "--like", "berry").stderr
    add("knife", "--like", "fork", "--form", "pl=knives")
    assert frame(meals, "eat rice using knives") == "{eat dish=rice tool=knife}"


def test_other_languages_are_listed_until_they_have_the_word(add, meals):
    shutil.copytree(meals / "en", meals / "nl")
    induced = meals / "nl" / "meals.grammar"
    induced.write_text(before := induced.read_text() + "#: ledger 1\n")
    assert 'nl lacks "cup": it has no word' in add("cup", "--like", "spoon").stdout
    assert "run `interlingua induce` again" in add("kop", "--like", "spoon", "--concept", "cup", lang="nl").stdout
    assert induced.read_text() == before
    assert interlingua.load(meals).translate("eat soup using cup", "en", "nl").text == "Eat soup using kop."


def test_a_city_like_one_from_cldr_becomes_a_concept(run, weather, tmp_path):
    folder = shutil.copytree(weather.manifest.folder, tmp_path / "weather", ignore=shutil.ignore_patterns("??"))
    shutil.copytree(weather.manifest.folder / "en", folder / "en")
    assert run("add-word", "-d", folder, "-l", "en", "Narvik", "--like", "Oslo").exit_code == 0
    assert "city=narvik" in frame(folder, "Will it rain in Narvik?")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["cup", "--like", "spon"], 'did you mean "spoon"'),
        (["fork", "--like", "spoon"], "already has"),
        (["gruel", "--like", "spoon", "--concept", "soup"], "not like"),
        (["杯", "--like", "spoon"], "--concept"),
        (["cup", "--like", "spoon", "--concept", "a b"], "cannot name a concept"),
        (["?!", "--like", "spoon"], "no letter"),
        (["cup", "--like", "spoon", "--form", "p l=cups"], "is not a form"),
    ],
)
def test_a_refused_word_changes_nothing(add, meals, arguments, cause):
    before = contents(meals)
    result = add(*arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert contents(meals) == before


def test_files_are_restored_if_the_domain_no_longer_loads(add, meals, monkeypatch):
    monkeypatch.setattr("interlingua.authoring.analogy.Entry.line", lambda *_: "not a statement")
    before = contents(meals)
    assert add("cup", "--like", "spoon").exit_code == 2
    assert contents(meals) == before


def test_quotes_in_a_word_stay_text(add, meals):
    assert add('big "cup" #1', "--like", "spoon", "--concept", "cup").exit_code == 0
    assert interlingua.load(meals).translate("eat soup using big cup 1", "en", "en").text.endswith('big "cup" #1.')
