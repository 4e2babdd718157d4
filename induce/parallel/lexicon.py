"""The words for each type of concept: those that were aligned, and those that CLDR, copying or the user add."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from induce.parallel.glossary import Glossary, Phrase, Wordings
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT
from induce.parallel.trees import joined, mark_of
from induce.shared.document import Entry
from interlingua.files.notation import quote
from interlingua.frames.frame import Value
from interlingua.frames.ontology import NAME, NUMBER, Key, Ontology
from interlingua.grammar import rules
from interlingua.grammar.rules import Mark, literal_tokens
from interlingua.grammar.tree import write_mark
from interlingua.text.tokens import is_unspaced, script, words

# A phrase keeps a meaning that it has at least this often, among all its uses.
_LEAST_SHARE = 0.1
# A wrong meaning for a function word spoils many sentences, so it has to be this common beside those uses, or proven.
_AGAINST_NONE, _PROVEN = 0.5, 4.0
_CORE = 0.3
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

    def __contains__(self, token: str) -> bool:
        return token in self._forms

    def text(self, phrase: Phrase) -> str:
        return joined(tuple(self._forms.get(token, token) for token in phrase))

    def quoted(self, phrase: Phrase) -> str:
        """The phrase in grammar notation, where a sign between digits has to be quoted by itself."""
        groups = (tuple(group) for _, group in groupby(phrase, str.isalnum))
        texts = (text for group in groups for text in ([self.text(group)] if group[0].isalnum() else group))
        return " ".join(quote(text) for text in texts if literal_tokens(text))


class Lexicon:
    def __init__(self, sentences: Sequence[Aligned], ontology: Ontology, glossary: Glossary) -> None:
        self.spelling = Spelling(sentences)
        self.learned: dict[str, dict[tuple[Phrase, Mark], float]] = defaultdict(lambda: defaultdict(float))
        self._ontology = ontology
        self._glossary = glossary
        self._given = {phrase for phrases in glossary.given.values() for phrase in phrases}
        self._uses: dict[Phrase, float] = defaultdict(float)
        self._idle: dict[Phrase, float] = defaultdict(float)
        idle = {piece.phrase[0] for _, pieces in sentences for piece in pieces if piece.component == ROOT}
        for sentence in sentences:
            self._count(sentence, sentence.example.weight, idle)
        self._prune()
        # Copied words so short that only their capitals tell them from the language's own.
        self.codes: set[str] = set()
        self._listed = self._lists(sentences)

    def type_of(self, value: Value, key: Key) -> str:
        allowed = self._ontology.subtypes(key.types)
        own = (name for name in self._ontology.types_of(value) if name in allowed)
        return next(own, NUMBER) if isinstance(value, str) else key.types[0]

    def without_mistakes(self, sentence: Aligned) -> Aligned:
        """The sentence with function words in place of the phrases whose meaning the lexicon did not keep."""
        meaning, pieces = sentence.example.meaning, []
        for piece in sentence.pieces:
            part = meaning.components[piece.component]
            entries = {} if part.value is None else self.learned[self.type_of(part.value, part.key)]
            if (
                piece.component != ROOT
                and piece.kind == rules.WORD
                and (piece.phrase, mark_of(piece, meaning)) not in entries
            ):
                pieces += [Piece((word,)) for word in piece.phrase]
            else:
                pieces.append(piece)
        # A word to which the user gave a meaning is no function word.
        kept = (piece for piece in pieces if piece.component != ROOT or piece.phrase not in self._given)
        return sentence._replace(pieces=tuple(kept))

    def types_for(self, key: Key) -> dict[str, float]:
        """The types under a key that have words, and how often those were used."""
        return {
            name: sum(self.learned.get(name, {}).values())
            for name in self._ontology.subtypes(key.types)
            if self.learned.get(name) or self._listed.get(name)
        }

    def has_names(self, key: Key) -> bool:
        """Whether CLDR has words for a key."""
        return any("cldr" in self._listed.get(name, {}) for name in self._ontology.subtypes(key.types))

    def in_digits(self, key: Key) -> list[str]:
        """The rules by which the source language writes a key's concepts as numbers."""
        types = self._ontology.subtypes(key.types)
        bodies = self._bodies(self._glossary.source)
        return [body for name, phrase, body in bodies if name in types and "".join(phrase).isdecimal()]

    def entries(self, name: str) -> Iterator[Entry]:
        learned = self.learned.get(name, {})
        for (phrase, mark), count in learned.items():
            if written := self.spelling.quoted(phrase):
                yield Entry(f"{name}_word", f"{written} {write_mark(mark)}", count)
        # Words that were seen once tell how much of the language is still unseen.
        unseen = 0.5 + sum(count for count in learned.values() if count <= 1)
        for origin, listed in self._listed.get(name, {}).items():
            yield Entry(f"{name}_word", f"_{name}_{origin}", unseen / (10 if origin == "borrowed" else 1))
            yield from (Entry(f"_{name}_{origin}", body, 1) for body in listed)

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
            for phrase, mark in list(entries):
                overruled = phrase in settled and (phrase, mark.value) not in given
                idle = min(_AGAINST_NONE * self._idle.get(phrase, 0), _PROVEN)
                if overruled or shares[phrase, mark.value] < max(_LEAST_SHARE * self._uses.get(phrase, 0), idle):
                    del entries[phrase, mark]
        for value, phrases in self._glossary.given.items():
            for name in self._homes(value):
                for phrase in phrases:
                    self.learned[name][phrase, Mark(value=value)] += _GIVEN

    def _homes(self, value: Value) -> list[str]:
        types = self._ontology.types
        return [name for name in self._ontology.types_of(value) if value in types[name].concepts]

    def _lists(self, sentences: Sequence[Aligned]) -> dict[str, dict[str, list[str]]]:
        glossary, ontology = self._glossary, self._ontology
        listed: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for origin, table in (("cldr", glossary.names), ("generated", glossary.generated)):
            for name, _, body in self._bodies(table):
                if body not in listed[name].get("cldr", ()):
                    listed[name][origin].append(body)
        writing = {script(t.text) for example, _ in sentences for t in example.tokens if not is_unspaced(t.text)}
        keys = (key for declared in ontology.types.values() for key in declared.keys.values())
        named = {name for key in keys if NAME in key.types for name in ontology.subtypes(key.types)}
        copied = {name for name in ontology.types if self._is_copied(name, default=name in named)}
        for name, phrase, body in self._bodies(glossary.source):
            is_taken = len(phrase) == 1 and phrase[0] in self.spelling
            if (
                is_taken
                or not all(map(str.isalpha, phrase))
                or script(phrase[0]) not in writing
                or body in listed.get(name, {}).get("cldr", ())
            ):
                continue
            if name in copied:
                listed[name]["copied"].append(body)
                self.codes.update(phrase if len(phrase) == 1 and len(phrase[0]) <= _CODE_LETTERS else ())
            elif len(phrase) == 1 and len(phrase[0]) >= _COGNATE_LETTERS:
                listed[name]["borrowed"].append(body)
        return listed

    def _bodies(self, wordings: Wordings) -> Iterator[tuple[str, Phrase, str]]:
        for value, phrases in wordings.items():
            for name in self._homes(value):
                for phrase, text in phrases.items():
                    if phrase not in self._glossary.empty and (phrase, Mark(value=value)) not in self.learned.get(
                        name, {}
                    ):
                        yield name, phrase, f"{quote(text)} {write_mark(Mark(value=value))}"

    def _is_copied(self, name: str, *, default: bool) -> bool:
        """Whether translators leave this type's words as they are in the source language."""
        verdicts: dict[Value | None, bool] = {}
        for phrase, mark in self.learned.get(name, {}):
            is_same = mark.value is not None and phrase in self._glossary.source.get(mark.value, ())
            verdicts[mark.value] = verdicts.get(mark.value, False) or is_same
        return default or (any(verdicts.values()) and sum(verdicts.values()) >= _COPIED_SHARE * len(verdicts))
