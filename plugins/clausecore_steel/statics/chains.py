"""The weakest chain of holes across a part."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from clausecore import units
from clausecore.engine.graph import function_of
from clausecore.extend import Component, Node, Run, Sheet
from clausecore_steel.statics.layout import Layout, Y


def weakest_chain(x: Any, y: Any, hole: float, allowance: Callable[[Any, Any], Any]) -> list[int]:
    """The holes, in order across the part, that take the most from its width.

    Every chain is covered in n² steps: the best one that ends at a hole extends the best that ends at another.
    """
    order = np.argsort(x, kind="stable")
    x, y = x[order], y[order]
    lost, before = np.full(len(x), hole), np.full(len(x), -1)
    for at in range(len(x)):
        if earlier := int(np.searchsorted(x, x[at])):
            gained = lost[:earlier] - allowance(np.abs(y[:earlier] - y[at]), x[at] - x[:earlier])
            if gained.max() > 0:
                before[at] = gained.argmax()
                lost[at] += gained.max()
    chain = [int(lost.argmax())]
    while before[chain[-1]] >= 0:
        chain.append(int(before[chain[-1]]))
    return [int(order[at]) for at in reversed(chain)]


def diagonals(part: str, legs: tuple[Node, Node] | None, label: str = "") -> Component | None:
    return legs and Component("diagonals", part, {"stagger": legs[0], "gauge": legs[1]}, label=label)


def net_section(
    run: Run, sheet: Sheet, layout: Layout, holes: Component, toward: int
) -> tuple[dict[str, Any], list[int]]:
    """The facts of a net section that come from its holes, and the chain."""
    chain = [line.first if toward > 0 else line.last for line in layout.lines(Y)]
    facts: dict[str, Any] = {"holes": holes}
    if not layout.regular:
        sheet = sheet.sheet("Chain of holes", holes.part)
        trial = sheet.value("s_d", 1, "", "", units.LENGTH), sheet.value("g_d", 1, "", "", units.LENGTH)
        allowance = run.ask(diagonals(holes.part, trial), "allowance")  # type: ignore[arg-type]
        hole = run.ask(holes, "deduction")
        # Any chain is a way to fail, so one found for these sizes also bounds the strength for others.
        if not (hole.gap or allowance.gap):
            among = layout.chain_candidates(toward)
            x, y = (node.value[among] for node in layout.points)
            chain = [int(among[at]) for at in weakest_chain(x, y, hole.value, function_of(allowance, *trial))]
        legs = layout.legs(sheet, chain, Y)
        facts |= {"diagonals": diagonals(holes.part, legs), "staggered": bool(legs)}
    listed = ", ".join(str(index + 1) for index in chain[:8]) + (", ..." if len(chain) > 8 else "")
    count = (
        run["n_c"]
        if layout.regular
        else sheet.value("n_h", len(chain), "Holes in the weakest chain", f"fasteners {listed}")
    )
    return facts | {"hole_count": count}, chain
