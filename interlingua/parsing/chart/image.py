"""Tables as JSON data, and back. A sentence touches few rules, so each is decoded only when it is first met."""

import json
import threading
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from typing import Any, overload

from interlingua.frames.frame import FromContext, Name, Value
from interlingua.grammar.rules import WORD, Costs, Grammar, Habits, Mark, Rule, Symbol, category
from interlingua.parsing.chart.tables import Production, State, Tables, Vertex

Image = dict[str, Any]


def encode(tables: Tables) -> Image:
    return _Encoder(tables).image()


def decode(image: Image) -> Tables:
    return _Decoder(image).tables()


def _name(name: Name) -> list[Any]:
    return [name.text, isinstance(name, FromContext)]


_text = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"), default=_name).encode


class _Encoder:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._symbols: dict[Symbol, int] = {}
        # By identity: equal rules are still two rules, and names that differ in case are equal.
        self._rules = {id(rule): (number, rule) for number, rule in enumerate(tables.grammar.rules)}
        self._rule_texts = [self._rule_text(rule) for rule in tables.grammar.rules]
        self._empty = {id(vertex): symbol for symbol, vertex in tables.empty.items()}

    def image(self) -> Image:
        tables, grammar = self._tables, self._tables.grammar
        states, texts = [tables.root], []
        for state in states:
            finals = [self._production(production) for production in state.finals]
            texts.append(_text([list(_bits(state.mask)), len(states), list(state.next), finals]))
            states += state.next.values()
        empty = [
            [symbol, cost, [way for way, _ in ways].index(best), [self._production(way) for way, _ in ways]]
            for symbol, (cost, best, _, ways) in tables.empty.items()
        ]
        return {
            "grammar": [len(grammar.rules), grammar.start, grammar.language, grammar.fragments, grammar.verbatim],
            "features": grammar.features,
            "habits": [grammar.habits.reads, grammar.habits.lists, grammar.habits.costs],
            "categories": list(tables.categories),
            "terminals": [
                [self._symbol(tables.symbols[number]), None if isinstance(key, Symbol) else key]
                for key, number in tables.terminals.items()
            ],
            "corners": [tables.corners(number) for number in tables.categories.values()],
            "written": tables.written,
            "states": texts,
            "empty": empty,
            "rules": self._rule_texts,
            "symbols": [symbol.name if symbol.kind == WORD else symbol for symbol in self._symbols],
        }

    def _symbol(self, symbol: Symbol) -> int:
        return self._symbols.setdefault(symbol, len(self._symbols))

    def _rule_text(self, rule: Rule) -> str:
        return _text([rule.lhs, list(map(self._symbol, rule.rhs)), *rule[2:]])

    def _rule(self, rule: Rule | None) -> int | None:
        if rule is None:
            return None
        if id(rule) not in self._rules:
            self._rules[id(rule)] = len(self._rule_texts), rule
            self._rule_texts.append(self._rule_text(rule))
        return self._rules[id(rule)][0]

    def _production(self, production: Production) -> list[Any]:
        lhs, _, cost, arity, rule, gaps, source, title, unusual = production
        places = [(at, self._empty[id(vertex)]) for at, vertex in gaps]
        return [lhs, cost, arity, self._rule(rule), places, self._rule(source), title, unusual]


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (bit := mask.bit_length() - 1)
        mask ^= 1 << bit


class _StoredState(State):
    """Becomes a plain `State` when it is first looked at, so that the chart pays nothing afterwards."""

    __slots__ = ()

    def __init__(self, decoder: "_Decoder", number: int) -> None:
        self.stored = decoder, number

    def __getattr__(self, name: str) -> Any:
        decoder, number = self.stored
        decoder.fill(self, number)
        return getattr(self, name)


class _Decoder(Sequence[Rule]):
    """Also stands for the grammar's rules."""

    def __init__(self, image: Image) -> None:
        self._image = image
        self._lock = threading.Lock()
        self._rule = cache(self._read_rule)
        self._empty: dict[int, Vertex] = {symbol: [cost, None, None, []] for symbol, cost, _, _ in image["empty"]}

    def __len__(self) -> int:
        return int(self._image["grammar"][0])

    @overload
    def __getitem__(self, index: int) -> Rule: ...
    @overload
    def __getitem__(self, index: slice) -> list[Rule]: ...
    def __getitem__(self, index: int | slice) -> Rule | list[Rule]:
        numbers = range(len(self))[index]
        return self._rule(numbers) if isinstance(numbers, int) else list(map(self._rule, numbers))

    def tables(self) -> Tables:
        image = self._image
        for symbol, _, best, ways in image["empty"]:
            vertex = self._empty[symbol]
            vertex[3] += [(self._production(way), None) for way in ways]
            vertex[1] = vertex[3][best][0]
        _, start, language, fragments, verbatim = image["grammar"]
        reads, lists, costs = image["habits"]
        habits = Habits([(form, reading) for form, reading in reads], lists, Costs(*costs))
        features = {name: tuple(values) for name, values in image["features"].items()}
        grammar = Grammar(self, start, language, tuple(fragments), habits, features, verbatim)
        categories = {name: number for number, name in enumerate(image["categories"])}
        symbols = [category(name) for name in categories]
        terminals: dict[Hashable, int] = {}
        for number, tokens in image["terminals"]:
            symbol = self._symbol(number)
            terminals[symbol if tokens is None else tuple(tokens)] = len(symbols)
            symbols.append(symbol)
        corners = dict(enumerate(map(set, image["corners"])))
        root = _StoredState(self, 0)
        return Tables(grammar, categories, symbols, terminals, root, self._empty, corners, image["written"])

    def fill(self, state: State, number: int) -> None:
        with self._lock:
            if type(state) is _StoredState:
                bits, first, symbols, finals = json.loads(self._image["states"][number])
                state.mask = sum(1 << bit for bit in bits)
                state.next = {symbol: _StoredState(self, child) for child, symbol in enumerate(symbols, first)}
                state.finals = list(map(self._production, finals))
                state.__class__ = State  # type: ignore[assignment]

    def _production(self, data: list[Any]) -> Production:
        lhs, cost, arity, rule, places, source, title, unusual = data
        gaps = tuple((at, self._empty[symbol]) for at, symbol in places)
        origin = None if source is None else self._rule(source)
        return Production(lhs, 1 << lhs, cost, arity, self._rule(rule), gaps, origin, title, unusual)

    def _read_rule(self, number: int) -> Rule:
        lhs, rhs, probability, mark, features = json.loads(self._image["rules"][number])
        if mark is not None:
            opens, value, sets, carries, approximate, needs = mark
            sets = tuple((tuple(path), _value(given)) for path, given in sets)
            mark = Mark(
                tuple(opens),
                None if value is None else _value(value),
                sets,
                carries,
                approximate,
                tuple(map(tuple, needs)),
            )
        return Rule(lhs, tuple(map(self._symbol, rhs)), probability, mark, tuple(map(tuple, features)))

    def _symbol(self, number: int) -> Symbol:
        data = self._image["symbols"][number]
        if type(data) is str:
            return Symbol(WORD, data)
        kind, name, features, bounds = data
        return Symbol(kind, name, tuple(map(tuple, features)), bounds and tuple(bounds))


def _value(data: Any) -> Value:
    value: Value = (FromContext if data[1] else Name)(data[0]) if isinstance(data, list) else data
    return value
