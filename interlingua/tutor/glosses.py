"""What each word of a generated sentence stands for, by the same frame said in the learner's language."""

import tomllib
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.history import Emitted, Part, Sentence, Word
from interlingua.grammar.spelling import Piece, is_punctuation, join
from interlingua.storage.shipped import shipped
from interlingua.text.tokens import words
from interlingua.tutor.courtesies import names_person

_ARTICLES = ("the", "a", "some")
# Words with these roles are left out of a gloss, as they say nothing that the glossed word does.
_IDLE = (*_ARTICLES, "topic", "subject", "object", "question", "counter")
# A word that only joins others is no gloss for a word that has no role.
_JOINING = ("of", "and")
_LONGEST = 4


class Meant(NamedTuple):
    """Neighbouring words with one meaning. A small word has none, but may have a `role`, such as "topic"."""

    words: tuple[Word, ...]
    meaning: str = ""
    role: str = ""


class _Unit(NamedTuple):
    words: tuple[Word, ...]
    # The component that the words say, and whether they are its own word and not fixed ones of its rule.
    part: Part | None
    is_own: bool
    role: str


class Glossary(NamedTuple):
    """The learner's language: its generator, the frame as that says it, and the domain's own glosses for concepts."""

    generator: Generator
    said: Sentence
    entries: Mapping[str, str]

    def is_person(self, part: Part) -> bool:
        return names_person(self.generator, part.frame.value)

    def has_entry(self, part: Part) -> bool:
        return (part.key.name if self._is_flag(part) else part.frame.value) in self.entries

    def word(self, part: Part, *, is_phrase: bool = False) -> str:
        value = part.frame.value
        if self._is_flag(part):
            # Its word in the lexicon may be that of another key, as "not" is for the past.
            own = (word.text for word in self.said.emitted if word.lexical and word.part.path == part.path)
            return self.entries.get(part.key.name) or " ".join(own)
        entry = self.entries.get(value, "") if isinstance(value, str) else ""
        base = next((each.base for each in self.generator.rules.lexicon.words(value)), "")
        if entry or self.is_person(part):
            return entry or base
        return _words_for([part], self.generator, self.said, is_phrase=is_phrase) or base

    def _is_flag(self, part: Part) -> bool:
        """Whether it is the only value that its key takes, and other keys take it too: the key then has the meaning."""
        ontology, parent = self.generator.rules.ontology, part.parent
        if parent is None or part.children or ontology.sole_concept(part.key) is None:
            return False
        return sum(key.types == part.key.types for key in ontology.keys(parent.frame.value, parent.key).values()) > 1


def meanings(generator: Generator, sentence: Sentence, native: Glossary) -> list[Meant]:
    units = _merged(list(_units(generator, sentence)))
    named = {unit.part for unit in units if unit.is_own}
    found = []
    for unit in units:
        rivals = [each for each in units if each.part is unit.part and each.is_own == (unit.part in named)]
        is_main = unit.is_own or unit is max(rivals, key=_length)
        meaning = _meaning(unit, unit.part, named, native) if unit.part and is_main else ""
        if unit.part and not (meaning or unit.role or unit.is_own) and len(unit.part.path) > 1:
            meaning = _fixed_words(unit, units, native)
        found.append(Meant(unit.words, meaning, "" if meaning else unit.role))
    return found


def _length(unit: _Unit) -> int:
    return unit.words[-1].end - unit.words[0].start


def _meaning(unit: _Unit, part: Part, named: Collection[Part | None], native: Glossary) -> str:
    """Fixed words and endings also say the components below theirs that have no words of their own."""
    fixed = [word for word in unit.words if not word.lexical]
    silent = [
        each for each in part.children if not (each.voiced or each in named or each.silent or part.parent is None)
    ]
    if sum(not word.glued for word in unit.words) > 1 and fixed and silent:
        return _words_for([part, *silent], native.generator, native.said, is_phrase=True)
    own = native.word(part, is_phrase=not unit.is_own or any(not word.glued for word in fixed))
    if own and not unit.is_own:
        # The learner's fixed words may say such a component too, as "tonight" says "today".
        spoken = {word.part.frame.value for word in native.said.emitted}
        left = [each for each in silent if each.frame.value in spoken or native.has_entry(each)]
        if silent and not left and len(part.path) > 1:
            return _words_for([part], native.generator, native.said, is_phrase=True) or own
        silent = left
    others = [native.word(each) for each in silent if fixed and not native.is_person(each)]
    return " ".join(dict.fromkeys(filter(None, (*(each for each in others if each not in own), own))))


def _fixed_words(unit: _Unit, units: Sequence[_Unit], native: Glossary) -> str:
    """For the only fixed word around a component that has no role: the learner's fixed words around the same."""
    if sum(each.part is unit.part and not (each.is_own or each.role) for each in units) > 1 or unit.part is None:
        return ""
    same = (word for word in native.said.emitted if word.part.path == unit.part.path and not word.lexical)
    values = {unit.part.frame.value}
    text = " ".join(word.text for word in same if _is_own(word, values, native.generator, native.said))
    is_joining = _roles(native.generator.rules.language).get(words(text)) in _JOINING
    return "" if is_joining or text == native.word(unit.part) else text


