"""What the ontology allows and a generator cannot say."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from interlingua.errors import InterlinguaError
from interlingua.frames.frame import Frame, Value, plain
from interlingua.frames.ontology import NUMBER, Key, Ontology
from interlingua.generation.generator import Generator

# The concepts and keys from the root down to a place for a component.
Route = tuple[tuple[Value, Key], ...]

_ROUTES = 4


def gaps(generator: Generator, normalise: Callable[[Frame], Frame]) -> tuple[list[str], list[str]]:
    """The concepts and the keys that no word or rule mentions, and that go missing from the frames made to try them."""
    rules = generator.rules
    selectors = [selector for group in rules.statements.values() for each in group for selector in each.selectors()]
    named = {*rules.statements, *(value for selector in selectors for value in selector.values)}
    said = {selector.path[-1] for selector in selectors if selector.path}
    concepts: dict[str, bool] = {}
    keys: dict[str, bool] = {}

    def is_lost(route: Route, key: Key, value: Value) -> bool:
        frame = Frame(value)
        for (host, _), name in zip(route[::-1], (key.name, *(under.name for _, under in route[:0:-1])), strict=False):
            frame = Frame(host, ((name, frame),))
        with suppress(InterlinguaError):
            missing = generator.generate(normalise(frame)).missing
            return any(pair.rpartition(".")[2] == f"{key.name}={plain(value)}" for pair in missing)
        return False

    for route, key, values in _places(rules.ontology):
        if route and values and key.name not in said:
            keys[key.name] = keys.get(key.name, True) and is_lost(route, key, values[0])
        for value in values:
            if isinstance(value, str) and value not in named and not rules.lexicon.words(value):
                concepts[value] = concepts.get(value, True) and is_lost(route, key, value)
    return [name for name, lost in concepts.items() if lost], [name for name, lost in keys.items() if lost]


def _places(ontology: Ontology) -> Iterator[tuple[Route, Key, list[Value]]]:
    """Each key that is not silent, by a few of the shortest routes, with values that may stand there."""
    agenda: list[tuple[Route, Key]] = [((), ontology.root)]
    visits: dict[Key, int] = {}
    for route, key in agenda:
        values: list[Value] = list(ontology.members(key.types))
        for name in ontology.subtypes(key.types):
            values += [high for _, high in ontology.types[name].ranges]
            values += [2] if name == NUMBER else ontology.types[name].stand_ins("X")
        yield route, key, values
        for value in values:
            for below in ontology.keys(value, key).values():
                visits[below] = visits.get(below, 0) + 1
                if visits[below] <= _ROUTES and not below.silent:
                    agenda.append(((*route, (value, key)), below))
