"""Score records, ours or a peer's, by the measures of `interlingua evaluate`."""

from collections import Counter
from collections.abc import Iterable, Iterator

from interlingua import Parse
from interlingua.evaluation.labels.scoring import Tally, exact, is_read_right, overlap
from interlingua.files.labels.examples import Example, Span
from interlingua.frames.view import Slot


def _cases(gold: list[dict], parsed: list[dict]) -> Iterator[tuple[Example, Parse]]:
    for row, found in zip(gold, parsed, strict=True):
        spans = tuple(Span(slot["type"], slot["start"], slot["end"]) for slot in row["slots"])
        given = () if found["status"] == "rejected" else found["slots"]
        slots = tuple(Slot(slot["type"], slot["start"], slot["end"], "") for slot in given)
        parse = Parse(row["text"], found["status"], intent=found.get("intent"), slots=slots)
        yield Example(row["text"], row.get("intent", ""), spans), parse


def _percent(flags: Iterable[bool]) -> float:
    counts = Counter(flags)
    return 100 * counts[True] / max(counts.total(), 1)


def score_slots(gold: list[dict], parsed: list[dict]) -> dict[str, float]:
    """Labels without intents are the weather's, whose corpora cut spans differently and so are scored by overlap."""
    cases = list(_cases(gold, parsed))
    scores = {
        "full": _percent(parse.status == "full" for _, parse in cases),
        "accepted": _percent(parse.status != "rejected" for _, parse in cases),
    }
    if "intent" not in gold[0]:
        return scores | {
            "time_place_f1": Tally.total(overlap(*case, slot) for case in cases for slot in ("time", "place")).f1,
            "condition_recall": Tally.total(overlap(*case, "condition") for case in cases).recall,
        }
    return scores | {
        "slot_f1": Tally.total(exact(*case) for case in cases).f1,
        "overlap_f1": Tally.total(overlap(*case) for case in cases).f1,
        "intent": _percent(example.intent == parse.intent for example, parse in cases),
        "sentence": _percent(is_read_right(*case) for case in cases),
    }


def score_frames(source: list[dict], target: list[dict]) -> dict[str, float]:
    """How far the key-value views of parallel sentences agree. Two rejections do not."""
    views = [[Counter(map(tuple, row["pairs"])) for row in both] for both in zip(source, target, strict=True)]
    tallies = (Tally((one & other).total(), one.total(), (one & other).total(), other.total()) for one, other in views)
    same = (bool(one) and one == other for one, other in views)
    return {"pair_f1": Tally.total(tallies).f1, "same_meaning": _percent(same)}
