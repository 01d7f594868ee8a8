"""A part with fasteners through it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from clausecore import units
from clausecore.errors import refuse
from clausecore.extend import Component, Node
from clausecore_steel.plies import Ply
from clausecore_steel.statics import chains
from clausecore_steel.statics.layout import Y
from clausecore_steel.statics.tear_paths import Pull, tear_paths

if TYPE_CHECKING:
    from clausecore_steel.bolted import Bolted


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
        return self.sheet.let(text, "Volume", **names)
