"""Rules candidates out with the formulas of the ordinary check, on arrays of sizes.

One candidate's trace holds for every other with the same layout, wherever the conditions that chose
its steps come out the same. A candidate is dropped only if one of those very steps fails for it, so
nothing is assumed about more material being stronger. What is left is confirmed by a check of its own.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from clausecore.engine.graph import Replay
from clausecore.search.replay import Test, Trace
from clausecore.search.space import Box, Point

#: The most candidates tried in one array: for a quick look, and for a whole box.
QUICK, WHOLE = 40_000, 400_000


class Measure(NamedTuple):
    """A cost, as each trace gives it where its conditions hold."""

    tests: list[Test]
    #: No candidate is below this.
    least: float

    def on(self, box: Box, replays: dict[Trace, Replay]) -> Any:
        found = [test.on(_replay(test, box, replays), self.least) for test in self.tests]
        return rounded(reduce(np.fmax, found, np.float64(self.least)))


class Screen:
    """What is known of the candidates of one layout."""

    def __init__(self, box: Box) -> None:
        self.box: Box | None = box
        self.tests: list[Test] = []
        #: The measures of a candidate, the weightiest first.
        self.costs: list[Measure] = []
        #: Candidates that have had their own check.
        self.tried: list[Point] = []
        self.numbers: dict[object, int] = {}
        self._replays: dict[Trace, Replay] = {}
        self._known: set[object] = set()

    def _is_new(self, test: Test) -> bool:
        """Most of a second trace repeats the first."""
        size = len(self._known)
        self._known.add(test.signature)
        return len(self._known) > size

    def measure(self, costs: Sequence[tuple[Test, float]]) -> None:
        """Take a trace's costs, each with a value that no candidate is below."""
        self.costs = self.costs or [Measure([], least) for _, least in costs]
        for place, (measure, (test, _)) in enumerate(zip(self.costs, costs, strict=True)):
            if self._is_new(test._replace(signature=(place, test.signature))):
                measure.tests.append(test)

    def learn(self, tests: Sequence[Test]) -> bool:
        """Take more tests, and a quick look at them. False once no candidate is left."""
        tests = [test for test in tests if self._is_new(test)]
        self.tests += tests
        if self.box is not None:
            narrowed = _narrow(self.box, tests, self._replays, QUICK)[0]
            if narrowed is not self.box:
                self.box, self._replays = narrowed, {}
        return self.box is not None

    def best(self, beat: tuple[float, ...] | None) -> tuple[tuple[float, ...], Point] | None:
        """The cheapest candidate not ruled out, if its cost may be less than `beat`."""
        return None if self.box is None else self._best(self.box, beat)

    def _floor(self, box: Box, replays: dict[Trace, Replay]) -> tuple[float, ...]:
        floor = []
        for cost in self.costs:
            if any(test.cells(box) > WHOLE for test in cost.tests):
                break
            floor.append(float(cost.on(box, replays).min()))
        return tuple(floor)

    def _best(self, start: Box, beat: tuple[float, ...] | None) -> tuple[tuple[float, ...], Point] | None:
        box, replays = start, dict[Trace, Replay]()
        if beat and self._floor(box, replays) > beat:
            return None
        for limit in (QUICK, WHOLE):
            while True:
                narrowed, masks = _narrow(box, self.tests, replays, limit)
                if narrowed is None:
                    return None
                if narrowed is box:
                    break
                box, replays = narrowed, {}
        if math.prod(map(len, box)) <= WHOLE:
            found = self._cheapest(box, masks, replays)
            return found if found and (not beat or found[0] < beat) else None
        place = self._place_to_split(box)
        found = None
        for half in np.array_split(box[place], 2):
            if better := self._best([*box[:place], half, *box[place + 1 :]], beat):
                found, beat = better, better[0]
        return found

    def _place_to_split(self, box: Box) -> int:
        """An axis of the weightiest cost that still varies, so that one half can be dropped unseen."""
        places = [place for place, indices in enumerate(box) if len(indices) > 1]
        for cost in self.costs:
            if varying := [place for place in places if any(test.axes >> place & 1 for test in cost.tests)]:
                return max(varying, key=lambda place: len(box[place]))
        return places[0]

    def _cheapest(
        self, box: Box, masks: list[Any], replays: dict[Trace, Replay]
    ) -> tuple[tuple[float, ...], Point] | None:
        left = np.ones([len(indices) for indices in box], bool)
        for mask in masks:
            left &= mask
        for point in self.tried:
            left[np.ix_(*[indices == index for indices, index in zip(box, point, strict=True)])] = False
        if not left.any():
            return None
        lows = []
        for cost in self.costs:
            values = np.broadcast_to(cost.on(box, replays), left.shape)
            lows.append(float(values[left].min()))
            left &= values == lows[-1]
        place = np.unravel_index(left.argmax(), left.shape)
        point = tuple(int(indices[at]) for indices, at in zip(box, place, strict=True))
        return (*lows, *point), point


def rounded(cost: Any) -> Any:
    """Costs that differ only in the last digits of a float are equal."""
    return np.round(cost, 6)


def _replay(test: Test, box: Box, replays: dict[Trace, Replay]) -> Replay:
    if test.trace not in replays:
        replays[test.trace] = test.trace.replay(box)
    return replays[test.trace]


def _narrow(
    box: Box, tests: Sequence[Test], replays: dict[Trace, Replay], limit: int
) -> tuple[Box | None, list[Any]]:
    """The box without the values that no candidate passes with, and the masks of the tests that were tried."""
    by_axes: dict[int, Any] = {}
    for cells, _, test in sorted((test.cells(box), order, test) for order, test in enumerate(tests)):
        if cells > limit:
            break
        mask = np.asarray(test.on(_replay(test, box, replays), True))
        if mask.all():
            continue
        for axes, other in by_axes.items():
            if axes | test.axes == test.axes:
                mask = mask & other
        if not mask.any():
            return None, []
        by_axes[test.axes] = mask
    keep = [np.ones(len(indices), bool) for indices in box]
    for mask in by_axes.values():
        for place, length in enumerate(mask.shape):
            if length > 1:
                keep[place] &= np.moveaxis(mask, place, 0).reshape(length, -1).any(axis=1)
    if all(kept.all() for kept in keep):
        return box, list(by_axes.values())
    if not all(kept.any() for kept in keep):
        return None, []
    return [indices[kept] for indices, kept in zip(box, keep, strict=True)], []
