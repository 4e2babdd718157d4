"""A grammar's words and open classes, as hassil writes them."""

import re
from collections import Counter, defaultdict
from typing import Any

from interlingua.grammar import rules
from interlingua.grammar.rules import Grammar, Symbol, literal_tokens
from interlingua.home.factoring import Way, factored
from interlingua.home.vocabulary import HOME_LISTS
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, normalise

_SPECIAL = re.compile(r"([\\()\[\]{}<>|;])")
# hassil takes punctuation off the edges of the words that it is given, but not off a template's.
_EDGES = "。.,，?¿？؟!¡！;；:：…—–―"
_MAYBE_SPACE = "[ ]"
_SMALL, _LARGE = 200, 100_000
_WILDCARD = {"wildcard": True}


class Terminals:
    """Collects the lists and expansion rules that its templates name."""

    def __init__(self, grammar: Grammar, run_time: set[str]) -> None:
        self.lists: dict[str, Any] = {}
        self.rules: dict[str, str] = {}
        self.losses: dict[str, None] = {}
        self._reserved = {*run_time, *HOME_LISTS}
        said = (symbol.name for rule in grammar.rules for symbol in rule.rhs if symbol.kind == rules.WORD)
        scripts = Counter(is_unspaced(text) for text in said if text[0].isalpha())
        self.space = "" if scripts[True] > scripts[False] else " "
        self._affixes = [grammar.habits.lists[name] for name in ("prefixes", "suffixes")]
        self._parts = set(grammar.habits.lists["parts"])
        self._forms: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for text in dict.fromkeys(s.name for rule in grammar.rules for s in rule.rhs if s.kind == rules.WORD):
            known = self._forms[literal_tokens(text)]
            known += [text.lower()] * (bool(_folded(text)) and text.lower() not in known)
        for form, reading in () if grammar.habits.costs.paraphrase else grammar.habits.reads:
            self._forms[literal_tokens(reading)].append(form)

    def rule(self, name: str, template: str) -> str:
        return f"<{_entered(self.rules, name, template, set())}>"

    def slot(self, name: str, definition: Any, slot: str) -> str:
        return _reference(_entered(self.lists, name, definition, self._reserved), slot)

    def words(self, text: str) -> str:
        spellings = (text, *_folded(text), *self._forms.get(literal_tokens(text), ()))
        forms = {each.lower(): self._plain(each) for each in reversed(spellings)}
        return factored(((form,) for form in reversed(forms.values()) if form), self.space)

    def _plain(self, text: str) -> str:
        if text in (":", ".", ","):
            return text
        pieces = (piece.strip(_EDGES) for piece in text.replace(QUESTION_MARK, " ").split())
        return _SPECIAL.sub(r"\\\1", " ".join(filter(None, pieces)))

    def joined(self, symbols: tuple[Symbol, ...], atoms: Way) -> Way:
        """The atoms of a rule, with a space that may be left out wherever our parser needs none."""
        made: list[str] = []
        before = None
        for symbol, atom in zip(symbols, atoms, strict=True):
            if atom and before is not None and (joint := self._joint(before, symbol)):
                made[-1] += joint + atom
            elif atom:
                made.append(atom)
            before = symbol if atom else before
        return tuple(made)

    def _joint(self, before: Symbol, after: Symbol) -> str:
        left, right = (symbol.name if symbol.kind == rules.WORD else "" for symbol in (before, after))
        if not self.space:
            return _MAYBE_SPACE if any(end and not is_unspaced(end) for end in (left[-1:], right[:1])) else ""
        is_affix = left.lower() in self._affixes[0] or right.lower() in self._affixes[1]
        is_part = (left or right) and all(not word or word.lower() in self._parts for word in (left, right))
        is_sign = any(end and not end.isalpha() and not end.isdigit() for end in (left[-1:], right[:1]))
        return _MAYBE_SPACE if is_affix or is_part or is_sign else ""

    def open_class(self, symbol: Symbol, slot: str) -> str | None:
        """None for a class that the format lacks."""
        if symbol.kind == rules.LIST:
            prefix, suffix = (factored([*((self._plain(a),) for a in each), ()], "") for each in self._affixes)
            around = [self.rule(name, text) if text else "" for name, text in (("prefix", prefix), ("suffix", suffix))]
            return around[0] + _reference(symbol.name, slot) + around[1]
        if symbol.kind in (rules.NAME, rules.TEXT):
            return self.wildcard(slot)
        if symbol.kind == rules.ORDINAL:
            self.losses["ordinal numbers, so the rules that need one are left out"] = None
            return None
        options: dict[str, Any] = {"words": False} if symbol.kind == rules.DIGITS else {}
        if symbol.bounds is None:
            self.losses[f"numbers other than halves from 0 to {_SMALL}, and whole ones in digits to {_LARGE}"] = None
            small = self.slot("number", {"range": {"from": 0, "to": _SMALL, "fractions": "halves", **options}}, slot)
            large = self.slot("large_number", {"range": {"from": _SMALL + 1, "to": _LARGE, "words": False}}, slot)
            return self.rule(f"{slot}_number", f"({small}|{large})")
        step, times = (float(dict(symbol.features).get(option, 1)) for option in rules.RANGE_OPTIONS)
        options |= {"fractions": "halves" if step == 0.5 else "tenths"} if step % 1 else {"step": int(step)}
        options = {key: value for key, value in (options | {"multiplier": times}).items() if value != 1}
        low, high = sorted(symbol.bounds)
        return self.slot(slot, {"range": {"from": low, "to": high, **options}}, slot)

    def wildcard(self, slot: str) -> str:
        return self.slot(f"{slot}_text", _WILDCARD, slot)


def _folded(text: str) -> list[str]:
    """The spelling without hyphens and optional marks, which our parser takes for the same and hassil does not."""
    plain = re.sub(
        r"(?<=[^\W\d])-(?=[^\W\d])",
        " ",
        "".join(normalise(c) if c.isalpha() and not is_unspaced(c) else c for c in text),
    )
    return [] if re.fullmatch(re.escape(plain), text, re.IGNORECASE) else [plain]


def _reference(name: str, slot: str) -> str:
    return f"{{{name}}}" if name == slot else f"{{{name}:{slot}}}"


def _entered(table: dict[str, Any], wish: str, entry: Any, reserved: set[str]) -> str:
    """The name that the entry has in the table: the wish, with a number if that is taken by another."""
    name = stem = re.sub(r"\W+", "_", wish).strip("_") or "part"
    if name in reserved:
        name = stem = f"{stem}_value"
    count = 1
    while name in reserved or table.setdefault(name, entry) != entry:
        count += 1
        name = f"{stem}_{count}"
    return name
