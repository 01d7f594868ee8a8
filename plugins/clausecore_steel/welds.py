"""Welds, as a file gives them. Lengths are effective."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import attrs

from clausecore import Fault
from clausecore.inputs.fields import FLAG, Open, choice, coordinates, entry, number
from clausecore.units import Quantity
from clausecore_steel.parts import LENGTH, SIZE, STRENGTH, strength_faults

MAX_LINES = 500

#: The lines of each shape, as (x1, y1, x2, y2) in widths and depths.
SHAPES = {
    "line": [(0, 0, 0, 1)],
    "two-vertical": [(0, 0, 0, 1), (1, 0, 1, 1)],
    "two-horizontal": [(0, 0, 1, 0), (0, 1, 1, 1)],
    "C": [(0, 0, 1, 0), (0, 0, 0, 1), (0, 1, 1, 1)],
    "L": [(0, 0, 0, 1), (0, 1, 1, 1)],
    "box": [(0, 0, 1, 0), (0, 0, 0, 1), (0, 1, 1, 1), (1, 0, 1, 1)],
}
_OF_BRACKETS = ("shape", "depth", "width", "lines")
_OF_ENDS = ("side_length", "heel_length", "toe_length", "across_end", "lap", "balanced")
_MADE = choice(["shop", "site"], {"field": "site"})


def _flag_or_length(given: Any) -> Any:
    try:
        return FLAG.read(given)
    except ValueError:
        return LENGTH.read(given)


_END_WELD = attrs.evolve(
    LENGTH,
    read=_flag_or_length,
    write=lambda value: value if isinstance(value, bool) else LENGTH.write(value),
    schema={"type": ["boolean", "string", "number"]},
)


@attrs.frozen(kw_only=True)
class FilletWelds:
    size: Quantity | Open = entry(SIZE, "Leg of the fillet", required=True)
    made: str = entry(_MADE, "Where the welds are made", "shop")
    fu: Quantity | None = entry(STRENGTH, "Tensile strength of the weld metal")
    angle: float | None = entry(number(60, 120), "Angle between the fusion faces, in degrees")
    shape: str | None = entry(choice(SHAPES), "Shape of a bracket's weld group")
    depth: Quantity | Open | None = entry(SIZE, "Depth of the weld group")
    width: Quantity | Open | None = entry(SIZE, "Width of the weld group")
    lines: tuple[tuple[Quantity, ...], ...] | None = entry(
        coordinates(["x1", "y1", "x2", "y2"], MAX_LINES),
        "The lines of a bracket's welds, in place of a shape",
    )
    side_length: Quantity | Open | None = entry(SIZE, "Length of each side weld")
    heel_length: Quantity | Open | None = entry(SIZE, "Length of the weld at the heel")
    toe_length: Quantity | Open | None = entry(SIZE, "Length of the weld at the toe")
    across_end: Quantity | bool | None = entry(_END_WELD, "Length of the end weld; true for the whole width")
    lap: Quantity | None = entry(LENGTH, "Length of the lap, if more than the side welds")
    balanced: bool | None = entry(FLAG, "`design` balances an angle's welds about its centroid")

    def faults(self, key: str, bracket: bool) -> Iterator[Fault]:
        yield from strength_faults(self, key, "fy", "fu")
        given = [name for name in (*_OF_BRACKETS, *_OF_ENDS) if getattr(self, name) not in (None, False)]
        uses = frozenset(f"{key}.{name}" for name in (*_OF_BRACKETS, *_OF_ENDS))
        own = _OF_BRACKETS if bracket else _OF_ENDS
        for name in given:
            if name not in own:
                yield Fault(
                    f"{key}.{name}", f"has no meaning in this type of connection; use {', '.join(own)}"
                )
        for name, message in self._bracket_faults(given) if bracket else self._end_faults(given):
            yield Fault(f"{key}.{name}", message, uses=uses)

    def _bracket_faults(self, given: list[str]) -> Iterator[tuple[str, str]]:
        if self.lines is not None:
            yield from (
                (name, "belongs to a shape; give it or `lines`") for name in given if name in _OF_BRACKETS[:3]
            )
        elif self.shape is None:
            yield "shape", f"is missing; give one of {', '.join(SHAPES)}, or `lines`"
        elif self.shape == "line":
            if ("depth" in given) == ("width" in given):
                yield "depth", "a line needs depth if it is vertical, or width if it is horizontal; give one"
        else:
            yield from (
                (n, f'is missing; add it, as in {n} = "200 mm"') for n in ("depth", "width") if n not in given
            )

    def _end_faults(self, given: list[str]) -> Iterator[tuple[str, str]]:
        sides = [name for name in _OF_ENDS[:3] if name in given]
        if sides not in (["side_length"], ["heel_length", "toe_length"]) and (
            sides or "across_end" not in given
        ):
            yield "side_length", "give either side_length, or both heel_length and toe_length"
        if self.balanced and "heel_length" not in sides:
            yield "balanced", 'needs heel_length and toe_length; set both to "auto"'


@attrs.frozen(kw_only=True)
class ButtWeld:
    penetration: str = entry(choice(["full", "partial"]), "Full or partial penetration", required=True)
    throat: Quantity | Open | None = entry(SIZE, "Throat of a partial-penetration weld")
    made: str = entry(_MADE, "Where the weld is made", "shop")
    fu: Quantity | None = entry(STRENGTH, "Tensile strength of the weld metal")

    def faults(self, key: str) -> Iterator[Fault]:
        yield from strength_faults(self, key, "fy", "fu")
        if (self.throat is None) == (self.penetration == "partial"):
            message = 'goes with penetration = "partial", and only with it; give both or neither'
            yield Fault(f"{key}.throat", message, uses=frozenset({f"{key}.penetration"}))
