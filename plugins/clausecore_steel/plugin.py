"""What this package adds, through the same hooks as any other."""

from pathlib import Path

from clausecore import Connection
from clausecore.clauses.components import Kind, read_kinds
from clausecore.hooks import hookimpl
from clausecore_steel import AngleEnd, BracketInPlane, BracketOutOfPlane, ButtJoint, LapJoint


@hookimpl
def clausecore_connection_types() -> list[type[Connection]]:
    return [LapJoint, ButtJoint, BracketInPlane, BracketOutOfPlane, AngleEnd]


@hookimpl
def clausecore_component_kinds() -> list[Kind]:
    return read_kinds(Path(__file__).with_name("components.toml"))
