"""CLDR's rules for spelling numbers, as plain data that can be run backwards."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import TYPE_CHECKING, Any

from interlingua.text.tokens import words

if TYPE_CHECKING:
    from unicode_rbnf.engine import RbnfEngine, RbnfRule

LARGEST = 999_999_999_999
TEXT, QUOTIENT, REMAINDER, SAME = range(4)
# Stands for the name of a rule set where the number is written in digits.
DIGITS = "#"

# A kind, and the literal text or the name of a rule set.
Part = tuple[int, str]


@lru_cache(maxsize=64)
def engine(lang: str) -> "RbnfEngine | None":
    """The rules of a language, with those of its region or script laid over them."""
    from unicode_rbnf.engine import RbnfEngine

    supported = RbnfEngine.get_supported_languages()
    base, *subtags = re.split("[-_]", lang.lower())
    if base not in supported:
        from babel.core import get_global

        base = get_global("parent_exceptions").get(base) or get_global("language_aliases").get(base, base)
    if base not in supported:
        return None
    rules = RbnfEngine.for_language(base)
    for name in supported:
        if name.lower() in [f"{base}_{subtag}" for subtag in subtags]:
            rules.rulesets.update(RbnfEngine.for_language(name).rulesets)
    # The library derives a rule's divisor from `value`, and errs unless that is the divisor itself.
    for ruleset in rules.rulesets.values():
        for first, rule in ruleset.numeric_rules.items():
            rule.value = first and _divisor(first, rule.radix)
    return rules


def _divisor(base: int, radix: int) -> int:
    divisor = 1
    while divisor * radix <= base:
        divisor *= radix
    return divisor


def compile_rules(lang: str) -> dict[str, Any]:
    """The rule sets of a language as lists of (lowest value, highest value, divisor, parts)."""
    rules = engine(lang)
    sets: dict[str, list[tuple[int, int, int, list[Part]]]] = {}
    cardinal, ordinal = [], []
    pieces: set[str] = set()
    whole: set[str] = set()
    for name, ruleset in rules.rulesets.items() if rules else ():
        if name.endswith(("-year", "-days")) or "-year-" in name:
            continue
        if not ruleset.is_private and name.startswith(("spellout-ordinal", "digits-ordinal")):
            ordinal.append(name)
        elif not ruleset.is_private and name.startswith("spellout"):
            cardinal.append(name)
        sets[name] = []
        bases = sorted(base for base in ruleset.numeric_rules if base <= LARGEST)
        for base, following in zip(bases, [*bases[1:], LARGEST + 1], strict=False):
            rule = ruleset.numeric_rules[base]
            divisor = _divisor(base, rule.radix)
            for parts in _readings(rule, name, base % divisor == 0):
                for kind, text in parts:
                    if kind == TEXT:
                        pieces.update(words(text.replace("\xad", " ")))
                        if re.search("[ ʼ-]", text) or name.startswith("digits"):
                            whole.update(words(text))
                joined = [(kind, "".join(words(text)) if kind == TEXT else text) for kind, text in parts]
                sets[name].append((base, following - 1, divisor, [part for part in joined if part[1]]))
    return {
        "sets": sets,
        "cardinal": cardinal,
        "ordinal": ordinal,
        "pieces": sorted(pieces),
        "whole": sorted(whole),
    }


def special_words(lang: str, kind: str) -> list[str]:
    """The fixed words of the rules for a NEGATIVE_NUMBER or an IMPROPER_FRACTION, where they stand first or between."""
    from unicode_rbnf.engine import RbnfSpecialRule, TextRulePart

    rules = engine(lang)
    found = set()
    for name, ruleset in rules.rulesets.items() if rules else ():
        # An ordinal's rule has its own prefix there, as in 第-3.
        if "ordinal" not in name and (rule := ruleset.special_rules.get(RbnfSpecialRule[kind])):
            found.add("".join(part.text for part in rule.parts[:-1] if isinstance(part, TextRulePart)))
    return sorted(text for text in found if words(text))


def _readings(rule: "RbnfRule", own: str, round_base: bool) -> Iterator[list[Part]]:
    """The rule with and without each optional part, and with each plural form."""
    from unicode_rbnf import engine as rbnf

    choices: list[list[list[Part]]] = []
    has_quotient = any(getattr(part, "type", None) == rbnf.SubType.QUOTIENT for part in rule.parts)
    for part in rule.parts:
        if isinstance(part, rbnf.TextRulePart):
            choices.append([[(TEXT, part.text)]])
        elif isinstance(part, rbnf.PluralFormatPart):
            forms = dict.fromkeys(re.findall(r"\{([^{}]*)\}", part.function_name))
            choices.append([[(TEXT, form)] for form in forms])
        elif isinstance(part, rbnf.ReplaceRulePart):
            choices.append([[(SAME, DIGITS if part.ruleset_name[:1] in "#0" else part.ruleset_name)]])
        elif isinstance(part, rbnf.SubRulePart):
            kind = QUOTIENT if part.type == rbnf.SubType.QUOTIENT else REMAINDER
            name = DIGITS if part.format_pattern else part.ruleset_name or own
            present = [(TEXT, part.text_before), (kind, name), (TEXT, part.text_after)]
            optional = part.is_optional or (kind == REMAINDER and part.ruleset_name is None)
            choices.append([present, []] if optional and (round_base or has_quotient) else [present])
    for choice in product(*choices):
        yield [part for parts in choice for part in parts]
