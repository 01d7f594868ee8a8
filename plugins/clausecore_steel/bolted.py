"""The components of any bolted or riveted connection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from clausecore.engine.graph import Block
from clausecore.extend import Component, Node, Run
from clausecore_steel import products
from clausecore_steel.holed_ply import HoledPly
from clausecore_steel.statics.grid import Grid
from clausecore_steel.statics.layout import Layout
from clausecore_steel.statics.scatter import Scatter


def _fastener(run: Run, key: str, given: Any) -> Component:
    rivet = key == "rivets"
    diameter = run.given("rivets.diameter" if rivet else "bolts.size", "d")
    facts: dict[str, Any] = {
        "diameter": diameter,
        "rivet": rivet,
        "ultimate_strength": run.optional(f"{key}.{'fu' if rivet else 'fub'}", "f_ub"),
        "yield_strength": run.optional(f"{key}.{'fy' if rivet else 'fyb'}", "f_yb"),
    }
    if not rivet:
        facts |= {name: getattr(given, name) for name in ("grade", "hole", "slip", "surface")}
        facts["stress_area"] = run.look_up(
            products.stress_area(), [diameter], Block("material", "Thread", key)
        )
        facts["countersink"] = run.optional("bolts.countersink", "c_s")
        facts["slip_factor"] = run.optional("bolts.slip_factor", "mu")
    return Component("bolt", key, facts)


class Bolted:
    """The fasteners of a connection. In a bracket they bear in any direction; elsewhere along y."""

    def __init__(self, run: Run) -> None:
        connection: Any = run.connection
        self.run, self.bracket, self.exposure = run, connection.is_bracket, connection.exposure
        self.key: str = connection.fastener_key
        self.given = getattr(connection, self.key)
        self.preloaded = bool(getattr(self.given, "slip", None))
        self.bolt = _fastener(run, self.key, self.given)
        hole = run.ask(self.bolt, "standard_hole")
        self.hole = run["d"] if hole.gap else hole
        self.layout: Layout
        if self.given.at is None:
            self.layout = Grid(run, self.key, self.given, self.hole)
        else:
            self.layout = Scatter(run, self.key, self.given, self.hole, self.bracket)
        for name, node in zip(("x", "y", "hole"), (*self.layout.points, self.hole), strict=True):
            run.show(name, node)
        self.bearings: list[Component] = []

    def ply(self, name: str) -> HoledPly:
        return HoledPly(self, name)

    def join(self, grip: Node, planes: int = 1, packing: Node | None = None) -> None:
        """Say what the fasteners pass through."""
        run, layout = self.run, self.layout
        facts = {
            "bolt": self.bolt,
            "count": run["n"],
            "rows": layout.rows,
            "planes": run.value("n_v", planes, "Shear planes", "counted"),
            "grip": grip,
            "packing": packing,
            "joint_length": None if self.bracket else run["l_y"],
            "pitch": layout.pitch,
            "gauge": layout.gauge,
            "any_direction": self.bracket,
        }
        if self.key == "bolts":
            facts["shank_planes"] = run.given("bolts.shank_planes", "n_sh")
            if self.given.shank_planes:
                run.require(
                    run,
                    "n_sh <= n_v",
                    "bolts.shank_planes",
                    "is more than the {n_v:g} shear plane here; lower it",
                )
        self.group = Component("bolt-group", self.key, facts, ["bolt-grip"])

    def join_pair(self, plate: HoledPly, support: HoledPly) -> None:
        """The fasteners pass through one plate and its support."""
        self.join(self.run.let("l_g = t_p + t_s", "Grip", t_p=plate.thickness, t_s=support.thickness))

    def in_shear(self, force: Node, plies: Sequence[HoledPly], apart: bool = False) -> Iterator[Component]:
        """The most loaded fastener, and each part bearing on it. Plies that stand `apart` bear singly."""
        shared = {"bolt": self.bolt, "group": self.group, "force": force}
        self.shear = Component(
            "bolt-in-shear", self.key, shared, ["bolt-shear"] + ["bolt-slip"] * self.preloaded
        )
        yield self.shear
        for ply in plies:
            own = {
                "part": ply.component,
                "thickness": ply.thickness if apart else ply.together,
                "end": ply.end,
            }
            self.bearings.append(
                Component("ply-in-bearing", ply.name, shared | own | {"edge": ply.edge}, ["bolt-bearing"])
            )
            yield self.bearings[-1]

    def detailing(
        self, plies: Sequence[HoledPly], outer: Sequence[HoledPly], widest: Node | None
    ) -> Iterator[Component]:
        """`widest` is the greatest edge distance over which the plies lie together."""
        run, layout = self.run, self.layout
        thinnest = run.pick("t_min", "min", "Thinnest ply", *(ply.thickness for ply in plies))
        shared = {"bolt": self.bolt, "thinnest": thinnest, "exposure": self.exposure}
        yield self.group
        if layout.count > 1:
            spacings = ("least", "greatest", "longest_pitch", "widest_gauge", "diagonal", "stagger")
            facts = shared | {name: getattr(layout, name) for name in spacings}
            outermost = thinnest if len(outer) == len(plies) else None
            facts["thinnest_outer"] = outermost or run.pick(
                "t_out", "min", "Thinnest outer ply", *(p.thickness for p in outer)
            )
            facts |= {"group": self.group, "compression": None if self.bracket else run["C"]}
            yield Component("bolt-layout", self.key, facts, ["min-spacing", "max-spacing"])
        for ply in plies:
            facts = shared | {
                "part": ply.component,
                "outer": [each.component for each in outer],
                "end": ply.end,
                "edge": ply.edge,
            }
            # A bracket's support runs on past the plate, so its edges are not those of a lap.
            if laps := not (self.bracket and ply.name == "support"):
                facts["overhang"] = ply.sheet.pick(
                    "e_max", "max", "Greatest edge or end distance", widest, ply.end
                )
            yield Component("ply-edges", ply.name, facts, ["min-edge"] + ["max-edge"] * laps)

    def cost(self, *volumes: Node) -> None:
        named = {f"W_{number}": volume for number, volume in enumerate(volumes)}
        self.run.cost(self.run["d"], self.run.let(f"W = {' + '.join(named)}", "Volume of plate", **named))

    def clear_of_web(self, ply: HoledPly) -> None:
        """Have `design` leave room for nuts on both sides of a column's web."""
        if self.run.auto and ply.section and ply.section.shape == "I" and isinstance(self.layout, Grid):
            names = {"t_w": ply.size("web", "t_w"), "r": ply.size("root_radius", "r")}
            paired = self.layout.shape[1] % 2 == 0
            keys = [f"{self.key}.columns"] + [f"{self.key}.gauge"] * paired
            condition = "g >= t_w + 2 * (r + d)" if paired else "d < 0"
            self.run.prefer(
                ply.sheet, condition, keys, f"leaves no room for nuts beside the {ply.name}'s web", **names
            )
