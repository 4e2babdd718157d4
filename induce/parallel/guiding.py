"""Train the guide on the labelled translations, read them back, and learn again from those that went wrong."""

from collections import Counter
from collections.abc import Iterable, Sequence
from statistics import median
from typing import NamedTuple

from induce.learning.calibration import Trial, fit_judge
from induce.learning.lines import text_of
from induce.learning.training import Trainer
from induce.parallel.labelling import Labelled
from induce.parallel.meaning import nameless
from induce.parallel.method import Generalisation
from induce.shared.progress import Progress
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.guided.guide import Guide, Judge, Signs
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.parser import GuidedParser
from interlingua.parsing.result import Parse

# Where the ontology has anchors, they tell what is on topic, since the intents may share all their words. The weights
# were fitted on weather in seven languages. Where one intent has nearly all pairs, its score tells nothing.
_TOPIC = Signs(base=2.1, score=6.5, strange=-2.4, open=-3.2, anchor=3.5)
_TOPIC_OF_ONE = Signs(base=0.0, new=-4.4, open=-2.0, anchor=5.3)
_OFF_TOPIC, _NEARLY_ALL = 0.33, 0.8
# What a sentence on topic scored there. With fewer pairs all scores are lower.
_USUAL_SCORE = 0.3
_ANCHORED = 3.0


class Reading(NamedTuple):
    """How the grammar reads one of its own pairs."""

    labelled: Labelled
    parse: Parse
    has_view: bool

    @property
    def has_intent(self) -> bool:
        return self.parse.intent == self.labelled.example.intent


def read_back(learned: Generalisation, guide: Guide, tables: Tables, chosen: Iterable[int]) -> list[Reading]:
    parser, pairs = learned.domain.parser_for(tables, learned.language, guide=guide), learned.domain.pairs
    readings = []
    for each in (learned.labelled[at] for at in chosen):
        parse = parser.parse(each.wording.text)
        has_view = parse.frame is not None and pairs(nameless(parse.frame)) == pairs(each.example.meaning.frame)
        readings.append(Reading(each, parse, has_view))
    return readings


def _knows_the_anchors(learned: Generalisation) -> bool:
    """If nearly all of them have words, a sentence that names none is about something else."""
    ontology = learned.ontology
    keys = (key for name in ontology.anchors for key in ontology.keys_named(name))
    concepts = {concept for key in keys for concept in ontology.members(key.types)}
    worded = {mark.value for entries in learned.lexicon.learned.values() for _, mark in entries}
    return len(concepts & worded) >= _NEARLY_ALL * len(concepts)


def train(learned: Generalisation, progress: Progress) -> tuple[Guide, list[Reading]]:
    everything = range(len(learned.cases))
    own = [at for at, each in enumerate(learned.labelled) if not each.example.stock]
    whole = learned.tables(text_of(learned.whole_grammar((), {})))
    ontology = learned.ontology
    readings: list[Reading] = []

    def parser(guide: Guide, tables: Tables) -> GuidedParser:
        found = learned.domain.parser_for(tables, learned.language, guide=guide)
        assert isinstance(found, GuidedParser)
        return found

    def judge(trials: Sequence[Trial]) -> Judge:
        if not ontology.anchors - {ontology.root.name}:
            return fit_judge(trials)
        ((_, most),) = Counter(family(case.intent) for case in learned.cases).most_common(1)
        topic = _TOPIC_OF_ONE if most >= _NEARLY_ALL * len(learned.cases) else _TOPIC
        scores = [each.signs.score for each in trials if each.intent] or [_USUAL_SCORE]
        base = topic.base + topic.score * max(_USUAL_SCORE - median(scores), 0)
        shift = _ANCHORED if topic is _TOPIC and _knows_the_anchors(learned) else 0
        topic = topic._replace(base=round(base - shift, 2), anchor=topic.anchor + shift)
        return fit_judge(trials)._replace(topic=topic, off_topic=_OFF_TOPIC)

    def review(guide: Guide) -> list[int]:
        """A pair whose labels lack some of its source's meaning can only be held to its intent."""
        readings[:] = read_back(learned, guide, whole, progress(own, "Reading the pairs back"))
        return [at for at, each in enumerate(readings) if not each.has_intent or each.labelled.is_exact > each.has_view]

    def tables(chosen: Sequence[int]) -> Tables:
        return whole if chosen == everything else learned.tables(text_of(learned.grammar(chosen)))

    guide, _ = Trainer(tables, parser, progress=progress, review=review, looks_far=True, judge=judge).train(
        learned.cases
    )
    return guide, readings
