"""The commands and programs in the docs run as they are written."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import click
import pytest

import interlingua
from interlingua.cli.main import cli

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A command, with the text of a here-document if it opens one, and then its output.
STEP = re.compile(r"^\$ (.*<<'END'\n(?s:.*?)^END\n|.*\n)((?:(?!\$ ).*\n)*)", re.MULTILINE)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("README.md", marks=pytest.mark.slow),
        pytest.param("docs/concepts.md", marks=pytest.mark.slow),
        "docs/tutorial.md",
        "docs/streaming.md",
        "docs/tree-transfer.md",
        pytest.param("docs/assistants.md", marks=pytest.mark.slow),
        pytest.param("docs/home-assistant.md", marks=pytest.mark.slow),
    ],
)
def test_commands_print_what_the_page_shows(name, tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    steps = [step for block in blocks(ROOT / name, "console") for step in STEP.findall(block)]
    assert steps
    for command, expected in steps:
        result = subprocess.run(
            ["bash", "-c", command], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
        )
        finds_problems = command.startswith("interlingua check") and bool(expected)
        assert (result.stdout, result.returncode) == (expected, int(finds_problems)), command + result.stderr


@pytest.mark.parametrize("name", ["README.md", "docs/streaming.md", "docs/values.md"])
def test_python_examples_give_what_the_page_shows(name):
    test = doctest.DocTestParser().get_doctest("".join(blocks(ROOT / name, "pycon")), {}, name, name, 0)
    result = doctest.DocTestRunner().run(test)
    assert result.attempted > result.failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, heading in re.findall(r"\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if heading:
            titles = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles], heading


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_reference_has_every_command_option_and_public_call():
    context = click.Context(cli)
    commands = {name: cli.get_command(context, name) for name in cli.list_commands(context)}
    options = {name for command in commands.values() for each in command.params for name in each.opts if name[0] == "-"}
    calls = {name for name in vars(interlingua.Domain) if name[0] != "_"}
    code = re.findall(r"`(.*?)`", (ROOT / "docs/reference.md").read_text(encoding="utf-8"))
    assert {*commands, *options, *calls, *interlingua.__all__} - set(re.findall(r"[\w-]+", " ".join(code))) == set()


def test_the_architecture_has_every_package():
    files = [*ROOT.glob("interlingua/**/__init__.py"), *ROOT.glob("induce/**/__init__.py")]
    code = re.findall(r"`(.*?)`", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"))
    assert {file.parent.name for file in files} - set(re.findall(r"\w+", " ".join(code))) == set()
