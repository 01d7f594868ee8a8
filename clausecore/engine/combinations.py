"""Characteristic actions, combined by the rows of a code."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from clausecore.clauses.folder import Combinations, Row
from clausecore.clauses.model import LEVELS
from clausecore.errors import refuse
from clausecore.inputs.loads import ALTERNATIVES, TOGETHER

MAX_COMBINATIONS = 20_000

#: With more directions than this, trying each with and without every other would take too long.
MAX_DIRECTIONS = 8

_METHOD = (
    "Characteristic loads of one kind are factored together {}, and otherwise apart; variable loads may be absent. "
    "Each wind, seismic or accidental load is one alternative, and seismic load acts both ways."
)


class Entry(NamedTuple):
    """A characteristic load, with the actions that it puts on the connection scaled to a greatest of one."""

    name: str
    kind: str
    direction: tuple[float, ...]


class Combination(NamedTuple):
    name: str
    level: str
    #: Pairs of an entry's index and its factor.
    terms: tuple[tuple[int, float], ...]


def _choices(row: Row, entries: Sequence[Entry]) -> Iterator[list[list[tuple[int, float]]]]:
    """For each independent part of a row, the terms that it may add."""
    for kind, factors in row.items():
        own = [index for index, entry in enumerate(entries) if entry.kind == kind]
        if kind in ALTERNATIVES:
            yield [[(i, sense * factor)] for i in own for sense in ALTERNATIVES[kind] for factor in factors]
            continue
        # Entries that relieve one another are factored apart. The first kind is the permanent one.
        for direction in dict.fromkeys(entries[index].direction for index in own):
            alike = [index for index in own if entries[index].direction == direction]
            yield [[(index, factor) for index in alike] for factor in factors] + [[]] * (kind != TOGETHER[0])


def _name(terms: Sequence[tuple[int, float]], entries: Sequence[Entry]) -> str:
    by_factor: dict[tuple[str, float], list[str]] = {}
    for index, factor in terms:
        by_factor.setdefault((entries[index].kind, factor), []).append(entries[index].name)
    words = []
    for (kind, factor), names in by_factor.items():
        listed = " + ".join(names) if len(names) < 4 else f"{names[0]} and {len(names) - 1} more {kind}"
        words.append(
            f"{'-' if factor < 0 else '+'} {abs(factor):g} " + (f"({listed})" if names[1:] else listed)
        )
    return " ".join(words).removeprefix("+ ")


def combine(entries: Sequence[Entry], rules: Combinations) -> tuple[list[Combination], str]:
    """The combinations, and the method by which they were made."""
    if len({(each.kind, each.direction) for each in entries if each.kind in TOGETHER}) <= MAX_DIRECTIONS:
        return _combine(entries, rules), _METHOD.format("if they are in proportion")
    signs = [each._replace(direction=tuple((v > 0) - (v < 0) for v in each.direction)) for each in entries]
    return _combine(signs, rules), _METHOD.format("if all their forces and moments have the same signs")


def _combine(entries: Sequence[Entry], rules: Combinations) -> list[Combination]:
    found: dict[tuple[str, tuple[tuple[int, float], ...]], Combination] = {}
    for level in LEVELS:
        for row in getattr(rules, level):
            choices = list(_choices(row, entries))
            if len(found) + math.prod(map(len, choices)) > MAX_COMBINATIONS:
                mend = 'merge loads that act together, or give the combinations as kind = "factored"'
                raise refuse("loads", f"make more than {MAX_COMBINATIONS:,} combinations; {mend}")
            for chosen in itertools.product(*choices):
                terms = tuple(term for part in chosen for term in part)
                key = (level, tuple(sorted(terms)))
                if terms and key not in found:
                    name = _name(terms, entries) + ("" if level == rules.level else f" ({level})")
                    found[key] = Combination(name, level, terms)
    return list(found.values())
