"""A group of straight weld lines of unit throat, in closed form."""

from __future__ import annotations

from typing import Any

import numpy as np

from clausecore import units
from clausecore.errors import refuse
from clausecore.extend import Node, Run, Sheet
from clausecore_steel.welds import SHAPES


def _overlapping(lines: Any) -> tuple[int, int] | None:
    """Two lines that lie along one another, which would count one weld twice."""
    start, end = lines[:, 0] + 1j * lines[:, 1], lines[:, 2] + 1j * lines[:, 3]
    for at in range(1, len(lines)):
        ends = (np.array([start[:at], end[:at]]) - start[at]) / (end[at] - start[at])
        shared = np.minimum(ends.real.max(axis=0), 1) - np.maximum(ends.real.min(axis=0), 0)
        if (found := np.flatnonzero((np.abs(ends.imag).max(axis=0) < 1e-6) & (shared > 1e-6))).size:
            return int(found[0]), at
    return None


class WeldGroup:
    """Each line stands in the lists twice, once from each of its ends, so that one table holds every point."""

    def __init__(self, sheet: Sheet, pattern: Any) -> None:
        """The sheet holds the lists x, y (a point) and x_e, y_e (the other end of its line)."""
        self.sheet = sheet
        points = pattern.reshape(-1, 2) - pattern[0, :2]
        #: Whether all the welds lie on one straight line, and whether they have width and depth.
        self.straight = bool(np.linalg.matrix_rank(points, 1e-6 * np.abs(points).max()) < 2)
        self.wide, self.deep = (bool(np.ptp(points[:, axis])) for axis in (0, 1))
        sheet.let("l = hypot(x_e - x, y_e - y)", "Length of the line")
        sheet.let("L = sum(l) / 2", "Length of the welds; each line is listed from both its ends")
        for name in "xy":
            sheet.let(f"{name}_c = sum(l * {name}) / (2 * L)", f"Centroid in {name}")
            sheet.let(f"{name.upper()} = {name} - {name}_c", f"{name} from the centroid")
            sheet.let(f"u_{name} = ({name}_e - {name}) / l", f"Direction of the line in {name}")
        for symbol, first, second in (("I_x", "Y", "Y"), ("I_y", "X", "X"), ("I_xy", "X", "Y")):
            # The half of a line at one end has its own centre a quarter of the way along.
            a, b = (f"({name} + l * u_{name.lower()} / 4)" for name in (first, second))
            u, v = (f"u_{name.lower()}" for name in (first, second))
            product = (
                f"{a}**2 + (l * {u})**2 / 48" if first == second else f"{a} * {b} + l**2 * {u} * {v} / 48"
            )
            about = f"Second moment about {symbol[-1]}" if first == second else "Product moment"
            sheet.let(f"{symbol} = sum(l / 2 * ({product}))", f"{about}, for unit throat")
        sheet.let("J = I_x + I_y", "Polar moment, for unit throat")

    def resolved(self, sheet: Sheet) -> dict[str, Node]:
        """The forces q_x and q_y (downward) along and across the weld at each point."""
        return {
            "along": sheet.let("q_L = abs(q_x * u_x - q_y * u_y)", "Along the weld"),
            "across": sheet.let("q_T = abs(q_x * u_y + q_y * u_x)", "Across the weld"),
        }

    def normal(self, run: Run, sheet: Sheet) -> Node:
        """The force out of plane from N and M, about the group's true axes."""
        bending = " + M * (I_y * Y - I_xy * X) / (I_x * I_y - I_xy**2)"
        if self.straight and not self.wide:
            bending = " + M * Y / I_x"
        elif self.straight:
            message = (
                "a single line of weld takes no moment about its own axis; add a line, or make it vertical"
            )
            run.require(sheet, "M == 0", "fillet_welds", message)
            bending = ""
        return sheet.let(f"q_N = N / L{bending}", "Out of plane, tension positive")


def _both_ways(lines: Any) -> Any:
    return np.stack([lines, lines[:, [2, 3, 0, 1]]], axis=1).reshape(-1, 4).T


def from_pattern(sheet: Sheet, lines: Any, width: str, depths: dict[str, Any]) -> WeldGroup:
    """Lines given as multiples of a width, and of one or more depths that each end picks from."""
    pattern = np.array(lines, float)
    across = _both_ways(pattern)
    for suffix, row in (("", 0), ("_e", 2)):
        sheet.value(f"i{suffix}", across[row], f"Multiple of {width} across", "the shape")
        sheet.let(f"x{suffix} = i{suffix} * {width}", "Other end in x" if suffix else "Point in x")
        terms = []
        for number, (depth, level) in enumerate(depths.items()):
            name = f"{'jk'[number]}{suffix}"
            sheet.value(name, across[row + 1] == level, f"Multiple of {depth} up", "the shape")
            terms.append(f"{name} * {depth}")
        sheet.let(f"y{suffix} = {' + '.join(terms)}", "Other end in y" if suffix else "Point in y")
    return WeldGroup(sheet, pattern)


def bracket_welds(run: Run, welds: Any) -> WeldGroup:
    """The group of a `[fillet_welds]` table."""
    sheet = run.sheet("Weld group")
    if welds.lines is None:
        for symbol, key in (("b_w", "width"), ("d_w", "depth")):
            given = run.optional(f"fillet_welds.{key}", symbol)
            sheet[symbol] = given or sheet.value(
                symbol, 0, f"{key.title()} of the weld group", "a single line", units.LENGTH
            )
        lines = [(0, 0, 1, 0)] if welds.shape == "line" and welds.depth is None else SHAPES[welds.shape]
        return from_pattern(sheet, lines, "b_w", {"d_w": 1})
    pattern = np.array([[value.magnitude for value in line] for line in welds.lines])
    if (short := np.flatnonzero(np.hypot(*(pattern[:, 2:] - pattern[:, :2]).T) < 1e-3)).size:
        raise refuse("fillet_welds.lines", f"line {short[0] + 1} has no length; give two different ends")
    if pair := _overlapping(pattern):
        raise refuse(
            "fillet_welds.lines", f"lines {pair[0] + 1} and {pair[1] + 1} overlap; give each weld once"
        )
    abouts = ("Point in x", "Point in y", "Other end in x", "Other end in y")
    for symbol, values, about in zip(("x", "y", "x_e", "y_e"), _both_ways(pattern), abouts, strict=True):
        sheet.value(symbol, values, about, "fillet_welds.lines", units.LENGTH)
    sheet.let("b_w = max(x) - min(x)", "Width of the weld group")
    sheet.let("d_w = max(y) - min(y)", "Depth of the weld group")
    return WeldGroup(sheet, pattern)
