"""What makes a grammar and its tree pairs ill-formed, beyond what one tree shows."""

from collections.abc import Iterable, Iterator

from interlingua.errors import suggest
from interlingua.transfer.synchronous.elementary import INLINE, Construction, Elementary, Kind, Point, Side
from interlingua.transfer.synchronous.features import combine
from interlingua.transfer.synchronous.language import Language, Lexeme
from interlingua.transfer.synchronous.lexicon import Lexicon, Pair


def check(lexicon: Lexicon, *, furcating: bool) -> None:
    """Raise a `NotationError` at the first mistake."""
    for language in lexicon.languages:
        _check_language(language, furcating)
    for pair in lexicon.pairs:
        _check_pair(lexicon, pair)
    for language in lexicon.languages:
        _check_roots(language)
    known = {
        name for language in lexicon.languages for tree in trees(lexical(language)) for name in tree.schema.variables
    }
    for name in lexicon.transferred:
        if name not in known:
            raise name.error(f"no tree has a variable ?{name} to transfer{suggest(name, known)}")


def lexical(language: Language) -> Iterator[Construction]:
    return (each for number in range(len(language.lexemes)) for each in language.constructions(number))


def trees(constructions: Iterable[Construction]) -> Iterator[Elementary]:
    return (tree for construction in constructions for tree in construction.trees)


def _points(constructions: Iterable[Construction]) -> Iterator[Point]:
    schemas = dict.fromkeys(tree.schema for tree in trees(constructions))
    return (point for schema in schemas for point in schema.points)


def _check_language(language: Language, furcating: bool) -> None:
    for name, _ in language.families.values():
        language.members(Lexeme(name))
    for construction in language.grammatical:
        extra = [point for point in _points([construction]) if point.kind in (Kind.SLOT, Kind.SITE)]
        if extra or len(construction.trees) > 1:
            word = extra[0].word if extra else construction.trees[1].schema.frame.word
            raise word.error("a grammatical tree is a single tree, with no slots and no links")
    for number, lexeme in enumerate(language.lexemes):
        if not any(all(map(_can_inflect, each.trees)) for each in language.constructions(number)):
            raise lexeme.name.error(
                f'clashing features: no tree of "{lexeme.name}" agrees with the words and values given here'
            )
    constructions = [*language.grammatical, *lexical(language)]
    for construction in constructions:
        _check_components(construction, furcating)
    fillers = {tree.category for tree in trees(language.grammatical) if tree.schema.side is Side.INITIAL}
    for point in _points(constructions):
        if point.kind is Kind.SLOT and not point.link and point.category not in fillers:
            raise point.word.error(f"this slot has no link, and no grammatical tree is a {point.category}")
        for family in sorted(point.selects - {*language.families, INLINE}):
            raise point.word.error(f'there is no family "{family}"{suggest(family, language.families)}')


def _can_inflect(tree: Elementary) -> bool:
    return all(
        any(combine(tree.features, form.features, point.fill) is not None for form in forms.forms)
        for point, forms in tree.words.items()
        if point.word.type != "STRING"
    )


def _check_components(construction: Construction, furcating: bool) -> None:
    seen: set[str] = set()
    for place, tree in enumerate(construction.trees):
        schema, word = tree.schema, tree.schema.frame.word
        if furcating and place:
            raise word.error("TFG has no multi-component sets; they need the tag engine")
        flat = any(child.point and child.point.kind is Kind.FOOT for child in schema.shape.children)
        if furcating and schema.side is not Side.INITIAL and (schema.side is Side.AROUND or not flat):
            raise word.error("in TFG the foot is the first or last daughter of a root that has no link")
        if seen & schema.links:
            raise word.error(f"link {min(seen & schema.links)} stands in two components of one set")
        seen |= schema.links


def _check_pair(lexicon: Lexicon, pair: Pair) -> None:
    sides = list(zip(lexicon.languages, (pair.left, pair.right), strict=True))
    left, right = (language.constructions(number) for language, number in sides)
    here, there = ({link for tree in trees(side) for link in tree.schema.links} for side in (left, right))
    codes = [language.code for language in lexicon.languages]
    for link in sorted(pair.links.keys() - here):
        raise pair.arrow.error(f"dangling link {link}: the {codes[0]} side does not have it")
    renamed = {pair.links.get(link, link): link for link in here}
    if len(renamed) < len(here):
        raise pair.arrow.error("two links of the left side lead to one link of the right; match both with ~")
    for link in sorted(renamed.keys() ^ there):
        name, (has, lacks) = (renamed[link], codes) if link in renamed else (link, codes[::-1])
        raise pair.arrow.error(f"dangling link {name}: it is on the {has} side, with no partner in {lacks}")

    families = [language.members(language.lexemes[number]) for language, number in sides]
    variables = [{name for one in each for schema in one.schemas for name in schema.variables} for each in families]
    for (language, number), own in zip(sides, variables, strict=True):
        lexeme = language.lexemes[number]
        for setting in lexeme.settings:
            known = variables[0] | variables[1] if setting in pair.shared else own
            if setting.name not in known:
                raise setting.word.error(f"no tree here has a variable ?{setting.name}{suggest(setting.name, known)}")
        for tag in lexeme.without:
            if not any(name == tag for member in language.members(lexeme) for name, _ in member.tags):
                raise tag.error(f'family "{lexeme.name}" has no {tag} trees')

    auxiliary = [all(tree.schema.side is not Side.INITIAL for tree in trees(side)) for side in (left, right)]
    for (language, number), side, other in zip(sides, (left, right), auxiliary[::-1], strict=True):
        if other and all(tree.schema.side is Side.INITIAL for tree in trees(side)):
            slots = {point.category for point in _points(lexical(language)) if point.kind is Kind.SLOT}
            if not any(tree.category in slots for tree in trees(side)) or _same_roots(left, right):
                raise language.lexemes[number].name.error(
                    f"this tree has no foot, but its partner is an auxiliary tree; add {side[0].trees[0].category}*"
                )
    language, side = (sides[1][0], right) if pair.arrow == "<=" else (sides[0][0], left)
    if not any(lexicon.matches(language, construction) for construction in side):
        raise pair.arrow.error("the two sides have no construction in common")


def _same_roots(left: list[Construction], right: list[Construction]) -> bool:
    return {tree.category for tree in trees(left)} == {tree.category for tree in trees(right)}


def _check_roots(language: Language) -> None:
    """A tree with no foot, whose category is only ever adjoined to, has lost its foot."""
    points = list(_points(lexical(language)))
    wanted = {point.category for point in points if point.kind is Kind.SLOT}
    wanted |= {category for category, _ in language.utterances}
    sites = {point.category for point in points if point.kind is Kind.SITE}
    for tree in trees(lexical(language)):
        if tree.schema.side is Side.INITIAL and tree.category in sites - wanted:
            raise tree.schema.frame.word.error(
                f"this tree has no foot, and no slot or utterance takes a {tree.category}; add {tree.category}*"
            )
