"""Read `.speech` files: how a language's words are pronounced, and which voice says them."""

import re
from dataclasses import dataclass, field

from interlingua.domain.domain import Domain
from interlingua.errors import suggest
from interlingua.files.notation import STATEMENTS, Node, Notation, Word, argument, arguments, read_notation
from interlingua.storage.shipped import shipped

_NOTATION = Notation(
    STATEMENTS
    + r"""
statement: STRING "=" saying ("|" saying)*
saying: (STRING | NAME)+
NAME: /[^\W\d]\w*/
"""
)
_DIRECTIVES = ("%letters", "%unspoken", "%zero", "%point", "%voice", "%phonetic")


@dataclass
class Settings:
    """docs/speech.md explains each."""

    # The ways to say a word, each a row of phones and of quoted words that sound like its parts.
    sayings: dict[str, list[list[Word]]] = field(default_factory=dict)
    letters: set[str] = field(default_factory=set)
    unspoken: set[str] = field(default_factory=set)
    zero: str = ""
    point: str = ""
    voice: str = ""
    phonetic: bool = False
    # The texts that all this was read from.
    sources: dict[str, str] = field(default_factory=dict)


def read_settings(domain: Domain, lang: str) -> Settings:
    """What all domains share for the language, and then the domain's own file. Neither has to exist."""
    settings = Settings()
    language = domain.language(lang).partition("-")[0]
    for path in (shipped("domains") / "common" / language / "common.speech", domain.file("speech", lang)):
        if path.exists():
            text = settings.sources[str(path.resolve())] = read_notation(path)
            for node in _NOTATION.statements(text, str(path), settings.sources):
                if node.data == "directive":
                    _direct(settings, node)
                else:
                    word, *sayings = node.children
                    settings.sayings.setdefault(_word(word), []).extend(saying.children for saying in sayings)
    return settings


def _direct(settings: Settings, node: Node) -> None:
    name = node.children[0]
    if name == "%letters":
        settings.letters.update(map(_word, arguments(node, "STRING")))
    elif name == "%unspoken":
        settings.unspoken.update(map(_word, arguments(node, "STRING")))
    elif name == "%zero":
        settings.zero = _word(argument(node, "STRING"))
    elif name == "%point":
        settings.point = _word(argument(node, "STRING"))
    elif name == "%voice":
        voice = argument(node, "STRING")
        if not re.fullmatch(r"\w[\w+-]*", voice.text):
            raise voice.error('expected the name of an espeak-ng voice, such as "en-us"')
        settings.voice = voice.text
    elif name == "%phonetic":
        if node.children[1:]:
            raise name.error("%phonetic takes no arguments")
        settings.phonetic = True
    else:
        raise name.error(f"there is no directive {name}{suggest(name, _DIRECTIVES)}")


def _word(quoted: Word) -> str:
    word = quoted.text.lower().replace("’", "'")
    if not re.fullmatch(r"(?:[^\W\d_]|')+", word):
        raise quoted.error("expected one word, without spaces, digits or hyphens; give each part its own line")
    return word
