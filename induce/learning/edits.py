"""Carry an author's edits over to a file that was learned again.

A ledger says what was learned last time. A statement that it lacks is the author's, and stays. One that it has but
the file lacks was removed, and neither it nor its sources come back.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from induce.learning.lines import Line, source

_QUOTED_OR_COMMENT = re.compile(r'("(?:[^"\\]|\\.)*")|#.*')
_WEIGHT = re.compile(r"\[[\d.e\s-]*\]\s*$")
_NOT_A_CATEGORY = re.compile(r'"(?:[^"\\]|\\.)*"|<[^>]*>|\{[^}]*\}|\[[^\]]*\]|[@=]~?[\w.-]*|\bvalue\.[\w.]+')


@dataclass
class Ledger:
    """`lines` has, by the key of each learned statement, the key of its exact text and then its sources."""

    lines: dict[str, list[str]] = field(default_factory=dict)
    banned: list[str] = field(default_factory=list)


class _Statement(NamedTuple):
    text: str
    # Without comments and without a final weight.
    code: str

    @classmethod
    def of(cls, text: str) -> "_Statement":
        return cls(text, _WEIGHT.sub("", _QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", text)).strip())

    @property
    def key(self) -> str:
        return source("".join((self.code or self.text).split()))

    @property
    def exact(self) -> str:
        return source(self.text.rstrip())

    @property
    def head(self) -> str:
        return re.split(r"[^\w.%]", self.code)[0]

    @property
    def categories(self) -> list[str]:
        """Those that a grammar's statement uses."""
        body = self.code.removeprefix("%fragments") if self.head == "%fragments" else self.code.partition("->")[2]
        return re.findall(r"[^\W\d][\w.]*", _NOT_A_CATEGORY.sub(" ", body))


def _statements(text: str) -> Iterator[_Statement]:
    groups: list[str] = []
    for line in text.split("\n"):
        if groups and line.strip() and line[0] in " \t|})" and not groups[-1].startswith("#"):
            groups[-1] += "\n" + line
        elif line.strip():
            groups.append(line)
    return map(_Statement.of, groups)


class Edits:
    """What the author did to one file."""

    def __init__(self, text: str | None, ledger: Ledger) -> None:
        self._old = list(_statements(text or ""))
        self._learned = ledger.lines if text is not None else {}
        present = {each.key for each in self._old}
        removed = [(key, *sources) for key, (_, *sources) in self._learned.items() if key not in present]
        self.banned = frozenset((*ledger.banned, *(each for keys in removed for each in keys)) if text else ())
        self._own = [each for each in self._old if self._learned.get(each.key, [""])[0] != each.exact]

    @property
    def count(self) -> int:
        """How many statements the author has added or changed."""
        return sum(bool(each.code) for each in self._own)

    def word_classes(self) -> dict[str, tuple[str, ...]]:
        """The learned word classes that the author's rules add to or use."""
        named = {name for each in self._own for name in (each.head, *each.categories) if name.endswith("_word")}
        members: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for each in self._old:
            if each.head in named and each.key in self._learned and (word := re.search(r'"([^"\\]*)"', each.code)):
                members[each.head] += (word[1],)
        return dict(members)

    def merge(self, lines: Sequence[Line], *, is_grammar: bool = False) -> tuple[str, Ledger]:
        """The new lines with the edits, and the ledger that goes with them."""
        new = [(_Statement.of(line.text), line.sources) for line in lines]
        new = [(each, own) for each, own in new if not each.text or self.banned.isdisjoint((each.key, *own))]
        kept = self._needed([each for each, _ in new]) if is_grammar else []
        while is_grammar:
            defined = {each.head for each in (*(each for each, _ in new), *self._own, *kept)}
            if len(whole := [pair for pair in new if defined.issuperset(pair[0].categories)]) == len(new):
                break
            new = whole
        ledger = Ledger({each.key: [each.exact, *own] for each, own in new if each.text}, sorted(self.banned))
        ledger.lines |= {each.key: self._learned[each.key] for each in kept}
        text = "\n".join(self._placed([each for each, _ in new], kept))
        return re.sub(r"\n{3,}", "\n\n", text).strip("\n") + "\n", ledger

    def _needed(self, new: list[_Statement]) -> list[_Statement]:
        """The earlier rules of categories that are no longer learned, but that the author's rules use."""
        defined = {each.head for each in new}
        needed = list(self._own)
        for user in needed:
            for name in sorted(set(user.categories) - defined):
                defined.add(name)
                needed += [each for each in self._old if each.head == name and each not in self._own]
        return needed[len(self._own) :]

    def _placed(self, new: list[_Statement], kept: list[_Statement]) -> Iterator[str]:
        """Each of the author's statements follows the one that it followed, or else opens its category."""
        places = {each.key: at for at, each in enumerate(new) if each.text}
        opens = {each.head: at for at, each in reversed(list(enumerate(new))) if each.code}
        texts: list[list[str]] = [[each.text] for each in new]
        last: dict[str, int] = {}
        own, comments, tail = {*self._own, *kept}, [], [""]
        for each in self._old:
            if not each.code:
                comments += [each.text] if each in own and each.key not in places else []
                continue
            block, at = [*comments, each.text], places.get(each.key)
            if at is not None:
                last[each.head] = at
                if new[at].text in texts[at]:
                    where = texts[at].index(new[at].text)
                    texts[at][where : where + 1] = block if each in own else [*comments, new[at].text]
            elif each not in own:
                continue
            elif each.head in last:
                texts[last[each.head]] += block
            elif each.head in opens:
                where = texts[opens[each.head]].index(new[opens[each.head]].text)
                texts[opens[each.head]][where:where] = block
            else:
                tail += block
            comments = []
        return (text for group in (*texts, tail, comments) for text in group)
