"""The report formats. Each is imported only when it is asked for."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from clausecore.hooks import hookimpl


def _format(module: str, function: str) -> Callable[[Any], Any]:
    return lambda subject: getattr(import_module(f"clausecore_reports.{module}"), function)(subject)


@hookimpl
def clausecore_report_formats() -> dict[str, Callable[[Any], str | bytes]]:
    return {
        ".html": _format("html", "page"),
        ".md": _format("markdown", "page"),
        ".pdf": _format("pdf", "document"),
        "notebook": _format("html", "fragment"),
    }
