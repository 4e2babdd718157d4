"""In hassil a whole block of templates has one meaning, so each category is divided by what its rules mean."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from interlingua.errors import InterlinguaError
from interlingua.frames.frame import Name, Value
from interlingua.frames.ontology import Ontology
from interlingua.grammar import rules
from interlingua.grammar.analysis import by_category
from interlingua.grammar.rules import Grammar, Mark, Rule, Symbol, label
from interlingua.grammar.specialise import context_free
from interlingua.home.factoring import Way, factored
from interlingua.home.scoping import used
from interlingua.home.terminals import Terminals

# What a match does: it names the open component, sets a slot, needs something of the context, or has an open class.
NAMES, SETS, NEEDS, FILLS = "names", "sets", "needs", "fills"
REPEATS = 4
_RECURSION = 2
_EFFECTS = 400
# The longest template that is written in place: of a category that the author named, and of any other.
_SHORT, _LONG = 24, 160
_LIBRARY, _NUMBER = "value.", "value.number"


class Fact(NamedTuple):
    kind: str
    key: str = ""
    value: Any = None


Effect = frozenset[Fact]
Ways = dict[Effect, list[Way]]
_NOTHING: Effect = frozenset()


class Effects:
    def __init__(self, grammar: Grammar, ontology: Ontology, terminals: Terminals) -> None:
        self._rules = by_category(context_free(grammar).rules)
        self._ontology, self._terminals = ontology, terminals
        self._slots = {rule.path[0]: rule.name for rule in reversed(ontology.slots) if len(rule.path) == 1}
        # A learned slot for times has a key below it for each kind of phrase.
        deeper = [rule for rule in ontology.slots if len(rule.path) == 2]
        self._times = {rule.path: rule.name for rule in deeper if sum(rule.name == each.name for each in deeper) > 1}
        self._slots |= {path[0]: name for path, name in self._times.items()}
        self._known: dict[tuple[str, str, int], dict[Effect, str]] = {}

    def slot(self, key: str) -> str:
        return self._slots.get(key, key)

    def spelled(self, value: Value) -> Any:
        return value.text if isinstance(value, Name) else self._ontology.spellings.get(value, value)  # type: ignore[arg-type]

    def sentences(self, name: str, above: tuple[str, ...] = ()) -> Ways:
        """The ways of the start category. One that only leads to another category has that one's ways."""
        found: Ways = defaultdict(list)
        for rule in self._rules.get(name, ()):
            leads = len(rule.rhs) == 1 and rule.rhs[0].is_category and rule.mark is None
            if leads and rule.rhs[0].name not in (*above, name):
                made = self.sentences(rule.rhs[0].name, (*above, name))
            else:
                made = self._ways([rule], name, "", 0, (name,))
            for effect, ways in made.items():
                found[effect] += ways
        return found

    def _category(self, name: str, key: str, depth: int, above: tuple[str, ...]) -> dict[Effect, str]:
        """`key` is that of the open component, and `depth` says how often a category has come back to itself."""
        if name in above:
            depth, above = depth + 1, ()
            self._terminals.losses[f"rules that use themselves more than {_RECURSION} times"] = None
        if depth > _RECURSION:
            return {}
        if (name, key, depth) not in self._known:
            own = self._rules.get(name, [])
            again = [rule for rule in own if rule.rhs[:1] == (rules.category(name),) and rule.mark is None]
            ways = self._ways([rule for rule in own if rule not in again], name, key, depth, (*above, name))
            title = name
            if again:
                tails = [rule._replace(rhs=rule.rhs[1:]) for rule in again]
                ways = self._repeated(name, ways, self._ways(tails, name, key, depth, (*above, name)))
                if len(tails) == len(tails[0].rhs) == 1 and tails[0].rhs[0].is_category:
                    title = f"{label(tails[0].rhs[0].name)}s"
            self._known[name, key, depth] = {effect: self._atom(title, each) for effect, each in ways.items()}
        return self._known[name, key, depth]

    def _atom(self, name: str, ways: list[Way]) -> str:
        template = factored(ways, self._terminals.space)
        if len(template) <= (_LONG if name[0] == "_" else _SHORT):
            return template
        return self._terminals.rule(label(name), template)

    def _repeated(self, name: str, first: Ways, further: Ways) -> Ways:
        self._terminals.losses[
            f"repeats of a part beyond {REPEATS} times in a row, or {REPEATS - 1} with free text"
        ] = None
        found: Ways = {effect: [(self._atom(name, ways),)] for effect, ways in first.items()}
        more = {effect: self._atom(name, ways) for effect, ways in further.items()}
        last = found
        # Each further wildcard multiplies the work that hassil has.
        has_wildcard = any(each.get("wildcard") for each in used(more.values(), self._terminals)[1].values())
        for _ in range(REPEATS - 1 - has_wildcard):
            longer: Ways = defaultdict(list)
            for (old, ways), (new, atom) in product(last.items(), more.items()):
                if (effect := self._both(old, new)) is not None and len(longer) < _EFFECTS:
                    longer[effect] += [(*way, atom) for way in ways[:_EFFECTS]]
            found = {effect: found.get(effect, []) + longer.get(effect, []) for effect in (*found, *longer)}
            last = longer
        if has_wildcard:
            # hassil loses a wildcard that an optional part follows, so the part said once is an alternative of its own.
            for ways in found.values():
                ways[1:] = [(factored(ways[1:], self._terminals.space),)] if ways[1:] else []
        return found

    def _ways(self, own: list[Rule], name: str, key: str, depth: int, above: tuple[str, ...]) -> Ways:
        found: Ways = defaultdict(list)
        # The wordings of each closed value, by the slot and by what else they do.
        listed: dict[tuple[str, Effect], dict[Value, list[Way]]] = defaultdict(lambda: defaultdict(list))
        for rule in own:
            mark = rule.mark or Mark()
            if mark.opens in self._times and len(rule.rhs) == 1:
                mark = mark._replace(opens=mark.opens[:1])
            if len(mark.opens) + bool(key) > 1 or any(len(path) + bool(key or mark.opens) > 1 for path, _ in mark.sets):
                raise InterlinguaError(
                    f'hassil has only intents with slots, and the rule for "{label(name)}" builds a deeper frame'
                )
            inner = mark.opens[0] if mark.opens else key
            for effect, way in self._rule(rule, mark, inner, depth, above):
                named = [fact for fact in effect if fact.kind == NAMES] if mark.opens else []
                if mark.opens and not named and Fact(FILLS) not in effect and way:
                    default = self._default(inner)
                    named = [] if default is None else [Fact(NAMES, "", default)]
                rest = effect - {*named, Fact(FILLS)} if mark.opens else effect
                if not named:
                    found[rest].append(way)
                elif not way:
                    found[rest | {Fact(SETS, inner, named[0].value)}].append(way)
                elif Fact(FILLS) not in effect:
                    listed[inner, rest][named[0].value].append(way)
        for (inner, effect), values in listed.items():
            entries = [{"in": self._listed(ways), "out": self.spelled(value)} for value, ways in values.items()]
            found[effect].append((self._terminals.slot(self.slot(inner), {"values": entries}, self.slot(inner)),))
        return found

    def _listed(self, ways: list[Way]) -> str:
        return factored(ways, self._terminals.space)

    def _default(self, name: str) -> str | None:
        keys = self._ontology.keys_named(name)
        return next(filter(None, (key.default or self._ontology.sole_concept(key) for key in keys)), None)

    def _rule(
        self, rule: Rule, mark: Mark, key: str, depth: int, above: tuple[str, ...]
    ) -> Iterator[tuple[Effect, Way]]:
        facts = [Fact(SETS, path[0], value) for path, value in mark.sets] + [Fact(NEEDS, *need) for need in mark.needs]
        made: list[tuple[Effect, Way]] = [
            (frozenset(facts + [Fact(NAMES, "", mark.value)] * (mark.value is not None)), ())
        ]
        for symbol in rule.rhs:
            parts = self._symbol(symbol, key, depth, above).items()
            pairs = ((self._both(old, new), (*way, atom)) for old, way in made for new, atom in parts)
            made = [(effect, way) for effect, way in pairs if effect is not None]
            if len(made) > _EFFECTS:
                self._terminals.losses[f"the meanings of a rule that has more than {_EFFECTS}"] = None
                made = sorted(made, key=lambda pair: len(pair[0]))[:_EFFECTS]
        return ((effect, self._terminals.joined(rule.rhs, way)) for effect, way in made)

    def _symbol(self, symbol: Symbol, key: str, depth: int, above: tuple[str, ...]) -> dict[Effect, str]:
        terminals = self._terminals
        if symbol.kind in (rules.WORD, rules.TRACE):
            return {_NOTHING: terminals.words(symbol.name) if symbol.kind == rules.WORD else ""}
        if symbol.is_category and label(symbol.name) == _NUMBER:
            symbol = Symbol(rules.NUMBER)
        elif symbol.is_category and symbol.name.startswith(_LIBRARY) and key:
            terminals.losses[f'the value of "{self.slot(key)}", which is given as the words that were said'] = None
            return {frozenset([Fact(FILLS)]): terminals.wildcard(self.slot(key))}
        elif symbol.is_category:
            return self._category(symbol.name, key, depth, above)
        atom = terminals.open_class(symbol, self.slot(key)) if key else None
        needs = [Fact(NEEDS, *test) for test in symbol.features] if symbol.kind == rules.LIST else []
        return {} if atom is None else {frozenset([Fact(FILLS), *needs]): atom}

    def _both(self, first: Effect, second: Effect) -> Effect | None:
        """None if the two contradict each other."""
        for one, other in product(first, second - first):
            is_same = one[:2] == other[:2] and one.kind in (NAMES, SETS)
            if is_same and not any(key.many for key in self._ontology.keys_named(one.key)):
                return None
        return first | second
