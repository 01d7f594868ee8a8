"""Why a design is the one chosen, in words."""

from __future__ import annotations

from collections.abc import Iterator

from clausecore import Design
from clausecore.search.design import Candidate
from clausecore_reports import wording
from clausecore_reports.working import as_text

_ORDER = "fewest fasteners or least weld metal, then the smallest size, then the least plate"


def _fate(candidate: Candidate) -> str:
    check = candidate.blocker
    if check is None:
        return f"passes at {wording.utilisation(candidate.result.utilisation)}"
    if check.status != "fail":
        return f"leaves {wording.place(check)} unchecked: {check.reason}"
    how = (
        "{} against {}".format(*wording.compared(check))
        if check.detailing
        else wording.utilisation(check.utilisation)
    )
    return f"fails {wording.place(check)} at {how}"


def lines(design: Design) -> Iterator[tuple[str, str]]:
    """Each point as a lead and a sentence."""
    chosen, efficiency = design.chosen, design.connection.objective == "efficiency"
    yield (
        "Searched",
        f"{wording.counted(design.searched, 'candidate')}, for {'the greatest efficiency, then ' * efficiency}{_ORDER}.",
    )
    if design.verdict == "fail":
        yield (
            "Nothing passes",
            f"the closest found, {wording.values_text(chosen.values) or 'as given'}, {_fate(chosen)}.",
        )
        free = f'set to "auto", or give more candidates for, one of {", ".join(design.free)}.'
        yield (
            "What to free",
            free if design.free else "no stock size is enough; change the parts, the steel or the load.",
        )
        return
    if design.estimate:
        steps, last = {step.id: step for step in design.estimate}, design.estimate[-1]
        yield (
            "Hand estimate",
            f"{as_text(last, {name: steps[ref] for name, ref in last.inputs.items()})} ({last.about.lower()}).",
        )
    yield (
        "Chosen",
        f"{wording.values_text(chosen.values) or 'nothing was open; the connection'} {_fate(chosen)}.",
    )
    if design.lighter:
        yield (
            "Nearest lighter",
            f"{wording.values_text(design.lighter.values, chosen.values)} {_fate(design.lighter)}.",
        )
    for other in design.alternatives:
        yield "Alternative", f"{wording.values_text(other.values, chosen.values)} {_fate(other)}."
