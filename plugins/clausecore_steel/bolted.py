"""The components of any bolted or riveted connection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from clausecore import units
from clausecore.engine.graph import Block
from clausecore.errors import refuse
from clausecore.extend import Component, Node, Run
from clausecore_steel import products
from clausecore_steel.plies import Ply
from clausecore_steel.statics import chains
from clausecore_steel.statics.layout import Grid, Layout, Scatter, Y
from clausecore_steel.statics.tear_paths import Pull, tear_paths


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


class HoledPly(Ply):
    """A part with fasteners through it, and their distances from its end and its two edges."""

    def __init__(self, bolted: Bolted, name: str) -> None:
        super().__init__(bolted.run, name)
        self.bolted = bolted
        self.holes = Component("holes", name, {"bolt": bolted.bolt, "part": self.component})
        self.end = self.given("end", "e", "End distance") or self.run.given(f"{bolted.key}.end", "e")
        self.stated_edge = self.given("edge", "e_e", "Edge distance") or self.run.optional(
            f"{bolted.key}.edge", "e_e"
        )
        self.edges: tuple[Node | None, Node | None] = (self.stated_edge, self.stated_edge)
        self.edge = self.stated_edge
        self._on_plate(self.end, self.end.recipe.source, "end")

    def _on_plate(self, distance: Node, key: str, what: str, mend: str = "make it longer") -> None:
        message = f"leaves {{l:g}} mm from a hole's centre to the {what} of the {self.name}, so the hole is off it; {mend}"
        self.run.require(self.sheet, "2 * l > d_0", key, message, l=distance, d_0=self.bolted.hole)

    def place(self, centred: bool = False) -> None:
        """Set the group on the width: by the stated edge, or else (or if `centred`) in the middle."""
        sheet, stated = self.sheet, self.stated_edge
        if self.width and (centred or not stated):
            middle = sheet.let("e_b = (b - l_x) / 2", "Edge distance with the group centred", b=self.width)
            self.edge = sheet.pick("e_min", "min", "Least edge distance", middle, stated)
            self.edges = (self.edge, self.edge)
        elif self.width and stated:
            far = sheet.let("e_far = b - l_x - e_e", "Distance to the far edge", b=self.width, e_e=stated)
            self.edges, self.edge = (
                (stated, far),
                sheet.pick("e_min", "min", "Least edge distance", stated, far),
            )
        self.set_edge(self.edge)

    def set_edge(self, edge: Node | None) -> None:
        self.edge = edge
        if edge:
            key = edge.recipe.source or self.bolted.layout.across_key
            self._on_plate(
                edge, key, "edge", f"check the gauge, the edge distance and the {self.name}'s width"
            )
        for name, node in (("width", self.width), ("end", self.end), ("edge", self.edges[0])):
            self.run.show(f"{self.name}.{name}", node)

    def bracket_depth(self) -> Node:
        """A bracket plate's depth. One that is given may leave less than the end distance at the far end."""
        depth = self.given("depth", "D", "Depth")
        if not depth:
            return self.sheet.let("D = l_y + 2 * e", "Depth of the plate", e=self.end)
        self.end = self.sheet.let("e_end = min(e, D - l_y - e)", "Lesser end distance", e=self.end, D=depth)
        self._on_plate(self.end, f"{self.name}.depth", "end")
        return depth

    def whole_width(self) -> Node:
        """The width as given, or else that of the group with its edge distances."""
        if self.width:
            return self.width
        if not self.edge:
            raise refuse(
                f"{self.name}.width",
                f'is missing; add it, as in width = "200 mm", or give {self.bolted.key}.edge',
            )
        self.width = self.sheet.let("b = l_x + 2 * e_e", "Width", e_e=self.edge)
        self.run.show(f"{self.name}.width", self.width)
        return self.width

    def effective_width(self) -> Node:
        if self.width:
            return self.width
        if self.bolted.layout.count == 1:
            return self.sheet.missing(
                "b_e", units.LENGTH, f"one fastener spreads over no width; give {self.name}.width"
            )
        spread = self.spread(self.run["l_x"], self.run["l_y"])
        return self.sheet.pick(
            "b_e", "min", "Effective width", spread, None if self.part.edge is None else self.whole_width()
        )

    def tearing(self, pull: Pull, thickness: Node, note: str = "") -> Iterator[Component]:
        facts = {"part": self.component, "holes": self.holes, "thickness": thickness}
        return tear_paths(self.sheet, self.bolted.layout, pull, facts, note)

    def in_joint(self, width: Node, toward: int) -> Iterator[Component]:
        """The sections and blocks of a flat part whose free end lies `toward` one end of y."""
        yield from self.in_tension(
            width, *chains.net_section(self.run, self.sheet, self.bolted.layout, self.holes, toward)
        )
        yield from self.tearing(Pull(Y, toward, self.end, self.edges, self.run["T"]), self.together)

    def volume(self, depth: Node | None = None) -> Node:
        """The steel around the fasteners, for `design`."""
        names = {"t": self.together, "e": self.end, "e_e": self.edge or self.end, "b": self.width, "D": depth}
        text = f"W = t * {'D' if depth else '(l_y + 2 * e)'} * {'b' if self.width else '(l_x + 2 * e_e)'}"
        return self.sheet.let(text, "Volume", **{name: node for name, node in names.items() if node})


class Bolted:
    """The fasteners of a connection. In a `bracket` they bear in any direction; elsewhere along y."""

    def __init__(self, run: Run, bracket: bool) -> None:
        connection: Any = run.connection
        self.run, self.bracket, self.exposure = run, bracket, connection.exposure
        self.key = "bolts" if connection.bolts else "rivets"
        self.given = getattr(connection, self.key)
        self.preloaded = bool(getattr(self.given, "slip", None))
        self.bolt = _fastener(run, self.key, self.given)
        hole = run.ask(self.bolt, "standard_hole")
        self.hole = run["d"] if hole.gap else hole
        self.layout: Layout
        if self.given.at is None:
            self.layout = Grid(run, self.key, self.given, self.hole)
        else:
            self.layout = Scatter(run, self.key, self.given, self.hole, bracket)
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
