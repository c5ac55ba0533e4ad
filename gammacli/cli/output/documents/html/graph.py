"""The picture of what uses what: a layered drawing in SVG, with the premises on the left."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from fast_sugiyama import from_edges

from gammacli.cli.output.documents.document import Node
from gammacli.cli.output.documents.html.page import escaped, linked

# In pixels.
_ROW, _GAP, _MARGIN = 27, 88, 4
_HEIGHT, _LETTER, _PADDING = 21, 7, 16
_NARROWEST = 320

_CAPTION = (
    "An arrow leads from a premise to each statement whose proof cites it. "
    "A fact has round ends, and a corrected statement is shaded."
)
_ABSENT = " A dashed statement was checked too, but is not on this page."
_APART = " The statements at the foot cite nothing, and are cited by none here."


class _Box(NamedTuple):
    left: float
    right: float
    y: float


Edge = tuple[Node, Node]
Routes = dict[Edge, list[_Box]]  # the boxes that an edge passes, one in each column


def figure(uses: Mapping[Node, Sequence[Node]]) -> str:
    """The drawing and its caption. There must be at least one premise."""
    edges = [(premise, node) for node, premises in uses.items() for premise in premises]
    arrows: Routes = {}
    top: float = _MARGIN + _HEIGHT // 2
    for component in _components(edges):
        arrows |= _layout(component, top)
        places = [box for route in arrows.values() for box in route]
        top = max(box.y for box in places) + 1.5 * _ROW
    boxes = {edge[end]: arrows[edge][end] for edge in edges for end in (0, -1)}
    apart = _in_rows([node for node in uses if node not in boxes], below=places)
    boxes |= apart
    places += apart.values()
    width = round(max(box.right for box in places)) + _MARGIN
    height = round(max(box.y for box in places)) + _HEIGHT // 2 + _MARGIN
    # A node holds the arrows that lead to it, so that they can light up with it.
    groups = (
        f"<g>{''.join(_arrow(arrows[premise, node]) for premise in uses.get(node, ()))}"
        f"{_node(node, box)}</g>"
        for node, box in boxes.items()
    )
    caption = _CAPTION + _ABSENT * any(x.kind == "absent" for x in boxes) + _APART * bool(apart)
    return "\n".join(
        [
            f'<figure><div class="scrolls"><svg width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" role="group" aria-label="What uses what">',
            *groups,
            f"</svg></div><figcaption>{caption}</figcaption></figure>",
        ]
    )


def _numbered(edges: list[Edge]) -> tuple[list[Node], list[tuple[int, int]]]:
    """With numbers in place of names, the library gives the same layout on every run."""
    nodes = list(dict.fromkeys(node for edge in edges for node in edge))
    return nodes, [(nodes.index(premise), nodes.index(node)) for premise, node in edges]


def _components(edges: list[Edge]) -> Iterator[list[Edge]]:
    """The connected parts. Given several at once, the library may number a bend like a node."""
    nodes, numbered = _numbered(edges)
    for positions, *_ in from_edges(numbered, dummy_vertices=False):
        members = {nodes[int(k)] for k, _ in positions}
        yield [edge for edge in edges if edge[0] in members]


def _layout(edges: list[Edge], top: float) -> Routes:
    """Sugiyama's layers as columns, for one connected part."""
    nodes, numbered = _numbered(edges)
    (drawing,) = from_edges(numbered, vertex_spacing=_ROW, dummy_vertices=True, dummy_size=0.3)
    positions, _, _, segments = drawing
    places = {int(k): place for k, place in positions}
    widths = {k: _width(node) for k, node in enumerate(nodes)}  # any other number is a bend
    least = min(along for along, _ in places.values())
    boxes: dict[int, _Box] = {}
    left = _MARGIN
    for layer in sorted({layer for _, layer in places.values()}, reverse=True):
        column = [k for k in places if places[k][1] == layer]
        right = left + max(widths.get(k, 0) for k in column)
        boxes |= {k: _Box(left, right, top + places[k][0] - least) for k in column}
        left = right + _GAP
    steps = [(int(start), int(end)) for start, end in segments or ()]
    onward = {start: end for start, end in steps if start not in widths}
    routes = {}
    for route in ([start, end] for start, end in steps if start in widths):
        while route[-1] in onward:
            route.append(onward[route[-1]])
        routes[nodes[route[0]], nodes[route[-1]]] = [boxes[k] for k in route]
    return routes


def _in_rows(nodes: list[Node], below: list[_Box]) -> dict[Node, _Box]:
    """Boxes like words in a paragraph, as wide as the drawing above them."""
    room = max(_NARROWEST, *(box.right for box in below))
    left, y = _MARGIN, max(box.y for box in below) + 2 * _ROW
    boxes = {}
    for node in nodes:
        if left + _width(node) > room:
            left, y = _MARGIN, y + _ROW
        boxes[node] = _Box(left, left + _width(node), y)
        left += _width(node) + _ROW - _HEIGHT
    return boxes


def _width(node: Node) -> int:
    return _LETTER * len(node.link.text) + _PADDING


def _arrow(route: list[_Box]) -> str:
    """Level through each column, and curved between them."""
    path = f"M{route[0].right:.0f} {route[0].y:.0f}"
    for start, end in pairwise(route):
        middle = (start.right + end.left) / 2
        path += f"H{start.right:.0f}C{middle:.0f} {start.y:.0f} {middle:.0f} {end.y:.0f}"
        path += f" {end.left - 5:.0f} {end.y:.0f}"
    return f'<path d="{path}h5m-5 -3l5 3l-5 3"/>'


def _node(node: Node, box: _Box) -> str:
    radius = _HEIGHT // 2 if node.kind == "fact" else 2
    shape = (
        f'<g class="node {node.kind}"><title>{escaped(node.title)}</title>'
        f'<rect x="{box.left:.0f}" y="{box.y - _HEIGHT / 2:.1f}" rx="{radius}"'
        f' width="{box.right - box.left:.0f}" height="{_HEIGHT}"/>'
        f'<text x="{(box.left + box.right) / 2:.0f}" y="{box.y + 4:.0f}">'
        f"{escaped(node.link.text)}</text></g>"
    )
    return linked(shape, node.link.anchor)
