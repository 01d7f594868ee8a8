"""A result saved as JSON."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from clausecore import Step
from clausecore.errors import quoted, refuse
from clausecore.files import read_text
from clausecore.result import FORMAT

MAX_BYTES = 500_000_000

_PARTS = {"code": str, "verdict": str, "connection": dict, "checks": list, "steps": list, "clauses": list}
_FIELDS = {
    "steps": ("id", "symbol", "unit"),
    "checks": ("limit_state", "part", "status"),
    "clauses": ("plugin",),
}


def _examine(data: Any, path: Path) -> dict[str, Any]:
    mend = "write one with `clausecore check FILE --json`"
    if not isinstance(data, dict) or "format" not in data:
        raise refuse("", f"is not a saved result; {mend}", path)
    if data["format"] != FORMAT:
        raise refuse(
            "format", f"is {quoted(data['format'])}; this release reads {FORMAT}, so upgrade clausecore", path
        )
    for key, kind in _PARTS.items():
        if not isinstance(data.get(key), kind):
            raise refuse(key, f"is missing or has the wrong form; {mend}", path)
    for key, names in _FIELDS.items():
        for number, item in enumerate(data[key], 1):
            if not isinstance(item, dict) or not all(isinstance(item.get(name), str) for name in names):
                raise refuse(f"{key}[{number}]", f"needs {', '.join(names)}; {mend}", path)
    return data


def read_results(path: Path) -> list[dict[str, Any]]:
    """The one result in a file, or those of a comparison."""
    try:
        data = json.loads(read_text(path, MAX_BYTES))
    except (json.JSONDecodeError, RecursionError) as error:
        raise refuse(
            "", f"is not valid JSON ({error}); write one with `clausecore check FILE --json`", path
        ) from None
    several = isinstance(data, dict) and isinstance(data.get("results"), list) and data["results"]
    return [_examine(each, path) for each in several or [data]]


def read_result(path: Path) -> dict[str, Any]:
    first, *others = read_results(path)
    if others:
        raise refuse("", "holds a comparison; save one code's result with `clausecore check --json`", path)
    return first


def step_from(data: dict[str, Any]) -> Step:
    """A saved step, as far as JSON keeps it."""
    value, inputs = data["value"], data.get("inputs", {})
    numbers = [
        float("nan") if each is None else float(each)
        for each in (value if isinstance(value, list) else [value])
    ]
    words = {name: str(data.get(name) or "") for name in Step._fields}
    own = {
        "value": tuple(numbers) if isinstance(value, list) else numbers[0],
        "names": tuple(inputs),
        "refs": tuple(inputs.values()),
    }
    return Step(**(words | own))  # type: ignore[arg-type]


def step_name(step: dict[str, Any]) -> str:
    return f"step {step['id']} ({', '.join(filter(None, (step['symbol'], str(step.get('clause') or ''))))})"
