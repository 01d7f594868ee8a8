"""A plate lapped on a column, loaded in the plane of its fasteners or welds."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import attrs

from clausecore import units
from clausecore.extend import Component, Node, Run, Sheet, table
from clausecore_steel import welded
from clausecore_steel.bolted import Bolted
from clausecore_steel.connections.base import SCOPE, SteelConnection, cost_by_thickness
from clausecore_steel.holed_ply import HoledPly
from clausecore_steel.parts import Part
from clausecore_steel.plies import Ply
from clausecore_steel.statics import in_plane
from clausecore_steel.statics.tear_paths import bracket_pulls
from clausecore_steel.statics.weld_group import bracket_welds
from clausecore_steel.welds import FilletWelds

BRACKET_SCOPE = (
    *SCOPE,
    "The supporting member, its web and its stiffeners.",
    "The seat that takes the load.",
)


def show_load(run: Run, sheet: Sheet, by: Node, force: str) -> None:
    """Keep the load of the case that governs the fasteners, for the drawing and the hand estimate."""
    run.show("force", sheet.let(f"P = {force}", "Resultant force"), by=by)
    for name, symbol in (("shear", "V"), ("shear_x", "H"), ("axial", "N"), ("moment", "M")):
        if name != "shear_x" or run.has_load(name):
            run.show(name, run.get(symbol), by=by)


@attrs.frozen(kw_only=True)
class BracketInPlane(SteelConnection):
    type = "bracket-in-plane"
    parts = {"plate": ("count", "depth"), "support": ("depth",)}  # noqa: RUF012
    is_bracket = True
    scope = BRACKET_SCOPE

    plate: Part = table(Part, "The bracket plate", required=True)
    support: Part = table(Part, "The column's flange", required=True)
    fillet_welds: FilletWelds | None = table(FilletWelds, "The fillet welds of each plate")

    def components(self, run: Run) -> Iterator[Component]:
        run.method(in_plane.METHOD)
        if self.plate.count == 2:
            run.method("The two plates share the load evenly, each on its own flange with its own group.")
        return self._bolted(run) if self.fasteners else self._welded(run)

    def _loaded(self, run: Run, group: Sheet, plate: Ply, title: str) -> Sheet:
        in_plane.declare_actions(run, group)
        return group.sheet(
            title, n_p=plate.count, **{symbol: run[symbol] for symbol in ("V", "H", "M", "M_r", "M_l")}
        )

    def _on_plate(self, run: Run, forces: Sheet, by: Node) -> dict[str, Any]:
        """The forces in one plate where it leaves the group."""
        sideways = run.has_load("shear_x")
        show_load(run, forces, by, in_plane.shear_size(run))
        sheet, each = forces.sheet("Forces in the plate", "plate"), " / n_p" if self.plate.count == 2 else ""
        return {
            "shear": sheet.let(f"V_p = abs(V){each}", "Shear"),
            "moment": sheet.let(
                f"M_p = max(abs(M_r), abs(M_l)){each}", "Moment where the plate leaves the group"
            ),
            "axial": sheet.let(f"N_p = {f'abs(H){each}' if sideways else 0}", "Axial force", units.FORCE),
        }

    def _place(self, bolted: Bolted, plate: HoledPly, support: HoledPly) -> Node:
        support.place(centred=True)
        if not (plate.stated_edge or plate.width):
            plate.stated_edge = plate.edge = support.edge
        plate.place()
        if not plate.edge:
            plate.whole_width()
        bolted.clear_of_web(support)
        assert plate.edge
        return plate.stated_edge or plate.edge

    def _bolted(self, run: Run) -> Iterator[Component]:
        bolted = Bolted(run)
        layout = bolted.layout
        plies = plate, support = bolted.ply("plate"), bolted.ply("support")
        depth = plate.bracket_depth()
        back_edge = self._place(bolted, plate, support)
        bolted.join_pair(plate, support)
        sheet = self._loaded(
            run, in_plane.fastener_group(run, *layout.points), plate, "Forces on the fasteners"
        )
        if layout.count == 1:
            run.require(
                sheet,
                "M == 0",
                "loads",
                "a single fastener takes no moment; add a fastener, or remove the eccentricity",
            )
        force = in_plane.share(run, sheet, "F", "n", turns=layout.count > 1)
        yield from bolted.in_shear(force, plies, apart=True)
        forces = self._on_plate(run, sheet, force)
        holes = sheet.sheet("Holes in the section", "plate")
        holes.value("a", layout.fullest_line(), "1 in the line through the section", "counted")
        offsets = holes.let(
            "S_h = sum(a * abs(y - (max(y) + min(y)) / 2))", "Holes' distances from mid-depth, added"
        )
        run.show("plate.depth", depth)
        yield from plate.bracket_section(
            depth, holes=plate.holes, hole_count=layout.rows, hole_offsets=offsets, **forces
        )
        assert plate.edge
        sideways = forces["axial"] if run.has_load("shear_x") else None
        for pull, note in bracket_pulls(layout, plate.end, plate.edge, forces["shear"], sideways):
            yield from plate.tearing(pull, plate.thickness, note)
        yield from bolted.detailing(plies, plies, back_edge)
        if run.designing:
            bolted.cost(plate.volume(depth))

    def _welded(self, run: Run) -> Iterator[Component]:
        plies = plate, support = Ply(run, "plate"), Ply(run, "support")
        assert self.fillet_welds
        group = bracket_welds(run, self.fillet_welds)
        sheet = self._loaded(run, group.sheet, plate, "Forces on the welds")
        force = in_plane.share(run, sheet, "q", "L")
        # A closed group has its front line on the support's edge.
        both = self.fillet_welds.shape in ("box", "two-vertical", None)
        edge = run.pick(
            "t_e", "min", "Thickness at the welded edge", plate.thickness, support.thickness if both else None
        )
        facts = welded.group_facts(run, group, sheet, force) | {
            "normal": welded.no_force(sheet, "q_N", "Out of plane")
        }
        yield welded.fillet_weld(run, plies, sheet["L"], square_edge=edge, **facts)
        yield from plate.bracket_section(
            welded.bracket_depth(group, plate, support), **self._on_plate(run, sheet, force)
        )
        cost_by_thickness(run, *plies)
