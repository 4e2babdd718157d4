"""Understand an utterance from a recogniser's scored hypotheses, which are parsed together as one lattice."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from math import isfinite
from typing import Any, NamedTuple

from interlingua.errors import InterlinguaError, LimitError
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.parser import Parser
from interlingua.parsing.recovery.cover import fill
from interlingua.parsing.result import Parse, unsure
from interlingua.text.lattice import Arc, Lattice

ACOUSTIC_WEIGHT = 1.0
# Only this many of an utterance's hypotheses are parsed, the best first.
MOST_HYPOTHESES = 50
# A partial parse of speech needs this confidence, and may skip no more than this share of the sentence.
_SPOKEN_CONFIDENCE, _SPOKEN_SKIPPED = 0.7, 0.5


class Hypothesis(NamedTuple):
    """What a recogniser may have heard. The score is a natural logarithm, so higher is better."""

    text: str
    score: float = 0.0


class Choice(NamedTuple):
    """The parse of the chosen hypothesis. Its `rank` by acoustic score counts from 1."""

    parse: Parse
    rank: int
    acoustic: float
    # None with tree pairs, and for a rejected utterance, whose parse is that of its first hypothesis.
    linguistic: float | None

    def record(self) -> dict[str, Any]:
        """Which hypothesis was chosen and why, as JSON data."""
        linguistic = None if self.linguistic is None else round(self.linguistic, 3)
        return {"rank": self.rank, "acoustic": self.acoustic, "linguistic": linguistic}


class Merged(NamedTuple):
    """A lattice whose text has a hypothesis on each line, with where each line starts and where its path may end."""

    lattice: Lattice
    offsets: list[int]
    ends: list[dict[int, float]]


def understand(
    parser: Parser,
    hypotheses: Iterable[tuple[str, float]],
    acoustic_weight: float = ACOUSTIC_WEIGHT,
    *,
    spoken: bool = False,
) -> Choice:
    """The analysis with the highest sum of its linguistic score and its weighted acoustic score.

    A microphone hears much that was not meant for it, so what was `spoken` is refused if too little was understood,
    unless the caller has named the least confidence.
    """
    if not (isfinite(acoustic_weight) and acoustic_weight >= 0):
        raise InterlinguaError(f"the acoustic weight must be zero or more, not {acoustic_weight}")
    ranked = by_score(hypotheses)

    def choice(index: int, parse: Parse) -> Choice:
        return Choice(parse, index + 1, ranked[index].score, parser.plausibility(parse))

    def total(each: Choice) -> tuple[float, int]:
        return acoustic_weight * each.acoustic + (each.linguistic or 0.0), -each.rank

    full = dict(_full_parses(parser, [hypothesis.text for hypothesis in ranked]))
    choices = [choice(index, parse) for index, parse in full.items()]
    # Recovery is slow, and is no reason to prefer a hypothesis that also sounds worse than one that parses.
    contenders = max(choices, key=total).rank - 1 if choices else len(ranked)
    recovered = {index: parser.parse(ranked[index].text) for index in range(contenders) if index not in full}
    choices += [choice(index, parse) for index, parse in recovered.items() if parse.status != "rejected"]
    if not choices:
        return Choice(recovered[0], 1, ranked[0].score, None)
    best = max(choices, key=total)
    if spoken and parser.situation.min_confidence is None and (reason := _too_little(best.parse)):
        refused = Parse(best.parse.text, "rejected", reason=reason, confidence=best.parse.confidence)
        return best._replace(parse=refused, linguistic=None)
    return best


def _too_little(parse: Parse) -> str:
    if parse.status != "partial":
        return ""
    if sum(end - start for start, end in parse.skipped) > _SPOKEN_SKIPPED * len(parse.text):
        return "most of what was said was not understood"
    return unsure(parse.confidence, _SPOKEN_CONFIDENCE, parse.doubts) if parse.confidence < _SPOKEN_CONFIDENCE else ""


def merge(lattices: Sequence[Lattice]) -> Merged:
    """Join single paths where they begin alike.

    Paths that have parted stay apart, so that the parser cannot splice a sentence which the recogniser never heard.
    """
    arcs: list[list[Arc]] = [[]]
    following: dict[tuple[int, str, str], int] = {}
    offsets, ends, offset = [], [], 0
    for text, path, own_ends in lattices:
        nodes, reached = [0], 0
        for token, _, cost, start, end in (leaving[0] for leaving in path if leaving):
            # Sharing only what is written alike keeps a span true for every hypothesis that passes through it.
            step = (nodes[-1], token, text[reached:end])
            if step not in following:
                following[step] = len(arcs)
                arcs[nodes[-1]].append(Arc(token, len(arcs), cost, offset + start, offset + end))
                arcs.append([])
            nodes.append(following[step])
            reached = end
        offsets.append(offset)
        ends.append({nodes[node]: cost for node, cost in own_ends.items()})
        offset += len(text) + 1
    every_end = {node: cost for own in ends for node, cost in own.items()}
    return Merged(Lattice("\n".join(lattice.text for lattice in lattices), arcs, every_end), offsets, ends)


def by_score(hypotheses: Iterable[tuple[str, float]]) -> list[Hypothesis]:
    """The best first, and each text once: recognisers repeat a sentence that they aligned in several ways."""
    scores: dict[str, float] = {}
    for text, score in hypotheses:
        if not isfinite(score):
            raise InterlinguaError(f'the score of "{text[:60]}" must be a finite number, not {score}')
        scores[text] = max(score, scores.get(text, score))
    ranked = sorted((Hypothesis(*pair) for pair in scores.items()), key=lambda hypothesis: -hypothesis.score)
    return ranked[:MOST_HYPOTHESES] or [Hypothesis("")]


def _full_parses(parser: Parser, texts: Sequence[str]) -> Iterator[tuple[int, Parse]]:
    """Each hypothesis that the grammar covers, from one chart. Past a limit, the rest are left to be parsed alone."""
    try:
        lattices = [parser.lattice(text) for text in texts]
        lattice, offsets, ends = merge(lattices)
        scan = parser.scanner.scan(lattice)

        def local(at: int) -> int:
            return at - offsets[bisect_right(offsets, at) - 1]

        edges = [edge._replace(start=local(edge.start), end=local(edge.end)) for edge in scan.edges]
        scan = scan._replace(edges=edges)
        chart = fill(Chart(parser.tables), scan)
        for index, own in enumerate(lattices):
            own_ends = {scan.nodes[node]: cost for node, cost in ends[index].items()}
            reading = parser.best_reading(chart, scan._replace(lattice=own, ends=own_ends))
            if reading and (parse := parser.accept(own.text, reading)).status == "full":
                yield index, parse
    except LimitError:
        return
