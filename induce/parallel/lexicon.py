"""The words for each type of concept: those that were aligned, and those that CLDR, copying or the user add."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from induce.parallel.endings import peel
from induce.parallel.glossary import Glossary, Phrase, Wordings
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT
from induce.parallel.trees import joined, mark_of
from induce.shared.document import Entry
from interlingua.files.notation import quote
from interlingua.frames.frame import Value
from interlingua.frames.ontology import NAME, Key, Ontology
from interlingua.grammar import rules
from interlingua.grammar.rules import Mark, literal_tokens
from interlingua.grammar.tree import write_mark
from interlingua.text.tokens import is_unspaced, script, words

# A phrase keeps a meaning that it has at least this often, among all its uses.
_LEAST_SHARE = 0.1
# A wrong meaning for a function word spoils many sentences, so it has to be this common beside those uses, or proven.
_AGAINST_NONE, _PROVEN = 0.5, 4.0
_CORE = 0.3
# What a word counts for in another type that has its concept.
_ELSEWHERE = 0.1
# A wording that only one pair has is a slip, if its meaning has so many uses; for a number, if all numbers have.
_PLENTY = 40
_CONTENT_LETTERS = 4
_GIVEN = 3.0
_COPIED_SHARE = 0.5
_COGNATE_LETTERS = 8
_CODE_LETTERS = 2


class Spelling:
    """Writes normalised tokens as the pairs most often do, in lower case."""

    def __init__(self, sentences: Sequence[Aligned]) -> None:
        self._forms: dict[str, str] = {}
        forms = Counter(
            (token.text, example.pair.target[token.start : token.end].lower().replace("\u0307", ""))
            for example, _ in sentences
            for token in example.tokens
        )
        for (token, form), _ in forms.most_common():
            if token not in self._forms and words(form) == (token,):
                self._forms[token] = form

    def text(self, phrase: Phrase) -> str:
        return joined(tuple(self._forms.get(token, token) for token in phrase))

    def quoted(self, phrase: Phrase) -> str:
        """The phrase in grammar notation, where a sign between digits has to be quoted by itself."""
        groups = (tuple(group) for _, group in groupby(phrase, str.isalnum))
        texts = (text for group in groups for text in ([self.text(group)] if group[0].isalnum() else group))
        return " ".join(quote(text) for text in texts if literal_tokens(text))


def word_category(name: str) -> str:
    """The category of a type's words."""
    return f"{name.removesuffix('_value')}_word"


