import json
import re

from pytest import approx

from interlingua import Parse
from interlingua.evaluation.roundtrip import Error, Trip, score
from interlingua.evaluation.split import split


def trip(direct, through, wanted=(), found=()):
    status = "full" if through else "rejected"
    return Trip(Parse(direct, "full", pairs=wanted), Parse("", status, pairs=found), direct, through)


def test_errors_are_counted_by_kind_and_a_failed_parse_deletes_every_word():
    one, two, three = ("a", 1), ("b", 2), ("c", 3)
    scores = score(
        [
            trip("Will it rain in Oslo?", "will it snow in oslo today", (one, two), (one, three)),
            trip("Is it cold in Rome?", "", (one, two)),
        ]
    )
    assert (scores.deletions, scores.substitutions, scores.insertions, scores.wer) == approx((50, 10, 10, 70))
    assert (scores.coverage, scores.precision, scores.recall) == approx((50, 50, 25))
    assert Error("sub", "rain → snow") in [error for error, _, _ in scores.errors]


def test_the_split_is_seeded_and_keeps_twins_on_one_side():
    sentences = [form.format(number) for number in range(50) for form in ("rain at {}", "Rain at {}?")]
    train, test = split(sentences, str, 0.2, 1)
    assert (train, test) == split(sentences[::-1][::-1], str, 0.2, 1) != split(sentences, str, 0.2, 2)
    assert (len(train), len(test)) == (80, 20)
    assert not {text.lower().strip("?") for text in train} & {text.lower().strip("?") for text in test}


def test_the_report_is_one_page_with_the_curve_and_the_worst_sentences_as_text(run, weather, tmp_path):
    lines = weather.manifest.corpus_path.read_text(encoding="utf-8").splitlines()[::12]
    (tmp_path / "corpus.txt").write_text("\n".join(f"{line} <>" for line in lines), encoding="utf-8")
    job = ("--domain", "weather", "--from", "en", "--to", "zh", "--corpus", tmp_path / "corpus.txt")
    result = run("evaluate", *job, "--method", "paper", "--format", "json", "--report", tmp_path / "report.html")
    record, page = json.loads(result.stdout), (tmp_path / "report.html").read_text(encoding="utf-8")
    assert record["wer"] == approx(record["deletions"] + record["substitutions"] + record["insertions"], abs=0.02)
    assert record["curve"][0]["wer"] > record["curve"][-1]["wer"] > 0
    assert page.count("<svg") > 2
    assert "&lt;&gt;" in page
    assert " <>" not in page
    assert not re.search(r"<script|(?:src|href)=", page)


def test_full_results_that_disagree_with_their_pairs_are_counted_by_confidence_and_shown(run, tmp_path):
    pairs = tmp_path / "pairs.tsv"
    pairs.write_text("Will it rain?\t会下雨吗？\nWill it rain today?\t明天会下雨吗？\n", encoding="utf-8")
    job = ("evaluate", "-d", "weather", "--from", "en", "--to", "zh", "--parallel", pairs)
    record = json.loads(run(*job, "--format", "json").stdout)
    assert record["by_confidence"] == [{"at_least": 0.95, "full": 2, "disagreeing": 1}]
    assert record["disagreements"][0]["differences"] == [{"key": "time.day", "expected": "today", "found": "tomorrow"}]
    assert "明天会下雨吗？" in run(*job).stdout


def test_a_report_without_errors_still_shows_sentences_and_the_further_wordings(run, tmp_path):
    (pairs := tmp_path / "pairs.tsv").write_text("Will it rain?\t会下雨吗？\n", encoding="utf-8")
    (others := tmp_path / "others.tsv").write_text("Will it snow?\t会不会下雪？\n", encoding="utf-8")
    job = ("evaluate", "-d", "weather", "--from", "en", "--to", "zh", "--parallel", pairs, "--wordings", others)
    run(*job, "--report", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(part in page for part in ("会下雨吗？", "会不会下雪？", "<svg", "{verify", "Other wordings"))
