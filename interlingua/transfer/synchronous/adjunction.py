"""The TAG parser: fusion, and besides it adjunction around a node and tree-local multi-component sets.

An item has four positions, as in the CKY algorithm for TAG, and adjunction involves six. Trees whose
foot is at an edge need no gap, so ordinary modifiers keep the cubic time of fusion.
"""

from interlingua.transfer.synchronous.elementary import Kind, Side
from interlingua.transfer.synchronous.forest import Packed
from interlingua.transfer.synchronous.fusion import Components, Found, FusionChart, Item
from interlingua.transfer.synchronous.planning import Step


class AdjunctionChart(FusionChart):
    def _scan(self, item: Item, packed: Packed, step: Step) -> None:
        if step.point.kind is not Kind.FOOT:
            super()._scan(item, packed, step)
            return
        tree, site, dot, left, right, features, _, pending = item
        if step.rightwards:
            gaps = [(right, end) for end in range(right, self._size)]
        else:
            gaps = [(start, left) for start in range(left + 1)]
        self._budget.spend(len(gaps))
        for gap in gaps:
            longer = Item(tree, site, dot + 1, min(left, gap[0]), max(right, gap[1]), features, gap, pending)
            self._add(longer, (0.0, packed, None, None))

    def _invite(self, item: Item, packed: Packed) -> None:
        super()._invite(item, packed)
        if (item.site.category, Side.AROUND) in self._sides:
            self._wait((item.site.category, (item.start, item.end)), item, packed, item.site)

    def _publish(self, found: Found) -> None:
        if found.gap is None:
            super()._publish(found)
        else:
            self._offer((found.tree.category, found.gap), found)

    def _join_components(self, pending: Components, added: Components, step: Step | None) -> Components | None:
        if pending & added:
            return None
        joined = pending | added
        missing = [other for tree in joined for other in tree.construction.trees if other not in joined]
        for tree in missing:
            if step and (Kind.SLOT if tree.schema.side is Side.INITIAL else Kind.SITE, tree.category) not in step.ahead:
                return None
        return frozenset(tree for tree in joined if not joined.issuperset(tree.construction.trees))
