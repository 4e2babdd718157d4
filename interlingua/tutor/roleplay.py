"""Role-plays: short dialogues in a domain's `tutor` folder, written once and played in any of its languages."""

from pathlib import Path
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import NotationError, Place, suggest
from interlingua.frames.frame import Frame
from interlingua.generation.shortcomings import shortcomings
from interlingua.tutor.tables import FOLDER, locate, read_toml, translations

_SUFFIX = ".roleplay.toml"


class Script(NamedTuple):
    """A sentence in the domain's source language, and its meaning."""

    sentence: str
    frame: Frame


class Turn(NamedTuple):
    """What the partner says, as a meaning or as text by language, and then the meanings that answer it."""

    partner: Script | dict[str, str]
    learner: tuple[Script, ...]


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
    _check_keys(data, ("title", "turn"), path)
    tables = data.get("turn")
    if not isinstance(tables, list) or not tables or not all(isinstance(table, dict) for table in tables):
        raise NotationError("a role-play needs at least one [[turn]]", Place(str(path)))
    turns = tuple(_turn(domain, table, path) for table in tables)
    for number, turn in enumerate(turns, 1):
        if not turn.learner and (number == 1 or number < len(turns)):
            raise NotationError(f'turn {number} has no "learner"; only a closing turn may lack one', Place(str(path)))
    return Roleplay(path.name.removesuffix(_SUFFIX), translations(data.get("title"), path, "title"), turns)


def _turn(domain: Domain, table: dict[str, Any], path: Path) -> Turn:
    _check_keys(table, ("partner", "learner"), path)
    partner, learner = table.get("partner", {}), table.get("learner", [])
    if isinstance(partner, str):
        partner = _script(domain, partner, path)
    elif partner != {}:
        partner = translations(partner, path, "partner")
    lines = learner if isinstance(learner, list) else [learner]
    return Turn(partner, tuple(_script(domain, line, path) for line in lines))


def _script(domain: Domain, line: Any, path: Path) -> Script:
    if not isinstance(line, str):
        raise NotationError('"learner" takes a quoted sentence, or a list of them', locate(path, "learner"))
    parse = domain.parse(line, domain.manifest.source)
    if parse.status != "full" or parse.frame is None:
        cause = parse.reason or shortcomings(parse)
        raise NotationError(f'the domain does not fully understand "{line}": {cause}', locate(path, line))
    return Script(line, parse.frame)


def _check_keys(table: dict[str, Any], known: tuple[str, ...], path: Path) -> None:
    for key in table:
        if key not in known:
            raise NotationError(f'there is no setting "{key}" here{suggest(key, known)}', locate(path, key))
