"""Read the statements that induction writes, several times as fast as lark. Any other is left to lark."""

import re

from interlingua import limits
from interlingua.files.notation import Node, Source, Word

_NAME = r"[^\W\d]\w*(?:\.\w+)*"
_STRING = r'"(?:[^"\\\n]|\\.)*"'
_NUMBER = r"[0-9]{1,15}(?:\.[0-9]{1,30})?"
_FEATURES = rf"(?::\??\w+|:\[(?:(?:{_NAME}|-)(?:\s+(?:{_NAME}|-))*|={_NAME}(?:\s+={_NAME})*)\])*"
_OPEN = r"@\w+(?:\.\w+)*"
_AFTER = rf"(?P<open>{_OPEN})?(?P<repeat>[?*+])?"
_SET = rf"({_NAME})=({_NAME}|{_NUMBER})"
_SPACE = r"(?:\s|\#[^\n]*)*+"
_HEAD = re.compile(rf"({_NAME})({_FEATURES})(?: ({_OPEN}))?(?: =({_NAME}|{_NUMBER}))?\s+->")
_PIECE = re.compile(
    rf"""{_SPACE}(?P<piece>
        (?:(?P<words>{_STRING}) | (?P<name>{_NAME})(?P<features>{_FEATURES}) | (?P<close>\))){_AFTER}
        | [(|] | \[{_NUMBER}\] | =(?:{_NAME}|{_NUMBER}(?![\w.])) | \{{{_SET}(?:\s+{_SET})*\}} | \Z | (?P<other>.))
        """,
    re.VERBOSE,
)
_FEATURE = re.compile(r":\[[^\]]*\]|:\??\w+")
_ITEM = re.compile(r"[^\s=:\[\]{}]+")


class Shortcut:
    """Gives the nodes that lark would. Parts that are written alike share one, whose words have the first's place."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._known: dict[str, Node] = {}
        self._text, self._line = "", 0

    def __call__(self, text: str, line: int) -> Node | None:
        if (head := _HEAD.match(text)) is None:
            return None
        self._text, self._line = text, line
        if (alternatives := self._alternatives(head.end())) is None:
            return None
        marks = [Node("value", [self._value(head[4], head.start(4))])] if head[4] else []
        opens = head[3] and self._word(head[3], "OPEN", head.start(3))
        features = self._features(head[2], head.start(2))
        return Node("statement", [self._word(head[1], "NAME", 0), features, opens, Node("marks", marks), alternatives])

    def _alternatives(self, position: int) -> Node | None:
        text, known = self._text, self._known
        outer: list[tuple[list[Node], list[Node], int]] = []
        done: list[Node] = []
        parts: list[Node] = []
        marks: list[Node] = []
        weight = None
        while match := _PIECE.match(text, position):
            piece, (start, position) = match["piece"], match.span("piece")
            first = piece[:1]
            if first in ("", "|", ")"):
                done.append(Node("alternative", [*parts, Node("marks", marks), weight]))
                parts, marks, weight = [], [], None
                if first == "|":
                    continue
                choice = Node("alternatives", done)
                if not (first and outer):
                    return None if first or outer else choice
                done, parts, opened = outer.pop()
                parts.append(known.setdefault(text[opened:position], self._part(choice, match)))
            elif weight is not None or match["other"]:
                return None
            elif first == "[":
                weight = self._word(piece[1:-1], "NUMBER", start + 1)
            elif first in "={":
                if piece not in known:
                    items = [self._value(item[0], start + item.start()) for item in _ITEM.finditer(piece)]
                    known[piece] = Node("value" if first == "=" else "sets", items)
                marks.append(known[piece])
            elif marks or len(outer) == limits.BRACKET_DEPTH // 2:
                return None
            elif first == "(":
                outer.append((done, parts, start))
                done, parts = [], []
            else:
                parts.append(known.get(piece) or known.setdefault(piece, self._part(self._symbol(match), match)))
        return None

    def _symbol(self, match: re.Match[str]) -> Node | Word:
        if match["words"]:
            return self._word(match["words"], "STRING", match.start("words"))
        name = self._word(match["name"], "NAME", match.start("name"))
        return Node("category", [name, self._features(match["features"], match.start("features"))])

    def _part(self, primary: Node | Word, match: re.Match[str]) -> Node:
        opens = match["open"] and self._word(match["open"], "OPEN", match.start("open"))
        repeat = match["repeat"] and self._word(match["repeat"], "REPEAT", match.start("repeat"))
        return Node("part", [primary, opens, repeat])

    def _features(self, text: str, start: int) -> Node:
        if text not in self._known:
            features = [self._feature(match[0], start + match.start()) for match in _FEATURE.finditer(text)]
            self._known[text] = Node("features", features)
        return self._known[text]

    def _feature(self, text: str, start: int) -> Node | Word:
        if text[1] != "[":
            return self._word(text, "FEATURE", start)
        items = _ITEM.finditer(text)
        words = [self._word(each[0], "NONE" if each[0] == "-" else "NAME", start + each.start()) for each in items]
        return Node("concepts" if text[2] == "=" else "values", words)

    def _value(self, text: str, start: int) -> Word:
        return self._word(text, "NUMBER" if text[0].isdigit() else "NAME", start)

    def _word(self, text: str, terminal: str, start: int) -> Word:
        word = Word(text)
        word.type, word.source = terminal, self._source
        word.line, word.column = self._line + self._text.count("\n", 0, start), start - self._text.rfind("\n", 0, start)
        return word
