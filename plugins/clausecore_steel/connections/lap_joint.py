"""Two plates that overlap."""

from __future__ import annotations

from collections.abc import Iterator

import attrs

from clausecore import Fault
from clausecore.extend import Component, Run, table
from clausecore_steel.bolted import Bolted
from clausecore_steel.connections.base import cost_by_thickness
from clausecore_steel.connections.joint import (
    JOINT_SCOPE,
    Joint,
    axial_force,
    evenly_sheared,
    keep_centred,
    overlap_edge,
)
from clausecore_steel.parts import Part
from clausecore_steel.plies import Ply
from clausecore_steel.welded_end import WeldedEnd
from clausecore_steel.welds import FilletWelds


@attrs.frozen(kw_only=True)
class LapJoint(Joint):
    type = "lap-joint"
    parts = {"plate": (), "support": ()}  # noqa: RUF012
    scope = (*JOINT_SCOPE, "Bending from the offset between the two plates.")

    plate: Part = table(Part, "The plate", required=True)
    support: Part = table(Part, "The other plate, or a gusset", required=True)
    fillet_welds: FilletWelds | None = table(FilletWelds, "The fillet welds")

    def faults(self) -> Iterator[Fault]:
        yield from Joint.faults(self)
        if self.fillet_welds and self.plate.width is None and not self.plate.section:
            yield Fault("plate.width", 'is missing; add it, as in width = "100 mm"')

    def components(self, run: Run) -> Iterator[Component]:
        axial_force(run)
        for name in self.parts:
            if getattr(self, name).section:
                run.not_checked(
                    "net-rupture",
                    name,
                    "only the connected element of the section is checked; use an angle-end",
                )
        return self._bolted(run) if self.fasteners else self._welded(run)

    def _bolted(self, run: Run) -> Iterator[Component]:
        bolted = Bolted(run)
        plies = plate, support = bolted.ply("plate"), bolted.ply("support")
        for ply in plies:
            ply.place()
        keep_centred(bolted, plate)
        bolted.join_pair(plate, support)
        yield from evenly_sheared(bolted, plies)
        yield from plate.in_joint(plate.whole_width(), -1)
        yield from support.in_joint(support.effective_width(), 1)
        yield from bolted.detailing(plies, plies, overlap_edge(run, plies))
        if run.designing:
            bolted.cost(plate.volume(), support.volume())

    def _welded(self, run: Run) -> Iterator[Component]:
        plies = narrow, wide = Ply(run, "plate"), Ply(run, "support")
        assert narrow.width
        # The welds run along the edges of the narrower plate.
        if wide.width and run.fixed(wide.width) < run.fixed(narrow.width):
            narrow, wide = wide, narrow
        assert narrow.width
        level = wide.width and run.fixed(wide.width) == run.fixed(narrow.width)
        edge = run.pick(
            "t_e", "min", "Thickness at the welded edge", narrow.thickness, wide.thickness if level else None
        )
        end = WeldedEnd(run, narrow.width)
        run.show(f"{narrow.name}.width", narrow.width)
        yield end.weld(plies, None, even=False, square_edge=edge)
        yield from narrow.in_tension(narrow.width, {})
        yield from end.gusset(wide, wide.width)
        cost_by_thickness(run, *plies)
