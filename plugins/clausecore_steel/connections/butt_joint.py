"""Two plates end to end, joined by covers or by a butt weld."""

from __future__ import annotations

from collections.abc import Iterator

import attrs

from clausecore import Fault, units
from clausecore.extend import Component, Node, Run, table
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
from clausecore_steel.holed_ply import HoledPly
from clausecore_steel.parts import Packing, Part
from clausecore_steel.plies import Ply
from clausecore_steel.welded import butt_weld
from clausecore_steel.welds import ButtWeld


@attrs.frozen(kw_only=True)
class ButtJoint(Joint):
    type = "butt-joint"
    parts = {"plate": (), "support": (), "covers": ("count",)}  # noqa: RUF012
    scope = (*JOINT_SCOPE, "Bending from the offset of a single cover or of unequal plates.")

    plate: Part = table(Part, "The main plate", required=True)
    support: Part | None = table(Part, "The second main plate, if it differs")
    covers: Part | None = table(Part, "The cover plates")
    packing: Packing | None = table(Packing, "Packing under a cover")
    butt_weld: ButtWeld | None = table(ButtWeld, "The butt weld")

    def faults(self) -> Iterator[Fault]:
        yield from Joint.faults(self)
        if self.fasteners and not self.covers:
            yield Fault("covers", "is missing; add a [covers] table with its thickness, steel and count")
        elif self.covers and self.covers.count is None:
            yield Fault("covers.count", "is missing; write count = 1 or count = 2")
        for name in self.parts:
            if (part := getattr(self, name)) and part.section:
                yield Fault(f"{name}.section", "a butt-joint joins flat plates; give thickness and width")
        if self.butt_weld:
            yield from (
                Fault(n, "has no part in a butt weld; leave it out")
                for n in ("covers", "packing")
                if getattr(self, n)
            )
            if self.plate.width is None:
                yield Fault("plate.width", 'is missing; add it, as in width = "200 mm"')

    def components(self, run: Run) -> Iterator[Component]:
        axial_force(run)
        return self._bolted(run) if self.fasteners else self._welded(run)

    def _packing(self, run: Run, mains: list[HoledPly], covers: HoledPly) -> tuple[Node, Node | None]:
        """The grip and the packing. Unequal plates between two covers need packing, given or not."""
        sheet = run.sheet(
            "Grip",
            t_c=covers.together,
            t_pk=run.optional("packing.thickness", "t_pk") if self.packing else None,
        )
        for number, ply in enumerate(mains, 1):
            sheet[f"t_{number}"] = ply.thickness
        if self.support and covers.count and self.packing:
            message = (
                "cannot fill the gap between plates of {t_1:g} and {t_2:g} mm; thicken it, or leave it out"
            )
            run.require(sheet, "2 * t_pk >= abs(t_1 - t_2)", "packing.thickness", message)
        elif self.support and covers.count:
            run.method("No packing is given, so the difference between the main plates is taken as packing.")
            sheet.let("t_pk = abs(t_1 - t_2)", "Packing")
        packed = " + t_pk" if sheet.get("t_pk") else ""
        main = f"max(t_1, t_2, min(t_1, t_2){packed})" if self.support else f"t_1{packed}"
        return sheet.let(f"l_g = {main} + t_c", "Grip"), sheet.get("t_pk")

    def _bolted(self, run: Run) -> Iterator[Component]:
        bolted = Bolted(run)
        mains = [bolted.ply(name) for name in ("plate", "support") if getattr(self, name)]
        covers = bolted.ply("covers")
        plies = [*mains, covers]
        for ply in plies:
            ply.width = ply.width or mains[0].width
            ply.place()
        keep_centred(bolted, mains[0])
        grip, packing = self._packing(run, mains, covers)
        bolted.join(grip, 2 if covers.count else 1, packing)
        yield from evenly_sheared(bolted, plies)
        for ply in plies:
            yield from ply.in_joint(ply.whole_width(), 1 if ply is covers else -1)
        yield from bolted.detailing(plies, [covers] if covers.count else plies, overlap_edge(run, plies))
        if run.designing:
            bolted.cost(*(ply.volume() for ply in plies))

    def _welded(self, run: Run) -> Iterator[Component]:
        run.action("V", "Shear along the weld", units.FORCE, "V")
        run.action("M", "Moment in the plane of the plates", units.MOMENT, "M_0", "V * e")
        plies = [Ply(run, name) for name in ("plate", "support") if getattr(self, name)]
        yield butt_weld(run, plies, run.pick("l", "min", "Length of the weld", *(ply.width for ply in plies)))
        for ply in plies:
            width = ply.width or plies[0].width
            assert width
            run.show(f"{ply.name}.width", width)
            yield from ply.in_tension(width, {})
        cost_by_thickness(run, *plies)
