"""What hangs together in a graph, and what falls apart when a vertex is taken out."""

from collections.abc import Iterable

import numpy as np

from sccverify.arrays import Bools, Ints
from sccverify.solver import kernels
from sccverify.solver.compiled import for_size


def islands(size: int, first: Ints, second: Ints) -> Ints:
    """A label from 0 up for each vertex, shared by those that the edges `first`–`second` join."""
    # scipy's search takes as long on a national grid, and ten times as long on a substation.
    vertices = np.arange(size)
    least = vertices.copy()
    while (apart := first != second).any():
        first, second = first.compress(apart), second.compress(apart)
        np.minimum.at(least, np.maximum(first, second), np.minimum(first, second))
        while ((further := least[least]) != least).any():
            least = further
        first, second = least[first], least[second]
    return (np.cumsum(least == vertices) - 1)[least]


def islands_of(size: int, elements: Iterable[Ints]) -> Ints:
    """The same for tables of (rows, terminals). A row joins its terminals, of which -1 is none."""
    edges = [np.empty((2, 0), dtype=np.intp)]
    for ends in elements:
        pairs = (np.array([ends[:, 0], other]) for other in ends.T[1:])
        edges += [pair.compress((pair[0] >= 0) & (pair[1] >= 0), axis=1) for pair in pairs]
    return islands(size, *np.hstack(edges))


def grouped(keys: Ints, values: Ints, size: int) -> tuple[Ints, Ints]:
    """`values` in the order of their keys, and where those of each key start."""
    starts = np.zeros(size + 1, dtype=np.intp)
    np.cumsum(np.bincount(keys, minlength=size), out=starts[1:])
    # Keys of 16 bits are sorted by their digits, several times faster.
    return starts, values[np.argsort(keys.astype(np.min_scalar_type(size)), kind="stable")]


def members_of(starts: Ints, keys: Ints) -> tuple[Ints, Ints]:
    """For groups as `grouped` makes them, each member of each key: the key's place, and the member's."""
    counts = starts[keys + 1] - starts[keys]
    owners = np.repeat(np.arange(len(keys)), counts)
    return owners, np.arange(len(owners)) + (starts[keys] - np.cumsum(counts) + counts)[owners]


class SearchTree:
    """A depth-first search. The subtree of v holds the vertices entered from `entered[v]` to `ended[v]`."""

    def __init__(self, size: int, first: Ints, second: Ints, roots: Ints) -> None:
        starts, neighbours = grouped(np.concatenate([first, second]), np.concatenate([second, first]), size)
        # An edge costs less here than an entry of a factor does, hence the smaller size.
        search = for_size(kernels.search_tree, size // 4)
        self.parent, self.entered, self.ended, earliest = search(starts, neighbours, roots)
        # True where no path leads out of the vertex's subtree but through its parent.
        self.hangs_on_parent: Bools = (self.parent >= 0) & (earliest >= self.entered[self.parent])

    def is_under(self, vertices: Ints, tops: Ints) -> Bools:
        return (self.entered[tops] <= self.entered[vertices]) & (self.entered[vertices] < self.ended[tops])

    def subtree_totals(self, counts: Ints) -> Ints:
        """The sum of `counts` over each vertex's subtree."""
        reached = self.entered >= 0
        running = np.zeros(len(counts) + 1, dtype=np.intp)
        running[self.entered[reached] + 1] = counts[reached]
        running = np.cumsum(running)
        return running[self.ended] - running[self.entered]
