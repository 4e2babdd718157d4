"""Every command, flag, call and route of release 0.1.0 keeps working."""

import json
import shlex
import shutil
import wave
from pathlib import Path

import click
import pytest
from fastapi.testclient import TestClient

import interlingua
from interlingua import speech
from interlingua.cli.main import cli
from interlingua.tutor.progress import Progress
from interlingua.web.app import create_app

COMMANDS = json.loads((Path(__file__).parent / "0.1.0" / "commands.json").read_text())
EN = "--domain lights --lang en"
DE = "--domain lights --from en --to de"
NL = "--domain lights --from en --to nl --parallel pairs.tsv --corrections words.tsv --alignments links.txt"
OWN = "--grammar lights/en/lights.grammar"
FILES = "--encoding utf-8 --jobs 1"
FAN = "'turn on the fan'"
CAFE = "tutor --domain cafe --from en --to fr --progress new.sqlite"
# Each call, with something that it prints or writes to "out".
CALLS = {
    f"add-word {EN} heater --like fan --concept heating --form pl=heaters": 'heating: "heater"',
    "approve --domain meals --lang en --grammar meals/en/meals.grammar --corpus meals/corpus.txt --out out --best 2 "
    "--encoding utf-8": "0 added",
    f"check {EN} {OWN}": "",
    f"coverage {EN} {OWN} --corpus in.txt --top 3 --format json {FILES}": '"full"',
    f"coverage {EN} --input in.txt --format text": "100",
    f"elicit {DE} --size 2 --corpus in.txt --out out {FILES}": "turn on the fan\t",
    f"evaluate {DE} --corpus lights/corpus.txt --method paper --test-share 0.3 --no-curve --format json --seed 1 "
    f"--report out {FILES}": "<html",
    f"evaluate {DE} --grammar lights/de/lights.grammar --curve --format text": "generator's paraphrases",
    f"evaluate {NL} --test-share 0.3 --no-curve": "part of the pairs",
    f"export {EN} {OWN} --format jsgf --out out --encoding utf-8": "#JSGF",
    f"export {EN} --format nltk --normal-form": "%start",
    f"export {EN} --format lark": "start:",
    f"export {EN} --format grammar": "=fan",
    f"generate {EN} --format text --all --input frame.txt --encoding utf-8": "Turn on the lamp.",
    f"generate {EN} --format history '{{switch_on device=fan}}'": "switch_on",
    "generate --domain trips --lang zh --pinyin --format jsonl '{go city=beijing}'": "qu4 bei3 jing1",
    f"induce {DE} --corpus in.txt --method paper --out out --report r.html --seed 1 {FILES}": "Ventilator",
    f"induce {DE} --method full --update lights/de/lights.grammar": "conflicts",
    f"induce {DE} --explain {FAN}": "Schalte den Ventilator ein",
    f"induce {NL}": "ventilator",
    "new copy --like lights": "Made copy",
    "new --domain lights --lang sv --from de": "lights.generator",
    f"parse {EN} {OWN} --format pairs --best 2 {FILES} {FAN}": "act=switch_on device=fan",
    f"parse {EN} --format jsonl --input in.txt": '"intent": "switch_on"',
    f"parse {EN} --format frame --nbest nbest.txt --acoustic-weight 0.5": "switch_on",
    f"parse {EN} --format tree {FAN}": "command",
    "parse --grammar a.cfg --count 'a a a a'": "5\n",
    "parse --domain weather --lang zh --grammar weather-zh-paper.grammar --pinyin "
    "'ming2 tian1 hui4 xia4 yu3 ma5'": "tomorrow",
    f"regress {DE} {OWN} --baseline out --update --corpus in.txt --format text {FILES}": "Schalte den Ventilator ein",
    f"sample {EN} {OWN} --size 30 --seed 1 --encoding utf-8": "fan",
    f"stream {DE} {OWN} --format text --delay 2 --captions {FAN}": "Ventilator",
    f"stream {DE} --format jsonl --word-per-line --input words.txt --encoding utf-8": "Ventilator",
    f"subcorpus {EN} {OWN} --corpus in.txt --over thing --phrases --min-count 1 --out out --encoding utf-8": "the fan",
    "train --domain meals --lang en --grammar meals/en/meals.grammar --corpus approved.jsonl --only preferences "
    "--objective least-squares --pair dish tool --credit us --force --encoding utf-8": "meals.preferences",
    f"translate {DE} {OWN} --format jsonl --all --input in.txt {FILES}": '"translation": "Schalte den Ventilator ein"',
    f"translate {DE} --format text --nbest nbest.txt --acoustic-weight 0.5": "Schalte den Ventilator ein",
    "translate --domain trips --from en --to zh --pinyin 'going to Beijing today'": "qu4 bei3 jing1",
    f"{CAFE} practice": "",
    f"{CAFE} paraphrase 'I want a tea.'": "thé",
    f"{CAFE} topics": "drinks",
    f"{CAFE} check 'I want a tea.' 'Je veux un thé.'": "Correct",
    f"{CAFE} export drinks --out out": "wrote out",
    f"speech-model {EN} {OWN} --out model": "",
}
# These need a recording, a cluster or a port, and run in tests/speech, tests/test_workers.py and tests/web.
ELSEWHERE = {"--audio", "--speak", "--scheduler"}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_has_all_its_options_and_choices(name):
    params = cli.get_command(click.Context(cli), name).params
    now = {flag: getattr(each.type, "choices", ()) for each in params for flag in each.opts + each.secondary_opts}
    for flag, choices in COMMANDS[name].items():
        assert not flag.startswith("-") or set(choices) <= set(now[flag])
    tried = {word for call in CALLS if call.startswith(f"{name} ") for word in call.split()}
    assert name == "serve" or {flag for flag in COMMANDS[name] if flag.startswith("--")} <= tried | ELSEWHERE


