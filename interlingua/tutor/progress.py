"""A learner's cards and reviews, in one SQLite file that several processes may use at once."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import fsrs
import platformdirs

from interlingua.errors import FileError, Place

# Marks the file as ours: "ILng".
APPLICATION_ID = 0x494C6E67
# Each entry takes the schema from one version to the next, so the current version is their number.
MIGRATIONS: tuple[tuple[str, ...], ...] = (
    (
        """CREATE TABLE card (
            id INTEGER PRIMARY KEY, domain TEXT NOT NULL, native TEXT NOT NULL, target TEXT NOT NULL,
            sentence TEXT NOT NULL, due REAL NOT NULL, memory TEXT NOT NULL,
            UNIQUE (domain, native, target, sentence))""",
        """CREATE TABLE review (
            card INTEGER NOT NULL REFERENCES card, time REAL NOT NULL, grade TEXT NOT NULL, answer TEXT NOT NULL)""",
        "CREATE INDEX review_card ON review (card)",
        """CREATE TABLE roleplay (
            domain TEXT NOT NULL, native TEXT NOT NULL, target TEXT NOT NULL, name TEXT NOT NULL, time REAL NOT NULL,
            PRIMARY KEY (domain, native, target, name))""",
    ),
    (
        """CREATE TABLE appeal (
            domain TEXT NOT NULL, native TEXT NOT NULL, target TEXT NOT NULL, sentence TEXT NOT NULL,
            answer TEXT NOT NULL, time REAL NOT NULL, PRIMARY KEY (domain, native, target, sentence, answer))""",
    ),
)
# An answer that was not understood has no rating, and cannot be recorded.
RATINGS = {
    "correct": fsrs.Rating.Good,
    "right-meaning": fsrs.Rating.Good,
    "appealed": fsrs.Rating.Good,
    "hinted": fsrs.Rating.Hard,
    "wrong-form": fsrs.Rating.Hard,
    "wrong-meaning": fsrs.Rating.Again,
    "shown": fsrs.Rating.Again,
}
_PATIENCE = 20.0
_IN_DECK = "domain = ? AND native = ? AND target = ?"


class Deck(NamedTuple):
    """Whose cards these are: a domain, the learner's language, and the one being learnt."""

    domain: str
    native: str
    target: str


class Card(NamedTuple):
    """A sentence of the corpus that the learner has answered."""

    sentence: str
    due: datetime
    reviews: int
    last_answer: str


class Appeal(NamedTuple):
    """An answer that the learner says is right. `sentence` is in the domain's source language."""

    sentence: str
    answer: str


def default_path() -> Path:
    return platformdirs.user_data_path("interlingua", appauthor=False) / "progress.sqlite"


