"""The components of any welded connection."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from clausecore import units
from clausecore.extend import Component, Node, Run, Sheet
from clausecore_steel.plies import Ply
from clausecore_steel.statics import in_plane, weld_group


def fillet_weld(run: Run, plies: Sequence[Ply], length: Node, **facts: Any) -> Component:
    """`facts` holds the forces and the lengths."""
    connection: Any = run.connection
    vector = connection.analysis.weld_stress == "vector"
    if vector:
        run.method(
            "Forces on the fillets are combined as a plain resultant, in place of the code's combination."
        )
    size = run.given("fillet_welds.size", "s")
    run.show("weld_length", length)
    if run.designing:
        run.cost(run.let("W_w = s**2 * L / 2", "Weld metal", L=length), size)
    facts |= {
        "parts": [ply.component for ply in plies],
        "size": size,
        "angle": run.optional("fillet_welds.angle", "theta"),
        "metal_strength": run.optional("fillet_welds.fu", "f_uw"),
        "site": connection.fillet_welds.made == "site",
        "vector": vector,
    }
    lacks = {"lap": "an end weld alone leaves the lap unknown; give fillet_welds.lap"}
    return Component(
        "fillet-weld", "fillet_welds", facts, ["fillet-weld", "weld-size", "weld-length"], lacks=lacks
    )


def no_force(sheet: Sheet, symbol: str, about: str) -> Node:
    return sheet.let(f"{symbol} = 0", about, "N/mm")


def group_facts(run: Run, group: weld_group.WeldGroup, sheet: Sheet, resultant: Node) -> dict[str, Any]:
    for name in ("x", "y", "x_e", "y_e", "x_c", "y_c"):
        run.show(name, group.sheet[name])
    shortest = group.sheet.let("l_min = min(l)", "Shortest line")
    return {**group.resolved(sheet), "resultant": resultant, "shortest": shortest}


def bracket_depth(group: weld_group.WeldGroup, plate: Ply, support: Ply) -> Node:
    """The depth of a welded bracket plate, which is that of its welds unless given. The welds must fit."""
    run, sheet = plate.run, group.sheet
    if support.width:
        run.show("support.width", support.width)
        message = "is {b_w:g} mm, wider than the support at {b:g} mm; narrow the weld group"
        run.require(sheet, "b_w <= b", "fillet_welds.width", message, b=support.width)
    if depth := plate.given("depth", "D", "Depth"):
        message = "is {D:g} mm, less than the welds' depth of {d_w:g} mm; check both"
        run.require(sheet, "d_w <= D", "plate.depth", message, D=depth)
    elif group.deep:
        depth = sheet["d_w"]
    else:
        depth = sheet.missing("D", units.LENGTH, "the weld has no depth; give plate.depth")
    run.show("plate.depth", depth)
    return depth


def butt_weld(run: Run, plies: Sequence[Ply], length: Node) -> Component:
    """A butt weld under the run's N, V and M, and H if it has one."""
    weld = run.connection.butt_weld  # type: ignore[attr-defined]
    sheet = run.sheet("Stresses in the weld", l=length)
    throat = sheet.pick("a", "min", "Throat: the thinner part", *(ply.thickness for ply in plies))
    if partial := run.optional("butt_weld.throat", "a"):
        run.require(
            sheet,
            "a <= t",
            "butt_weld.throat",
            "is more than the thinner part, {t:g} mm; lower it",
            a=partial,
            t=throat,
        )
        throat = sheet["a"] = partial
        run.method("The partial-penetration weld is taken as symmetrical, or as held against turning.")
    run.show("weld_length", length)
    if run.designing:
        run.cost(sheet.let("W_w = a * l", "Weld metal"))
    shear = in_plane.shear_size(run)
    facts = {
        "parts": [ply.component for ply in plies],
        "throat": throat,
        "length": length,
        "partial": bool(partial),
        "site": weld.made == "site",
        "metal_strength": run.optional("butt_weld.fu", "f_uw"),
        "normal": sheet.let("f = abs(N) / (a * l) + 6 * abs(M) / (a * l**2)", "Normal stress at the end"),
        "shear": sheet.let(f"q = {shear} / (a * l)", "Shear stress"),
    }
    return Component("butt-weld", "butt_weld", facts, ["butt-weld", "weld-length"])