@pytest.mark.parametrize("call", CALLS)
def test_a_call_works(run, stored, call):
    inputs = {
        "in.txt": "turn on the fan\n",
        "words.txt": "turn\non\nthe\nfan\n",
        "frame.txt": "{switch_on device=light}\n",
        "nbest.txt": "-1\tturn on the van\n-2\tturn on the fan\n",
        "a.cfg": "S -> S S | 'a'\n",
        "words.tsv": "bedroom\tslaapkamer\n",
        "links.txt": "0-0 1-3 2-1 3-2\n" * 6,
    }
    for name, text in inputs.items():
        (stored / name).write_text(text)
    result = run(*shlex.split(call), stdin="")
    assert result.exit_code == 0, result.output
    written = (stored / "out").read_text("utf-8", "replace") if (stored / "out").exists() else ""
    assert CALLS[call] in result.output + written


def test_the_python_calls(stored):
    lights = interlingua.load(stored / "lights")
    assert isinstance(lights, interlingua.Domain)
    assert (lights.name, lights.languages, bool(interlingua.__version__)) == ("lights", ("de", "en"), True)

    parse = lights.parse(text="um turn on the fan xyz", lang="en", grammar=None)
    assert isinstance(parse, interlingua.Parse)
    assert (parse.text, parse.status, parse.intent) == ("um turn on the fan xyz", "partial", "switch_on")
    assert ((19, 22) in parse.skipped, parse.corrected, parse.reason, parse.tree is None) == (True, (), "", False)
    assert [(slot.type, slot.start, slot.end, slot.value) for slot in parse.slots] == [("device", 15, 18, "fan")]
    assert {"text", "status", "intent", "frame", "pairs", "slots", "skipped"} <= set(parse.record())

    frame = interlingua.Frame("switch_on", (("device", interlingua.Frame("fan")),))
    assert lights.pairs(frame=frame) == parse.pairs == (("act", "switch_on"), ("device", "fan"))
    assert parse.frame.get("device").span == parse.frame.find("fan").span == (15, 18)
    assert len(list(frame.walk())) == 2
    assert interlingua.Name("Oz") != interlingua.Name("Ur")

    sentence = lights.generate(frame=frame, lang="en")
    assert isinstance(sentence, interlingua.Sentence)
    assert (sentence.text, sentence.missing) == ("Turn on the fan.", ())
    assert sentence.words[0].rule == "switch_on"
    assert sentence.words[3].component.value == "fan"
    assert [each.text for each in lights.variants(frame=frame, lang="en", limit=5)] == ["Turn on the fan."]

    said = lights.translate(text="switch the light on", source="en", target="en", grammar=None, alternatives=1)
    assert isinstance(said, interlingua.Translation)
    assert (said.status, said.reason, said.alternatives) == ("full", "", ("Turn on the lamp.",))
    assert said.text == said.sentence.text == said.record()["translation"] == "Turn on the light."
    assert said.parse.intent == "switch_on"

    with pytest.raises(interlingua.InterlinguaError) as raised:
        lights.parse("a", "en", grammar="absent.grammar")
    assert (raised.value.message, raised.value.place.file) == ("no such file", "absent.grammar")


