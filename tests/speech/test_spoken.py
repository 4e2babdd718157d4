"""The real flite, pocketsphinx and espeak-ng."""

import json
import sys
import wave

import numpy as np
import pytest

import interlingua
from interlingua import speech
from interlingua.speech import model
from interlingua.speech.synthesis import Voice
from interlingua.speech.wav import read_wav

FLIGHTS = interlingua.load("flights")
TO_SWEDISH = ("translate", "-d", "flights", "--from", "en", "--to", "sv")
TO_FRENCH = ("translate", "-d", "commands", "--from", "en", "--to", "fr")


def save(path, samples, rate, channels=1):
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, rate, 0, "NONE", ""))
        file.writeframes(np.repeat(samples * 30_000, channels).astype("<i2").tobytes())
    return path


def test_one_command_turns_spoken_english_into_spoken_swedish(run, record, espeak, tmp_path):
    out = tmp_path / "out.wav"
    result = run(*TO_SWEDISH, "--audio", record("flights going to Boston", "slt"), "--speak", out)
    assert (result.exit_code, result.stdout) == (0, "Visa flygningar som går till Boston.\n")
    assert 'heard "flights going to boston"' in result.stderr
    assert out.read_bytes() == Voice(FLIGHTS, "sv").wav("Visa flygningar som går till Boston.")
    with wave.open(str(out)) as file:
        assert 1 < file.getnframes() / file.getframerate() == read_wav(out).seconds < 5


@pytest.mark.parametrize(
    ("text", "voice", "rate", "channels"),
    [
        ("fares from Tulsa to Helsinki on Qantas", "awb", 44_100, 2),
        ("show me flight 1291 from Denver to BWI", "rms", 48_000, 1),
        ("I'd like to fly to Dallas on Monday morning", "rms", 8_000, 1),
    ],
)
def test_a_recording_is_understood_like_the_typed_sentence(record, tmp_path, text, voice, rate, channels):
    samples = read_wav(record(text, voice)).resampled(rate).samples
    path = save(tmp_path / "other.wav", np.pad(samples / 10, 2 * rate), rate, channels)
    assert speech.translate(FLIGHTS, path, "en", "sv").parse.pairs == FLIGHTS.parse(text, "en").pairs != ()


def test_hypotheses_are_ranked_and_owe_nothing_to_the_last_recording(record):
    path = record("cheapest fare from Reno to Miami")
    first = speech.recognise(FLIGHTS, path, "en")
    assert 1 < len(first) <= 5 and first == sorted(first, key=lambda each: -each.score)
    speech.recognise(FLIGHTS, record("flights to Rome", "slt", "between.wav"), "en")
    assert speech.recognise(FLIGHTS, path, "en") == first


@pytest.mark.parametrize(
    ("name", "text", "target"),
    [
        ("weather", "Will it snow in Oslo on Friday?", "zh"),
        ("phrasebook", "I would like two coffees", "ja"),
        ("commands", "the right door lacks a handle", "fr"),
    ],
)
def test_other_domains_are_heard_and_spoken(record, espeak, tmp_path, name, text, target, monkeypatch):
    # A tenth of the usual samples keeps the first run short.
    monkeypatch.setattr(model, "_SAMPLES", 2000)
    monkeypatch.setattr(model, "_TREE_SAMPLES", 400)
    domain = interlingua.load(name)
    result = speech.translate(domain, record(text), "en", target)
    assert result.text == domain.translate(text, "en", target).text != ""
    speech.speak(domain, result, target, tmp_path / "out.wav")
    assert 0.5 < read_wav(tmp_path / "out.wav").seconds < 6


def test_tree_pairs_take_the_best_hypothesis_that_translates(run):
    lists = "-3 the red key\n-1 the blue blue the\n-2 the blue key\n\n-1 key the\n-2 the the\n"
    result = run(*TO_FRENCH, "--nbest", "-", "--format", "jsonl", stdin=lists)
    good, bad = map(json.loads, result.stdout.splitlines())
    assert (good["translation"], good["hypothesis"]["rank"]) == ("la clef bleue", 2)
    assert (bad["text"], bad["status"]) == ("key the", "rejected")


