"""The body of a report: inputs, loads, statics and each clause, line by line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from clausecore import Check, Result, Step
from clausecore_reports import wording
from clausecore_reports.outline import Outline, Passage, worst_place
from clausecore_reports.working import results, working
from clausecore_reports.writer import Line, Writer

_MOST_CASES = 30
_MOST_COLUMNS = 11
_SECTIONS = ("type", "title", "code", "project", "loads", "sections")


class Calculation:
    """`prefix` keeps the anchors of several calculations in one document apart."""

    def __init__(self, result: Result, write: Writer, prefix: str = "") -> None:
        self.result, self.write, self.prefix = result, write, prefix
        self.outline = Outline(result)
        self._checks = {check.step.id: check for check in result.comparisons() if check.step}
        self._tables = self.outline.tables()
        forces = result.figure("normal") or result.figure("resultant")
        listed = forces and isinstance(forces.value, tuple)
        self._critical = (len(forces.value), worst_place(forces.value)) if forces and listed else None
        self._critical_load = forces.load if forces else ""

    def link(self, inner: str, step: Step | None) -> str:
        return self.write.link(inner, self.prefix + step.id) if step else inner

    def _math_link(self, inner: str, step: Step) -> str:
        return self.write.math_link(inner, self.prefix + step.id)

    def _reference(self, step: Step) -> str:
        return self.link(self.write.text(f"[{self.outline.lines[step.id]}]"), step)

    def _comparison(self, check: Check) -> str:
        """A rule of detailing reads better as an inequality than as a ratio."""
        write, notation = self.write, self.write.notation
        assert check.step and check.demand and check.capacity
        sign = "≤" if check.status == "pass" else ">"
        numbers = [
            self._math_link(write.measure(*text.partition(" ")[::2]), step)
            for text, step in zip(wording.compared(check), (check.demand, check.capacity), strict=True)
        ]
        first, second = map(notation.symbol, check.step.names)
        rule = write.math(notation.infix(first, "≤", second))
        return rule + write.text(":  ") + write.math(notation.infix(numbers[0], sign, numbers[1]))

    def _working(self, step: Step) -> str:
        write = self.write
        symbol, listed = write.notation.symbol(step.symbol), isinstance(step.value, tuple)
        see_table = write.small(write.text(" (see the table)"))
        if not step.formula:
            if listed:
                return write.math(symbol) + see_table
            return write.math(symbol, write.measure(*results(step)[0]))
        inputs = {name: self.result.step(ref) for name, ref in step.inputs.items()}
        critical = self._critical if step.load and step.load == self._critical_load else None
        sides, since, at = working(step, inputs, write.notation, self._math_link, critical)
        ends = [] if listed and at is None else results(step, at)
        measures = [write.measure(*end, strong=end is ends[-1]) for end in ends]
        text = write.math(symbol, *sides, *measures)
        if listed:
            text += see_table if at is None else write.small(write.text(f" (at no. {at + 1})"))
        for symbols, numbers in since:
            text += (
                write.small(write.text(", since "))
                + write.math(symbols)
                + write.text(": ")
                + write.math(numbers)
            )
        return text

    def _line(self, step: Step) -> Line:
        write, check = self.write, self._checks.get(step.id)
        about = write.text(step.about)
        if check:
            about = write.strong(write.text(check.limit_state)) + write.text(
                f": {step.about}" * (step.about != step.title)
            )
        elif step.section == "material":
            about = write.text(f"{step.about}, {step.subject}")
        if not step.formula and step.source != step.clause and step.section != "input":
            about += write.small(write.text(f" ({step.source})"))
        text = (
            self._comparison(check) if check and check.detailing and not check.reason else self._working(step)
        )
        if step.refs and not step.formula:
            text += write.small(
                write.text(" by ")
                + write.text(" ").join(self._reference(self.result.step(r)) for r in step.refs)
            )
        status = write.status(check.status) if check else ""
        return Line(self.prefix + step.id, write.text(str(self.outline.lines[step.id])), about, text, status)

    def _takes(self, steps: Sequence[Step], passage: Passage) -> str:
        """Where the values that some lines use were derived, for a reader on paper."""
        write, own, taken = self.write, {step.id for step in passage.steps}, {}
        for step in steps:
            for name, ref in step.inputs.items() if step.formula else ():
                if ref not in own or name != self.result.step(ref).symbol:
                    taken[name, ref] = (
                        write.math(write.notation.symbol(name))
                        + write.text("\xa0")
                        + self._reference(self.result.step(ref))
                    )
        return write.text("Takes ") + write.text(", ").join(taken.values()) if taken else ""

    def _list_table(self, columns: Sequence[Step]) -> Iterator[str]:
        write = self.write
        load = next((step.load for step in columns if step.load), "")
        count = -(-len(columns) // _MOST_COLUMNS)
        for part in np.array_split(np.arange(len(columns)), count):
            steps, head, cells = [columns[at] for at in part], [write.text("No.")], []
            for step in steps:
                factor, unit = wording.shown_unit(step.unit, step.display)
                symbol = write.math(write.notation.symbol(step.symbol))
                head.append(
                    symbol + write.small(write.text(f" {unit} " if unit else " ") + self._reference(step))
                )
                cells.append(
                    [
                        self.link(write.text(wording.digits(v / factor).replace("-", "−")), step)
                        for v in step.value
                    ]
                )
            rows = [
                [write.text(str(number)), *row] for number, row in enumerate(zip(*cells, strict=False), 1)
            ]
            worst = self._critical if load and load == self._critical_load else None
            yield write.table(
                head, rows, "r" * len(head), [worst[1]] if worst and worst[0] == len(rows) else []
            )

    def _passage(self, passage: Passage) -> Iterator[str]:
        write = self.write
        title = " ".join(filter(None, (passage.clause, passage.title))) + f": {passage.subject}" * bool(
            passage.subject
        )
        loads = list(dict.fromkeys(step.load for step in passage.steps))
        named = len(self.result.cases.names) > 1 and passage.section != "load"
        for load in loads if named else [""]:
            steps = [step for step in passage.steps if step.load == load or not named]
            takes = self._takes(steps, passage)
            if load == loads[0] or not named:
                yield write.passage(write.text(f"{title}, under {load}" if load else title), takes)
            else:
                yield write.paragraph(write.small(write.strong(write.text(f"Under {load}. ")) + takes))
            yield write.lines([self._line(step) for step in steps])
        for columns in self._tables.get(passage.steps[-1].id, ()):
            yield from self._list_table(columns)

    def _choices(self) -> Iterator[str]:
        """The inputs that are names and not numbers."""
        used = {
            step.source
            for step in self.outline.inputs
            if step.section == "input" and not step.source.endswith(".section")
        }
        for name, table in self.result.connection.to_dict().items():
            if name not in _SECTIONS:
                entries: dict[str, Any] = table if isinstance(table, dict) else {"": table}
                left = [
                    f"{k} {str(v).lower() if isinstance(v, bool) else v}".strip()
                    for k, v in entries.items()
                    if f"{name}.{k}" not in used and not isinstance(v, list)
                ]
                if left:
                    yield self.write.strong(self.write.text(name)) + self.write.text(f": {', '.join(left)}. ")

    def _cases(self) -> Iterator[str]:
        write, cases = self.write, self.result.cases
        order = np.sort(np.argsort(-np.nan_to_num(cases.utilisation, nan=-1.0), kind="stable")[:_MOST_CASES])
        # Service combinations that no check takes would only lengthen the table.
        order = order[~np.isnan(cases.utilisation[order]) | np.isnan(cases.utilisation).all()]
        actions = [(s, *wording.shown_unit(u), v) for s, u, v in cases.actions if v.any()]
        head = [
            write.text("Case"),
            *(write.math(write.notation.symbol(s)) + write.text(f" {unit}") for s, _, unit, _ in actions),
        ]
        rows = []
        for case in order.tolist():
            worst, governing = float(cases.utilisation[case]), cases.governing(case)
            values = [wording.digits(float(values[case]) / factor) for _, factor, _, values in actions]
            verdict = [wording.utilisation(worst), governing[0]] if governing else ["", "no strength check"]
            rows.append([write.text(cell) for cell in (cases.names[case], *values, *verdict)])
        failed = [row for row, case in enumerate(order) if cases.failed[case]]
        yield write.table(
            [*head, write.text("Utilisation"), write.text("Governed by")],
            rows,
            f"L{'r' * len(actions)}rl",
            failed,
        )
        more = f"These are the {len(order)} most utilised of {len(cases.names):,} cases. " * (
            len(order) < len(cases.names)
        )
        yield write.paragraph(
            write.small(write.text(f"{more}Each check is worked for the case that governs it."))
        )

    def parts(self) -> Iterator[str]:
        write, outline = self.write, self.outline
        yield write.heading(2, write.text("Inputs"))
        yield write.paragraph("".join(self._choices()))
        yield write.lines([self._line(step) for step in outline.inputs], compact=True)
        for columns in (table for step in outline.inputs for table in self._tables.get(step.id, ())):
            yield from self._list_table(columns)
        how = "Numbers are put in as N, mm and MPa. [12] is the line that a value comes from. "
        yield write.paragraph(
            write.small(write.text(how + "In a minimum or maximum, the marked term governs."))
        )
        yield write.heading(2, write.text("Loads"))
        if len(self.result.cases.names) > 1:
            yield from self._cases()
        for title, passages in (
            ("", outline.loads),
            ("Statics", outline.statics),
            ("Checks", outline.checks),
        ):
            if title and passages:
                yield write.heading(2, write.text(title))
            for passage in passages:
                yield from self._passage(passage)
