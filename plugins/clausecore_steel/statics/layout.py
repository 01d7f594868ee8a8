"""Where the fasteners stand: on a grid, or at coordinates. y runs along the load."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from clausecore import units
from clausecore.extend import Node, Run, Sheet
from clausecore_steel.fasteners import Fasteners

X, Y = 0, 1


class Line(NamedTuple):
    """Fasteners one behind another: how many, and the indices of the lowest and the highest."""

    count: int  # type: ignore[assignment]
    first: int
    last: int


class Layout:
    """It defines n, and the spans l_x and l_y, on the run's sheet."""

    #: The key to blame when the group is too wide.
    across_key: str
    count: int
    #: True if turning the layout over, either way, leaves it the same.
    regular = False
    #: The spacings that bearing depends on.
    pitch: Node | None = None
    least_pitch: Node | None = None
    longest_pitch: Node | None = None
    gauge: Node | None = None
    widest_gauge: Node | None = None
    diagonal: Node | None = None
    stagger: Node | None = None
    least: Node | None = None
    greatest: Node | None = None
    #: The most fasteners in a line along the load.
    rows: Node

    def __init__(self, run: Run, key: str) -> None:
        self.run, self.key = run, key

    @property
    def points(self) -> tuple[Node, Node]:
        """The lists x and y."""
        raise NotImplementedError

    def lines(self, along: int) -> list[Line]:
        """The lines that run along an axis, in order across it."""
        raise NotImplementedError

    def distance(self, sheet: Sheet, symbol: str, about: str, start: int, end: int, axis: int) -> Node | None:
        """How far one fastener is beyond another along an axis; None if they are level."""
        raise NotImplementedError

    def legs(self, sheet: Sheet, chain: Sequence[int], along: int) -> tuple[Node, Node] | None:
        """The stagger and the gauge of each diagonal leg of a chain, as lists, if it has any."""
        raise NotImplementedError

    def chain_candidates(self, toward: int) -> Any:
        """The fasteners among which the weakest chain of holes lies, in a part whose free end is `toward`."""
        return np.arange(self.count)

    def fullest_line(self) -> Any:
        """One for each fastener of the vertical line that takes the most from a section, else zero."""
        raise NotImplementedError

    def tally(self, sheet: Sheet, upward: bool) -> None:
        """For each fastener, define how many stand from it on (n_t), and their heights above the first added (S_z)."""
        raise NotImplementedError

    def is_level(self) -> bool:
        """Whether all the fasteners stand in one row."""
        raise NotImplementedError

    def is_symmetrical(self) -> bool:
        """Whether the group is its own mirror image about a vertical axis."""
        raise NotImplementedError


def _added_on(values: Any, order: Any) -> Any:
    """For each fastener, the sum of the values of those no earlier in an order."""
    ranks = np.unique(order, return_inverse=True)[1]
    return np.bincount(ranks, values)[::-1].cumsum()[::-1][ranks]


