import sys
from pathlib import Path

import click

from clausecore import Codes
from clausecore_audit import saved, verify
from clausecore_cli import common
from clausecore_reports.wording import at_most, inert

_MOST = 20


@click.command("verify")
@click.argument("result", type=common.PATH)
@common.codes_options
def command(result: Path, codes: Codes) -> None:
    """Recompute a saved result, then run its connection on the installed code.

    Exits 0 if it holds, whatever its verdict, and 1 if it does not.
    """
    holds = True
    for data in saved.read_results(result):
        with common.about(result):
            found = verify.discrepancies(data, codes.switching_off(verify.switched_off(data)))
        holds = holds and not found
        for line in at_most(_MOST, found):
            click.echo(inert(line))
        agreed = f"all {len(data['steps'])} steps hold, and the verdict is {data['verdict']}"
        click.echo(
            inert(
                f"NOT VERIFIED under {data['code']}" if found else f"Verified under {data['code']}: {agreed}"
            )
        )
    sys.exit(0 if holds else 1)
