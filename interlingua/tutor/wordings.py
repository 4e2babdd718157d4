"""Wordings that a domain's author accepts in answers, besides the generator's: `tutor/LANG.wordings.toml`."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError, NotationError
from interlingua.frames.view import Pair
from interlingua.text.tokens import words
from interlingua.tutor.tables import FOLDER, VERSION, check_keys, locate, read_sentence, read_toml


class Wordings(NamedTuple):
    """`phrases` pairs the generator's words with others for them. `sentences` has whole answers by their meaning."""

    phrases: tuple[tuple[str, str], ...]
    sentences: Mapping[tuple[Pair, ...], Sequence[str]]
    # Sentences of the corpus that no lesson teaches in this language, as its generator says them badly.
    untaught: frozenset[str] = frozenset()
    # Phrases that a negation would turn into another meaning, as "must" is not "have to" after one.
    affirmative: tuple[tuple[str, str], ...] = ()


def wordings(domain: Domain, lang: str) -> Wordings:
    path = domain.manifest.folder / FOLDER / f"{domain.language(lang)}.wordings.toml"
    return domain.once(path, lambda: read_wordings(domain, path) if path.is_file() else Wordings((), {}))


def read_wordings(domain: Domain, path: Path) -> Wordings:
    data = read_toml(path)
    check_keys(data, ("phrases", "affirmative", "sentences", "untaught"), path)
    untaught = _table({"untaught": data.get("untaught", [])}, "untaught", path)["untaught"]
    phrases, affirmative, sentences = (
        _table(data.get(name, {}), name, path) for name in ("phrases", "affirmative", "sentences")
    )
    answers: dict[tuple[Pair, ...], list[str]] = {}
    for sentence, texts in sentences.items():
        answers.setdefault(domain.pairs(read_sentence(domain, sentence, path)), []).extend(texts)
    return Wordings(_pairs(phrases), answers, frozenset(untaught), _pairs(affirmative))


def write_sentences(answers: Mapping[str, Sequence[str]]) -> str:
    """A wordings file with these answers to these sentences."""
    lines = (f"{_quoted(sentence)} = [{', '.join(map(_quoted, texts))}]\n" for sentence, texts in answers.items())
    return f"version = {VERSION}\n\n[sentences]\n{''.join(lines)}"


def _pairs(phrases: Mapping[str, Sequence[str]]) -> tuple[tuple[str, str], ...]:
    return tuple((own, other) for own, others in phrases.items() for other in others)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(table: Any, name: str, path: Path) -> dict[str, list[str]]:
    if not isinstance(table, dict):
        raise NotationError(f'"{name}" is a table, and starts with the line [{name}]', locate(path, name))
    for key, texts in table.items():
        if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
            raise NotationError(f'"{key}" takes a list of quoted wordings, as in ["…", "…"]', locate(path, key))
        try:
            if not all(map(words, (key, *texts))):
                raise NotationError("a wording needs at least one word", locate(path, key))
        except LimitError as error:
            raise NotationError(error.message, locate(path, key)) from None
    return table
