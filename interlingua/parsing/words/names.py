"""Runs of tokens that may be a name which the grammar does not know."""

from collections.abc import Collection, Iterator

from interlingua.frames.frame import Frame, Name, Text, is_unknown
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import Costs
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Arc
from interlingua.text.tokens import BLANK, QUESTION_MARK, is_unspaced, script

_JOINERS = ("&",)
_KATAKANA = "KATAKANA"
_PARTICLE = 3
_IN_A_NUMBER = (":", ".", ",", "/", "-", "%", "°")
# Going on in digits or in another script, and each ordinary word that only its capital shows to be a name.
_CHANGE = 5.0
_ORDINARY = 3.0
_ORDINARY_WORDS = 3


def splits_a_word(text: str, at: int) -> bool:
    """A run of katakana is one foreign word, whatever shorter ones happen to lie inside it."""
    return (
        0 < at < len(text) and script(text[at - 1]) == script(text[at]) == _KATAKANA and text[at - 1 : at + 1].isalpha()
    )


def _is_particle(text: str, arc: Arc) -> bool:
    """At the start of a sentence a capital shows nothing, unless the word is all capitals."""
    word = text[arc.start : arc.end]
    is_whole = not text[arc.end : arc.end + 1].isalpha()
    is_inside = any(map(str.isalnum, text[: arc.start]))
    return is_whole and len(word) <= _PARTICLE and (word[:1].isupper() if is_inside else word[1:].isupper())


def _may_begin(token: str) -> bool:
    """A blank in a printed phrase stands for a name."""
    return token[0].isalpha() or token == BLANK


def is_on_topic(tree: Tree, frame: Frame, ontology: Ontology) -> bool:
    """Whether a full parse rests on more than names and free text, which fit any words."""
    if ontology.takes_text and all(isinstance(leaf.value, Text) for leaf in tree.leaves()):
        return False
    if not tree.children or ontology.is_anchored(frame):
        return bool(tree.children)
    leaves = [leaf for leaf in tree.leaves() if not isinstance(leaf.value, Text)]
    if frame.origin.naming:
        # Words have named the intent, and a long name says no more against them than a short one.
        own = [leaf for leaf in leaves if not is_unknown(leaf.value)]
        if 2 * len(own) >= len(leaves) and not any(
            leaf.text.islower() and len(leaf.text.split()) > 3 for leaf in leaves
        ):
            return True
    return sum(len(leaf.text) * (-1 if is_unknown(leaf.value) else 1) for leaf in leaves) >= 0


