"""Serve a domain while it is being edited: take up each sound version, and keep the last one meanwhile."""

import os
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from interlingua.domain.domain import Domain
from interlingua.domain.manifest import Manifest, read_manifest
from interlingua.domain.resources import GrammarFile
from interlingua.domain.watching import Stamp, stamp
from interlingua.errors import InterlinguaError
from interlingua.files.notation import named_files, pinned, read_notation

T = TypeVar("T")

_RULES = (
    *(".ontology", ".normalise", ".doubts", ".grammar", ".weights", ".preferences", ".generator", ".defaults"),
    *(".transfer", ".pairs", ".trees"),
)
# These are read when they are needed, and a mistake in one stops nothing else.
_OTHERS = (".toml", ".guide", ".speech")
_DEPTH = 2


class Edition(Domain):
    """A domain as its files were at one moment. A language that is first used later is still read as it was then."""

    def __init__(self, manifest: Manifest) -> None:
        super().__init__(manifest)
        self.stamps: dict[str, Stamp] = {}
        self.texts: dict[str, str] = {}
        for path in _files(manifest):
            self.stamps[path] = stamp(path)
            # Whoever loads the file reports what is wrong with it.
            with suppress(InterlinguaError), pinned(self.texts):
                if path.endswith(_RULES):
                    text = self.texts[str(Path(path).resolve())] = read_notation(path)
                    self.texts |= named_files(text, path)
        self.stamps = {path: stamp(path) for path in self.texts} | self.stamps
        self._languages = super().languages if manifest.engine == "frames" else ()

    @property
    def languages(self) -> tuple[str, ...]:
        return self._languages or super().languages

    def file(self, kind: str, lang: str | None = None) -> Path:
        path = super().file(kind, lang)
        # A file that was made since is no part of this edition.
        is_new = path.suffix in _RULES and str(path.absolute()) not in self.stamps and path.exists()
        return path / "absent" if is_new else path

    def once(self, key: Hashable, load: Callable[[], T]) -> T:
        if key in self._loaded:
            return super().once(key, load)
        with pinned(self.texts):
            return super().once(key, load)

    def _fresh(self, key: Hashable, load: Callable[[], T], kind: str, lang: str, file: GrammarFile = None) -> T:
        return self.once(key, load) if file is None else super()._fresh(key, load, kind, lang, file)


class LiveDomain:
    """The newest edition that loads. `mistakes` are those of a newer one, and `version` counts the edits seen."""

    def __init__(self, manifest: Manifest, report: Callable[[InterlinguaError], None] = lambda _: None) -> None:
        self.edition = Edition(manifest)
        self.mistakes: tuple[InterlinguaError, ...] = ()
        self.version = 0
        self._seen = self.edition.stamps
        self._report = report
        self._lock = threading.Lock()

    def current(self) -> Edition:
        """Look at the disk first."""
        with self._lock:
            stamps = {path: stamp(path) for path in (*self._seen, *_files(self.edition.manifest))}
            if stamps != self._seen:
                self._seen = stamps
                self._take_up()
                self.version += 1
            return self.edition

    def _take_up(self) -> None:
        old = self.edition
        try:
            manifest = read_manifest(old.manifest.folder)
            # Requests and the learner's progress know the domain by its name.
            if manifest.name != old.name:
                raise InterlinguaError(f'the domain is now called "{manifest.name}"; start the server again')
            new = Edition(manifest)
            self._seen = self._seen | new.stamps
            _try(new, old)
        except InterlinguaError as error:
            self.mistakes = (error, *error.others)
            self._report(error)
        else:
            self.edition, self.mistakes = new, ()


def _try(new: Edition, old: Edition) -> None:
    """Load what the edit may have broken. What was broken before does not hold back the rest."""
    for load in _loaders(new, old):
        try:
            load(new)
        except InterlinguaError:
            if _is_sound(old, load):
                raise


def _is_sound(edition: Edition, load: Callable[[Domain], object]) -> bool:
    try:
        load(edition)
    except InterlinguaError:
        return False
    return True


def _loaders(new: Edition, old: Edition) -> Iterator[Callable[[Domain], object]]:
    if new.manifest.engine != "frames":
        yield lambda domain: domain.tree_translator
        return
    yield lambda domain: domain.rewriter("normalise")
    folder = new.manifest.folder.resolve()
    changed = {Path(path).parent for path, _ in new.texts.items() ^ old.texts.items()}
    is_shared = not changed <= {folder / lang for lang in new.languages}
    for lang in new.languages:
        for kind, load in (("grammar", Domain.parser), ("generator", Domain.generator)):
            if (is_shared or folder / lang in changed) and new.file(kind, lang).is_file():
                yield partial(load, lang=lang)


def _files(manifest: Manifest) -> list[str]:
    found, agenda = [], [(str(manifest.folder.absolute()), 0)]
    for folder, depth in agenda:
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in (entry for entry in entries if not entry.name.startswith(".")):
                if entry.name.endswith((*_RULES, *_OTHERS)):
                    found.append(entry.path)
                elif depth < _DEPTH and entry.is_dir():
                    agenda.append((entry.path, depth + 1))
    with suppress(InterlinguaError):
        found.append(str(manifest.corpus_path.absolute()))
    return found
