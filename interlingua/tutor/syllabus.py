"""The sentences to practise, by topic: those of the domain's corpus."""

import re
from pathlib import Path

from interlingua.text.corpora import read_corpus
from interlingua.text.files import read_text

# The topic of sentences that stand under no topic line.
GENERAL = "general"

_TOPIC = re.compile(r"#\s*topic\s*:\s*(\S.*)", re.IGNORECASE)
_UNSET = "none"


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
