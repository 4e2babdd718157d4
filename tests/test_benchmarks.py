"""The benchmarks read public sets in their published formats. The sentences here are our own."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"


@pytest.fixture
def convert(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(BENCHMARKS)
    import published

    def convert(files):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(content if isinstance(content, str) else json.dumps(content), "utf-8")
        return published.convert(tmp_path)

    return convert


def test_xsid_gives_weather_pairs_and_off_topic_requests(convert):
    rows = "1\tHagel\tweather/find\tB-weather/attribute\n2\tübermorgen\tweather/find\tB-datetime\n"
    hail = f"# text-en = hail in two days\n# text = Hagel übermorgen\n# intent = weather/find\n{rows}"
    music = "# text-en = music\n# text = Musik\n# intent = PlayMusic\n1\tMusik\tPlayMusic\tO\n"
    files = convert({"xSID-0.7/de.valid.conll": f"{hail}\n{music}"})
    assert json.loads(files["weather/de.jsonl"])["slots"][1] == {"type": "time", "start": 6, "end": 16}
    assert files["weather/en-de.tsv"] == "hail in two days\tHagel übermorgen\n"
    assert files["off-topic/de.txt"] == "Musik\n"


def test_snips_gives_its_intents_and_the_weather(convert):
    data = [{"text": "fog in "}, {"text": "Bergen", "entity": "city"}]
    files = convert({"GetWeather/train_GetWeather_full.json": {"GetWeather": [{"data": data}]}})
    assert json.loads(files["snips/train-70.jsonl"])["intent"] == "GetWeather"
    assert json.loads(files["weather/en.jsonl"])["slots"] == [{"type": "place", "start": 7, "end": 13}]


def test_atis_joins_the_treebanks_sentences_with_their_labels(convert):
    words = [("to", "O"), ("la", "B-toloc.city_name"), ("paz", "I-toloc.city_name"), ("EOS", "O")]
    ctf = "7\t|S0 1:1 |# BOS\t|S1 2:1 |# flight\t|S2 3:1 |# O\n"
    ctf += "".join(f"7\t|S0 1:1 |# {word}\t|S2 3:1 |# {tag}\n" for word, tag in words)
    conllu = "# text = to la paz\n1\tto\t_\t_\t_\t_\t_\t_\t_\t_\n\n"
    row = json.loads(convert({"atis.train.ctf": ctf, "en_atis-ud-dev.conllu": conllu})["flights/en-dev.jsonl"])
    assert (row["intent"], row["slots"]) == ("flight", [{"type": "toloc.city_name", "start": 3, "end": 9}])


def test_a_specification_gives_each_phrase_with_its_values(convert):
    result = {"Text": "dawn at 5", "TypeName": "datetimeV2.time", "Resolution": {"values": [{"value": "05:00:00"}]}}
    case = {"Context": {"ReferenceDateTime": "2020-01-01T00:00:00"}, "Results": [result]}
    row = json.loads(convert({"Specs/DateTime/English/DateTimeModel.json": [case]})["values/en.jsonl"])
    assert row == {"text": "dawn at 5", "kind": "time", "now": "2020-01-01T00:00:00", "values": ["05:00:00"]}


@pytest.mark.parametrize(("folder", "message"), [("absent", "there is no folder"), ("", "has no weather/en.jsonl")])
def test_missing_data_gives_a_message(tmp_path, folder, message):
    command = (sys.executable, BENCHMARKS / "weather.py", tmp_path / folder)
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode
    assert message in result.stderr
    assert "Traceback" not in result.stderr
