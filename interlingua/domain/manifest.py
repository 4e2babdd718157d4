"""Find a domain's folder and read its domain.toml."""

import re
import tomllib
from pathlib import Path
from typing import NamedTuple

from interlingua.errors import FileError, NotationError, Place, suggest
from interlingua.files.notation import read_notation
from interlingua.storage.shipped import shipped

FILE = "domain.toml"
VERSION = 1
ENGINES = ("frames", "tag", "tfg")


class Manifest(NamedTuple):
    folder: Path
    name: str
    description: str = ""
    engine: str = "frames"
    source: str = "en"
    corpus: str = ""
    # A result that is less sure than this is rejected.
    min_confidence: float = 0.0
    partial_translations: bool = True

    @property
    def corpus_path(self) -> Path:
        """The default corpus: a path from the domain's folder, or else a shipped one."""
        name = self.corpus or f"{self.name}.txt"
        for path in (
            self.folder / name,
            shipped("corpora") / Path(name).name,
            shipped("corpora") / f"{name}.txt",
        ):
            if path.is_file():
                return path
        raise FileError(f'there is no corpus "{name}"; name one here or pass --corpus', Place(str(self.folder / FILE)))


def shipped_domains() -> list[str]:
    return sorted(path.parent.name for path in shipped("domains").glob(f"*/{FILE}"))


def read_manifest(domain: str | Path) -> Manifest:
    """`domain` is a shipped name or a folder. A bare name that is both means the shipped one."""
    names = shipped_domains()
    folder = shipped("domains") / domain if isinstance(domain, str) and domain in names else Path(domain)
    if not folder.is_dir():
        hint = suggest(str(domain), names) or "."
        raise FileError(f'there is no domain "{domain}"{hint} Give a folder or one of: {", ".join(names)}')
    path = folder / FILE
    if not path.is_file():
        raise FileError(f"this folder is no domain: it has no {FILE}", Place(str(folder)))
    text = read_notation(path)
    try:
        data = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        where = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        place = Place(str(path), int(where[1]), int(where[2])) if where else Place(str(path))
        raise NotationError(str(error).partition(" (at ")[0], place) from None

    def refuse(key: str, message: str) -> NotationError:
        lines = enumerate(text.split("\n"), 1)
        number, line = next(((n, line) for n, line in lines if line.lstrip().startswith(key)), (0, ""))
        return NotationError(message, Place(str(path), number, 0, line))

    if (version := data.get("version", VERSION)) != VERSION:
        raise refuse("version", f"this release reads version {VERSION} of {FILE}, not {version}")
    if stray := next((key for key in data if key not in ("version", *Manifest._fields[1:])), None):
        raise refuse(stray, f'there is no setting "{stray}"{suggest(stray, Manifest._fields[1:])}')
    fields = {key: data[key] for key in Manifest._fields[1:] if key in data}
    for key, value in fields.items():
        if key == "min_confidence":
            if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= 1:
                raise refuse(key, f'"{key}" must be a number from 0 to 1')
        elif key == "partial_translations":
            if not isinstance(value, bool):
                raise refuse(key, f'"{key}" must be true or false')
        elif not isinstance(value, str):
            raise refuse(key, f'"{key}" must be quoted text')
    if fields.get("engine", "frames") not in ENGINES:
        raise refuse("engine", f"the engines are {', '.join(ENGINES)}")
    return Manifest(folder, **{"name": folder.resolve().name, **fields})
