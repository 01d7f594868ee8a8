"""The order in which a report gives the steps: each passage after those that it takes values from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from clausecore import Result, Step


def worst_place(forces: Sequence[float]) -> int:
    """The critical fastener or point. Of equals it is the last, which is the highest."""
    return max(range(len(forces)), key=lambda at: (round(abs(forces[at]), 6), at))


class Passage(NamedTuple):
    section: str
    title: str
    subject: str
    clause: str
    steps: list[Step]


class Outline:
    def __init__(self, result: Result) -> None:
        self.result = result
        by_key: dict[tuple[str, ...], Passage] = {}
        self._passage_of: dict[str, Passage] = {}
        for step in result.steps:
            key = (step.section, step.title, step.subject, step.clause, step.plugin)
            passage = by_key.setdefault(key, Passage(*key[:4], []))
            passage.steps.append(step)
            self._passage_of[step.id] = passage
        passages = list(by_key.values())
        for passage in passages:
            order = list(dict.fromkeys(["", *(step.load for step in passage.steps)]))
            passage.steps.sort(key=lambda step: order.index(step.load))
        self.inputs = [step for p in passages if p.section in ("input", "material") for step in p.steps]
        self.loads = sorted((p for p in passages if p.section == "load"), key=lambda p: bool(p.clause))
        compared = {check.step.id for check in result.comparisons() if check.step}
        shared = [
            p
            for p in passages
            if p.section == "statics"
            and not p.subject
            and not any(compared.intersection(step.refs) for step in p.steps)
        ]
        self.statics = self._in_order_of_use(shared, shared)
        rest = [
            p
            for p in passages
            if p.section in ("statics", "clause") and not any(p is each for each in shared)
        ]
        made = [
            sorted((c.step.id for c in (check, *check.others) if c.step), key=lambda id: int(id[1:]))
            for check in result.checks
        ]
        self.checks = self._in_order_of_use([self._passage_of[id] for ids in made for id in ids] + rest, rest)
        later = [step for passage in (*self.loads, *self.statics, *self.checks) for step in passage.steps]
        #: The number of each step's line.
        self.lines = {step.id: number for number, step in enumerate([*self.inputs, *later], 1)}

    def _in_order_of_use(self, wanted: list[Passage], among: list[Passage]) -> list[Passage]:
        waiting, ordered = set(map(id, among)), []

        def visit(passage: Passage) -> None:
            if id(passage) in waiting:
                waiting.remove(id(passage))
                for step in passage.steps:
                    for ref in step.refs:
                        visit(self._passage_of[ref])
                ordered.append(passage)

        for passage in wanted:
            visit(passage)
        return ordered

    def tables(self) -> dict[str, list[list[Step]]]:
        """The lists that belong side by side, filed under the id of the step that they are to follow."""
        groups: dict[str, set[str]] = {}
        of_the_group: dict[int, str] = {}
        for step in self.result.steps:
            together = [
                each.id for each in (step, *map(self.result.step, step.refs)) if isinstance(each.value, tuple)
            ]
            if isinstance(step.value, tuple) and not step.subject:
                together.append(of_the_group.setdefault(len(step.value), step.id))
            merged = set(together).union(*(groups.get(each, ()) for each in together))
            groups |= dict.fromkeys(merged, merged)
        found: dict[str, list[list[Step]]] = {}
        for group in {id(group): group for group in groups.values()}.values():
            columns = sorted(map(self.result.step, group), key=lambda step: self.lines[step.id])
            # Lists of the statics are tabled together; a clause's own lists follow that clause.
            first = next((step.load for step in columns if step.load), "")
            parts: dict[tuple[str, str], list[Step]] = {}
            for step in columns:
                parts.setdefault((step.load or first, step.plugin), []).append(step)
            for part in parts.values():
                shared = [step for step in part if any(self._passage_of[step.id] is p for p in self.statics)]
                last = self._passage_of[(shared or part)[-1].id].steps[-1]
                found.setdefault(last.id, []).append(part)
        return found
