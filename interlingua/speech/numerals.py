"""Between digits and the words that people say for them. 1291 may be a number, 12 91 or 1 2 9 1."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from random import Random

from interlingua.text.numbers import number_words, spell
from interlingua.text.tokens import words as tokens

_MOST_WRITINGS = 12
_LONGEST_NUMBER = 12


class Numerals:
    """`zero` is the word, if the language has one, for the digit 0 in a row of digits."""

    def __init__(self, lang: str, zero: str) -> None:
        self._lang = lang
        self._zero = zero

    def vocabulary(self) -> set[str]:
        said = (self.ordinal(value) + self._cardinal(value) for value in (*range(101), 1000))
        return {word for words in said for word in words} | set(self._digit("0"))

    def ordinal(self, value: int) -> list[str]:
        return list(tokens(spell(value, self._lang, "spellout-ordinal")))

    def say(self, digits: str, random: Random) -> list[str]:
        """One of the ways to say a row of digits."""
        way = random.random()
        if (digits[0] == "0" and len(digits) > 1) or len(digits) > 6 or (len(digits) > 2 and way < 0.2):
            return [word for digit in digits for word in self._digit(digit)]
        if len(digits) not in (3, 4) or way > 0.6 or digits.endswith("000"):
            return self._cardinal(int(digits))
        if digits.endswith("00"):
            return list(tokens(spell(int(digits), self._lang, "spellout-numbering-year")))
        return self.say(digits[:-2], random) + self.say(digits[-2:], random)

    def writings(self, text: str) -> list[str]:
        """The text as it is, and then with its numbers in digits, in each way that they may be meant."""
        choices = [list(dict.fromkeys(ways)) for ways in self._parts(text.split())]
        numbered = [range(len(ways)) for ways in choices]
        picks = sorted(islice(product(*numbered), 50 * _MOST_WRITINGS), key=sum)[:_MOST_WRITINGS]
        return [" ".join(ways[at] for ways, at in zip(choices, pick, strict=True)) for pick in picks]

    def _cardinal(self, value: int) -> list[str]:
        return list(tokens(spell(value, self._lang)))

    def _digit(self, digit: str) -> list[str]:
        return [self._zero] if digit == "0" and self._zero else self._cardinal(int(digit))

    def _parts(self, words: Sequence[str]) -> Iterator[list[str]]:
        """The ways to write each word, or each run of numbers."""
        run: list[tuple[str, str]] = []
        at = 0
        while at < len(words):
            size, digits = self._number(words[at : at + _LONGEST_NUMBER])
            said = " ".join(words[at : at + size])
            if digits:
                # Twelve hundred is 12 and 00.
                run.append((said, "00" if run and size == 1 and digits == "100" else digits))
            at += size
            if run and (not digits or at == len(words)):
                yield self._run(run)
                run = []
            if not digits:
                yield [said]

    def _number(self, words: Sequence[str]) -> tuple[int, str]:
        """How many words the first number or other word takes, and its digits if it is a cardinal."""
        reader = number_words(self._lang)
        for size in range(len(words), 0, -1):
            cardinal, ordinal = reader.read(tuple(words[:size]))
            if cardinal is not None or ordinal is not None:
                return size, "" if cardinal is None else str(cardinal)
        return 1, "0" if words[0] == self._zero else ""

    @staticmethod
    def _run(run: list[tuple[str, str]]) -> list[str]:
        """In words; as one row of digits; or as such a row with the last or the first number apart from it."""
        said, digits = zip(*run, strict=True)
        ways = [" ".join(said), "".join(digits)]
        if len(run) > 1:
            ways += [f"{''.join(digits[:-1])} {said[-1]}", f"{said[0]} {''.join(digits[1:])}"]
        return ways