class Progress:
    """Every change is one transaction, on disk before its method returns. Threads may share it."""

    def __init__(self, path: str | Path | None = None) -> None:
        self.path = Path(path).expanduser() if path else default_path()
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise self._refusal(f"cannot make its folder: {error.strerror}") from None
        with self._connection() as database:
            # Nothing is written before the file is known to be ours and whole.
            database.execute("BEGIN")
            version = self._version(database)
            if database.execute("PRAGMA quick_check(1)").fetchone() != ("ok",):
                raise self._damaged()
            database.execute("COMMIT")
            _use_write_ahead_log(database)
            if version < len(MIGRATIONS):
                self._migrate(database)

    def record(self, deck: Deck, sentence: str, grade: str, answer: str, now: datetime | None = None) -> datetime:
        """Note a review, and return when the next is due."""
        with self._transaction("IMMEDIATE") as database:
            return self._review(database, deck, sentence, grade, answer, now or datetime.now(UTC))

    def appeal(self, deck: Deck, appeal: Appeal, card: str = "") -> None:
        """Keep an answer as right. If it was given for a card, that is scheduled as if it had passed."""
        answer, now = _storable(appeal.answer), datetime.now(UTC)
        with self._transaction("IMMEDIATE") as database:
            row = (*deck, appeal.sentence, answer, now.timestamp())
            if not database.execute("INSERT OR IGNORE INTO appeal VALUES (?, ?, ?, ?, ?, ?)", row).rowcount or not card:
                return
            reviews = database.execute(
                f"""SELECT review.rowid, time, grade, answer FROM card JOIN review ON review.card = card.id
                WHERE {_IN_DECK} AND sentence = ? ORDER BY review.rowid""",
                (*deck, card),
            ).fetchall()
            if not reviews or reviews[-1][3] != answer:
                # An answer that was not understood has no review yet.
                self._review(database, deck, card, "appealed", answer, now)
                return
            last = reviews[-1][0]
            database.execute("UPDATE review SET grade = 'appealed' WHERE rowid = ?", (last,))
            memory = fsrs.Card(card_id=0, due=now)
            for number, moment, grade, _ in reviews:
                rating = RATINGS["appealed" if number == last else grade]
                memory, _ = fsrs.Scheduler().review_card(memory, rating, datetime.fromtimestamp(moment, UTC))
            _keep(database, deck, card, memory)

    def appeals(self, deck: Deck) -> list[Appeal]:
        with self._transaction("DEFERRED") as database:
            rows = database.execute(f"SELECT sentence, answer FROM appeal WHERE {_IN_DECK} ORDER BY time", deck)
            return [Appeal(*row) for row in rows]

    def cards(self, deck: Deck) -> list[Card]:
        """The deck's cards, the one that is due first in front."""
        with self._transaction("DEFERRED") as database:
            rows = database.execute(
                # SQLite takes a bare column from the row that has the maximum.
                f"""SELECT sentence, due, count(*), answer, max(review.rowid)
                FROM card JOIN review ON review.card = card.id WHERE {_IN_DECK} GROUP BY card.id ORDER BY due""",
                deck,
            ).fetchall()
        return [Card(row[0], datetime.fromtimestamp(row[1], UTC), *row[2:4]) for row in rows]

    def grades(self, deck: Deck) -> dict[str, str]:
        """The grade of each card's last answer."""
        with self._transaction("DEFERRED") as database:
            rows = database.execute(
                f"""SELECT sentence, grade, max(review.rowid)
                FROM card JOIN review ON review.card = card.id WHERE {_IN_DECK} GROUP BY card.id""",
                deck,
            )
            return {sentence: grade for sentence, grade, _ in rows}

    def known(self, deck: Deck) -> set[str]:
        """The sentences whose last answer was right without help."""
        return {sentence for sentence, grade in self.grades(deck).items() if RATINGS.get(grade) == fsrs.Rating.Good}

    def decks(self) -> list[Deck]:
        """The decks that have been practised, the latest first."""
        with self._transaction("DEFERRED") as database:
            rows = database.execute(
                """SELECT domain, native, target FROM card JOIN review ON review.card = card.id
                GROUP BY domain, native, target ORDER BY max(review.rowid) DESC"""
            )
            return [Deck(*row) for row in rows]

    def finish(self, deck: Deck, roleplay: str) -> None:
        with self._transaction("IMMEDIATE") as database:
            database.execute("INSERT OR REPLACE INTO roleplay VALUES (?, ?, ?, ?, ?)", (*deck, roleplay, time.time()))

    def finished(self, deck: Deck) -> set[str]:
        with self._transaction("DEFERRED") as database:
            return {name for (name,) in database.execute(f"SELECT name FROM roleplay WHERE {_IN_DECK}", deck)}

    def _review(
        self, database: sqlite3.Connection, deck: Deck, sentence: str, grade: str, answer: str, now: datetime
    ) -> datetime:
        row = database.execute(f"SELECT memory FROM card WHERE {_IN_DECK} AND sentence = ?", (*deck, sentence))
        known = row.fetchone()
        try:
            memory = fsrs.Card.from_json(known[0]) if known else fsrs.Card(card_id=0, due=now)
        except (ValueError, KeyError, TypeError):
            raise self._damaged() from None
        memory, _ = fsrs.Scheduler().review_card(memory, RATINGS[grade], now)
        card = _keep(database, deck, sentence, memory)
        database.execute("INSERT INTO review VALUES (?, ?, ?, ?)", (card, now.timestamp(), grade, _storable(answer)))
        return memory.due

    def _migrate(self, database: sqlite3.Connection) -> None:
        database.execute("BEGIN IMMEDIATE")
        # Another process may have migrated it while this one waited.
        for statements in MIGRATIONS[self._version(database) :]:
            for statement in statements:
                database.execute(statement)
        database.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        database.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")
        database.execute("COMMIT")

    def _version(self, database: sqlite3.Connection) -> int:
        (owner,), (version,) = (
            database.execute(f"PRAGMA {name}").fetchone() for name in ("application_id", "user_version")
        )
        is_empty = not (owner or version or database.execute("SELECT 1 FROM sqlite_master").fetchone())
        if owner != APPLICATION_ID and not is_empty:
            raise self._refusal("this is another program's database; choose another file with --progress")
        if version > len(MIGRATIONS):
            raise self._refusal(
                f"a newer release wrote it (version {version}; this one reads up to {len(MIGRATIONS)}); "
                "upgrade interlingua, or choose another file with --progress"
            )
        return int(version)

    @contextmanager
    def _transaction(self, kind: str) -> Iterator[sqlite3.Connection]:
        with self._connection() as database:
            database.execute(f"BEGIN {kind}")
            if self._version(database) < len(MIGRATIONS):
                raise self._refusal("it was removed or replaced while in use; start again")
            yield database
            database.execute("COMMIT")

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(sqlite3.connect(self.path.absolute(), timeout=_PATIENCE, isolation_level=None)) as database:
                database.execute("PRAGMA synchronous = FULL")
                yield database
        except sqlite3.OperationalError as error:
            raise self._refusal(str(error)) from None
        except sqlite3.DatabaseError:
            raise self._damaged() from None

    def _damaged(self) -> FileError:
        return self._refusal(
            "it is damaged or is no progress file, and was left as it is; "
            "restore a copy, or choose another file with --progress"
        )

    def _refusal(self, cause: str) -> FileError:
        return FileError(f"cannot use the progress file: {cause}", Place(str(self.path)))


def _keep(database: sqlite3.Connection, deck: Deck, sentence: str, memory: fsrs.Card) -> int:
    """Store a card's schedule, and return its number."""
    # SQLite before 3.35, as on Debian 11, has no RETURNING and needs the conflict's columns.
    database.execute(
        """INSERT INTO card (domain, native, target, sentence, due, memory) VALUES (?, ?, ?, ?, ?, ?)
        ON CONFLICT (domain, native, target, sentence)
        DO UPDATE SET due = excluded.due, memory = excluded.memory""",
        (*deck, sentence, memory.due.timestamp(), memory.to_json()),
    )
    return int(
        database.execute(f"SELECT id FROM card WHERE {_IN_DECK} AND sentence = ?", (*deck, sentence)).fetchone()[0]
    )


def _storable(answer: str) -> str:
    """A terminal in another encoding can deliver lone surrogates, which SQLite refuses."""
    return answer.encode(errors="replace").decode()


def _use_write_ahead_log(database: sqlite3.Connection) -> None:
    """SQLite does not wait for a lock when it changes the journal, so two first starts could collide."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            database.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
