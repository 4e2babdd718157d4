"""An input is never an output, and a person's work keeps a copy."""

import pytest

from interlingua.files.tables import read_table, write_table
from interlingua.storage.outputs import save

PAIRS = "turn on the light\tLicht an\nturn off the light\tLicht aus\n"
LIGHTS = ("--domain", "lights", "--from", "en", "--to", "de")
INDUCE = ("induce", *LIGHTS, "--parallel", "p.tsv")


@pytest.fixture
def folder(lights, monkeypatch):
    monkeypatch.chdir(lights.parent)
    files = {"p.tsv": PAIRS, "a.cfg": "S -> 'a'\n", "part.grammar": 'word -> "a"\n', "c.txt": "turn on the light\n"}
    for name, text in (files | {"whole.grammar": '%include "part.grammar"\n%start word\n'}).items():
        (lights.parent / name).write_text(text)
    (lights.parent / "soft.cfg").symlink_to("a.cfg")
    (lights.parent / "hard.cfg").hardlink_to(lights.parent / "a.cfg")
    return lights.parent


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "call",
    [
        (*INDUCE, "--report", "p.tsv"),
        (*INDUCE, "--out", "./p.tsv"),
        (*INDUCE, "--out", "new", "--report", "new"),
        (*INDUCE, "--update", "part.grammar", "--report", "part.grammar"),
        (*INDUCE, "--out", "lights/lights.ontology"),
        ("evaluate", *LIGHTS, "--parallel", "p.tsv", "--report", "p.tsv"),
        ("elicit", *LIGHTS, "--out", "lights/corpus.txt"),
        ("export", "--grammar", "a.cfg", "-o", "a.cfg"),
        ("export", "--grammar", "a.cfg", "-o", "soft.cfg"),
        ("export", "-o", "hard.cfg", "--grammar", "a.cfg"),
        ("export", "--grammar", "whole.grammar", "-o", "part.grammar"),
        ("export", "--domain", "lights", "--lang", "en", "-o", "lights/en/lights.grammar"),
        ("export", "--domain", "lights", "--lang", "en", "-o", "lights/domain.toml"),
        ("subcorpus", "--domain", "lights", "--lang", "en", "--corpus", "c.txt", "-o", "c.txt"),
        ("approve", "--domain", "lights", "--lang", "en", "--corpus", "c.txt", "-o", "c.txt"),
        ("tutor", *LIGHTS, "--progress", "c.txt", "export", "-o", "c.txt"),
    ],
    ids=" ".join,
)
def test_an_input_is_never_an_output(run, folder, call):
    before = contents(folder)
    result = run(*call)
    assert result.exit_code == 2
    assert "would replace" in result.stderr or "two outputs" in result.stderr
    assert contents(folder) == before


@pytest.mark.parametrize(("old", "new"), [("]\n", "5]\n"), ("\n\n", "\n# mine\n\n"), ('"de"', '"de-CH"')])
def test_any_edit_of_an_induced_grammar_is_kept(run, folder, old, new):
    grammar = folder / "de.grammar"
    run(*INDUCE, "--out", grammar)
    grammar.write_text(edited := grammar.read_text().replace(old, new, 1))
    assert "de.grammar.edited" in run(*INDUCE, "--out", grammar).stderr
    assert (folder / "de.grammar.edited").read_text() == edited


def test_an_update_keeps_the_grammar_that_it_replaces_and_counts_as_work_itself(run, folder):
    run(*INDUCE, "--out", "a.grammar")
    (folder / "a.grammar").write_text("# mine\n" + (folder / "a.grammar").read_text())
    assert run(*INDUCE, "--out", "a.grammar", "--update", "a.grammar").exit_code == 0
    assert not list(folder.glob("*.edited*"))
    run(*INDUCE, "--update", "a.grammar", "--out", "part.grammar")
    assert (folder / "part.grammar.edited").read_text() == 'word -> "a"\n'
    run(*INDUCE, "--out", "part.grammar")
    assert (folder / "part.grammar.edited1").read_text().startswith("# mine")


@pytest.mark.parametrize("ending", [".xlsx", ".csv"])
def test_a_filled_sheet_is_kept_and_an_empty_one_is_not(run, folder, ending):
    for size in (2, 3):
        run("elicit", *LIGHTS, "--size", size, "--out", f"sheet{ending}")
    assert not list(folder.glob("*.edited*"))
    write_table(f"sheet{ending}", [("en", "de"), ("turn on the light", "Licht an")])
    run("elicit", *LIGHTS, "--out", f"sheet{ending}")
    assert read_table(f"sheet.edited{ending}").rows[1].cells == ("turn on the light", "Licht an")


def test_a_copy_never_replaces_another_and_stays_as_private(tmp_path):
    path = tmp_path / "notes"
    for work in ("one", "two", "one"):
        path.write_text(work)
        path.chmod(0o600)
        save(path, "made")
    assert {each.name: each.read_text() for each in tmp_path.iterdir()} == {
        "notes": "made",
        "notes.edited": "one",
        "notes.edited1": "two",
    }
    assert (tmp_path / "notes.edited").stat().st_mode & 0o777 == 0o600
