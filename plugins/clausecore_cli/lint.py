import sys
from collections.abc import Sequence
from pathlib import Path

import click

from clausecore import Codes, plugins
from clausecore.clauses.folder import HEADER
from clausecore_audit.lint import lint
from clausecore_cli import common
from clausecore_reports.wording import counted, inert


@click.command("lint")
@click.argument("folder", type=common.PATH)
@click.option(
    "--codes-dir", type=common.PATH, multiple=True, help="Add a folder of codes that it may extend."
)
def command(folder: Path, codes_dir: Sequence[Path]) -> None:
    """Test a code's folder: its schema, dimensions, references, cycles and worked examples.

    Exits 2 for a fault in a file, and 1 for an example that is not reproduced.
    """
    installed = plugins.code_folders()
    folder = folder if folder.exists() else installed.get(str(folder), folder)
    beside = [
        file.parent
        for file in folder.resolve().parent.glob(f"*/{HEADER}")
        if file.parent.name not in installed
    ]
    inside = [] if (folder / HEADER).exists() else sorted(file.parent for file in folder.glob(f"*/{HEADER}"))
    missed = False
    for each in inside or [folder]:
        found = lint(
            each, Codes([*codes_dir, *(path for path in inside or beside if path.name not in installed)])
        )
        common.complain(found.misses)
        missed = missed or bool(found.misses)
        examples = f"{counted(found.examples, 'example')} run, {counted(len(found.misses), 'fault')}"
        lines = [f"{found.code.name}: {len(found.code.clauses())} clauses; {examples}"]
        lines += [f"no worked example: {plugin}" for plugin in found.unproven]
        lines += [f"not covered: {', '.join(needs)} of a {kind}" for kind, needs in found.uncovered.items()]
        click.echo("\n".join(map(inert, lines + ["every limit state is covered"] * (not found.uncovered))))
    sys.exit(missed * 1)
