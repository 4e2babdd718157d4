"""Put a generator together from the labelled translations."""

from collections.abc import Mapping

from induce.learning.blueprint import guard_lines
from induce.learning.lines import Line, comment, text_of
from induce.parallel.method import Generalisation
from induce.parallel.saying.calendar import Calendar
from induce.parallel.saying.edges import composed, return_openers
from induce.parallel.saying.harmony import Harmony
from induce.parallel.saying.items import Writing
from induce.parallel.saying.markers import Markers, Translation
from induce.parallel.saying.nodes import sentence_node
from induce.parallel.saying.parts import IMPLIED, Instance, Parts, collect, endings, rule_name
from induce.parallel.saying.sentences import SENTENCE, Sentences
from induce.parallel.saying.vocabulary import Vocabulary
from interlingua.errors import InterlinguaError
from interlingua.files.notation import VERSION
from interlingua.frames.frame import Value
from interlingua.frames.ontology import UNNAMED

# More pairs than this show how the parts of a phrase combine, and how dates and clock times are written.
_PLENTY = 1000


def generator_lines(learned: Generalisation, originals: Mapping[Value, str]) -> list[Line]:
    """`originals` has the source language's word for each concept."""
    ontology = learned.ontology
    writing = Writing([each.wording.text for each in learned.labelled if not each.example.stock], learned.language)
    translations = []
    for labelled, atoms in zip(learned.labelled, learned.atoms, strict=True):
        pair = labelled.example.pair
        # CLDR's phrases include the source's own ways to write digits, which translators may leave as they are.
        is_copy = labelled.example.stock and pair.source == pair.target and any(map(str.isalpha, pair.target))
        if not is_copy and (root := sentence_node(labelled, ontology)):
            translations.append(Translation(root, labelled, atoms))
    listed = {concept for each in ontology.types.values() if each.sources for concept in each.concepts}
    names: set[Value] = {each for each in ontology.concepts if each in listed or learned.lexicon.is_copied(each)}
    markers = Markers(translations, names, {key for _, tests in ontology.intents for key, _, _ in tests})
    for each in translations:
        markers.widen(each, spaced=writing.spaced)
    calendar, composing = Calendar(learned.language, writing), set[str]()
    own = [each.root for each in translations if not each.labelled.example.stock]
    if len(own) <= _PLENTY:
        return_openers(own)
        phrases = [(root, node, composed(node)) for root, _, _ in translations for node in root.children]
        calendar.read_clocks(inner for root, _, inner in phrases if inner and root in own)
        for _, node, inner in phrases:
            if inner:
                calendar.join_date(inner)
                composing.add(rule_name(inner, is_top=inner is node))
    roots = [each.root for each in translations if each.root.is_sound]
    instances = [
        Instance(node, UNNAMED if labelled.example.stock else root.value, labelled.example.weight)
        for root, labelled, _ in translations
        for node in root.children
        if node.is_sound
    ]
    if not roots:
        raise InterlinguaError(
            "no translation says just what its source does, so there is no generator; give more pairs"
        )
    rules = collect(instances)
    uses = [use for name, rule in rules.items() for each in rule.instances for use in endings(each.node, name, writing)]
    harmony = Harmony([*uses, *(use for root in roots for use in endings(root, SENTENCE, writing))], learned.language)
    vocabulary = Vocabulary(learned, [each.node for each in instances if each.intent], writing, originals)
    parts = Parts(rules, ontology, writing, vocabulary, harmony, names.__contains__, calendar, composing)
    sentences = Sentences(roots, parts, ontology, writing, harmony, markers, vocabulary.words.keys())
    lines = [
        Line(),
        comment("==== Sentences. The first statement whose conditions hold is used. ===="),
        *sentences.lines(),
    ]
    if sentences.uses_implied:
        lines += [Line(), comment("A component that the words of the sentence have said."), Line(f"{IMPLIED} -> !$")]
    lines += [Line(), comment("==== Phrases and their parts ===="), *parts.lines()]
    for title, directives in harmony.directives(text_of(lines)):
        lines += [
            Line(),
            comment(f"{title}, by the word before it. The first rule that fits is used."),
            *map(Line, directives),
        ]
    header = [
        Line(f"%version {VERSION}"),
        comment(f"Induced for the {learned.domain.name} domain from {len(roots)} translations."),
        comment("Correct it freely: `induce --update` keeps your edits."),
        *([] if writing.spaced else [Line("%spacing none")]),
        *guard_lines(learned.negation.words),
    ]
    return [*header, *lines, Line(), comment("==== Words ===="), *vocabulary.lines()]
