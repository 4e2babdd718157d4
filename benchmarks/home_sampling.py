"""Random sentences of hassil's templates, for the languages that have no test sentences here."""

from random import Random

import hassil

NAMES, AREAS, FLOORS, TEXTS = ("Zorvik", "Belmo Quirt"), ("Wexpa", "Gruz Jolb"), ("Xuvno",), ("qopza", "vrex julq")


def sentence(intents: hassil.Intents, random: Random) -> dict:
    """A line like those of the test sentences, without its meaning."""
    block = random.choice(random.choice([intent for intent in intents.intents.values() if intent.data]).data)
    kind = random.choice(block.requires_context.get("domain", ["light"]))
    lists = {"name": [{"value": name, "domain": kind} for name in NAMES], "area": AREAS, "floor": FLOORS}

    def say(part: hassil.Expression) -> str:
        if isinstance(part, hassil.TextChunk):
            return part.text
        if isinstance(part, hassil.RuleReference):
            return say({**intents.expansion_rules, **block.expansion_rules}[part.rule_name].expression)
        if isinstance(part, hassil.Alternative):
            return say(random.choice(part.items))
        if isinstance(part, hassil.Group):
            is_permuted = isinstance(part, hassil.Permutation)
            return "".join(map(say, random.sample(part.items, len(part.items)) if is_permuted else part.items))
        given = intents.slot_lists.get(part.list_name)
        if isinstance(given, hassil.TextSlotList):
            return say(random.choice(given.values).text_in)
        if isinstance(given, hassil.RangeSlotList):
            return str(random.randrange(given.start, given.stop + 1, given.step))
        return random.choice({"name": NAMES, "area": AREAS, "floor": FLOORS}.get(part.list_name, TEXTS))

    return {"text": " ".join(say(random.choice(block.sentences).expression).split()), "lists": lists}