def find_names(
    scan: Scan, symbol: int, costs: Costs, native: Collection[str], guessed: int
) -> Iterator[tuple[Edge, bool]]:
    """Each candidate, and whether it costs more than skipping its words. A name has an unknown word or a capital.

    `guessed` has the tokens that may be forms of known words. Alone, such a token costs as a known one.
    """
    text, arcs, _ = scan.lattice
    links, endings = scan.listed["name_links"], scan.listed["name_endings"]
    barred = (scan.listed["name_stops"] & ~links) | scan.listed["guard"]
    known = (scan.known & ~endings) | scan.listed["fillers"] | links
    # Where names have capitals, a short word with one is part of a name: "La Mesa", "in DE".
    for arc in (arc for leaving in arcs for arc in leaving) if costs.name_first else ():
        if _is_particle(text, arc) and not (scan.listed["guard"] | scan.listed["capitals"] & known) >> arc.start & 1:
            barred, known = barred & ~(1 << arc.start), known & ~(1 << arc.start)
    yield from ((edge, True) for edge in _ordinary_words(scan, symbol, costs, known & ~(barred | links | guessed)))
    if not any(not (known | barred) >> arc.start & 1 and _may_begin(arc.token) for leaving in arcs for arc in leaving):
        return
    for source, leaving in enumerate(arcs):
        for first in leaving:
            if (barred | links) >> first.start & 1 or not _may_begin(first.token):
                continue
            writing = script(first.token)
            unspaced = is_unspaced(first.token)
            if splits_a_word(text, first.start):
                continue
            longest = costs.name_words * (2 if unspaced else 1)
            base = costs.name - costs.name_word + (costs.name_native if writing in native else 0)
            base += 0 if source else costs.name_first
            paths = [(first, base, 0.0, False, 1, "", writing)]
            for arc, cost, skipping, has_unknown, length, before, current in paths:
                if current != writing and (arc.token.isdecimal() or is_unspaced(arc.token)):
                    # Most digits and kana are known, which says nothing against them here.
                    cost += costs.name_word + _ORDINARY * (known >> arc.start & 1)
                    skipping += costs.skip_unknown / 2
                elif known >> arc.start & 1 and writing == _KATAKANA:
                    cost += costs.name_word
                    skipping += costs.skip_unknown / 2
                elif known >> arc.start & 1:
                    cost += costs.name_known
                    skipping += costs.skip_known
                else:
                    cost += costs.name_word
                    skipping += costs.skip_unknown / 2 if unspaced else costs.skip_unknown
                    has_unknown = has_unknown or not (arc.token in _JOINERS or endings >> arc.start & 1)
                is_plain = not text[arc.start].isupper() if costs.name_first else text[arc.start].islower()
                if costs.name_lower_case and is_plain and not links >> arc.start & 1:
                    cost += costs.name_lower_case
                cost += arc.cost
                words = before + text[arc.start : arc.end]
                if has_unknown and not (
                    links >> arc.start & 1 or arc.token in _JOINERS or splits_a_word(text, arc.end)
                ):
                    edge = Edge(
                        symbol,
                        scan.nodes[source],
                        scan.nodes[arc.target],
                        cost + (costs.name_known if length == 1 and guessed >> arc.start & 1 else 0),
                        first.start,
                        arc.end,
                        Name(words),
                    )
                    # One character is far more often a stray syllable than a name.
                    is_stray = unspaced and length == 1
                    yield (
                        edge,
                        cost > costs.name_trust * (skipping + costs.skip_known / 2) or is_stray or current != writing,
                    )
                for step in arcs[arc.target] if length < longest and len(paths) < 50 else ():
                    fits = step.token in _JOINERS or script(step.token) == current or endings >> step.start & 1
                    in_a_code = arc.end == step.start and (arc.token + step.token).isascii() and " " not in words
                    changes = not fits and (current == writing or in_a_code) and _may_change(scan, arc, step, words)
                    if (fits or changes) and not barred >> step.start & 1:
                        # Arcs of different hypotheses are not neighbours in the text.
                        gap = text[arc.end : step.start] if 0 <= step.start - arc.end <= 3 else " "
                        following = script(step.token) if changes else current
                        own = cost + _CHANGE * (changes and (current == writing and not in_a_code))
                        paths.append((step, own, skipping, has_unknown, length + 1, words + gap, following))


def _may_change(scan: Scan, last: Arc, step: Arc, words: str) -> bool:
    """Whether a name may go on with a number, as Route 66 does, or in another script, as K歌之王 does."""
    is_joined = last.end == step.start
    if not step.token.isdecimal():
        return is_joined and step.token.isalpha()
    after = scan.lattice.arcs[step.target]
    is_code = is_joined and last.token.isascii()
    is_whole = not any(
        arc.start == step.end and (arc.token in _IN_A_NUMBER or (arc.token.isascii() and not is_code))
        for arc in after
        if arc.token != QUESTION_MARK
    )
    return is_whole and (is_joined or words[0].isupper())


def _ordinary_words(scan: Scan, symbol: int, costs: Costs, eligible: int) -> Iterator[Edge]:
    """Known words with capitals inside a sentence that is otherwise in lower case: Reading, Essen, Area 51."""
    text, arcs, _ = scan.lattice
    if text[1:].islower():
        return
    firsts = [leaving[0] for leaving in arcs if leaving]
    if not any(text[arc.start].islower() for arc in firsts):
        return

    def fits(arc: Arc) -> bool:
        word = text[arc.start : arc.end]
        return bool(eligible >> arc.start & 1) and len(word) > _PARTICLE and word.istitle()

    for source, leaving in enumerate(arcs):
        for first in filter(fits, leaving if source else ()):
            if text[: first.start].rstrip()[-1:] in ".?!":
                continue
            arc, cost = first, costs.name - costs.name_word
            for _ in range(_ORDINARY_WORDS):
                cost += costs.name_word + _ORDINARY + arc.cost
                words = text[first.start : arc.end]
                yield Edge(symbol, scan.nodes[source], scan.nodes[arc.target], cost, first.start, arc.end, Name(words))
                steps = (step for step in arcs[arc.target] if text[arc.end : step.start] == " ")
                step = next((s for s in steps if fits(s) or _may_change(scan, arc, s, words)), None)
                if step is None:
                    break
                arc = step
