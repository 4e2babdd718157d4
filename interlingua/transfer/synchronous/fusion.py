"""The TFG parser: adjacent trees fuse by substitution, and by furcation on the left or the right.

Each tree grows outwards from its anchor. A tree that needs a neighbour waits at its edge, and a finished
tree is offered at both of its edges, so every pair meets once. The time is cubic in the sentence.
"""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from interlingua.transfer.synchronous.elementary import Construction, Elementary, Kind, Point, Side
from interlingua.transfer.synchronous.features import Equations, Features, Roots, combine, fitting, intern_roots, solve
from interlingua.transfer.synchronous.forest import Budget, Edge, Packed
from interlingua.transfer.synchronous.planning import Plan, Plans, Step, plans
from interlingua.transfer.synchronous.selection import Selection

Gap = tuple[int, int] | None
Components = frozenset[Elementary]
NONE_PENDING: Components = frozenset()
# Where nothing else decides, a modifier belongs to the nearest word that takes it.
_DISTANCE = 0.0001


class Item(NamedTuple):
    """A site of a tree, read up to step `dot` of its plan. Past the plan's end, something has adjoined.

    Only TAG uses `gap`, the span of the foot, and `pending`, the components of unfinished sets.
    """

    tree: Elementary
    site: Point
    dot: int
    start: int
    end: int
    features: Features
    gap: Gap = None
    pending: Components = NONE_PENDING


class Found(NamedTuple):
    """A finished site, or a finished tree with the features that it shows to others.

    `tree` stands for all that attach alike: those of one family, category and side.
    """

    tree: Elementary
    start: int
    end: int
    features: Features
    gap: Gap
    pending: Components
    packed: Packed