def test_each_recording_has_a_line_and_noise_is_rejected(run, record, espeak, tmp_path):
    noise = save(tmp_path / "noise.wav", np.random.default_rng(0).normal(0, 0.1, 16_000), 16_000)
    both = run(*TO_SWEDISH, "--audio", noise, "--audio", record("flights going to Boston"))
    assert (both.exit_code, both.stdout) == (0, "\nVisa flygningar som går till Boston.\n")
    alone = run(*TO_SWEDISH, "--audio", noise, "--speak", tmp_path / "out.wav")
    assert alone.exit_code == 1 and "no speech was recognised" in alone.stderr
    assert not (tmp_path / "out.wav").exists()


def test_typed_lines_are_spoken_into_one_file_or_a_pipe(run, espeak, tmp_path):
    lines = "flights to Boston\n\nfares to Reno\n"
    text = run(*TO_SWEDISH, "--speak", tmp_path / "out.wav", stdin=lines).stdout
    piped = run(*TO_SWEDISH, "--speak", "-", stdin=lines)
    assert piped.stdout_bytes == (tmp_path / "out.wav").read_bytes() and piped.stderr == text
    assert len(piped.stdout_bytes) > 1.5 * len(Voice(FLIGHTS, "sv").wav(text.splitlines()[0]))


@pytest.mark.parametrize(
    ("lang", "script"), [("zh", "ming2 tian1 hui4 xia4 yu3 ma5"), ("ja", "あした"), ("ja-Latn", "あした")]
)
def test_a_voice_is_given_a_script_that_it_reads(weather, espeak, lang, script):
    assert Voice(weather, lang).script(weather.translate("Will it rain tomorrow?", "en", lang)).startswith(script)


def test_a_japanese_decimal_point_is_said(weather, espeak):
    voice = Voice(weather, "ja")
    translation = weather.translate("Will it be above 20.5 degrees tomorrow?", "en", "ja")
    script = voice.script(translation)
    assert voice.wav(script) == voice.wav(script.replace("20.5", "20 てん 5 ")) != voice.wav(script.replace(".", " "))


def test_text_is_never_an_option_or_markup(espeak, tmp_path):
    voice = Voice(FLIGHTS, "sv")
    assert voice.wav("--version").startswith(b"RIFF")
    assert voice.wav("[[h@l]]") == voice.wav("  h@l  ")
    assert voice.wav("\x01300S hej") == voice.wav(" 300S hej")
    assert len(voice.wav('<break time="60s"/>')) < 20 * 2 * 22_050


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--audio", "none.wav"], "none.wav: no such file"),
        (["--audio", __file__], "this is not a WAV file"),
        (["--audio", "in.wav", "flights"], "give --audio or a sentence, not both"),
        (["--audio", "in.wav", "--nbest", "-"], "give --audio or --nbest, not both"),
        (["--audio", "in.wav", "--speak", "./in.wav"], "would replace the input"),
        (["--audio", "in.wav", "--from", "sv", "--recogniser", "pocketsphinx"], 'no model for "sv", only for en-us'),
    ],
)
def test_a_wrong_call_is_explained(run, record, espeak, monkeypatch, arguments, message):
    monkeypatch.chdir(record("flights").parent)
    result = run(*TO_SWEDISH, *arguments)
    assert result.exit_code == 2 and message in result.stderr


def test_a_missing_component_says_how_to_install_it(run, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "pocketsphinx", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    hearing = run(*TO_SWEDISH, "--audio", save(tmp_path / "in.wav", np.sin(np.arange(8000)), 8000))
    speaking = run(*TO_SWEDISH, "--speak", tmp_path / "out.wav", "flights")
    assert hearing.exit_code == speaking.exit_code == 2
    assert 'pip install ".[speech]"' in hearing.stderr and "apt install espeak-ng" in speaking.stderr


def test_an_unknown_voice_leaves_the_old_file(run, espeak, lights, tmp_path):
    (lights / "en" / "lights.speech").write_text('%voice "qqq"\n')
    (out := tmp_path / "out.wav").write_text("old")
    result = run("translate", "-d", lights, "--from", "en", "--to", "en", "--speak", out, "turn on the fan")
    assert result.exit_code == 2 and 'the voice "qqq"' in result.stderr and out.read_text() == "old"
