"""Endings whose form depends on the word before them, and the spelling rules that choose it."""

import re
import tomllib
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from interlingua.files.notation import quote
from interlingua.storage.shipped import shipped
from interlingua.text.numbers import spell
from interlingua.text.tokens import script

# Two places have the same ending if a form has this share in both.
_SHARED = 0.15
# How much better than the commonest form the rules have to do; for a word that stands apart, how well and how often.
_GAIN, _RELIABLE, _FEWEST = 0.05, 0.9, 5
_LONGEST = 6
# How a number ends, and one that sounds so.
_NUMBERS = {"000": 1000, "00": 100, **{f"{n}0": 10 * n for n in range(1, 10)}, **{str(n): n for n in range(10)}}

# The class of a word's last vowel, and that of its last letter.
Cell = tuple[str, str]


class Use(NamedTuple):
    """An ending after its host, in the phrase of a key."""

    place: str
    host: str
    ending: str
    glued: bool


@cache
def _classes() -> dict[str, dict[str, str]]:
    return tomllib.loads((shipped("domains") / "common" / "sounds.toml").read_text(encoding="utf-8"))


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text.lower())


class _Letters:
    """The classes, as patterns for the scripts in use. They are tried in order, on decomposed text."""

    def __init__(self, scripts: Iterable[str]) -> None:
        known = set(scripts)
        tables = (_classes()["vowels"], _classes()["consonants"])
        vowels, consonants = ({name: [c for c in own if script(c) in known] for name, own in t.items()} for t in tables)
        every = [letter for own in vowels.values() for letter in own]
        self.bases = "".join(dict.fromkeys(_decomposed(letter)[0] for letter in every))
        self.vowels = {name: own for name, own in vowels.items() if own}
        self.finals = {name: own for name, own in {**consonants, "vowel": every, "": []}.items() if own or not name}

    def pattern(self, vowels: Sequence[str], final: str) -> str:
        """With no classes of vowels, or no class of the last letter, any will do."""
        last = f"({'|'.join(self.finals[final])})$" if final else ""
        if not vowels:
            return last
        vowel = f"({'|'.join(letter for name in vowels for letter in self.vowels[name])})[^{self.bases}]*$"
        return f"^(?=.*{last}).*{vowel}" if last else vowel

    def cell(self, host: str) -> Cell:
        vowel = next((name for name in self.vowels if _ends(self.pattern([name], ""), host)), "")
        return vowel, next(name for name in self.finals if _ends(self.pattern([], name), host))

    def split(self, ending: str) -> tuple[str, str]:
        """The consonants that it opens with, and the rest."""
        letters = _decomposed(ending)
        cut = next((at for at, letter in enumerate(letters) if letter in self.bases), 0)
        return letters[:cut], letters[cut:]

    def shape(self, ending: str) -> str:
        rest = (letter for letter in self.split(ending)[1] if not unicodedata.combining(letter))
        return ending[:1] * (not ending[0].isalpha()) + "".join("V" if each in self.bases else each for each in rest)


def _ends(pattern: str, host: str) -> bool:
    return re.search(unicodedata.normalize("NFD", pattern), _decomposed(host)) is not None


class _Family:
    """The forms of one ending. Its consonants follow the host's last letter, and its vowels the last vowel."""

    def __init__(self, uses: Sequence[Use], letters: _Letters, lang: str) -> None:
        self._letters, self._lang = letters, lang
        self.forms = Counter(use.ending for use in uses)
        self.hosts: dict[str, Counter[str]] = defaultdict(Counter)
        for use in uses:
            self.hosts[use.host.lower()][use.ending] += 1
        self._cells = {host: letters.cell(self._spoken(host)) for host in self.hosts}
        self.form = cache(self._form)
        # Each host counts once, so that a common name with an odd sound does not make the rule.
        self._votes = [(self._cells[host], forms.most_common(1)[0][0]) for host, forms in self.hosts.items()]

    def _spoken(self, host: str) -> str:
        digits = re.search(r"[0-9]{1,9}$", host)
        return spell(int(digits[0]), self._lang) if digits else host

    def _form(self, vowel: str, final: str) -> str:
        split, side = self._letters.split, vowel.partition("_")[0]
        if len(own := [form for cell, form in self._votes if cell == (vowel, final)]) > 1:
            return Counter(own).most_common(1)[0][0]
        onsets = ([form for cell, form in self._votes if cell[1] == wanted] for wanted in (final, ""))
        kin = ({vowel}, {side, f"{side}_rounded"})
        bodies = ([form for cell, form in self._votes if cell[0] in names] for names in kin)
        onset, body = (
            Counter(split(form)[part] for form in next(filter(None, groups), list(self.forms))).most_common(1)[0][0]
            for part, groups in enumerate((onsets, bodies))
        )
        return unicodedata.normalize("NFC", onset + body)

    def accuracy(self) -> tuple[float, float]:
        """That of the rules, and that of always taking the commonest form."""
        right = sum(self.form(*cell) == form for cell, form in self._votes)
        return right / len(self._votes), max(Counter(form for _, form in self._votes).values()) / len(self._votes)

    def rules(self, sounds: Mapping[str, Cell]) -> Iterator[tuple[str, str]]:
        """Each pattern for the host with its form: words that sound unlike their letters, numbers, and the classes."""
        odd: dict[str, list[str]] = defaultdict(list)
        for host, cell in sorted(sounds.items()):
            form, written = self.form(*cell), self._letters.cell(host)
            if form != (self.form(*written) if written[0] else self.forms.most_common(1)[0][0]):
                odd[form].append(host)
        yield from ((f"^({'|'.join(hosts)})$", form) for form, hosts in odd.items())
        numbers: dict[str, list[str]] = defaultdict(list)
        for end, value in _NUMBERS.items() if spell(1, self._lang) != "1" else ():
            exact = end if value else "^0+"
            numbers[self.form(*self._letters.cell(spell(value, self._lang)))].append(
                f"[1-9]{end}" if end in ("00", "000") else exact
            )
        yield from ((f"({'|'.join(ends)})$", form) for form, ends in numbers.items())
        names = list(self._letters.vowels)
        for final, at in product(self._letters.finals, range(len(names))):
            row = [self.form(name, final) for name in names]
            if (not final or row != [self.form(name, "") for name in names]) and row[at] not in row[at - 1 : at]:
                same = [name for number, name in enumerate(names[at:], at) if set(row[at : number + 1]) == {row[at]}]
                yield self._letters.pattern(same if same != names else [], final), row[at]
        yield "", self.forms.most_common(1)[0][0]


