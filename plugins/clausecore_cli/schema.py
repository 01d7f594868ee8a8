import click

from clausecore_audit import schemas
from clausecore_cli import common


@click.command("schema")
@click.argument("which", type=click.Choice(["connection", "result"]))
def command(which: str) -> None:
    """Print the JSON Schema of the connection file or of the result."""
    common.print_json(schemas.connection_schema() if which == "connection" else schemas.result_schema())
