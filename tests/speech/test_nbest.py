import json
from math import log

import pytest
from hypothesis import given
from hypothesis import strategies as st

import interlingua
from interlingua.errors import FileError, InterlinguaError
from interlingua.speech.hypotheses import read_nbest
from interlingua.speech.nbest import merge, understand
from interlingua.text.lattice import Lattice

PARSER = interlingua.load("flights").parser("en")
HEARD = [("fares from reno too boston", -10), ("fares from reno to boston", -11), ("fares from reno to austin", -30)]


def read(tmp_path, text):
    (tmp_path / "nbest").write_text(text, encoding="utf-8")
    return list(read_nbest(tmp_path / "nbest"))


def test_the_grammar_overrules_a_slightly_better_acoustic_score():
    choice = understand(PARSER, HEARD)
    assert (choice.parse.text, choice.rank, choice.acoustic) == ("fares from reno to boston", 2, -11)


def test_a_large_acoustic_weight_keeps_the_first_hypothesis():
    assert understand(PARSER, HEARD, acoustic_weight=1000).rank == 1


def test_hypotheses_share_their_common_beginning():
    lattice = merge([Lattice.from_text(text) for text, _ in HEARD]).lattice
    assert sum(map(len, lattice.arcs)) == len(["fares", "from", "reno", "too", "boston", "to", "boston", "austin"])


def test_all_hypotheses_are_scanned_once(monkeypatch):
    scans, scan = [], PARSER.scanner.scan
    monkeypatch.setattr(PARSER.scanner, "scan", lambda lattice: scans.append(lattice) or scan(lattice))
    understand(PARSER, HEARD[1:])
    assert len(scans) == 1


SENTENCES = st.tuples(
    st.sampled_from(["what's the fare", "show me flights", "Show  me flights"]),
    st.sampled_from(["from st. louis", "from St. Paul", "from Grand Rapids", "from Grand Forks"]),
    st.sampled_from(["", "?", " to reno", " at five fifteen", " at five fifty", " at 5:15 pm?"]),
).map(lambda parts: f"{parts[0]} {parts[1]}{parts[2]}")


@given(st.dictionaries(SENTENCES, st.floats(-20, 0), min_size=1, max_size=6))
def test_the_lattice_gives_what_parsing_each_hypothesis_alone_gives(scores):
    alone = {text: PARSER.parse(text) for text in scores}
    choice = understand(PARSER, scores.items())
    best = max(scores[text] + PARSER.plausibility(parse) for text, parse in alone.items())
    assert choice.acoustic + choice.linguistic == pytest.approx(best)
    assert choice.parse.record() == alone[choice.parse.text].record()


def test_with_no_full_parse_the_best_partial_one_is_chosen():
    choice = understand(PARSER, [("the cat sat", 0), ("fares to erm reno", -1)])
    assert (choice.rank, choice.parse.status) == (2, "partial")


@pytest.mark.parametrize("hypotheses", [[], [("", 0)], [("the cat sat", 0), ("", -1)], [("to " * 999, 0)]])
def test_an_utterance_that_is_not_understood_is_rejected(hypotheses):
    assert understand(PARSER, hypotheses).parse.status == "rejected"


def test_an_overlong_hypothesis_does_not_spoil_the_others():
    assert understand(PARSER, [("to " * 999, 0), ("fares to reno", -1)]).parse.status == "full"


def test_a_score_must_be_finite():
    with pytest.raises(InterlinguaError, match="finite"):
        understand(PARSER, [("fares to reno", float("nan"))])


@pytest.mark.parametrize(
    "text",
    [
        "-1.5 flight 12\n-2 to reno\n",
        "# heard\n\n-1.5\tflight 12\r\n-2e0\t<s> to(2) [noise] reno </s>",
        "flight 12\t-1.5\nto reno\t-2\n\n\n",
        '{"hypotheses": [{"text": "flight 12", "score": -1.5}, {"text": "to reno", "score": -2}]}\n',
    ],
)
def test_each_layout_gives_the_same_hypotheses(tmp_path, text):
    assert read(tmp_path, text) == [[("flight 12", -1.5), ("to reno", -2)]]


def test_confidences_become_logarithms(tmp_path):
    assert read(tmp_path, '{"alternatives": [{"transcript": "hi", "confidence": 0.5}]}') == [[("hi", log(0.5))]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n", "nbest: the file holds no hypotheses"),
        ("-1 to reno\nto boston", "nbest:2:1: expected a score"),
        ("-1,5 to reno", "nbest:1:1: write the score with a decimal point"),
        ("1e999 to reno", "finite"),
        ('\n{"hypotheses": [{"text": "to reno"}]}', "nbest:2: each hypothesis needs a number"),
        ('{"text": "to reno"}', 'needs "hypotheses"'),
        ('{"version": 2, "hypotheses": []}', "reads version 1"),
    ],
)
def test_a_bad_list_names_its_line_and_cause(tmp_path, text, message):
    with pytest.raises(FileError, match=message):
        read(tmp_path, text)


def test_commands_write_a_line_for_each_utterance(run):
    lists = "".join(f"{score} {text}\n" for text, score in HEARD) + "\n-1 the cat sat\n"
    parsed = run("parse", "-d", "flights", "-l", "en", "--nbest", "-", "--format", "jsonl", stdin=lists)
    records = [json.loads(line) for line in parsed.stdout.splitlines()]
    assert [(record["status"], record["hypothesis"]["rank"]) for record in records] == [("full", 2), ("rejected", 1)]
    translated = run("translate", "-d", "flights", "--from", "en", "--to", "en", "--nbest", "-", stdin=lists)
    assert (translated.exit_code, translated.stdout) == (0, "What are the fares from Reno to Boston?\n\n")
    assert "chose hypothesis 2" in translated.stderr


def test_nbest_excludes_other_input(run):
    result = run("parse", "-d", "flights", "-l", "en", "--nbest", "-", "fares to reno")
    assert (result.exit_code, "not both" in result.stderr) == (2, True)


def test_a_no_break_space_may_follow_the_score(tmp_path):
    (tmp_path / "n.txt").write_text("-1.5\u00a0fares\u00a0to reno\n", encoding="utf-8")
    assert [each[:2] for each in next(read_nbest(tmp_path / "n.txt"))] == [("fares to reno", -1.5)]
