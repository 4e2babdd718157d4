from concurrent.futures import ThreadPoolExecutor

import pytest

from interlingua.storage import cache
from interlingua.storage.cache import cached, fetch, store


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_a_hit_builds_nothing_and_equals_the_miss():
    assert cached("k", ["a"], lambda: {1: (2, "é")}) == cached("k", ["a"], pytest.fail) == {"1": [2, "é"]}


def test_key_parts_and_the_version_keep_entries_apart(monkeypatch):
    store("k", ["ab", b"c"], 1)
    assert (fetch("k", ["ab", b"c"]), fetch("k", ["a", b"bc"])) == (1, None)
    monkeypatch.setattr(cache, "__version__", "next")
    assert fetch("k", ["ab", b"c"]) is None


def test_a_damaged_entry_is_built_again(folder):
    store("k", ["a"], [1])
    (entry,) = folder.iterdir()
    entry.write_bytes(entry.read_bytes().replace(b"[1]", b"[7]"))
    assert cached("k", ["a"], lambda: [1]) == [1]


def test_an_unwritable_folder_changes_no_result(folder):
    folder.write_text("a file in the way")
    assert cached("k", ["a"], lambda: (1,)) == [1]


def test_pruning_bounds_the_entries_and_spares_other_files(folder, monkeypatch):
    monkeypatch.setattr(cache, "MAX_ENTRIES", 3)
    folder.mkdir()
    (folder / "notes.cache").write_text("mine")
    for number in range(6):
        store("k", [str(number)], number)
    assert len(list(folder.glob("k-*"))) == 3
    assert (folder / "notes.cache").exists()


def test_threads_share_an_entry():
    with ThreadPoolExecutor(8) as pool:
        values = list(pool.map(lambda _: cached("k", ["a"], lambda: "x" * 99_999), range(24)))
    assert set(values) == {"x" * 99_999}
