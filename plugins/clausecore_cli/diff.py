from pathlib import Path
from typing import Any

import click

from clausecore_audit import saved
from clausecore_audit.diff import differences
from clausecore_cli import common
from clausecore_reports import terminal, wording


def _check(check: dict[str, Any]) -> str:
    if check["utilisation"] is None and check["demand"] and check["capacity"]:
        amount = " against ".join(
            wording.digits(check[side]["value"] or 0) for side in ("demand", "capacity")
        )
    else:
        amount = wording.digits(check["utilisation"]) if check["utilisation"] is not None else ""
    return " ".join(filter(None, (check["status"], amount, check["clause"] and f"({check['clause']})")))


def _words(group: str, value: Any) -> str:
    if value is None:
        return "absent"
    if group == "checks":
        return _check(value)
    return (
        wording.digits(value) if isinstance(value, float) else str(value)[: 12 if group == "clauses" else 200]
    )


@click.command("diff")
@click.argument("first", type=common.PATH)
@click.argument("second", type=common.PATH)
@common.json_option
def command(first: Path, second: Path, as_json: bool) -> None:
    """Show which inputs and clauses changed between two saved results, and which checks moved."""
    found = differences(saved.read_result(first), saved.read_result(second))
    if as_json:
        common.print_json(found)
        return
    if not any(found.values()):
        terminal.say("No differences.")
    for group, changes in found.items():
        if changes:
            rows = [
                [each["key"], _words(group, each["before"]), _words(group, each["after"])] for each in changes
            ]
            terminal.table([group.capitalize(), first.name, second.name], rows)
            terminal.say()
