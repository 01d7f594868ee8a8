"""A whole report: the first page, the calculation, and what it rests on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clausecore import Check, Comparison, Design, Result
from clausecore.inputs.connection import input_digest
from clausecore_reports import reasoning, wording
from clausecore_reports.calculation import Calculation
from clausecore_reports.drawings import draw
from clausecore_reports.writer import Writer, side_by_side


def results_of(subject: Any) -> tuple[Result, ...]:
    if isinstance(subject, Comparison):
        return subject.results
    return (subject if isinstance(subject, Result) else subject.result,)


def title_of(subject: Any) -> str:
    connection = results_of(subject)[0].connection
    return connection.title or connection.type.replace("-", " ").capitalize()


def title_block(subject: Any) -> dict[str, str]:
    """The fields as the user gave them. The usual five stand even if empty, to be filled in by hand."""
    project = results_of(subject)[0].connection.project

    def given(*keys: str) -> str:
        return ", ".join(filter(None, (getattr(project, key, None) for key in keys)))

    usual = {
        "Project": given("name", "project"),
        **{key.title(): given(key) for key in ("job", "by", "checked", "date")},
    }
    return usual | {key.title(): given(key) for key in ("client", "revision") if given(key)}


def _outcome(write: Writer, calculation: Calculation, check: Check) -> str:
    if check.utilisation is None:
        return ""
    bar = write.bar(min(check.utilisation, 1.0), check.status == "fail")
    return bar + calculation.link(write.text(wording.utilisation(check.utilisation)), check.step)


def _summary(write: Writer, calculation: Calculation) -> Iterator[str]:
    result, text = calculation.result, write.text
    governing, several = result.governing, len(result.cases.names) > 1
    rows = []
    for check in result.checks:
        demand, capacity = wording.compared(check)
        name = (
            write.strong(text(f"{check.limit_state} (governs)"))
            if check is governing
            else text(check.limit_state)
        )
        rows.append(
            [
                text(check.clause or ""),
                name,
                text(check.part),
                *[write.small(text(check.load or ""))] * several,
                calculation.link(text(demand), check.demand),
                calculation.link(text(capacity), check.capacity),
                _outcome(write, calculation, check),
                calculation.link(write.status(check.status), check.step),
            ]
        )
    head = ["Clause", "Check", "Part", *["Load"] * several, "Demand", "Capacity", "Utilisation", "Result"]
    flagged = [row for row, check in enumerate(result.checks) if check.status != "pass"]
    yield write.table([text(each) for each in head], rows, f"lLl{'l' * several}rrrl", flagged)
    figures = [
        text(f"{title} ")
        + calculation.link(write.strong(text(wording.quantity(step))), step)
        + text(f" ({step.load})" * (several and bool(step.load)))
        for _, title, step in result.figures
        if title
    ]
    if figures:
        yield write.paragraph(text(". ").join(figures) + text("."))


def _warnings(write: Writer, result: Result) -> Iterator[str]:
    items = [
        write.status(checks[0].status) + write.text(f" {wording.explained(reason, checks)}")
        for reason, checks in wording.reasons(result).items()
    ]
    items += [write.strong(write.text("Changed: ")) + write.text(f"{change}.") for change in result.changes]
    if items:
        yield write.bullets(items)


def _basis(write: Writer, result: Result) -> Iterator[str]:
    text = write.text
    yield write.heading(2, text("Basis of the calculation"))
    readings = [
        write.strong(text(f"{s.clause}. ")) + text(" ".join(s.readings)) for s in result.sources if s.readings
    ]
    waived = [text(f"{w.limit_state} ({w.part}), {w.clause}: {w.reason}.") for w in result.waived]
    for title, items in (
        ("Methods", [text(method) for method in result.methods]),
        ("Readings taken", readings),
        ("Not required by the code", waived),
        ("Out of scope, and not checked", [text(item) for item in result.scope]),
    ):
        if items:
            yield write.heading(3, text(title))
            yield write.bullets(items)
    yield write.heading(3, text("Sources and digests"))
    marks = "; ".join(f"{mark}, {meaning}" for mark, meaning in wording.MARKS.items())
    yield write.paragraph(
        write.small(text(f"Source marks: {marks}. Digests are SHA-256; the JSON result has them in full."))
    )
    cells = [
        [text(s.plugin or s.clause), text(s.confirmed), write.code(s.digest[:12])] for s in result.sources
    ]
    cells += [[text(f"{name}/code.toml"), "", write.code(digest[:12])] for name, digest in result.code_files]
    rows = side_by_side(cells, ["", "", ""])
    yield write.table([text(each) for each in ("File", "Source", "Digest")] * 2, rows, "LllLll")
    digest = write.code(input_digest(result.connection.to_dict()))
    yield write.paragraph(
        write.small(text("Input: ") + digest + text(f". Versions: {', '.join(result.versions)}."))
    )


def _drawing(write: Writer, result: Result) -> Iterator[str]:
    if drawing := draw(result):
        yield write.figure(drawing[0], write.text(drawing[1]))


def _side_by_side(write: Writer, comparison: Comparison, calculations: list[Calculation]) -> str:
    text, rows, flagged = write.text, list[list[str]](), []
    for (limit_state, part), checks in comparison.rows().items():
        row = [text(limit_state), text(part)]
        for check, calculation in zip(checks, calculations, strict=True):
            number = (
                calculation.link(text(f" {wording.utilisation(check.utilisation)}"), check.step)
                if check
                else ""
            )
            row += (
                [text(check.clause or ""), write.status(check.status) + number]
                if check
                else ["", text("not required")]
            )
        flagged += [len(rows)] * any(check and check.status != "pass" for check in checks)
        rows.append(row)
    head = ["Check", "Part", *(each for result in comparison.results for each in ("Clause", result.code))]
    return write.table([text(each) for each in head], rows, "Ll" + "ll" * len(calculations), flagged)


def compose(subject: Any, write: Writer, prefix: str = "") -> Iterator[str]:
    """The report of a result, a design or a comparison, without its title block."""
    results, text = results_of(subject), write.text
    several = isinstance(subject, Comparison)
    calculations = [Calculation(r, write, prefix + f"c{n}-" * several) for n, r in enumerate(results, 1)]
    yield write.heading(1, text(title_of(subject)))
    if several:
        for result in results:
            yield write.banner(result.verdict, text(f"{result.code_title}. {wording.headline(result)}"))
        yield from _drawing(write, results[0])
        yield _side_by_side(write, subject, calculations)
    for calculation in calculations:
        result = calculation.result
        if several:
            yield write.new_page()
            yield write.heading(1, text(result.code_title))
        yield write.paragraph(
            text(f"{result.connection.type}, checked to ") + write.strong(text(wording.code_name(result)))
        )
        yield write.banner(result.verdict, text(wording.headline(result)))
        yield from _warnings(write, result)
        if not several:
            yield from _drawing(write, result)
        yield from _summary(write, calculation)
        if isinstance(subject, Design):
            yield write.heading(2, text("How the design was chosen"))
            yield write.bullets(
                [write.strong(text(f"{lead}: ")) + text(said) for lead, said in reasoning.lines(subject)]
            )
        yield from calculation.parts()
        yield from _basis(write, result)
