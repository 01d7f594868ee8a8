"""What changed between two saved results."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clausecore_audit.verify import same


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for name, inner in value.items():
            yield from _flat(inner, f"{key}.{name}" if key else name)
    elif isinstance(value, list) and all(isinstance(each, dict) for each in value):
        for number, inner in enumerate(value, 1):
            yield from _flat(inner, f"{key}[{number}]")
    else:
        yield key, value


def _changed(before: dict[str, Any], after: dict[str, Any]) -> list[dict[str, Any]]:
    pairs = {key: (before.get(key), after.get(key)) for key in before | after}
    return [
        {"key": key, "before": old, "after": new} for key, (old, new) in pairs.items() if not same(old, new)
    ]


def _views(data: dict[str, Any]) -> dict[str, dict[str, Any]]:
    files = {name: digest for name, digest in _flat(data.get("digests", {})) if name != "input"}
    kept = ("status", "utilisation", "clause", "load", "demand", "capacity")
    return {
        "result": {key: data.get(key) for key in ("code", "verdict", "utilisation", "changes")},
        "inputs": dict(_flat(data["connection"])),
        "clauses": {c["plugin"]: c.get("digest") for c in data["clauses"] if c["plugin"]} | files,
        "checks": {
            f"{c['limit_state']} ({c['part']})": {key: c.get(key) for key in kept} for c in data["checks"]
        },
    }


def differences(first: dict[str, Any], second: dict[str, Any]) -> dict[str, list[dict[str, Any]]]:
    """The changes under `result`, `inputs`, `clauses` and `checks`, each with its key, before and after."""
    before, after = _views(first), _views(second)
    return {name: _changed(before[name], after[name]) for name in before}
