"""Reading a derivation off: its words, its derived tree and its derivation tree."""

from interlingua.grammar.tree import Leaf, Tree
from interlingua.transfer.synchronous.elementary import INLINE, Construction, Kind, Point, Shape, Side
from interlingua.transfer.synchronous.forest import Derivation
from interlingua.transfer.synchronous.morphology import Form
from interlingua.transfer.synchronous.orthography import Orthography

_Fillings = dict[Point, list[Form | Derivation]]


class Label(str):
    """A node's label or a leaf's words, with the family and the lexeme of the elementary tree that they are from."""

    family: str
    lexeme: int | None


def _label(text: str, derivation: Derivation) -> Label:
    label = Label(text)
    label.family, label.lexeme = derivation.tree.construction.family, derivation.tree.construction.lexeme
    return label


def sentence(derivation: Derivation, orthography: Orthography) -> str:
    return orthography.write(_words(derivation, derivation.tree.schema.frame, _fillings(derivation), []))


def _fillings(derivation: Derivation) -> _Fillings:
    fillings: _Fillings = {}
    for point, filler in derivation.fillings:
        fillings.setdefault(point, []).append(filler)
    for point, forms in derivation.tree.words.items():
        fillings.setdefault(point, [forms.forms[0]])
    return fillings


def _words(derivation: Derivation, site: Point, fillings: _Fillings, foot: list[str]) -> list[str]:
    words: list[str] = []
    for part in site.parts:
        if part.kind is Kind.FOOT:
            words += foot
            continue
        inner = _words(derivation, part, fillings, foot) if part.kind is Kind.SITE else []
        for filler in fillings.get(part, ()):
            if isinstance(filler, Derivation):
                inner = _words(filler, filler.tree.schema.frame, _fillings(filler), inner)
            else:
                inner = [filler.text]
        words += inner
    return words


def derived_tree(derivation: Derivation, orthography: Orthography, *, furcating: bool) -> Tree:
    """The phrase structure. Adjunction adds a level, where furcation adds a branch to the node itself."""

    def grow(current: Derivation, foot: Tree | None) -> Tree:
        fillings = _fillings(current)

        def build(shape: Shape) -> tuple[Tree | Leaf, ...]:
            point = shape.point
            if point is not None and point.kind is Kind.FOOT and foot is not None:
                return foot.children if furcating else (foot,)
            node = Tree(_label(shape.label, current), tuple(part for child in shape.children for part in build(child)))
            for filler in fillings.get(point, ()) if point else ():
                if isinstance(filler, Form):
                    return (Leaf(_label(orthography.cite(filler.text), current)),) if filler.text else ()
                node = grow(filler, node)
            return (node,) if node.children else ()

        built = build(current.tree.schema.shape)
        return built[0] if built and isinstance(built[0], Tree) else Tree(current.tree.category)

    return grow(derivation, None)


def derivation_tree(derivation: Derivation, orthography: Orthography, *, furcating: bool) -> Tree:
    """A node for each elementary tree, which says how it was attached and at which link."""

    def node(current: Derivation, how: str) -> Tree:
        tree, fillings = current.tree, _fillings(current)
        forms = (form for point in tree.words for form in fillings[point] if isinstance(form, Form))
        words = " ".join(orthography.cite(form.text) for form in forms if form.tokens)
        children: list[Tree | Leaf] = [Leaf(_label(words, current))] if words else []
        for point in tree.schema.points:
            for filler in fillings.get(point, ()):
                if isinstance(filler, Derivation) and (
                    filler.tree.construction.lexeme is not None or not filler.tree.is_empty
                ):
                    children.append(node(filler, f"{operation(point, filler)}: "))
        return Tree(_label(how + name(tree.construction), current), tuple(children))

    def operation(point: Point, filler: Derivation) -> str:
        side = filler.tree.schema.side
        kind = f"{side.value} furcation" if furcating and side is not Side.INITIAL else point.kind.value
        link = f":{point.link}" if point.link and filler.tree.construction.lexeme is not None else ""
        return f"{kind} at {point.category}{link}"

    return node(derivation, "")


def name(construction: Construction) -> str:
    """The family, and the tags that single out a member of it."""
    tags = " ".join(f"{tag}={value}" if value else tag for tag, value in sorted(construction.tags))
    family = construction.family if construction.family != INLINE else f"({construction.trees[0].category})"
    return f"{family} {{{tags}}}" if tags else family
