import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from interlingua.errors import FileError
from interlingua.tutor import progress as module
from interlingua.tutor.progress import Deck, Progress

DECK = Deck("cafe", "en", "fr")


def execute(path, statement):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(statement).fetchall()


def test_intervals_grow_while_answers_are_correct_and_shrink_after_a_miss(progress):
    now, intervals = datetime(2030, 1, 1, tzinfo=UTC), []
    for grade in ("correct", "correct", "correct", "wrong-meaning"):
        due = progress.record(DECK, "a", grade, "", now)
        intervals.append(due - now)
        now = due
    assert intervals[0] < timedelta(days=1) <= intervals[1] < intervals[2]
    assert intervals[3] < timedelta(days=1)


def test_answers_are_stored_as_text(progress):
    progress.record(DECK, "a", "correct", "first")
    progress.record(DECK, "a", "correct", "'); DROP TABLE card; --")
    ((_, _, reviews, answer),) = Progress(progress.path).cards(DECK)
    assert (reviews, answer) == (2, "'); DROP TABLE card; --")


def test_first_starts_at_the_same_time_lose_no_review(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: Progress(tmp_path / "p").record(DECK, "a", "shown", ""), range(16)))
    assert Progress(tmp_path / "p").cards(DECK)[0].reviews == 16


def test_a_process_killed_between_the_two_writes_of_a_review_leaves_neither(progress):
    progress.record(DECK, "earlier", "correct", "")
    # The answer is encoded after the card is written and before its review is.
    script = """if True:
        import os, signal, sys
        from interlingua.tutor.progress import Deck, Progress
        class Fatal(str):
            def encode(self, **_):
                os.kill(os.getpid(), signal.SIGKILL)
        Progress(sys.argv[1]).record(Deck("cafe", "en", "fr"), "later", "correct", Fatal())"""
    assert subprocess.run([sys.executable, "-c", script, progress.path]).returncode == -9
    assert [card.sentence for card in Progress(progress.path).cards(DECK)] == ["earlier"]
    assert execute(progress.path, "SELECT sentence FROM card") == [("earlier",)]


def test_an_older_file_is_migrated_with_its_cards(progress, monkeypatch):
    progress.record(DECK, "a", "correct", "")
    monkeypatch.setattr(module, "MIGRATIONS", (*module.MIGRATIONS, ("ALTER TABLE card ADD COLUMN note TEXT",)))
    assert len(Progress(progress.path).cards(DECK)) == 1
    assert execute(progress.path, "PRAGMA user_version") == [(len(module.MIGRATIONS),)]


def newer(path):
    execute(Progress(path).path, "PRAGMA user_version = 99")


def foreign(path):
    execute(path, "CREATE TABLE recipes (name)")


def truncated(path):
    path.write_bytes(Progress(path).path.read_bytes()[:5000])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (newer, "a newer release wrote it"),
        (foreign, "another program's database"),
        (truncated, "damaged"),
        (lambda path: path.write_text("my notes\n" * 50), "no progress file"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_and_left_as_it_is(tmp_path, make, message):
    path = tmp_path / "progress.sqlite"
    make(path)
    before = path.read_bytes()
    with pytest.raises(FileError, match=message):
        Progress(path)
    assert path.read_bytes() == before
