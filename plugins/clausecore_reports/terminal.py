"""Results in the terminal."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from clausecore import Comparison, Result
from clausecore_reports import wording

_STYLES = {
    "pass": "green",
    "fail": "bold white on red",
    "not-checked": "bold yellow",
    "incomplete": "bold yellow",
}
#: The width to assume in a pipe or a file, where nothing is gained by folding lines.
_UNFOLDED = 200


def console() -> Console:
    made = Console(markup=False, emoji=False, highlight=False)
    if not made.is_terminal:
        made.width = _UNFOLDED
    return made


def status(name: str) -> Text:
    return Text(wording.STATUS[name], _STYLES[name])


def say(*parts: str | Text, style: str = "") -> None:
    line = Text.assemble(
        *(wording.inert(part) if isinstance(part, str) else part for part in parts), style=style
    )
    console().print(line, soft_wrap=True)


def table(head: Sequence[str], rows: Iterable[Sequence[Any]], right: Sequence[str] = ()) -> None:
    screen = console()
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, screen.width >= 100, 0, 0))
    for name in head:
        grid.add_column(
            wording.inert(name),
            justify="right" if name in right else "left",
            overflow="fold",
            no_wrap=name in (*right, "Check"),
        )
    for row in rows:
        grid.add_row(*(cell if isinstance(cell, Text) else Text(wording.inert(cell)) for cell in row))
    screen.print(grid)


def _verdict(result: Result, lead: str = "") -> None:
    for reason, checks in wording.reasons(result).items():
        say(lead, status(checks[0].status), f" {wording.explained(reason, checks)}")
    for change in result.changes:
        say(lead, f"Changed: {change}.")
    say(lead, status(result.verdict), f" {wording.headline(result)}")


def show_result(result: Result) -> None:
    connection, governing, several = result.connection, result.governing, len(result.cases.names) > 1
    if connection.title:
        say(connection.title, style="bold")
    say(f"{connection.type}, checked to {wording.code_name(result)}")
    say()
    loads = list(dict.fromkeys(check.load for check in result.checks if check.load)) if several else []
    rows = [
        [
            check.clause or "",
            check.limit_state,
            check.part,
            *wording.compared(check),
            wording.utilisation(check.utilisation),
            status(check.status)
            + (f" [{loads.index(check.load) + 1}]" if check.load in loads else "")
            + " <" * (check is governing),
        ]
        for check in result.checks
    ]
    table(
        ["Clause", "Check", "Part", "Demand", "Capacity", "Util.", "Result"],
        rows,
        ["Demand", "Capacity", "Util."],
    )
    say()
    for number, load in enumerate(loads, 1):
        say(f"[{number}] {load}")
    for _, title, step in result.figures:
        if title:
            say(f"{title}: {wording.quantity(step)}" + f" ({step.load})" * (several and bool(step.load)))
    if result.scope:
        say(f"Out of scope: {' '.join(result.scope)}", style="dim")
    _verdict(result)


def show_comparison(comparison: Comparison) -> None:
    results = comparison.results
    say(results[0].connection.title or results[0].connection.type, style="bold")
    say()
    rows = [
        [
            limit_state,
            part,
            *(
                Text.assemble(
                    f"{wording.utilisation(c.utilisation):>4} ",
                    status(c.status),
                    f" {wording.inert(c.clause or '')}",
                )
                if c
                else "     not required"
                for c in checks
            ),
        ]
        for (limit_state, part), checks in comparison.rows().items()
    ]
    table(["Check", "Part", *(result.code for result in results)], rows)
    say()
    for result in results:
        _verdict(result, f"{result.code}: ")
