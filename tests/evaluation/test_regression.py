import json

import pytest

CORPUS = ["eat rice", "have pasta", "eat rice", "eat soup using fork", "eat rice and cheese", "eat erm soup", "hello"]


@pytest.fixture
def corpus(meals):
    (meals / "corpus.txt").write_text("\n".join(CORPUS))
    return meals / "corpus.txt"


@pytest.fixture
def subcorpus(run, meals, corpus):
    def classes(*arguments):
        lines = run("subcorpus", "--domain", meals, "--lang", "en", *arguments).stdout.splitlines()
        return {record.get("phrase", record["text"]): record["count"] for record in map(json.loads, lines)}

    return classes


@pytest.fixture
def regress(run, meals, corpus):
    baseline = meals / "baseline.jsonl"
    return lambda *more: run("regress", "-d", meals, "--from", "en", "--to", "en", "--baseline", baseline, *more)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def test_sentences_that_differ_only_in_words_are_one_class(subcorpus):
    assert subcorpus() == {"eat rice": 3, **dict.fromkeys(CORPUS[3:], 1)}
    assert subcorpus("--min-count", 2) == {"eat rice": 3}


def test_generalising_over_a_category_ignores_what_is_inside_it(subcorpus):
    assert subcorpus("--over", "dish") == {"eat rice": 4, "eat soup using fork": 1, "eat erm soup": 1, "hello": 1}


def test_the_generalised_phrases_have_classes_of_their_own(subcorpus):
    assert subcorpus("--over", "dish", "--phrases") == {"rice": 5, "rice and cheese": 1}


def test_an_unknown_category_is_refused(run, meals):
    result = run("subcorpus", "-d", meals, "-l", "en", "--over", "dishes")
    assert (result.exit_code, 'did you mean "dish"' in result.stderr) == (2, True)


def test_an_unchanged_domain_passes(regress):
    assert regress("--update").exit_code == 0
    result = regress()
    assert (result.exit_code, result.stdout) == (0, "0 of 6 sentences changed\n")


def test_a_changed_translation_is_weighted_by_its_class(run, regress, meals):
    run("subcorpus", "-d", meals, "-l", "en", "--out", meals / "core.jsonl")
    regress("--update", "--corpus", meals / "core.jsonl")
    edit(meals / "en" / "meals.generator", '"rice"', '"risotto"')
    result = regress()
    assert result.exit_code == 1
    assert result.stdout.startswith("different (×3): eat rice\n  - Eat rice.\n  + Eat risotto.\n")
    assert "2 of 5 sentences changed, standing for 4 of 7 (57.1%)" in result.stdout
    assert (regress("--update").exit_code, regress().exit_code) == (0, 0)


def test_a_change_of_failing_stage_is_better_or_worse(regress, meals):
    regress("--update")
    edit(meals / "en" / "meals.grammar", '("eat" | "have")', '("eat" "erm"? | "order")')
    edit(meals / "en" / "meals.generator", '[ "using" tool ]', "")
    changes = json.loads(regress("--format", "json").stdout)["changes"]
    assert {c["text"]: (c["before"]["failure"], c["after"]["failure"], c["verdict"]) for c in changes} == {
        "have pasta": ("none", "analysis", "worse"),
        "eat soup using fork": ("none", "generation", "worse"),
        "eat erm soup": ("recovery", "none", "better"),
    }


def test_a_missing_baseline_is_an_error_and_not_a_pass(regress):
    result = regress()
    assert (result.exit_code, "--update" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"version": 1', '"version": 2', ":1: this release reads version 1"),
        ('"to": "en"', '"to": "sv"', "is for meals from en to sv"),
        ('"domain"', '"title"', ":1: this is no baseline"),
        ('"count": 2', '"count": -2', ':2: "count" must be a whole number'),
        ('"failure": "none"', '"failure": 3', ':2: expected a "translation"'),
    ],
)
def test_a_wrong_baseline_is_refused_and_never_replaced(regress, meals, old, new, cause):
    regress("--update")
    edit(meals / "baseline.jsonl", old, new)
    result = regress("--update")
    assert (result.exit_code, cause in result.stderr) == (2, True)
    assert new in (meals / "baseline.jsonl").read_text()
