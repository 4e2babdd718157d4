"""Choosing Whisper, and its smallest real model. Only the slow tests need PyTorch or a download."""

import json
import os
import shutil
import subprocess
import sys
import threading
import wave
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import numpy as np
import pytest

import interlingua
from interlingua import speech
from interlingua.errors import InterlinguaError
from interlingua.speech.recordings import read_audio
from interlingua.speech.whisper import files

TINY = "whisper:tiny"
ASSISTANT = Path(__file__).parents[1] / "data" / "assistant"
PARSE = ("parse", "-d", ASSISTANT, "--lang", "en")
LISTS = {"devices": [{"value": "Kaffee Maschine", "aliases": ["coffee maker"], "domain": "light"}]}


def save(path, samples):
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, 16_000, 0, "NONE", ""))
        file.writeframes((samples / np.abs(samples).max() * 20_000).astype("<i2").tobytes())
    return path


@pytest.fixture
def hub(record, tmp_path):
    """Runs the command against a hub of our own that has no models, and gives what it was asked."""
    asked = []

    class Empty(BaseHTTPRequestHandler):
        def do_HEAD(self):
            asked.append(self.path)
            self.send_error(404)

        do_GET = do_HEAD

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Empty) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def run(**variables):
            own = {"HF_ENDPOINT": f"http://127.0.0.1:{server.server_port}", "NO_PROXY": "127.0.0.1", **variables}
            command = [
                sys.executable,
                "-m",
                "interlingua",
                *PARSE,
                "--audio",
                record("call Peter"),
                "--recogniser",
                TINY,
            ]
            return subprocess.run(command, env=os.environ | own, capture_output=True, encoding="utf-8"), asked

        yield run
        server.shutdown()


def test_a_missing_extra_says_how_to_install_it(run, record, monkeypatch):
    monkeypatch.setitem(sys.modules, "torch", None)
    named = run(*PARSE, "--audio", record("call Peter"), "--recogniser", "whisper")
    by_language = run("parse", "-d", "weather", "--lang", "zh", "--audio", record("hello"))
    for result in (named, by_language):
        assert result.exit_code == 2 and 'pip install ".[whisper]"' in result.stderr


@pytest.mark.parametrize(
    ("name", "message"),
    [("wisper", 'did you mean "whisper"'), ("whisper:", "NAME_OR_FOLDER"), ("pocketsphinx:x", "no ")],
)
def test_a_wrong_name_is_explained(run, record, name, message):
    for result in (run(*PARSE, "--audio", record("hi"), "--recogniser", name), run("serve", "--recogniser", name)):
        assert result.exit_code == 2 and message in result.stderr


def test_a_folder_without_a_model_is_never_looked_up_on_the_hub(tmp_path):
    with pytest.raises(InterlinguaError, match=r"folder needs config\.json"):
        files.model_folder(str(tmp_path))
    with pytest.raises(InterlinguaError, match="is not a folder, a size"):
        files.model_folder(str(tmp_path / "absent"))


@pytest.mark.parametrize("name", ["pocketsphinx", pytest.param(TINY, marks=pytest.mark.slow)])
def test_each_recogniser_hears_a_member_of_the_callers_list(run, record, tmp_path, name):
    (lists := tmp_path / "lists.json").write_text(json.dumps(LISTS))
    audio = record("turn on the coffee maker")
    result = run(*PARSE, "--audio", audio, "--recogniser", name, "--lists", lists, "--format", "jsonl")
    assert json.loads(result.stdout)["values"] == {"device": "Kaffee Maschine"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("said", "values"),
    [("call Margaret", {"who": "margaret"}), ("remind me to feed the horses", {"message": "feed the horses"})],
)
def test_unknown_names_and_free_text_get_through(record, said, values):
    parse = speech.parse(interlingua.load(ASSISTANT), record(said), "en", recogniser=TINY)
    assert {name: value.lower() for name, value in parse.values.items()} == values


@pytest.mark.slow
def test_off_topic_speech_is_heard_as_it_was_said_and_refused(record):
    flights = interlingua.load("flights")
    result = speech.translate(flights, record("set an alarm for seven"), "en", "sv", recogniser=TINY)
    assert result.status == "rejected" and "alarm" in result.source


@pytest.mark.slow
def test_noise_is_rejected_and_too_long_a_speech_is_explained(run, record, tmp_path):
    bursts = np.random.default_rng(0).normal(size=48_000) * np.sin(np.arange(48_000) / 3000) ** 4
    noise = run(
        "parse", "-d", "phrasebook", "--lang", "en", "--recogniser", TINY, "--audio", save(tmp_path / "a.wav", bursts)
    )
    assert noise.exit_code == 1 and "no speech was recognised" in noise.stderr
    long = save(tmp_path / "b.wav", np.resize(read_audio(record("call Peter")).samples, 40 * 16_000))
    assert "Whisper hears 30" in run(*PARSE, "--recogniser", TINY, "--audio", long).stderr


@pytest.mark.slow
def test_tree_pairs_are_heard_without_a_guide(record):
    commands, said = interlingua.load("commands"), "the red key"
    assert (
        speech.translate(commands, record(said), "en", "fr", recogniser=TINY).text.lower().startswith("la clef rouge")
    )


@pytest.mark.slow
def test_french_commands_and_peoples_orders(run, shared_data, tmp_path):
    run("import", tmp_path / "home", "--hassil", "home-assistant:fr")
    french = shared_data / "home" / "spoken" / "fr"
    lists = json.loads((french / "lists.json").read_text("utf-8"))
    parse = speech.parse(interlingua.load(tmp_path / "home"), french / "00.wav", "fr", recogniser=TINY, lists=lists)
    assert (parse.values["area"], parse.values["brightness"]) == ("Chambre", 80)
    run("learn", tmp_path / "coffee", "--examples", shared_data / "coffee" / "examples.jsonl", "--lang", "en")
    order = speech.parse(
        interlingua.load(tmp_path / "coffee"), shared_data / "coffee" / "000.wav", "en", recogniser=TINY
    )
    assert order.values == {"coffeeDrink": "coffee", "roast": "light roast", "size": "twelve ounce"}


@pytest.mark.slow
@pytest.mark.parametrize("file", [files.CONFIG, files.TOKENIZER, files.WEIGHTS])
def test_a_damaged_model_is_named(run, record, tmp_path, file):
    shutil.copytree(files.model_folder("tiny"), folder := tmp_path / "model")
    os.truncate(folder / file, 500)
    result = run(*PARSE, "--audio", record("call Peter"), "--recogniser", f"whisper:{folder}")
    assert result.exit_code == 2 and f"{file}: the file is damaged" in result.stderr


@pytest.mark.slow
def test_a_download_is_announced_and_its_failure_explained(hub, tmp_path):
    result, asked = hub(HF_HUB_CACHE=str(tmp_path / "empty"))
    assert asked and result.returncode == 2 and "Traceback" not in result.stderr
    assert result.stderr.startswith("Downloading openai/whisper-tiny") and "cannot download" in result.stderr


@pytest.mark.slow
def test_a_model_that_is_here_needs_no_network(hub):
    files.model_folder("tiny")
    result, asked = hub()
    assert (result.returncode, asked) == (0, []) and "Downloading" not in result.stderr
