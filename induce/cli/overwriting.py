"""Keep `induce --out` from destroying what somebody wrote."""

from collections.abc import Iterable
from pathlib import Path

from induce.shared.update import is_as_induced
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.files.notation import read_notation
from interlingua.storage.writing import write_bytes

_NEVER_A_GRAMMAR = (".generator", ".ontology", ".normalise", ".defaults", ".transfer", ".examples", ".toml")


def refuse_sources(out: str, domain: Domain, inputs: Iterable[str | Path | None]) -> None:
    """Refuse a file that induction reads."""
    path = Path(out).resolve()
    is_of_domain = path.suffix in _NEVER_A_GRAMMAR and path.is_relative_to(domain.manifest.folder.resolve())
    if path.is_file() and (is_of_domain or any(each and Path(each).resolve() == path for each in inputs)):
        raise FileError("induction reads this file, so it will not be replaced; give another --out", Place(out))


def keep_edits(out: str) -> Path | None:
    """Copy a grammar that was written or edited by hand to a free name beside it, and give that name."""
    path = Path(out)
    try:
        text = read_notation(path) if path.is_file() else ""
    except InterlinguaError:
        return None
    if "->" not in text or is_as_induced(text):
        return None
    names = (path.with_name(f"{path.name}.edited{number or ''}") for number in range(10**6))
    copy = next(name for name in names if not name.exists())
    write_bytes(copy, path.read_bytes())
    return copy
