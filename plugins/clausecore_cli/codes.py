import click

from clausecore import Codes
from clausecore.clauses.library import get_code
from clausecore_audit.coverage import coverage
from clausecore_cli import common
from clausecore_reports import terminal


@click.command("codes")
@click.option("--coverage", "in_full", is_flag=True, help="Print each code's clauses and gaps, as Markdown.")
@common.json_option
@common.codes_options
def command(in_full: bool, as_json: bool, codes: Codes) -> None:
    """List the design codes."""
    found = [get_code(name, codes) for name in codes.names()]
    rows = [
        {
            "name": c.name,
            "title": c.title,
            "edition": c.edition,
            "extends": c.folders[-1].header.extends,
            "clauses": len(c.clauses()),
        }
        for c in found
    ]
    if in_full:
        click.echo(coverage(found), nl=False)
    elif as_json:
        common.print_json(rows)
    else:
        terminal.table(
            [key.capitalize() for key in rows[0]], [list(row.values()) for row in rows], ["Clauses"]
        )
