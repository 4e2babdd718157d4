"""Reading labelled examples, and scoring a domain against them."""

import json

import pytest

from interlingua.errors import FileError
from interlingua.files.labels.reading import read_labels

TEXT = "fly to New York"
SNIPS = [{"text": "fly to "}, {"text": "New York", "entity": "city", "slot_name": "city"}]
FORMATS = {
    "ours.jsonl": json.dumps({"text": TEXT, "intent": "Book", "slots": [{"type": "city", "start": 7, "end": 15}]}),
    "slurp.jsonl": json.dumps({"sentence": TEXT, "sentence_annotation": "fly to [city : New York]", "intent": "Book"}),
    "massive.jsonl": json.dumps({"utt": TEXT, "annot_utt": "fly to [city : New York]", "intent": "Book"}),
    "snips.json": json.dumps({"intents": {"Book": {"utterances": [{"data": SNIPS}]}}}, indent=1),
    "rasa.yml": "nlu:\n- intent: Book\n  examples: |\n    - fly to [New York](city)\n",
    "tags.conll": "# intent: Book\nfly O\nto O\nNew B-city\nYork I-city\n",
    "titled.csv": "Our examples,\n\nsentence,intent\nfly to [city : New York],Book\n",
    "sheet.csv": "Intent;Sentence\r\nBook;fly to [city : New York]\r\n",
}


def read(tmp_path, name, text, **options):
    (tmp_path / name).write_text(text, encoding="utf-8", newline="")
    return read_labels([tmp_path / name], **options)


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_same_example(tmp_path, name):
    (example,) = read(tmp_path, name, FORMATS[name]).examples
    assert (example.text, example.intent, [span[:3] for span in example.slots]) == (TEXT, "Book", [("city", 7, 15)])


def test_a_folder_gives_all_its_files(tmp_path):
    for name, text in FORMATS.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert len(read_labels([tmp_path]).examples) == len(FORMATS)


def test_rasa_has_roles_synonyms_and_lookups(tmp_path):
    text = """nlu:
- intent: book
  examples: |
    - from [NYC]{"entity": "city", "role": "from", "value": "New York"}
- synonym: New York
  examples: |
    - the big apple
- lookup: city
  examples: |
    - Oslo
"""
    labels = read(tmp_path, "nlu.yml", text)
    assert labels.examples[0].slots == (("city.from", 5, 8, "New York"),)
    assert labels.wordings == {"": {"New York": ["New York", "the big apple"]}, "city": {"Oslo": ["Oslo"]}}


def test_every_faulty_example_is_named_by_file_and_line(tmp_path):
    def row(*spans, intent="a"):
        slots = [{"type": "x", "start": start, "end": end} for start, end in spans]
        return json.dumps({"text": "one two", "intent": intent, "slots": slots}) + "\n"

    text = row((0, 3)) + row((0, 5), (4, 7)) + row((4, 9)) + row(intent="")
    with pytest.raises(FileError) as caught:
        read(tmp_path, "bad.jsonl", text)
    lines = str(caught.value).splitlines()
    for number, cause in ((2, "overlap"), (3, "outside its text"), (4, "no intent")):
        assert any(f"bad.jsonl:{number}" in line and cause in line for line in lines)
    assert len(read(tmp_path, "bad.jsonl", text, skip_bad=True).examples) == 1


def test_evaluation_counts_intents_and_slots_in_each_form(run, learned, tmp_path):
    # The second label is wrong on purpose, and the third sentence is rejected: 2 of 3 slots are found, and no others.
    rows = "turn on the [device : fan],SwitchOn\nturn off the [device : fan],SwitchOn\n"
    (tmp_path / "test.csv").write_text(f"sentence,intent\n{rows}never mind <b> [device : fan],switch/off\n", "utf-8")
    command = ("evaluate", "-d", learned, "--lang", "en", "--labels", tmp_path / "test.csv")
    record = json.loads(run(*command, "--format", "json", "--report", tmp_path / "report.html").stdout)
    assert (record["intent"], record["slot_f1"]) == (33.3, 80.0)
    assert record["by_status"]["full"] == {"sentences": 2, "intent": 50.0, "slot_precision": 100.0, "sentence": 50.0}
    assert record["confusion"] == {"SwitchOn": {"SwitchOn": 1, "switch/off": 1}, "switch/off": {"(rejected)": 1}}
    assert record["worst"][0]["text"] == "turn off the fan"
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for shown in (page, run(*command).stdout):
        assert all(title in shown for title in ("Confusion matrix", "Precision by status", "Worst sentences"))
    assert "never mind &lt;b&gt;" in page
