"""A dimensioned drawing of a connection, from the marks that its statics left in the result."""

from __future__ import annotations

from clausecore import Result
from clausecore_reports.drawings import brackets, joints
from clausecore_reports.drawings.sketch import Sketch

_DRAWERS = {
    "lap-joint": joints.lap_joint,
    "butt-joint": joints.butt_joint,
    "angle-end": joints.angle_end,
    "bracket-in-plane": brackets.in_plane,
    "bracket-out-of-plane": brackets.out_of_plane,
}


def draw(result: Result) -> tuple[str, str] | None:
    """The SVG and its caption; None for a type that has no drawing."""
    drawer = _DRAWERS.get(result.connection.type)
    if not drawer:
        return None
    sketch = Sketch(result)
    drawer(sketch)
    return sketch.canvas.svg(), " ".join(dict.fromkeys(["To scale, in mm.", *sketch.caption]))
