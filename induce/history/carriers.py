"""Which uses of rules carry the meaning that has no word of its own."""

from collections import defaultdict

from interlingua.generation.history import Part, Step, Suppressed, Visit, steps


class Carriers:
    """A rule's words carry what its conditions tested.

    Where several rules tested one wordless part, only those around its suppression carry it: the others merely
    agree with it, and their words may well be the same without it.
    """

    def __init__(self, derivation: Visit) -> None:
        testers: dict[Part, list[Step]] = defaultdict(list)
        for step in steps(derivation):
            if step.size and (step.tested or step.statement.conditional):
                offered = (each for each in _suppressed(step) if _is_bare(each)) if step.statement.conditional else ()
                for part in dict.fromkeys((*step.tested, *offered)):
                    testers[part].append(step)
        self.parts: set[Part] = set()
        self._carried: dict[int, list[Part]] = defaultdict(list)
        self._echoed: dict[int, list[Part]] = defaultdict(list)
        for part, found in testers.items():
            if not _is_bare(part):
                found = [step for step in found if step.part is part]
            elif found[1:] and (around := [step for step in found if _encloses(step, part)]):
                inside = {id(step) for step in steps(around[0])} - {id(around[0])}
                for step in found:
                    self._echoed[id(step)] += [part] * (id(step) in inside)
                found = around
            for step in found:
                self.parts.add(part)
                self._carried[id(step)].append(part)

    def of(self, step: Step) -> list[Part]:
        return self._carried.get(id(step), [])

    def echoed(self, step: Step) -> list[Part]:
        """The parts that it tested for a rule around it, which may have no evidence but this one's words."""
        return self._echoed.get(id(step), [])


def _is_bare(part: Part) -> bool:
    return not (part.voiced or part.children)


def _suppressed(step: Step) -> list[Part]:
    return [output.part for outputs in step.outputs for output in outputs if type(output) is Suppressed]


def _encloses(step: Step, part: Part) -> bool:
    return any(part in _suppressed(inner) for inner in steps(step))
