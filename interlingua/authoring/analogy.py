"""Edit the notations so that a new word stands wherever a model word does."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple

from interlingua.files.notation import Node, Word, quote
from interlingua.frames.ontology import Ontology
from interlingua.generation.lexicon import Lexeme
from interlingua.text.tokens import words

_AFTER_ALTERNATIVE = re.compile(r"\s*>?(\s*\[[^\]]*\])?")
# A model's form gives way where, of at least so many words, fewer than some follow it and most follow another.
_WITNESSES, _SOME, _MOST = 2, 0.3, 0.65


class Entry(NamedTuple):
    """A word and its forms, by their dotted tags; "" tags the word itself."""

    forms: dict[str, str]
    features: Mapping[str, str]

    @classmethod
    def of(cls, lexeme: Lexeme) -> "Entry":
        forms = {".".join(sorted(tags)): text for tags, text in lexeme.forms.items()}
        return cls({"": lexeme.base, **forms}, lexeme.features)

    def line(self, concept: str) -> str:
        """The entry in a generator's notation."""
        forms = (f"{tags}={quote(text)}" if tags else quote(text) for tags, text in self.forms.items())
        features = ", ".join(name if name == value else f"{name}={value}" for name, value in self.features.items())
        return f"{concept}: {' '.join(forms)}" + (f" [{features}]" if features else "")


class Insertion(NamedTuple):
    """Text for a grammar: at an offset in a file, or with no file as a statement of its own."""

    text: str
    file: str = ""
    offset: int = 0


def inflect(word: str, model: str, form: str) -> str | None:
    """The form that is to `word` as `form` is to `model`, if that adds around the model or changes a shared ending."""
    before, found, after = form.partition(model)
    if found:
        return before + word + after
    stem = _common(model, form)
    ending = model[len(stem) :]
    return word.removesuffix(ending) + form[len(stem) :] if stem and word.endswith(ending) else None


def _common(one: str, other: str) -> str:
    return "".join(own for own, _ in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False)))


def likeliest_form(word: str, model: str, form: str, others: Iterable[tuple[str, str]]) -> str | None:
    """The same, unless the other words with such a form show that the model's is owed to its ending or its onset.

    "Sandwiches" has its "es" for the sake of the "ch", so a croissant follows the words that end like itself.
    """
    if (own := inflect(word, model, form)) is None:
        return None
    step = 1 if form != model and form.endswith(model) else -1

    def shared(one: str, other: str) -> int:
        return len(_common(one.lower()[::step], other.lower()[::step]))

    votes = [(base, vote) for base, text in others if base not in (model, "") and (vote := inflect(word, base, text))]
    kinship = shared(word, model)
    for length in range(len(word), kinship - (not kinship), -1):
        # Where no word ends like this one, those that end like the model are no evidence.
        near = Counter(
            vote for base, vote in votes if shared(word, base) >= length and (length or not shared(model, base))
        )
        if near.total() >= (_WITNESSES if length else 1):
            usual, count = near.most_common(1)[0]
            if near[own] >= _SOME * near.total():
                break
            if count >= _MOST * near.total():
                return usual
    return own


def insertions(
    statements: Iterable[Node], ontology: Ontology, model: str, concept: str, forms: Mapping[str, str]
) -> list[Insertion]:
    """A new alternative beside each one that names the model concept.

    `forms` gives the new word's form for each of the model's, the base form first. Where some alternatives have
    the model's own words, those with only its synonyms are passed over, since they may be other parts of speech.
    """
    sources = {source for name in ontology.types_of(model) for source in ontology.types[name].sources}
    by_words = {words(old): new for old, new in forms.items()}
    places = [
        (place, list(dict.fromkeys(by_words[own] for own in _literals(place[1]) if own in by_words)))
        for statement in statements
        if statement.data == "statement"
        for place in _places(statement, model, sources)
    ]
    # CLDR has the words of its concepts.
    base = [next(iter(forms.values()))]
    exact = [(place, texts or base) for place, texts in places if texts or place[2] in sources]
    made = (_insertion(*place, concept, texts) for place, texts in exact or [(place, base) for place, _ in places])
    return list(dict.fromkeys(made))


def _places(statement: Node, model: str, sources: set[str]) -> Iterator[tuple[Node | None, Node, Word]]:
    """The alternatives that give the concept: each with its statement if it is outermost, and the naming word."""
    *_, marks, outermost = statement.children
    if named := _naming(marks, model):
        yield statement, outermost, named
    agenda: list[tuple[Node | None, Node]] = [(statement, alternative) for alternative in outermost.children]
    for owner, alternative in agenda:
        *parts, own, _ = alternative.children
        primaries = [part.children[0] for part in parts if isinstance(part.children[0], Node)]
        if named := _naming(own, model) or (_cldr_source(parts, sources) if not own.children else None):
            yield owner, alternative, named
        agenda += [(None, inner) for each in primaries if each.data == "alternatives" for inner in each.children]


def _naming(marks: Node, model: str) -> Word | None:
    """Marks that also add components say more than the concept, so they are no model."""
    if len(marks.children) == 1 and marks.children[0].data == "value":
        word: Word | None = marks.children[0].children[0]
        if word is not None and word.type == "NAME" and word == model:
            return word
    return None


def _cldr_source(parts: list[Node], sources: set[str]) -> Word | None:
    if len(parts) != 1:
        return None
    primary, opens, repeat = parts[0].children
    if isinstance(primary, Node) and primary.data == "class" and not (opens or repeat):
        name, *given = primary.children
        return next((word for word in given if name == "cldr" and word in sources), None)
    return None


def _literals(node: Node) -> Iterator[tuple[str, ...]]:
    for child in node.children:
        if isinstance(child, Node):
            yield from _literals(child)
        elif child is not None and child.type == "STRING":
            yield words(child.text)


def _insertion(statement: Node | None, _: Node, named: Word, concept: str, texts: list[str]) -> Insertion:
    choice = " | ".join(map(quote, texts))
    alternative = f"({choice}) ={concept}" if len(texts) > 1 else f"{choice} ={concept}"
    if statement is not None:
        name, features, opens, marks, _all = statement.children
        sets = [
            zip(mark.children[::2], mark.children[1::2], strict=True) for mark in marks.children if mark.data == "sets"
        ]
        added = ["{" + " ".join(f"{key}={value}" for key, value in pairs) + "}" for pairs in sets]
        return Insertion(" ".join(filter(None, (name + "".join(features.children), opens, *added, "->", alternative))))
    text = named.source.text
    end = sum(len(line) + 1 for line in text.split("\n")[: named.line - 1]) + named.column - 1 + len(named)
    tail = _AFTER_ALTERNATIVE.match(text, end)
    return Insertion(f" | {alternative}", named.source.file, end + len(tail[0].rstrip() if tail else ""))
