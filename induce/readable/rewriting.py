"""From the rules as they were read off to the grammar that is written."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from induce.readable import bodies, merging
from induce.readable.bodies import Choice, Use
from induce.readable.draft import Draft, Rule
from induce.readable.lexicon import gather_words
from induce.readable.sharing import Box, Shared, Values, share
from induce.shared.document import KIND, WORD_CLASSES, Description, Document, Entry
from interlingua.grammar.optional import NONE

_LEGEND = (
    "Categories have the names of the generator's rules, and the words of a type are under TYPE_word. In `noun:pl`, pl "
    "is the value of a feature. Left of the arrow, `:[pl -]` lists the values that a rule is for, with - for none, and "
    "`:?number` takes any and passes it on. `verb_word:[=buy]` is only the words for buy. A rule that is `made up` was "
    "shown by no sentence of the corpus, only by frames that were put together from their parts."
)
# Values that only say that a feature is set.
_SET = ("yes", "true")


def make_readable(document: Document) -> Document:
    """It reads the same, and a little more: classes of words that differed only by chance have become one."""
    draft = Draft(document)
    gather_words(draft)
    merging.unite_namesakes(draft)
    while merging.inline(draft) | merging.merge_equivalent(draft):
        pass
    families: dict[str, list[str]] = defaultdict(list)
    for name in draft.reached():
        families[draft.descriptions[name].family].append(name)
    values = {name: each for copies in families.values() for name, each in _values(copies, draft).items()}
    draft.replace(lambda use: Use(draft.descriptions[use.name].family, use.concepts, tuple(values[use.name].items())))
    notation = _Notation(values.values(), (draft.descriptions[name] for name in values))
    entries: list[Entry] = []
    for copies in _by_topic(list(families.values()), draft):
        description = draft.descriptions[copies[0]]
        shared = list(share({name: draft.rules[name] for name in copies}, values, lexical=description.is_lexical))
        entries += (notation.entry(description, each) for each in _in_order(shared, lexical=description.is_lexical))
    bodies.shape.cache_clear()
    habits = replace(document.habits, costs=document.habits.costs._replace(chains=0))
    comment = f"{document.comment}\n{_LEGEND}"
    return replace(
        document, comment=comment, entries=entries, habits=habits, features=notation.declared, plain=document
    )


def _values(copies: list[str], draft: Draft) -> dict[str, Values]:
    """Each copy's values of the features that vary among them."""
    given = {name: dict(draft.descriptions[name].features) for name in copies}
    names = sorted({feature for each in given.values() for feature in each}, key=lambda name: (name != KIND, name))
    varying = [feature for feature in names if len({each.get(feature) for each in given.values()}) > 1]
    return {name: {feature: each.get(feature, "") for feature in varying} for name, each in given.items()}


def _by_topic(families: list[list[str]], draft: Draft) -> list[list[str]]:
    """Topics in the order in which a sentence reaches them, and the words last."""
    described = [(draft.descriptions[copies[0]], copies) for copies in families]
    topics = list(dict.fromkeys(description.topic for description, _ in described))
    topics.sort(key=WORD_CLASSES.__eq__)
    described.sort(
        key=lambda pair: (pair[0].is_lexical, topics.index(pair[0].topic), pair[0].is_lexical and pair[0].family)
    )
    return [copies for _, copies in described]


def _in_order(shared: list[Shared], *, lexical: bool) -> Iterator[Shared]:
    """The forms of one word, or of one construction, stand together. The commonest construction comes first."""
    groups: dict[str, list[Shared]] = defaultdict(list)
    for each in shared:
        groups[each.rule.identity if lexical else " ".join(each.rule.identity.split()[:2])].append(each)
    if lexical:
        for _, group in sorted(groups.items()):
            yield from sorted(group, key=lambda each: sum(not (own is None or "" in own) for own in each.box.values()))
        return
    for group in sorted(groups.values(), key=lambda group: -sum(each.rule.body.weight for each in group)):
        group.sort(key=lambda each: (each.rule.made_up, not each.rule.example, -each.rule.body.weight))
        yield from (each._replace(rule=each.rule._replace(example=group[0].rule.example)) for each in group)


class _Notation:
    """A value is written without its feature's name where no other feature has it."""

    def __init__(self, values: Iterable[Values], descriptions: Iterable[Description]) -> None:
        self.declared: dict[str, list[str]] = defaultdict(list)
        self._words: dict[tuple[str, str], str] = {}
        meanings = {feature for description in descriptions for feature in description.meanings}
        pairs = {pair for each in values for pair in each.items() if pair[1]}
        for feature, value in sorted(pairs, key=lambda pair: (pair[0] in meanings, pair[0] == KIND, pair)):
            word = feature if value in (feature, *_SET) else value
            if (feature in meanings and word != feature) or not word[0].isalpha() or word in self._words.values():
                word = f"{feature}_{value}"
            while word in self._words.values():
                word = f"{word}_{feature}"
            self._words[feature, value] = word
            self.declared[feature].append(word)

    def entry(self, description: Description, shared: Shared) -> Entry:
        box, rule = shared
        passed = {value[1:] for use in bodies.uses(rule.body) for _, value in use.features if value[:1] == "?"}
        features = "".join(self._constraints(box, passed))
        body, count, marks = self._words_of(rule) if description.is_lexical else self._phrase(rule)
        return Entry(
            description.family,
            body,
            count,
            marks,
            rule.example,
            rule.identity,
            rule.made_up,
            features,
            description.topic,
        )

    def _phrase(self, rule: Rule) -> tuple[str, float, str]:
        return bodies.write(rule.body, self._use), bodies.rounded(rule.body.weight), ""

    def _words_of(self, rule: Rule) -> tuple[str, float, str]:
        core = rule.body.parts[0].core
        wordings = core.alternatives if type(core) is Choice else (rule.body._replace(marks=""),)
        *others, last = sorted(wordings, key=lambda each: -each.weight)
        weighted = (f"{bodies.write(each, self._use)} [{bodies.rounded(each.weight):g}]" for each in others)
        return " | ".join((*weighted, bodies.write(last, self._use))), bodies.rounded(last.weight), rule.body.marks

    def _constraints(self, box: Box, passed: set[str]) -> Iterator[str]:
        for feature, allowed in box.items():
            if allowed is None or feature in passed:
                yield f":?{feature}"
            if allowed is not None and allowed != {""}:
                words = sorted(self._words[feature, value] if value else NONE for value in allowed)
                yield f":[{' '.join(words)}]" if words[1:] else f":{words[0]}"

    def _use(self, use: Use) -> str:
        features = (
            value if value[0] == "?" else self._words[feature, value] for feature, value in use.features if value
        )
        return ":".join((use.name, *features, *([f"[{' '.join(use.concepts)}]"] if use.concepts else [])))
