"""What codes cover and what components offer, as Markdown made from their files."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clausecore import plugins, units
from clausecore.clauses.code import Code
from clausecore_reports import wording
from clausecore_reports.markdown import Markdown

_DIMENSIONS = {unit: name for name, unit in units.DIMENSIONS.items()}


def uncovered(code: Code) -> dict[str, list[str]]:
    """For each kind of component, the limit states that no clause checks or waives."""
    texts = [clause.text for clause in code.clauses()]
    covered = {(text.applies_to, each.limit_state) for text in texts for each in [*text.check, *text.waive]}  # type: ignore[attr-defined]
    missing = {
        name: [n for n in kind.needs if (name, n) not in covered]
        for name, kind in plugins.component_kinds().items()
    }
    return {name: needs for name, needs in missing.items() if needs}


def _table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    write = Markdown()
    return write.table(head, [[write.text(cell) for cell in row] for row in rows], "l" * len(head))


def _code(code: Code) -> Iterator[str]:
    write = Markdown()
    yield f"## {code.name}"
    yield write.text(f"{', '.join(filter(None, (code.title, code.edition)))}.")
    if len(code.folders) > 1:
        yield write.text(
            " ".join([f"It extends {code.folders[-2].name}.", *(f"{change}." for change in code.changes)])
        )
    own = [clause.text for clause in code.clauses() if clause.code == code.name]
    rows = [
        [
            t.clause,
            t.title,
            t.applies_to,
            ", ".join(dict.fromkeys(c.limit_state for c in t.check)),
            t.confirmed,
        ]
        for t in own
    ]
    if code.folders[-1].header.loads:
        rows.append([code.loads.clause, "Load combinations", "", "", code.loads.confirmed])
    if rows:
        yield _table(["Clause", "Title", "Applies to", "Checks", "Source"], rows)
    gaps = [f"{', '.join(needs)} of a {kind}: no clause." for kind, needs in uncovered(code).items()]
    gaps += [f"{each.limit_state}, where {each.reason}." for text in own for each in text.not_checked]
    gaps += [f"Where {step.absent}." for text in own for step in text.steps if step.absent]
    if gaps := list(dict.fromkeys([*gaps, *code.folders[-1].header.not_covered])):
        yield "Not covered:"
        yield write.bullets([write.text(gap) for gap in gaps])


def coverage(codes: Sequence[Code]) -> str:
    marks = "; ".join(f"`{mark}`, {meaning}" for mark, meaning in wording.MARKS.items())
    lead = f"Made from the clause files by `clausecore codes --coverage`. Source marks: {marks}."
    return "\n\n".join(["# Coverage", lead, *(part for code in codes for part in _code(code))]) + "\n"


def components() -> str:
    parts = [
        "# Components",
        "Made by `clausecore components`. A clause `applies_to` one kind, and takes its inputs from the facts of "
        "that kind or of a linked one (`bolt.diameter`). A link in brackets is a list.",
    ]
    for kind in plugins.component_kinds().values():
        links = [f"`{link}` → {Markdown().text(target)}" for link, target in kind.links.items()]
        listed = {
            "Needs": [f"`{n}`" for n in kind.needs],
            "Links": links,
            "Asks the code for": [f"`{a}`" for a in kind.asks],
        }
        parts += [
            f"## {kind.name}",
            " ".join([f"{kind.about}.", *(f"{k}: {', '.join(v)}." for k, v in listed.items() if v)]),
        ]
        if kind.facts:
            parts.append(
                _table(
                    ["Fact", "Is a", "About"],
                    [[n, _DIMENSIONS[f.unit], f.about] for n, f in kind.facts.items()],
                )
            )
    return "\n\n".join(parts) + "\n"
