"""Make a domain from hassil's templates, or add their language to one."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from interlingua.domain.domain import load
from interlingua.domain.manifest import FILE
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.files.notation import VERSION, read_notation
from interlingua.frames import ontology_notation
from interlingua.frames.ontology import Ontology
from interlingua.grammar import notation
from interlingua.grammar.habits import write_habits
from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.home.documents import read_documents
from interlingua.home.examples import corpus
from interlingua.home.joints import Joints
from interlingua.home.requests import everyday_words
from interlingua.home.rules import START, Rules
from interlingua.home.templates import Sentence, Templates
from interlingua.home.vocabulary import HOME_LISTS, ROOT, Vocabulary
from interlingua.storage import outputs
from interlingua.storage.shipped import shipped
from interlingua.storage.writing import write_text

_CORPUS = "corpus.txt"
_MIN_CONFIDENCE = 0.4


class Imported(NamedTuple):
    language: str
    grammar: Path
    intents: int
    losses: list[str]
    # The lists that a caller has to supply, besides Home Assistant's own.
    lists: list[str]
    # Where a grammar that somebody had changed is kept.
    copy: Path | None = None


def import_templates(folder: Path, sources: Iterable[str]) -> list[Imported]:
    """Each language of the sources replaces the folder's grammar for it. Nothing is written unless all are sound."""
    documents = read_documents(sources)
    if not documents:
        raise FileError("there are no templates in these files")
    name, text, ontology = _existing(folder)
    is_new, before = ontology is None, text
    path = folder / f"{name}.ontology"
    made: list[tuple[Imported, str]] = []
    examples: list[str] = []
    for language, document in documents.items():
        vocabulary = Vocabulary(ontology)
        templates = Templates(document, vocabulary)
        sentences = list(templates.sentences())
        grammar, intents = _grammar(language, templates, sentences)
        examples = examples or corpus(sentences)
        if statements := list(vocabulary.statements()):
            text += "\n".join((f"\n# From the templates for {language}.", *statements, ""))
        ontology = ontology_notation.loads(text, str(path))
        lists = [source for source in templates.run_time if source not in HOME_LISTS]
        file = folder / language / f"{name}.grammar"
        made.append((Imported(language, file, intents, list(templates.losses), lists), grammar))
    for each, grammar in made:
        notation.loads(grammar, each.language, ontology, file=str(each.grammar))
    if text != before:
        write_text(path, text)
    if is_new:
        write_text(folder / _CORPUS, "".join(f"{line}\n" for line in examples))
        write_text(folder / FILE, _manifest(name, made[0][0].language))
    return [each._replace(copy=outputs.save(each.grammar, grammar)) for each, grammar in made]


def _existing(folder: Path) -> tuple[str, str, Ontology | None]:
    """The domain's name, and its ontology as text and as read."""
    if folder.resolve().is_relative_to(shipped("domains").resolve()):
        raise FileError("this folder belongs to the installation; import into one of your own", Place(str(folder)))
    if (folder / FILE).is_file():
        domain = load(folder)
        return domain.name, read_notation(domain.file("ontology")), domain.ontology
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise FileError("this exists and is no domain, so it is left as it is", Place(str(folder)))
    return re.sub(r"[^\w-]+", "_", folder.resolve().name), f"%version {VERSION}\n%root {ROOT}\nanchor {ROOT}\n", None


def _manifest(name: str, language: str) -> str:
    settings = {
        "version": 1,
        "name": name,
        "description": "Imported from hassil templates.",
        "source": language,
        "corpus": _CORPUS,
        "min_confidence": _MIN_CONFIDENCE,
    }
    return "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in settings.items())


def _grammar(language: str, templates: Templates, written: list[Sentence]) -> tuple[str, int]:
    joints, rules = Joints(), Rules()
    sentences = [each._replace(pattern=joints.whole(each.pattern)) for each in written]
    blocks = list(rules.sentences(sentences))
    if not blocks:
        causes = "".join(f"\n  {loss}" for loss in list(templates.losses)[:10])
        raise InterlinguaError(f'there is no template for "{language}" that can be carried{causes}')
    habits = Habits()
    habits.lists["ignore"] = [text.strip() for text in templates.skip_words() if literal_tokens(text.strip())]
    habits.lists["guard"] = sorted(text for text in templates.value_words if literal_tokens(text))
    habits.lists["parts"] = sorted(joints.parts)
    habits.lists["text_prefixes"], habits.lists["text_suffixes"] = map(sorted, joints.text_parts)
    lines = [*_header(language), *write_habits(habits), "", "\n\n".join(blocks), "", *rules.definitions()]
    return "\n".join(lines) + "\n", len({sentence.intent for sentence in sentences})


def _header(language: str) -> Iterator[str]:
    yield f"%version {VERSION}"
    yield "# Imported from hassil templates. Importing this language again replaces the file, and keeps a changed one."
    yield f'%unscaled\n%start {START}\n%language "{language}"'
    yield from everyday_words(language)
