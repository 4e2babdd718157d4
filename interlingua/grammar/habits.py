"""The directives about real input, which grammars and generators share."""

from collections.abc import Iterator

from interlingua.errors import suggest
from interlingua.files.notation import Node, Word, arguments, quote
from interlingua.grammar.rules import WORD_LISTS, Costs, Habits, literal_tokens

DIRECTIVES = tuple(f"%{name}" for name in (*WORD_LISTS, "reads", "set"))
_LINE = 100


def read_habit(directive: Node, habits: Habits) -> None:
    """Add what one of `DIRECTIVES` says."""
    name, *given = directive.children
    if name == "%set":
        _read_costs(name, given, habits)
    elif name == "%reads":
        if len(given) < 3 or given[-2] != "=":
            raise name.error('%reads takes forms, "=" and their reading, as in: %reads "a" "b" = "c"')
        *forms, reading = _phrases(Node(directive.data, [name, *given[:-2], given[-1]]))
        habits.reads += [(form, reading) for form in forms]
    else:
        habits.lists[name[1:]] += _phrases(directive)


def _phrases(directive: Node) -> list[str]:
    phrases = arguments(directive, "STRING")
    for phrase in phrases:
        if not literal_tokens(phrase.text):
            raise phrase.error(f"{phrase} has no word in it")
    return [phrase.text for phrase in phrases]


def _read_costs(name: Word, given: list[Word], habits: Habits) -> None:
    if len(given) % 3 or any(sign != "=" for sign in given[1::3]):
        raise name.error("%set takes settings such as skip_unknown=10")
    for setting, value in zip(given[::3], given[2::3], strict=True):
        if setting not in Costs._fields:
            raise setting.error(f'there is no setting "{setting}"{suggest(setting, Costs._fields)}')
        if value.number < 0:
            raise value.error("a setting cannot be negative")
        habits.costs = habits.costs._replace(**{str(setting): value.number})


def write_habits(habits: Habits) -> Iterator[str]:
    """The directives that say these habits, a line each."""
    for setting, value, default in zip(Costs._fields, habits.costs, Costs(), strict=True):
        if value != default:
            yield f"%set {setting}={value:g}"
    for name, phrases in habits.lists.items():
        line = ""
        for phrase in map(quote, dict.fromkeys(phrases)):
            if line and len(line) + len(phrase) > _LINE:
                yield f"%{name}{line}"
                line = ""
            line += " " + phrase
        if line:
            yield f"%{name}{line}"
    for form, reading in dict.fromkeys(habits.reads):
        yield f"%reads {quote(form)} = {quote(reading)}"
