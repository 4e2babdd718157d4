import re
import runpy
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import httpx
import pytest
from click.testing import CliRunner

from interlingua.cli.main import cli
from interlingua.tutor.progress import Deck, Progress

TESTS = Path(__file__).parents[1]
cafe_folder = runpy.run_path(str(TESTS / "tutor" / "conftest.py"))["cafe_folder"]


class Server(NamedTuple):
    url: str
    progress: Progress

    def reviews(self, target="fr"):
        return {card.sentence: card.reviews for card in self.progress.cards(Deck("cafe", "en", target))}


@pytest.fixture(scope="session")
def running(cafe_folder, tmp_path_factory):
    """`interlingua serve` in a process of its own. It must write nothing but its address."""
    folder = tmp_path_factory.mktemp("server")
    jupiter = shutil.copytree(TESTS / "data" / "jupiter", folder / "jupiter")
    induce = ["induce", "-d", jupiter, "--from", "en", "--to", "zh", "--method", "paper"]
    assert CliRunner().invoke(cli, [*map(str, induce), "--out", str(jupiter / "zh" / "jupiter.grammar")]).exit_code == 0
    domains = ["-d", cafe_folder, "-d", jupiter, "-d", "divergences", "-d", TESTS / "data" / "assistant"]
    options = ["--port", "0", "--progress", folder / "progress.sqlite", "--allow-host", "tutor.test"]
    command = [sys.executable, "-m", "interlingua", "serve", *domains, *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            first = process.stderr.readline()
            address = re.search(r"http://127\.0\.0\.1:\d+", first)
            assert address, first
            yield Server(address[0], Progress(folder / "progress.sqlite"))
        finally:
            process.terminate()
        assert process.stderr.read() == ""


@pytest.fixture
def server(running):
    """The server, with no progress yet."""
    with closing(sqlite3.connect(running.progress.path)) as database:
        database.executescript("DELETE FROM review; DELETE FROM card; DELETE FROM roleplay; DELETE FROM appeal")
    return running


@pytest.fixture(scope="session")
def client(running):
    with httpx.Client(base_url=running.url, trust_env=False, timeout=60) as client:
        yield client