def groups(sentence: Sentence, *, elisions: bool = True) -> list[tuple[Word, ...]]:
    """The words without punctuation, each with those that are glued to it. An elided word may be kept apart."""
    found: list[tuple[Word, ...]] = []
    previous = None
    for word in sentence.words:
        if previous and word.glued and not is_punctuation(word.text) and (elisions or previous.text[-1].isalnum()):
            found[-1] += (word,)
        elif not is_punctuation(word.text):
            found.append((word,))
        previous = None if is_punctuation(word.text) else word
    return found


def _units(generator: Generator, sentence: Sentence) -> Iterator[_Unit]:
    root = sentence.derivation.part
    parts = {(part.path, id(part.frame)): part for part in (root, *root.descendants())}
    # A rule may say a component in fixed words, which its entry in the lexicon still gives away.
    unspoken = {
        form: part for part in parts.values() if not part.spoken for form in _forms(generator, part.frame.value)
    }
    roles, rest = _roles(generator.rules.language), groups(sentence, elisions=False)
    while rest:
        for size in range(min(_LONGEST, len(rest)), 0, -1):
            own = tuple(word for group in rest[:size] for word in group)
            tokens = tuple(token for word in own for token in words(word.text))
            if not any(word.lexical for word in own) and (tokens in unspoken or tokens in roles):
                # A word that ends the sentence is no article, though it may be spelled as one.
                role = "" if size == len(rest) and roles.get(tokens) in _ARTICLES else roles.get(tokens, "")
                yield _Unit(own, unspoken.get(tokens), tokens in unspoken, role)
                break
        else:
            main = max(own, key=lambda word: word.lexical)
            yield _Unit(own, parts.get((main.path, id(main.component))), main.lexical, "")
        rest = rest[size:]


def _merged(units: list[_Unit]) -> list[_Unit]:
    """Neighbours that say one component are one phrase, and so are fixed words around a particle."""
    merged: list[_Unit] = []
    for unit in units:
        for back in (1, 2):
            first = merged[-back] if len(merged) >= back else None
            if first is None or unit.part is None or first.part is not unit.part:
                continue
            is_idiom = merged[-1].role in _IDLE and not (first.is_own or unit.is_own)
            # What stands beside a noun is a preposition or the like, and what stands beside a verb completes it.
            is_one = first.is_own == unit.is_own or bool(unit.part.children and len(unit.part.path) < 2)
            if is_one if back == 1 else is_idiom:
                own = tuple(word for each in (*merged[-back:], unit) for word in each.words)
                merged[-back:] = [_Unit(own, unit.part, first.is_own or unit.is_own, "")]
                break
        else:
            merged.append(unit)
    return merged


def _words_for(parts: Sequence[Part], native: Generator, said: Sentence, *, is_phrase: bool) -> str:
    """The learner's words for these components: their own, or for a phrase also the fixed ones of their rules."""
    values = {part.frame.value for part in parts}
    emitted = [word for word in said.emitted if word.part.frame.value in values and not is_punctuation(word.text)]
    if len(parts) == 1:
        # A value may occur twice, and transfer may have moved it.
        emitted = [word for word in emitted if word.part.path == parts[0].path] or emitted
    if not is_phrase and any(word.lexical for word in emitted):
        chosen = [
            word for at, word in enumerate(emitted) if word.lexical or (word.glued and emitted[at - 1].part.children)
        ]
    else:
        chosen = [word for word in emitted if word.lexical or _is_own(word, values, native, said)]
        if len(chosen) > 1 and _leads_in(chosen[-1], chosen[-2], said):
            chosen.pop()
    pieces = [Piece(word.text, word.glued and at > 0, ()) for at, word in enumerate(chosen)]
    return join(pieces, spaced=native.style.spaced, opening=False)[0]


def _leads_in(word: Emitted, previous: Emitted, said: Sentence) -> bool:
    """Whether a fixed word stands between other components, as the preposition of the later one does."""
    at, before = (next(at for at, each in enumerate(said.emitted) if each is own) for own in (word, previous))
    sides = said.emitted[before + 1 : at], said.emitted[at + 1 :]
    return not word.lexical and all(any(each.lexical for each in side) for side in sides)


def _is_own(word: Emitted, values: set[Value], native: Generator, said: Sentence) -> bool:
    """Whether a fixed word is about these values, and neither idle nor the word for another component."""
    root, tokens = said.derivation.part, words(word.text)
    others = (part for part in root.descendants() if not part.spoken and part.frame.value not in values)
    is_others = any(tokens in _forms(native, part.frame.value) for part in others)
    return not is_others and _roles(native.rules.language).get(tokens) not in _IDLE


def _forms(generator: Generator, value: Value) -> set[tuple[str, ...]]:
    lexemes = generator.rules.lexicon.words(value)
    return {words(form) for lexeme in lexemes for form in (lexeme.base, *lexeme.forms.values())} - {()}


@cache
def _roles(lang: str) -> dict[tuple[str, ...], str]:
    tables = tomllib.loads((shipped("domains") / "common" / "glosses.toml").read_text(encoding="utf-8"))
    table = tables.get(lang.partition("-")[0].lower(), {})
    return {words(phrase): role for role, phrases in table.items() for phrase in phrases}
