"""The blocks that could tear out of a part with all its fasteners."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from clausecore import units
from clausecore.extend import Component, Node, Sheet
from clausecore_steel.statics.chains import diagonals
from clausecore_steel.statics.layout import Layout, Line, X, Y


class Pull(NamedTuple):
    """The way in which fasteners pull on a part."""

    #: The axis, and whether the free end lies beyond its high (+1) or its low (-1) side.
    along: int
    toward: int
    end: Node
    #: The distances to the free edges on the low and the high side, where there are such.
    edges: tuple[Node | None, Node | None]
    force: Node
    eccentric: bool = False


class _Block(NamedTuple):
    label: str
    #: The lines, by index, along which it shears.
    sheared: tuple[int, ...]
    #: The sides, 0 and 1, on which its face runs out to the edge.
    sides: tuple[int, ...]
    #: Whether its face crosses from the first line to the last.
    crosses: bool


def _blocks(pull: Pull, lines: int, regular: bool) -> Iterator[_Block]:
    sides = [side for side in (0, 1) if pull.edges[side]]
    if lines > 1 or not sides:
        yield _Block(
            "block between the outer lines" if lines > 1 else "block along the line", (0, -1), (), True
        )
    for side in sides:
        where = "one edge" if regular or len(sides) == 1 else f"the {('low', 'high')[side]} edge"
        yield _Block(f"block out to {where}", (side - 1,), (side,), True)
        if regular:
            break
    if lines == 2 and len(sides) == 2:
        yield _Block("the outer strips", (0, -1), (0, 1), False)


def _foremost(layout: Layout, lines: Sequence[Line], pull: Pull) -> int:
    """The fastener nearest the free end."""
    ends = [line.last if pull.toward > 0 else line.first for line in lines]
    if layout.regular:
        return ends[0]
    along = layout.points[pull.along].value
    return max(ends, key=lambda index: pull.toward * along[index])


def tear_paths(
    sheet: Sheet, layout: Layout, pull: Pull, facts: dict[str, Any], note: str = ""
) -> Iterator[Component]:
    """`facts` holds the part, its holes and its thickness."""
    part, lines = facts["part"].part, layout.lines(pull.along)
    rear = [line.first if pull.toward > 0 else line.last for line in lines]
    front = _foremost(layout, lines, pull)
    span = sheet["l_x" if pull.along == Y else "l_y"]
    for block in _blocks(pull, len(lines), layout.regular):
        label = block.label + note
        own = sheet.sheet("Tear path", f"{part}, {label}", e=pull.end)
        faces = []
        for number, index in enumerate(block.sheared, 1):
            start, end = (rear[index], front) if pull.toward > 0 else (front, rear[index])
            reach = layout.distance(
                own, f"l_{number}", "Foremost fastener to the rear of the line", start, end, pull.along
            )
            if reach:
                own[reach.recipe.symbol] = reach
            faces.append(f"e + {reach.recipe.symbol}" if reach else "e")
        length = f"2 * ({faces[0]})" if faces[1:] == faces[:1] else " + ".join(faces)
        edges = [edge for side in block.sides if (edge := pull.edges[side])]
        if layout.regular and len(edges) == 1:
            edges = [own.pick("e_min", "min", "Nearer edge", *pull.edges)]
        across = {f"e_{number}": edge for number, edge in enumerate(edges, 1)}
        terms = [span.recipe.symbol] * (block.crosses and len(lines) > 1) + list(across)
        legs = layout.legs(own, rear, pull.along) if block.crosses else None
        shear_holes = sum(lines[index].count - 0.5 for index in block.sheared)
        tension_holes = (len(lines) - 1) * block.crosses + len(edges) / 2
        path = {
            "force": pull.force,
            "shear_length": own.let(f"L_v = {length}", "Length in shear"),
            "tension_length": own.let(
                f"L_t = {' + '.join(terms) or 0}", "Length in tension", units.LENGTH, **across
            ),
            "shear_holes": own.value("n_v", shear_holes, "Holes in the shear length", "counted"),
            "tension_holes": own.value("n_t", tension_holes, "Holes in the tension length", "counted"),
            "lines": own.value(
                "n_l", len(lines) if block.crosses else 1, "Lines met by a tension face", "counted"
            ),
            "diagonals": diagonals(part, legs, label),
            "staggered": bool(legs),
            "eccentric": pull.eccentric or (len(block.sheared) == 1 and not layout.regular),
        }
        detail = {"along": pull.along, "toward": pull.toward, "rear": rear, **block._asdict()}
        yield Component("tear-path", part, facts | path, ["block-shear"], label, detail)


def bracket_pulls(
    layout: Layout, end: Node, edge: Node, vertical: Node, horizontal: Node | None
) -> Iterator[tuple[Pull, str]]:
    """The ways in which a bracket plate may be pulled, whichever the sense and the side of its load."""
    ways = ((1, " upward"), (-1, " downward"))
    for toward, note in ways[:1] if layout.regular else ways:
        yield (
            Pull(Y, toward, end, (edge, None if layout.regular else edge), vertical, True),
            "" if layout.regular else note,
        )
    for toward in ((-1,) if layout.regular else (-1, 1)) if horizontal else ():
        assert horizontal
        yield (
            Pull(X, toward, edge, (end, end), horizontal, True),
            f" sideways ({'+' if toward > 0 else '-'}x)",
        )
