"""The tables of a grammar file, compiled once and then found in the cache by content."""

import re
from pathlib import Path

from interlingua.files.notation import named_files, read_notation
from interlingua.frames.ontology import Ontology
from interlingua.grammar import values
from interlingua.parsing.chart import image
from interlingua.parsing.chart.tables import Tables
from interlingua.storage import cache

# The libraries whose data ends up in the tables.
_LIBRARIES = ("babel", "opencc")
_PACKAGES = ("files", "frames", "grammar", "parsing/chart", "text")


def load_tables(
    path: str | Path, language: str | None = None, ontology: Ontology | None = None, *, encoding: str | None = None
) -> Tables:
    """The grammar in the result has no `places`; `grammar.notation.load` gives those."""
    text = read_notation(path, encoding)
    named = named_files(text, str(path))
    names = " ".join((*ontology.concepts, "|", *sorted(ontology.key_names), "|", *ontology.lists)) if ontology else ""
    key = (
        Path(path).suffix,
        language or "",
        names,
        text,
        *named.values(),
        *_library_text((text, *named.values()), language),
        _code(),
        *map(cache.fingerprint, _LIBRARIES),
    )
    if (stored := cache.fetch("tables", key)) is not None:
        return image.decode(stored)

    from interlingua.grammar import notation
    from interlingua.parsing.chart.compiling import compile_grammar

    sources: dict[str, str] = {}
    tables = compile_grammar(notation.load(path, language, ontology, encoding=encoding, sources=sources))
    if sources.items() <= named.items() and read_notation(path, encoding) == text:
        cache.store("tables", key, image.encode(tables))
    return tables


def _library_text(texts: tuple[str, ...], language: str | None) -> tuple[str, ...]:
    """What `%values` would add. A grammar that is used outside a domain names its own language."""
    if not any(values.DIRECTIVE in text for text in texts):
        return ()
    named = (found for text in texts for found in re.findall(r'^%language\s+"?([\w-]+)', text, re.MULTILINE))
    return tuple(values.source(each)[0] for each in ([language] if language else named))


def _code() -> str:
    """Changes when the code that makes the tables is edited or installed anew."""
    root = Path(__file__).parents[2]
    return str(max(path.stat().st_mtime_ns for package in _PACKAGES for path in (root / package).glob("*.py")))
