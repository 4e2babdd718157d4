"""Derived trees of bounded size, which a pair may have on one side in place of an elementary tree."""

from collections.abc import Iterable, Sequence

from interlingua.files.notation import Word
from interlingua.transfer.synchronous.features import Signature
from interlingua.transfer.synchronous.notation import Setting
from interlingua.transfer.synchronous.templates import Pattern, Template


def anchor_number(word: Word) -> int:
    return int(word[1:] or 1) - 1


def close(template: Template, anchors: Sequence[Word], bindings: Iterable[Setting], prefix: str) -> Template:
    """The template with its words inserted, its variables renamed apart, and no links for modifiers."""

    def rename(name: str) -> str:
        return f"?{prefix}{name[1:]}" if name.startswith("?") else name

    def settings(group: Iterable[Setting]) -> tuple[Setting, ...]:
        return tuple(Setting(rename(name), tuple(map(rename, values)), word) for name, values, word in group)

    def visit(pattern: Pattern) -> Pattern:
        if pattern.kind == "anchor":
            return Pattern("word", anchors[anchor_number(pattern.word)])
        if pattern.kind == "node" and pattern.link:
            pattern = pattern._replace(link="", constraint=pattern.constraint or "SA")
        children = tuple(map(visit, pattern.children))
        return pattern._replace(top=settings(pattern.top), bottom=settings(pattern.bottom), children=children)

    bound = settings((*template.bindings, *bindings))
    return template._replace(roots=tuple(map(visit, template.roots)), bindings=bound)


def attach(host: Template, link: str, guest: Template, signature: Signature) -> Template | None:
    """The host with the guest substituted or adjoined at a link, if a node there takes it."""
    if len(guest.roots) != 1:
        return None
    root = guest.roots[0]
    kind = "node" if any(node.kind == "foot" for node in root.walk()) else "slot"
    nodes = (node for tree in host.roots for node in tree.walk())
    site = next((node for node in nodes if (node.kind, node.label, node.link) == (kind, root.label, link)), None)
    if site is None:
        return None
    grown = _adjoin(site, root, signature) if kind == "node" else root._replace(top=root.top + site.top)
    return host._replace(
        roots=tuple(_replace(tree, site, grown) for tree in host.roots),
        bindings=host.bindings + guest.bindings,
        cost=host.cost + guest.cost,
    )


def _adjoin(site: Pattern, root: Pattern, signature: Signature) -> Pattern:
    foot = next(node for node in root.walk() if node.kind == "foot")
    named = {setting.name for setting in root.top + root.bottom}
    passed = tuple(
        Setting(name, (f"?{site.link}.{name}.foot",), root.word)
        for name in signature.of(root.label)
        if name not in named
    )
    lowered = site._replace(link="", constraint="", repeats=False, top=foot.top + foot.bottom + passed)
    return _replace(root, foot, lowered)._replace(
        link=site.link, repeats=site.repeats, top=root.top + site.top, bottom=root.bottom + passed
    )


def _replace(tree: Pattern, old: Pattern, new: Pattern) -> Pattern:
    if tree is old:
        return new
    return tree._replace(children=tuple(_replace(child, old, new) for child in tree.children))
