"""A tee, an end plate or a projecting plate on the face of a column. With axial force alone, a hanger."""

from __future__ import annotations

from collections.abc import Iterator

import attrs

from clausecore import Fault, units
from clausecore.extend import Component, Node, Run, Sheet, table
from clausecore_steel import welded
from clausecore_steel.bolted import Bolted
from clausecore_steel.connections.base import SteelConnection, cost_by_thickness
from clausecore_steel.connections.bracket_in_plane import BRACKET_SCOPE, show_load
from clausecore_steel.holed_ply import HoledPly
from clausecore_steel.parts import Part
from clausecore_steel.plies import Ply
from clausecore_steel.statics import in_plane
from clausecore_steel.statics.flanges import prying_flanges
from clausecore_steel.statics.pivots import PIVOTS, Face
from clausecore_steel.statics.weld_group import WeldGroup, bracket_welds
from clausecore_steel.welds import ButtWeld, FilletWelds

_FLANGE = ("depth", "stem", "stem_weld")


@attrs.frozen(kw_only=True)
class BracketOutOfPlane(SteelConnection):
    type = "bracket-out-of-plane"
    parts = {"plate": _FLANGE, "support": _FLANGE}  # noqa: RUF012
    is_bracket = True
    scope = (
        *BRACKET_SCOPE,
        "In a bolted bracket: the stem, its weld, and shear and tearing in the plane of the flange.",
    )

    plate: Part = table(Part, "Bolted: the flange or end plate. Welded: the projecting plate", required=True)
    support: Part = table(Part, "The column's flange", required=True)
    fillet_welds: FilletWelds | None = table(FilletWelds, "The fillet welds")
    butt_weld: ButtWeld | None = table(ButtWeld, "The butt weld")

    def faults(self) -> Iterator[Fault]:
        yield from SteelConnection.faults(self)
        given = self.fasteners
        if given and self.analysis.pivot == "contact-stress" and (given.at or given.stagger):
            yield Fault("analysis.pivot", "contact-stress needs a plain grid of rows; choose another pivot")
        if self.butt_weld and self.plate.depth is None:
            yield Fault("plate.depth", 'is missing; add the length of the weld, as in depth = "300 mm"')

    def components(self, run: Run) -> Iterator[Component]:
        run.action("N", "Axial force", units.FORCE, "N")
        run.action("V", "Vertical force", units.FORCE, "V")
        run.action("H", "Horizontal force", units.FORCE, "H")
        run.action("M", "Moment at the face", units.MOMENT, "M_0", "V * e", "V * a")
        run.method(
            "Forces act through the centroid of the group, and any shear_x acts across it in the face."
        )
        return self._bolted(run) if self.fasteners else self._welded(run)

    def _from_moment(self, bolted: Bolted, plate: HoledPly) -> Node | None:
        """The tension that the moment gives the top fastener, or under uplift the bottom one."""
        run, layout = bolted.run, bolted.layout
        if not any(map(run.has_load, ("moment", "eccentricity", "overhang"))):
            return None
        name = self.analysis.pivot or ("centroid" if bolted.preloaded else "elastic")
        pivot = PIVOTS[name]
        run.method(f"Pivot '{name}': {pivot.words}.")
        if not pivot.bears and layout.is_level():
            run.require(
                run,
                "M == 0",
                "analysis.pivot",
                f"one row takes no moment by '{name}'; add a row, or use 'elastic'",
            )
            return None
        senses = (
            [("abs(M)", True, "")]
            if layout.regular
            else [
                ("max(M, 0)", True, "bottom edge compressed"),
                ("max(-M, 0)", False, "top edge compressed"),
            ]
        )
        tensions = []
        for moment, upward, subject in senses:
            height = "y - min(y)" if upward else "max(y) - y"
            sheet = run.sheet("Tension in the fasteners", subject, e=plate.end, b=plate.whole_width())
            if name == "elastic":
                sheet["A_s"] = run.ask(bolted.bolt, "tension_area")
            sheet.let(f"h = e + {height}", "Height above the compressed edge")
            sheet.let(f"M_a = {moment}", "Size of the moment")
            pivot.tension(sheet, Face(layout, upward))
            tensions.append(sheet["T_M"])
        return run.sheet("Tension in the fasteners").pick("T_M", "max", "Tension from the moment", *tensions)

    def _bolted(self, run: Run) -> Iterator[Component]:
        bolted = Bolted(run)
        plies = plate, support = bolted.ply("plate"), bolted.ply("support")
        depth = plate.bracket_depth()
        run.show("plate.depth", depth)
        plate.place(centred=True)
        plate.whole_width()
        support.place(centred=True)
        bolted.clear_of_web(support)
        bolted.join_pair(plate, support)
        sheet = run.sheet("Forces on the fasteners", T_M=self._from_moment(bolted, plate))
        shear = sheet.let(f"F = {in_plane.shear_size(run)} / n", "Shear on each fastener")
        tension = sheet.let(
            f"T = max({'T_M + ' if sheet.get('T_M') else ''}N / n, 0)", "Tension in the most loaded fastener"
        )
        worst = sheet.let("F_max = hypot(F, T)", "Resultant on it")
        for name, node in (("bolt_shear", shear), ("bolt_tension", tension)):
            run.show(name, node, by=worst)
        show_load(run, sheet, worst, f"hypot({in_plane.shear_size(run)}, N)")
        if not bolted.layout.is_symmetrical():
            run.not_checked(
                "bolt-tension",
                bolted.key,
                "the group is not symmetrical about a vertical axis, and its sideways bending is not analysed",
            )
        yield from bolted.in_shear(shear, plies)
        flanges = prying_flanges(bolted, plies, self.analysis, tension, depth)
        facts = {"bolt": bolted.bolt, "shear": bolted.shear, "plies": bolted.bearings, "flanges": flanges}
        needs = ["bolt-tension", "bolt-shear-tension"] + ["bolt-slip-tension"] * bolted.preloaded
        yield Component(
            "bolt-in-tension", bolted.key, facts | {"tension": tension, "stiff": not flanges}, needs
        )
        yield from flanges
        yield from bolted.detailing(plies, plies, plate.sheet.get("e_b") or plate.edge)
        if run.designing:
            bolted.cost(plate.volume(depth))

    def _welded(self, run: Run) -> Iterator[Component]:
        plies = plate, support = Ply(run, "plate"), Ply(run, "support")
        if self.fillet_welds:
            group = bracket_welds(run, self.fillet_welds)
            depth = self._welded_depth(group, plate, welded.bracket_depth(group, plate, support))
            sheet = group.sheet.sheet("Forces on the welds")
            in_plane.share(run, sheet, "q", "L", turns=False)
            normal = group.normal(run, sheet)
            worst = sheet.let("q_max = max(hypot(q, q_N))", "Greatest resultant")
            run.show("normal", normal, by=worst)
            facts = welded.group_facts(run, group, sheet, worst)
            yield welded.fillet_weld(run, plies, sheet["L"], normal=normal, out_of_plane=True, **facts)
        else:
            depth = plate.given("depth", "D", "Depth")  # type: ignore[assignment]
            run.show("plate.depth", depth)
            weld = welded.butt_weld(run, plies, depth)
            sheet = run.sheet("Stresses in the weld")
            worst = sheet.let(
                "f_r = hypot(f, q)", "Resultant stress", f=weld.facts["normal"], q=weld.facts["shear"]
            )
            yield weld
        show_load(run, sheet, worst, f"hypot({in_plane.shear_size(run)}, N)")
        yield from plate.bracket_section(
            depth, **self._on_plate(run, run.sheet("Forces in the plate", "plate"))
        )
        cost_by_thickness(run, *plies)

    def _welded_depth(self, group: WeldGroup, plate: Ply, depth: Node) -> Node:
        """At the face, no force passes through the plate beyond the ends of its welds."""
        if self.plate.depth is None:
            return depth
        extent = "d_w" if group.deep else "b_w"
        return plate.sheet.let(
            f"D_w = min(D, {extent})", "Depth that is welded", D=depth, **{extent: group.sheet[extent]}
        )

    def _on_plate(self, run: Run, sheet: Sheet) -> dict[str, Node]:
        return {
            "shear": sheet.let(f"V_p = {in_plane.shear_size(run)}", "Shear"),
            "moment": sheet.let("M_p = abs(M)", "Moment"),
            "axial": sheet.let("N_p = abs(N)", "Axial force"),
        }
