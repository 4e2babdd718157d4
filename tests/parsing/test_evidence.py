import json

import pytest

import interlingua

ONTOLOGY = """%version 1
%root act
type act = greet ask order { next: act [sentence], formula: formula, drink: drink, place: name [modifier] }
type formula = hello
type drink = coffee tea
set_phrase formula
anchor drink formula
"""
GRAMMAR = """%version 1
%fillers "um"
%conjunctions "and"
%fragments drink
text -> sentence ("and"? text)@next?
sentence -> "hello"@formula =greet {formula=hello} | place? "is" "there" drink place? =ask | "bring" drink =order
drink @drink -> "coffee" =coffee | "ristretto" =~coffee | "tea" =tea
place @place -> "in"? <name>
"""
GENERATOR = """%version 1
greet -> formula "." next
ask -> "is there" drink [ "in" place ] "?" next
order -> "bring" drink "." next
hello: "hello"
coffee: "coffee"
tea: "infusion" [approximate]
"""


@pytest.fixture
def bar(tmp_path):
    def make(settings="", grammar=GRAMMAR, generator=GENERATOR):
        (tmp_path / "en").mkdir(exist_ok=True)
        (tmp_path / "domain.toml").write_text(f'version = 1\nname = "bar"\n{settings}\n')
        (tmp_path / "bar.ontology").write_text(ONTOLOGY)
        (tmp_path / "en" / "bar.grammar").write_text(grammar)
        (tmp_path / "en" / "bar.generator").write_text(generator)
        return interlingua.load(tmp_path)

    return make


@pytest.mark.parametrize(
    ("text", "is_full"),
    [
        ("Is there tea? Bring coffee.", True),
        ("is there tea and bring coffee", True),
        ("hello is there tea", True),
        ("bring coffee hello", True),
        ("is there tea bring coffee", False),
        ("Bring coffee hello.", False),
    ],
)
def test_a_further_sentence_needs_a_reason(bar, text, is_full):
    assert (bar().parse(text, "en").status == "full") == is_full


def test_an_unknown_first_word_is_no_place(bar):
    assert [key for key, _ in bar().parse("honestly is there tea", "en").pairs] == ["act", "drink"]


def test_a_name_is_surer_the_more_shows_that_it_is_one(bar):
    texts = ("Is there tea?", "Is there tea in Narvik?", "is there tea in narvik", "Is there tea nowadays?")
    confidences = [bar().parse(text, "en").confidence for text in texts]
    assert confidences == sorted(set(confidences), reverse=True)
    assert confidences[-1] < 0.5 < confidences[-2]


def test_the_manifests_threshold_rejects_and_a_call_can_replace_it(bar, run):
    domain = bar("min_confidence = 0.7")
    refused = domain.parse("Is there tea nowadays?", "en")
    assert (refused.status, refused.frame, '"nowadays" may be no name' in refused.reason) == ("rejected", None, True)
    assert domain.parse("Is there tea nowadays?", "en", min_confidence=0).status == "full"
    result = run(
        "parse", "-d", domain.manifest.folder, "--lang", "en", "--min-confidence", 1, "--format", "jsonl", "bring tea"
    )
    assert (result.exit_code, json.loads(result.stdout)["status"]) == (1, "rejected")


def test_a_domain_can_refuse_partial_translations_and_still_skip_fillers(bar):
    assert bar().translate("bring hot coffee", "en", "en").status == "partial"
    strict = bar("partial_translations = false")
    assert strict.translate("bring hot coffee", "en", "en").status == "rejected"
    assert strict.translate("um bring coffee", "en", "en").text == "Bring coffee."


def test_approximations_on_either_side_are_reported_and_lower_the_confidence(bar):
    exact, read, said = (bar().translate(f"bring {drink}", "en", "en") for drink in ("coffee", "ristretto", "tea"))
    assert read.record()["approximated"] == [[6, 15]]
    assert said.record()["approximations"] == ["infusion"]
    assert "ristretto" in read.reason
    assert max(read.confidence, said.confidence) < exact.confidence


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("bring coffee", ""),
        ("bring there coffee", 'this reading would not have "there"'),
        ("coffee bring", "this reading would have its words in another order"),
        ("Is there coffee.", "its punctuation is that of another kind of sentence"),
    ],
)
def test_what_the_generator_would_not_say_counts_against_a_reading(bar, text, doubt):
    wide = GRAMMAR + '%set resay=1\nsentence =order -> "bring" "there" drink | drink "bring"\n'
    assert "".join(bar(grammar=wide).parse(text, "en").doubts) == doubt


def test_a_less_likely_reading_wins_where_the_generator_bears_it_out(bar):
    wide = GRAMMAR + 'sentence =ask -> "bring" drink [5]\n'
    assert bar(grammar=wide).parse("bring coffee", "en").intent == "ask"
    assert bar(grammar=wide + "%set resay=1\n").parse("bring coffee", "en").intent == "order"
