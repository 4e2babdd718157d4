"""Random sentences of hassil's templates with their meanings, for the languages that have no test sentences here."""

from collections.abc import Iterator
from contextlib import suppress
from random import Random

import hassil
from babel import Locale, UnknownLocaleError
from hassil.numbers import get_rbnf_engine
from hassil.util import is_template


class Sampler:
    """Names and free texts are the language's names of countries. Some devices end in a word of the templates."""

    def __init__(self, intents: hassil.Intents, seed: int) -> None:
        self.intents, self.random = intents, Random(seed)
        try:
            countries = Locale.parse(intents.language.split("-")[0]).territories.values()
        except UnknownLocaleError:
            countries = []
        self.names = sorted(name for name in countries or Locale("en").territories.values() if not {*"(),."} & {*name})
        self.space = "" if intents.settings.ignore_whitespace else " "
        self.skip_words = [text for text in intents.skip_words if not is_template(text)]
        self.blocks = [[(name, block) for block in intent.data] for name, intent in intents.intents.items()]

    def sentences(self) -> Iterator[dict]:
        """Lines like those of the test sentences."""
        random = self.random
        while True:
            intent, self.block = random.choice(random.choice(list(filter(None, self.blocks))))
            kinds = self.block.requires_context.get("domain", "light")
            kind = kinds if isinstance(kinds, str) else random.choice(kinds)
            device, other, area, further, floor, self.text = random.sample(self.names, 6)
            if random.random() < 0.3 and (values := getattr(self.intents.slot_lists.get("cover_classes"), "values", 0)):
                device += self.space + self.say(random.choice(values).text_in).strip()
            self.said, self.values = {"name": device, "area": area, "floor": floor}, dict(self.block.slots)
            text = " ".join(self.say(random.choice(self.block.sentences).expression).split())
            if self.skip_words and random.random() < 0.1:
                text = random.choice(self.skip_words) + self.space + text
            if random.random() < 0.2:
                text = text[:1].upper() + text[1:] + random.choice(".?!")
            devices = [{"value": device, "domain": kind}, {"value": other, "domain": "switch"}]
            lists = {"name": devices, "area": [area, further], "floor": [floor]}
            yield {"text": text, "intent": intent, "values": self.values, "lists": lists}

    def say(self, part: hassil.Expression) -> str:
        if isinstance(part, hassil.TextChunk):
            return part.text
        if isinstance(part, hassil.RuleReference):
            return self.say({**self.intents.expansion_rules, **self.block.expansion_rules}[part.rule_name].expression)
        if isinstance(part, hassil.Alternative):
            return self.say(self.random.choice(part.items))
        if isinstance(part, hassil.Permutation):
            return "".join(map(self.say, self.random.sample(part.items, len(part.items))))
        if isinstance(part, hassil.Group):
            return "".join(map(self.say, part.items))
        text, self.values[part.slot_name] = self.fill(part)
        return text

    def fill(self, reference: hassil.ListReference) -> tuple[str, object]:
        """The words of a slot, and its value."""
        given = {**self.intents.slot_lists, **self.block.slot_lists}.get(reference.list_name)
        if inline := reference.get_inline_range():
            given = hassil.RangeSlotList(None, *inline)
        if isinstance(given, hassil.TextSlotList):
            value = self.random.choice(given.values)
            return self.say(value.text_in), value.value_out
        if isinstance(given, hassil.RangeSlotList):
            number = self.random.choice(list(given.get_numbers()))
            words = [f"{number:g}"]
            if self.random.random() < 0.3:
                with suppress(ValueError):
                    words = sorted(
                        get_rbnf_engine(self.intents.language).format_number(number).text_by_ruleset.values()
                    )
            return self.random.choice(words), number * (given.multiplier or 1)
        name = self.said.get(reference.list_name, self.text)
        return name.lower() if reference.list_name in self.said and self.random.random() < 0.5 else name, name