class FusionChart:
    def __init__(self, selection: Selection, budget: Budget) -> None:
        self._selection = selection
        self._budget = budget
        self._size = len(selection.lattice.arcs)
        self._items: dict[Item, Packed] = {}
        self._agenda: list[tuple[Item, Packed]] = []
        self._finished: dict[Hashable, Packed] = {}
        self._offered: defaultdict[Hashable, list[Found]] = defaultdict(list)
        self._waiting: defaultdict[Hashable, list[tuple[Item, Packed, Point]]] = defaultdict(list)
        self._empty: defaultdict[str, list[Found]] = defaultdict(list)
        self._roots: dict[str, Roots] = {}
        self._plans: dict[Elementary, Plans] = {}
        self._sides: set[tuple[str, Side]] = set()

    def parse(self) -> Packed:
        """All derivations of the whole sentence."""
        for tree in self._selection.trees():
            self._seed(tree)
        for category, empty in self._empty.items():
            self._roots[category] = intern_roots(tuple([found.features for found in empty]))
        while self._agenda:
            self._process(*self._agenda.pop())
        last = self._selection.boundaries[-1]
        return Packed(
            (0.0, found.packed, None, None)
            for category, wanted in self._selection.language.utterances
            for found in self._offered[category, True, 0]
            if found.end == last and len(found.tree.construction.trees) == 1 and fits(found.features, wanted)
        )

    def reach(self) -> int:
        """How many tokens from the start one tree covers."""
        furthest = max((item.end for item in self._items if item.start == 0), default=0)
        return sum(boundary <= furthest for boundary in self._selection.boundaries) - 1

    def _seed(self, tree: Elementary) -> None:
        if tree.is_empty:
            # Its span runs backwards, and so leaves the span of any neighbour as it is.
            packed = Packed([(self._cost(tree), tree, None, None)])
            self._empty[tree.category].append(Found(tree, self._size, 0, tree.shown, None, NONE_PENDING, packed))
            return
        self._sides.add((tree.category, tree.schema.side))
        self._plans[tree] = plans(tree.schema, tree.silent)
        for site, head, _, _ in self._plans[tree].of.values():
            if head is None:
                for at in range(self._size):
                    self._add(Item(tree, site, 0, at, at, tree.features), (0.0, tree, None, None))
            elif head.kind is Kind.WORD:
                for start, end, cost, form in self._selection.occurrences(tree.words[head]):
                    if (features := combine(tree.features, form.features, head.fill)) is not None:
                        self._add(Item(tree, site, 0, start, end, features), (cost, tree, head, form))

    def _cost(self, tree: Elementary) -> float:
        return self._selection.cost(tree.construction) if tree is tree.construction.trees[0] else 0.0

    def _add(self, item: Item, edge: Edge) -> None:
        packed = self._items.get(item)
        if packed is None:
            packed = self._items[item] = Packed()
            self._agenda.append((item, packed))
        packed.append(edge)

    def _process(self, item: Item, packed: Packed) -> None:
        self._budget.spend(2)
        plan = self._plans[item.tree].of[item.site]
        if item.dot >= len(plan.steps):
            if item.site is item.tree.schema.frame:
                self._finish_tree(item, packed)
            else:
                self._visit_site(item, packed, plan)
            return
        point, rightwards, _, _ = step = plan.steps[item.dot]
        edge = item.end if rightwards else item.start
        if point.kind is Kind.SLOT:
            self._wait((point.category, rightwards, edge), item, packed, point)
            if empty := self._empty.get(point.category):
                for at in fitting(item.features, step.equations, self._roots[point.category]):
                    self._fuse(item, packed, point, empty[at])
        elif point.kind is Kind.SITE:
            self._wait((item.tree, point, rightwards, edge), item, packed, point)
        else:
            self._scan(item, packed, step)

    def _scan(self, item: Item, packed: Packed, step: Step) -> None:
        point, rightwards, equations, _ = step
        tree, site, dot, left, right, own, gap, pending = item
        for start, end, cost, form in self._selection.occurrences(tree.words[point]):
            adjacent = start == right if rightwards else end == left
            if adjacent and (features := combine(own, form.features, equations)) is not None:
                longer = Item(tree, site, dot + 1, min(left, start), max(right, end), features, gap, pending)
                self._add(longer, (cost, packed, point, form))

    def _visit_site(self, item: Item, packed: Packed, plan: Plan) -> None:
        site, bare = item.site, item.dot == len(plan.steps)
        if bare or site.repeats:
            self._invite(item, packed)
        if bare and site.obligatory:
            return
        if (features := combine(item.features, (), plan.close)) is None:
            return
        tree, _, _, start, end, _, gap, pending = item
        if parent := self._plans[tree].headed.get(site):
            self._add(Item(tree, parent.site, 0, start, end, features, gap, pending), (0.0, packed, None, None))
        else:
            found = Found(tree, start, end, features, gap, pending, packed)
            self._offer((tree, site, True, start), found)
            self._offer((tree, site, False, end), found)

    def _invite(self, item: Item, packed: Packed) -> None:
        """Wait for the auxiliary trees that could attach at the item's site."""
        category = item.site.category
        for side, edge in ((Side.LEFT, item.start), (Side.RIGHT, item.end)):
            if (category, side) in self._sides:
                self._wait((category, side, edge), item, packed, item.site)

    def _finish_tree(self, item: Item, packed: Packed) -> None:
        if item.pending:
            return
        tree, _, _, start, end, features, gap, _ = item
        construction, side = tree.construction, tree.schema.side
        shown = combine(features, (), tree.schema.export) or ()
        key = (_kinship(tree, construction), tree.category, side, start, end, gap, shown)
        known = self._finished.get(key)
        if known is None:
            known = self._finished[key] = Packed()
            self._publish(Found(tree, start, end, shown, gap, NONE_PENDING, known))
        known.append((self._cost(tree), packed, None, None))

    def _publish(self, found: Found) -> None:
        category, side = found.tree.category, found.tree.schema.side
        if side is Side.INITIAL:
            self._offer((category, True, found.start), found)
            self._offer((category, False, found.end), found)
        else:
            self._offer((category, side, found.end if side is Side.LEFT else found.start), found)

    def _wait(self, key: Hashable, item: Item, packed: Packed, point: Point) -> None:
        self._waiting[key].append((item, packed, point))
        if offered := self._offered.get(key):
            self._budget.spend(len(offered))
            for found in offered:
                self._fuse(item, packed, point, found)

    def _offer(self, key: Hashable, found: Found) -> None:
        self._offered[key].append(found)
        if waiting := self._waiting.get(key):
            self._budget.spend(len(waiting))
            for item, packed, point in waiting:
                self._fuse(item, packed, point, found)

    def _fuse(self, item: Item, packed: Packed, point: Point, found: Found) -> None:
        """Join an item with its neighbour: a tree for a slot, a modifier of its site, or a site of its own."""
        tree, site, dot, start, end, own, gap, pending = item
        inner = point is not site and point.kind is Kind.SITE
        construction = found.tree.construction
        if inner:
            gap = gap or found.gap
        elif not accepts(point, construction):
            return
        steps = self._plans[tree].of[site].steps
        step = None if point is site else steps[dot]
        if found.pending or (not inner and len(construction.trees) > 1):
            joined = self._join_components(pending, found.pending if inner else frozenset([found.tree]), step)
            if joined is None:
                return
            pending = joined
        if (features := combine(own, found.features, step.equations if step else site.fill)) is None:
            return
        dot = dot + 1 if step else len(steps) + 1
        longer = Item(tree, site, dot, min(start, found.start), max(end, found.end), features, gap, pending)
        self._add(longer, (0.0 if step else _DISTANCE * (end - start), packed, None if inner else point, found.packed))

    def _join_components(self, pending: Components, added: Components, step: Step | None) -> Components | None:
        """What is pending once more components have attached. TFG has no sets."""
        return None


def accepts(point: Point, construction: Construction) -> bool:
    """Paired trees attach at links. Grammatical ones fill the slots that have none, and adjoin anywhere."""
    if point.selects and construction.family not in point.selects:
        return False
    return (point.kind is Kind.SITE or not point.link) if construction.lexeme is None else point.link != ""


def fits(features: Features, wanted: Features) -> bool:
    """Whether a root's features agree with those of an utterance."""
    size = len(features)
    return solve(features, wanted, Equations(tuple((at, size + at) for at in range(size)), ())) is not None


def _kinship(tree: Elementary, construction: Construction) -> Hashable:
    return tree if len(construction.trees) > 1 else (construction.family, construction.lexeme is None)
