import shutil

import pytest

import interlingua
from induce.learning.learner import learn

LIGHTS = """sentence,intent
turn on the [device : light],SwitchOn
turn on the [device : fan] in the [room : kitchen],SwitchOn
switch on the [device : light] in the [room : office],SwitchOn
please turn on the [device : fan],SwitchOn
switch the [device : light] on in the [room : bedroom],SwitchOn
turn off the [device : fan],switch/off
turn off the [device : light] in the [room : kitchen],switch/off
switch off the [device : fan] in the [room : bedroom],switch/off
please turn off the [device : light],switch/off
switch the [device : light] off in the [room : office],switch/off
set the [device : light] to [Level % : 50] percent,set level
set the [device : fan] in the [room : office] to [Level % : 30] percent,set level
dim the [device : light] in the [room : bedroom] to [Level % : ten] percent,set level
set the [device : light] in the [room : kitchen] to [Level % : 80] percent,set level
"""


@pytest.fixture(scope="session")
def examples(tmp_path_factory):
    path = tmp_path_factory.mktemp("examples") / "lights.csv"
    path.write_text(LIGHTS, encoding="utf-8")
    return path


@pytest.fixture(scope="session")
def learned(examples, tmp_path_factory):
    folder = tmp_path_factory.mktemp("learned") / "lights"
    learn(folder, examples, "en")
    return folder


@pytest.fixture(scope="session")
def lights(learned):
    return interlingua.load(learned)


@pytest.fixture
def folder(learned, tmp_path):
    """A copy of the learned domain, to edit."""
    return shutil.copytree(learned, tmp_path / "lights")


@pytest.fixture
def teach(tmp_path):
    """Learns from rows of a spreadsheet, and gives the domain and the summary."""

    def invoke(rows, folder=tmp_path / "own", lang="en", **options):
        path = tmp_path / f"{lang}.tsv"
        path.write_text("sentence\tintent\n" + "".join(f"{text}\t{intent}\n" for text, intent in rows), "utf-8")
        summary = learn(folder, path, lang, **options)
        return interlingua.load(folder), summary

    return invoke