class Harmony:
    def __init__(self, uses: Iterable[Use], lang: str) -> None:
        short = [use for use in uses if len(use.ending) <= _LONGEST and use.ending.lstrip("'-").isalpha()]
        letters = _Letters({"LATIN", *(script(use.ending[-1]) for use in short)})
        groups: dict[tuple[str, bool, str], list[Use]] = defaultdict(list)
        for use in short:
            groups[letters.shape(use.ending), use.glued, use.place].append(use)
        # The stand-in of each ending, by its place; and the family that each stands for.
        self._stand_ins: dict[tuple[str, str], str] = {}
        self._families: dict[str, _Family] = {}
        cells = list(product(letters.vowels, letters.finals))
        for group in _pooled(groups):
            family = _Family(group, letters, lang)
            rules, commonest = family.accuracy()
            if rules >= commonest + _GAIN and (group[0].glued or (rules >= _RELIABLE and len(group) >= _FEWEST)):
                name = "-" + family.forms.most_common(1)[0][0].lstrip("'-").upper()
                while name in self._families:
                    name += "'"
                self._families[name] = family
                onsets = {letters.split(family.form(*cell))[0] for cell in cells}
                regular = (use for use in group if letters.split(use.ending)[0] in onsets)
                self._stand_ins |= {(use.place, use.ending): name for use in regular}
        hosts = {host for family in self._families.values() for host in family.hosts if host.isalpha()}
        self._sounds = {host: self._sound(host, [letters.cell(host), *cells]) for host in hosts}

    def _sound(self, host: str, cells: Sequence[Cell]) -> Cell:
        """The classes that the host's endings show it to be in, as a foreign name is said otherwise than written."""

        def fit(cell: Cell) -> tuple[int, int]:
            right = sum(each.hosts[host][each.form(*cell)] for each in self._families.values() if host in each.hosts)
            return right, sum(ours == theirs for ours, theirs in zip(cell, cells[0], strict=True))

        return max(cells, key=fit)

    def stand_in(self, place: str, ending: str) -> str:
        return self._stand_ins.get((place, ending), ending)

    def directives(self, text: str) -> Iterator[tuple[str, list[str]]]:
        """For each stand-in that the text has, its forms and its rules."""
        for name, family in sorted(self._families.items()):
            if re.search(rf'[" ]{re.escape(name)}[" ]', text):
                rules = (
                    (f"after /{pattern}/ " * bool(pattern), form)
                    for pattern, form in _short(family.rules(self._sounds))
                )
                forms = ", ".join(form for form, _ in family.forms.most_common(6))
                yield (
                    f"{name} stands for {forms}",
                    [f"%spelling {at}{quote(name)} => {quote(form)}" for at, form in rules],
                )


def _short(rules: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """A long list of words takes several rules."""
    for pattern, form in rules:
        words = pattern[2:-2].split("|") if pattern.startswith("^(") and pattern[2] != "?" else None
        yield from (
            [(f"^({'|'.join(words[at : at + 5])})$", form) for at in range(0, len(words), 5)]
            if words
            else [(pattern, form)]
        )


def _pooled(groups: dict[tuple[str, bool, str], list[Use]]) -> list[list[Use]]:
    pools: list[tuple[tuple[str, bool], set[str], list[Use]]] = []
    for (shape, glued, _), uses in sorted(groups.items(), key=lambda each: -len(each[1])):
        forms = {form for form, count in Counter(use.ending for use in uses).items() if count >= _SHARED * len(uses)}
        if pool := next((own for kind, usual, own in pools if kind == (shape, glued) and usual & forms), None):
            pool += uses
        else:
            pools.append(((shape, glued), forms, list(uses)))
    return [uses for _, _, uses in pools]
