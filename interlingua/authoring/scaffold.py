"""Start a domain, or a language in one, as a copy of one that works."""

import json
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from interlingua.domain.domain import Domain
from interlingua.domain.manifest import FILE, read_manifest
from interlingua.domain.scripts import conversion, convert_characters
from interlingua.errors import FileError, Place
from interlingua.files.notation import VERSION, named_files, read_notation
from interlingua.storage.shipped import shipped
from interlingua.text import tags

_STRUCTURE = re.compile(r"^%(?:version|include)\b.*\n?", re.MULTILINE)
_INCLUDE = re.compile(r'^%include\s*"((?:[^"\\\n]|\\.)*)".*$', re.MULTILINE)


def new_domain(folder: Path, like: str | None = None) -> None:
    """The copy of a shipped domain keeps its name, since its files include each other by name."""
    manifest = read_manifest(like or shipped("domains") / "common" / "template")
    with _staged(folder) as stage:
        shutil.copytree(manifest.folder, stage, dirs_exist_ok=True, copy_function=shutil.copyfile)
        if like is None:
            name = re.sub(r"[^\w-]+", "_", folder.resolve().name)
            for path in list(stage.rglob(f"{manifest.name}.*")):
                path.rename(path.with_stem(name))
            text = read_notation(stage / FILE).replace(json.dumps(manifest.name), json.dumps(name, ensure_ascii=False))
            (stage / FILE).write_text(text, encoding="utf-8")


def new_language(domain: Domain, lang: str, model: str) -> Path:
    """A generator to translate: that of the model language, in one file. Returns its path."""
    if domain.manifest.folder.resolve().is_relative_to(shipped("domains").resolve()):
        raise FileError(f'"{domain.name}" is shipped; copy it first with: interlingua new FOLDER --like {domain.name}')
    domain.generator(model)
    tag = tags.canonical(lang)
    folder = next((name for name in domain.languages if tags.canonical(name) == tag), tag)
    target = domain.manifest.folder / folder / domain.file("generator").name
    with _staged(target.parent) as stage:
        for kind in ("generator", "defaults"):
            if (path := domain.file(kind, model)).exists():
                header = (
                    f'%version {VERSION}\n# A copy of "{model}": translate the quoted words and reorder the parts.\n'
                )
                text = convert_characters(_inlined(path, set()), conversion(tag, domain.language(model)))
                (stage / path.name).write_text(header + text, encoding="utf-8")
    return target


def _inlined(path: Path, seen: set[str]) -> str:
    def content(directive: re.Match[str]) -> str:
        included = next(iter(named_files(directive[0], str(path))))
        if included in seen:
            return ""
        seen.add(included)
        return _inlined(Path(included), seen)

    return _STRUCTURE.sub("", _INCLUDE.sub(content, read_notation(path)))


@contextmanager
def _staged(folder: Path) -> Iterator[Path]:
    """A folder to fill, which takes its place whole or not at all."""
    folder = folder.resolve()
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise FileError("this exists already, and is left as it is", Place(str(folder)))
    folder.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder.parent, prefix=".") as temporary:
        stage = Path(temporary) / "new"
        stage.mkdir()
        yield stage
        if not folder.exists():
            stage.rename(folder)
            return
        # The empty folder may be someone's working directory, so it stays.
        for path in stage.iterdir():
            path.rename(folder / path.name)
