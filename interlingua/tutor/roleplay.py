"""Role-plays: short dialogues in a domain's `tutor` folder, written once and played in any of its languages."""

from pathlib import Path
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import NotationError, Place
from interlingua.frames.frame import Frame
from interlingua.tutor.tables import FOLDER, check_keys, locate, read_sentence, read_toml, translations

_SUFFIX = ".roleplay.toml"


class Script(NamedTuple):
    """A sentence in the domain's source language, and its meaning."""

    sentence: str
    frame: Frame


class Turn(NamedTuple):
    """What the partner says, as a meaning or as text by language, and then the meanings that answer it."""

    partner: Script | dict[str, str]
    learner: tuple[Script, ...]
    # Replies that are taken too, though the learner is not asked for them.
    also: tuple[Script, ...] = ()


class Roleplay(NamedTuple):
    name: str
    title: dict[str, str]
    turns: tuple[Turn, ...]

    @property
    def length(self) -> int:
        """How many times the learner speaks."""
        return sum(bool(turn.learner) for turn in self.turns)


def read_roleplays(domain: Domain) -> dict[str, Roleplay]:
    paths = sorted((domain.manifest.folder / FOLDER).glob(f"[!.]*{_SUFFIX}"))
    return {play.name: play for play in (read_roleplay(domain, path) for path in paths)}


def read_roleplay(domain: Domain, path: Path) -> Roleplay:
    data = read_toml(path)
    check_keys(data, ("title", "turn"), path)
    tables = data.get("turn")
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        raise NotationError("a role-play needs at least one [[turn]]", Place(str(path)))
    turns = tuple(_turn(domain, table, path) for table in tables)
    for number, turn in enumerate(turns, 1):
        if not turn.learner and (number == 1 or number < len(turns)):
            raise NotationError(f'turn {number} has no "learner"; only a closing turn may lack one', Place(str(path)))
    return Roleplay(path.name.removesuffix(_SUFFIX), translations(data.get("title"), path, "title"), turns)


def _turn(domain: Domain, table: dict[str, Any], path: Path) -> Turn:
    check_keys(table, ("partner", "learner", "also"), path)
    partner = table.get("partner", {})
    if isinstance(partner, str):
        partner = Script(partner, read_sentence(domain, partner, path))
    elif partner != {}:
        partner = translations(partner, path, "partner")
    return Turn(partner, *(_scripts(domain, table.get(key, []), key, path) for key in ("learner", "also")))


def _scripts(domain: Domain, given: Any, key: str, path: Path) -> tuple[Script, ...]:
    lines = given if isinstance(given, list) else [given]
    if not all(isinstance(line, str) for line in lines):
        raise NotationError(f'"{key}" takes a quoted sentence, or a list of them', locate(path, key))
    return tuple(Script(line, read_sentence(domain, line, path)) for line in lines)
