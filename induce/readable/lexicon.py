"""One category for the words of each type. A class of words becomes a form of it, held to certain concepts."""

from collections import defaultdict
from dataclasses import dataclass, field

from induce.readable.bodies import Alternative, Choice, Part, Use
from induce.readable.draft import Draft, Rule
from induce.shared.document import Description

# A form that another has as well is replaced by a list of its concepts, if they are no more than these.
_LISTED = 6


@dataclass
class _Form:
    description: Description
    # By mark, such as "=key", each wording with its count. Names and numbers have no mark.
    words: dict[str, dict[tuple[Part, ...], float]] = field(default_factory=lambda: defaultdict(dict))
    classes: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def covers(self, other: "_Form") -> bool:
        is_same = self.words.keys() == other.words.keys()
        if not (is_same or (len(other.words) <= _LISTED and all(map(_is_concept, other.words)))):
            return False
        return all(mark in self.words and self.words[mark].keys() == own.keys() for mark, own in other.words.items())

    def add(self, mark: str, parts: tuple[Part, ...], count: float) -> None:
        # The classes saw different sentences, but each brings the same prior.
        self.words[mark][parts] = max(count, self.words[mark].get(parts, 0))


def gather_words(draft: Draft) -> None:
    families: dict[str, dict[Description, _Form]] = defaultdict(dict)
    for name in [name for name in draft.rules if draft.descriptions[name].is_lexical]:
        description = draft.descriptions[name]
        form = families[description.family].setdefault(description, _Form(description))
        rules = draft.rules.pop(name)
        for parts, mark, count in (rule.body for rule in rules):
            form.add(mark, parts, count)
        form.classes[name] = tuple(dict.fromkeys(rule.body.marks for rule in rules))
    targets = {}
    for form in (form for forms in families.values() for form in _distinct(list(forms.values()))):
        own = next(iter(form.classes))
        draft.descriptions[own] = form.description
        draft.rules[own] = [_rule(form.description.family, mark, words) for mark, words in form.words.items()]
        for name, marks in form.classes.items():
            is_whole = len(marks) == len(form.words) or not all(map(_is_concept, marks))
            targets[name] = Use(own, () if is_whole else tuple(sorted(marks)))
    draft.replace(lambda use: targets.get(use.name, use), targets)


def _distinct(forms: list[_Form]) -> list[_Form]:
    kept: list[_Form] = []
    for form in sorted(forms, key=lambda form: (-len(form.words), len(form.description.features))):
        if (other := next((other for other in kept if other.covers(form)), None)) is None:
            kept.append(form)
            continue
        other.classes |= form.classes
        for mark, words in form.words.items():
            for parts, count in words.items():
                other.add(mark, parts, count)
    return kept


def _rule(family: str, mark: str, words: dict[tuple[Part, ...], float]) -> Rule:
    choice = Choice(tuple(Alternative(parts, "", count) for parts, count in words.items()))
    return Rule(Alternative((Part(choice),), mark, sum(words.values())), f"{family} {mark}", "", made_up=False)


def _is_concept(mark: str) -> bool:
    return mark[:1] == "=" and mark[1:2] not in ('"', "~", "") and " " not in mark
