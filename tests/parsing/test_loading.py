"""A stale, damaged or unwritable cache changes no result."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import interlingua
from interlingua.files.corpora import read_corpus
from interlingua.parsing.chart.loading import load_tables
from interlingua.parsing.parser import Parser


@pytest.fixture
def grammar(tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))
    (tmp_path / "main.grammar").write_text('%include "words.grammar"\ns -> word+')
    (tmp_path / "words.grammar").write_text('word -> "old"')
    return tmp_path / "main.grammar"


def accepted(path):
    parser = Parser(load_tables(path))
    return [word for word in ("old", "new") if parser.parse(word).status == "full"]


def test_the_second_load_does_not_compile(grammar, monkeypatch):
    assert accepted(grammar) == ["old"]
    monkeypatch.delattr("interlingua.parsing.chart.compiling.compile_grammar")
    assert accepted(grammar) == ["old"]


@pytest.mark.parametrize("space", [" ", "\n    "])
def test_an_edit_to_an_included_file_is_seen(grammar, space):
    grammar.write_text(f'%include{space}"words.grammar"\ns -> word+')
    assert accepted(grammar) == ["old"]
    grammar.with_stem("words").write_text('word -> "new"')
    assert accepted(grammar) == ["new"]


def test_a_damaged_entry_is_built_again(grammar):
    accepted(grammar)
    for entry in (grammar.parent / "cache").iterdir():
        entry.write_bytes(entry.read_bytes().replace(b"old", b"new"))
    assert accepted(grammar) == ["old"]


def test_a_cache_that_cannot_be_written_is_done_without(grammar):
    (grammar.parent / "cache").write_text("a file stands in the folder's place")
    assert accepted(grammar) == ["old"]


def test_threads_that_share_a_fresh_domain_get_the_results_of_one(weather):
    sentences = read_corpus(weather.manifest.corpus_path)[::10]
    expected = [weather.translate(text, "en", "zh").text for text in sentences]
    shared = interlingua.load("weather")
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda text: shared.translate(text, "en", "zh").text, sentences)) == expected
