import click

from clausecore_audit.coverage import components


@click.command("components")
def command() -> None:
    """List what a clause can apply to, and the facts that it can use."""
    click.echo(components(), nl=False)
