"""The welded end of a flat or an angle."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from clausecore import units
from clausecore.extend import Component, Node, Run
from clausecore_steel.plies import Ply
from clausecore_steel.statics import in_plane, weld_group
from clausecore_steel.welded import fillet_weld, no_force


class WeldedEnd:
    """Side welds along a part of some width, and perhaps one across its end. y runs along the force."""

    def __init__(self, run: Run, width: Node) -> None:
        welds = run.connection.fillet_welds  # type: ignore[attr-defined]
        self.run, self.width = run, width
        self.sheet = sheet = run.sheet("Welds", w=width)
        side = run.optional("fillet_welds.side_length", "l_s")
        self.heel = side or run.optional("fillet_welds.heel_length", "l_h")
        self.toe = side or run.optional("fillet_welds.toe_length", "l_t")
        self.end = width if welds.across_end is True else None
        if not isinstance(welds.across_end, bool | None):
            self.end = run.given("fillet_welds.across_end", "l_e")
            run.require(
                sheet,
                "l_e <= w",
                "fillet_welds.across_end",
                "is longer than the {w:g} mm end; shorten it",
                l_e=self.end,
            )
        lengths = {
            name: node for name, node in (("l_h", self.heel), ("l_t", self.toe), ("l_e", self.end)) if node
        }
        for name, node in lengths.items():
            sheet[name] = node
            run.show(name, node)
        self.length = sheet.let(f"L = {' + '.join(lengths)}", "Length of the welds")
        self.longest = (
            sheet.pick("l_j", "max", "Longer side weld", self.heel, self.toe) if self.heel else None
        )
        self.mean = sheet.let(
            f"l_m = {'(l_h + l_t) / 2' if self.heel else 0}", "Mean side weld", units.LENGTH
        )

    def _even(self, count: Node | None) -> dict[str, Any]:
        sheet = self.sheet
        force = sheet.let(
            f"q = P / {'(m * L)' if count else 'L'}",
            "Force on each length of weld",
            m=count,
        )
        # Side welds are the weaker under any code, so where there are any they stand for all.
        along, across = (
            (force, no_force(sheet, "q_T", "Across the weld"))
            if self.heel
            else (no_force(sheet, "q_L", "Along the weld"), force)
        )
        return {"along": along, "across": across, "resultant": force}

    def _eccentric(self) -> dict[str, Any]:
        """Unequal side welds on a plate turn about their own centroid."""
        run = self.run
        run.method(in_plane.METHOD)
        lines = [(0, 0, 0, 1), (1, 0, 1, 2)] + [(0, 0, 1, 0)] * (self.end is self.width)
        group = weld_group.from_pattern(self.sheet.sheet("Weld group"), lines, "w", {"l_h": 1, "l_t": 2})
        sheet = group.sheet.sheet("Forces on the welds", V=run["P"])
        sheet.let("M = V * (w / 2 - x_c)", "Moment of the force about the welds' centroid")
        greatest = in_plane.share(run, sheet, "q", "L")
        return group.resolved(sheet) | {"resultant": greatest}

    def weld(self, plies: Sequence[Ply], count: Node | None, even: bool, **edges: Node | None) -> Component:
        run, sheet = self.run, self.sheet
        facts = self._even(count) if even or self.heel is self.toe else self._eccentric()
        lap = run.optional("fillet_welds.lap", "l_lap")
        if lap and self.longest:
            run.require(
                sheet,
                "l_lap >= l_j",
                "fillet_welds.lap",
                "is shorter than the {l_j:g} mm side weld; lengthen it",
                l_lap=lap,
            )
        if not self.heel:
            run.not_checked(
                "fillet-weld", "fillet_welds", "a lap with only an end weld may open; add side welds"
            )
        if self.heel and self.end is not self.width:
            facts |= {
                "shortest_side": sheet.pick("l_side", "min", "Shorter side weld", self.heel, self.toe),
                "side_spacing": self.width,
            }
        shortest = sheet.pick("l_min", "min", "Shortest weld", self.heel, self.toe, self.end)
        facts |= {
            "normal": no_force(sheet, "q_N", "Out of plane"),
            "shortest": shortest,
            "joint_length": self.longest,
        }
        return fillet_weld(run, plies, self.length, lap=lap or self.longest, **facts, **edges)

    def gusset(self, ply: Ply, width: Node | None) -> Iterator[Component]:
        """The sections of the wider part, and the block that the welds enclose in it."""
        sheet = self.sheet.sheet("Tear path", ply.name)
        self.run.show(f"{ply.name}.width", width)
        yield from ply.in_tension(width or ply.spread(self.width, self.mean), {})
        facts = {
            "part": ply.component,
            "thickness": ply.thickness,
            "force": self.run["T"],
            "shear_length": sheet.let("L_v = 2 * l_m", "Length in shear"),
            "tension_length": self.width,
        }
        yield Component(
            "tear-path", ply.name, facts, ["block-shear"], "block around the welds", {"welded": True}
        )
