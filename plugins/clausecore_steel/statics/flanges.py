"""The flanges that bend, and so pry, between a stem and two lines of fasteners."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from clausecore import units
from clausecore.extend import Component, Node
from clausecore_steel.statics.layout import Y

if TYPE_CHECKING:
    from clausecore_steel.analysis import Analysis
    from clausecore_steel.bolted import Bolted
    from clausecore_steel.holed_ply import HoledPly

_STIFF = "or state analysis.prying = false if it is stiff"


def _lever(bolted: Bolted, ply: HoledPly) -> tuple[dict[str, Any], str]:
    """The facts that give the prying lever, or why there are none."""
    run, sheet, section = bolted.run, ply.sheet, ply.section
    if section and (section.shape not in ("I", "tee") or not section.web):
        return (
            {},
            f"the {ply.name} has no web between two bolt lines; give its dimensions with a stem, {_STIFF}",
        )
    stem = ply.size("web", "t_w") if section else ply.given("stem", "t_w", "Stem")
    if not stem:
        return {}, f"the {ply.name} has no stem to give a prying lever; give {ply.name}.stem, {_STIFF}"
    if len(bolted.layout.lines(Y)) != 2:
        return (
            {},
            f"prying is analysed for two lines of fasteners, one each side of the stem; use two, {_STIFF}",
        )
    fillet = ply.size("root_radius", "r") if section else ply.given("stem_weld", "s_w", "Stem weld")
    sheet["r"] = fillet or sheet.value("s_w", 0, "Stem weld", "none given", units.LENGTH)
    face = sheet.let("l_f = (l_x - t_w) / 2", "Bolt line to the face of the stem", t_w=stem)
    message = f"puts the holes into the {ply.name}'s stem or its fillet; widen the gauge"
    run.require(sheet, "l_f > max(r, d_0 / 2)", bolted.layout.across_key, message, d_0=bolted.hole)
    keys = [f"{bolted.key}.{name}" for name in ("size", "diameter", "gauge")]
    run.prefer(sheet, "l_f - r >= d", keys, f"leaves no room for nuts beside the {ply.name}'s stem")
    run.show(f"{ply.name}.stem", stem)
    return {"face": face, "fillet": sheet["r"], "rolled": bool(section), "cross_centres": run["l_x"]}, ""


def prying_flanges(
    bolted: Bolted, plies: Sequence[HoledPly], analysis: Analysis, tension: Node, depth: Node
) -> list[Component]:
    run, layout = bolted.run, bolted.layout
    if analysis.prying is False:
        run.method(
            "The plates are stated to be stiff (prying = false): neither prying nor their bending is checked."
        )
        return []
    pair = bending = run.optional("analysis.prying_width", "b_e")
    if pair:
        run.method(f"Each pair of fasteners has {pair.value:g} mm of flange, as stated.")
    else:
        run.method(
            "Each pair of fasteners has one pitch of flange, and in bending no more than its share of the depth."
        )
        share = run.let("b_d = D / n_r", "Depth of plate for each row", D=depth)
        pair = layout.least_pitch or share
        bending = run.pick("b_m", "min", "Width in bending", pair, share)
    flanges = []
    for ply in plies:
        if ply.name == "support" and not ply.section and ply.part.stem is None:
            run.method("The support has neither a stem nor a section, and is taken as stiff.")
            continue
        lever, why = _lever(bolted, ply)
        facts = {
            "bolt": bolted.bolt,
            "part": ply.component,
            "tension": tension,
            "edge": ply.edge,
            "width": ply.width,
        }
        facts |= {"group": bolted.group, "pair_width": pair, "bending_width": bending}
        lacks = dict.fromkeys(("face", "fillet", "cross_centres"), why)
        flanges.append(Component("prying-flange", ply.name, facts | lever, ["plate-bending"], lacks=lacks))
    return flanges
