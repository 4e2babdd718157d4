"""The sentences to practise, by topic: those of the domain's corpus."""

import re
from pathlib import Path

from interlingua.files.corpora import read_corpus
from interlingua.files.reading import read_text
from interlingua.tutor.tables import FOLDER, read_translations

# The topic of sentences that stand under no topic line.
GENERAL = "general"

_TOPIC = re.compile(r"#\s*topic\s*:\s*(\S.*)", re.IGNORECASE)
_UNSET = "none"


def read_titles(folder: Path) -> dict[str, dict[str, str]]:
    """What each language calls the topics of the domain in this folder."""
    return read_translations(folder / FOLDER / "topics.toml")


def read_syllabus(path: Path, lang: str) -> dict[str, str]:
    """The topic of each sentence, in the corpus's order. A comment `# topic: NAME` starts a topic."""
    lines = [line.strip() for line in read_text(path).split("\n")] if path.suffix.lower() == ".txt" else []
    if not any(map(_TOPIC.fullmatch, lines)):
        return dict.fromkeys(read_corpus(path, lang=lang), GENERAL)
    topics: dict[str, str] = {}
    topic = GENERAL
    for line in lines:
        if heading := _TOPIC.fullmatch(line):
            topic = " ".join(heading[1].split())
        elif line and not line.startswith("#") and topic.lower() != _UNSET:
            topics.setdefault(" ".join(line.split()), topic)
    return topics
