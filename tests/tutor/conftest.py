import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

import interlingua
from interlingua.cli.main import cli
from interlingua.tutor.course import Course
from interlingua.tutor.progress import Progress


@pytest.fixture(scope="session")
def cafe_folder(tmp_path_factory):
    """The café domain, with its French and Japanese grammars induced."""
    folder = shutil.copytree(Path(__file__).with_name("cafe"), tmp_path_factory.mktemp("domains") / "cafe")
    for lang in ("fr", "ja"):
        out = folder / lang / "cafe.grammar"
        result = CliRunner().invoke(cli, ["induce", "-d", str(folder), "--from", "en", "--to", lang, "--out", str(out)])
        assert result.exit_code == 0, result.output
    return folder


@pytest.fixture(scope="session")
def cafe(cafe_folder):
    return interlingua.load(cafe_folder)


@pytest.fixture
def progress(tmp_path):
    return Progress(tmp_path / "progress.sqlite")


@pytest.fixture
def french(cafe, progress):
    return Course(cafe, "en", "fr", progress)


@pytest.fixture(scope="session")
def phrasebook():
    return interlingua.load("phrasebook")
