"""A domain that is edited while it is being served."""

import shutil

import pytest
from fastapi.testclient import TestClient

import interlingua
from interlingua.web.app import create_app


@pytest.fixture
def folder(cafe_folder, tmp_path):
    return shutil.copytree(cafe_folder, tmp_path / "cafe")


def serve(folder):
    return TestClient(create_app([interlingua.load(folder)], lambda: None), base_url="http://localhost")


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def translate(client, text, target="fr"):
    return client.post("/api/translate", json={"domain": "cafe", "from": "en", "to": target, "text": text})


def bench(client, text="I want a tea", **more):
    return client.get("/workbench", params={"domain": "cafe", "from": "en", "to": "fr", "text": text, **more})


def test_an_edit_shows_in_the_next_answer(folder):
    client = serve(folder)
    assert translate(client, "I want a tea").json()["translation"] == "Je veux un thé."
    edit(folder / "fr" / "cafe.generator", '"thé"', '"chaï"')
    assert translate(client, "I want a tea").json()["translation"] == "Je veux un chaï."


@pytest.mark.parametrize(
    "file", ["en/cafe.grammar", "fr/cafe.generator", "cafe.ontology", "cafe.normalise", "domain.toml"]
)
def test_the_last_good_version_serves_even_what_it_had_not_loaded(folder, file):
    client, path = serve(folder), folder / file
    good = path.read_text(encoding="utf-8") if path.exists() else ""
    path.write_text(good + "\n-> (\n", encoding="utf-8")
    assert translate(client, "I want a tea").json()["translation"] == "Je veux un thé."
    page = bench(client)
    assert page.status_code == 200
    assert f"{file}:{good.count(chr(10)) + 2}" in page.text and str(folder) not in page.text
    path.write_text(good, encoding="utf-8")
    assert 'id="mistakes"' not in bench(client).text


def test_a_deleted_file_leaves_the_last_good_version(folder):
    client = serve(folder)
    (folder / "cafe.ontology").unlink()
    assert translate(client, "I want a tea").json()["translation"] == "Je veux un thé."
    assert 'id="mistakes"' in bench(client).text


def test_a_file_that_was_broken_from_the_start_is_shown_and_holds_back_no_other(folder):
    edit(folder / "ja" / "cafe.generator", "%version 1", "%version 1\n%nonsense")
    client = serve(folder)
    assert translate(client, "I want a tea", "ja").status_code == 500
    assert "ja/cafe.generator:2" in bench(client).text
    edit(folder / "cafe.ontology", "%version 1", "%version 1\n# changed")
    edit(folder / "fr" / "cafe.generator", '"thé"', '"chaï"')
    assert translate(client, "I want a tea").json()["translation"] == "Je veux un chaï."


def test_another_reading_can_be_chosen(folder):
    edit(folder / "en" / "cafe.grammar", '"water" =water', '"water" =water | "tea" =beer [0.5]')
    client = serve(folder)
    first, second = bench(client).text, bench(client, reading="2").text
    assert "Je veux une bière." in first and 'class="concept">beer' not in first
    assert 'class="concept">beer' in second
    assert bench(client, reading="9").text == first


def test_a_reading_that_was_refused_as_unsure_is_shown(folder):
    edit(folder / "domain.toml", "version = 1", "version = 1\nmin_confidence = 0.99")
    page = bench(serve(folder)).text
    assert "Rejected: the confidence is 0.98" in page and 'id="tree"' in page
