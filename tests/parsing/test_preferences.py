import json

import numpy as np
import pytest

import interlingua
from interlingua.errors import FileError, NotationError
from interlingua.grammar import notation as grammars
from interlingua.grammar import weights
from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences import fitting, notation
from interlingua.parsing.preferences.analyses import distinct
from interlingua.parsing.preferences.metrics import Evidence, Metrics, Triple, examine
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.training.supervised import Approval, read_approvals

FLIGHTS = interlingua.load("flights")
ROLES = {"fork": "tool", "spoon": "tool", "cheese": "side", "berries": "side"}


def labelled(dish, thing):
    text = f"eat {dish} with {thing}"
    slots = [("dish", 4, 4 + len(dish)), (ROLES[thing], len(text) - len(thing), len(text))]
    return {"text": text, "slots": [dict(zip(("type", "start", "end"), slot, strict=True)) for slot in slots]}


@pytest.fixture
def labels(tmp_path):
    """Every thing with pasta and rice, so that soup is unseen."""
    path = tmp_path / "labels.jsonl"
    path.write_text("".join(json.dumps(labelled(d, t)) + "\n" for d in ("pasta", "rice") * 5 for t in ROLES))
    return path


def role(folder, thing):
    return interlingua.load(folder).parse(f"eat soup with {thing}", "en").slots[-1].type


def train(run, folder, *arguments):
    return run("train", "--domain", folder, "--lang", "en", *arguments)


def test_trees_that_differ_only_in_unmarked_structure_are_one_analysis():
    forest = Parser(grammars.loads('s -> s s | "a"')).forest("a a a a a")
    assert forest.count() == 14
    assert len(list(distinct(forest, 100, 100))) == 1


def test_analyses_come_best_first_within_the_beam_and_the_limit():
    forest = Parser(grammars.loads('s -> w w\nw -> "a" =x [9] | "a" =y')).forest("a a")
    assert [np.exp(-each.cost) for each in distinct(forest, 100, 100)] == pytest.approx([0.81, 0.09, 0.09, 0.01])
    assert len(list(distinct(forest, np.log(10), 100))) == 3
    assert len(list(distinct(forest, 100, 2))) == 2


def test_a_cycle_of_unary_rules_keeps_the_best_analysis():
    forest = Parser(grammars.loads('s -> a | b [9]\na -> b | "x" =one [9]\nb -> a [99] | "x" =two')).forest("x")
    assert next(distinct(forest, 20, 5)).cost == pytest.approx(next(forest.derivations()).cost)


@pytest.mark.parametrize("text", ["get to reno for friday", "first flight to reno at 5 or 6", "reno boston fares"])
def test_the_search_finds_every_view_that_listing_the_trees_finds(text):
    parser = FLIGHTS.parser_for(FLIGHTS.parser("en").tables, "en")
    readings = list(parser.readings(text, 300))
    beam = readings[-1].derivation.cost - next(parser.forest(text).derivations()).cost
    views = {FLIGHTS.pairs(reading.frame) for reading in readings}
    assert len(views) > 1
    assert views <= {FLIGHTS.pairs(reading.frame) for reading in parser.analyses(parser.forest(text), beam, 300)}


def test_metrics_count_the_constructions_of_an_analysis():
    text = "show me flights from Duluth to Reno and then to Boise"
    frame = FLIGHTS.parse(text, "en").frame
    metrics, triples = examine(text, frame, 2.5, FLIGHTS.ontology, [("from", "to")])
    assert (metrics.probability, metrics.names, metrics.pairs, metrics.broken_pairs) == (-2.5, 1, 1, 1)
    # Two cities and the leg's "to" are one level down, and the leg's city is two.
    assert metrics.attachment == 5
    assert metrics.idle_words == len(["show", "me", "from", "to", "and", "then", "to"])
    assert {Triple("concepts", "to", "city", "reno"), Triple("prepositions", "flight", "from", "from.city")} < {
        *triples
    }


def test_goodness_is_the_approved_segments_less_ten_times_the_others(meals):
    parse = interlingua.load(meals).parse("eat rice using fork", "en")
    assert Approval(parse.text, frozenset({("dish", 4, 8), ("tool", 15, 19)})).goodness(parse) == 2
    assert Approval(parse.text, frozenset({("dish", 4, 8), ("side", 15, 19)})).goodness(parse) == 1 - 10


def test_least_squares_recovers_the_factors_of_a_linear_goodness():
    points = np.random.default_rng(0).integers(-5, 5, (40, 3, 2)).tolist()
    contests = [
        [fitting.Judged(Evidence(Metrics(probability=p, ellipsis=e), []), 2 * p - 6 * e + 7 * at, 0) for p, e in each]
        for at, each in enumerate(points)
    ]
    fitted = fitting.least_squares(contests, Preferences(FLIGHTS.ontology)).weights
    assert (fitted["probability"], fitted["ellipsis"], fitted["names"]) == pytest.approx((1, -3, 0))


