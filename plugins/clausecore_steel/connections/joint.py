"""What connections under axial force share: lap joints, butt joints and member ends."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import ClassVar

import attrs

from clausecore import units
from clausecore.engine.scope import Finding
from clausecore.extend import Component, Node, Run
from clausecore_steel.bolted import Bolted
from clausecore_steel.connections.base import SCOPE, SteelConnection
from clausecore_steel.holed_ply import HoledPly

JOINT_SCOPE = (*SCOPE, "Any least design force that a code sets as a share of the member's capacity.")


_IN_A_LINE = 6


def axial_force(run: Run) -> None:
    """Declare N, with its size P, its tension T and its compression C."""
    run.action("N", "Axial force", units.FORCE, "N")
    sheet = run.sheet("Axial force")
    run["P"] = sheet.let("P = abs(N)", "Size of the axial force")
    run.show("force", run["P"])
    for symbol, sign, name in (("T", "", "tension"), ("C", "-", "compression")):
        run[symbol] = sheet.let(f"{symbol} = max({sign}N, 0)", name.capitalize())
        run.show(name, run[symbol], f"Governing {name}")


def evenly_sheared(bolted: Bolted, plies: Sequence[HoledPly]) -> Iterator[Component]:
    run = bolted.run
    run.method("The force acts through the centroid of the fasteners, along y, and they share it evenly.")
    yield from bolted.in_shear(run.sheet("Axial force").let("F = P / n", "Force on each fastener"), plies)
    run.method("Every chain of holes and every block is checked under the whole force.")


def overlap_edge(run: Run, plies: Sequence[HoledPly]) -> Node:
    """The greatest edge distance over which the plies still lie together."""
    widest = [
        ply.sheet.pick("e_wide", "max", "Greater edge distance", *ply.edges) for ply in plies if ply.edge
    ]
    return run.pick("e_lap", "min", "Greatest edge distance of the overlap", *widest)


def keep_centred(bolted: Bolted, ply: HoledPly) -> None:
    if ply.sheet.get("e_far") and ply.stated_edge and bolted.run.auto:
        ply.sheet.value("e_0", 5, "Step of the distances", "stock", units.LENGTH)
        keys = [f"{bolted.key}.edge", f"{ply.name}.edge"]
        bolted.run.prefer(
            ply.sheet, "abs(e_far - e_e) <= e_0", keys, "puts the group off centre", e_e=ply.stated_edge
        )


@attrs.frozen(kw_only=True)
class Joint(SteelConnection):
    scope: ClassVar[tuple[str, ...]] = JOINT_SCOPE

    def _is_solid(self, name: str) -> bool:
        """Whether a part is one of those joined, and not a cover or a gusset."""
        part = getattr(self, name)
        return name != "covers" and (
            name != "support" or ("member" not in self.parts and part.width is not None)
        )

    def conclude(self, run: Run, findings: Sequence[Finding]) -> None:
        """Every strength check is in proportion to the force, so the most utilised gives the joint's strength."""
        made = [f for f in findings if f.test and not f.reason and f.level == run.level]
        missed = [f for f in findings if not f.detailing and (f.test.gap if f.test else f.reason)]
        if missed or not made or run.has_load("shear") or run.has_load("moment"):
            return
        sheet = run.sheet("Strength of the joint")
        worst = None
        for start in range(0, len(made), _IN_A_LINE):
            worst = sheet.pick(
                "U_max",
                "max",
                "Greatest utilisation",
                worst,
                *(f.test for f in made[start : start + _IN_A_LINE]),
            )
        run.show(
            "strength", sheet.let("P_d = P / U_max", "Strength of the joint"), "Strength of the joint", worst
        )
        solid = [
            f.test.inputs[1]
            for f in made
            if f.test and f.limit_state == "gross-yield" and self._is_solid(f.component.part)
        ]
        if solid:
            sheet.pick("P_y", "min", "Yield strength of the solid section", *solid)
            efficiency = sheet.let("eta = P_d / P_y", "Efficiency: no code defines it", units.NUMBER, "%")
            run.show("efficiency", efficiency, "Efficiency", worst)
