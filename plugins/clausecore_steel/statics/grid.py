"""Fasteners on a grid, whose every distance is a formula of its pitch, gauge and stagger."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from clausecore import units
from clausecore.extend import Node, Run, Sheet
from clausecore_steel.statics.layout import Layout, Line, X, Y, added_on, count_on


@lru_cache(maxsize=64)
def _indices(rows: int, columns: int) -> tuple[Any, Any]:
    """The row and the column of each fastener of a grid."""
    return np.divmod(np.arange(float(rows * columns)), columns)


class Grid(Layout):
    """Fasteners are numbered across each row, from the lowest. Odd columns are staggered up."""

    def __init__(self, run: Run, key: str, fasteners: Any, hole: Node) -> None:
        super().__init__(run, key)
        self.shape = rows, columns = fasteners.rows, fasteners.columns or 1
        self.count = rows * columns
        self.across_key = f"{key}.gauge" if columns > 1 else f"{key}.edge"
        self.rows = run.given(f"{key}.rows", "n_r")
        run["n_c"] = run.optional(f"{key}.columns", "n_c") or run.value("n_c", 1, "Columns", "none given")
        run.let("n = n_r * n_c", "Fasteners in the group")
        self.pitch = self.least_pitch = self.longest_pitch = (
            run.given(f"{key}.pitch", "p") if rows > 1 else None
        )
        self.gauge = self.widest_gauge = self.diagonal = (
            run.given(f"{key}.gauge", "g") if columns > 1 else None
        )
        if columns > 1 and fasteners.stagger is not None and fasteners.stagger.magnitude:
            self.stagger = run.given(f"{key}.stagger", "s")
        self.regular = not self.stagger
        length = " + ".join(["(n_r - 1) * p"] * (rows > 1) + ["s"] * (not self.regular)) or "0"
        run.let(f"l_y = {length}", "First row to last", units.LENGTH)
        run.let(f"l_x = {'(n_c - 1) * g' if self.gauge else 0}", "First column to last", units.LENGTH)
        if self.count > 1:
            self._spacings(hole)
        for name, used in (("pitch", self.pitch), ("gauge", self.gauge)):
            if not used and f"{key}.{name}" in run.auto:
                spare = run.optional(f"{key}.{name}", name[0])
                run.prefer(
                    run, "l >= 3 * d", [f"{key}.{name}"], "would be too close if it were used", l=spare
                )

    def _spacings(self, hole: Node) -> None:
        run, across = self.run, self.gauge
        if self.stagger:
            if self.pitch:
                run.require(
                    run,
                    "s < p",
                    f"{self.key}.stagger",
                    "is {s:g} mm; it must be less than the pitch, {p:g} mm",
                )
            across = run.let(f"l_d = hypot(g, {'min(s, p - s)' if self.pitch else 's'})", "Diagonal spacing")
            self.diagonal = (
                run.let("l_d2 = min(l_d, 2 * g)", "Least spacing of columns") if self.shape[1] > 2 else across
            )
        self.least = run.pick("p_min", "min", "Least spacing", self.pitch, self.diagonal)
        self.greatest = run.pick("p_max", "max", "Greatest spacing", self.pitch, across)
        for name, spacing in (("pitch", self.pitch), ("gauge", self.diagonal)):
            if spacing:
                message = "puts holes of {d_0:g} mm only {l:g} mm apart, so they overlap; widen it"
                run.require(run, "l > d_0", f"{self.key}.{name}", message, l=spacing, d_0=hole)

    @cached_property
    def points(self) -> tuple[Node, Node]:
        run, (row, column) = self.run, _indices(*self.shape)
        run.value("i", column, "Column, from 0", "counted")
        run.value("j", row, "Row, from 0", "counted")
        if self.stagger:
            run.value("k", column % 2, "1 in a staggered column", "counted")
        along = ("j * p" if self.pitch else "j * l_y") + " + k * s" * (not self.regular)
        return run.let(f"x = i * {'g' if self.gauge else 'l_x'}", "Position across"), run.let(
            f"y = {along}", "Position along"
        )

    def lines(self, along: int) -> list[Line]:
        rows, columns = self.shape
        if along == Y:
            return [Line(rows, column, column + (rows - 1) * columns) for column in range(columns)]
        return [Line(columns, row * columns, (row + 1) * columns - 1) for row in range(rows)]

    def _steps(self, start: int, end: int) -> tuple[int, int, int]:
        """The rows, staggers and columns from one fastener to another."""
        (row, column), (to_row, to_column) = divmod(start, self.shape[1]), divmod(end, self.shape[1])
        return to_row - row, 0 if self.regular else to_column % 2 - column % 2, to_column - column

    def distance(self, sheet: Sheet, symbol: str, about: str, start: int, end: int, axis: int) -> Node | None:
        rows, staggers, columns = self._steps(start, end)
        terms = {"g": columns} if axis == X else {"p": rows, "s": staggers}
        if not any(terms.values()):
            return None
        whole = (
            {"g": self.shape[1] - 1} if axis == X else {"p": self.shape[0] - 1, "s": int(not self.regular)}
        )
        if terms == whole:
            return self.run["l_x" if axis == X else "l_y"]
        text = " + ".join(f"{times} * {name}" for name, times in terms.items() if times)
        return sheet.let(f"{symbol} = abs({text})".replace("+ -", "- "), about)

    def legs(self, sheet: Sheet, chain: Sequence[int], along: int) -> tuple[Node, Node] | None:
        steps = [self._steps(*pair) for pair in pairwise(chain)] if along == Y and not self.regular else []
        if not (steps := [step for step in steps if step[0] or step[1]]):
            return None
        for symbol, counts, what in zip(
            "uvw", zip(*steps, strict=True), ("Rows", "Staggers", "Columns"), strict=True
        ):
            sheet.value(symbol, counts, f"{what} crossed", "counted along the path")
        stagger = sheet.let(f"s_d = abs({'u * p + ' if self.pitch else ''}v * s)", "Stagger of the leg")
        return stagger, sheet.let("g_d = w * g", "Gauge of the leg")

    def chain_candidates(self, toward: int) -> Any:
        # The pattern repeats, so the rows that take the whole force hold the weakest chain.
        size = 2 * self.shape[1]
        return np.arange(self.count)[:size] if toward > 0 else np.arange(self.count)[-size:]

    def fullest_line(self) -> Any:
        return _indices(*self.shape)[1] == 0

    def tally(self, sheet: Sheet, upward: bool) -> None:
        row, column = _indices(*self.shape)
        rows, staggers = (
            each if upward else each.max() - each for each in (row, column % 2 * (not self.regular))
        )
        order, terms = 2 * rows + staggers, ["0"]
        count_on(sheet, order)
        for symbol, counts, size in (("u", rows, self.pitch), ("v", staggers, self.stagger)):
            if size:
                sheet.value(
                    symbol,
                    added_on(counts, order),
                    f"Steps of {size.recipe.symbol} to them, added",
                    "counted",
                )
                terms.append(f"{symbol} * {size.recipe.symbol}")
        sheet.let(
            f"S_z = {' + '.join(terms[1:] or terms)}", "Their heights above the first, added", units.LENGTH
        )

    def is_level(self) -> bool:
        return self.regular and not self.pitch

    def is_symmetrical(self) -> bool:
        return self.regular or self.shape[1] % 2 == 1
