"""What outside programs rely on."""

import json
import signal
import subprocess
import sys
from pathlib import Path

import click
import pytest

from interlingua import __version__
from interlingua.cli.main import cli

WEATHER = ("--domain", "weather")
COMMAND = (sys.executable, "-m", "interlingua")
BATCH = "Will it rain tomorrow?\n\nplay some jazz\n" + "rain " * 1000 + "\nIs it cold?\n"


def test_a_record_has_the_fields_of_the_contract(run):
    text = "uh will it rain in Oslo tomorrow?"
    record = json.loads(run("parse", *WEATHER, "--lang", "en", "--format", "jsonl", text).stdout)
    assert (record["text"], record["intent"]) == (text, "verify")
    assert sorted(record["pairs"]) == [
        ["act", "verify"],
        ["condition", "rain"],
        ["place.city", "oslo"],
        ["time.day", "tomorrow"],
    ]
    assert record["slots"] == [
        {"type": "condition", "start": 11, "end": 15, "value": "rain"},
        {"type": "place", "start": 19, "end": 23, "value": "oslo"},
        {"type": "time", "start": 24, "end": 32, "value": "tomorrow"},
    ]


def test_a_batch_gives_a_line_for_each_line(run):
    result = run("translate", *WEATHER, "--from", "en", "--to", "zh", stdin=BATCH)
    assert (result.exit_code, [bool(line) for line in result.stdout.splitlines()]) == (
        0,
        [True, False, False, False, True],
    )
    records = run("parse", *WEATHER, "--lang", "en", "--format", "jsonl", stdin=BATCH).stdout
    assert [json.loads(line)["status"] for line in records.splitlines()] == ["full", *["rejected"] * 3, "full"]


@pytest.mark.parametrize("style", ["frame", "jsonl"])
def test_generate_reads_what_parse_writes(run, style):
    frames = run("parse", *WEATHER, "--lang", "en", "--format", style, stdin=BATCH).stdout
    expected = run("translate", *WEATHER, "--from", "en", "--to", "zh", stdin=BATCH).stdout
    assert run("generate", *WEATHER, "--lang", "zh", stdin=frames).stdout == expected


def test_a_rejected_argument_exits_with_1(run):
    result = run("translate", *WEATHER, "--from", "en", "--to", "zh", "play some jazz")
    assert (result.exit_code, result.stdout, result.stderr[:9]) == (1, "\n", "rejected:")


def test_a_grammar_file_is_all_that_its_language_needs(run, lights):
    (lights / "nl.grammar").write_text('s =switch_on -> "doe" ("de lamp" =light)@device "aan"')
    arguments = ("--domain", lights, "--from", "nl", "--to", "en", "--grammar", lights / "nl.grammar")
    assert run("translate", *arguments, "Doe de lamp aan").stdout == "Turn on the light.\n"


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("en/lights.grammar", "s -> (a\n", "lights.grammar:1:8: the statement ends too early"),
        ("en/lights.grammar", 's -> "a" =lihgt', 'lights.grammar:1:11: the ontology has no concept "lihgt"; did you'),
        ("en/lights.grammar", '%version 2\ns -> "a"', "lights.grammar:1:10: this release reads version 1"),
        ("en/lights.grammar", '%include "lights.grammar"', "includes itself"),
        ("en/lights.generator", "\nset -> devise", 'lights.generator:2:8: the ontology has no key "devise"'),
        ("en/lights.generator", 'set -> "open', "lights.generator:1:8: this quotation is not closed"),
        ("corpus.txt", "\n\n", "corpus.txt"),
        ("corpus.txt", "play some jazz", "no sentence of the corpus can be used (1 not parsed)"),
        ("domain.toml", "version = 7", "domain.toml:1: this release reads version 1"),
    ],
)
def test_a_mistake_gives_its_place_and_cause_and_leaves_the_output_alone(run, lights, file, text, message):
    (lights / file).write_text(text)
    (lights / "out").write_text("earlier work")
    result = run("induce", "--domain", lights, "--from", "en", "--to", "en", "--out", lights / "out")
    assert (result.exit_code, (lights / "out").read_text()) == (2, "earlier work")
    assert message in result.stderr


@pytest.mark.parametrize(
    ("domain", "lang", "message"),
    [
        ("wether", "en", 'did you mean "weather"'),
        ("weather", "xx", 'has no language "xx"'),
        ("weather", "../x", "language code"),
    ],
)
def test_an_unknown_domain_or_language_is_named(run, domain, lang, message):
    result = run("parse", "--domain", domain, "--lang", lang, "rain")
    assert (result.exit_code, message in result.stderr) == (2, True)


@pytest.mark.parametrize("name", cli.list_commands(click.Context(cli)))
def test_each_commands_help_has_an_example(run, name):
    assert f"  interlingua {name} " in run(name, "--help").stdout.partition("Example")[2]


def test_version_and_completion(run, monkeypatch):
    assert __version__ in run("--version").stdout
    for name, value in {
        "_CLI_COMPLETE": "bash_complete",
        "COMP_WORDS": "cli parse --domain we",
        "COMP_CWORD": "3",
    }.items():
        monkeypatch.setenv(name, value)
    assert run().stdout.strip() == "plain,weather"


def start(*arguments, **streams):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.Popen([*COMMAND, *map(str, arguments)], encoding="utf-8", **pipes)


def test_a_closed_pipe_is_no_error_message(weather):
    process = start("parse", *WEATHER, "--lang", "en", "--format", "jsonl", "--input", weather.manifest.corpus_path)
    process.stdout.readline()
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="the system has no /dev/full")
def test_a_full_disk_under_standard_output_is_a_message():
    with Path("/dev/full").open("w") as full:
        process = start("translate", *WEATHER, "--from", "en", "--to", "zh", "is it cold", stdout=full)
    assert (process.stderr.read(), process.wait()) == ("error: output: No space left on device\n", 2)


def test_a_write_that_fails_half_way_leaves_the_old_file_and_no_other(lights, tmp_path):
    resource = pytest.importorskip("resource")
    (folder := tmp_path / "out").mkdir()
    (folder / "en.grammar").write_text("earlier work")
    process = start(
        *("induce", "--domain", lights, "--from", "en", "--to", "en", "--out", folder / "en.grammar"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)),
    )
    assert ("en.grammar: cannot write" in process.stderr.read(), process.wait()) == (True, 2)
    assert [path.read_text() for path in folder.iterdir()] == ["earlier work"]


def test_ctrl_c_ends_without_a_traceback():
    process = start(
        "translate",
        *WEATHER,
        "--from",
        "en",
        "--to",
        "zh",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    print("Will it rain tomorrow?", file=process.stdin, flush=True)
    assert process.stdout.readline() == "明天会下雨吗？\n"
    process.send_signal(signal.SIGINT)
    assert (process.stderr.read(), process.wait()) == ("interrupted\n", 130)


def test_the_stream_answers_before_the_sentence_has_ended():
    process = start("stream", *WEATHER, "--from", "en", "--to", "ja", "--format", "jsonl")
    print("Tomorrow in Oslo will it", end=" ", file=process.stdin, flush=True)
    first = json.loads(process.stdout.readline())
    rest = [json.loads(line) for line in process.communicate("rain\n")[0].splitlines()]
    assert (first["event"], first["text"][:2], rest[-1]["event"]) == ("emit", "明日", "final")
