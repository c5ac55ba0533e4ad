"""Where the steps of a program go in its flow graph: in columns, with few crossings."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from gammacli.opcount.program import Program

_SWEEPS = 8

Node = tuple[int, str]  # a column, and a variable that is computed there or passes through


class Edge(NamedTuple):
    """A value on its way from one column to the next."""

    start: Node
    end: Node
    subtracted: bool = False


class Flow(NamedTuple):
    """Column 0 holds the inputs and the last one the outputs, both in order."""

    columns: dict[str, int]  # where each variable is computed
    heights: dict[Node, float]  # centred on 0, and 1 apart
    edges: list[Edge]


def lay_out(program: Program) -> Flow:
    """Each step as early as it can be, and each column sorted by where its neighbours are."""
    columns = dict.fromkeys(program.inputs, 0)
    for step in program.steps:
        columns[step.target] = 1 + max(columns.get(x, 0) for x in (step.left, step.right))
    last = max(columns.values()) + 1

    edges, needed_until = [], dict.fromkeys(program.outputs, last)
    for step in program.steps:
        at = columns[step.target]
        for operand, subtracted in (step.left, False), (step.right, step.operator == "-"):
            if operand in columns:
                edges.append(Edge((at - 1, operand), (at, step.target), subtracted))
                needed_until[operand] = max(needed_until.get(operand, 0), at - 1)
    for name, until in needed_until.items():
        edges += [Edge((at, name), (at + 1, name)) for at in range(columns[name], until)]

    layers = [[(0, x) for x in program.inputs]]
    layers += [list(dict.fromkeys(e.end for e in edges if e.end[0] == at)) for at in range(1, last)]
    layers += [[(last, y) for y in program.outputs]]
    return Flow(columns, _untangle(layers, edges), edges)


def _untangle(layers: list[list[Node]], edges: list[Edge]) -> dict[Node, float]:
    """The barycentre rule, first from the left alone and then from both sides."""
    neighbours = defaultdict(list)
    for start, end, _ in edges:
        neighbours[start].append(end)
        neighbours[end].append(start)
    heights: dict[Node, float] = {}

    def place(layer: list[Node]) -> None:
        heights.update({node: k - (len(layer) - 1) / 2 for k, node in enumerate(layer)})

    def pull(node: Node) -> float:
        return fmean(heights[other] for other in neighbours[node] if other in heights)

    place(layers[0])
    for _ in range(_SWEEPS):
        for layer in layers[1:-1]:
            layer.sort(key=pull)
            place(layer)
        place(layers[-1])
    return heights
