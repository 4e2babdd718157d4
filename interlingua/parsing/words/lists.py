"""Lists whose members arrive with the call: contacts, devices, playlists."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

from interlingua.errors import FileError, InterlinguaError, LimitError, Place
from interlingua.files.lists import read_object
from interlingua.frames.frame import Member
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, without_accents, words

Given = str | Mapping[str, Any]
_SHOWN = 80
# A dict is told far sooner than any other mapping.
_MAPPING = (dict, Mapping)


class Entry(NamedTuple):
    """One way to say a member."""

    member: Member
    attributes: Mapping[str, Any]
    tokens: tuple[str, ...]


class Lists:
    """Lists that are prepared once, for any language and any number of calls.

    A member is a string, or a mapping with `value`, optional `aliases`, and any attributes. One thread may add and
    remove members while others parse.
    """

    def __init__(self, lists: Mapping[str, Iterable[Given]] | None = None) -> None:
        # The entries by their tokens without accents, joined by spaces. What only begins an entry has none.
        self.paths: dict[str, tuple[Entry, ...]] = {}
        # The same tokens one by one, and their letters, which are all that a slip can have missed.
        self.tokens: set[str] = set()
        self.letters = ""
        self._members: dict[str, dict[str, list[Entry]]] = {}
        self._lock = threading.Lock()
        if lists is not None and not isinstance(lists, _MAPPING):
            raise InterlinguaError(f"lists is a mapping from each list's name to its members, not {_show(lists)}")
        for name, members in (lists or {}).items():
            if type(members) is not list and (
                isinstance(members, str | bytes | Mapping) or not isinstance(members, Iterable)
            ):
                raise InterlinguaError(f'the list "{name}" is a sequence of members, not {_show(members)}')
            self._declare(name)
            for number, member in enumerate(members, 1):
                self._insert(_entries(name, member, number))

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self._members)

    def add(self, name: str, member: Given) -> None:
        """Add a member to a list, which is begun if it is new."""
        entries = _entries(name, member, 0)
        with self._lock:
            self._declare(name)
            self._insert(entries)

    def remove(self, name: str, value: str) -> None:
        """Take out each member of the list that has this value."""
        with self._lock:
            entries = self._members.get(name, {}).pop(value, None)
            if entries is None:
                raise InterlinguaError(f'the list "{name}" has no member "{value}"')
            for entry in entries:
                path = _indexed(entry.tokens).path
                self.paths[path] = tuple(other for other in self.paths[path] if other is not entry)

    def entries(self, name: str) -> Iterator[Entry]:
        """Each way to say each member of a list."""
        with self._lock:
            groups = list(self._members.get(name, {}).values())
        return (entry for group in groups for entry in group)

    def _declare(self, name: str) -> None:
        if not isinstance(name, str):
            raise InterlinguaError(f"a list's name is text, not {_show(name)}")
        self._members.setdefault(name, {})

    def _insert(self, entries: list[Entry]) -> None:
        paths = self.paths
        for entry in entries:
            self._members[entry.member.list].setdefault(entry.member.text, []).append(entry)
            beginnings, path, tokens, letters = _indexed(entry.tokens)
            for beginning in beginnings:
                paths.setdefault(beginning, ())
            self.tokens.update(tokens)
            if letters.strip(self.letters):
                self.letters = "".join(sorted({*self.letters, *letters}))
            paths[path] = (*paths.get(path, ()), entry)

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process gets the entries, without the lock."""
        return _restore, ({name: list(self.entries(name)) for name in self.names},)

    def __repr__(self) -> str:
        return f"<Lists {', '.join(f'{name}: {len(members)}' for name, members in self._members.items())}>"


def load_lists(path: str | Path, encoding: str | None = None) -> Lists:
    """The lists in a JSON file."""
    data = read_object(path, 'such as {"contacts": ["May"]}', encoding)
    try:
        return Lists(data)
    except InterlinguaError as error:
        raise FileError(error.message, Place(str(path))) from None


def _restore(entries: dict[str, list[Entry]]) -> Lists:
    lists = Lists(dict.fromkeys(entries, ()))
    for group in entries.values():
        lists._insert(group)
    return lists


def _entries(name: str, given: Any, number: int) -> list[Entry]:
    attributes: dict[str, Any] = {}
    value = given
    aliases: Any = ()
    if not isinstance(given, str):
        if not isinstance(given, _MAPPING):
            raise _refusal(name, given, number, 'is neither text nor a mapping with a "value"')
        attributes = dict(given)
        value, aliases = attributes.pop("value", None), attributes.pop("aliases", None)
        if not isinstance(value, str):
            raise _refusal(name, given, number, 'needs a "value" that is text')
        if aliases and not (isinstance(aliases, list | tuple | set) and all(isinstance(a, str) for a in aliases)):
            raise _refusal(name, given, number, 'has "aliases" that are not a list of texts')
    try:
        member, forms = _said(name, value, *(aliases or ()))
    except LimitError:
        raise _refusal(name, given, number, "is longer than a sentence may be") from None
    if not forms:
        raise _refusal(name, given, number, "has no letter or digit, so it cannot be said; give it an alias")
    return [Entry(member, attributes, tokens) for tokens in forms]


def _refusal(name: str, given: Any, number: int, cause: str) -> InterlinguaError:
    which = f"member {number}" if number else "the new member"
    return InterlinguaError(f'{which} of the list "{name}", {_show(given)}, {cause}')


# A caller who does not prepare its lists brings much the same members with each call.
@lru_cache(maxsize=1 << 12)
def _said(name: str, value: str, *aliases: str) -> tuple[Member, tuple[tuple[str, ...], ...]]:
    forms = (tuple(token for token in words(form) if token != QUESTION_MARK) for form in (value, *aliases))
    return Member(value, name), tuple(dict.fromkeys(filter(None, forms)))


class _Index(NamedTuple):
    """What one entry adds to the paths, tokens and letters of its `Lists`."""

    beginnings: list[str]
    path: str
    tokens: list[str]
    letters: str


@lru_cache(maxsize=1 << 12)
def _indexed(tokens: tuple[str, ...]) -> _Index:
    bare = list(map(without_accents, tokens))
    *beginnings, path = accumulate(bare, "{} {}".format)
    return _Index(beginnings, path, bare, "".join(each for each in bare if each.isalpha() and not is_unspaced(each)))


def _show(given: Any) -> str:
    text = repr(given)
    return text if len(text) <= _SHOWN else text[:_SHOWN] + "…"
