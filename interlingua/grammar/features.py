"""The features that a grammar declares, and how they are written after a category."""

from interlingua.files.notation import Node, Word
from interlingua.grammar.optional import CONCEPT, NONE, Features


class Declared:
    def __init__(self) -> None:
        self.plain: dict[str, tuple[str, ...]] = {}
        self.optional: set[str] = set()
        # Whether a rule chooses concepts, which a grammar without any feature may do.
        self.chooses = False
        self._owners: dict[str, str] = {}
        self._read: dict[tuple[int, bool], tuple[Node, Features]] = {}

    def declare(self, directive: Word, given: list[Word]) -> None:
        """A further `%optional` line for a feature adds to its values."""
        if len(given) < 3 or given[1] != "=":
            raise directive.error(f"{directive} takes a name and its values, as in: {directive} number = sg pl")
        name, values = str(given[0]), tuple(map(str, given[2:]))
        if name in (self.optional if directive == "%feature" else self.plain):
            raise given[0].error(f'"{name}" is declared by both %feature and %optional')
        if directive == "%feature":
            self.plain[name] = values
        else:
            self.optional.add(name)
        self._owners = dict.fromkeys(values, name) | self._owners

    def read(self, node: Node, *, is_use: bool) -> Features:
        if not node.children:
            return ()
        if (known := self._read.get((id(node), is_use))) is None:
            read = (self._choice(each, is_use) if isinstance(each, Node) else self._one(each) for each in node.children)
            known = self._read[id(node), is_use] = node, tuple(sorted(read))
        return known[1]

    def _one(self, word: Word) -> tuple[str, str]:
        value = word[1:]
        if value[0] != "?":
            return self._owner(value, word), value
        name = value[1:] if value[1:] in self.optional else value[1:].rstrip("0123456789")
        if name not in self.plain and value[1:] not in self.optional:
            raise word.error(f'no %feature line declares "{value[1:]}"')
        return name, value

    def _choice(self, node: Node, is_use: bool) -> tuple[str, str]:
        """`:[sg -]` lists the values that a rule is for, and `:[=buy =sell]` the concepts that a use takes."""
        first = node.children[0]
        if node.data == "concepts":
            if not (is_use and (self.optional or self.chooses)):
                raise first.error("concepts are chosen right of the arrow, as in verb:[=buy]")
            return CONCEPT, " ".join(node.children)
        owners = {self._owner(word, word) for word in node.children if word != NONE}
        if is_use or len(owners) != 1 or not owners <= self.optional:
            raise first.error("a set of values stands left of the arrow, and has those of one %optional feature")
        return owners.pop(), " ".join(node.children)

    def _owner(self, value: str, word: Word) -> str:
        if value not in self._owners:
            raise word.error(f'no %feature line declares "{value}"')
        return self._owners[value]
