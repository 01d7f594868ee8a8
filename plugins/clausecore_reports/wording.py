"""Numbers, units and verdicts as every view prints them."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from clausecore import Check, Result, Step
from clausecore.errors import plain
from clausecore.inputs.quantities import read_unit

STATUS = {"pass": "PASS", "fail": "FAIL", "not-checked": "NOT CHECKED", "incomplete": "INCOMPLETE"}
MARKS = {
    "text": "read in the standard's text",
    "secondary": "from secondary sources",
    "unconfirmed": "not confirmed against a source",
}

_USUAL = {"N": "kN", "N*mm": "kNm"}
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_RAISED = str.maketrans("0123456789.", "⁰¹²³⁴⁵⁶⁷⁸⁹˙")


def inert(text: object) -> str:
    """Users' text on one line, with nothing in it that steers a terminal or reorders a page."""
    return _CONTROLS.sub(" ", str(text))


def digits(value: float, figures: int = 4) -> str:
    """At least so many significant figures, and every whole digit up to ten million."""
    if not math.isfinite(value):
        return "no value"
    size = abs(value)
    if size < 1e-9:
        return "0"
    if size >= 1e7:
        power = int(math.log10(size)) // 3 * 3
        return f"{value / 10**power:.{figures}g}e{power}"
    text = f"{value:.{max(0, figures - 1 - math.floor(math.log10(size)))}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    # A ratio just over one is a failure, and must not read as one.
    return digits(value, figures + 1) if text == "1" and value > 1 + 1e-12 else text


def utilisation(value: float | None) -> str:
    if value is None:
        return ""
    if not math.isfinite(value):
        return "no value"
    return "1.01" if 1 < value < 1.01 else f"{value:.2f}" if value < 1e4 else digits(value, 3)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def at_most(most: int, items: Sequence[object]) -> list[str]:
    """The first items as text, and then a count of any that are left."""
    more = [f"... and {len(items) - most:,} more"] if len(items) > most else []
    return [*map(str, items[:most]), *more]


def unit_text(unit: str) -> str:
    return re.sub(r"\*\*([\d.]+)", lambda power: power[1].translate(_RAISED), unit).replace("*", "·")


def shown_unit(unit: str, display: str | None = None) -> tuple[float, str]:
    """The unit that an engineer reads a value in, as a multiple of its own."""
    name = display or _USUAL.get(unit)
    if name == "%":
        return 0.01, name
    factor = read_unit(name)[0] if name else 1.0
    return (factor, name) if name and factor != 1 else (1.0, unit_text(unit))


def quantity(step: Step, figures: int = 4) -> str:
    factor, unit = shown_unit(step.unit, step.display)
    if isinstance(step.value, tuple):
        listed = [digits(value / factor, figures) for value in step.value[:12]]
        return f"[{', '.join(listed + ['...'] * (len(step.value) > 12))}] {unit}".strip()
    return f"{digits(step.value / factor, figures)} {unit}".strip()


def compared(check: Check) -> tuple[str, str]:
    """Demand and capacity, with figures enough to tell them apart if the check fails."""
    if not (check.demand and check.capacity):
        return "", ""
    for figures in range(4, 16):
        demand, capacity = quantity(check.demand, figures), quantity(check.capacity, figures)
        if check.status != "fail" or demand != capacity:
            break
    return demand, capacity


def place(check: Check) -> str:
    """A check in a few words: `bolt-shear of the bolts (10.3.3)`."""
    part = (
        ""
        if plain(check.part).startswith(plain(check.limit_state))
        else f" of the {check.part.replace('_', ' ')}"
    )
    return check.limit_state + part + (f" ({check.clause})" if check.clause else "")


def headline(result: Result) -> str:
    """What follows the verdict."""
    governing, said = result.governing, []
    if governing:
        under = f" under {governing.load}" if governing.load else ""
        if governing.detailing:
            said.append(f"Detailing fails: {place(governing)}.")
            said += [f"Utilisation {utilisation(result.utilisation)}."] * (result.utilisation is not None)
        else:
            said.append(f"Utilisation {utilisation(governing.utilisation)}: {place(governing)}{under}.")
    for status, what in (("fail", "failed"), ("not-checked", "not checked")):
        if count := sum(check.status == status for check in result.checks):
            said.append(f"{count} {what}.")
    return " ".join(said)


def reasons(result: Result) -> dict[str, list[Check]]:
    """Why items are unchecked or have no value, each reason once."""
    found: dict[str, dict[tuple[str, str], Check]] = {}
    for check in result.comparisons():
        if check.reason:
            found.setdefault(check.reason, {}).setdefault((check.limit_state, check.part), check)
    return {reason: list(checks.values()) for reason, checks in found.items()}


def explained(reason: str, checks: list[Check]) -> str:
    items = ", ".join(f"{check.limit_state} ({check.part})" for check in checks)
    return f"{items}: {reason}."


def values_text(values: Mapping[str, Any], beside: Mapping[str, Any] | None = None) -> str:
    """A design's open values, or those that differ from another's."""
    return ", ".join(
        f"{key} = {value}" for key, value in values.items() if not beside or beside[key] != value
    )


def code_name(result: Result) -> str:
    return f"{result.code_title}, {result.edition}" if result.edition else result.code_title