def test_ranking_puts_the_best_first_where_one_huge_goodness_misleads_least_squares():
    def contest(names, goodness):
        return [
            fitting.Judged(Evidence(Metrics(names=names), []), goodness, 1),
            fitting.Judged(Evidence(Metrics(), []), 0, 0),
        ]

    contests = [contest(1, -1)] * 9 + [contest(-1, -100)]
    untrained = Preferences(FLIGHTS.ontology)
    assert fitting.correct(contests, fitting.ranking(contests, untrained)) == 9
    assert fitting.correct(contests, fitting.least_squares(contests, untrained)) == 1


@pytest.mark.parametrize("objective", ["ranking", "least-squares"])
def test_ordinary_parsing_uses_the_trained_collocations(run, meals, labels, objective):
    assert {role(meals, thing) for thing in ROLES} == {"tool"}
    assert train(run, meals, "--corpus", labels, "--objective", objective).exit_code == 0
    assert {thing: role(meals, thing) for thing in ROLES} == ROLES


def test_the_preferred_reading_is_listed_first(run, meals, labels):
    train(run, meals, "--corpus", labels, "--only", "preferences")
    assert not (meals / "en" / "meals.weights").exists()
    readings = interlingua.load(meals).parser("en").readings("eat soup with cheese")
    assert [str(each.frame) for each in readings] == ["{eat dish={soup side=cheese}}", "{eat dish=soup tool=cheese}"]


def test_training_again_gives_the_same_files_and_needs_force(run, meals, labels):
    def files():
        return {path.name: path.read_bytes() for path in (meals / "en").iterdir()}

    train(run, meals, "--corpus", labels, "--pair", "dish", "tool")
    first = files()
    refused = train(run, meals, "--corpus", labels)
    assert (refused.exit_code, "--force" in refused.stderr) == (2, True)
    assert train(run, meals, "--corpus", labels, "--force").exit_code == 0
    assert files() == first
    assert b"%pair dish tool" in first["meals.preferences"]


def test_plain_sentences_train_the_rule_weights_that_the_grammar_then_reads(run, meals, tmp_path):
    def probability():
        rules = interlingua.load(meals).parser("en").grammar.rules
        return next(rule.probability for rule in rules if rule.rhs[0].name == "using")

    assert probability() == pytest.approx(1 / 3)
    (tmp_path / "plain.txt").write_text("eat rice using fork\n" * 30)
    assert train(run, meals, "--corpus", tmp_path / "plain.txt").exit_code == 0
    assert weights.load(meals / "en" / "meals.weights")['tool @tool -> "using" thing'] == 30
    assert not (meals / "en" / "meals.preferences").exists()
    # The written weights count as five observations.
    assert probability() == pytest.approx((30 + 5 / 3) / 35)


def test_a_corpus_that_never_parses_changes_nothing(run, meals, tmp_path):
    (tmp_path / "plain.txt").write_text("good morning\n")
    assert train(run, meals, "--corpus", tmp_path / "plain.txt").exit_code == 2
    assert sorted(path.suffix for path in (meals / "en").iterdir()) == [".generator", ".grammar"]


def test_picked_readings_are_saved_resumed_and_learned(run, meals, tmp_path):
    out = tmp_path / "approved.jsonl"
    arguments = ("approve", "--domain", meals, "--lang", "en", "--out", out)
    first = run(*arguments, stdin="7\n2\nq\n")
    assert "2  Eat pasta and cheese.\n     dish.side=cheese" in first.stdout
    second = run(*arguments, stdin="n\n2\n")
    assert "pasta" not in second.stdout
    assert "soup" not in second.stdout
    assert [approval.text for approval in read_approvals(out)] == ["eat pasta with cheese", "eat rice with cheese"]
    train(run, meals, "--corpus", out, "--only", "preferences")
    assert role(meals, "cheese") == "side"


def test_approve_leaves_a_file_of_another_kind_alone(run, meals):
    before = (meals / "corpus.txt").read_text()
    assert run("approve", "-d", meals, "-l", "en", "--out", meals / "corpus.txt", stdin="1\n").exit_code == 2
    assert (meals / "corpus.txt").read_text() == before


def test_approved_analyses_of_a_newer_version_are_refused(tmp_path):
    (tmp_path / "a.jsonl").write_text('{"version": 2, "text": "eat", "slots": []}\n')
    with pytest.raises(FileError, match=r"a\.jsonl:1: this release reads version 1"):
        read_approvals(tmp_path / "a.jsonl")


def test_preferences_survive_being_written_and_read():
    shipped = FLIGHTS.parser("en").preferences
    assert shipped.strengths
    assert notation.loads(notation.dumps(shipped), FLIGHTS.ontology) == shipped


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("%version 2", "reads version 1"),
        ("%weight elipsis 1", 'did you mean "ellipsis"'),
        ("%weight names nan", "expected a number"),
        ("%pair from too", 'no key "too"'),
        ("%search 0 5", "1 to 200"),
        ("%search 5", "write %search ANALYSES BEAM"),
        ("1.5 concepts to city reno", "with tabs"),
        ("1.5\tconcept\tto\tcity\treno", 'did you mean "concepts"'),
    ],
)
def test_a_mistake_in_preferences_names_its_line_and_cause(line, cause):
    with pytest.raises(NotationError, match=f"p:2:1: .*{cause}"):
        notation.loads(f"# A comment\n{line}", FLIGHTS.ontology, "p")
