"""Read an ontology file."""

from pathlib import Path

from interlingua.errors import LimitError, NotationError, Place, suggest
from interlingua.files.notation import STATEMENTS, Node, Notation, Word, argument, read_notation
from interlingua.frames.notation import read_value
from interlingua.frames.ontology import NAME, NUMBER, TEXT, IntentRule, Key, Ontology, SlotRule, Spelling, Type
from interlingua.text import cldr

_NOTATION = Notation(
    STATEMENTS
    + r"""
?statement: "type" NAME parents members keys -> type
          | "anchor" NAME+ -> anchor
          | "set_phrase" NAME+ -> set_phrase
          | "value" NAME "=" (STRING | NUMBER | NAME) -> value
          | "slot" (NAME | STRING) "=" NAME ["<" NAME ">"] -> slot
          | "intent" (NAME | STRING) "=" test+ -> intent
parents: ("<" NAME+)?
members: ("=" (NAME | range | source)+)?
range: NUMBER ".." NUMBER
source: "<" NAME [NAME] ">"
keys: ("{" (key ("," key)* ","?)? "}")?
key: NAME ":" NAME ("|" NAME)* flags
flags: ("[" NAME+ "]")?
test: [NOT] NAME ["=" (NAME | NUMBER)]
NOT: "!"
NAME: /[^\W\d]\w*(?:\.[^\W\d]\w*)*/
"""
)
_FLAGS = ("many", "modifier", "silent", "sentence", "joins", "default")
_LIBRARY = "common"


def load(path: str | Path, sources: dict[str, str] | None = None) -> Ontology:
    return loads(read_notation(path), str(path), sources)


def loads(text: str, file: str = "<ontology>", sources: dict[str, str] | None = None) -> Ontology:
    reader = _Reader()
    for statement in _NOTATION.statements(text, file, sources):
        getattr(reader, statement.data)(statement)
    return reader.finish(file)


class _Reader:
    def __init__(self) -> None:
        self.root: Word | None = None
        self.types = {NUMBER: Type(NUMBER), NAME: Type(NAME)}
        self.anchors: list[Word] = []
        self.set_phrases: list[str] = []
        self.spellings: dict[str, Spelling] = {}
        self.slots: list[SlotRule] = []
        self.intents: list[IntentRule] = []
        self.ranks: dict[str, int] = {}
        self.type_uses: list[Word] = []
        self.other_uses: list[tuple[str, str, Word]] = []

    def directive(self, node: Node) -> None:
        name = node.children[0]
        if name != "%root":
            raise name.error(f"an ontology has no directive {name}")
        self.root = argument(node, "NAME")
        self.type_uses.append(self.root)

    def type(self, node: Node) -> None:
        name, parents, members, keys = node.children
        declared = self.types.setdefault(str(name), Type(_simple(name)))
        declared.parents += map(str, parents.children)
        self.type_uses += parents.children
        for member in members.children:
            if isinstance(member, Word):
                declared.concepts.append(_simple(member))
            elif member.data == "range":
                declared.ranges.append((int(member.children[0].number), int(member.children[1].number)))
            else:
                _add_source(declared, *member.children)
        for key in keys.children:
            declared.keys[str(key.children[0])] = self._key(key)

    def _key(self, node: Node) -> Key:
        name, *types, flags = node.children
        self.type_uses += types
        default = None
        words = iter(flags.children)
        for flag in words:
            if flag not in _FLAGS:
                raise flag.error(f'a key has no flag "{flag}"; the flags are {", ".join(_FLAGS)}')
            if flag == "default":
                concept = next(words, flag)
                default = str(concept)
                self.other_uses.append(("concept", default, concept))
        many, modifier, silent, sentence, joins = (flag in flags.children for flag in _FLAGS[:5])
        rank = self.ranks.setdefault(str(name), len(self.ranks) + 1)
        library = Path(name.place.file).parent.name == _LIBRARY
        return Key(
            _simple(name), tuple(map(str, types)), rank, many, modifier, silent, default, sentence, joins, library
        )

    def anchor(self, node: Node) -> None:
        self.anchors += node.children

    def value(self, node: Node) -> None:
        concept, spelling = node.children
        self.other_uses.append(("concept", concept, concept))
        if spelling.type != "NAME":
            self.spellings[str(concept)] = spelling.text if spelling.type == "STRING" else spelling.number
        elif spelling in ("true", "false"):
            self.spellings[str(concept)] = spelling == "true"
        else:
            raise spelling.error("a concept is spelled as quoted text, a number, true or false")

    def set_phrase(self, node: Node) -> None:
        self.set_phrases += map(str, node.children)
        self.other_uses += [("key", word, word) for word in node.children]

    def slot(self, node: Node) -> None:
        name, path, restriction = node.children
        self.other_uses += [("key", key, path) for key in path.split(".")]
        self.type_uses += [restriction] if restriction else []
        self.slots.append(SlotRule(name.text, tuple(path.split(".")), restriction and str(restriction)))

    def intent(self, node: Node) -> None:
        name, *tests = node.children
        read = []
        for negated, key, value in (test.children for test in tests):
            read.append((str(key), None if value is None else read_value(value), negated is None))
            if value is not None and value.type == "NAME":
                self.other_uses.append(("concept", value, value))
        self.intents.append(IntentRule(name.text, tuple(read)))

    def finish(self, file: str) -> Ontology:
        if self.root is None:
            raise NotationError("the ontology needs a %root line with the type of a sentence's frame", Place(file, 1))
        # An ontology may have a type of its own by this name.
        if TEXT in self.type_uses:
            self.types.setdefault(TEXT, Type(TEXT, takes_text=True))
        self.other_uses += [("key", word, word) for word in self.anchors if word != self.root]
        for word in self.type_uses:
            if word not in self.types:
                raise word.error(f'no statement declares the type "{word}"{suggest(word, self.types)}')
        own = {(key.name,) for declared in self.types.values() for key in declared.keys.values() if not key.library}
        try:
            ontology = Ontology(
                str(self.root),
                self.types,
                map(str, self.anchors),
                (rule._replace(own=rule.path in own) for rule in self.slots),
                self.intents,
                self.set_phrases,
                self.spellings,
            )
        except LimitError as error:
            raise LimitError(error.message, Place(file)) from None
        if not ontology.members(ontology.root.types):
            raise self.root.error(f'the root type "{self.root}" has no concepts')
        for use in self.other_uses:
            ontology.require(*use)
        return ontology


def _add_source(declared: Type, kind: Word, name: Word | None) -> None:
    if kind == "cldr" and name is not None:
        declared.sources.append(cldr_source(name))
        declared.concepts += cldr.concepts(str(name))
    elif kind == "list" and name is not None:
        declared.lists.append(_simple(name))
    elif kind == TEXT and name is None:
        declared.takes_text = True
    else:
        raise kind.error("a type's members may come from <cldr SOURCE>, <list NAME> or <text>")


def cldr_source(word: Word) -> str:
    if word not in cldr.SOURCES:
        raise word.error(f'there is no CLDR source "{word}"; there are {", ".join(cldr.SOURCES)}')
    return str(word)


def _simple(word: Word) -> str:
    if "." in word:
        raise word.error(f'"{word}" may not contain a dot')
    return str(word)
