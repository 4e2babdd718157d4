"""A few sentences that stand for a whole corpus: one for each shape of tree (Rayner et al. 1993, section 4)."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from interlingua.errors import FileError, Place
from interlingua.files.corpora import read_corpus
from interlingua.files.reading import read_text
from interlingua.files.records import has_json, json_sentences, require_version
from interlingua.grammar.rules import GROUP
from interlingua.grammar.tree import Tree
from interlingua.parsing.result import Parse

VERSION = 1


class Representative(NamedTuple):
    """A sentence, and how many it stands for. For a class of phrases, also their category and the phrase."""

    text: str
    weight: int
    category: str = ""
    phrase: str = ""

    def record(self) -> dict[str, Any]:
        phrase = {"category": self.category, "phrase": self.phrase} if self.category else {}
        return {"version": VERSION, "text": self.text, "count": self.weight, **phrase}


def shape(tree: Tree, over: Collection[str] = ()) -> Hashable:
    """The tree without its words, and without what is inside the phrases below it of the categories in `over`."""
    # Alternatives in brackets are labelled with the concept that they name, which is a matter of words.
    label = GROUP if tree.mark and tree.mark.value == tree.label else tree.label
    branches = (child for child in tree.children if isinstance(child, Tree))
    below = tuple(child.label if child.label in over else shape(child, over) for child in branches)
    return label, tree.mark.opens if tree.mark else (), below


def sentence_classes(parses: Iterable[Parse], over: Collection[str] = ()) -> list[Representative]:
    """The commonest class first. A sentence with no full parse has no known shape, and stands only for itself."""
    classes: dict[Hashable, Counter[Representative]] = defaultdict(Counter)
    for parse in parses:
        key = shape(parse.tree, over) if parse.tree and parse.status == "full" else parse.text
        classes[key][Representative(parse.text, 1)] += 1
    return _representatives(classes.values())


def phrase_classes(parses: Iterable[Parse], over: Collection[str]) -> list[Representative]:
    """The same method, applied to the phrases that it generalised over. Each is given in its sentence."""
    classes: dict[Hashable, Counter[Representative]] = defaultdict(Counter)
    for parse in parses:
        for phrase in parse.tree.subtrees() if parse.tree else ():
            if phrase.label in over and (leaves := list(phrase.leaves())):
                words = parse.text[leaves[0].start : leaves[-1].end]
                classes[shape(phrase, over)][Representative(parse.text, 1, phrase.label, words)] += 1
    return _representatives(classes.values())


def _representatives(classes: Iterable[Counter[Representative]]) -> list[Representative]:
    """A class's commonest member, and of those the shortest, so that the corpus's order does not matter."""
    chosen = [
        min(members, key=lambda each: (-members[each], len(each.text), each))._replace(weight=members.total())
        for members in classes
    ]
    return sorted(chosen, key=lambda each: (-each.weight, each))


def read_weighted(path: str | Path, encoding: str | None = None, *, lang: str | None = None) -> Counter[str]:
    """Each sentence of a subcorpus with the number that it stands for, or of any corpus with how often it occurs."""
    sentences = read_corpus(path, encoding, lang=lang)
    weights: Counter[str] = Counter()
    for text, weight in _counted(path, encoding):
        weights[text] += weight
    return weights or Counter(sentences)


def _counted(path: str | Path, encoding: str | None) -> Iterator[tuple[str, int]]:
    try:
        lines = read_text(path, encoding).split("\n")
    except FileError:
        # A workbook is a corpus, but not text.
        return
    records = list(json_sentences(lines, str(path))) if has_json(lines) else []
    for fields, line in records if any("count" in fields for fields, _ in records) else ():
        place = Place(str(path), line)
        require_version(fields, VERSION, "a subcorpus", place)
        yield weighted_sentence(fields, place)


def weighted_sentence(fields: dict[str, Any], place: Place) -> tuple[str, int]:
    """The "text" and "count" of a record."""
    text, count = fields.get("text"), str(fields.get("count", 1)).removesuffix(".0")
    if not isinstance(text, str):
        raise FileError('this record has no "text" string', place)
    if not (count.isascii() and count.isdigit() and len(count) < 13 and int(count)):
        raise FileError(f'"count" must be a whole number above zero, not {count[:40]}', place)
    return text, int(count)
