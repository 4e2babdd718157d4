"""What the scanner hands to the chart."""

from typing import NamedTuple

from interlingua.parsing.chart.chart import Edge
from interlingua.text.lattice import Lattice


class Scan(NamedTuple):
    """What was found in a lattice. Sets of tokens are masks, with a bit at each token's first character."""

    # The lattice as given, and the number that each of its nodes has among the edges.
    lattice: Lattice
    nodes: list[int]
    ends: dict[int, float]
    edges: list[Edge]
    # Names that cost more than skipping their words would, so that only recovery weighs them.
    doubtful: list[Edge]
    known: int
    # The tokens in each of the grammar's word lists, and the fillers as (first node, last node).
    listed: dict[str, int]
    fillers: list[tuple[int, int]]
