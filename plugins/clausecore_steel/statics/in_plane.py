"""A group of fasteners or weld lines under load in its plane, by the elastic method.

x runs toward the load and y upward. Vertical forces are positive downward, and a positive moment turns
the way that a downward force on the load's side does.
"""

from __future__ import annotations

from clausecore import units
from clausecore.extend import Node, Run, Sheet

METHOD = (
    "Elastic method: the group turns about its centroid, and every fastener or end of a weld is examined."
)


def shear_size(run: Run) -> str:
    """The formula for the size of the shear, which has H in it only if some load does."""
    return "hypot(V, H)" if run.get("H") and run.has_load("shear_x") else "abs(V)"


def declare_actions(run: Run, sheet: Sheet) -> None:
    """Declare V, H and M on a group whose points are the list X from its centroid.

    M_r and M_l are the moments in the plate where it leaves the group, on either side.
    """
    far = sheet.let("X_max = max(X)", "Centroid to the line nearest the load")
    near = sheet.let("X_min = min(X)", "Centroid to the farthest line")
    run.action("V", "Vertical force", units.FORCE, "V")
    run.action("H", "Horizontal force", units.FORCE, "H")
    run.action("M", "Moment about the centroid", units.MOMENT, "M_0", "V * e", "V * (a + X_max)", X_max=far)
    right = ("M_0", "V * max(e - X_max, 0)", "V * max(a, 0)")
    left = ("M_0", "V * min(e - X_min, 0)", "V * min(a + X_max - X_min, 0)")
    run.action("M_r", "Moment at the last line in +x", units.MOMENT, *right, X_max=far)
    run.action("M_l", "Moment at the last line in -x", units.MOMENT, *left, X_max=far, X_min=near)


def share(run: Run, sheet: Sheet, symbol: str, size: str, turns: bool = True) -> Node:
    """Share V, H and M among points at X and Y. `size` names their number or length, and J their polar moment.

    With n_p on the sheet, that many groups share the load. Gives the greatest resultant.
    """
    f, over = symbol, "(n_p * {})" if sheet.get("n_p") else "{}"
    sideways = sheet.get("H") is not None and run.has_load("shear_x")
    sheet.let(f"{f}_v = V / {over.format(size)}", "Direct force, downward")
    if sideways:
        sheet.let(f"{f}_h = H / {over.format(size)}", "Direct force in x")
    if turns:
        sheet.let(f"{f}_x = {f'{f}_h + ' * sideways}M * Y / {over.format('J')}", "Force in x")
        sheet.let(f"{f}_y = {f}_v + M * X / {over.format('J')}", "Force downward")
        torsional = sheet.let(f"{f}_t = abs(M) * hypot(X, Y) / {over.format('J')}", "Torsional force")
    else:
        sheet.let(f"{f}_x = {f'{f}_h' if sideways else 0}", "Force in x", sheet[f"{f}_v"].unit)
        sheet[f"{f}_y"] = sheet[f"{f}_v"]
    resultant = sheet.let(f"{f} = hypot({f}_y, {f}_x)", "Resultant")
    greatest = sheet.let(f"{f}_max = max({f})", "Greatest resultant") if turns else resultant
    for name, node in (("force_x", sheet[f"{f}_x"]), ("force_y", sheet[f"{f}_y"]), ("resultant", resultant)):
        run.show(name, node, by=greatest)
    if turns:
        run.show("torsional", torsional, by=greatest)
    return greatest


def fastener_group(run: Run, x: Node, y: Node) -> Sheet:
    """The centroid and Σr² of fasteners at x and y."""
    sheet = run.sheet("Fastener group", x=x, y=y)
    for name in "xy":
        run.show(f"{name}_c", sheet.let(f"{name}_c = sum({name}) / n", f"Centroid in {name}"))
        sheet.let(f"{name.upper()} = {name} - {name}_c", f"{name} from the centroid")
    sheet.let("J = sum(X**2 + Y**2)", "Σr², about the centroid")
    return sheet