def _count_on(sheet: Sheet, order: Any) -> None:
    sheet.value("n_t", _added_on(np.ones(len(order)), order), "Fasteners from this one on", "counted")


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
        _count_on(sheet, order)
        for symbol, counts, size in (("u", rows, self.pitch), ("v", staggers, self.stagger)):
            if size:
                sheet.value(
                    symbol,
                    _added_on(counts, order),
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


def _spanning_tree(points: Any) -> list[tuple[float, int, int]]:
    """The links of the shortest tree through all the points (Prim). They join adjacent fasteners."""
    place = points[:, X] + 1j * points[:, Y]
    reach, nearest = np.abs(place - place[0]), np.zeros(len(place), int)
    waiting = np.arange(len(place)) > 0
    links = []
    for _ in range(len(place) - 1):
        joined = int(np.where(waiting, reach, np.inf).argmin())
        links.append((float(reach[joined]), int(nearest[joined]), joined))
        waiting[joined] = False
        through = np.abs(place - place[joined])
        nearest[through < reach] = joined
        np.minimum(reach, through, out=reach)
    return links


class Scatter(Layout):
    """Fasteners at coordinates. Those within one diameter of a line count as standing in it."""

    def __init__(self, run: Run, key: str, fasteners: Fasteners, hole: Node, any_direction: bool) -> None:
        super().__init__(run, key)
        self.at = np.array([[value.magnitude for value in point] for point in fasteners.at or ()])
        self.count, self.across_key = len(self.at), f"{key}.at"
        self.tolerance = run.fixed(run["d"])
        run.listed(self.across_key, "n", self.count, units.NUMBER, "Fasteners in the group")
        for axis, name in enumerate("xy"):
            run.listed(
                self.across_key, name, self.at[:, axis], units.LENGTH, f"Position {('across', 'along')[axis]}"
            )
            run.let(f"l_{name} = max({name}) - min({name})", f"Extent of the group in {name}")
        lines = self._members(Y)
        self.rows = run.value("n_r", max(map(len, lines)), "Most fasteners in a line", "counted")
        if self.count == 1:
            return
        links = _spanning_tree(self.at)
        self.least = self._apart("p_min", "Least spacing", min(links))
        self.greatest = self._apart("p_max", "Greatest spacing of adjacent fasteners", max(links))
        message = f"puts holes {min(links)[1] + 1} and {min(links)[2] + 1} only {{l:g}} mm apart, so they overlap; move one"
        run.require(run, "l > d_0", self.across_key, message, l=self.least, d_0=hole)
        self.pitch, self.longest_pitch = self._extremes(
            "p", "pitch", [pair for line in lines for pair in pairwise(line)], Y
        )
        gaps = [(a[self.at[a, X].argmax()], b[self.at[b, X].argmin()]) for a, b in pairwise(lines)]
        self.gauge, self.widest_gauge = self._extremes("g", "gauge", gaps, X)
        self.least_pitch, self.diagonal = self.pitch, self.least if self.gauge else None
        if any_direction:
            self.pitch = self.gauge = self.least

    def _read(self, sheet: Sheet, symbol: str, about: str, start: int, end: int, axis: int) -> Node:
        source = f"{self.across_key}: fasteners {start + 1} and {end + 1}"
        return sheet.value(
            symbol, abs(self.at[end, axis] - self.at[start, axis]), about, source, units.LENGTH
        )

    def _apart(self, symbol: str, about: str, link: tuple[float, int, int]) -> Node:
        for axis, name in enumerate("xy"):
            self._read(self.run, f"Delta_{name}", f"Offset in {name}", link[1], link[2], axis)
        return self.run.let(f"{symbol} = hypot(Delta_x, Delta_y)", about)

    def _extremes(
        self, symbol: str, what: str, pairs: list[Any], axis: int
    ) -> tuple[Node | None, Node | None]:
        if not pairs:
            return None, None
        pairs = sorted(pairs, key=lambda pair: self.at[pair[1], axis] - self.at[pair[0], axis])
        least = self._read(self.run, f"{symbol}_1", f"Least {what}", pairs[0][0], pairs[0][1], axis)
        return least, self._read(
            self.run, f"{symbol}_2", f"Greatest {what}", pairs[-1][0], pairs[-1][1], axis
        )

    @property
    def points(self) -> tuple[Node, Node]:
        return self.run["x"], self.run["y"]

    def _members(self, along: int) -> list[Any]:
        across = self.at[:, 1 - along]
        order = np.argsort(across, kind="stable")
        breaks = np.flatnonzero(np.diff(across[order]) >= self.tolerance) + 1
        return [line[np.argsort(self.at[line, along], kind="stable")] for line in np.split(order, breaks)]

    def lines(self, along: int) -> list[Line]:
        return [Line(len(line), int(line[0]), int(line[-1])) for line in self._members(along)]

    def distance(self, sheet: Sheet, symbol: str, about: str, start: int, end: int, axis: int) -> Node | None:
        return (
            None
            if self.at[start, axis] == self.at[end, axis]
            else self._read(sheet, symbol, about, start, end, axis)
        )

    def legs(self, sheet: Sheet, chain: Sequence[int], along: int) -> tuple[Node, Node] | None:
        steps = np.abs(np.diff(self.at[list(chain)], axis=0))
        steps = steps[steps[:, along] > 0]
        if not len(steps):
            return None
        source = f"{self.across_key}: along the path"
        stagger = sheet.value("s_d", steps[:, along], "Stagger of the leg", source, units.LENGTH)
        return stagger, sheet.value("g_d", steps[:, 1 - along], "Gauge of the leg", source, units.LENGTH)

    def fullest_line(self) -> Any:
        height = self.at[:, Y] - (self.at[:, Y].min() + self.at[:, Y].max()) / 2
        line = max(self._members(Y), key=lambda line: (len(line), np.abs(height[line]).sum()))
        return np.isin(np.arange(self.count), line)

    def tally(self, sheet: Sheet, upward: bool) -> None:
        y = self.at[:, Y]
        heights = y - y.min() if upward else y.max() - y
        _count_on(sheet, heights)
        about = "Their heights above the first, added"
        sheet.value("S_z", _added_on(heights, heights), about, self.across_key, units.LENGTH)

    def is_level(self) -> bool:
        return not np.ptp(self.at[:, Y])

    def is_symmetrical(self) -> bool:
        centred = self.at - self.at.mean(axis=0)
        return {*map(tuple, centred.round(1))} == {*map(tuple, (centred * [-1, 1]).round(1))}
