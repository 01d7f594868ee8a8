"""Writing a report in whichever format a file's suffix names."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from clausecore import plugins
from clausecore.errors import refuse, suggest
from clausecore.files import write_file
from clausecore.result import Reportable


def writer_for(path: Path) -> Callable[[Any], str | bytes]:
    formats = {suffix: write for suffix, write in plugins.report_formats().items() if suffix.startswith(".")}
    if path.suffix.lower() not in formats:
        raise refuse("", f"has no report format's suffix; {suggest(path.suffix, formats)}", path)
    return formats[path.suffix.lower()]


def report(subject: Reportable, path: str | os.PathLike[str]) -> None:
    """Write a result, a design or a comparison as .html, .pdf, .md or a plugin's format."""
    write_file(Path(path), writer_for(Path(path))(subject))