def test_the_stream_calls(stored):
    stream = interlingua.load("lights").stream(source="en", target="de", grammar=None, delay=1, captions=False)
    events = [event for word in ("turn", "on", "the", "light") for event in stream.feed(word)]
    events += stream.take_back(count=1)
    assert "fan" in stream.next_words(limit=10)
    events += stream.feed("fan")
    assert stream.sentence.frame().get("device").value == "fan"
    assert stream.sentence.count() == len(list(stream.sentence.trees())) > 0
    assert stream.sentence.tree() is not None
    events += stream.finish()
    assert "Ventilator" in events[-1].text
    assert all(event.kind and event.record() for event in events)


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="espeak-ng is not installed")
def test_the_speech_calls(stored):
    pytest.importorskip("pocketsphinx")
    lights = interlingua.load("lights")
    speech.speak(domain=lights, translation=lights.translate("turn on the fan", "en", "en"), lang="en", out="a.wav")
    with wave.open("a.wav") as sound:
        assert sound.getnframes() > sound.getframerate() / 2
    heard = speech.recognise(domain=lights, audio="a.wav", lang="en", grammar=None)
    assert all(isinstance(each, speech.Hypothesis) and each.text for each in heard)
    said = speech.translate(domain=lights, audio="a.wav", source="en", target="de", grammar=None, alternatives=0)
    assert isinstance(said, interlingua.Translation)


def test_the_routes(stored):
    app = create_app([interlingua.load("cafe")], lambda: Progress("new.sqlite"))
    client = TestClient(app, base_url="http://localhost")
    pair, tea = {"domain": "cafe", "from": "en", "to": "fr"}, "I want a tea."

    def post(route, fields):
        response = client.post(f"/api/{route}", json=fields)
        assert response.status_code == 200, response.text
        return response.json()

    assert client.get("/api/domains").json()[0]["says"] == ["en", "fr", "ja"]
    frame = post("parse", {"domain": "cafe", "lang": "en", "text": tea})["frame"]
    said = post("generate", {"domain": "cafe", "lang": "fr", "frame": frame, "alternatives": 1})
    assert (said["text"], said["romanisation"]) == ("Je veux un thé.", None)
    assert post("translate", pair | {"text": tea, "alternatives": 1})["translation"] == said["text"]
    assert "tea" in [each["word"] for each in post("suggest", pair | {"text": "I want a "})["next_words"]]
    assert post("check", pair | {"prompt": tea, "answer": said["text"]})["grade"] == "correct"
    assert client.post("/api/parse", json={"domain": "none", "lang": "en", "text": tea}).status_code == 404
    assert "error" in client.post("/api/parse", json={}).json()

    pages = ("", "docs", "openapi.json", "workbench", "tutor", "tutor/practice", "tutor/paraphrase", "tutor/roleplay")
    assert [client.get(f"/{page}", params=pair).status_code for page in pages] == [200] * len(pages)
    assert client.post("/tutor/practice", data=pair | {"sentence": tea, "answer": said["text"]}).status_code == 200
    assert client.get("/tutor/cards.apkg", params=pair).content.startswith(b"PK")