class Lexicon:
    def __init__(self, sentences: Sequence[Aligned], ontology: Ontology, glossary: Glossary) -> None:
        self.spelling = Spelling(sentences)
        # By the type that the word's key has.
        self.learned: dict[str, dict[tuple[Phrase, Mark], float]] = defaultdict(lambda: defaultdict(float))
        self._ontology = ontology
        self._glossary = glossary
        self._given = {phrase for phrases in glossary.given.values() for phrase in phrases}
        self._uses: dict[Phrase, float] = defaultdict(float)
        self._idle: dict[Phrase, float] = defaultdict(float)
        idle = {piece.phrase[0] for _, pieces in sentences for piece in pieces if piece.component == ROOT}
        for sentence in sentences:
            self._count(sentence, sentence.example.weight, idle)
        self._numbers = sum(
            piece.kind == rules.NUMBER for each in sentences if not each.example.stock for piece in each.pieces
        )
        self._prune()
        self._writing = {script(t.text) for example, _ in sentences for t in example.tokens if not is_unspaced(t.text)}
        keys = (key for declared in ontology.types.values() for key in declared.keys.values())
        self._named = {name for key in keys if NAME in key.types for name in ontology.subtypes(key.types)}
        # Copied words so short that only their capitals tell them from the language's own.
        self.codes: set[str] = set()
        self._copied: dict[str, bool] = {}

    def type_of(self, value: Value, key: Key) -> str:
        return next((name for name in key.types if name in self._ontology.types_of(value)), key.types[0])

    def without_mistakes(self, sentence: Aligned) -> Aligned:
        """The sentence with function words in place of the phrases whose meaning the lexicon did not keep."""
        meaning = sentence.example.meaning

        def is_mistake(piece: Piece) -> bool:
            part = meaning.components[piece.component]
            entries = {} if part.value is None else self.learned[self.type_of(part.value, part.key)]
            is_kept = (piece.phrase, mark_of(piece, meaning)) in entries or piece.phrase in self._given
            return piece.kind == rules.WORD and not is_kept

        return sentence.demoted(is_mistake)

    def is_new(self, phrase: Phrase, value: Value) -> bool:
        """Whether only one pair taught this word."""
        return self._uses.get(phrase, 0) <= 1 and phrase not in self._glossary.phrases(value)

    def has_names(self, name: str) -> bool:
        """Whether CLDR has words for a type."""
        return any(name in self._ontology.types_of(value) for value in self._glossary.names)

    def in_digits(self, name: str) -> list[str]:
        """The rules by which the source language writes a type's concepts as numbers."""
        return [body for phrase, _, body in self._bodies(self._glossary.source, name) if "".join(phrase).isdecimal()]

    def entries(self, name: str) -> list[Entry]:
        """The rules of a type's words. Those that no pair had stand in categories of their own."""
        category, learned = word_category(name), self._learned_for(name)
        written = ((self.spelling.quoted(phrase), mark, count) for (phrase, mark), count in learned.items())
        found = [Entry(category, f"{text} {write_mark(mark)}", count) for text, mark, count in written if text]
        # Words that were seen once tell how much of the language is still unseen.
        unseen = 0.5 + sum(count for count in learned.values() if count <= 1)
        for origin, bodies in self._listed(name, learned).items():
            own = f"_{category.removesuffix('word')}{origin}"
            found.append(Entry(category, own, unseen / (10 if origin == "borrowed" else 1)))
            found += [Entry(own, body, 1) for body in bodies]
        return found

    def is_copied(self, value: Value) -> bool:
        """Whether a concept is a proper name, which translators leave as it is unless the language has its own."""
        types = self._ontology.types
        homes = [name for name in self._ontology.types_of(value) if value in types[name].concepts]
        self._copied.update((name, self._copies(name)) for name in homes if name not in self._copied)
        return any(self._copied[name] for name in homes)

    def _copies(self, name: str) -> bool:
        if name in self._named and self._ontology.types[name].sources:
            return True
        same: dict[Value | None, float] = defaultdict(float)
        for (phrase, mark), count in self._learned_for(name).items():
            theirs = self._glossary.source.get(mark.value or "", ())
            is_same = any(phrase[0] == own[0] or (name in self._named and peel(phrase[0], own[0])) for own in theirs)
            same[mark.value] += count if is_same else -count
        copied = sum(lead > 0 for lead in same.values())
        return copied > _COPIED_SHARE * len(same)

    def _learned_for(self, name: str) -> dict[tuple[Phrase, Mark], float]:
        """A concept's word serves each type that has the concept."""
        found: dict[tuple[Phrase, Mark], float] = defaultdict(float)
        for home, entries in self.learned.items():
            for (phrase, mark), count in entries.items():
                if home == name or (isinstance(mark.value, str) and name in self._ontology.types_of(mark.value)):
                    found[phrase, mark] += count * (1 if home == name else _ELSEWHERE)
        return found

    def _count(self, sentence: Aligned, weight: float, idle: set[str]) -> None:
        meaning = sentence.example.meaning
        for piece in sentence.pieces:
            self._uses[piece.phrase] += weight
            self._idle[piece.phrase] += weight * (piece.component == ROOT)
            part = meaning.components[piece.component]
            if piece.component == ROOT or piece.kind != rules.WORD or part.value is None:
                continue
            entries, mark = self.learned[self.type_of(part.value, part.key)], mark_of(piece, meaning)
            entries[piece.phrase, mark] += weight * piece.confidence
            # A phrase may come back in other company, so its surest word and its content words also count alone.
            if len(piece.phrase) > 1 and piece.core and isinstance(part.value, str):
                for word in dict.fromkeys(
                    (piece.core, *(word for word in piece.phrase if word not in idle and len(word) > _CONTENT_LETTERS))
                ):
                    if len(word) >= _CONTENT_LETTERS:
                        entries[(word,), mark] += weight * _CORE

    def _prune(self) -> None:
        """Drop the meanings that are rare for their phrase, or that the user has ruled out; add the user's."""
        given = {(phrase, value) for value, phrases in self._glossary.given.items() for phrase in phrases}
        settled = self._given | self._glossary.empty.keys()
        shares: dict[tuple[Phrase, Value | None], float] = defaultdict(float)
        for entries in self.learned.values():
            for (phrase, mark), count in entries.items():
                shares[phrase, mark.value] += count
        for entries in self.learned.values():
            uses: dict[Value | None, float] = defaultdict(float)
            for (_, mark), count in entries.items():
                uses[mark.value] += count
            for phrase, mark in list(entries):
                is_number = isinstance(mark.value, int | float) and not mark.sets
                rivals = self._numbers if is_number else uses[mark.value]
                is_slip = entries[phrase, mark] <= 1 and rivals >= _PLENTY
                overruled = phrase in settled and (phrase, mark.value) not in given
                idle = min(_AGAINST_NONE * self._idle.get(phrase, 0), _PROVEN)
                if (
                    overruled
                    or is_slip
                    or shares[phrase, mark.value] < max(_LEAST_SHARE * self._uses.get(phrase, 0), idle)
                ):
                    del entries[phrase, mark]
        for value, phrases in self._glossary.given.items():
            for name in self._ontology.types_of(value)[:1]:
                for phrase in phrases:
                    self.learned[name][phrase, Mark(value=value)] += _GIVEN

    def _listed(self, name: str, learned: Collection[tuple[Phrase, Mark]]) -> dict[str, list[str]]:
        glossary = self._glossary
        origins: dict[str, str] = {}
        for origin, table in (("from_cldr", glossary.names), ("from_generator", glossary.generated)):
            for phrase, value, body in self._bodies(table, name):
                if (phrase, Mark(value=value)) not in learned:
                    origins.setdefault(body, origin)
        for phrase, value, body in self._bodies(glossary.source, name):
            is_taken = (len(phrase) == 1 and self._uses.get(phrase, 0) > 1) or (phrase, Mark(value=value)) in learned
            if (
                is_taken
                or phrase in glossary.names.get(value, ())
                or body in origins
                or not all(map(str.isalpha, phrase))
            ):
                continue
            is_legible = script(phrase[0]) in self._writing
            # In another script, a name is still found by its sound.
            if self.is_copied(value) or (is_legible and name in self._named):
                origins[f'"{body[1].upper()}{body[2:]}' if self.is_copied(value) else body] = "copied"
                self.codes.update(phrase if len(phrase) == 1 and len(phrase[0]) <= _CODE_LETTERS else ())
            elif is_legible and len(phrase) == 1 and len(phrase[0]) >= _COGNATE_LETTERS:
                origins[body] = "borrowed"
        listed: dict[str, list[str]] = defaultdict(list)
        for body, origin in origins.items():
            listed[origin].append(body)
        return listed

    def _bodies(self, wordings: Wordings, name: str) -> Iterator[tuple[Phrase, Value, str]]:
        for value, phrases in wordings.items():
            for phrase, text in phrases.items() if name in self._ontology.types_of(value) else ():
                if phrase not in self._glossary.empty and phrase not in self._given:
                    yield phrase, value, f"{quote(text)} {write_mark(Mark(value=value))}"
