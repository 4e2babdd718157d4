"""The notation of `.trees` and `.pairs` files."""

from typing import NamedTuple

from interlingua.files.notation import STATEMENTS, Node, Notation, Word

NOTATION = Notation(
    STATEMENTS
    + r"""
?statement: "feature" names "=" names                        -> feature
          | "values" ATOM "=" names                          -> values
          | "category" names "=" names                       -> category
          | "default" both                                   -> default
          | "utterance" ATOM [both]                          -> utterance
          | "paradigm" ATOM "=" cell+                        -> paradigm
          | "inflect" ATOM strings "=" STRING cell*          -> inflect
          | "define" ATOM ["(" parameters ")"] "=" choice    -> define
          | "family" ATOM "=" choice                         -> family
          | "grammatical" ATOM "=" choice                    -> grammatical
          | side ARROW side [marks]                          -> pair
names: ATOM+
strings: STRING+
parameters: ATOM ("," ATOM)*
cell: STRING both

side: ATOM anchors [both] (without | attachment)*            -> entry
    | node+                                                  -> inline
anchors: (STRING | SET)*
without: "without" ATOM
attachment: "with" ATOM "<" side ">"

choice: sequence ("|" sequence)*
sequence: _element*
_element: node | slot | foot | call | marks | "<" choice ">" | STRING | SET | ANCHOR | ATOM
node: "(" ATOM [LINK] [CONSTRAINT] features sequence ")"
slot: SLOT [LINK] features
foot: FOOT features
call: USE | CALL choice ("," choice)* ")"
marks: "{" (setting | relink)* "}"
relink: ATOM "~" ATOM

features: (both | top | bottom)*
both: "[" setting* "]"
top: "^[" setting* "]"
bottom: _BOTTOM setting* "]"
setting: ATOM ("=" ATOM ("|" ATOM)*)?

NAME: /[^\W\d][\w-]*/
ATOM: /\??[\w$]+(?:\.[0-9]+)?/
SLOT.2: /\w+!/
FOOT.2: /\w+\*/
_BOTTOM.2: "_["
LINK: /:[\w$]+\+?/
CONSTRAINT: /\/(?:NA|OA|SA)(?:=\w+(?:,\w+)*)?/
SET: /\\[^\\\n]+\\/
ANCHOR: /@[1-9]?/
CALL.2: /&\w+\(/
USE: /&\w+/
ARROW.2: "<=>" | "=>" | "<="
"""
)


class Setting(NamedTuple):
    """`name=a|b|?x`: a feature, its possible values and the variables that it equals."""

    name: str
    values: tuple[str, ...]
    word: Word


def read_settings(group: Node | None) -> list[Setting]:
    """The settings between brackets. A bare `num` is short for `num=?num`."""
    settings = []
    for setting in group.children if group else ():
        name, *values = setting.children
        settings.append(Setting(str(name), tuple(map(str, values)) or (f"?{name}",), name))
    return settings


def read_number(setting: Setting) -> float:
    """The value of `cost=` or `rank=`."""
    text = setting.values[0] if len(setting.values) == 1 else ""
    if not (text.isascii() and text.replace(".", "", 1).isdigit() and len(text) < 10):
        raise setting.word.error(f"{setting.name} takes one number, as in {setting.name}=2")
    return float(text)
