"""Write the rules that read each slot, from the phrases that the pairs have for it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from induce.learning.merging import merge
from induce.learning.names import free_name
from induce.parallel.endings import Affixes
from induce.parallel.lexicon import Lexicon, word_category
from induce.parallel.linking import Piece
from induce.parallel.meaning import Component, key_label
from induce.parallel.projection import Atom, Run
from induce.shared.document import Entry
from interlingua.files.notation import quote
from interlingua.frames.ontology import NUMBER, UNNAMED, Key, Ontology
from interlingua.grammar import rules
from interlingua.text.tokens import is_unspaced

PREFIX, ENDING = "prefix", "ending"
# What is added to the counts for things that were not seen, but are like things that were.
_UNSEEN = 0.3
_RARE = 0.02
_STRAY, _PROVEN = 0.01, 8
# A number needs no neighbour if it stands alone this often. A phrase with one this often has a fixed order.
_ALONE, _ORDERED = 0.15, 0.8
# The types that the common library reads, each with a key that shows it to be the library's.
_LIBRARY = {"temporal": ("clock", "value.time"), "duration": ("part", "value.duration")}

Symbols = tuple[str, ...]
Counts = dict[Symbols, float]


class _Part(NamedTuple):
    """A symbol in a phrase: a word, or a category, which may be a bare number here."""

    symbol: str
    is_number: bool = False

    @property
    def is_word(self) -> bool:
        return self.symbol[0] == '"'


class Phrases:
    """A key's category has the words around its value. One that holds only further keys draws on its type's."""

    def __init__(self, ontology: Ontology, lexicon: Lexicon, affixes: Affixes, taken: Collection[str]) -> None:
        self._ontology, self._lexicon, self._affixes, self._taken = ontology, lexicon, affixes, taken
        self._keys: dict[str, Key] = {}
        self._rules: dict[str, Counts] = defaultdict(lambda: defaultdict(float))
        # By type: the sequences of keys and words that its phrases had.
        self._inner: dict[str, dict[tuple[_Part, ...], float]] = defaultdict(lambda: defaultdict(float))
        self._classes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._types: dict[str, str] = {}
        self._examples: dict[str, Counter[str]] = defaultdict(Counter)
        self.uses_library = False

    def category(self, key: Key) -> str:
        label = key_label(key, self._ontology)
        name = free_name((label, f"{label}_slot"), self._taken)
        self._keys.setdefault(name, key)
        return name

    def add(self, run: Run) -> None:
        self._phrase(run, run.atoms, 0)

    def _phrase(self, run: Run, atoms: Sequence[Atom], depth: int) -> _Part | None:
        example, number = run.sentence.example, atoms[0].path[depth]
        component = example.meaning.components[number]
        parts: list[_Part | None] = []
        for child, group in groupby(atoms, lambda atom: atom.path[depth + 1 : depth + 2]):
            own = list(group)
            if child and any(atom.is_head for atom in own):
                parts.append(self._phrase(run, own, depth + 1))
            else:
                parts += self._own_parts(own, component, example.weight)
        found = [part for part in parts if part]
        if not (meant := [at for at, part in enumerate(found) if not part.is_word]):
            return None
        name, (before, core, after) = self.category(component.key), _cut(found, meant[0], meant[-1] + 1)
        is_inner = self._ontology.sole_concept(component.key) is not None and component.value is None
        # The words of a phrase that lost a part in alignment may be that part's.
        if None in parts or (len(meant) < len(found) and self._lacks_a_part(run, number)):
            for part in (part for part in core if is_inner and not (part.is_word or part.is_number)):
                self._inner[component.key.types[0]][part,] += _UNSEEN
            return None
        if is_inner:
            self._inner[component.key.types[0]][core] += example.weight
        symbols = (f"{component.key.types[0]}_phrase",) if is_inner else _symbols(core)
        self._rules[name][*_symbols(before), *symbols, *_symbols(after)] += example.weight
        is_number = all(part.is_number for part in core)
        if (before or after) and not is_number and (not depth or len(core) == 1 + is_inner):
            self._rules[name][symbols] += _UNSEEN * example.weight / 2
        if not example.stock:
            start, end = example.tokens[atoms[0].piece.first].start, example.tokens[atoms[-1].piece.last - 1].end
            self._examples[name][example.pair.target[start:end]] += 1
        return _Part(name, is_number and not (before or after))

    def _lacks_a_part(self, run: Run, number: int) -> bool:
        meaning = run.sentence.example.meaning
        said = {each for piece in run.sentence.pieces for each in (piece.component, *piece.also)}
        return any(at not in said and number in meaning.lineage(at) for at, _ in meaning.worded())

    def _own_parts(self, atoms: Sequence[Atom], component: Component, weight: float) -> Iterator[_Part]:
        """Affixes are left out, since any word may have them."""
        for is_joined, group in groupby(atoms, lambda atom: not atom.is_head and is_unspaced(atom.piece.phrase[0])):
            pieces = [atom.piece for atom in group]
            if is_joined:
                pieces = [pieces[0]._replace(phrase=tuple(piece.phrase[0] for piece in pieces))]
            for piece in pieces:
                if piece.component:
                    yield self._head(piece, component, weight)
                elif not self._is_affix(piece) and (text := self._lexicon.spelling.quoted(piece.phrase)):
                    yield _Part(text)

    def _is_affix(self, piece: Piece) -> bool:
        affixes = self._affixes.suffixes if piece.glued < 0 else self._affixes.prefixes if piece.glued else ()
        return piece.phrase[0] in affixes

    def _head(self, piece: Piece, component: Component, weight: float) -> _Part:
        assert component.value is not None
        name = self._lexicon.type_of(component.value, component.key)
        if piece.kind == rules.WORD:
            return _Part(self._words(name))
        if isinstance(component.value, str):
            self._classes[f"{name}_in_digits"].update(dict.fromkeys(self._lexicon.in_digits(name), 1.0))
            return _Part(self._inflected(f"{name}_in_digits"), is_number=True)
        ranges = [span for each in self._ontology.subtypes((name,)) for span in self._ontology.types[each].ranges]
        if not ranges or name == NUMBER:
            return _Part(self._inflected(f"<{rules.NUMBER if piece.kind == rules.DIGITS else piece.kind}>"), True)
        low, high = min(low for low, _ in ranges), max(high for _, high in ranges)
        # The word for "one" is an article in many languages, so it is a number only where it was seen as one.
        digits, spelled = f"<{rules.DIGITS} {low}..{high}>", f"<{rules.NUMBER} {max(low, min(2, high))}..{high}>"
        choices = self._classes[f"{name}_number"]
        if not choices:
            choices.update({digits: 1.0, spelled: _UNSEEN, f"<{rules.ORDINAL} {low}..{high}>": _RARE})
        is_plain = piece.kind == rules.NUMBER and component.value != 1
        choices[
            digits if piece.phrase[0].isdecimal() else spelled if is_plain else f"<{piece.kind} {low}..{high}>"
        ] += weight
        return _Part(self._inflected(f"{name}_number"), is_number=True)

    def _words(self, name: str) -> str:
        self._types[word_category(name)] = name
        return self._inflected(word_category(name))

    def _inflected(self, symbol: str) -> str:
        return f"{PREFIX}* " * bool(self._affixes.prefixes) + symbol + f" {ENDING}*" * bool(self._affixes.suffixes)

    def entries(self, slots: Collection[str]) -> list[Entry]:
        """The rules of these slots and of all that they draw on. Some may lead to no words."""
        for name in slots:
            self._add_unseen(name)
        for name in (name for name in slots if self._holds_slots(name, slots)):
            self._rules[name] = {symbols: count for symbols, count in self._rules[name].items() if symbols[1:]}
        inner = [entry for name in list(self._inner) for entry in self._inner_entries(name)]
        for name in [name for name in self._rules if name not in slots]:
            self._add_unseen(name)
        keys = [
            entry._replace(
                marks=f"@{key.name}", example=", ".join(text for text, _ in self._examples[name].most_common(3))
            )
            for name, key in sorted(self._keys.items(), key=lambda each: (each[0] not in slots, each[0]))
            for entry in _merged(name, _without_strays(self._rules[name]))
        ]
        classes = [Entry(name, *choice) for name, own in sorted(self._classes.items()) for choice in own.items()]
        affixes = [
            Entry(name, " | ".join(quote(self._lexicon.spelling.text((each,))) for each in sorted(own)), 1)
            for name, own in zip((PREFIX, ENDING), self._affixes, strict=True)
            if own
        ]
        words = [entry for _, name in sorted(self._types.items()) for entry in self._lexicon.entries(name)]
        return [*keys, *inner, *classes, *affixes, *words]

    def _holds_slots(self, name: str, slots: Collection[str]) -> bool:
        """Such a phrase needs a word of its own, such as "except", or it would fit wherever its parts do."""
        parts = {part.symbol for parts in self._inner.get(self._keys[name].types[0], ()) for part in parts}
        return 2 * len(parts.intersection(slots)) > sum(symbol[0] != '"' for symbol in parts)

    def _add_unseen(self, name: str) -> None:
        """A key reads the words of each of its types, whether or not a pair had one there."""
        key, own = self._keys[name], self._rules[name]
        if self._ontology.sole_concept(key) and self._ontology.keys(UNNAMED, key):
            self._inner.setdefault(key.types[0], defaultdict(float))
            wanted = [f"{key.types[0]}_phrase"]
        else:
            wanted = [self._words(each) for each in key.types if self._ontology.members((each,))]
            wanted += [self._inflected(f"<{rules.NUMBER}>")] * (NUMBER in key.types)
        types = (self._ontology.types[each] for each in self._ontology.subtypes(key.types))
        wanted += [self._inflected(f"<{rules.LIST} {source}>") for each in types for source in each.lists]
        for symbol in wanted:
            if not any(symbol in symbols for symbols in own):
                own[symbol,] = _UNSEEN

    def _inner_entries(self, name: str) -> Iterator[Entry]:
        phrase, part, link = (f"{name}_{kind}" for kind in ("phrase", "part", "link"))
        seen = self._inner[name]
        total = sum(seen.values())
        keys = self._ontology.keys(UNNAMED, Key(name, (name,)))
        if name in _LIBRARY and _LIBRARY[name][0] in keys:
            self.uses_library = True
            yield Entry(phrase, _LIBRARY[name][1], max(total / 2, 1))
        numbers: dict[str, float] = defaultdict(float)
        for parts, count in seen.items():
            for symbol in dict.fromkeys(each.symbol for each in parts if each.is_number):
                numbers[symbol] += count
        counted = {parts: count for parts, count in seen.items() if any(each.symbol in numbers for each in parts)}
        if total and sum(counted.values()) >= _ORDERED * total:
            counts: Counts = defaultdict(float)
            for parts, count in counted.items():
                counts[_symbols(parts)] += count
            yield from _merged(phrase, _without_strays(counts), numbers)
            return
        chunks: Counts = defaultdict(float)
        links: dict[str, float] = defaultdict(float)
        bound = {each for each in numbers if seen.get((_Part(each, True),), 0) < _ALONE * numbers[each]}
        for parts, count in seen.items():
            for chunk in self._chunks(parts, bound, name):
                if all(each.is_word for each in chunk):
                    links[" ".join(_symbols(chunk))] += count
                else:
                    chunks[_symbols(chunk)] += count
        for symbol, count in self._loose_keys(keys, {symbol for chunk in chunks for symbol in chunk}):
            chunks[symbol,] += count * ((symbol,) not in chunks)
        links = {body: count for body, count in links.items() if count >= min(_STRAY * total, _PROVEN)}
        yield Entry(phrase, f"{part} ({link}? {part})*" if links else f"{part}+", max(total, 1))
        yield from _merged(part, chunks)
        yield from (Entry(link, body, count) for body, count in links.items())

    def _chunks(self, parts: Sequence[_Part], bound: Collection[str], name: str) -> list[Sequence[_Part]]:
        """A bare number stays with its neighbour, and a further phrase of the same type with what precedes it."""
        meant = [at for at, part in enumerate(parts) if not part.is_word]
        cuts = [0]
        for left, right in pairwise(meant):
            has_sign = any(not any(map(str.isalnum, each.symbol)) for each in parts[left + 1 : right])
            leans_on = parts[left].is_number and parts[left].symbol in bound and cuts[-1] == left
            leans_back = parts[right].is_number and parts[right].symbol in bound and right == meant[-1]
            if not (has_sign or leans_on or leans_back or self._keys[parts[right].symbol].types[0] == name):
                cuts += [left + 1, right]
        return [parts[start:end] for start, end in zip(cuts, [*cuts[1:], len(parts)], strict=True) if start < end]

    def _loose_keys(self, keys: dict[str, Key], seen: Collection[str]) -> Iterator[tuple[str, float]]:
        """The keys that may stand alone though no pair had them so: those whose words no other key here takes."""
        plain = {
            self.category(key): key for key in keys.values() if not (key.silent or self._ontology.sole_concept(key))
        }
        taken: set[str] = set()
        for name in sorted(plain, key=lambda name: name not in seen):
            concepts = set(self._ontology.members(plain[name].types))
            is_simple = all(len(symbols) == 1 for symbols in self._rules.get(name, ()))
            if concepts and is_simple and (name in seen or not concepts <= taken):
                self._add_unseen(name)
                yield name, 1 if any(map(self._lexicon.has_names, plain[name].types)) else _UNSEEN
            taken |= concepts


def _cut(parts: list[_Part], start: int, end: int) -> tuple[tuple[_Part, ...], ...]:
    return tuple(parts[:start]), tuple(parts[start:end]), tuple(parts[end:])


def _symbols(parts: Sequence[_Part]) -> Symbols:
    return tuple(part.symbol for part in parts)


def _without_strays(counts: Counts) -> Counts:
    """Among many phrases, a word that hardly any has was put there by a slip of alignment."""
    uses: dict[str, float] = defaultdict(float)
    for symbols, count in counts.items():
        for symbol in symbols:
            uses[symbol] += count
    least = min(_STRAY * sum(counts.values()), _PROVEN)
    return {own: count for own, count in counts.items() if all(each[0] != '"' or uses[each] >= least for each in own)}


def _merged(name: str, counts: Counts, needed: Collection[str] | None = None) -> Iterator[Entry]:
    """Rules that differ in a word become one. With `needed`, so do those that differ in any other category."""
    symbols = {symbol for each in counts for symbol in each}
    fixed = {
        each
        for each in symbols
        if (each[0] != '"' and (needed is None or each in needed)) or (each[2:] == '"' and not each[1].isalnum())
    }
    for rule in merge({each: round(100 * count) for each, count in counts.items()}, fixed, ()):
        columns = []
        for column in rule.columns:
            said = [each for each in column if each]
            text = said[0] if len(said) == 1 and (" " not in said[0] or None not in column) else f"({' | '.join(said)})"
            columns.append(text + "?" * (None in column))
        yield Entry(name, " ".join(columns), sum(counts[each] for each in rule.phrases))
