"""How a language's words are written together, and how that is undone before parsing."""

from collections.abc import Iterable
from functools import cached_property

from interlingua.errors import suggest
from interlingua.files.notation import Node, argument
from interlingua.grammar.spelling import Piece, Spelling, join, read_spelling, respell
from interlingua.text.tokens import words

_DIRECTIVES = ("%spelling", "%reads", "%capitals", "%spacing")

_Tokens = tuple[str, ...]


class Orthography:
    def __init__(self) -> None:
        self.spellings: list[Spelling] = []
        self.variants: list[Spelling] = []
        self._off: set[str] = set()

    def read(self, directive: Node) -> None:
        name = directive.children[0]
        if name == "%spelling":
            self.spellings.append(read_spelling(directive))
        elif name == "%reads":
            self.variants.append(read_spelling(directive))
        elif name in ("%capitals", "%spacing"):
            if (value := argument(directive, "NAME")) != "none":
                raise value.error(f'{name} takes only "none"')
            self._off.add(str(name))
        else:
            raise name.error(f"a .trees file has no directive {name}{suggest(name, _DIRECTIVES)}")

    @cached_property
    def readings(self) -> dict[_Tokens, list[_Tokens]]:
        """For written tokens, the grammar's tokens that they may stand for."""
        table: dict[_Tokens, list[_Tokens]] = {}
        rules = [(rule.new, rule.old) for rule in self.spellings] + [rule[:2] for rule in self.variants]
        for written, meant in rules:
            key, value = words(" ".join(written)), words(" ".join(meant))
            if key and value and key != value:
                table[key] = list(dict.fromkeys([*table.get(key, ()), value, *table.get(value, ())]))
        return table

    def write(self, texts: Iterable[str]) -> str:
        """The sentence made of these words."""
        pieces = respell([Piece(word, False, ()) for text in texts for word in text.split()], self.spellings)
        sentence, spans = join(pieces, spaced="%spacing" not in self._off)
        written, end = [], 0
        for piece, (start, stop) in zip(pieces, spans, strict=True):
            written += [sentence[end:start], piece.text if "%capitals" in self._off else sentence[start:stop]]
            end = stop
        return "".join(written)

    def cite(self, text: str) -> str:
        """A word on its own, without the marks that only spelling rules read."""
        return " ".join(piece.text for piece in respell([Piece(text, False, ())], self.spellings))
