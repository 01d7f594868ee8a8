import math
from pathlib import Path

import click

from clausecore import Capacity, Codes, capacity, load
from clausecore_cli import common
from clausecore_reports import terminal, wording


def _show(found: Capacity) -> None:
    terminal.show_result(found.result)
    terminal.say()
    if found.load_factor is None or not found.limit:
        terminal.say("Load factor: none, because no strength check could be made.")
        return
    # Rounded down, so that the printed multiple passes too.
    scale = 10 ** (4 - math.floor(math.log10(found.load_factor or 1)))
    factor = math.floor(found.load_factor * scale) / scale
    how = "is the limit" if factor else "fails under any load"
    partly = " It rests only on the checks that were made." * any(
        c.status == "not-checked" for c in found.result.checks
    )
    terminal.say(f"Load factor {factor:g}: {wording.place(found.limit)} {how}.{partly}", style="bold")


@click.command("capacity")
@common.file_argument
@common.code_option
@common.json_option
@common.codes_options
def command(file: Path, code: str | None, as_json: bool, codes: Codes) -> None:
    """Find the largest multiple of the loads that passes."""
    with common.about(file):
        found = capacity(load(file), code, codes=codes)
    common.finish(found, as_json, (), _show)
